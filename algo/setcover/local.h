/* The heuristics: a greedy cover, and a local search that makes it smaller.  False means out of memory. */
#ifndef AG_SETCOVER_LOCAL_H
#define AG_SETCOVER_LOCAL_H

#include "algo/setcover/matrix.h"

/* Adds to the chosen columns until they cover, then drops those that are not needed. */
bool ag_cover_complete(struct ag_cover_problem *problem);

/* Tries at most `steps` exchanges, and ends early at the bound.  The chosen columns cover, before and after. */
bool ag_cover_exchange(struct ag_cover_problem *problem, uint64_t steps, struct ag_cancellation *cancellation);

#endif
