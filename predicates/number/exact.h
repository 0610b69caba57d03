/* Exact numbers: machine integers of 128 bits, and FLINT's integers and rationals. */
#ifndef AG_NUMBER_EXACT_H
#define AG_NUMBER_EXACT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h> /* gmp.h declares its functions on streams only after it */

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#if !defined(__SIZEOF_INT128__) || FLINT_BITS != 64
#error "arcguard needs a 64-bit target with 128-bit integers"
#endif

__extension__ typedef __int128 ag_int128;

static inline int ag_int128_sign(ag_int128 value)
{
    return (value > 0) - (value < 0);
}

/* True for a value below 2^62 in size, which FLINT keeps in the word itself. */
static inline bool ag_fmpz_is_small(const fmpz_t value)
{
    return !COEFF_IS_MPZ(*value);
}

static inline void ag_fmpz_set_int128(fmpz_t result, ag_int128 value)
{
    fmpz_set_signed_uiui(result, (ulong)(value >> 64), (ulong)value);
}

/* False, with `root` unchanged, unless the square root is rational.  `root` may be `square`. */
static inline bool ag_rational_root(fmpq_t root, const fmpq_t square)
{
    if (!fmpz_is_square(fmpq_numref(square)) || !fmpz_is_square(fmpq_denref(square)))
        return false;
    fmpz_sqrt(fmpq_numref(root), fmpq_numref(square));
    fmpz_sqrt(fmpq_denref(root), fmpq_denref(square));
    return true;
}

/* The sign of a comparison's result, which GMP and FLINT give in any size. */
static inline int ag_sign_of(int value)
{
    return (value > 0) - (value < 0);
}

#endif
