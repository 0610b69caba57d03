/* Doubles reach the grid by a power of two, and other rationals by the least common multiple of their denominators. */
#include "predicates/point/grid.h"

#include <limits.h>
#include <string.h>

#include "predicates/number/int256.h"

#include <flint/ulong_extras.h>

enum { SMALL_BITS = 61, WIDE_BITS = 124 };

/* Some values are all multiples of 2^low, and below 2^high in size. */
struct bit_span {
    int low, high;
};

static void widen_span(struct bit_span *span, double value)
{
    if (value == 0)
        return;
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int exponent = (int)(bits >> 52 & 0x7ff) - 1023;
    const int low = exponent - 52 + __builtin_ctzll(bits | UINT64_C(1) << 52);
    if (low < span->low)
        span->low = low;
    if (exponent >= span->high)
        span->high = exponent + 1;
}

static bool find_shift(int *shift, const struct ag_point *const *points, size_t count)
{
    struct bit_span span = {INT_MAX, INT_MIN};
    for (size_t i = 0; i <= count; i++) {
        widen_span(&span, points[i]->x);
        widen_span(&span, points[i]->y);
    }
    *shift = -span.low;
    return span.high - span.low <= SMALL_BITS;
}

bool ag_small_offsets(struct ag_small_offset *offsets, int *shift, const struct ag_point *const *points, size_t count)
{
    bool integers = true;
    for (size_t i = 0; i <= count; i++) {
        if (points[i]->exact)
            return false;
        integers = integers && ag_point_is_integer_below(points[i], ag_power_of_two(SMALL_BITS));
    }
    *shift = 0;
    if (!integers && !find_shift(shift, points, count))
        return false;
    const double scale = ag_power_of_two(*shift);
    const int64_t x = (int64_t)(points[0]->x * scale), y = (int64_t)(points[0]->y * scale);
    for (size_t i = 0; i < count; i++) {
        offsets[i].x = (int64_t)(points[i + 1]->x * scale) - x;
        offsets[i].y = (int64_t)(points[i + 1]->y * scale) - y;
    }
    return true;
}

struct wide_fraction {
    ag_int128 numerator;
    uint64_t denominator;
};

static bool wide_of_double(struct wide_fraction *wide, double value)
{
    struct bit_span span = {0, 0};
    widen_span(&span, value);
    if (-span.low >= 64 || span.high - span.low > WIDE_BITS)
        return false;
    *wide = (struct wide_fraction){(ag_int128)(value * ag_power_of_two(-span.low)), UINT64_C(1) << -span.low};
    return true;
}

static bool wide_of_rational(struct wide_fraction *wide, const fmpq_t value)
{
    if (fmpz_bits(fmpq_numref(value)) > WIDE_BITS || !fmpz_abs_fits_ui(fmpq_denref(value)))
        return false;
    ulong high, low;
    fmpz_get_signed_uiui(&high, &low, fmpq_numref(value));
    *wide = (struct wide_fraction){(ag_int128)((ag_uint128)high << 64 | low), fmpz_get_ui(fmpq_denref(value))};
    return true;
}

/* Makes the scale a multiple of the denominator.  False if that is too large. */
static bool admit(uint64_t *scale, uint64_t denominator)
{
    if ((denominator & (denominator - 1)) == 0 && (*scale & (*scale - 1)) == 0) {
        *scale = denominator > *scale ? denominator : *scale;
        return true;
    }
    return !__builtin_mul_overflow(*scale, denominator / n_gcd(*scale, denominator), scale);
}

static ag_int128 wide_scaled(struct wide_fraction wide, uint64_t scale)
{
    return wide.numerator * (wide.denominator > 1 ? scale / wide.denominator : scale);
}

