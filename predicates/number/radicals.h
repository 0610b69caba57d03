/* Arithmetic in a field Q(sqrt d0, sqrt d1, ...) with a few integers d, of which no product is a square.

   A number is an array of rationals, with room for as many terms as the field will come to have.  Term i is the factor
   of the product of those roots whose bits are set in i.  These products are independent over Q, so a number is zero
   exactly when all its terms are. */
#ifndef AG_NUMBER_RADICALS_H
#define AG_NUMBER_RADICALS_H

#include "predicates/number/exact.h"

enum { AG_MOST_RADICALS = 5, AG_RADICAL_TERMS = 1 << AG_MOST_RADICALS };

struct ag_radicals {
    uint32_t term_count;            /* in use; all numbers have zeros past it */
    fmpz squares[AG_RADICAL_TERMS]; /* of each term's product */
};

void ag_radicals_init(struct ag_radicals *field);
void ag_radicals_clear(struct ag_radicals *field);

/* Results start as zero, and are none of the operands. */

/* The root of a rational that is not negative, for which the field grows if need be.  False if it is full. */
bool ag_radicals_sqrt(struct ag_radicals *field, fmpq *result, const fmpq_t square);
void ag_radicals_mul(const struct ag_radicals *field, fmpq *result, const fmpq *a, const fmpq *b);
/* b is not zero. */
void ag_radicals_div(const struct ag_radicals *field, fmpq *result, const fmpq *a, const fmpq *b);

/* Are all terms from `first` on zero?  From 0 the number is, and from 1 it is rational. */
bool ag_radicals_vanish(const struct ag_radicals *field, const fmpq *a, uint32_t first);

#endif
