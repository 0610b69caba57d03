/* COIN-OR's solvers: Clp for linear programmes, and CBC for integer ones.  They work in floating point; what they say
   leaves here as integers, and is checked by the caller or reported as their claim.

   They run in the program arcguard-solver (main.c), because they are no guests for a library to bring: CBC replaces
   the handler of SIGINT, keeps its options in static variables and can go for seconds without calling back, and both
   abort when memory runs out.  The program takes milliseconds to start, so it is started at the first need and kept. */
#ifndef AG_SETCOVER_SOLVER_SOLVER_H
#define AG_SETCOVER_SOLVER_SOLVER_H

#include "algo/setcover/matrix.h"
#include "algo/setcover/solver/child.h"
#include "algo/setcover/solver/protocol.h"

/* {0} is one that has not been started.  A cancellation may end its program, and the next load starts another; after a
   fault none is started. */
struct ag_solver {
    struct ag_child child;
    enum ag_cover_fault fault;
};

static inline bool ag_solver_is_running(const struct ag_solver *solver)
{
    return solver->child.pid != 0;
}

void ag_solver_clear(struct ag_solver *solver);

/* Hands over the problem that ag_solver_relax() is to work on.  False after a cancellation or a fault. */
bool ag_solver_load(struct ag_solver *solver, const struct ag_cover_problem *problem,
                    struct ag_cancellation *cancellation);

/* Solves the linear relaxation, starting from its last solution.  `fixed` has an ag_fixing for each column.  Gives a
   dual value for each row and a share for each column, from 0 to AG_SOLVER_ONE.  After a cancellation or a fault they
   are in that range too, and are the last that came. */
void ag_solver_relax(struct ag_solver *solver, const struct ag_cover_problem *problem, const uint8_t *fixed,
                     uint32_t *duals, uint32_t *shares, struct ag_cancellation *cancellation);

/* Has CBC look for smaller covers, and takes each as it is found.  Sets `claimed` if CBC ends by finding that there
   is no smaller one.  False when the caller's own memory runs out. */
bool ag_solver_search(struct ag_solver *solver, struct ag_cover_problem *problem, bool *claimed,
                      struct ag_cancellation *cancellation);

#endif
