/* The step from a caller's request to the methods that work by exact visibility. */
#ifndef AG_LIB_FEWEST_H
#define AG_LIB_FEWEST_H

#include "lib/objects.h"

struct ag_listener {
    arcguard_progress *progress; /* may be NULL */
    void *data;
};

/* Fills `guards`, which has its kind, and greedy or minimum for its method.  The gallery is valid.  `rival` is a cover
   by points of the gallery, or empty. */
arcguard_status ag_guard_by_sight(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                  enum ag_guard_kind kind, const struct ag_guards *rival, struct ag_listener listener);

#endif
