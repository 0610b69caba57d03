/* Families of triangulation graphs, in linear time. */
#ifndef AG_GENERATE_GRAPHS_H
#define AG_GENERATE_GRAPHS_H

#include "algo/triangulation/graph.h"

enum ag_graph_family {
    AG_GRAPH_MOBILE_WORST, /* needs (n + 1) / 3 mobile guards */
    AG_GRAPH_EDGE_WORST,   /* needs (2n + 1) / 5 edge guards, and 2 for n = 4 */
    AG_GRAPH_RANDOM,       /* each triangulation is as likely */
    AG_GRAPH_FAN,          /* all diagonals end at vertex 0 */
    AG_GRAPH_ZIGZAG        /* the diagonals form a path */
};

/* Makes a graph of 3 to 2^30 vertices, without marks, for ag_graph_clear().  Only the random family uses the seed.
   False when out of memory. */
bool ag_generate_graph(struct ag_graph *graph, enum ag_graph_family family, uint32_t vertex_count, uint64_t seed);

#endif
