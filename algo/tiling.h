/* Cuts a straight gallery into triangles of positive area, in linear time from its cells. */
#ifndef AG_TILING_H
#define AG_TILING_H

#include "algo/cells.h"

/* Appends each triangle's three points to `corners`, counter-clockwise.  False when out of memory. */
bool ag_tile(struct ag_stats *stats, struct ag_indices *corners, const struct ag_gallery *gallery,
             const struct ag_cells *cells);

#endif
