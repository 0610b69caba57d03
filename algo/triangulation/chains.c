/* Beyond a supporting line of a room's hull there is nothing but the edge, so a vertex of the chain sees that edge
   straight above or below.  Such a vertex is in the room exactly when it is on the chord or on the edge's side of it.
   The cells deliver these candidates in lexicographic order, ready for Andrew's hull scan. */
#include "algo/triangulation/chains.h"

#include <stdlib.h>

struct finder {
    struct ag_stats *stats;
    const struct ag_gallery *gallery;
    struct ag_triangulation *triangulation;
    const bool *curved;
    int interior_side;
    uint32_t *edge_of; /* for each point; NULL when there are no joints */

    /* Each edge's candidates form a list, latest first.  All lists end at entry 0, which holds no vertex. */
    uint32_t *latest; /* for each edge */
    struct ag_indices vertices, earlier;

    struct ag_indices sorted, hull; /* of the edge in hand */
};

static const struct ag_point *position(const struct finder *finder, uint32_t vertex)
{
    return &finder->gallery->points[ag_point_of_vertex(finder->triangulation, vertex)];
}

static int turn(const struct finder *finder, uint32_t a, uint32_t b, uint32_t c)
{
    return ag_orient(finder->stats, position(finder, a), position(finder, b), position(finder, c));
}

static uint32_t far_end(const struct finder *finder, uint32_t edge)
{
    return edge + 1 == finder->gallery->vertex_count ? 0 : edge + 1;
}

/* 1 on the edge's side of its chord, 0 on the chord. */
static int depth(const struct finder *finder, uint32_t edge, uint32_t vertex)
{
    return -finder->interior_side * turn(finder, edge, far_end(finder, edge), vertex);
}

static uint32_t edge_of(const struct finder *finder, uint32_t point)
{
    return finder->edge_of ? finder->edge_of[point] : point;
}

static bool start_lists(struct finder *finder)
{
    return ag_indices_push(&finder->vertices, AG_NONE) && ag_indices_push(&finder->earlier, 0);
}

static bool offer(struct finder *finder, uint32_t edge, uint32_t vertex)
{
    if (!finder->curved[edge] || vertex == edge || vertex == far_end(finder, edge) || depth(finder, edge, vertex) < 0)
        return true;
    const uint32_t latest = finder->latest[edge];
    if (finder->vertices.items[latest] == vertex)
        return true;
    finder->latest[edge] = (uint32_t)finder->vertices.count;
    return ag_indices_push(&finder->vertices, vertex) && ag_indices_push(&finder->earlier, latest);
}

static bool gather_candidates(struct finder *finder, const struct ag_cells *cells)
{
    const struct ag_gallery *gallery = finder->gallery;
    for (uint32_t i = 0; i < cells->cell_count; i++) {
        const struct ag_cell *cell = &cells->cells[i];
        if (cell->right >= gallery->point_count || (finder->edge_of && ag_is_joint(gallery, cell->right)))
            continue;
        const uint32_t vertex = edge_of(finder, cell->right);
        if (!offer(finder, edge_of(finder, ag_curve_of_x_arc(gallery, cells, cell->floor)), vertex) ||
            !offer(finder, edge_of(finder, ag_curve_of_x_arc(gallery, cells, cell->ceiling)), vertex))
            return false;
    }
    return true;
}

static bool insert_sorted(struct finder *finder, uint32_t vertex)
{
    if (!ag_indices_push(&finder->sorted, vertex))
        return false;
    uint32_t *items = finder->sorted.items;
    size_t at = finder->sorted.count - 1;
    for (; at > 0 && ag_compare_points(finder->stats, position(finder, items[at - 1]), position(finder, vertex)) < 0;
         at--)
        items[at] = items[at - 1];
    items[at] = vertex;
    return true;
}

