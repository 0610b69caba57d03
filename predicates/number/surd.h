/* Real numbers a + b sqrt(d), with rational a and b and an integer d.

   Either b is zero, or d is positive and no square.  So a number is zero only when a and b both are, and every other
   number has an inverse.  The two operands of an arithmetic operation must have the same d, unless one is rational;
   only ag_surd_compare() takes two different roots.  A result may be one of the operands. */
#ifndef AG_NUMBER_SURD_H
#define AG_NUMBER_SURD_H

#include <stdbool.h>

#include "predicates/number/exact.h"

struct ag_surd {
    fmpq_t rational, factor; /* a and b */
    fmpz_t radicand;         /* d, which means nothing when b is zero */
};

/* Starts as zero. */
void ag_surd_init(struct ag_surd *x);
void ag_surd_clear(struct ag_surd *x);

static inline bool ag_surd_is_rational(const struct ag_surd *x)
{
    return fmpq_is_zero(x->factor);
}

void ag_surd_set_fmpq(struct ag_surd *result, const fmpq_t value);
/* `square` is not negative.  Equal squares give the same d. */
void ag_surd_set_sqrt(struct ag_surd *result, const fmpq_t square);

void ag_surd_neg(struct ag_surd *result, const struct ag_surd *x);
void ag_surd_add(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y);
void ag_surd_sub(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y);
void ag_surd_mul(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y);
/* y is not zero. */
void ag_surd_div(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y);

void ag_surd_add_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y);
void ag_surd_sub_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y);
void ag_surd_mul_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y);
/* Adds x times y to the result. */
void ag_surd_addmul_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y);

int ag_surd_sign(const struct ag_surd *x);
/* The sign of x - y, whatever their roots. */
int ag_surd_compare(const struct ag_surd *x, const struct ag_surd *y);

/* A rational within 2^-bits of x, relative to x; x itself if it is rational. */
void ag_surd_approximate(fmpq_t result, const struct ag_surd *x, flint_bitcnt_t bits);

#endif
