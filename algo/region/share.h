/* The share of their duty's area that guards see, for certain. */
#ifndef AG_REGION_SHARE_H
#define AG_REGION_SHARE_H

#include "algo/visibility/guard_index.h"

enum ag_sufficiency {
    AG_SHARE_IS_SHORT,
    AG_SHARE_IS_ENOUGH,
    AG_SHARE_IS_TOO_CLOSE /* it is within 10^-15 of what is wanted, and curves keep it from being summed exactly */
};

struct ag_share {
    double seen;        /* from 0 to 1, rounded down to 15 decimals; 1 if the duty has no area */
    double unseen_area; /* as ag_unseen_area() gives it */
    enum ag_sufficiency sufficiency;
};

/* `wanted` is from 0 to 1.  False when out of memory. */
bool ag_measure_share(struct ag_share *share, const struct ag_guard_index *index, const fmpq_t wanted);

/* What to report for a share of the area, if so many target points are missed.  It is then less than 1, and for a duty
   with no area it is the share of the points. */
double ag_share_with_points(double share, const struct ag_duty *duty, size_t missed);

/* The duty's area in the gallery's coordinates, to a relative 2^-49.  False when out of memory. */
bool ag_duty_area(arb_t area, const struct ag_guard_index *index);

#endif
