/* Witnesses that hug the walls.  They are seen from the fewest places, and so say the most. */
#ifndef AG_ANYWHERE_HUG_H
#define AG_ANYWHERE_HUG_H

#include "algo/anywhere/incidence.h"
#include "algo/coverage/patch.h"
#include "algo/generate/random.h"

struct ag_hug {
    const struct ag_lazy_point *point; /* short, and strictly inside the patch and its cell; or NULL */
    struct ag_wall_point limit;
    bool is_at_wall;
};

/* Close to a wall of the patch, at a vertex if it has one there; else in its middle. */
struct ag_hug ag_hug_patch(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                           struct ag_random *random);

/* Close to where a side starts, if that is a convex corner of the gallery. */
struct ag_hug ag_hug_corner(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t side,
                            struct ag_random *random);

#endif
