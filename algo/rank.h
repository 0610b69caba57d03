/* Ranks items that only a predicate can compare.  Ties are the dear answers, so none is asked for that earlier ones
   imply. */
#ifndef AG_RANK_H
#define AG_RANK_H

#include "predicates/memory.h"

/* The sign of item a less item b. */
typedef int ag_item_order(void *closure, uint32_t a, uint32_t b);

/* Gives each item the number of distinct values below it, and returns how many there are in all; AG_NONE when out of
   memory. */
uint32_t ag_rank(uint32_t *ranks, uint32_t count, ag_item_order *compare, void *closure);

/* The order of two uint32_t, for qsort() and bsearch(). */
int ag_order_indices(const void *first, const void *second);

#endif
