#include "algo/sight/location.h"

#include <stdlib.h>

#include "predicates/meet.h"

/* How many of the sorted points come before the site. */
static uint32_t count_before(struct ag_stats *stats, const struct ag_point *points, const uint32_t *order,
                             uint32_t count, const struct ag_site *site)
{
    uint32_t low = 0;
    for (uint32_t high = count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        const struct ag_site point = {.point = &points[order[middle] & ~AG_SAME_SITE]};
        if (ag_compare_sites(stats, &point, site) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void locate_in_cell(struct ag_stats *stats, struct ag_location *places, const struct ag_map *map, uint32_t cell,
                           const struct ag_point *points, const uint32_t *order, uint32_t count)
{
    const struct ag_site left = ag_map_site(map, ag_cell_site(map, cell, 0));
    const struct ag_site right = ag_map_site(map, ag_cell_site(map, cell, 1));
    for (uint32_t i = count_before(stats, points, order, count, &left); i < count; i++) {
        const uint32_t index = order[i] & ~AG_SAME_SITE;
        const struct ag_site point = {.point = &points[index]};
        const int to_right = ag_compare_sites(stats, &point, &right);
        if (to_right > 0)
            return;
        if (to_right == 0 || ag_compare_sites(stats, &point, &left) == 0)
            places[index] = ag_location_of_site(map, ag_cell_site(map, cell, to_right == 0));
        else if (ag_location_is_outside(&places[index]) &&
                 ag_piece_side(stats, &ag_cell_wall(map, cell, 0)->piece, &point) >= 0 &&
                 ag_piece_side(stats, &ag_cell_wall(map, cell, 1)->piece, &point) <= 0)
            places[index].cell = cell;
    }
}

bool ag_locate(struct ag_sight *sight, struct ag_location *places, const struct ag_map *map,
               const struct ag_point *points, uint32_t count)
{
    if (count == 0)
        return true;
    const struct ag_site_list list = {.points = points, .point_count = count};
    uint32_t *order = ag_allocate(count, sizeof *order);
    const bool ok = order && ag_sort_sites(sight->stats, order, &list);
    for (uint32_t i = 0; ok && i < count; i++) {
        /* Equal points share a spot, so that pointers tell when a segment has no length. */
        struct ag_spot *spot = ag_arena_take(&sight->arena, sizeof *spot);
        const uint32_t index = order[i] & ~AG_SAME_SITE;
        *spot = ag_spot_of_point(&points[index]);
        places[index] = (struct ag_location){index == order[i] ? spot : places[order[i - 1] & ~AG_SAME_SITE].spot,
                                             AG_NONE, AG_NONE};
    }
    for (uint32_t cell = 0; ok && cell < map->cells->cell_count; cell++)
        locate_in_cell(sight->stats, places, map, cell, points, order, count);
    free(order);
    return ok;
}

struct ag_trace ag_trace_start(struct ag_sight *sight, const struct ag_point *from, const struct ag_point *to,
                               const struct ag_location *a, const struct ag_location *b)
{
    const struct ag_curve curve = {from, to, NULL};
    const bool rightward = ag_compare_points(sight->stats, from, to) < 0;
    const struct ag_location *left = rightward ? a : b, *right = rightward ? b : a;
    return (struct ag_trace){ag_segment_piece(&curve, rightward), ag_join(sight, left->spot, right->spot), *left,
                             *right};
}

/* Does the segment, from where it stands at the cell's left or inside it, go on within the cell? */
static bool heads_into(struct ag_stats *stats, const struct ag_map *map, const struct ag_trace *trace, uint32_t cell)
{
    const struct ag_site at =
        trace->at.site == AG_NONE ? (struct ag_site){.point = trace->at.spot->point} : ag_map_site(map, trace->at.site);
    for (uint32_t side = 0; side < 2; side++) {
        const struct ag_wall *wall = ag_cell_wall(map, cell, side);
        if ((wall->ends[0] == trace->at.spot || ag_piece_side(stats, &wall->piece, &at) == 0) &&
            ag_pieces_order_after(stats, &at, &trace->segment, &wall->piece) == -ag_inward(side))
            return false;
    }
    return true;
}

static uint32_t first_cell(struct ag_stats *stats, const struct ag_map *map, const struct ag_trace *trace)
{
    if (trace->at.site == AG_NONE)
        return heads_into(stats, map, trace, trace->at.cell) ? trace->at.cell : AG_NONE;
    uint32_t cell = map->site_cells[trace->at.site][0];
    while (cell != AG_NONE && !heads_into(stats, map, trace, cell))
        cell = map->doors[cell].sibling[0];
    return cell;
}

/* To cross a wall anywhere is to leave the gallery, so whole curves are tested, once for each run of cells on them. */
static bool crosses(struct ag_sight *sight, const struct ag_map *map, const struct ag_trace *trace, uint32_t cell,
                    uint32_t side)
{
    const struct ag_wall *wall = ag_cell_wall(map, cell, side);
    /* An upright segment meets such a piece at most in its end.  It is often tangent there, which is dear to prove. */
    const struct ag_spot *start = trace->line->anchor;
    if (ag_surely_same_x(start, trace->line->other) &&
        (ag_surely_same_x(start, wall->ends[0]) || ag_surely_same_x(start, wall->ends[1])))
        return false;
    if (wall->piece.curve.arc && ag_line_clears(sight, trace->line, wall, ag_inward(side)))
        return false;
    const struct ag_meeting meeting = ag_curves_meet(sight->stats, &trace->segment.curve, &wall->piece.curve);
    return !meeting.overlap && meeting.crossings > 0;
}

bool ag_trace_next(struct ag_sight *sight, struct ag_rail *rail, const struct ag_map *map, struct ag_trace *trace)
{
    struct ag_stats *stats = sight->stats;
    uint32_t cell = first_cell(stats, map, trace);
    if (cell == AG_NONE || crosses(sight, map, trace, cell, 0) || crosses(sight, map, trace, cell, 1))
        return false;
    *rail = (struct ag_rail){.ends = {trace->at.spot}, .line = trace->line, .cells = {cell}};
    const struct ag_site goal = {.point =
                                     trace->segment.rightward ? trace->segment.curve.to : trace->segment.curve.from};
    for (;;) {
        const uint32_t site = ag_cell_site(map, cell, 1);
        const struct ag_site wall = ag_map_site(map, site);
        const int beyond = site == trace->goal.site ? 0 : ag_compare_sites(stats, &goal, &wall);
        if (beyond < 0 && trace->goal.cell != cell)
            return false;
        const int passing = beyond > 0 ? ag_piece_side(stats, &trace->segment, &wall) : 0;
        if (passing == 0) {
            trace->at = beyond < 0 ? trace->goal : ag_location_of_site(map, site);
            rail->ends[1] = trace->at.spot;
            rail->cells[1] = cell;
            return true;
        }
        const uint32_t exit = passing < 0;
        cell = map->doors[cell].along[1][exit];
        if (cell == AG_NONE || crosses(sight, map, trace, cell, !exit))
            return false;
    }
}
