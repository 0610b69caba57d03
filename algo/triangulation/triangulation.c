/* The chains' segments are diagonals that do not cross, so by vertex numbers they nest like brackets, and one scan with
   a stack cuts the gallery into its faces.  A face is a crescent, whose fan is known already, or a star, which is swept
   and tiled as a straight gallery of its own. */
#include "algo/triangulation/triangulation.h"

#include <stdlib.h>

#include "algo/gallery/shape.h"
#include "algo/triangulation/chains.h"
#include "algo/triangulation/tiling.h"

/* How many chain segments have a vertex as their lower end, and as their higher. */
struct brackets {
    uint32_t opening, closing;
};

static void add_tiles(struct ag_graph *graph, const struct ag_indices *corners)
{
    for (size_t i = 0; i < corners->count; i += 3)
        ag_graph_add(graph, corners->items[i], corners->items[i + 1], corners->items[i + 2]);
}

static bool add_star(struct ag_stats *stats, struct ag_triangulation *triangulation, const struct ag_gallery *gallery,
                     const uint32_t *vertices, uint32_t count)
{
    if (count == 3) {
        ag_graph_add(&triangulation->graph, vertices[0], vertices[1], vertices[2]);
        return true;
    }
    uint32_t ring_starts[2] = {0, count};
    struct ag_gallery star = {.point_count = count, .vertex_count = count, .ring_count = 1, .ring_starts = ring_starts};
    star.points = ag_allocate(count, sizeof *star.points);
    if (!star.points)
        return false;
    for (uint32_t i = 0; i < count; i++)
        star.points[i] = gallery->points[ag_point_of_vertex(triangulation, vertices[i])];

    struct ag_indices corners = {0};
    const bool ok = ag_sweep_and_tile(stats, &corners, &star);
    for (size_t i = 0; i < corners.count; i++)
        corners.items[i] = vertices[corners.items[i]];
    add_tiles(&triangulation->graph, &corners);
    ag_indices_clear(&corners);
    free(star.points);
    return ok;
}

/* Each inner vertex of a face is the apex of one of its triangles. */
static bool add_face(struct ag_stats *stats, struct ag_triangulation *triangulation, const struct ag_gallery *gallery,
                     const uint32_t *vertices, uint32_t count)
{
    struct ag_graph *graph = &triangulation->graph;
    const bool crescent = (graph->marks[vertices[1]] & AG_MARK_CRESCENT) != 0;
    if (!crescent && !add_star(stats, triangulation, gallery, vertices, count))
        return false;
    const uint32_t span = vertices[count - 1] - vertices[0];
    for (uint32_t i = 1; i + 1 < count; i++) {
        const struct ag_base base = graph->bases[vertices[i]];
        if (base.high - base.low < span)
            graph->marks[vertices[i]] |= crescent ? AG_MARK_WEAK_BASE : 0;
        else if (span < graph->vertex_count - 1)
            graph->marks[vertices[i]] |= AG_MARK_CHAIN_BASE;
    }
    return true;
}

static void add_crescent(struct ag_graph *graph, struct brackets *brackets, const uint32_t *chain, uint32_t length)
{
    graph->marks[chain[0]] |= AG_MARK_CRESCENT_EDGE;
    for (uint32_t i = 1; i < length; i++) {
        const uint32_t from = chain[i - 1], to = chain[i];
        if (i > 1)
            graph->marks[ag_graph_add(graph, chain[0], from, to)] |= AG_MARK_CRESCENT;
        /* A chain runs against the ring. */
        if (from == (to + 1 == graph->vertex_count ? 0 : to + 1)) {
            graph->marks[to] |= AG_MARK_CHAIN_EDGE;
        } else {
            brackets[from < to ? from : to].opening++;
            brackets[from < to ? to : from].closing++;
        }
    }
}

