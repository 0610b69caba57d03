/* Lower bounds on the number of cameras.  All are certain. */
#ifndef AG_CAMERAS_BOUNDS_H
#define AG_CAMERAS_BOUNDS_H

#include "algo/cameras/check.h"

/* How many new cameras it takes by area alone.  `area` is the duty's. */
double ag_bound_by_area(const struct ag_camera_task *task, const arb_t area);

/* The rest are for all of the duty, and return false when out of memory. */

/* How many new cameras it takes since some target points, or else vertices, are too far apart to share one. */
bool ag_bound_by_distance(uint32_t *count, const struct ag_camera_task *task);

/* Raises the bound of an answer that has guards, by solving an easier task.  That may take long. */
bool ag_bound_by_relaxing(struct ag_camera_job *job);

#endif
