/* The rings of a border, with the values of their corners. */
#ifndef AG_SIGHT_RINGS_H
#define AG_SIGHT_RINGS_H

#include "algo/sight/border.h"
#include "algo/sight/region.h"

/* Fills an empty region.  False when out of memory. */
bool ag_trace_rings(struct ag_region *region, struct ag_sight *sight, const struct ag_border *border);

#endif
