/* Triangulation graphs for tests: all of a size, or random ones.  Each function works on a graph that ag_graph_init()
   has made, and fails the test when out of memory. */
#ifndef TEST_GRAPHS_H
#define TEST_GRAPHS_H

#include "algo/triangulation/graph.h"
#include "tests/support/random.h"

/* How many triangulations a polygon has, for 2 to 35 vertices. */
uint64_t graphs_count(uint32_t vertex_count);

/* These two leave the graph without marks.  Each rank below graphs_count() gives another triangulation. */
void graphs_by_rank(struct ag_graph *graph, uint64_t rank);
/* Of any size, and anything from a fan or a strip to a balanced tree. */
void graphs_random(struct ag_graph *graph, struct random *random);

/* Replaces the marks by random crescents, each with an edge of its own, and random curved edges with empty rooms.  Now
   and then a crescent's edge is a chain segment too, or a crescent has several such edges. */
void graphs_mark_randomly(struct ag_graph *graph, struct random *random);

/* For each apex, the apex of the highest triangle that weak diagonals join to it.  For free(). */
uint32_t *graphs_crescent_tops(const struct ag_graph *graph);
/* For each edge, the apex of the triangle on it.  For free(). */
uint32_t *graphs_edge_triangles(const struct ag_graph *graph);

#endif
