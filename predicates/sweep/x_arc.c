/* An x-monotone arc against an event, and against another x-monotone arc.  doc/sweep-predicates.md has the reasoning.

   Balls cannot prove a zero, so each predicate first takes the ties that it can tell from who owns the event. */
#include "predicates/sweep/event_formulas.h"

/* 1 if the curve runs along with the sweep, else -1. */
static int way_of(const struct ag_x_arc *x_arc)
{
    return x_arc->rightward ? 1 : -1;
}

/* ---- Above or below */

AG_FORMULA int side_of_event(struct ag_reals *pool, const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    const struct ag_curve *curve = &x_arc->curve;
    const struct ag_vector place = ag_event_position(pool, event);
    if (curve->arc) {
        const struct ag_conic conic = ag_conic_of(pool, curve);
        return ag_conic_side(pool, &conic, ag_x_arc_bend(x_arc), ag_point_in(pool, &conic, place));
    }
    const struct ag_vector offset = ag_vector_sub(pool, place, ag_vector_of_point(pool, curve->from));
    const union ag_real turn = ag_cross(pool, ag_offset(pool, curve->from, curve->to), offset);
    return ag_sign(pool, ag_times_sign(pool, turn, way_of(x_arc)));
}

/* An end of the whole arc lies on this part of it, or else on a part that runs the other way, on the hollow side. */
static int side_of_own_end(struct ag_stats *stats, const struct ag_x_arc *x_arc, const struct ag_point *end)
{
    const struct ag_direction tangent = {x_arc->curve, end == x_arc->curve.from ? AG_HEADING_START : AG_HEADING_END};
    enum ag_stage stage = AG_STAGE_FILTER;
    const bool opposed = ag_direction_sign_noting(&stage, &tangent, AG_AXIS_X) == -way_of(x_arc);
    return ag_decided(stats, AG_PREDICATE_SIDE, stage, opposed ? ag_x_arc_bend(x_arc) : 0);
}

int ag_x_arc_side_curved(struct ag_stats *stats, const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    const struct ag_ball y = ag_event_position(NULL, event).y.ball;
    const int by_bounds = (ag_lower_bound(y) > x_arc->high) - (ag_upper_bound(y) < x_arc->low);
    if (by_bounds != 0 || ag_is_extreme_of(event, &x_arc->curve))
        return ag_decided(stats, AG_PREDICATE_SIDE, AG_STAGE_FILTER, by_bounds);
    if (x_arc->curve.arc && ag_is_end_of(event, &x_arc->curve))
        return side_of_own_end(stats, x_arc, event->point);
    return AG_DECIDE(stats, AG_PREDICATE_SIDE, side_of_event, x_arc, event);
}

/* ---- The order after an event */

/* The direction in which the x-monotone arc leaves an event on it: to the right, or straight up or down. */
AG_FORMULA struct ag_vector departure(struct ag_reals *pool, const struct ag_x_arc *x_arc, const struct ag_event *event,
                                      struct ag_vector place)
{
    const struct ag_curve *curve = &x_arc->curve;
    if (!curve->arc)
        return ag_vector_times_sign(pool, ag_offset(pool, curve->from, curve->to), way_of(x_arc));
    if (ag_is_extreme_of(event, curve))
        return (struct ag_vector){ag_constant(pool, 0), ag_constant(pool, -ag_x_arc_bend(x_arc))};
    const struct ag_conic conic = ag_conic_of(pool, curve);
    const struct ag_vector tangent = ag_conic_tangent(pool, &conic, ag_point_in(pool, &conic, place));
    return ag_vector_times_sign(pool, tangent, ag_x_arc_bend(x_arc));
}

