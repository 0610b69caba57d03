/* FLINT's integers and rationals.  The one place that knows how FLINT's versions differ. */
#ifndef AG_EXACT_H
#define AG_EXACT_H

#include <gmp.h>
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

/* The sign of a comparison's result, which GMP and FLINT give in any size. */
static inline int ag_sign_of(int value)
{
    return (value > 0) - (value < 0);
}

#endif
