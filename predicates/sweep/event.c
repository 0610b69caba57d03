/* Extremes, the bounds of x-monotone arcs, and the order of events.

   P'(t) points along u + 2 beta t d + beta t^2 v.  An arc has no inflection, so it has one extreme for each change of
   sign in the x of u, d and v.  An extreme is the one leftmost or rightmost point of its whole arc. */
#include "predicates/sweep/event_formulas.h"

enum { PLACE_BITS = 100 };

uint32_t ag_curve_extremes(struct ag_stats *stats, struct ag_extreme extremes[2], const struct ag_curve *curve)
{
    if (!curve->arc)
        return 0;
    enum ag_stage stage = AG_STAGE_FILTER;
    const int ways[] = {ag_direction_sign_noting(&stage, &(struct ag_direction){*curve, AG_HEADING_START}, AG_AXIS_X),
                        ag_direction_sign_noting(&stage, &(struct ag_direction){*curve, AG_HEADING_CHORD}, AG_AXIS_X),
                        ag_direction_sign_noting(&stage, &(struct ag_direction){*curve, AG_HEADING_END}, AG_AXIS_X)};
    int count = 0, way = ways[0];
    for (int i = 1; i < 3; i++) {
        if (ways[i] * way < 0) {
            const struct ag_conic conic = ag_conic_of(NULL, curve);
            const struct ag_vector place = ag_conic_extreme(NULL, &conic, way);
            extremes[count++] = (struct ag_extreme){place.x.ball, place.y.ball, (int8_t)way};
        }
        if (ways[i] != 0)
            way = ways[i];
    }
    return (uint32_t)ag_decided(stats, AG_PREDICATE_DIRECTION, stage, count);
}

static void widen(struct ag_x_arc *x_arc, union ag_real y)
{
    const double low = ag_lower_bound(y.ball), high = ag_upper_bound(y.ball);
    x_arc->low = low < x_arc->low ? low : x_arc->low;
    x_arc->high = high > x_arc->high ? high : x_arc->high;
}

/* A cup dips below its ends only if it falls at its left end and rises at its right; at an extreme it always does. */
struct ag_x_arc ag_arc_x_arc(const struct ag_curve *curve, bool rightward, const struct ag_event *left,
                             const struct ag_event *right)
{
    struct ag_x_arc x_arc = {*curve, rightward, INFINITY, -INFINITY};
    widen(&x_arc, ag_event_position(NULL, left).y);
    widen(&x_arc, ag_event_position(NULL, right).y);
    const int bend = ag_x_arc_bend(&x_arc);
    const struct ag_event *first = rightward ? left : right, *last = rightward ? right : left;
    if (first->point && bend * fmpz_sgn(curve->arc->exact_uy) >= 0)
        return x_arc;
    const struct ag_direction arrival = {*curve, AG_HEADING_END};
    if (!last->point || ag_coordinate_sign(NULL, &arrival, AG_AXIS_Y) != -bend) {
        const struct ag_conic conic = ag_conic_of(NULL, curve);
        widen(&x_arc, ag_conic_reach(NULL, &conic, AG_AXIS_Y, -bend));
    }
    return x_arc;
}

AG_FORMULA union ag_real abscissa(struct ag_reals *pool, const struct ag_event *event)
{
    if (!pool || event->point)
        return ag_event_position(pool, event).x;
    const struct ag_conic conic = ag_conic_of(pool, &event->curve);
    return ag_conic_reach(pool, &conic, AG_AXIS_X, event->extreme->side);
}

AG_FORMULA int compare_heights(struct ag_reals *pool, const struct ag_event *a, const struct ag_event *b)
{
    return ag_sign(pool, ag_sub(pool, ag_event_position(pool, a).y, ag_event_position(pool, b).y));
}

/* Pillars in a column tie in x alone, so y goes back to the balls. */
AG_FORMULA int compare_positions(struct ag_reals *pool, const struct ag_event *a, const struct ag_event *b)
{
    const int by_x = ag_sign(pool, ag_sub(pool, abscissa(pool, a), abscissa(pool, b)));
    if (by_x != 0)
        return by_x;
    const int by_y = compare_heights(NULL, a, b);
    return by_y != AG_UNSURE ? by_y : compare_heights(pool, a, b);
}

/* The first event is an extreme. */
static int compare_extreme(struct ag_stats *stats, const struct ag_event *a, const struct ag_event *b)
{
    if (ag_is_extreme_of(b, &a->curve))
        return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER,
                          ag_sign_of(a->extreme->side - b->extreme->side));
    if (ag_is_end_of(b, &a->curve))
        return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER, a->extreme->side);
    return AG_DECIDE(stats, AG_PREDICATE_COMPARE, compare_positions, a, b);
}

int ag_compare_events(struct ag_stats *stats, const struct ag_event *a, const struct ag_event *b)
{
    if (!a->point)
        return compare_extreme(stats, a, b);
    if (!b->point)
        return -compare_extreme(stats, b, a);
    if (a->point == b->point)
        return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER, 0);
    return ag_compare_points(stats, a->point, b->point);
}

/* The simplest fraction near the value, so that a rational one, such as the height of a circle's centre, is found. */
static void approximate(struct ag_reals *pool, fmpq_t value, union ag_real a)
{
    if (ag_reals_get_rational(pool, value, a))
        return;
    ag_reals_approximate(pool, value, a, PLACE_BITS);
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_div_2exp(high, value, PLACE_BITS - 1);
    fmpq_sub(low, value, high);
    fmpq_add(high, value, high);
    fmpq_simplest_between(value, low, high);
    fmpq_clear(low);
    fmpq_clear(high);
}

void ag_event_place(struct ag_exact_point *place, const struct ag_event *event)
{
    struct ag_reals pool = {0};
    const struct ag_vector position = ag_event_position(&pool, event);
    approximate(&pool, place->x, position.x);
    approximate(&pool, place->y, position.y);
    ag_reals_clear(&pool);
}
