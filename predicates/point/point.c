/* Conversions between rationals and doubles, and the stages of order and orientation behind the inline filters. */
#include "predicates/point/point.h"

#include "predicates/number/int256.h"
#include "predicates/number/long_float.h"
#include "predicates/number/stages.h"
#include "predicates/point/doubles.h"
#include "predicates/point/grid.h"
#include "predicates/point/vec.h"

void ag_exact_point_init(struct ag_exact_point *value)
{
    fmpq_init(value->x);
    fmpq_init(value->y);
}

void ag_exact_point_clear(struct ag_exact_point *value)
{
    fmpq_clear(value->x);
    fmpq_clear(value->y);
}

/* For integers of at most 53 bits, where the fused remainder is exact. */
static double truncated_quotient(double numerator, double denominator)
{
    const double nearest = numerator / denominator;
    return fma(nearest, denominator, -numerator) * numerator > 0 ? nextafter(nearest, 0) : nearest;
}

/* The value rounded towards zero, or NaN out of range. */
static double truncated(const fmpq_t value)
{
    const slong above = (slong)fmpz_bits(fmpq_numref(value)), below = (slong)fmpz_bits(fmpq_denref(value));
    if (above <= DBL_MANT_DIG && below <= DBL_MANT_DIG) {
        const double numerator = (double)fmpz_get_si(fmpq_numref(value));
        return below == 1 ? numerator : truncated_quotient(numerator, (double)fmpz_get_si(fmpq_denref(value)));
    }
    if (above - below > AG_RANGE_BITS + 1 || below - above > AG_RANGE_BITS + 1)
        return NAN;
    if (fmpz_val2(fmpq_denref(value)) + 1 == (ulong)below) {
        slong exponent;
        const double binary =
            fmpz_get_d_2exp(&exponent, fmpq_numref(value)) * ag_power_of_two((int)(above - below + 1));
        return ag_in_range(binary) || above == 0 ? binary : NAN;
    }
    mpq_t view;
    flint_mpq_init_set_readonly(view, value);
    const double result = mpq_get_d(view);
    flint_mpq_clear_readonly(view);
    return ag_in_range(result) ? result : NAN;
}

static bool is_double(const fmpq_t value, double rounded)
{
    const fmpz *numerator = fmpq_numref(value), *denominator = fmpq_denref(value);
    return !isnan(rounded) && fmpz_bits(denominator) == fmpz_val2(denominator) + 1 &&
           fmpz_bits(numerator) <= fmpz_val2(numerator) + DBL_MANT_DIG;
}

struct ag_point ag_point_of(const struct ag_exact_point *value)
{
    const double x = truncated(value->x), y = truncated(value->y);
    return (struct ag_point){x, y, is_double(value->x, x) && is_double(value->y, y) ? NULL : value};
}

static void set_double(fmpq_t value, double exact)
{
    const struct ag_double_parts parts = ag_parts_of_double(exact);
    const int exponent = parts.mantissa == 0 ? 0 : parts.exponent - AG_DOUBLE_BIAS;
    fmpz_set_si(fmpq_numref(value), parts.is_negative ? -(slong)parts.mantissa : (slong)parts.mantissa);
    fmpz_one(fmpq_denref(value));
    if (exponent >= 0)
        fmpq_mul_2exp(value, value, (ulong)exponent);
    else
        fmpq_div_2exp(value, value, (ulong)-exponent);
}

bool ag_needs_no_storage(double x, double y)
{
    return (ag_in_range(x) || ag_parts_of_double(x).mantissa == 0) &&
           (ag_in_range(y) || ag_parts_of_double(y).mantissa == 0);
}

struct ag_point ag_point_of_doubles(struct ag_exact_point *storage, double x, double y)
{
    if (ag_needs_no_storage(x, y))
        return (struct ag_point){x, y, NULL};
    set_double(storage->x, x);
    set_double(storage->y, y);
    return ag_point_of(storage);
}

