/* Points that guards fail to see as their duty asks, whatever their limits. */
#ifndef AG_REGION_BLIND_H
#define AG_REGION_BLIND_H

#include "algo/region/survey.h"

/* A rational point strictly inside a dark face of the part, in the arena.  Each attempt gives another. */
const struct ag_lazy_point *ag_blind_probe(struct ag_kernel *kernel, const struct ag_scene *scene,
                                           const struct ag_part *part, const struct ag_face *face, uint32_t attempt);

/* Whether a guard that stands still sees a point of the gallery.  The index has a duty. */
bool ag_guard_sees(const struct ag_guard_index *index, uint32_t guard, const struct ag_location *point);

/* Whether enough of them do. */
bool ag_point_is_served(const struct ag_guard_index *index, const struct ag_location *point);

/* Whether enough of them see each target point.  If not, `witness` gets the first that lacks any, unless it is NULL. */
bool ag_targets_are_served(struct ag_exact_point *witness, const struct ag_guard_index *index);

/* Adds the target points that too few of them see, in the duty's order.  False when out of memory. */
bool ag_list_missed_targets(struct ag_value_list *missed, const struct ag_guard_index *index);

/* Sets `found`, and if so gives a target point or a short rational point that is not seen often enough, in the
   gallery's coordinates.  False when out of memory. */
bool ag_find_witness(struct ag_exact_point *witness, bool *found, const struct ag_guard_index *index);

#endif
