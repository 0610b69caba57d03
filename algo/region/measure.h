/* The areas that a guard index sees and misses.

   Both are in the input's units and good to 15 digits; exactly 0 for an empty set, and NaN for an area too large or too
   small for a normal double.  Both return false when out of memory. */
#ifndef AG_REGION_MEASURE_H
#define AG_REGION_MEASURE_H

#include "algo/visibility/guard_index.h"

bool ag_unseen_area(const struct ag_guard_index *index, double *area);

/* It works only on the cells that the guard index's beams reach. */
bool ag_seen_area(const struct ag_guard_index *index, double *area);

#endif
