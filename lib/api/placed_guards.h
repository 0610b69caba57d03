/* The step from a caller's guards to the visibility engine. */
#ifndef AG_API_PLACED_GUARDS_H
#define AG_API_PLACED_GUARDS_H

#include "algo/visibility/guard_index.h"
#include "lib/api/objects.h"

/* Post i is guard i. */
struct ag_post_set {
    struct ag_posts posts;
    uint32_t bad_guard; /* after ARCGUARD_EINVALID the guard that the message is about; else AG_NONE */

    struct ag_post *items;
    struct ag_point *free_points;
    struct ag_exact_point *values; /* what the free points refer to */
};

/* A guard index with all that it refers to, so it must not move. */
struct ag_lookout {
    struct ag_post_set set;
    struct ag_kernel kernel;
    struct ag_trapezoidal_map map;
    struct ag_guard_index guard_index;
};

/* ARCGUARD_EINVALID for a gallery that is not valid, or for a guard that is none of it or leaves it: the first such is
   set.bad_guard.  Either way the lookout is ready for ag_lookout_clear(). */
arcguard_status ag_lookout_init(arcguard_context *ctx, struct ag_lookout *lookout, const arcguard_gallery *gallery,
                                const arcguard_guards *guards);
void ag_lookout_clear(struct ag_lookout *lookout);

#endif
