#include "algo/visibility/location.h"

#include <stdlib.h>

#include "predicates/conic/meet.h"

/* How many of the sorted points come before the event. */
static uint32_t count_before(struct ag_stats *stats, const struct ag_point *points, const uint32_t *order,
                             uint32_t count, const struct ag_event *event)
{
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        const struct ag_event point = {.point = &points[order[middle] & ~AG_SAME_EVENT]};
        if (ag_compare_events(stats, &point, event) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void locate_in_cell(struct ag_stats *stats, struct ag_location *places, const struct ag_trapezoidal_map *map,
                           uint32_t cell, const struct ag_point *points, const uint32_t *order, uint32_t count)
{
    const struct ag_event left = ag_map_event(map, ag_cell_event(map, cell, 0));
    const struct ag_event right = ag_map_event(map, ag_cell_event(map, cell, 1));
    for (uint32_t i = count_before(stats, points, order, count, &left); i < count; i++) {
        const uint32_t index = order[i] & ~AG_SAME_EVENT;
        const struct ag_event point = {.point = &points[index]};
        const int to_right = ag_compare_events(stats, &point, &right);
        if (to_right > 0)
            return;
        if (to_right == 0 || ag_compare_events(stats, &point, &left) == 0)
            places[index] = ag_location_of_event(map, ag_cell_event(map, cell, to_right == 0));
        else if (ag_location_is_outside(&places[index]) &&
                 ag_x_arc_side(stats, &ag_cell_wall(map, cell, 0)->x_arc, &point) >= 0 &&
                 ag_x_arc_side(stats, &ag_cell_wall(map, cell, 1)->x_arc, &point) <= 0)
            places[index].cell = cell;
    }
}

bool ag_locate(struct ag_kernel *kernel, struct ag_location *places, const struct ag_trapezoidal_map *map,
               const struct ag_point *points, uint32_t count)
{
    if (count == 0)
        return true;
    const struct ag_event_list list = {.points = points, .point_count = count};
    uint32_t *order = ag_allocate(count, sizeof *order);
    const bool ok = order && ag_sort_events(kernel->stats, order, &list);
    for (uint32_t i = 0; ok && i < count; i++) {
        /* Equal points share a point, so that pointers tell when a segment has no length. */
        struct ag_lazy_point *point = ag_arena_take(&kernel->arena, sizeof *point);
        const uint32_t index = order[i] & ~AG_SAME_EVENT;
        *point = ag_lazy_of_point(&points[index]);
        places[index] = (struct ag_location){index == order[i] ? point : places[order[i - 1] & ~AG_SAME_EVENT].point,
                                             AG_NONE, AG_NONE};
    }
    for (uint32_t cell = 0; ok && cell < map->cells->cell_count; cell++)
        locate_in_cell(kernel->stats, places, map, cell, points, order, count);
    free(order);
    return ok;
}

struct ag_trace ag_trace_start(struct ag_kernel *kernel, const struct ag_point *from, const struct ag_point *to,
                               const struct ag_location *a, const struct ag_location *b)
{
    const struct ag_curve curve = {from, to, NULL};
    const bool rightward = ag_compare_points(kernel->stats, from, to) < 0;
    const struct ag_location *left = rightward ? a : b, *right = rightward ? b : a;
    return (struct ag_trace){ag_segment_x_arc(&curve, rightward), ag_join(kernel, left->point, right->point), *left,
                             *right};
}

/* Does the segment, from where it stands at the cell's left or inside it, go on within the cell? */
static bool heads_into(struct ag_stats *stats, const struct ag_trapezoidal_map *map, const struct ag_trace *trace,
                       uint32_t cell)
{
    const struct ag_event at = trace->at.event == AG_NONE ? (struct ag_event){.point = trace->at.point->rational}
                                                          : ag_map_event(map, trace->at.event);
    for (uint32_t side = 0; side < 2; side++) {
        const struct ag_wall *wall = ag_cell_wall(map, cell, side);
        if ((wall->ends[0] == trace->at.point || ag_x_arc_side(stats, &wall->x_arc, &at) == 0) &&
            ag_x_arcs_order_after(stats, &at, &trace->segment, &wall->x_arc) == -ag_inward(side))
            return false;
    }
    return true;
}

static uint32_t first_cell(struct ag_stats *stats, const struct ag_trapezoidal_map *map, const struct ag_trace *trace)
{
    if (trace->at.event == AG_NONE)
        return heads_into(stats, map, trace, trace->at.cell) ? trace->at.cell : AG_NONE;
    uint32_t cell = map->event_cells[trace->at.event][0];
    while (cell != AG_NONE && !heads_into(stats, map, trace, cell))
        cell = map->neighbours[cell].sibling[0];
    return cell;
}

/* To cross a wall anywhere is to leave the gallery, so whole curves are tested, once for each run of cells on them. */
static bool crosses(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, const struct ag_trace *trace,
                    uint32_t cell, uint32_t side)
{
    const struct ag_wall *wall = ag_cell_wall(map, cell, side);
    /* An upright segment meets such an x-monotone arc at most in its end.  It is often tangent there, which is dear to
     * prove. */
    const struct ag_lazy_point *start = trace->line->anchor;
    if (ag_surely_same_x(start, trace->line->other) &&
        (ag_surely_same_x(start, wall->ends[0]) || ag_surely_same_x(start, wall->ends[1])))
        return false;
    if (wall->x_arc.curve.arc && ag_line_clears(kernel, trace->line, wall, ag_inward(side)))
        return false;
    const struct ag_meeting meeting = ag_curves_meet(kernel->stats, &trace->segment.curve, &wall->x_arc.curve);
    return !meeting.overlap && meeting.crossings > 0;
}

bool ag_trace_next(struct ag_kernel *kernel, struct ag_segment_source *segment_source,
                   const struct ag_trapezoidal_map *map, struct ag_trace *trace)
{
    struct ag_stats *stats = kernel->stats;
    uint32_t cell = first_cell(stats, map, trace);
    if (cell == AG_NONE || crosses(kernel, map, trace, cell, 0) || crosses(kernel, map, trace, cell, 1))
        return false;
    *segment_source = (struct ag_segment_source){.ends = {trace->at.point}, .line = trace->line, .cells = {cell}};
    const struct ag_event goal = {.point =
                                      trace->segment.rightward ? trace->segment.curve.to : trace->segment.curve.from};
    for (;;) {
        const uint32_t event = ag_cell_event(map, cell, 1);
        const struct ag_event wall = ag_map_event(map, event);
        const int beyond = event == trace->goal.event ? 0 : ag_compare_events(stats, &goal, &wall);
        if (beyond < 0 && trace->goal.cell != cell)
            return false;
        const int passing = beyond > 0 ? ag_x_arc_side(stats, &trace->segment, &wall) : 0;
        if (passing == 0) {
            trace->at = beyond < 0 ? trace->goal : ag_location_of_event(map, event);
            segment_source->ends[1] = trace->at.point;
            segment_source->cells[1] = cell;
            return true;
        }
        const uint32_t exit = passing < 0;
        cell = map->neighbours[cell].along[1][exit];
        if (cell == AG_NONE || crosses(kernel, map, trace, cell, !exit))
            return false;
    }
}
