/* The public scene, and the step from a caller's coordinates to its points. */
#ifndef AG_API_SCENE_H
#define AG_API_SCENE_H

#include "algo/scene/location.h"
#include "lib/api/objects.h"

struct arcguard_scene {
    const arcguard_gallery *gallery;
    struct ag_scene prepared;
};

/* The point of finite doubles, in the input's coordinates.  It must not move. */
struct ag_query_point {
    struct ag_point doubles;
    struct ag_lazy_point lazy;
};

/* The location refers to `storage`. */
static inline struct ag_location ag_locate_doubles(struct ag_kernel *kernel, const struct ag_scene *scene,
                                                   struct ag_query_point *storage, double x, double y)
{
    storage->lazy = ag_lazy_of_scaled(&storage->doubles, x, y, scene->gallery->decimals);
    return ag_locate(kernel, scene, &storage->lazy);
}

/* The same in the kernel's arena, for fractions that need not be in lowest terms.  A zero divisor is refused. */
arcguard_status ag_locate_rationals(arcguard_context *ctx, struct ag_location *location, struct ag_kernel *kernel,
                                    const struct ag_scene *scene, const mpq_t x, const mpq_t y);

/* Prepares a kernel that is {0} or has been cleared.  Its arena gets a first block, in which location and sight find
   all the room that they need.  Either way it is ready for ag_kernel_clear(). */
arcguard_status ag_begin_queries(arcguard_context *ctx, struct ag_kernel *kernel);

#endif
