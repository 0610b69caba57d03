/* The rational direction that stands for an angle. */
#ifndef AG_POINT_ANGLE_H
#define AG_POINT_ANGLE_H

#include "predicates/point/point.h"

/* Counter-clockwise from the x axis.  The longer coordinate is 1 or -1, and the other is the nearest multiple of 2^-52
   to its true value.  So the direction is off by at most 2^-53 radians, is exact at multiples of 45 degrees, turns
   exactly with each right angle, and never goes back as the angle grows. */
void ag_direction_of_degrees(struct ag_exact_point *direction, const fmpq_t degrees);

#endif
