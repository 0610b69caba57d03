/* The core is bounded by the straight walls and by the segments that close the cells of the fringe.  All go into one
   constrained triangulation, each labelled in the direction that has the core to its left.  Where two of them lie back
   to back there is no core between, and their cells meet directly.

   The first labels are the sides of the curved cells, four to each, and the curves follow. */
#include "algo/scene/scene.h"

#include <stdlib.h>

struct builder {
    struct ag_scene *scene;
    struct ag_kernel kernel;
    uint32_t fringe_count;
    uint32_t *vertices; /* of the gallery's points, and then of each curved cell's four corners */
};

static const uint32_t *fringe_corners(const struct builder *builder, uint32_t cell)
{
    return builder->vertices + builder->scene->gallery->point_count + 4 * (size_t)cell;
}

/* Most corners are shared with the cell before, or are points of the gallery, and need not be looked for again. */
static bool triangulate_points(struct builder *builder)
{
    struct ag_scene *scene = builder->scene;
    const uint32_t point_count = scene->gallery->point_count, total = point_count + 4 * builder->fringe_count;
    const struct ag_lazy_point **points =
        (const struct ag_lazy_point **)ag_allocate(total, sizeof(struct ag_lazy_point *));
    uint32_t *places = builder->vertices = ag_allocate(total, sizeof *places);
    uint32_t *vertices = ag_allocate(total, sizeof *vertices), count = 0;
    bool ok = points && places && vertices;
    for (uint32_t i = 0; ok && i < total; i++) {
        const struct ag_lazy_point *point =
            i < point_count ? &scene->points[i]
                            : ag_fringe_corner(&scene->fringe[(i - point_count) / 4], (i - point_count) % 4);
        const size_t offset = ((uintptr_t)point - (uintptr_t)scene->points) / sizeof *point;
        places[i] = offset < count && offset < point_count ? (uint32_t)offset : count;
        for (uint32_t back = 1; back <= 4 && back <= count; back++)
            places[i] = points[count - back] == point ? count - back : places[i];
        if (places[i] == count)
            points[count++] = point;
    }
    ok = ok && ag_delaunay_init(&scene->mesh, &builder->kernel, vertices, points, count);
    for (uint32_t i = 0; ok && i < total; i++)
        places[i] = vertices[places[i]];
    free((void *)points);
    free(vertices);
    return ok;
}

static bool add_constraints(struct builder *builder)
{
    struct ag_scene *scene = builder->scene;
    const struct ag_gallery *gallery = scene->gallery;
    const uint32_t first_wall = 4 * builder->fringe_count;
    bool ok = true;
    for (uint32_t side = 1; ok && side < first_wall; side += 2) {
        const uint32_t *corners = fringe_corners(builder, side / 4), from = corners[(side + 1) % 4],
                       to = corners[side % 4];
        ok = from == to || ag_delaunay_constrain(&scene->mesh, &builder->kernel, from, to, side, false);
    }
    for (uint32_t ring = 0; ring < gallery->ring_count; ring++)
        for (uint32_t curve = gallery->ring_starts[ring]; ok && curve < gallery->ring_starts[ring + 1]; curve++) {
            const uint32_t ends[2] = {builder->vertices[curve], builder->vertices[ag_ring_next(gallery, ring, curve)]};
            const bool is_forward = scene->interior_sides[ring] > 0;
            ok = ag_gallery_arc(gallery, curve) ||
                 ag_delaunay_constrain(&scene->mesh, &builder->kernel, ends[!is_forward], ends[is_forward],
                                       first_wall + curve, true);
        }
    return ok && ag_delaunay_break_fans(&scene->mesh, &builder->kernel, first_wall);
}

