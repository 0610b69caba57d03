/* Whether one straight region lies within a margin of another.

   A region is its outline: a list of segments, two points each, that form closed chains.  It is the closure of the
   faces whose winding number is not zero, so it may cross itself. */
#ifndef AG_VERIFICATION_REGION_CHECK_H
#define AG_VERIFICATION_REGION_CHECK_H

#include "algo/verification/evidence.h"

/* Finds the part of `region` that is farther than `margin`, in x or in y, from all of `other`.  The evidence has a
   place exactly if there is such a part, and then that place's distance.  False when out of memory. */
bool ag_find_excess(struct ag_stats *stats, struct ag_evidence *evidence, const struct ag_point_list *region,
                    const struct ag_point_list *other, const fmpq_t margin);

#endif
