/* The exact survey of some cameras, and what the searches share beside it. */
#ifndef AG_CAMERAS_CHECK_H
#define AG_CAMERAS_CHECK_H

#include "algo/cameras/cameras.h"
#include "algo/region/blind.h"

/* It must not move. */
struct ag_check {
    struct ag_kernel kernel;
    struct ag_guard_index index;
};

/* Functions that return bool, but for the question, return false when out of memory. */

/* The guards stand still in the gallery, and may change afterwards.  Either way it is ready for ag_check_clear(). */
bool ag_check_init(struct ag_check *check, const struct ag_camera_task *task, const struct ag_guards *guards);
void ag_check_clear(struct ag_check *check);

/* A dark face and a rational point in it; or a target point, and then the other two are NULL. */
struct ag_blind_spot {
    const struct ag_part *part;
    const struct ag_face *face;
    struct ag_location probe;
};

typedef bool ag_blind_spot_visitor(void *closure, const struct ag_blind_spot *spot);

/* Visits all that the guards leave undone of their duty, and counts it.  It is also false once the visitor is. */
bool ag_check_blind_spots(struct ag_check *check, size_t *count, ag_blind_spot_visitor *visit, void *closure);

/* Whether they see each target point, and the task's share.  `seen` gets their share. */
bool ag_check_share(struct ag_check *check, const struct ag_camera_task *task, bool *is_enough, double *seen);

/* Whether the guards do all that the task asks, be that a share or all of the duty. */
bool ag_guards_are_enough(bool *is_enough, const struct ag_guards *guards, const struct ag_camera_task *task);

/* A task and its answer so far. */
struct ag_camera_job {
    const struct ag_camera_task *task;
    struct ag_placement *answer;
};

/* Reports to the caller, and tells whether it has ever asked for a stop. */
bool ag_job_is_stopped(void *job);

/* Makes the guards the answer if they are its first, or fewer.  It leaves them empty either way. */
void ag_job_offer(struct ag_camera_job *job, struct ag_guards *guards);

#endif
