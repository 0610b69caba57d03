/* The end tangents meet in the control point C.  With M the middle of the chord from A to B, write each point as

       M + x (B - M) + b (C - M).

   The conic of weight W is f = b^2 - W^2 ((1 - b)^2 - x^2) = 0, and its arc is a graph b = g(x) in [0, 1) over x from
   -1 to 1.  At any point over that range, f = (b - g) (s + W^2 (2 - s)) with s = b + g.  If b is between -1/4 and 1,
   the second factor is at least m = min(2, (9 W^2 - 1) / 4).  So a piece that stays in that box, and runs through every
   x, is within max |f| |C - M| / m of the arc, and the arc of it.

   Along the piece, f times the squared weight is a polynomial, and |f| is at most the largest ratio of its Bernstein
   coefficients to those of the squared weight.  That is taken for each quarter of the piece, in balls of doubles. */
#include "algo/drawing/conic_fit.h"

#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"

enum { HALVINGS = 2, WEIGHT_SPARE_BITS = 5 };

/* The weight, and x and b times the weight, at each control point. */
struct shadow {
    struct ag_ball w[AG_MAX_DEGREE + 1], x[AG_MAX_DEGREE + 1], b[AG_MAX_DEGREE + 1];
    unsigned degree;
};

/* Exact numbers to work in. */
struct bench {
    struct ag_exact_point chord, p, q;
    fmpq_t r, s, t;
};

static void bench_init(struct bench *bench, const struct ag_bezier_piece *piece)
{
    ag_exact_point_init(&bench->chord);
    ag_exact_point_init(&bench->p);
    ag_exact_point_init(&bench->q);
    fmpq_init(bench->r);
    fmpq_init(bench->s);
    fmpq_init(bench->t);
    ag_vec_sub(&bench->chord, &piece->points[piece->degree], &piece->points[0]);
}

static void bench_clear(struct bench *bench)
{
    ag_exact_point_clear(&bench->chord);
    ag_exact_point_clear(&bench->p);
    ag_exact_point_clear(&bench->q);
    fmpq_clear(bench->r);
    fmpq_clear(bench->s);
    fmpq_clear(bench->t);
}

/* From one end to the nearest control point that differs from it; zero if none does. */
static void inward_tangent(struct ag_exact_point *tangent, const struct ag_bezier_piece *piece, bool is_at_start)
{
    const unsigned last = piece->degree;
    for (unsigned i = 1; i <= last; i++) {
        ag_vec_sub(tangent, &piece->points[is_at_start ? i : last - i], &piece->points[is_at_start ? 0 : last]);
        if (!fmpq_is_zero(tangent->x) || !fmpq_is_zero(tangent->y))
            return;
    }
}

bool ag_bezier_is_straight(const struct ag_bezier_piece *piece)
{
    struct bench bench;
    bench_init(&bench, piece);
    inward_tangent(&bench.p, piece, true);
    for (unsigned i = 2; i <= piece->degree && fmpq_is_zero(bench.r); i++) {
        ag_vec_sub(&bench.q, &piece->points[i], &piece->points[0]);
        ag_vec_cross(bench.r, &bench.p, &bench.q);
    }
    const bool is_straight = fmpq_is_zero(bench.r);
    bench_clear(&bench);
    return is_straight;
}

/* The points near a segment are a convex set, so the control points vouch for the piece; and the piece, running from
   end to end, passes every point of the chord at a right angle to it. */
bool ag_bezier_is_flat(const struct ag_bezier_piece *piece, const fmpq_t distance)
{
    struct bench bench;
    bench_init(&bench, piece);
    ag_vec_dot(bench.s, &bench.chord, &bench.chord);
    fmpq_mul(bench.t, distance, distance);
    bool is_flat = true;
    for (unsigned i = 1; is_flat && i < piece->degree; i++) {
        ag_vec_sub(&bench.p, &piece->points[i], &piece->points[0]);
        ag_vec_dot(bench.r, &bench.p, &bench.chord);
        if (fmpq_cmp(bench.r, bench.s) >= 0) {
            ag_vec_sub(&bench.p, &bench.p, &bench.chord);
        } else if (fmpq_sgn(bench.r) > 0) {
            fmpq_div(bench.r, bench.r, bench.s);
            fmpq_submul(bench.p.x, bench.r, bench.chord.x);
            fmpq_submul(bench.p.y, bench.r, bench.chord.y);
        }
        ag_vec_dot(bench.r, &bench.p, &bench.p);
        is_flat = fmpq_cmp(bench.r, bench.t) <= 0;
    }
    bench_clear(&bench);
    return is_flat;
}

