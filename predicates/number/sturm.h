/* Sturm chains count the real roots of a polynomial by the signs that others take at them, and find single roots. */
#ifndef AG_NUMBER_STURM_H
#define AG_NUMBER_STURM_H

#include "predicates/number/enclosure.h"

#include <flint/fmpz_poly.h>
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/arb_fmpz_poly.h>
#else
#include <acb.h>
#include <arb_fmpz_poly.h>
#endif

/* The number of positive roots of f at which both g and h are positive.  f is squarefree, and not zero at 0. */
int ag_count_positive_roots(const fmpz_poly_t f, const fmpz_poly_t g, const fmpz_poly_t h);

/* Encloses the positive root of f that has `rank` others below it, to `precision` bits.  False if there is no such
   root.  f is squarefree, of degree 1 to 4, and not zero at 0. */
bool ag_positive_root(arb_t root, const fmpz_poly_t f, int rank, slong precision);

#endif
