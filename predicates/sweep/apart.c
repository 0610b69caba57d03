/* Cheap proofs that two x-monotone arcs have nothing in common but their ends.

   Past the bounds on y, every proof is about the whole curves.  An affine function along a curve, times the curve's
   positive denominator, is a quadratic in t, and the signs of its coefficients often settle its sign for all t > 0.
   The inside of an arc has La, Lb and C all positive, C no more than at its shoulder, and La Lb = beta C^2; a curve on
   which one of these never holds misses it. */
#include "predicates/sweep/event_numbers.h"

/* The coefficients of 1, t and t^2.  One that is zero because the curves share an end has no radius. */
struct quadratic {
    struct ag_ball of[3];
};

struct operand {
    const struct ag_curve *curve;
    struct ag_curve_balls balls;
};

static struct ag_ball times_sign(struct ag_ball a, int sign)
{
    return (struct ag_ball){sign * a.mid, a.rad};
}

static bool is_end(const struct ag_point *point, const struct ag_curve *curve)
{
    return point == curve->from || point == curve->to;
}

/* The line of `direction` through `base` and `also`, which may be the same point. */
struct line {
    struct ag_ball_pair direction;
    const struct ag_point *base, *also;
};

static struct ag_ball left_of(const struct line *line, const struct ag_point *point)
{
    if (point == line->base || point == line->also)
        return ag_ball_exact(0);
    return ag_ball_pair_cross(line->direction, ag_point_offset(line->base, point));
}

/* How far the path is to the left of the line, times `sign`. */
static struct quadratic along(const struct operand *path, const struct line *line, int sign)
{
    const struct ag_ball start = left_of(line, path->curve->from), end = left_of(line, path->curve->to);
    const struct ag_ball middle =
        ag_ball_add(ag_ball_mul(path->balls.z, start), ag_ball_pair_cross(line->direction, path->balls.u));
    const struct ag_ball last = end.rad == 0 ? end : ag_ball_mul(path->balls.beta, end);
    return (struct quadratic){{times_sign(start, sign), times_sign(middle, sign), times_sign(last, sign)}};
}

/* True proves that the quadratic has this sign for all t > 0. */
static bool keeps_sign(const struct quadratic *q, int sign)
{
    for (int i = 0; i <= 2; i += 2)
        if (ag_ball_sign(q->of[i]) != sign && !(q->of[i].mid == 0 && q->of[i].rad == 0))
            return false;
    if (ag_ball_sign(q->of[1]) == sign)
        return true;
    const struct ag_ball twice_first = ag_ball_add(q->of[0], q->of[0]), twice_last = ag_ball_add(q->of[2], q->of[2]);
    return ag_ball_sign(ag_ball_det(twice_first, q->of[1], q->of[1], twice_last)) > 0;
}

/* C is greatest at t = 1 / sqrt(beta), where it is |D| / (z + 2 sqrt(beta)). */
static bool clears_shoulder(const struct operand *arc, const struct operand *path, const struct quadratic *c)
{
    const struct ag_ball root = ag_ball_sqrt(arc->balls.beta);
    const struct ag_ball height =
        ag_ball_div(times_sign(ag_ball_pair_cross(arc->balls.u, arc->balls.d), arc->curve->arc->turn),
                    ag_ball_add(arc->balls.z, ag_ball_add(root, root)));
    const struct quadratic excess = {{ag_ball_sub(c->of[0], height),
                                      ag_ball_sub(c->of[1], ag_ball_mul(height, path->balls.z)),
                                      ag_ball_sub(c->of[2], ag_ball_mul(height, path->balls.beta))}};
    return keeps_sign(&excess, 1);
}

/* La Lb - beta C^2 along the path has coefficients of one sign, but for the zeros that shared ends cause. */
static bool misses_conic(const struct operand *arc, const struct operand *path, const struct quadratic *la,
                         const struct quadratic *lb, const struct quadratic *c)
{
    const int lowest = is_end(path->curve->from, arc->curve) ? 1 : 0;
    const int highest = is_end(path->curve->to, arc->curve) ? 3 : 4;
    int common = 0;
    for (int degree = lowest; degree <= highest; degree++) {
        struct ag_ball sum = ag_ball_exact(0);
        for (int i = degree > 2 ? degree - 2 : 0; i <= degree && i <= 2; i++)
            sum = ag_ball_add(sum, ag_ball_det(la->of[i], ag_ball_mul(arc->balls.beta, c->of[i]), c->of[degree - i],
                                               lb->of[degree - i]));
        const int sign = ag_ball_sign(sum);
        if (sign == 0 || sign == -common)
            return false;
        common = sign;
    }
    return true;
}

/* True proves that no point inside the path is inside the target. */
static bool misses(const struct operand *path, const struct operand *target)
{
    const struct ag_point *from = target->curve->from, *to = target->curve->to;
    const int turn = ag_curve_turn(target->curve);
    const struct quadratic c = along(path, &(struct line){target->balls.d, from, to}, turn > 0 ? -1 : 1);
    if (keeps_sign(&c, -1))
        return true;
    if (turn == 0)
        return keeps_sign(&c, 1);
    const struct quadratic la = along(path, &(struct line){target->balls.u, from, from}, turn);
    if (keeps_sign(&la, -1))
        return true;
    const struct quadratic lb = along(path, &(struct line){target->balls.v, to, to}, turn);
    return keeps_sign(&lb, -1) || clears_shoulder(target, path, &c) || misses_conic(target, path, &la, &lb, &c);
}

static bool is_at_most(const struct ag_x_arc *x_arc, double y)
{
    if (x_arc->curve.arc)
        return x_arc->high <= y;
    return ag_upper_bound(ag_point_y(x_arc->curve.from)) <= y && ag_upper_bound(ag_point_y(x_arc->curve.to)) <= y;
}

/* An arc's x-monotone arc reaches its bounds only at its ends, so equal bounds are enough. */
static bool is_below(const struct ag_x_arc *a, const struct ag_x_arc *b)
{
    if (b->curve.arc)
        return is_at_most(a, b->low);
    return is_at_most(a, ag_lower_bound(ag_point_y(b->curve.from))) &&
           is_at_most(a, ag_lower_bound(ag_point_y(b->curve.to)));
}

static bool curves_apart(const struct ag_curve *a, const struct ag_curve *b)
{
    const struct operand first = {a, ag_curve_balls_of(a)}, second = {b, ag_curve_balls_of(b)};
    /* A segment is the cheaper target. */
    return b->arc ? misses(&second, &first) || misses(&first, &second)
                  : misses(&first, &second) || misses(&second, &first);
}

/* A failure decides nothing, and is left for ag_curves_meet() to count. */
bool ag_x_arcs_apart(struct ag_stats *stats, const struct ag_x_arc *lower, const struct ag_x_arc *upper)
{
    const bool apart = ag_is_same_curve(&lower->curve, &upper->curve)
                           ? lower->rightward != upper->rightward
                           : is_below(lower, upper) || curves_apart(&lower->curve, &upper->curve);
    return apart && ag_decided(stats, AG_PREDICATE_MEET, AG_STAGE_FILTER, 1);
}