/* In the order of a flood, which keeps neighbours near each other in memory. */
static bool number_triangles(struct ag_scene *scene)
{
    const struct ag_half_edge *edges = scene->mesh.half_edges;
    uint32_t *cells = scene->cell_of_triangle = ag_allocate(scene->mesh.half_edge_count / 3, sizeof *cells);
    struct ag_indices stack = {0};
    bool ok = cells != NULL;
    if (ok)
        memset(cells, 0xff, scene->mesh.half_edge_count / 3 * sizeof *cells);
    for (uint32_t seed = 0; ok && seed < scene->mesh.half_edge_count; seed++) {
        if (edges[seed].label < AG_BACK_LABEL && edges[edges[seed].twin].label == AG_BACK_LABEL)
            ok = ag_indices_push(&stack, seed / 3);
        while (ok && stack.count > 0) {
            const uint32_t triangle = stack.items[--stack.count];
            if (cells[triangle] != AG_NONE)
                continue;
            cells[triangle] = scene->triangle_count++;
            for (uint32_t edge = 3 * triangle; ok && edge < 3 * triangle + 3; edge++)
                ok = edges[edge].label != AG_NONE || ag_indices_push(&stack, edges[edge].twin / 3);
        }
    }
    ag_indices_clear(&stack);
    return ok;
}

/* What lies to the right of a constrained half-edge, as `across` has it. */
static uint32_t behind_label(const struct builder *builder, uint32_t label)
{
    const uint32_t first_wall = 4 * builder->fringe_count;
    return label < first_wall ? 4 * builder->scene->triangle_count + label : AG_WALL + (label - first_wall);
}

static void link_half_edge(const struct builder *builder, uint32_t index)
{
    struct ag_scene *scene = builder->scene;
    const struct ag_half_edge edge = scene->mesh.half_edges[index];
    const uint32_t cell = scene->cell_of_triangle[index / 3], side = 4 * cell + index % 3;
    const uint32_t behind = edge.label < AG_BACK_LABEL ? behind_label(builder, edge.label) : AG_NONE;
    if (cell != AG_NONE) {
        struct ag_scene_cell *own = &scene->cells[cell];
        own->corners[index % 3] = edge.origin;
        own->across[index % 3] =
            behind != AG_NONE ? behind : 4 * scene->cell_of_triangle[edge.twin / 3] + edge.twin % 3;
        own->corners[3] = own->corners[0];
        own->across[3] = AG_NONE;
    }
    if (behind < AG_WALL)
        scene->cells[behind / 4].across[behind % 4] =
            cell != AG_NONE ? side : behind_label(builder, scene->mesh.half_edges[edge.twin].label);
}

static bool link_cells(const struct builder *builder)
{
    struct ag_scene *scene = builder->scene;
    scene->cell_count = scene->triangle_count + builder->fringe_count;
    scene->cells = scene->cell_count < AG_WALL / 4 ? ag_allocate(scene->cell_count, sizeof *scene->cells) : NULL;
    if (!scene->cells)
        return false;
    for (uint32_t i = 0; i < builder->fringe_count; i++) {
        const struct ag_fringe_cell *curved = &scene->fringe[i];
        const uint32_t *corners = fringe_corners(builder, i);
        scene->cells[scene->triangle_count + i] =
            (struct ag_scene_cell){{corners[0], corners[1], corners[2], corners[3]},
                                   {curved->convex ? AG_WALL + curved->curves[0] : AG_NONE, AG_NONE,
                                    curved->concave ? AG_WALL + curved->curves[1] : AG_NONE, AG_NONE}};
    }
    for (uint32_t edge = 0; edge < scene->mesh.half_edge_count; edge++)
        link_half_edge(builder, edge);
    return true;
}

static bool make_gates(struct ag_scene *scene)
{
    scene->gates = ag_allocate(scene->triangle_count, 4 * sizeof *scene->gates);
    for (uint32_t cell = 0; scene->gates && cell < scene->triangle_count; cell++)
        for (uint32_t k = 0; k < 3; k++) {
            struct ag_gate *gate = &scene->gates[4 * cell + k];
            gate->apex = scene->cells[cell].corners[(k + 2) % 3];
            gate->at = scene->mesh.vertices[gate->apex].at;
            for (uint32_t hand = 0; hand < 2; hand++) {
                const uint32_t side = 4 * cell + (k + 1 + hand) % 3;
                gate->exits[hand] = ag_across(scene, side) < AG_WALL ? ag_across(scene, side) : AG_WALL + side;
            }
        }
    return scene->gates != NULL;
}

