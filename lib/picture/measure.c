/* Every difference that may cancel is taken exactly, unless doubles are known to do; only then is it rounded.

   For the arc of predicates/conic/arc.h, with r = sqrt(beta), the weight is w = z / 2r and the sagitta is
   (u - z d / 2) / (2r + z).  The divisor cancels as an ellipse closes; it equals (4 beta - z^2) / (2r - z). */
#include "lib/picture/measure.h"

#include <limits.h>

#include "lib/picture/conic.h"

enum { PRECISION = 64, EXPONENT_LIMIT = 4000 };

/* Above this weight, cancellation costs doubles at most seven bits. */
static const double LEAST_ROUNDED_WEIGHT = -0.99;
/* From this weight on, a hyperbola is its two tangents to any eye. */
static const double MOST_WEIGHT = 1e12;

bool ag_measure_may_round(const struct ag_gallery *walls)
{
    const struct ag_point *first = &walls->points[0];
    double size = 0;
    for (uint32_t i = 0; i < walls->point_count; i++) {
        const double distance = fabs(walls->points[i].x - first->x) + fabs(walls->points[i].y - first->y);
        if (isnan(distance))
            return false;
        size = fmax(size, distance);
    }
    return size > 0x1p-20 * (fabs(first->x) + fabs(first->y));
}

long ag_step_magnitude(struct ag_scaled_step step)
{
    const double size = fmax(fabs(step.xy.x), fabs(step.xy.y));
    return size > 0 ? step.exponent + ilogb(size) : LONG_MIN;
}

struct ag_xy ag_step_in_units(struct ag_scaled_step step, long exponent)
{
    const int shift = (int)FLINT_MAX(-EXPONENT_LIMIT, FLINT_MIN(step.exponent - exponent, EXPONENT_LIMIT));
    return (struct ag_xy){ldexp(step.xy.x, shift), ldexp(step.xy.y, shift)};
}

static bool doubles_will_do(const struct ag_point *from, const struct ag_point *to, bool rounded)
{
    return rounded || (!from->exact && !to->exact);
}

static void subtract_exactly(struct ag_exact_point *difference, const struct ag_point *from, const struct ag_point *to)
{
    struct ag_exact_point start;
    ag_exact_point_init(&start);
    ag_point_get(&start, from);
    ag_point_get(difference, to);
    fmpq_sub(difference->x, difference->x, start.x);
    fmpq_sub(difference->y, difference->y, start.y);
    ag_exact_point_clear(&start);
}

/* `vector` over `divisor`, or over 1 if that is NULL. */
static struct ag_scaled_step round_quotient(const struct ag_exact_point *vector, mpfr_srcptr divisor)
{
    MPFR_DECL_INIT(value, PRECISION);
    const fmpq *coordinates[2] = {vector->x, vector->y};
    double mantissas[2];
    long exponents[2] = {0, 0};
    for (int axis = 0; axis < 2; axis++) {
        fmpq_get_mpfr(value, coordinates[axis], MPFR_RNDN);
        if (divisor)
            mpfr_div(value, value, divisor, MPFR_RNDN);
        mantissas[axis] = mpfr_get_d_2exp(&exponents[axis], value, MPFR_RNDN);
    }
    const struct ag_scaled_step x = {{mantissas[0], 0}, exponents[0]}, y = {{0, mantissas[1]}, exponents[1]};
    const long exponent = ag_step_magnitude(x) > ag_step_magnitude(y) ? x.exponent : y.exponent;
    return (struct ag_scaled_step){{ag_step_in_units(x, exponent).x, ag_step_in_units(y, exponent).y}, exponent};
}

struct ag_scaled_step ag_measure_step(const struct ag_point *from, const struct ag_point *to, bool rounded)
{
    if (doubles_will_do(from, to, rounded))
        return (struct ag_scaled_step){{to->x - from->x, to->y - from->y}, 0};
    struct ag_exact_point difference;
    ag_exact_point_init(&difference);
    subtract_exactly(&difference, from, to);
    const struct ag_scaled_step step = round_quotient(&difference, NULL);
    ag_exact_point_clear(&difference);
    return step;
}

