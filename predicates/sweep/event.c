/* Extremes, the bounds of x-monotone arcs, and the order of events.

   P'(t) points along u + 2 beta t d + beta t^2 v.  An arc has no inflection, so it has one extreme for each change of
   sign in the x of u, d and v.  An extreme is the one leftmost or rightmost point of its whole arc. */
#include "predicates/sweep/event_numbers.h"

#define PLACE_BITS 100

/* The point of the conic where one coordinate is least (side -1) or greatest (1), given that coordinate of u, d and
   v.  Its parameter is p / q, by the form of the quadratic formula in which nothing cancels. */
static struct ag_ball_pair turning_point(const struct ag_curve_balls *arc, struct ag_ball u, struct ag_ball d,
                                         struct ag_ball v, int side)
{
    const struct ag_ball middle = ag_ball_mul(arc->beta, d), leading = ag_ball_mul(arc->beta, v);
    struct ag_ball root = ag_ball_sqrt(ag_ball_det(middle, leading, u, middle));
    if (side < 0)
        root = ag_ball_neg(root);
    const bool same_signs = side * d.mid > 0;
    const struct ag_ball p = same_signs ? ag_ball_neg(ag_ball_add(middle, root)) : u;
    const struct ag_ball q = same_signs ? leading : ag_ball_sub(root, middle);
    const struct ag_ball pq = ag_ball_mul(p, q), last = ag_ball_mul(arc->beta, ag_ball_mul(p, p));
    const struct ag_ball weight = ag_ball_add(ag_ball_add(ag_ball_mul(q, q), last), ag_ball_mul(arc->z, pq));
    const struct ag_ball along_u = ag_ball_div(pq, weight), along_d = ag_ball_div(last, weight);
    return (struct ag_ball_pair){
        ag_ball_add(arc->a.x, ag_ball_add(ag_ball_mul(along_u, arc->u.x), ag_ball_mul(along_d, arc->d.x))),
        ag_ball_add(arc->a.y, ag_ball_add(ag_ball_mul(along_u, arc->u.y), ag_ball_mul(along_d, arc->d.y)))};
}

uint32_t ag_curve_extremes(struct ag_stats *stats, struct ag_extreme extremes[2], const struct ag_curve *curve)
{
    if (!curve->arc)
        return 0;
    const struct ag_curve_balls arc = ag_curve_balls_of(curve);
    int signs[3];
    const enum ag_stage stage = ag_arc_x_signs(signs, curve, &arc);
    int count = 0, heading = signs[0];
    for (int i = 1; i < 3; i++) {
        if (signs[i] * heading < 0) {
            const struct ag_ball_pair place = turning_point(&arc, arc.u.x, arc.d.x, arc.v.x, heading);
            extremes[count++] = (struct ag_extreme){place.x, place.y, (int8_t)heading};
        }
        if (signs[i] != 0)
            heading = signs[i];
    }
    return (uint32_t)ag_decided(stats, AG_PREDICATE_DIRECTION, stage, count);
}

static void widen(struct ag_x_arc *x_arc, struct ag_ball y)
{
    const double low = ag_lower_bound(y), high = ag_upper_bound(y);
    x_arc->low = low < x_arc->low ? low : x_arc->low;
    x_arc->high = high > x_arc->high ? high : x_arc->high;
}

/* A cup dips below its ends only if it falls at its left end and rises at its right; at an extreme it always does. */
struct ag_x_arc ag_arc_x_arc(const struct ag_curve *curve, bool rightward, const struct ag_event *left,
                             const struct ag_event *right)
{
    struct ag_x_arc x_arc = {*curve, rightward, INFINITY, -INFINITY};
    widen(&x_arc, ag_pair_of_event(left).y);
    widen(&x_arc, ag_pair_of_event(right).y);
    const int bend = ag_x_arc_bend(&x_arc);
    const struct ag_event *first = rightward ? left : right, *last = rightward ? right : left;
    if (first->point && bend * fmpz_sgn(curve->arc->exact_uy) >= 0)
        return x_arc;
    const struct ag_curve_balls arc = ag_curve_balls_of(curve);
    if (!last->point || bend * ag_ball_sign(arc.v.y) >= 0)
        widen(&x_arc, turning_point(&arc, arc.u.y, arc.d.y, arc.v.y, -bend).y);
    return x_arc;
}

static int compare_exactly(const struct ag_event *a, const struct ag_event *b)
{
    struct ag_surd_pair first, second;
    ag_surd_pair_init_event(&first, a);
    ag_surd_pair_init_event(&second, b);
    int sign = ag_surd_compare(&first.x, &second.x);
    if (sign == 0)
        sign = ag_surd_compare(&first.y, &second.y);
    ag_surd_pair_clear(&first);
    ag_surd_pair_clear(&second);
    return sign;
}

static int compare_extreme(struct ag_stats *stats, const struct ag_event *a, const struct ag_event *b)
{
    if (ag_is_extreme_of(b, &a->curve))
        return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER,
                          ag_sign_of(a->extreme->side - b->extreme->side));
    const int sign =
        ag_is_end_of(b, &a->curve) ? a->extreme->side : ag_ball_sign(ag_ball_sub(a->extreme->x, ag_pair_of_event(b).x));
    if (sign != 0)
        return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER, sign);
    return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_ALGEBRAIC, compare_exactly(a, b));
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

void ag_event_place(struct ag_exact_point *place, const struct ag_event *event)
{
    struct ag_surd_pair value;
    ag_surd_pair_init_event(&value, event);
    ag_surd_approximate(place->x, &value.x, PLACE_BITS);
    ag_surd_approximate(place->y, &value.y, PLACE_BITS);
    ag_surd_pair_clear(&value);
}
