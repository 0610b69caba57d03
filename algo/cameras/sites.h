/* Sites: exact places for cameras, with their limits.  The first of them have cameras that stay. */
#ifndef AG_CAMERAS_SITES_H
#define AG_CAMERAS_SITES_H

#include "algo/cameras/cameras.h"
#include "algo/cameras/footprint.h"

struct ag_site {
    struct ag_location location;
    struct ag_pose pose;
    bool turns; /* its heading is free */
};

/* It must not move. */
struct ag_sites {
    struct ag_guards set;
    struct ag_site *items; /* by guard of the set */
    uint32_t fixed_count;
    struct ag_kernel kernel;
};

/* Functions that return bool return false when out of memory.  Either way the sites are ready for ag_sites_clear(). */

/* The kept guards, and then the candidates or what the kind offers.  Free cameras have the vertices as sites too, and
   those that cusps need for a cover are fixed.  Walls get a site about every `spacing`. */
bool ag_sites_init(struct ag_sites *sites, const struct ag_camera_task *task, double spacing);
/* Just these, of which none is fixed. */
bool ag_sites_of_guards(struct ag_sites *sites, const struct ag_camera_task *task, const struct ag_guards *guards);
void ag_sites_clear(struct ag_sites *sites);
/* Takes the field of view from those whose heading is free. */
void ag_sites_look_every_way(struct ag_sites *sites);

/* In doubles. */
static inline double ag_lazy_distance(const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    return hypot(a->x.mid - b->x.mid, a->y.mid - b->y.mid);
}

/* At the origin, and on no site. */
struct ag_pose ag_pose_of_limits(const struct ag_limits *limits);

/* Gives the last guard a heading in degrees, rounded to a small share of its field of view, if it needs one. */
bool ag_turn_last_guard(struct ag_guards *guards, double heading);
/* The step to which that rounds. */
double ag_heading_step(double fov);

/* Adds a camera at a rational point, with the task's limits, which looks at another. */
bool ag_push_camera(struct ag_guards *guards, const struct ag_camera_task *task, const struct ag_lazy_point *point,
                    const struct ag_lazy_point *aim);

#endif