/* False unless the tangents meet ahead of both ends. */
static bool meet_tangents(struct ag_exact_point *control, struct bench *bench, const struct ag_bezier_piece *piece)
{
    inward_tangent(&bench->p, piece, true);
    inward_tangent(&bench->q, piece, false);
    ag_vec_cross(bench->r, &bench->p, &bench->q);
    ag_vec_cross(bench->s, &bench->chord, &bench->q);
    ag_vec_cross(bench->t, &bench->chord, &bench->p);
    const int sign = fmpq_sgn(bench->r);
    if (sign == 0 || fmpq_sgn(bench->s) != sign || fmpq_sgn(bench->t) != sign)
        return false;
    fmpq_div(bench->s, bench->s, bench->r);
    ag_vec_set(control, &piece->points[0]);
    ag_vec_addmul(control, &bench->p, bench->s);
    return true;
}

static struct ag_ball ball_of(const fmpq_t value)
{
    struct ag_ball ball = ag_ball_rounded(ag_nearest_double(value));
    ball.rad += AG_BALL_FLOOR;
    return ball;
}

static struct ag_ball ball_of_ratio(fmpq_t numerator, const fmpq_t denominator)
{
    fmpq_div(numerator, numerator, denominator);
    return ball_of(numerator);
}

/* Leaves C - M in bench->q. */
static void cast_shadow(struct shadow *shadow, struct bench *bench, const struct ag_bezier_piece *piece,
                        const struct ag_exact_point *control)
{
    fmpq_div_2exp(bench->chord.x, bench->chord.x, 1);
    fmpq_div_2exp(bench->chord.y, bench->chord.y, 1);
    ag_vec_sub(&bench->q, control, &piece->points[0]);
    ag_vec_sub(&bench->q, &bench->q, &bench->chord);
    ag_vec_cross(bench->s, &bench->chord, &bench->q);
    shadow->degree = piece->degree;
    for (unsigned i = 0; i <= piece->degree; i++) {
        ag_vec_sub(&bench->p, &piece->points[i], &piece->points[0]);
        ag_vec_sub(&bench->p, &bench->p, &bench->chord);
        fmpq_set(bench->r, &piece->weights[i]);
        shadow->w[i] = ball_of_ratio(bench->r, &piece->weights[0]);
        ag_vec_cross(bench->r, &bench->p, &bench->q);
        shadow->x[i] = ag_ball_mul(shadow->w[i], ball_of_ratio(bench->r, bench->s));
        ag_vec_cross(bench->r, &bench->chord, &bench->p);
        shadow->b[i] = ag_ball_mul(shadow->w[i], ball_of_ratio(bench->r, bench->s));
    }
}

/* Keeps the first or the second half. */
static void halve_values(struct ag_ball *values, unsigned degree, bool keeps_first)
{
    for (unsigned round = 1; round <= degree; round++)
        for (unsigned step = 0; step + round <= degree; step++) {
            const unsigned i = keeps_first ? degree - step : step;
            values[i] = ag_ball_mul(ag_ball_add(values[i], values[keeps_first ? i - 1 : i + 1]), ag_ball_exact(0.5));
        }
}

static void halve_shadow(struct shadow *shadow, bool keeps_first)
{
    halve_values(shadow->w, shadow->degree, keeps_first);
    halve_values(shadow->x, shadow->degree, keeps_first);
    halve_values(shadow->b, shadow->degree, keeps_first);
}

/* The weight of the conic through the piece's middle, or NaN.  Any weight would be sound. */
static double guess_weight(struct shadow shadow)
{
    halve_shadow(&shadow, false);
    const double b = shadow.b[0].mid;
    const double rest = shadow.w[0].mid - b;
    return b / sqrt(rest * rest - shadow.x[0].mid * shadow.x[0].mid);
}

static bool is_below(struct ag_ball a, struct ag_ball b)
{
    return ag_ball_sign(ag_ball_sub(b, a)) > 0;
}

static bool is_smaller(struct ag_ball a, struct ag_ball b)
{
    return is_below(a, b) && is_below(ag_ball_neg(b), a);
}

/* Of the control points from `first` to `last`. */
static bool stays_in_box(const struct shadow *shadow, unsigned first, unsigned last)
{
    for (unsigned i = first; i <= last; i++)
        if (!is_smaller(shadow->x[i], shadow->w[i]) || !is_below(shadow->b[i], shadow->w[i]) ||
            !is_below(ag_ball_mul(shadow->w[i], ag_ball_exact(-0.25)), shadow->b[i]))
            return false;
    return true;
}

