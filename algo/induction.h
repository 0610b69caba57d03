/* The paper's own inductions, and its step from a 2-dominating set to guards. */
#ifndef AG_INDUCTION_H
#define AG_INDUCTION_H

#include "algo/graph.h"
#include "algo/guards.h"

enum ag_induction { AG_INDUCTION_REDUCTION, AG_INDUCTION_CONTRACTION };

/* Fills the empty `guards` with a 2-dominating set of mobile or edge guards within ag_induction_bound(), in linear
   time.  It is sorted by `from` and then `to`, without repeats; a diagonal has from < to.  The graph's marks play no
   part, and a graph of two vertices gets one guard.  False when out of memory; `guards` is then empty. */
bool ag_induce(struct ag_guards *guards, const struct ag_graph *graph, enum ag_guard_kind kind,
               enum ag_induction induction);

/* Moves each guard on a weak diagonal to the edge of its crescent, sorts, and drops repeats.  False when out of memory;
   `guards` is then unchanged. */
bool ag_guards_from_dominating(struct ag_guards *guards, const struct ag_graph *graph);

#endif
