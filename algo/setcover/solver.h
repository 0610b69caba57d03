/* COIN-OR's solvers: Clp for linear programmes, and CBC for integer ones.  They work in floating point; what they say
   leaves here as integers, and is checked by the caller or reported as their claim.

   Their C++ libraries take milliseconds to load, so they are opened only when needed, and then stay loaded.
   Clp runs on the caller's thread, with a model of its own.  CBC runs in a child process (isolate.h), because it
   replaces the handler of SIGINT, keeps its options in static variables, and can go for seconds without calling back.
   So neither prints, touches a signal handler or needs a lock. */
#ifndef AG_SETCOVER_SOLVER_H
#define AG_SETCOVER_SOLVER_H

#include "algo/setcover/matrix.h"

/* The unit of duals and shares. */
#define AG_SOLVER_ONE (INT64_C(1) << 30)

enum ag_fixing { AG_FIXED_NOT, AG_FIXED_IN, AG_FIXED_OUT };

struct ag_solver;

/* NULL if it was not built in or cannot be loaded. */
struct ag_solver *ag_solver_open(void);
void ag_solver_close(struct ag_solver *solver);

/* A problem in which a column may be taken in part.  NULL when out of memory. */
struct ag_relaxation *ag_relaxation_new(const struct ag_solver *solver, const struct ag_cover_problem *problem);
void ag_relaxation_free(struct ag_relaxation *relaxation);

/* Starts from the last solution.  `fixed` has an ag_fixing for each column.  Gives a dual dual for each row and a
   share for each column, from 0 to AG_SOLVER_ONE, also when it is stopped or fails. */
void ag_relaxation_solve(struct ag_relaxation *relaxation, const uint8_t *fixed, uint32_t *duals, uint32_t *shares,
                         struct ag_cancellation *cancellation);

/* Has CBC look for smaller covers, and takes each as it is found.  Sets `claimed` if CBC ends by finding that there
   is no smaller one.  False when out of memory. */
bool ag_solver_search(const struct ag_solver *solver, struct ag_cover_problem *problem, bool *claimed,
                      struct ag_cancellation *cancellation);

#endif
