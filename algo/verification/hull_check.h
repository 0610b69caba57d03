/* Convex hulls, and whether a ring is the convex hull of some points, in O(n log n). */
#ifndef AG_VERIFICATION_HULL_CHECK_H
#define AG_VERIFICATION_HULL_CHECK_H

#include "algo/verification/evidence.h"

/* Fills an empty list with the indices of the hull's strictly convex corners, counter-clockwise from the least.  A flat
   hull has one or two.  `order` lists at least one point, all different, in lexicographic order.  False when out of
   memory. */
bool ag_convex_hull(struct ag_stats *stats, struct ag_indices *hull, const struct ag_point *points,
                    const uint32_t *order, uint32_t count);

/* In the order in which they are looked for.  The evidence has the place and the distance of the worst. */
enum ag_hull_fault {
    AG_HULL_EXACT,
    AG_HULL_DENT,          /* the ring turns the wrong way, or back */
    AG_HULL_WINDS_AGAIN,   /* it goes round more than once; this has no place */
    AG_HULL_POINT_OUTSIDE, /* of the ring */
    AG_HULL_CORNER_OUTSIDE /* of the points' hull */
};

/* The ring may run either way and repeat a corner at once.  Neither list is empty.  `hull` gets the indices of
   ag_convex_hull() for the points.  False when out of memory. */
bool ag_check_hull(struct ag_stats *stats, enum ag_hull_fault *fault, struct ag_evidence *evidence,
                   struct ag_indices *hull, const struct ag_point_list *points, const struct ag_point_list *ring);

#endif
