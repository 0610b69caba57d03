/* One integer division finds the value in units of its last place, and the remainder says which way to round. */
#include "predicates/rounding.h"

#include <float.h>
#include <math.h>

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