static bool add_faces(struct ag_stats *stats, struct ag_triangulation *triangulation, const struct ag_gallery *gallery)
{
    const uint32_t count = gallery->vertex_count;
    const struct ag_chains *chains = &triangulation->chains;
    struct brackets *brackets = ag_allocate_zeroed(count, sizeof *brackets);
    uint32_t *stack = ag_allocate(count, sizeof *stack);
    bool ok = brackets && stack;
    for (uint32_t i = 0; ok && i < chains->count; i++) {
        const uint32_t *starts = &chains->starts.items[i];
        add_crescent(&triangulation->graph, brackets, &chains->vertices.items[starts[0]], starts[1] - starts[0]);
    }
    if (ok) {
        brackets[0].opening++;
        brackets[count - 1].closing++;
    }
    for (uint32_t vertex = 0, size = 0; ok && vertex < count; vertex++) {
        stack[size++] = vertex;
        for (uint32_t i = 0; ok && size >= 2 && i < brackets[vertex].closing; i++) {
            uint32_t first = size - 2;
            while (first > 0 && brackets[stack[first]].opening == 0)
                first--;
            brackets[stack[first]].opening--;
            /* Two crescents that share a segment have nothing between them. */
            ok = size - first < 3 || add_face(stats, triangulation, gallery, &stack[first], size - first);
            stack[first + 1] = vertex;
            size = first + 2;
        }
    }
    free(brackets);
    free(stack);
    return ok;
}

static bool list_vertices(struct ag_triangulation *triangulation, const struct ag_gallery *gallery)
{
    if (gallery->vertex_count == gallery->point_count)
        return true;
    triangulation->points = ag_allocate(gallery->vertex_count, sizeof *triangulation->points);
    for (uint32_t point = 0, vertex = 0; triangulation->points && point < gallery->point_count; point++)
        if (!ag_is_joint(gallery, point))
            triangulation->points[vertex++] = point;
    return triangulation->points != NULL;
}

static bool triangulate_curved(struct ag_stats *stats, struct ag_triangulation *triangulation,
                               const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    const uint32_t count = gallery->vertex_count;
    bool *curved = ag_allocate(count, sizeof *curved);
    bool ok = curved && list_vertices(triangulation, gallery);
    for (uint32_t edge = 0; ok && edge < count; edge++) {
        curved[edge] = !ag_edge_is_straight(stats, gallery, ag_point_of_vertex(triangulation, edge));
        triangulation->curved = triangulation->curved || curved[edge];
    }
    ok = ok && ag_find_chains(stats, triangulation, curved, gallery, cells) && add_faces(stats, triangulation, gallery);
    for (uint32_t edge = 0; ok && edge < count; edge++)
        if (curved[edge] && (triangulation->graph.marks[edge] & AG_MARK_CRESCENT_EDGE) == 0)
            triangulation->graph.marks[edge] |= AG_MARK_CHAIN_EDGE;
    free(curved);
    return ok;
}

static bool triangulate_plain(struct ag_stats *stats, struct ag_graph *graph, const struct ag_gallery *gallery,
                              const struct ag_cells *cells)
{
    struct ag_indices corners = {0};
    const bool ok = ag_tile(stats, &corners, gallery, cells);
    add_tiles(graph, &corners);
    ag_indices_clear(&corners);
    return ok;
}

bool ag_triangulate(struct ag_stats *stats, struct ag_triangulation *triangulation, const struct ag_gallery *gallery,
                    const struct ag_cells *cells)
{
    *triangulation = (struct ag_triangulation){0};
    const bool plain = gallery->arc_count == 0 && gallery->vertex_count == gallery->point_count;
    const bool ok = ag_graph_init(&triangulation->graph, gallery->vertex_count) &&
                    (plain ? triangulate_plain(stats, &triangulation->graph, gallery, cells)
                           : triangulate_curved(stats, triangulation, gallery, cells));
    if (!ok)
        ag_triangulation_clear(triangulation);
    return ok;
}

void ag_triangulation_clear(struct ag_triangulation *triangulation)
{
    ag_graph_clear(&triangulation->graph);
    ag_indices_clear(&triangulation->chains.starts);
    ag_indices_clear(&triangulation->chains.vertices);
    free(triangulation->points);
    *triangulation = (struct ag_triangulation){0};
}
