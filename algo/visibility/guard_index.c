#include "algo/visibility/guard_index.h"

#include <stdlib.h>
#include <string.h>

#include "algo/scene/location.h"

/* The functions here that add return false when out of memory.  They add to the guard `guard_count`. */

static bool add_source(struct ag_guard_index *index, struct ag_source source)
{
    struct ag_filed_source *sources = index->source_count < AG_NONE ? ag_grow(index->sources, &index->source_capacity,
                                                                              index->source_count + 1, sizeof *sources)
                                                                    : NULL;
    if (sources)
        index->sources = sources;
    if (!sources || !ag_kernel_has_memory(index->kernel))
        return false;
    sources[index->source_count++] = (struct ag_filed_source){source, index->guard_count, AG_NONE};
    return true;
}

static bool add_point(struct ag_guard_index *index, struct ag_location place)
{
    const struct ag_bucket cells = ag_location_cells(index->scene, &place);
    bool ok = true;
    for (uint32_t i = 0; ok && i < cells.count; i++)
        ok = add_source(index, ag_point_source(place.point, cells.items[i]));
    return ok;
}

static const struct ag_line *join_both_ways(struct ag_kernel *kernel, const struct ag_lazy_point *a,
                                            const struct ag_lazy_point *b)
{
    struct ag_line *lines = ag_arena_take(&kernel->arena, 2 * sizeof *lines);
    lines[0] = ag_line_through(a, b);
    lines[1] = ag_line_through(b, a);
    return lines;
}

static struct ag_location place_of_point(const struct ag_scene *scene, uint32_t point)
{
    return ag_location_of_vertex(scene, scene->vertex_of_point[point]);
}

/* What any other vertex on the curve sees, the parts beside it see too. */
static bool add_curve(struct ag_guard_index *index, uint32_t curve)
{
    const struct ag_scene *scene = index->scene;
    const struct ag_bucket sides = ag_bucket_of(&scene->sides_of_curve, curve);
    bool ok = add_point(index, place_of_point(scene, curve));
    for (uint32_t i = 0; ok && i < sides.count; i++) {
        const uint32_t side = sides.items[i], vertex = ag_side_vertex(scene, side, 0);
        struct ag_source source = {
            {ag_side_point(scene, side, 0), ag_side_point(scene, side, 1)}, NULL, AG_SOURCE_SEGMENT, side / 4};
        if (ag_side_is_straight(scene, side))
            source.lines = join_both_ways(index->kernel, source.ends[0], source.ends[1]);
        else
            source.kind = side % 4 == 0 ? AG_SOURCE_CONVEX : AG_SOURCE_CONCAVE;
        ok = add_source(index, source) &&
             ((scene->marks[vertex] & AG_VERTEX_TOUCH) == 0 || add_point(index, ag_location_of_vertex(scene, vertex)));
    }
    return ok;
}

static bool add_edge(struct ag_guard_index *index, uint32_t edge)
{
    const struct ag_gallery *gallery = index->scene->gallery;
    const uint32_t ring = ag_gallery_ring_of(gallery, edge), end = ag_edge_end(gallery, edge);
    bool ok = true;
    for (uint32_t curve = edge; ok && curve != end; curve = ag_ring_next(gallery, ring, curve))
        ok = add_curve(index, curve);
    return ok && add_point(index, place_of_point(index->scene, end));
}

static bool note_stray(struct ag_guard_index *index)
{
    index->source_count = index->first_of_guard[index->guard_count];
    if (index->stray_guard == AG_NONE)
        index->stray_guard = index->guard_count;
    return true;
}

static bool add_segment(struct ag_guard_index *index, struct ag_location from, struct ag_location to)
{
    struct ag_kernel *kernel = index->kernel;
    const struct ag_scene *scene = index->scene;
    if (ag_location_side(&from) < 0 || ag_location_side(&to) < 0)
        return note_stray(index);
    if (ag_lazy_equal(kernel, from.point, to.point))
        return add_point(index, from);
    struct ag_source piece = {{NULL, from.point}, join_both_ways(kernel, from.point, to.point), AG_SOURCE_SEGMENT, 0};
    struct ag_trace trace = ag_trace_start(piece.lines, &from, &to);
    bool ok = add_point(index, from);
    for (enum ag_trace_event event = AG_TRACE_PORTAL; ok && event != AG_TRACE_GOAL;) {
        event = ag_trace_step(kernel, scene, &trace);
        if (event == AG_TRACE_BLOCKED)
            return note_stray(index);
        piece.cell = trace.cell;
        piece.ends[0] = piece.ends[1];
        piece.ends[1] = event == AG_TRACE_GOAL     ? to.point
                        : event == AG_TRACE_VERTEX ? trace.at.point
                                                   : ag_side_crossing(kernel, scene, trace.entry, piece.lines);
        ok = add_source(index, piece);
        if (ok && event == AG_TRACE_VERTEX && (scene->marks[trace.at.vertex] & AG_VERTEX_TOUCH) != 0)
            ok = add_point(index, trace.at);
    }
    return ok && add_point(index, to);
}

static struct ag_location place_of_end(const struct ag_guard_index *index, const struct ag_guards *guards,
                                       const struct ag_guard *guard, uint32_t end)
{
    return ag_guard_is_free(guard)
               ? ag_locate(index->kernel, index->scene, ag_lazy_of_value(index->kernel, &guards->points[end]))
               : place_of_point(index->scene, end);
}

static bool add_guard(struct ag_guard_index *index, const struct ag_guards *guards, const struct ag_guard *guard)
{
    if (guard->type == AG_GUARD_EDGE)
        return add_edge(index, guard->from);
    const struct ag_location from = place_of_end(index, guards, guard, guard->from);
    return add_segment(index, from, guard->to == guard->from ? from : place_of_end(index, guards, guard, guard->to));
}

bool ag_guard_index_init(struct ag_guard_index *index, struct ag_kernel *kernel, const struct ag_scene *scene,
                         const struct ag_guards *guards)
{
    *index = (struct ag_guard_index){.kernel = kernel, .scene = scene, .stray_guard = AG_NONE};
    index->first_in_cell = ag_allocate(scene->cell_count, sizeof *index->first_in_cell);
    index->first_of_guard = ag_allocate_zeroed(guards->count + 1, sizeof *index->first_of_guard);
    if (!index->first_in_cell || !index->first_of_guard)
        return false;
    while (index->guard_count < guards->count) {
        if (!add_guard(index, guards, &guards->items[index->guard_count]) || !ag_kernel_has_memory(kernel))
            return false;
        index->first_of_guard[++index->guard_count] = (uint32_t)index->source_count;
    }
    memset(index->first_in_cell, 0xff, scene->cell_count * sizeof *index->first_in_cell);
    for (uint32_t i = (uint32_t)index->source_count; i-- > 0;) {
        uint32_t *first = &index->first_in_cell[index->sources[i].source.cell];
        index->sources[i].next = *first;
        *first = i;
    }
    return true;
}

void ag_guard_index_clear(struct ag_guard_index *index)
{
    free(index->sources);
    free(index->first_of_guard);
    free(index->first_in_cell);
    *index = (struct ag_guard_index){0};
}