/* The edge's ends and candidates in falling order.  Those on the chord drop out if any lies deeper. */
static bool list_candidates(struct finder *finder, uint32_t edge, bool *deep)
{
    finder->sorted.count = 0;
    *deep = false;
    for (uint32_t at = finder->latest[edge]; at != 0; at = finder->earlier.items[at]) {
        const uint32_t vertex = finder->vertices.items[at];
        const bool deeper = depth(finder, edge, vertex) > 0;
        if (deeper && !*deep)
            finder->sorted.count = 0;
        *deep = *deep || deeper;
        if (deeper == *deep && !ag_indices_push(&finder->sorted, vertex))
            return false;
    }
    return insert_sorted(finder, edge) && insert_sorted(finder, far_end(finder, edge));
}

/* The hull of points that are not all in line, collinear ones kept.  It turns as the ring does, and so runs from the
   edge's first vertex along the chain to its last. */
static bool wrap_candidates(struct finder *finder)
{
    const size_t count = finder->sorted.count;
    if (!ag_indices_reserve(&finder->hull, 2 * count))
        return false;
    uint32_t *hull = finder->hull.items;
    size_t size = 0;
    for (int pass = 0; pass < 2; pass++) {
        const size_t settled = size;
        for (size_t i = 0; i < count; i++) {
            const uint32_t vertex = finder->sorted.items[pass == 0 ? i : count - 1 - i];
            while (size >= settled + 2 &&
                   turn(finder, hull[size - 2], hull[size - 1], vertex) == -finder->interior_side)
                size--;
            hull[size++] = vertex;
        }
        size--; /* the other pass starts there */
    }
    finder->hull.count = size;
    return true;
}

static bool add_chain(struct finder *finder, uint32_t edge)
{
    bool deep = false;
    if (!list_candidates(finder, edge, &deep) || (deep && !wrap_candidates(finder)))
        return false;
    const struct ag_indices *cycle = deep ? &finder->hull : &finder->sorted;
    size_t at = 0;
    while (cycle->items[at] != edge)
        at++;
    const size_t stride = deep || at == 0 ? 1 : cycle->count - 1;

    struct ag_chains *chains = &finder->triangulation->chains;
    for (size_t i = 0; i < cycle->count; i++, at = (at + stride) % cycle->count)
        if (!ag_indices_push(&chains->vertices, cycle->items[at]))
            return false;
    chains->count++;
    return ag_indices_push(&chains->starts, (uint32_t)chains->vertices.count);
}

static bool number_edges(struct finder *finder)
{
    const struct ag_gallery *gallery = finder->gallery;
    if (gallery->vertex_count == gallery->point_count)
        return true;
    finder->edge_of = ag_allocate(gallery->point_count, sizeof *finder->edge_of);
    for (uint32_t point = 0, passed = 0; finder->edge_of && point < gallery->point_count; point++) {
        passed += !ag_is_joint(gallery, point);
        finder->edge_of[point] = passed - 1;
    }
    return finder->edge_of != NULL;
}

bool ag_find_chains(struct ag_stats *stats, struct ag_triangulation *triangulation, const bool *curved,
                    const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    struct finder finder = {.stats = stats, .gallery = gallery, .triangulation = triangulation, .curved = curved};
    finder.interior_side = cells->interior_sides[0] > 0 ? 1 : -1;
    finder.latest = ag_allocate_zeroed(gallery->vertex_count, sizeof *finder.latest);
    bool ok = finder.latest && start_lists(&finder) && number_edges(&finder) && gather_candidates(&finder, cells) &&
              ag_indices_push(&triangulation->chains.starts, 0);
    for (uint32_t edge = 0; ok && edge < gallery->vertex_count; edge++)
        ok = finder.latest[edge] == 0 || add_chain(&finder, edge);

    free(finder.latest);
    free(finder.edge_of);
    ag_indices_clear(&finder.vertices);
    ag_indices_clear(&finder.earlier);
    ag_indices_clear(&finder.sorted);
    ag_indices_clear(&finder.hull);
    return ok;
}
