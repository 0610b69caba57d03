/* Sums the signed area of closed paths of curves, with a bound on the error.

   A sum is made at some effort.  If its bound turns out too wide, the caller makes it again at the next effort; this
   always ends.  Effort 0 is enough unless most of the area cancels. */
#ifndef AG_CONIC_AREA_H
#define AG_CONIC_AREA_H

#include "predicates/conic/arc.h"
#include "predicates/number/enclosure.h"

/* All parts hold twice their area. */
struct ag_area_sum {
    ag_int128 small_chords;              /* exact */
    long double rooms, lost, room_error; /* a compensated sum, at effort 0 */
    arb_t rest;
    slong precision;
    unsigned effort;
};

void ag_area_sum_init(struct ag_area_sum *sum, unsigned effort);
void ag_area_sum_clear(struct ag_area_sum *sum);

/* `sign` is 1 when the region is to the curve's left, else -1.  At most 2^31 curves. */
void ag_area_sum_add(struct ag_area_sum *sum, const struct ag_curve *curve, int sign);

/* The sum divided by 10^decimals, to a relative 2^-51, or NaN if that is not zero and beyond the range of normal
   doubles.  Negative decimals are passed modulo 2^64.  False if more effort is needed. */
bool ag_area_sum_round(const struct ag_area_sum *sum, uint64_t decimals, double *area);

/* 1 or -1 where the sign is certain, else 0.  Unlike the rounded sum, it is known beyond the range of doubles. */
int ag_area_sum_sign(const struct ag_area_sum *sum);

#endif
