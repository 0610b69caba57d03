/* Lower bounds that hold for certain.  Each function raises the problem's bound if it can, and may come upon a smaller
   cover on the way.  The chosen columns must cover.  False means out of memory. */
#ifndef AG_SETCOVER_BOUNDS_H
#define AG_SETCOVER_BOUNDS_H

#include "algo/setcover/matrix.h"
#include "algo/setcover/solver/solver.h"
#include "predicates/memory.h"

/* Rows that share no column need a column each. */
bool ag_cover_pack(struct ag_cover_problem *problem);

/* Exhaustive search of a problem of at most 64 columns, given up after visiting about `work` rows. */
bool ag_cover_exhaust(struct ag_cover_problem *problem, uint64_t work, struct ag_cancellation *cancellation);

/* Subgradient ascent on the rows' dual values.  It comes near the linear relaxation in a few hundred passes over the
   entries, without a solver. */
bool ag_cover_raise_duals(struct ag_cover_problem *problem, struct ag_cancellation *cancellation);

/* The linear relaxation, then branch and bound on it for at most `branches` more nodes.  Unless `log` is NULL, it is
   replaced by the tree that proves the bound that this search has found, as proof.h describes it. */
bool ag_cover_relax(struct ag_cover_problem *problem, struct ag_solver *solver, uint32_t branches,
                    struct ag_indices *log, struct ag_cancellation *cancellation);

/* The lower bound that these dual values prove for the covers that obey `fixed`, which has an ag_fixing for each
   column.  Any values from 0 to AG_SOLVER_ONE will do. */
uint32_t ag_cover_dual_bound(const struct ag_cover_problem *problem, const uint32_t *duals, const uint8_t *fixed);

#endif
