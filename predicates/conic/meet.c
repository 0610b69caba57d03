/* Two segments need only orientation and order.  Any other pair goes through the stages of meet_stages.h. */
#include "predicates/conic/meet.h"

#include "predicates/conic/meet_stages.h"

struct span {
    const struct ag_point *low, *high;
};

static struct span span_of(enum ag_stage *deepest, const struct ag_curve *segment)
{
    if (ag_compare_points_noting(deepest, segment->from, segment->to) < 0)
        return (struct span){segment->from, segment->to};
    return (struct span){segment->to, segment->from};
}

static struct ag_meeting meet_on_one_line(enum ag_stage *deepest, const struct ag_curve *a, const struct ag_curve *b)
{
    const struct span first = span_of(deepest, a), second = span_of(deepest, b);
    const int one_way = ag_compare_points_noting(deepest, first.high, second.low);
    const int other_way = ag_compare_points_noting(deepest, second.high, first.low);
    return (struct ag_meeting){.overlap = one_way > 0 && other_way > 0, .at_ends = one_way == 0 || other_way == 0};
}

static struct ag_meeting meet_segments(enum ag_stage *deepest, const struct ag_curve *a, const struct ag_curve *b)
{
    const int from_side = ag_orient_noting(deepest, a->from, a->to, b->from);
    const int to_side = ag_orient_noting(deepest, a->from, a->to, b->to);
    if (from_side == to_side)
        return from_side == 0 ? meet_on_one_line(deepest, a, b) : (struct ag_meeting){0};
    const int sides =
        ag_orient_noting(deepest, b->from, b->to, a->from) * ag_orient_noting(deepest, b->from, b->to, a->to);
    if (sides > 0)
        return (struct ag_meeting){0};
    const bool at_end = sides == 0 || from_side == 0 || to_side == 0;
    return (struct ag_meeting){.at_ends = at_end, .crossings = !at_end};
}

struct ag_meeting ag_curves_meet(struct ag_stats *stats, const struct ag_curve *a, const struct ag_curve *b)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    struct ag_meeting meeting;
    if (!a->arc && !b->arc)
        meeting = meet_segments(&stage, a, b);
    else if (!ag_meet_by_balls(&stage, &meeting, a, b))
        meeting = ag_meet_exactly(&stage, a, b);
    ag_decided(stats, AG_PREDICATE_MEET, stage, 0);
    return meeting;
}
