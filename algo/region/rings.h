/* The rings of a border, with the values of their corners. */
#ifndef AG_REGION_RINGS_H
#define AG_REGION_RINGS_H

#include "algo/region/border.h"
#include "algo/region/region.h"

/* Fills an empty region, with corners to so many bits.  False when out of memory. */
bool ag_trace_rings(struct ag_region *region, struct ag_kernel *kernel, const struct ag_border *border,
                    const struct ag_gallery *gallery, slong bits);

#endif
