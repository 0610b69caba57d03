/* Which way the edges of a valid gallery bulge, and whether it is in the paper's class. */
#ifndef AG_GALLERY_SHAPE_H
#define AG_GALLERY_SHAPE_H

#include "algo/sweep/cells.h"

/* The first thing that keeps a gallery from being piecewise-convex. */
enum ag_obstacle { AG_OBSTACLE_NONE, AG_OBSTACLE_HOLE, AG_OBSTACLE_CONCAVE_ARC, AG_OBSTACLE_DENTED_EDGE };

struct ag_shape {
    uint32_t convex_arcs, concave_arcs;
    enum ag_obstacle obstacle;
    uint32_t obstacle_edge; /* the point where the concave or dented edge starts */
};

struct ag_shape ag_shape_of(struct ag_stats *stats, const struct ag_gallery *gallery, const struct ag_cells *cells);

/* Is the edge a segment, with any joints on it? */
bool ag_edge_is_straight(struct ag_stats *stats, const struct ag_gallery *gallery, uint32_t edge);

#endif
