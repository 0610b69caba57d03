/* Sorts the halves that leave each node by their directions. */
#include "algo/arrangement/halves.h"

#include <stdlib.h>

#include "predicates/point/vec.h"

struct departure {
    const struct ag_stroke *stroke; /* NULL where the order cannot matter */
    const struct ag_rough_node *place;
    struct ag_rough_node heading;
    uint32_t node, half;
};

static int compare_departures(const void *first, const void *second)
{
    const struct departure *a = first, *b = second;
    if (a->node != b->node)
        return ag_compare_numbers(a->node, b->node);
    int order = a->stroke ? ag_rough_compare_departures(a->place, &a->heading, &b->heading) : 0;
    if (a->stroke && order == 0)
        order = ag_compare_departures(a->stroke, b->stroke);
    return order != 0 ? order : ag_compare_numbers(a->half, b->half);
}

static bool link_halves(struct ag_halves *halves)
{
    const size_t count = 2 * halves->work->wall_count;
    const struct ag_node *nodes = halves->work->nodes;
    struct departure *departures = ag_allocate(count, sizeof *departures);
    if (!departures)
        return false;
    for (uint32_t half = 0; half < count; half++) {
        const struct ag_drawn_wall *wall = &halves->work->walls[half / 2];
        const uint32_t node = wall->nodes[half % 2];
        departures[half] =
            (struct departure){nodes[node].degree > 2 ? ag_half_stroke(halves, half) : NULL, &nodes[node].rough,
                               ag_rough_departure(&wall->rough, (int)(half % 2)), node, half};
    }
    qsort(departures, count, sizeof *departures, compare_departures);
    for (size_t first = 0, degree; first < count; first += degree) {
        degree = nodes[departures[first].node].degree;
        for (size_t i = 0; i < degree; i++)
            halves->next[departures[first + i].half ^ 1] = departures[first + (i > 0 ? i : degree) - 1].half;
    }
    free(departures);
    return true;
}

bool ag_halves_init(struct ag_halves *halves, const struct ag_linework *work)
{
    *halves = (struct ag_halves){.work = work,
                                 .reversed = ag_allocate(work->wall_count, sizeof(struct ag_stroke)),
                                 .next = ag_allocate(2 * work->wall_count, sizeof(uint32_t))};
    if (!halves->reversed)
        return false;
    for (size_t i = 0; i < work->wall_count; i++) {
        struct ag_stroke *reversed = &halves->reversed[i];
        ag_stroke_init(reversed);
        ag_stroke_set(reversed, &work->walls[i].stroke);
        ag_stroke_reverse(reversed);
        reversed->starts_at_joint = work->walls[i].ends_at_joint;
    }
    return halves->next && link_halves(halves);
}

void ag_halves_clear(struct ag_halves *halves)
{
    for (size_t i = 0; halves->reversed && i < halves->work->wall_count; i++)
        ag_stroke_clear(&halves->reversed[i]);
    free(halves->reversed);
    free(halves->next);
}

bool ag_goes_straight_on(const struct ag_halves *halves, uint32_t half, uint32_t next)
{
    const struct ag_stroke *before = ag_half_stroke(halves, half), *after = ag_half_stroke(halves, next);
    const struct ag_rough_node *ends = halves->work->walls[half / 2].rough.ends;
    if (before->turn != 0 || after->turn != 0 ||
        ag_rough_turn(&ends[0], &ends[1], &halves->work->walls[next / 2].rough.ends[1 - next % 2]) != 0)
        return false;
    const struct ag_point a = ag_point_of(&before->from), b = ag_point_of(&after->from), c = ag_point_of(&after->to);
    enum ag_stage stage = AG_STAGE_FILTER;
    return ag_orient_noting(&stage, &a, &b, &c) == 0 &&
           ag_compare_points_noting(&stage, &a, &b) == ag_compare_points_noting(&stage, &b, &c);
}
