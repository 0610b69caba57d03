/* The paper's own inductions, and its step from a 2-dominating set to guards. */
#ifndef AG_DOMINATION_INDUCTION_H
#define AG_DOMINATION_INDUCTION_H

#include "algo/guards.h"
#include "algo/triangulation/graph.h"

enum ag_induction { AG_INDUCTION_REDUCTION, AG_INDUCTION_CONTRACTION };

/* Fills the empty `guards` with a 2-dominating set of mobile or edge guards within ag_induction_bound(), in linear
   time.  It is sorted by `from` and then `to`, without repeats; a diagonal has from < to.  The graph's marks play no
   part, and a graph of two vertices gets one guard.  False when out of memory; `guards` is then empty. */
bool ag_induce(struct ag_guards *guards, const struct ag_graph *graph, enum ag_guard_kind kind,
               enum ag_induction induction);

/* Moves each guard on a weak diagonal to the edge of its crescent, and drops repeats.  The guards are sorted as
   ag_induce() leaves them, before and after.  False when out of memory; `guards` is then unchanged. */
bool ag_guards_from_dominating(struct ag_guards *guards, const struct ag_graph *graph);

/* The most edges of a piece that is cut off, and one less than the most vertices of a base case. */
enum { AG_MOST_PIECE_EDGES = 10 };

/* What the smaller graph keeps of a piece. */
enum ag_rest {
    AG_REST_VERTEX,    /* its base, contracted */
    AG_REST_EDGE,      /* its base, as an edge */
    AG_REST_TOP,       /* the triangle on its base */
    AG_REST_TOP_LEFT,  /* that and the triangle on its left side */
    AG_REST_TOP_RIGHT, /* or on its right side */
    AG_REST_COUNT
};

/* How often each case of an induction came up. */
struct ag_induction_tally {
    /* By the piece's edges, its apex, its rest, and the ends covered from outside it: 1 for the low, 2 for the high. */
    uint64_t cuts[AG_MOST_PIECE_EDGES + 1][AG_MOST_PIECE_EDGES][AG_REST_COUNT][4];
    int most_added[AG_MOST_PIECE_EDGES + 1]; /* the most guards that undoing a cut has cost, by the piece's edges */
    uint64_t bases[AG_MOST_PIECE_EDGES + 2]; /* by vertices */
};

/* ag_induce(), which also adds to `tally` unless that is NULL. */
bool ag_induce_tallied(struct ag_guards *guards, const struct ag_graph *graph, enum ag_guard_kind kind,
                       enum ag_induction induction, struct ag_induction_tally *tally);

#endif