bool ag_wide_offsets(struct ag_wide_offset *offsets, const struct ag_point *const *points, size_t count)
{
    struct wide_fraction x[AG_GRID_OFFSETS + 1], y[AG_GRID_OFFSETS + 1];
    uint64_t scale = 1;
    double size = 0;
    for (size_t i = 0; i <= count; i++) {
        size += fabs(points[i]->x) + fabs(points[i]->y);
        const struct ag_exact_point *exact = points[i]->exact;
        const bool fits = exact ? wide_of_rational(&x[i], exact->x) && wide_of_rational(&y[i], exact->y)
                                : wide_of_double(&x[i], points[i]->x) && wide_of_double(&y[i], points[i]->y);
        if (!fits || !admit(&scale, x[i].denominator) || !admit(&scale, y[i].denominator))
            return false;
    }
    /* The two bits to spare are for the differences, and for the rounding of this test. */
    if (!(size * (double)scale < ag_power_of_two(WIDE_BITS)))
        return false;
    const struct ag_wide_offset origin = {wide_scaled(x[0], scale), wide_scaled(y[0], scale)};
    for (size_t i = 1; i <= count; i++)
        offsets[i - 1] =
            (struct ag_wide_offset){wide_scaled(x[i], scale) - origin.x, wide_scaled(y[i], scale) - origin.y};
    return true;
}

static bool fill_from_doubles(struct ag_grid *grid, const struct ag_point *const *points, size_t count)
{
    struct ag_small_offset small[AG_GRID_OFFSETS];
    int shift;
    if (!ag_small_offsets(small, &shift, points, count) || shift < 0)
        return false;
    fmpz_mul_2exp(grid->scale, grid->scale, (ulong)shift);
    for (size_t i = 0; i < count; i++) {
        fmpz_set_si(grid->offsets[i].x, small[i].x);
        fmpz_set_si(grid->offsets[i].y, small[i].y);
    }
    return true;
}

static void scale_up(fmpz_t scaled, const fmpq_t value, const fmpz_t scale)
{
    fmpz_divexact(scaled, scale, fmpq_denref(value));
    fmpz_mul(scaled, scaled, fmpq_numref(value));
}

static void fill_from_rationals(struct ag_grid *grid, const struct ag_point *const *points, size_t count)
{
    struct ag_exact_point values[AG_GRID_OFFSETS + 1];
    for (size_t i = 0; i <= count; i++) {
        ag_exact_point_init(&values[i]);
        ag_point_get(&values[i], points[i]);
        fmpz_lcm(grid->scale, grid->scale, fmpq_denref(values[i].x));
        fmpz_lcm(grid->scale, grid->scale, fmpq_denref(values[i].y));
    }
    struct ag_big_offset origin;
    ag_big_offset_init(&origin);
    scale_up(origin.x, values[0].x, grid->scale);
    scale_up(origin.y, values[0].y, grid->scale);
    for (size_t i = 0; i < count; i++) {
        struct ag_big_offset *offset = &grid->offsets[i];
        scale_up(offset->x, values[i + 1].x, grid->scale);
        scale_up(offset->y, values[i + 1].y, grid->scale);
        fmpz_sub(offset->x, offset->x, origin.x);
        fmpz_sub(offset->y, offset->y, origin.y);
    }
    ag_big_offset_clear(&origin);
    for (size_t i = 0; i <= count; i++)
        ag_exact_point_clear(&values[i]);
}

void ag_grid_init(struct ag_grid *grid, const struct ag_point *const *points, size_t count)
{
    for (size_t i = 0; i < AG_GRID_OFFSETS; i++)
        ag_big_offset_init(&grid->offsets[i]);
    fmpz_init_set_ui(grid->scale, 1);
    if (!fill_from_doubles(grid, points, count))
        fill_from_rationals(grid, points, count);
}

void ag_grid_clear(struct ag_grid *grid)
{
    for (size_t i = 0; i < AG_GRID_OFFSETS; i++)
        ag_big_offset_clear(&grid->offsets[i]);
    fmpz_clear(grid->scale);
}

void ag_big_offset_init(struct ag_big_offset *offset)
{
    fmpz_init(offset->x);
    fmpz_init(offset->y);
}

void ag_big_offset_clear(struct ag_big_offset *offset)
{
    fmpz_clear(offset->x);
    fmpz_clear(offset->y);
}
