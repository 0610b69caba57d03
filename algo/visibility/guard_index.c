#include "algo/visibility/guard_index.h"

#include <stdlib.h>
#include <string.h>

#include "algo/rank.h"
#include "algo/visibility/camera.h"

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
        struct ag_source source = {.ends = {ag_side_point(scene, side, 0), ag_side_point(scene, side, 1)},
                                   .cell = side / 4,
                                   .kind = AG_SOURCE_SEGMENT};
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
    struct ag_source piece = {
        .ends = {NULL, from.point}, .lines = join_both_ways(kernel, from.point, to.point), .kind = AG_SOURCE_SEGMENT};
    struct ag_trace trace = ag_trace_start(piece.lines, &from, &to);
    bool ok = add_point(index, from);
    for (enum ag_trace_event event = AG_TRACE_PORTAL; ok && event != AG_TRACE_GOAL;) {
        piece.portals[0] = (uint8_t)(trace.entry % 4);
        event = ag_trace_step(kernel, scene, &trace);
        if (event == AG_TRACE_BLOCKED)
            return note_stray(index);
        piece.cell = trace.cell;
        piece.ends[0] = piece.ends[1];
        piece.ends[1] = event == AG_TRACE_GOAL ? to.point : event == AG_TRACE_VERTEX ? trace.at.point : NULL;
        piece.portals[1] = (uint8_t)(event == AG_TRACE_PORTAL ? ag_across(scene, trace.entry) % 4 : 0);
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

/* Guards in a row mostly have one range, and their discs then share their arcs. */
static bool add_range(struct ag_guard_index *index, const struct ag_guards *guards, const struct ag_lazy_point *centre)
{
    const uint32_t guard = index->guard_count;
    if (!index->ranges)
        index->ranges = (struct ag_disc **)ag_allocate_zeroed(guards->count, sizeof(struct ag_disc *));
    if (!index->ranges)
        return false;
    const fmpq *radius = &guards->limits[guard].values[AG_LIMIT_RANGE];
    const struct ag_disc *like = guard > 0 ? index->ranges[guard - 1] : NULL;
    if (like && !fmpq_equal(radius, &guards->limits[guard - 1].values[AG_LIMIT_RANGE]))
        like = NULL;
    index->ranges[guard] = ag_disc_new(index->kernel, centre, radius, like);
    return true;
}

static bool add_camera(struct ag_guard_index *index, const struct ag_guards *guards, struct ag_location place)
{
    if (ag_location_side(&place) < 0)
        return note_stray(index);
    const struct ag_limits *limits = &guards->limits[index->guard_count];
    const struct ag_lazy_point *point = place.point;
    /* A point guard may stand on a vertex of the scene that is constructed. */
    const struct ag_lazy_point *centre =
        point->kind == AG_LAZY_RATIONAL
            ? point
            : ag_lazy_of_value(index->kernel, &guards->points[guards->items[index->guard_count].from]);
    const struct ag_line *pieces[2];
    const uint32_t piece_count = ag_sector_pieces(index->kernel, pieces, centre, limits);
    const struct ag_bucket cells = ag_location_cells(index->scene, &place);
    bool ok = true;
    for (uint32_t i = 0; ok && i < cells.count * piece_count; i++) {
        struct ag_source source = ag_point_source(point, cells.items[i / piece_count]);
        source.lines = pieces[i % piece_count];
        ok = add_source(index, source);
    }
    return ok && (!limits->has[AG_LIMIT_RANGE] || add_range(index, guards, centre));
}

static bool add_guard(struct ag_guard_index *index, const struct ag_guards *guards, const struct ag_guard *guard)
{
    if (guard->type == AG_GUARD_EDGE)
        return add_edge(index, guard->from);
    const struct ag_location from = place_of_end(index, guards, guard, guard->from);
    if (index->guard_count < guards->limit_count && ag_guard_stands_still(guard))
        return add_camera(index, guards, from);
    return add_segment(index, from, guard->to == guard->from ? from : place_of_end(index, guards, guard, guard->to));
}

bool ag_guard_index_init(struct ag_guard_index *index, struct ag_kernel *kernel, const struct ag_scene *scene,
                         const struct ag_guards *guards)
{
    static const struct ag_duty plain;
    *index = (struct ag_guard_index){.kernel = kernel, .scene = scene, .stray_guard = AG_NONE, .duty = &plain};
    index->first_in_cell = ag_allocate(scene->cell_count, sizeof *index->first_in_cell);
    index->first_of_guard = ag_allocate_zeroed(guards->count + 1, sizeof *index->first_of_guard);
    index->sources = ag_grow(NULL, &index->source_capacity, 1, sizeof *index->sources);
    if (!index->sources || !index->first_in_cell || !index->first_of_guard)
        return false;
    while (index->guard_count < guards->count) {
        const bool ok = add_guard(index, guards, &guards->items[index->guard_count]);
        index->first_of_guard[++index->guard_count] = (uint32_t)index->source_count;
        if (!ok || !ag_kernel_has_memory(kernel))
            return false;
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
    for (uint32_t guard = 0; index->ranges && guard < index->guard_count; guard++)
        ag_disc_clear(index->ranges[guard]);
    free((void *)index->ranges);
    free(index->stands);
    free(index->sources);
    free(index->first_of_guard);
    free(index->first_in_cell);
    *index = (struct ag_guard_index){0};
}

static int compare_stands(void *closure, uint32_t a, uint32_t b)
{
    const struct ag_guard_index *index = closure;
    return ag_lazy_compare(index->kernel, index->stands[a].location.point, index->stands[b].location.point);
}

bool ag_guard_index_set_duty(struct ag_guard_index *index, const struct ag_duty *duty)
{
    index->duty = duty;
    index->stands = ag_allocate(index->guard_count, sizeof *index->stands);
    uint32_t *ranks = ag_allocate(index->guard_count, sizeof *ranks);
    bool ok = index->stands && ranks;
    for (uint32_t guard = 0; ok && guard < index->guard_count; guard++) {
        const struct ag_source *source = &index->sources[index->first_of_guard[guard]].source;
        index->stands[guard] = (struct ag_stand){ag_locate(index->kernel, index->scene, source->ends[0]), guard};
    }
    if (ok && duty->extra_places > 0) {
        ok = ag_rank(ranks, index->guard_count, compare_stands, index) != AG_NONE;
        for (uint32_t guard = 0; ok && guard < index->guard_count; guard++)
            index->stands[guard].place = ranks[guard];
    }
    free(ranks);
    return ok;
}

bool ag_source_reaches(const struct ag_guard_index *index, struct ag_kernel *kernel,
                       const struct ag_filed_source *filed, const struct ag_lazy_point *point)
{
    const struct ag_disc *range = ag_guard_range(index, filed->guard);
    return (!range || ag_disc_side(kernel, range, point) <= 0) &&
           ag_piece_holds(kernel, ag_source_piece(&filed->source), point);
}

bool ag_tally_place(struct ag_place_tally *tally, const struct ag_guard_index *index, uint32_t guard)
{
    const uint32_t place = ag_guard_place(index, guard);
    for (uint32_t i = 0; i < tally->count; i++)
        if (tally->places[i] == place)
            return false;
    tally->places[tally->count++] = place;
    return tally->count > index->duty->extra_places;
}
