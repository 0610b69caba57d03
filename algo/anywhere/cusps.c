/* In a scene, a horn is the closed end of a channel.  The shells of any other cusp have their apex on its tangent, and
   so that vertex sees them.  A wall guard must be where the tangent meets a wall, which may be irrational. */
#include "algo/anywhere/cusps.h"

#include "algo/anywhere/places.h"
#include "algo/visibility/view.h"

static bool find_horn(struct ag_cusps *cusps, struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t cell)
{
    const struct ag_fringe_cell *curved = ag_curved_cell(scene, cell);
    for (uint32_t side = 4 * cell + 1; curved->convex && curved->concave && side < 4 * cell + 4; side += 2)
        if (ag_across(scene, side) == AG_NONE &&
            ag_lazy_orient(kernel, ag_side_point(scene, side, 0), curved->convex->apex, curved->concave->apex) == 0) {
            cusps->tip = ag_side_vertex(scene, side, 0);
            return true;
        }
    return false;
}

/* Only two arcs that touch make such a vertex, and their tangent is then irrational too. */
static bool find_irrational_tip(struct ag_cusps *cusps, struct ag_kernel *kernel, const struct ag_scene *scene,
                                uint32_t cell)
{
    for (uint32_t side = 4 * cell; side < 4 * cell + 4; side++) {
        const struct ag_lazy_point *point = ag_side_point(scene, side, 0);
        if (point->kind == AG_LAZY_MEETING && !ag_place_at(kernel, point).point) {
            cusps->tip = ag_side_vertex(scene, side, 0);
            return true;
        }
    }
    return false;
}

/* Where the line meets a wall, other than at its ends.  Returns how many such points there may be. */
static uint32_t meet_wall(struct ag_kernel *kernel, const struct ag_lazy_point *points[2], const struct ag_scene *scene,
                          uint32_t side, const struct ag_line *line)
{
    const struct ag_subarc *subarc = ag_side_subarc(scene, side);
    const struct ag_lazy_point *corners[3] = {ag_side_point(scene, side, 0), ag_side_point(scene, side, 1),
                                              subarc ? subarc->apex : NULL};
    const struct ag_lazy_point *ends[3];
    uint32_t count = 0;
    for (uint32_t i = 0; i < (subarc ? 3 : 1); i++) {
        const struct ag_lazy_point *next = corners[(i + 1) % 3];
        const int here = ag_line_side(kernel, line, corners[i]);
        if (here == 0)
            ends[count++] = corners[i];
        else if (here * ag_line_side(kernel, line, next) < 0)
            ends[count++] = ag_crossing(kernel, ag_join(kernel, corners[i], next), line);
    }
    if (!subarc && count > 0)
        points[0] = ends[0];
    if (!subarc)
        return count;
    return count == 2 &&
                   ag_hollow_span(kernel, points, subarc, line, ag_line_order(kernel, line, ends[0], ends[1]), ends)
               ? 2
               : 0;
}

/* A rational point of the cell's walls that is on the tangent, and sees its apex from beyond; or NULL. */
static const struct ag_lazy_point *find_in_cell(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t cell,
                                                const struct ag_line *tangent, const struct ag_location *apex)
{
    for (uint32_t side = 4 * cell; side < 4 * cell + 4; side++) {
        const struct ag_lazy_point *points[2];
        for (uint32_t i = ag_side_is_wall(scene, side) ? meet_wall(kernel, points, scene, side, tangent) : 0;
             i-- > 0;) {
            const struct ag_lazy_point *point = ag_place_at(kernel, points[i]).point;
            if (!point || ag_line_order(kernel, tangent, apex->point, point) <= 0)
                continue;
            const struct ag_location location = ag_locate(kernel, scene, point);
            if (location.on_wall && ag_sees(kernel, scene, apex, &location))
                return point;
        }
    }
    return NULL;
}

static const struct ag_lazy_point *find_on_tangent(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t tip,
                                                   const struct ag_location *apex)
{
    const struct ag_line *tangent = ag_join(kernel, ag_vertex_point(scene, tip), apex->point);
    struct ag_trace trace = ag_trace_start(tangent, apex, NULL);
    const struct ag_lazy_point *found = NULL;
    do {
        if (trace.entry == AG_NONE && trace.at.on_wall)
            return trace.at.point;
        const struct ag_bucket cells = trace.entry == AG_NONE ? ag_location_cells(scene, &trace.at)
                                                              : (struct ag_bucket){(uint32_t[]){trace.entry / 4}, 1};
        for (uint32_t i = 0; !found && i < cells.count; i++)
            found = find_in_cell(kernel, scene, cells.items[i], tangent, apex);
    } while (!found && ag_kernel_has_memory(kernel) && ag_trace_step(kernel, scene, &trace) != AG_TRACE_BLOCKED);
    return found;
}

/* The tip of another cusp sees along its tangent and nowhere else. */
static bool sees_some_area(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_lazy_point *point)
{
    struct ag_view view = {.kernel = kernel, .scene = scene};
    const struct ag_location location = ag_locate(kernel, scene, point);
    kernel->arena.exhausted |= !ag_view_start(&view, &location);
    const bool sees = view.sector_count > 0;
    ag_view_clear(&view);
    return sees;
}

/* A shell's side 1 runs from its apex to its first end.  Each cusp of two shells has one such side. */
static bool guard_from_wall(struct ag_cusps *cusps, struct ag_kernel *kernel, const struct ag_scene *scene,
                            uint32_t cell)
{
    const uint32_t side = 4 * cell + 1, other = ag_across(scene, side);
    if (ag_curved_cell(scene, cell)->convex || other >= AG_WALL || !ag_curved_cell(scene, other / 4) ||
        ag_curved_cell(scene, other / 4)->convex)
        return true;
    const struct ag_location apex = ag_location_of_vertex(scene, ag_side_vertex(scene, side, 0));
    const struct ag_lazy_point *point = find_on_tangent(kernel, scene, ag_side_vertex(scene, side, 1), &apex);
    if (!point || !sees_some_area(kernel, scene, point)) {
        cusps->fault = AG_PLACEMENT_IRRATIONAL_CUSP;
        cusps->tip = ag_side_vertex(scene, side, 1);
        return true;
    }
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_lazy_value(kernel, &value, point, 64);
    const bool ok = ag_guards_push_free(&cusps->guards, &value, 1);
    ag_exact_point_clear(&value);
    return ok;
}

bool ag_find_cusps(struct ag_cusps *cusps, struct ag_stats *stats, const struct ag_scene *scene,
                   enum ag_guard_kind kind)
{
    struct ag_kernel kernel = {.stats = stats};
    const uint32_t first = scene->triangle_count, end = scene->cell_count;
    for (uint32_t cell = first; !cusps->fault && cell < end; cell++)
        if (find_horn(cusps, &kernel, scene, cell))
            cusps->fault = AG_PLACEMENT_HORN;
    for (uint32_t cell = first; !cusps->fault && ag_kernel_has_memory(&kernel) && cell < end; cell++)
        if (find_irrational_tip(cusps, &kernel, scene, cell))
            cusps->fault = AG_PLACEMENT_IRRATIONAL_CUSP;
    bool ok = ag_kernel_has_memory(&kernel);
    for (uint32_t cell = first; ok && kind == AG_GUARDS_WALL && !cusps->fault && cell < end; cell++) {
        ok = guard_from_wall(cusps, &kernel, scene, cell) && ag_kernel_has_memory(&kernel);
        ag_arena_release(&kernel.arena, (struct ag_arena_mark){0});
    }
    ag_kernel_clear(&kernel);
    return ok;
}
