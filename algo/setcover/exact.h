/* The exact solve: reduce the problem, and work on each independent part by itself. */
#ifndef AG_SETCOVER_EXACT_H
#define AG_SETCOVER_EXACT_H

#include "algo/setcover/reduce.h"
#include "algo/setcover/solver/solver.h"

/* What one solve leaves for the next.  {0} is nothing. */
struct ag_cover_memory {
    struct ag_cover_parts parts;
    struct ag_part_result *results; /* of each part */
    struct ag_solver solver;
};

/* Improves the cover and the bound of a problem whose chosen columns cover.  `claimed` is set to a bound that may rest
   on CBC's word.  The problem must have grown from that of the last call.  False when out of memory. */
bool ag_cover_solve_parts(struct ag_cover_problem *whole, struct ag_cover_memory *memory, enum ag_cover_effort effort,
                          uint32_t *claimed, struct ag_cancellation *cancellation);
void ag_cover_memory_clear(struct ag_cover_memory *memory);

#endif
