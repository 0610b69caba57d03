/* The small pieces that the inductions cut off, for algo/domination/induction.c alone.

   A piece of k edges has the vertices 0 to k, and its base is the chord from 0 to k.  Its chords, edges included, are
   listed base first, then those of its left side, then those of its right.  A set of guards has a bit for each. */
#ifndef AG_DOMINATION_INDUCTION_PIECES_H
#define AG_DOMINATION_INDUCTION_PIECES_H

#include "algo/domination/induction.h"

/* The guard on a piece's base. */
enum { AG_PIECE_BASE = 1 };

/* A piece. */
struct ag_subgraph {
    uint8_t edge_count, chord_count, apex;
    uint16_t chords[2 * AG_MOST_PIECE_EDGES - 1]; /* each as a set of two vertices */
    uint32_t at_low, at_high;                     /* the chords that end at 0, and at k */
};

/* What the rest of the graph does for an end of the base, or asks of it. */
enum ag_duty { AG_DUTY_NONE, AG_DUTY_RELIEVED, AG_DUTY_COVER, AG_DUTY_COUNT };

/* Which pieces an induction cuts off, and when it stops. */
struct ag_cutting {
    uint8_t least_edges;  /* the paper's lambda */
    uint8_t largest_base; /* a graph of this many vertices is cut no further */
    enum ag_rest rests[AG_MOST_PIECE_EDGES + 1];
};

const struct ag_cutting *ag_cutting_of(enum ag_guard_kind kind, enum ag_induction induction);
/* What stays of the piece with these two sides. */
enum ag_rest ag_rest_of(const struct ag_cutting *cutting, const struct ag_subgraph *left,
                        const struct ag_subgraph *right);

struct ag_subgraph ag_subgraph_edge(void);
/* A triangle on two pieces, each with an edge or more. */
struct ag_subgraph ag_subgraph_join(const struct ag_subgraph *left, const struct ag_subgraph *right);

/* The fewest guards that 2-dominate a piece and do the duties, by trying every set. */
uint32_t ag_subgraph_search(const struct ag_subgraph *piece, enum ag_guard_kind kind, enum ag_duty low,
                            enum ag_duty high);
/* The same for a whole graph, whose base is an edge. */
uint32_t ag_subgraph_search_whole(const struct ag_subgraph *piece, enum ag_guard_kind kind);

#endif