/* As many walls leave a vertex as there are rings through it. */
static bool index_cells(struct ag_scene *scene)
{
    struct ag_indices corners = {0}, walls = {0};
    scene->marks = ag_allocate_zeroed(scene->mesh.vertex_count, sizeof *scene->marks);
    bool ok = scene->marks != NULL;
    for (uint32_t side = 0; ok && side < 4 * scene->cell_count; side++) {
        const uint32_t across = ag_across(scene, side), vertex = ag_side_vertex(scene, side, 0);
        if (across == AG_NONE)
            continue;
        ok = ag_push_pair(&corners, vertex, side / 4) &&
             (across < AG_WALL || ag_push_pair(&walls, across - AG_WALL, side));
        if (across >= AG_WALL)
            scene->marks[vertex] |= scene->marks[vertex] != 0 ? AG_VERTEX_TOUCH : AG_VERTEX_ON_WALL;
    }
    for (uint32_t point = 0; ok && point < scene->gallery->point_count; point++)
        scene->marks[scene->vertex_of_point[point]] |= AG_VERTEX_GIVEN;
    ok = ok && ag_buckets_fill(&scene->cells_at_vertex, scene->mesh.vertex_count, &corners) &&
         ag_buckets_fill(&scene->sides_of_curve, scene->gallery->point_count, &walls);
    ag_indices_clear(&corners);
    ag_indices_clear(&walls);
    return ok;
}

static void widen_box(struct ag_rect *box, const struct ag_lazy_point *point)
{
    *box = (struct ag_rect){{fmin(box->low[0], point->x.mid), fmin(box->low[1], point->y.mid)},
                            {fmax(box->high[0], point->x.mid), fmax(box->high[1], point->y.mid)}};
}

static struct ag_rect box_of_fringe_cell(const void *fringe, size_t index)
{
    return ag_fringe_box((const struct ag_fringe_cell *)fringe + index);
}

static bool prepare_location(struct ag_scene *scene)
{
    const uint32_t fringe_count = scene->cell_count - scene->triangle_count;
    scene->box = (struct ag_rect){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    for (uint32_t vertex = 3; vertex < scene->mesh.vertex_count; vertex++)
        widen_box(&scene->box, ag_vertex_point(scene, vertex));
    for (uint32_t i = 0; i < fringe_count; i++)
        if (scene->fringe[i].convex)
            widen_box(&scene->box, scene->fringe[i].convex->apex);
    return ag_point_grid_init(&scene->grid, &scene->mesh, scene->box) &&
           ag_box_tree_build(&scene->fringe_tree, fringe_count, box_of_fringe_cell, scene->fringe);
}

bool ag_scene_init(struct ag_scene *scene, struct ag_stats *stats, const struct ag_gallery *gallery,
                   const struct ag_cells *cells)
{
    *scene = (struct ag_scene){.gallery = gallery, .interior_sides = cells->interior_sides};
    scene->points = ag_allocate(gallery->point_count, sizeof *scene->points);
    if (!scene->points)
        return false;
    for (uint32_t point = 0; point < gallery->point_count; point++)
        scene->points[point] = ag_lazy_of_point(&gallery->points[point]);

    struct builder builder = {.scene = scene, .kernel.stats = stats};
    scene->fringe = ag_find_fringe(&builder.kernel, &builder.fringe_count, gallery, cells, scene->points);
    bool ok = scene->fringe && triangulate_points(&builder) && add_constraints(&builder) && number_triangles(scene) &&
              link_cells(&builder) && ag_kernel_has_memory(&builder.kernel);
    scene->vertex_of_point = builder.vertices;
    if (ok) {
        scene->memory = builder.kernel.arena.top;
        builder.kernel.arena.top = (struct ag_arena_mark){0};
    }
    ag_kernel_clear(&builder.kernel);
    return ok && make_gates(scene) && index_cells(scene) && prepare_location(scene);
}

void ag_scene_clear(struct ag_scene *scene)
{
    free(scene->cells);
    free(scene->fringe);
    free(scene->gates);
    ag_delaunay_clear(&scene->mesh);
    free(scene->marks);
    free(scene->vertex_of_point);
    ag_buckets_clear(&scene->cells_at_vertex);
    ag_buckets_clear(&scene->sides_of_curve);
    free(scene->cell_of_triangle);
    ag_point_grid_clear(&scene->grid);
    ag_box_tree_clear(&scene->fringe_tree);
    free(scene->points);
    ag_arena_clear(&(struct ag_arena){.top = scene->memory});
    *scene = (struct ag_scene){0};
}
