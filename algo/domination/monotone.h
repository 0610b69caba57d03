/* Monotone galleries and their edge guards.  doc/monotone.md has the proofs.

   A gallery is monotone in a direction when each line across that direction meets it in one segment, one point or not
   at all.  Every function takes a valid gallery, and linear time. */
#ifndef AG_DOMINATION_MONOTONE_H
#define AG_DOMINATION_MONOTONE_H

#include "algo/guards.h"
#include "algo/sweep/cells.h"

/* Is the gallery monotone in some direction?  If so `direction`, which the caller has initialised, becomes one, in
   coprime integers: (1, 0) if that will do, else (0, 1), else the shortest in some range of such directions. */
bool ag_monotone_direction(struct ag_stats *stats, struct ag_exact_point *direction, const struct ag_gallery *gallery,
                           const struct ag_cells *cells);

/* Is the gallery without holes, and convex near every point of its walls but the vertices? */
bool ag_is_locally_convex(struct ag_stats *stats, const struct ag_gallery *gallery, const struct ag_cells *cells);

/* Adds at most ceil((n + 1) / 4) edges that guard a locally convex gallery, which is monotone in that direction.  They
   are named by points, rising and without repeats.  False when out of memory. */
bool ag_monotone_guards(struct ag_stats *stats, struct ag_guards *guards, const struct ag_gallery *gallery,
                        const struct ag_exact_point *direction);

#endif
