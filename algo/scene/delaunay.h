/* A constrained triangulation of lazy points, inside one large triangle.

   It is a true triangulation, by exact orientations.  It is also Delaunay as far as doubles can tell, which only makes
   walks through it short.

   Half-edge 3 t + k runs counter-clockwise from corner k of triangle t.  Vertices 0 to 2 are the large triangle's. */
#ifndef AG_SCENE_DELAUNAY_H
#define AG_SCENE_DELAUNAY_H

#include "predicates/visibility/rough.h"

/* The label of a half-edge whose twin alone was constrained. */
#define AG_BACK_LABEL (AG_NONE - 1)

struct ag_half_edge {
    uint32_t origin, twin; /* AG_NONE round the large triangle */
    uint32_t label;        /* AG_NONE unless the edge is constrained */
};

struct ag_mesh_vertex {
    struct ag_rough_point at;
    const struct ag_lazy_point *point;
    uint32_t half_edge; /* one that leaves it */
};

/* {0} is empty. */
struct ag_delaunay {
    struct ag_mesh_vertex *vertices;
    struct ag_half_edge *half_edges;
    uint32_t vertex_count, half_edge_count;
    size_t vertex_capacity, half_edge_capacity;
    uint32_t spare_vertices; /* that splitting may still add */
    double error;            /* of any vertex's doubles */
    struct ag_indices stack;
};

static inline uint32_t ag_next_half_edge(uint32_t half_edge)
{
    return half_edge % 3 == 2 ? half_edge - 2 : half_edge + 1;
}

static inline uint32_t ag_previous_half_edge(uint32_t half_edge)
{
    return half_edge % 3 == 0 ? half_edge + 2 : half_edge - 1;
}

/* Where a point lies: outside the large triangle, or in the closed triangle of a half-edge. */
enum ag_mesh_place { AG_MESH_OUTSIDE, AG_MESH_INSIDE, AG_MESH_ON_EDGE, AG_MESH_AT_ORIGIN };

/* Walks from the triangle of *half_edge to the point, and leaves the half-edge of the answer there. */
enum ag_mesh_place ag_delaunay_walk(struct ag_kernel *kernel, const struct ag_delaunay *mesh, uint32_t *half_edge,
                                    const struct ag_lazy_point *point);

/* The next three return false when out of memory.  New points go to the kernel's arena. */

/* Triangulates the points, and gives each its vertex; equal points share one. */
bool ag_delaunay_init(struct ag_delaunay *mesh, struct ag_kernel *kernel, uint32_t *vertices,
                      const struct ag_lazy_point *const *points, uint32_t count);

/* Makes a segment that crosses no earlier one a chain of edges, and labels their half-edges in its direction.  If it
   `may_split`, its ends are rational, and it may get new vertices. */
bool ag_delaunay_constrain(struct ag_delaunay *mesh, struct ag_kernel *kernel, uint32_t from, uint32_t to,
                           uint32_t label, bool may_split);

/* Splits long constrained edges that have a fan of slivers on their labelled side, which every sight line towards them
   would have to cross.  Only labels from `least_label` on are split. */
bool ag_delaunay_break_fans(struct ag_delaunay *mesh, struct ag_kernel *kernel, uint32_t least_label);

void ag_delaunay_clear(struct ag_delaunay *mesh);

#endif
