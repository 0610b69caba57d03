/* Rationals rounded to doubles and to decimals. */
#ifndef AG_NUMBER_ROUNDING_H
#define AG_NUMBER_ROUNDING_H

#include "predicates/number/exact.h"

/* Ties go to even.  Subnormal numbers are included, and overflow gives infinity. */
double ag_nearest_double(const fmpq_t value);

/* The exponent of the greatest power of ten that is at most the value, which is positive. */
int64_t ag_decimal_exponent(const fmpq_t value);

/* Rounds to the nearest multiple of 10^exponent.  Ties go up. */
void ag_round_to_decimal(fmpq_t value, int64_t exponent);

/* Ties go to even, here and in the next. */
void ag_nearest_integer(fmpz_t nearest, const fmpq_t value);
/* To the nearest multiple of the largest power of ten that is at most `step`, which is positive. */
void ag_round_to_step(fmpq_t value, const fmpq_t step);

enum ag_rounding { AG_ROUND_DOWN, AG_ROUND_UP };

/* A square root, rounded to so many significant decimal digits. */
void ag_rounded_root(fmpq_t root, const fmpq_t square, int digits, enum ag_rounding rounding);

#endif
