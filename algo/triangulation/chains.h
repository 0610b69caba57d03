/* The hull chains of a piecewise-convex gallery's rooms, in linear time from its cells. */
#ifndef AG_TRIANGULATION_CHAINS_H
#define AG_TRIANGULATION_CHAINS_H

#include "algo/triangulation/triangulation.h"

/* Fills triangulation->chains.  `curved` tells for each edge whether it has a room.  False when out of memory. */
bool ag_find_chains(struct ag_stats *stats, struct ag_triangulation *triangulation, const bool *curved,
                    const struct ag_gallery *gallery, const struct ag_cells *cells);

#endif
