/* Rationals as the nearest doubles. */
#ifndef AG_ROUNDING_H
#define AG_ROUNDING_H

#include "predicates/exact.h"

/* Ties go to even.  Subnormal numbers are included, and overflow gives infinity. */
double ag_nearest_double(const fmpq_t value);

#endif