void ag_point_get(struct ag_exact_point *value, const struct ag_point *point)
{
    if (point->exact) {
        fmpq_set(value->x, point->exact->x);
        fmpq_set(value->y, point->exact->y);
    } else {
        set_double(value->x, point->x);
        set_double(value->y, point->y);
    }
}

int ag_compare_points_noting(enum ag_stage *deepest, const struct ag_point *a, const struct ag_point *b)
{
    const int by_x = (a->x > b->x) - (a->x < b->x);
    if (by_x != 0)
        return by_x;
    if (a->exact == b->exact)
        return (a->y > b->y) - (a->y < b->y);
    ag_note_stage(deepest, AG_STAGE_RATIONAL);
    if (a->exact && b->exact)
        return ag_vec_compare(a->exact, b->exact);
    struct ag_exact_point other;
    ag_exact_point_init(&other);
    ag_point_get(&other, a->exact ? b : a);
    const int order = ag_vec_compare(a->exact ? a->exact : &other, b->exact ? b->exact : &other);
    ag_exact_point_clear(&other);
    return order;
}

int ag_compare_points_slowly(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const int order = ag_compare_points_noting(&stage, a, b);
    return ag_decided(stats, AG_PREDICATE_COMPARE, stage, order);
}

AG_FORMULA int turn_sign(struct ag_reals *pool, const struct ag_point *a, const struct ag_point *b,
                         const struct ag_point *c)
{
    return ag_sign(pool, ag_cross(pool, ag_offset(pool, a, b), ag_offset(pool, a, c)));
}

/* Collinear vertices are the commonest tie of all, so the exact stages are written by hand. */
static int orient_past_filter(enum ag_stage *deepest, const struct ag_point *a, const struct ag_point *b,
                              const struct ag_point *c)
{
    if (!a->exact && !b->exact && !c->exact) {
        if (((a->x == b->x || a->y == c->y) && (a->y == b->y || a->x == c->x)) || ag_same_point(b, c))
            return 0; /* both products have a zero factor, or the same factors */
        ag_note_stage(deepest, AG_STAGE_INTEGER);
        return ag_orient_doubles_exactly((const double[]){a->x, a->y}, (const double[]){b->x, b->y},
                                         (const double[]){c->x, c->y});
    }
    const int by_balls = ag_rounds_to_nearest() ? turn_sign(NULL, a, b, c) : AG_UNSURE;
    if (by_balls != AG_UNSURE)
        return by_balls;
    if (ag_same_point(a, b) || ag_same_point(b, c) || ag_same_point(a, c))
        return 0;
    const struct ag_point *const points[] = {a, b, c};
    ag_note_stage(deepest, AG_STAGE_RATIONAL);
    struct ag_wide_offset wide[2];
    if (ag_wide_offsets(wide, points, 2)) {
        struct ag_int256 sum = {0};
        ag_int256_addmul(&sum, wide[0].x, wide[1].y);
        ag_int256_addmul(&sum, -wide[0].y, wide[1].x);
        return ag_int256_sign(sum);
    }
    struct ag_grid grid;
    ag_grid_init(&grid, points, 2);
    fmpz *cross = grid.offsets[2].x;
    ag_big_cross(cross, &grid.offsets[0], &grid.offsets[1]);
    const int turn = fmpz_sgn(cross);
    ag_grid_clear(&grid);
    return turn;
}

int ag_orient_noting(enum ag_stage *deepest, const struct ag_point *a, const struct ag_point *b,
                     const struct ag_point *c)
{
    const int turn = ag_orient_filter(a, b, c);
    return turn != 0 ? turn : orient_past_filter(deepest, a, b, c);
}

int ag_orient_slowly(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b,
                     const struct ag_point *c)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const int turn = orient_past_filter(&stage, a, b, c);
    return ag_decided(stats, AG_PREDICATE_ORIENT, stage, turn);
}
