/* The fewest guards that a triangulation graph can vouch for, in linear time.  A vertex is covered when a guard ends
   there. */
#ifndef AG_DOMINATION_DOMINANCE_H
#define AG_DOMINATION_DOMINANCE_H

#include "algo/guards.h"
#include "algo/triangulation/graph.h"

/* The most vertices that a graph may have here. */
#define AG_MAX_DOMINATED (UINT32_C(1) << 28)

enum ag_demand {
    /* Every edge and diagonal has a covered end.  The graph's marks play no part. */
    AG_DEMAND_TWO_DOMINANCE,
    /* Every star triangle has a covered vertex, and every CHAIN_BASE and CHAIN_EDGE a covered end.  A weak diagonal is
       no guard.  A guard on a CRESCENT_EDGE covers all vertices of its crescent: the triangles that weak diagonals join
       to the one on that edge.  Every crescent must have such an edge. */
    AG_DEMAND_GEOMETRY
};

/* Fills the empty `guards` with a minimum set, sorted by `from` and then `to`; a diagonal has from < to.  A diagonal is
   taken only where the part of the graph under it cannot do as well without.  A graph of two vertices gets one guard.
   False when out of memory; `guards` is then empty. */
bool ag_dominate(struct ag_guards *guards, const struct ag_graph *graph, enum ag_guard_kind kind,
                 enum ag_demand demand);

#endif
