/* Places cameras: guards that stand still, with limits, a duty, a budget and the constraints of a site.

   Doubles and samples choose them.  Only the exact survey says that they are enough.  doc/cameras.md has the method.
   All is in the gallery's points and coordinates. */
#ifndef AG_CAMERAS_CAMERAS_H
#define AG_CAMERAS_CAMERAS_H

#include "algo/duty.h"
#include "algo/placement/placement.h"

struct ag_camera_task {
    struct ag_placement_task base;  /* its kind is vertex, point or wall; it has no incumbent and no limit of steps */
    const struct ag_limits *limits; /* of each new camera, without a heading */
    const struct ag_duty *duty;     /* its points are in the gallery */
    const fmpq *share;              /* that will do, which is less than 1; or NULL */
    uint32_t count;                 /* to place, with the kept ones, and then there is no share; or 0 for the fewest */
    const struct ag_guards *kept;   /* they stand still in the gallery, as do the candidates */
    /* In place of the kind, or NULL.  They have their limits, and a heading that is missing is free. */
    const struct ag_guards *candidates;
    bool minimum; /* goes on for longer, and proves a bound; only for all of the duty */
};

static inline bool ag_task_wants_all(const struct ag_camera_task *task)
{
    return !task->share && task->count == 0;
}

/* Whether cameras may go anywhere, and not only to a list of sites. */
static inline bool ag_task_is_free(const struct ag_camera_task *task)
{
    return task->base.kind == AG_GUARDS_POINT && !task->candidates;
}

/* Whether its sites are all the places that it allows, so that what they cannot do, nothing can. */
static inline bool ag_task_has_all_sites(const struct ag_camera_task *task)
{
    return task->candidates || task->base.kind == AG_GUARDS_VERTEX;
}

enum ag_camera_status {
    AG_CAMERAS_OK,
    AG_CAMERAS_TOO_MANY,       /* it takes more than AG_MOST_CAMERAS */
    AG_CAMERAS_BEYOND_DOUBLES, /* samples cannot tell the gallery's points apart */
    AG_CAMERAS_NOT_FOUND,      /* the search has found too few, which proves nothing */
    AG_CAMERAS_NO_MEMORY
};

/* Fills an empty answer, which needs clearing whatever it returns.  The kept guards come first, and then each is the
   one that adds most to those before it, by the samples.  If no guards will do, there are none, and a witness.  A lower
   bound that rests on areas or distances has no witnesses.  `estimate` gets about how many it takes by area. */
enum ag_camera_status ag_place_cameras(struct ag_placement *answer, double *estimate,
                                       const struct ag_camera_task *task);

#endif
