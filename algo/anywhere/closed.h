/* Closed convex polygons round parts of a cell.  One may be a segment or a point, since views that only touch still
   meet.  `wall` is a subarc of the cell to which guards are bound, or NULL if all of the cell will do. */
#ifndef AG_ANYWHERE_CLOSED_H
#define AG_ANYWHERE_CLOSED_H

#include "algo/anywhere/places.h"

/* A straight side of a cell, as a polygon. */
const struct ag_patch *ag_closed_side(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t side);

/* The part that is on the line or on its `inward` side, which is not empty.  `sides` are those of the corners. */
const struct ag_patch *ag_closed_clip(struct ag_kernel *kernel, const struct ag_patch *polygon, const int8_t *sides,
                                      const struct ag_line *line, int inward);

/* Whether a guard could stand in it.  The cell's own vertices need not count. */
bool ag_closed_has_room(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *polygon,
                        const struct ag_subarc *wall);

/* For a guard in a polygon that has room. */
struct ag_place ag_closed_place(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *polygon,
                                const struct ag_subarc *wall);

#endif
