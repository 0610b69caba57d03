/* Sorts items that only a predicate can compare, which qsort() has no way to pass a context to. */
#ifndef AG_RANK_H
#define AG_RANK_H

#include "algo/memory.h"

/* The sign of item a less item b. */
typedef int ag_item_order(void *closure, uint32_t a, uint32_t b);

/* The numbers from 0 to count - 1 in a stable order, as an array for free(); NULL when out of memory. */
uint32_t *ag_rank(uint32_t count, ag_item_order *compare, void *closure);

#endif
