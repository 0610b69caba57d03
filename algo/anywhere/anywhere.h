/* Guards anywhere in a gallery, or anywhere on its walls.  doc/anywhere.md has the method and its proof.

   The task's kind is point or wall, and it has no incumbent.  Guards are free points in the gallery's coordinates.
   Where no rational points of the kind cover the gallery, the answer has no guards, and its witness marks the cusp. */
#ifndef AG_ANYWHERE_ANYWHERE_H
#define AG_ANYWHERE_ANYWHERE_H

#include "algo/placement/placement.h"

/* The search for the minimum ends after so many overlays in a row that have moved neither bound, or so many
   decisions in exact arithmetic, of which an algebraic one counts as ten. */
enum { AG_MOST_IDLE_OVERLAYS = 200, AG_IDLE_EXACT_WORK = 400000, AG_IDLE_EXACT_WORK_PER_CELL = 2000 };

/* Both fill an empty answer, which needs clearing whatever they return.  A stop takes effect once there is a cover. */

/* A cover with no guard to spare, unless it is stopped. */
enum ag_placement_status ag_anywhere_greedy(struct ag_placement *answer, const struct ag_placement_task *task);
/* A cover, and a lower bound that holds against all real positions. */
enum ag_placement_status ag_anywhere_minimum(struct ag_placement *answer, const struct ag_placement_task *task);

#endif
