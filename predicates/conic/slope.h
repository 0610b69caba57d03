/* Short integer vectors at right angles to the directions of curves. */
#ifndef AG_CONIC_SLOPE_H
#define AG_CONIC_SLOPE_H

#include "predicates/conic/direction.h"

/* The shortest integer vector with x > 0 that is at right angles to a line whose slope lies between those of a and b,
   both included.  The two slopes are finite, not zero, and of one sign. */
void ag_shortest_normal(struct ag_exact_point *normal, const struct ag_direction *a, const struct ag_direction *b);

#endif