AG_FORMULA int order_after(struct ag_reals *pool, const struct ag_event *event, const struct ag_x_arc *a,
                           const struct ag_x_arc *b)
{
    const struct ag_vector place = ag_event_position(pool, event);
    const struct ag_vector along_a = departure(pool, a, event, place), along_b = departure(pool, b, event, place);
    /* If one rises and the other falls, that decides, even where they leave straight up and down. */
    const int rise = ag_sign(pool, along_a.y);
    if (rise * ag_sign(pool, along_b.y) == -1)
        return rise;
    const int turn = ag_sign(pool, ag_cross(pool, along_b, along_a));
    if (turn != 0)
        return turn;
    const int bend = ag_x_arc_bend(a);
    if (bend != ag_x_arc_bend(b))
        return ag_sign_of(bend - ag_x_arc_bend(b));
    const struct ag_conic conics[2] = {ag_conic_of(pool, &a->curve), ag_conic_of(pool, &b->curve)};
    return ag_compare_tangent_conics(pool, conics, place, along_a, bend);
}

/* Whether it leaves the event along a direction that its curve stores: as a segment, or from an end of its arc. */
static bool leaves_plainly(const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    const struct ag_curve *curve = &x_arc->curve;
    return !curve->arc || (event->point && ag_same_point(event->point, x_arc->rightward ? curve->from : curve->to));
}

/* The first steps of order_after() for two that leave plainly, as at a vertex.  The predicates on directions settle a
   cusp in machine words.  0 if they have one tangent and bend alike. */
static int order_by_directions(enum ag_stage *deepest, const struct ag_x_arc *a, const struct ag_x_arc *b)
{
    const struct ag_direction along_a = {a->curve, a->rightward ? AG_HEADING_START : AG_HEADING_END};
    const struct ag_direction along_b = {b->curve, b->rightward ? AG_HEADING_START : AG_HEADING_END};
    const int rise = way_of(a) * ag_direction_sign_noting(deepest, &along_a, AG_AXIS_Y);
    if (rise * way_of(b) * ag_direction_sign_noting(deepest, &along_b, AG_AXIS_Y) < 0)
        return rise;
    const int turn = way_of(a) * way_of(b) * ag_direction_cross_noting(deepest, &along_b, &along_a);
    return turn != 0 ? turn : ag_sign_of(ag_x_arc_bend(a) - ag_x_arc_bend(b));
}

int ag_x_arcs_order_after(struct ag_stats *stats, const struct ag_event *event, const struct ag_x_arc *a,
                          const struct ag_x_arc *b)
{
    if (!a->curve.arc && !b->curve.arc)
        return way_of(b) * ag_orient(stats, b->curve.from, b->curve.to, a->rightward ? a->curve.to : a->curve.from);
    if (ag_is_same_curve(&a->curve, &b->curve))
        return ag_decided(stats, AG_PREDICATE_ORDER, AG_STAGE_FILTER, ag_sign_of(ag_x_arc_bend(b) - ag_x_arc_bend(a)));
    enum ag_stage stage = AG_STAGE_FILTER;
    const int order = leaves_plainly(a, event) && leaves_plainly(b, event) ? order_by_directions(&stage, a, b) : 0;
    if (order != 0)
        return ag_decided(stats, AG_PREDICATE_ORDER, stage, order);
    return AG_DECIDE(stats, AG_PREDICATE_ORDER, order_after, event, a, b);
}

/* ---- Apart */

static bool is_at_most(const struct ag_x_arc *x_arc, double y)
{
    if (x_arc->curve.arc)
        return x_arc->high <= y;
    return ag_upper_bound(ag_point_y(x_arc->curve.from)) <= y && ag_upper_bound(ag_point_y(x_arc->curve.to)) <= y;
}

/* A curved one reaches its bounds only at its ends, so equal bounds are enough. */
static bool is_below(const struct ag_x_arc *a, const struct ag_x_arc *b)
{
    if (b->curve.arc)
        return is_at_most(a, b->low);
    return is_at_most(a, ag_lower_bound(ag_point_y(b->curve.from))) &&
           is_at_most(a, ag_lower_bound(ag_point_y(b->curve.to)));
}

/* A failure decides nothing, and is left for ag_curves_meet() to count. */
bool ag_x_arcs_apart(struct ag_stats *stats, const struct ag_x_arc *lower, const struct ag_x_arc *upper)
{
    const bool apart =
        ag_is_same_curve(&lower->curve, &upper->curve) ? lower->rightward != upper->rightward : is_below(lower, upper);
    return apart && ag_decided(stats, AG_PREDICATE_MEET, AG_STAGE_FILTER, 1);
}
