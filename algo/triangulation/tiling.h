/* Cuts a straight gallery into triangles of positive area, in linear time from its cells. */
#ifndef AG_TRIANGULATION_TILING_H
#define AG_TRIANGULATION_TILING_H

#include "algo/sweep/cells.h"

/* Appends each triangle's three points to `corners`, counter-clockwise.  False when out of memory. */
bool ag_tile(struct ag_stats *stats, struct ag_indices *corners, const struct ag_gallery *gallery,
             const struct ag_cells *cells);

/* The same for a gallery that has no cells yet, in O(n log n).  It is known to be valid, so it needs no vertex numbers
   for a fault. */
bool ag_sweep_and_tile(struct ag_stats *stats, struct ag_indices *corners, const struct ag_gallery *gallery);

#endif
