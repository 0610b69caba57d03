/* Which diagonals see a point?  There may be as many as pairs of vertices, so a guard index of them all would be slow
   and large.  A diagonal sees the point exactly when it meets what the point sees, and for that it is enough to know
   the cells and events on its path. */
#ifndef AG_PLACEMENT_PATHS_H
#define AG_PLACEMENT_PATHS_H

#include "algo/placement/candidates.h"
#include "algo/setcover/matrix.h"
#include "algo/visibility/walk.h"

/* {0} is empty.  It refers to the sight's arena. */
struct ag_paths {
    const struct ag_candidates *candidates;
    struct ag_kernel *kernel;
    const struct ag_line **lines; /* by candidate; NULL unless it is a diagonal */
    struct ag_lines passers;      /* the diagonals in each cell, and then those on each event */
    struct ag_walker walker;
};

/* Both return false when out of memory. */

/* Either way the paths are ready for ag_paths_clear().  After a stop they are good for nothing else. */
bool ag_paths_init(struct ag_paths *paths, const struct ag_candidates *candidates, struct ag_kernel *kernel,
                   struct ag_cover_stop stop);
void ag_paths_clear(struct ag_paths *paths);

/* Adds to a row, which has room for all candidates, the diagonals that see a generic point.  The cell holds the
   point strictly.  `listed` flags the candidates in the row. */
bool ag_paths_extend_row(struct ag_paths *paths, struct ag_indices *row, bool *listed,
                         const struct ag_lazy_point *point, uint32_t cell);

#endif