/* Sets `sum` to 2r + z, given 2r. */
static void add_without_cancelling(mpfr_t sum, const mpfr_t twice_root, const struct ag_arc *arc)
{
    fmpz_get_mpfr(sum, arc->exact_z, MPFR_RNDN);
    mpfr_abs(sum, sum, MPFR_RNDN);
    mpfr_add(sum, twice_root, sum, MPFR_RNDN);
    if (fmpz_sgn(arc->exact_z) >= 0)
        return;
    MPFR_DECL_INIT(numerator, PRECISION);
    fmpz_t product;
    fmpz_init(product);
    fmpz_mul_2exp(product, arc->exact_beta, 2);
    fmpz_submul(product, arc->exact_z, arc->exact_z);
    fmpz_get_mpfr(numerator, product, MPFR_RNDN);
    fmpz_clear(product);
    mpfr_div(sum, numerator, sum, MPFR_RNDN);
}

/* Turns a coordinate of d into that of u - z d / 2. */
static void lift_chord(fmpq_t coordinate, const fmpz_t u, const fmpz_t z)
{
    fmpq_mul_fmpz(coordinate, coordinate, z);
    fmpq_div_2exp(coordinate, coordinate, 1);
    fmpq_neg(coordinate, coordinate);
    fmpq_add_fmpz(coordinate, coordinate, u);
}

static struct ag_arc_measures measure_arc_exactly(const struct ag_curve *curve)
{
    const struct ag_arc *arc = curve->arc;
    MPFR_DECL_INIT(twice_root, PRECISION);
    MPFR_DECL_INIT(sum, PRECISION);
    MPFR_DECL_INIT(ratio, PRECISION);
    fmpz_get_mpfr(twice_root, arc->exact_beta, MPFR_RNDN);
    mpfr_sqrt(twice_root, twice_root, MPFR_RNDN);
    mpfr_mul_2ui(twice_root, twice_root, 1, MPFR_RNDN);
    add_without_cancelling(sum, twice_root, arc);
    mpfr_div(ratio, sum, twice_root, MPFR_RNDN);

    struct ag_arc_measures measures = {.weight = fmin(mpfr_get_d(ratio, MPFR_RNDN) - 1, MOST_WEIGHT)};
    struct ag_exact_point vector;
    ag_exact_point_init(&vector);
    subtract_exactly(&vector, curve->from, curve->to);
    mpfr_mul_2ui(ratio, ratio, 3, MPFR_RNDN);
    mpfr_sqrt(ratio, ratio, MPFR_RNDN);
    measures.stretch = round_quotient(&vector, ratio);
    lift_chord(vector.x, arc->exact_ux, arc->exact_z);
    lift_chord(vector.y, arc->exact_uy, arc->exact_z);
    measures.sagitta = round_quotient(&vector, sum);
    ag_exact_point_clear(&vector);
    return measures;
}

struct ag_arc_measures ag_measure_arc(const struct ag_curve *curve, bool rounded)
{
    const struct ag_arc *arc = curve->arc;
    const double twice_root = 2 * sqrt(arc->beta), weight = arc->z / twice_root;
    if (!doubles_will_do(curve->from, curve->to, rounded) || isnan(arc->ux + arc->uy + weight) ||
        weight < LEAST_ROUNDED_WEIGHT || weight > MOST_WEIGHT)
        return measure_arc_exactly(curve);
    const struct ag_xy chord = ag_measure_step(curve->from, curve->to, rounded).xy;
    const struct ag_xy lifted = ag_xy_add((struct ag_xy){arc->ux, arc->uy}, -arc->z / 2, chord);
    return (struct ag_arc_measures){.sagitta = {ag_xy_times(1 / (twice_root + arc->z), lifted), 0},
                                    .stretch = {ag_xy_times(1 / sqrt(8 * (1 + weight)), chord), 0},
                                    .weight = weight};
}