static bool stays_near_conic(const struct shadow *shadow, struct ag_ball weight_squared, struct ag_ball allowed)
{
    const unsigned degree = shadow->degree;
    double binomials[AG_MAX_DEGREE + 1] = {1};
    for (unsigned i = 1; i <= degree; i++)
        binomials[i] = binomials[i - 1] * (degree - i + 1) / i;
    for (unsigned k = 0; k <= 2 * degree; k++) {
        struct ag_ball f = ag_ball_exact(0);
        struct ag_ball scale = ag_ball_exact(0);
        for (unsigned i = k > degree ? k - degree : 0; i <= k && i <= degree; i++) {
            const unsigned j = k - i;
            const struct ag_ball ways = ag_ball_exact(binomials[i] * binomials[j]);
            const struct ag_ball rest = ag_ball_det(ag_ball_sub(shadow->w[i], shadow->b[i]), shadow->x[i], shadow->x[j],
                                                    ag_ball_sub(shadow->w[j], shadow->b[j]));
            f = ag_ball_add(f, ag_ball_mul(ways, ag_ball_det(shadow->b[i], weight_squared, rest, shadow->b[j])));
            scale = ag_ball_add(scale, ag_ball_mul(ways, ag_ball_mul(shadow->w[i], shadow->w[j])));
        }
        if (!is_smaller(f, ag_ball_mul(allowed, scale)))
            return false;
    }
    return true;
}

/* How many control points lie on one end.  They are on the box's border, where no ball can vouch for them, and halving
   leaves them on that end. */
static unsigned count_on_end(const struct ag_bezier_piece *piece, bool is_at_start)
{
    const struct ag_exact_point *end = &piece->points[is_at_start ? 0 : piece->degree];
    unsigned count = 1;
    for (; count < piece->degree; count++) {
        const struct ag_exact_point *next = is_at_start ? end + count : end - count;
        if (!ag_vec_equal(next, end))
            break;
    }
    return count;
}

/* `room` is at most the tolerance over |C - M|. */
static bool is_close(const struct ag_bezier_piece *piece, const struct shadow *whole, struct ag_ball weight_squared,
                     struct ag_ball room)
{
    const struct ag_ball two = ag_ball_exact(2);
    const struct ag_ball factor = ag_ball_sub(ag_ball_mul(weight_squared, ag_ball_exact(2.25)), ag_ball_exact(0.25));
    const unsigned last = (1U << HALVINGS) - 1;
    for (unsigned index = 0; index <= last; index++) {
        struct shadow part = *whole;
        for (unsigned bit = HALVINGS; bit-- > 0;)
            halve_shadow(&part, (index >> bit & 1) == 0);
        if (!stays_in_box(&part, index == 0 ? count_on_end(piece, true) : 0,
                          part.degree - (index == last ? count_on_end(piece, false) : 0)) ||
            !stays_near_conic(&part, weight_squared, ag_ball_mul(room, factor)) ||
            (!is_below(factor, two) && !stays_near_conic(&part, weight_squared, ag_ball_mul(room, two))))
            return false;
    }
    return true;
}

/* The piece's shadow is cast, and bench->q is C - M. */
static bool fit_weight(fmpq_t weight_squared, struct bench *bench, const struct ag_bezier_piece *piece,
                       const struct shadow *shadow, const fmpq_t tolerance)
{
    const double weight = guess_weight(*shadow);
    if (!(weight > 0.375 && weight < 8))
        return false;
    ag_vec_dot(bench->r, &bench->q, &bench->q);
    fmpq_mul(bench->s, tolerance, tolerance);
    if (fmpq_cmp(bench->s, bench->r) > 0)
        fmpq_set(bench->s, bench->r);
    const struct ag_ball room = ag_ball_sqrt(ball_of_ratio(bench->s, bench->r));
    if (!(room.mid > 0x1p-50))
        return false;

    /* A short decimal, so that the conic can be written by its weight. */
    fmpq_set_si(weight_squared, (slong)ldexp(weight, 56), UWORD(1) << 56);
    fmpq_set_si(bench->t, (slong)ldexp(room.mid, 56), UWORD(1) << (56 + WEIGHT_SPARE_BITS));
    ag_round_to_step(weight_squared, bench->t);
    fmpq_mul(weight_squared, weight_squared, weight_squared);
    return is_close(piece, shadow, ball_of(weight_squared), room);
}

bool ag_fit_conic(struct ag_exact_point *control, fmpq_t weight_squared, const struct ag_bezier_piece *piece,
                  const fmpq_t tolerance)
{
    struct bench bench;
    bench_init(&bench, piece);
    bool fits = meet_tangents(control, &bench, piece);
    if (fits) {
        struct shadow shadow;
        cast_shadow(&shadow, &bench, piece, control);
        fits = fit_weight(weight_squared, &bench, piece, &shadow, tolerance);
    }
    bench_clear(&bench);
    return fits;
}
