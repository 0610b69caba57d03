/* A triangulation graph: a cycle of vertices 0 to n - 1 with n - 3 diagonals that do not cross.  No coordinates.

   Each triangle has a middle vertex by number, its apex, and each of 1 to n - 2 is the apex of exactly one.  So the
   graph is an array by apex.  The triangle's base is the chord from its lowest to its highest vertex: every diagonal is
   the base of one triangle, and the edge from n - 1 to 0 is the base of the root.  Edge i runs from vertex i to the
   next.  A graph of two vertices has two edges and no triangle. */
#ifndef AG_TRIANGULATION_GRAPH_H
#define AG_TRIANGULATION_GRAPH_H

#include "predicates/memory.h"

struct ag_base {
    uint32_t low, high;
};

/* What the geometry says about triangle i, about its base if that is a diagonal, and about edge i. */
enum ag_graph_mark {
    AG_MARK_CRESCENT = 1,      /* the triangle is part of a crescent, not of a star */
    AG_MARK_WEAK_BASE = 2,     /* the base is inside a crescent, and no segment of the gallery */
    AG_MARK_CHAIN_BASE = 4,    /* the base is a segment of a hull chain */
    AG_MARK_CHAIN_EDGE = 8,    /* the edge is a segment of another edge's chain, or is curved with an empty room */
    AG_MARK_CRESCENT_EDGE = 16 /* the edge's room is not empty: the triangle on it is part of its crescent */
};

struct ag_graph {
    uint32_t vertex_count;
    struct ag_base *bases; /* vertex_count of them; the first and last are unused */
    uint8_t *marks;        /* vertex_count of them, all zero at first */
};

/* False when out of memory.  {0} is empty, which ag_graph_clear() leaves too. */
bool ag_graph_init(struct ag_graph *graph, uint32_t vertex_count);
void ag_graph_clear(struct ag_graph *graph);

/* Records a triangle, given in any order, and returns its apex. */
static inline uint32_t ag_graph_add(struct ag_graph *graph, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t lesser = a < b ? a : b, greater = a < b ? b : a;
    const uint32_t low = lesser < c ? lesser : c, high = greater > c ? greater : c;
    const uint32_t apex = a ^ b ^ c ^ low ^ high;
    graph->bases[apex] = (struct ag_base){low, high};
    return apex;
}

#endif
