/* Counts the real roots of a polynomial by the signs that others take at them, without finding any. */
#ifndef AG_STURM_H
#define AG_STURM_H

#include "predicates/exact.h"

#include <flint/fmpz_poly.h>

/* The number of positive roots of f at which both g and h are positive.  f is squarefree, and not zero at 0. */
int ag_count_positive_roots(const fmpz_poly_t f, const fmpz_poly_t g, const fmpz_poly_t h);

#endif
