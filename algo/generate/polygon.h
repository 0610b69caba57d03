/* A random simple polygon, in expected O(n log n). */
#ifndef AG_GENERATE_POLYGON_H
#define AG_GENERATE_POLYGON_H

#include "algo/generate/galleries.h"

/* A corner is a tip when its closed triangle with its two neighbours meets the rest of the polygon, and the triangles
   of other tips, in those neighbours only.  It may turn either way.  Tips are never neighbours. */
struct ag_polygon_corner {
    int32_t x, y;
    bool is_tip;
};

static inline struct ag_lattice_point ag_corner_point(struct ag_polygon_corner corner)
{
    return (struct ag_lattice_point){corner.x, corner.y};
}

/* Fills count + 1 corners, counter-clockwise, of which the last repeats the first, which is no tip.  No three lie on a
   line, and coordinates are from 0 to below 2^27.  The count is from 3 to AG_MAX_GENERATED. */
void ag_random_polygon(struct ag_random *random, struct ag_polygon_corner *corners, uint32_t count);

#endif
