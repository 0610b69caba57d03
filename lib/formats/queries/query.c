/* From the operands of a query to a predicate, and from its result to a word. */
#include "lib/formats/queries/query.h"

#include <stdlib.h>

#include "predicates/memory.h"
#include "predicates/predicates.h"

void ag_operands_reset(struct ag_operands *operands)
{
    for (unsigned i = 0; i < operands->curve_count; i++)
        if (operands->is_curved[i])
            ag_arc_clear(&operands->arcs[i]);
    ag_exact_blocks_clear(&operands->exact_values);
    operands->curve_count = 0;
    operands->point_count = 0;
}

void ag_operands_clear(struct ag_operands *operands)
{
    ag_operands_reset(operands);
    free(operands->points);
    *operands = (struct ag_operands){0};
}

bool ag_operands_add_point(struct ag_operands *operands, const struct ag_number xy[2])
{
    struct ag_point *points =
        ag_grow(operands->points, &operands->point_capacity, operands->point_count + 1, sizeof *points);
    if (!points)
        return false;
    operands->points = points;
    return ag_exact_blocks_point(&operands->exact_values, &points[operands->point_count++], xy, 0);
}

enum ag_arc_verdict ag_operands_add_curve(struct ag_operands *operands, const struct ag_description *edge)
{
    const unsigned index = operands->curve_count++;
    const struct ag_point *ends = &operands->points[operands->point_count - 2];
    const enum ag_arc_verdict verdict = ag_arc_init_described(&operands->arcs[index], &ends[0], &ends[1], edge, 0);
    operands->is_curved[index] = verdict == AG_ARC_CURVED;
    return verdict;
}

static const char *const turns[] = {"right", "collinear", "left", NULL};
static const char *const sides[] = {"outside", "boundary", "inside", NULL};
static const char *const truths[] = {"no", "yes", NULL};
/* Two conics that do not overlap have at most four points in common. */
enum { OVERLAP = 5 };
static const char *const meetings[] = {"0", "1", "2", "3", "4", [OVERLAP] = "overlap", NULL};

static const char side_claims[] = "a claim (inside, boundary, outside, a number, true or false)";

const struct ag_query_form ag_query_forms[AG_QUERY_KINDS] = {
    [AG_QUERY_ORIENT] = {"orient", 3, 0, false, true, turns,
                         "a claim (left, collinear, right, a number, true or false)"},
    [AG_QUERY_INCIRCLE] = {"incircle", 4, 0, false, true, sides, side_claims},
    [AG_QUERY_ROOM] = {"room", 1, 1, false, true, sides, side_claims},
    [AG_QUERY_HULL] = {"hull", 2, 0, true, true, sides, side_claims},
    [AG_QUERY_ON_ARC] = {"on-arc", 1, 1, false, false, truths, "a claim (yes, no, a number, true or false)"},
    [AG_QUERY_MEET] = {"meet", 0, 2, false, false, meetings, "a claim (a count of points, overlap, true or false)"},
};

const char *ag_query_answer(struct ag_stats *stats, const struct ag_query_form *form,
                            const struct ag_operands *operands)
{
    const struct ag_point *points = operands->points;
    struct ag_curve curves[AG_QUERY_CURVES] = {0};
    for (unsigned i = 0; i < form->curves; i++)
        curves[i] = ag_operands_curve(operands, i);
    switch (form - ag_query_forms) {
    case AG_QUERY_ORIENT:
        return turns[ag_orient(stats, &points[0], &points[1], &points[2]) + 1];
    case AG_QUERY_INCIRCLE:
        return sides[ag_incircle(stats, &points[0], &points[1], &points[2], &points[3]) + 1];
    case AG_QUERY_ROOM:
        return sides[ag_room_side(stats, &curves[0], &points[0]) + 1];
    case AG_QUERY_HULL:
        return sides[ag_hull_side(stats, &points[0], &points[1], operands->point_count - 1) + 1];
    case AG_QUERY_ON_ARC:
        return truths[ag_on_curve(stats, &curves[0], &points[0])];
    default: {
        const struct ag_meeting meeting = ag_curves_meet(stats, &curves[0], &curves[1]);
        return meetings[meeting.overlap ? OVERLAP : meeting.at_ends + meeting.crossings + meeting.touches];
    }
    }
}
