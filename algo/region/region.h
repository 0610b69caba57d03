/* The outline of what a guard index sees, or misses, in the gallery's coordinates.

   A region is the closure of its interior: what is seen only along a line is left out.  It is a list of polygons with
   connected interiors, each a counter-clockwise shell followed by its clockwise holes.  Rings may touch at points.  A
   ring does not repeat its first corner, and goes straight on at a corner only where it touches another ring, or to
   keep an arc short.  It starts at its least corner by x and then y.

   Which corners there are, and how they are joined, is exact.  So is every corner that is built from rationals alone,
   as all are in a straight gallery.  Any other is off by less than 2^-60 of the distance to a neighbour, and stays
   exactly on its arc or straight wall. */
#ifndef AG_REGION_REGION_H
#define AG_REGION_REGION_H

#include "algo/gallery/gallery.h"

struct ag_guard_index;

enum { AG_REGION_BITS = 60 };

/* A corner and the side that leaves it.  A curved side, from a to b, is less than 180 degrees of a wall's arc:

       ((1 - t)^2 a + 2 t (1 - t) c + t^2 b) / ((1 - t)^2 + 2 t (1 - t) weight + t^2),   t from 0 to 1,

   where c = (1 + weight) shoulder - (a + b) / 2. */
struct ag_region_corner {
    struct ag_exact_point point;
    struct ag_exact_point shoulder; /* where a curved side is parallel to its chord */
    double weight;                  /* not negative, and at most 2^40 */
    fmpq *equation; /* of a curved side's conic, exactly and in the input's coordinates; by enum ag_term */
    int8_t bend;    /* 1 if it turns left, -1 if right */
    bool curved;
};

struct ag_region_ring {
    uint32_t first, count; /* corners */
    bool hole;             /* of the last shell before it */
};

/* {0} is empty. */
struct ag_region {
    struct ag_region_corner *corners;
    struct ag_region_ring *rings;
    uint32_t corner_count, ring_count;
    bool is_rounded; /* some corner is */
};

void ag_region_clear(struct ag_region *region);

/* These fill a region, and return false when out of memory.  Either way it is ready for ag_region_clear(). */
bool ag_seen_region(struct ag_region *region, const struct ag_guard_index *index);
/* With so many bits in place of AG_REGION_BITS. */
bool ag_seen_region_finely(struct ag_region *region, const struct ag_guard_index *index, slong bits);
bool ag_guard_region(struct ag_region *region, const struct ag_guard_index *index, uint32_t guard);
bool ag_unseen_region(struct ag_region *region, const struct ag_guard_index *index);
bool ag_unseen_region_finely(struct ag_region *region, const struct ag_guard_index *index, slong bits);

/* For a guard index of one point or vertex in a straight gallery: its region as a single exact ring.  That is a simple
   polygon, unless the guard stands where rings touch; then it passes the guard once for each side that it sees. */
bool ag_seen_ring(struct ag_region *region, const struct ag_guard_index *index);

#endif
