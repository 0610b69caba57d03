/* Triangulates a gallery with holes whose edges are all straight.  Rings may touch. */
#ifndef AG_TRIANGULATION_HOLES_H
#define AG_TRIANGULATION_HOLES_H

#include "algo/triangulation/triangulation.h"

/* Fills the empty `tiles` with three vertices for each triangle, counter-clockwise; of vertices in one place only the
   first occurs.  The empty `triangulation` gets its count of vertices and their points, but no bases or marks.  False
   when out of memory; both need clearing even then. */
bool ag_triangulate_with_holes(struct ag_stats *stats, struct ag_triangulation *triangulation, struct ag_indices *tiles,
                               const struct ag_gallery *gallery, const struct ag_cells *cells);

#endif
