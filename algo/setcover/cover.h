/* Set cover: choose the fewest columns so that every row holds a chosen one.  Rows are witnesses and columns are
   candidate guards, but nothing here knows geometry.

   An instance only gains rows, and remembers its last answer and its best bound: each solve starts from them.
   The same calls give the same answers, unless one is stopped.  Different instances may be used on different
   threads.  One that needs the solver starts a child process, which lives until the instance is freed. */
#ifndef AG_SETCOVER_COVER_H
#define AG_SETCOVER_COVER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct ag_cover;

enum ag_cover_status {
    AG_COVER_OK,         /* also when stopped */
    AG_COVER_IMPOSSIBLE, /* a row is empty */
    AG_COVER_NO_MEMORY,
};

/* A deadline, a cancel button, or both.  `wanted` is called often, on the caller's thread, and never again in that
   solve once it has returned true.  It must not start a solve.  A NULL function never stops. */
struct ag_cover_stop {
    bool (*wanted)(void *data);
    void *data;
};

enum ag_cover_proof {
    AG_COVER_UNPROVEN,
    AG_COVER_BY_SOLVER, /* count > lower_bound, and CBC's floating-point search found that nothing is smaller */
    AG_COVER_EXACT,     /* count == lower_bound */
};

/* Why an instance has had to do without the solver.  It does not try again. */
enum ag_cover_fault {
    AG_COVER_NO_FAULT,
    AG_COVER_SOLVER_MISSING, /* it was not built, or its program or a library of that is not found */
    AG_COVER_SOLVER_NO_MEMORY,
    AG_COVER_SOLVER_FAILED, /* its process could not be made, or has died */
};

struct ag_cover_answer {
    const uint32_t *columns; /* ascending; checked to cover every row; valid until the next solve */
    uint32_t count;
    uint32_t lower_bound; /* certain, and never below that of an earlier answer */
    enum ag_cover_proof proof;
    bool stopped;
    enum ag_cover_fault fault;
};

/* Was CBC found when this was built?  Whether it runs shows only when a solve needs it. */
bool ag_cover_has_solver(void);

/* NULL when out of memory. */
struct ag_cover *ag_cover_new(uint32_t columns);
void ag_cover_free(struct ag_cover *cover);

/* Adds a row: columns below the instance's number of columns, in any order, repeats allowed.  False, with nothing
   added, when out of memory or at 2^31 entries in all. */
bool ag_cover_add_row(struct ag_cover *cover, const uint32_t *columns, size_t count);
uint32_t ag_cover_rows(const struct ag_cover *cover);

/* Gives the instance so many columns in all, and takes its rows away.  The caller adds those that were ever solved
   again, in their order and changed only in the new columns.  It then starts from its last answer, and from `bound`,
   below which the caller knows that there is no cover.  False when out of memory. */
bool ag_cover_widen(struct ag_cover *cover, uint32_t columns, uint32_t bound);

/* The heuristic.  Completes the last answer greedily, then tries at most `steps` exchanges of a column.  The answer
   changes only to get smaller, and no column of it can be dropped.  With no steps the time is about linear in the
   entries; a few steps a row come close to the minimum.  It proves no new bound, and never starts the solver. */
enum ag_cover_status ag_cover_improve(struct ag_cover *cover, uint64_t steps, struct ag_cover_stop stop,
                                      struct ag_cover_answer *answer);

enum ag_cover_effort {
    AG_COVER_BOUND,   /* reductions, the heuristic, a short exact search and the linear relaxation */
    AG_COVER_MINIMUM, /* then CBC on what is still open: proven, unless it is stopped or there is no solver */
    AG_COVER_CONFIRM, /* then a longer exact search, in place of CBC's word; for a search's last solve */
};

/* A cover with a lower bound.  It starts as the heuristic does, and changes that cover only for a smaller one.
   After a fault of the solver the answer may be unproven though not stopped.  A solver with no memory to start in, or
   for a relaxation, gives AG_COVER_NO_MEMORY.  CBC's search can outgrow any memory, so there that is only a fault. */
enum ag_cover_status ag_cover_solve(struct ag_cover *cover, enum ag_cover_effort effort, struct ag_cover_stop stop,
                                    struct ag_cover_answer *answer);

#endif
