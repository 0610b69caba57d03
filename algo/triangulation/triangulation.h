/* The constrained triangulation graph of a piecewise-convex gallery, in O(n log n).

   The graph's vertex i is the gallery's ith vertex, joints left out.  The hull chain of a room that holds vertices
   bounds its crescent, which is a fan of weak diagonals from the edge's first vertex.  The rest is stars: straight
   polygons, cut into triangles of positive area. */
#ifndef AG_TRIANGULATION_TRIANGULATION_H
#define AG_TRIANGULATION_TRIANGULATION_H

#include "algo/sweep/cells.h"
#include "algo/triangulation/graph.h"

/* The chains of the rooms that are not empty, in the order of the edges.  Each runs from its edge's first vertex to its
   last, both included.  Chain i is `vertices` from starts[i] up to starts[i + 1]. */
struct ag_chains {
    uint32_t count;
    struct ag_indices starts, vertices;
};

struct ag_triangulation {
    struct ag_graph graph;
    struct ag_chains chains;
    uint32_t *points; /* for each vertex its point in the gallery; NULL when they are the same */
    bool curved;      /* some edge is no segment */
};

/* False when out of memory.  {0} is empty, which ag_triangulation_clear() leaves too. */
bool ag_triangulate(struct ag_stats *stats, struct ag_triangulation *triangulation, const struct ag_gallery *gallery,
                    const struct ag_cells *cells);
void ag_triangulation_clear(struct ag_triangulation *triangulation);

static inline uint32_t ag_point_of_vertex(const struct ag_triangulation *triangulation, uint32_t vertex)
{
    return triangulation->points ? triangulation->points[vertex] : vertex;
}

#endif
