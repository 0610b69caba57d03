/* The step from a caller's guards to the visibility engine. */
#ifndef AG_API_PLACED_GUARDS_H
#define AG_API_PLACED_GUARDS_H

#include "algo/visibility/guard_index.h"
#include "lib/api/guards/options.h"

/* A guard index with all that it refers to, so it must not move. */
struct ag_placed_guards {
    struct ag_guards set; /* in the gallery's points and coordinates */
    uint32_t bad_guard;   /* after ARCGUARD_EINVALID the guard that the message is about; else AG_NONE */
    struct ag_duty duty;  /* likewise */
    struct ag_kernel kernel;
    const struct ag_scene *scene;
    struct ag_scene own_scene; /* empty if the caller has given one */
    struct ag_guard_index guard_index;
};

/* ARCGUARD_EINVALID for a gallery that is not valid, or for a guard that is none of it or leaves it: the first such is
   `bad_guard`.  Either way the placed is ready for ag_placed_clear().  `scene` is the gallery's, or NULL. */
arcguard_status ag_placed_init(arcguard_context *ctx, struct ag_placed_guards *placed, const arcguard_gallery *gallery,
                               const struct ag_scene *scene, const arcguard_guards *guards);
/* The same, with the limits and the duty of the options. */
arcguard_status ag_placed_init_with(arcguard_context *ctx, struct ag_placed_guards *placed,
                                    const arcguard_gallery *gallery, const struct ag_scene *scene,
                                    const arcguard_guards *guards, const struct ag_options *options);
/* The same for guards that may be exports, or NULL for none.  Other threads may share them, so a copy is restored. */
arcguard_status ag_placed_init_restored(arcguard_context *ctx, struct ag_placed_guards *placed,
                                        const arcguard_gallery *gallery, const struct ag_scene *scene,
                                        const arcguard_guards *guards, const struct ag_options *options);
void ag_placed_clear(struct ag_placed_guards *placed);

#endif
