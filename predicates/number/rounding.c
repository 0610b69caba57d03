/* Each value is brought to units of its last place, where integer arithmetic rounds it. */
#include "predicates/number/rounding.h"

#include <float.h>
#include <math.h>

#include "predicates/number/number.h"

#define LEAST_UNIT (DBL_MIN_EXP - DBL_MANT_DIG)

/* Sets top / bottom to |value| / 2^exponent. */
static void scale_down(fmpz_t top, fmpz_t bottom, const fmpq_t value, slong exponent)
{
    fmpz_mul_2exp(top, fmpq_numref(value), (ulong)FLINT_MAX(-exponent, 0));
    fmpz_abs(top, top);
    fmpz_mul_2exp(bottom, fmpq_denref(value), (ulong)FLINT_MAX(exponent, 0));
}

double ag_nearest_double(const fmpq_t value)
{
    if (fmpz_bits(fmpq_numref(value)) <= DBL_MANT_DIG && fmpz_bits(fmpq_denref(value)) <= DBL_MANT_DIG)
        return (double)fmpz_get_si(fmpq_numref(value)) / (double)fmpz_get_si(fmpq_denref(value));
    fmpz_t top, bottom, units;
    fmpz_init(top);
    fmpz_init(bottom);
    fmpz_init(units);
    slong exponent = (slong)fmpz_bits(fmpq_numref(value)) - (slong)fmpz_bits(fmpq_denref(value));
    scale_down(top, bottom, value, exponent);
    if (fmpz_cmp(top, bottom) >= 0)
        exponent++; /* now 2^(exponent - 1) <= |value| < 2^exponent */
    const slong unit = FLINT_MAX(exponent - DBL_MANT_DIG, LEAST_UNIT);
    scale_down(top, bottom, value, unit);
    fmpz_fdiv_qr(units, top, top, bottom);
    fmpz_mul_2exp(top, top, 1);
    const int past_half = fmpz_cmp(top, bottom);
    if (past_half > 0 || (past_half == 0 && fmpz_is_odd(units)))
        fmpz_add_ui(units, units, 1);
    const double size = ldexp(fmpz_get_d(units), (int)FLINT_MIN(unit, DBL_MAX_EXP));
    fmpz_clear(top);
    fmpz_clear(bottom);
    fmpz_clear(units);
    return fmpq_sgn(value) < 0 ? -size : size;
}

/* Sets top / bottom to value * 10^shift, in no lowest terms. */
static void shift_apart(fmpz_t top, fmpz_t bottom, const fmpq_t value, int64_t shift)
{
    const ulong size = (ulong)(shift < 0 ? -shift : shift);
    fmpz_set_si(top, size <= AG_SHORT_DIGITS ? ag_powers_of_ten[size] : 10);
    if (size > AG_SHORT_DIGITS)
        fmpz_pow_ui(top, top, size);
    fmpz_one(bottom);
    if (shift < 0)
        fmpz_swap(top, bottom);
    fmpz_mul(top, top, fmpq_numref(value));
    fmpz_mul(bottom, bottom, fmpq_denref(value));
}

int64_t ag_decimal_exponent(const fmpq_t value)
{
    /* Either count of digits may be one too high, so this starts no lower than the answer. */
    int64_t exponent =
        (int64_t)fmpz_sizeinbase(fmpq_numref(value), 10) - (int64_t)fmpz_sizeinbase(fmpq_denref(value), 10) + 1;
    fmpz_t top, bottom;
    fmpz_init(top);
    fmpz_init(bottom);
    for (shift_apart(top, bottom, value, -exponent); fmpz_cmp(top, bottom) < 0; exponent--)
        fmpz_mul_ui(top, top, 10);
    fmpz_clear(top);
    fmpz_clear(bottom);
    return exponent;
}

void ag_nearest_integer(fmpz_t nearest, const fmpq_t value)
{
    fmpz_t rest;
    fmpz_init(rest);
    fmpz_fdiv_qr(nearest, rest, fmpq_numref(value), fmpq_denref(value));
    fmpz_mul_2exp(rest, rest, 1);
    const int side = fmpz_cmp(rest, fmpq_denref(value));
    if (side > 0 || (side == 0 && fmpz_is_odd(nearest)))
        fmpz_add_ui(nearest, nearest, 1);
    fmpz_clear(rest);
}

void ag_round_to_step(fmpq_t value, const fmpq_t step)
{
    fmpq_t scaled;
    fmpq_init(scaled);
    const int64_t decimals = -ag_decimal_exponent(step);
    fmpq_set(scaled, value);
    ag_shift_decimals(scaled, decimals);
    ag_nearest_integer(fmpq_numref(value), scaled);
    fmpz_one(fmpq_denref(value));
    ag_shift_decimals(value, -decimals);
    fmpq_clear(scaled);
}

/* The square need not be in lowest terms. */
void ag_rounded_root(fmpq_t root, const fmpq_t square, int digits, enum ag_rounding rounding)
{
    if (fmpq_is_zero(square)) {
        fmpq_zero(root);
        return;
    }
    const int64_t exponent = ag_decimal_exponent(square);
    const int64_t shift = digits - 1 - (exponent - (exponent % 2 != 0)) / 2;
    fmpz_t top, bottom, whole;
    fmpz_init(top);
    fmpz_init(bottom);
    fmpz_init(whole);
    shift_apart(top, bottom, square, 2 * shift);
    fmpz_fdiv_qr(whole, top, top, bottom);
    fmpz_sqrtrem(fmpq_numref(root), bottom, whole);
    if (rounding == AG_ROUND_UP && !(fmpz_is_zero(top) && fmpz_is_zero(bottom)))
        fmpz_add_ui(fmpq_numref(root), fmpq_numref(root), 1);
    fmpz_one(fmpq_denref(root));
    ag_shift_decimals(root, -shift);
    fmpz_clear(top);
    fmpz_clear(bottom);
    fmpz_clear(whole);
}

void ag_round_to_decimal(fmpq_t value, int64_t exponent)
{
    ag_shift_decimals(value, -exponent);
    fmpz *top = fmpq_numref(value), *bottom = fmpq_denref(value);
    fmpz_mul_2exp(top, top, 1);
    fmpz_add(top, top, bottom);
    fmpz_mul_2exp(bottom, bottom, 1);
    fmpz_fdiv_q(top, top, bottom);
    fmpz_one(bottom);
    ag_shift_decimals(value, exponent);
}
