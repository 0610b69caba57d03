/* The step from a caller's request to the methods that work by exact visibility. */
#ifndef AG_API_PLACEMENT_H
#define AG_API_PLACEMENT_H

#include "lib/api/objects.h"

struct ag_listener {
    arcguard_progress *progress; /* may be NULL */
    void *data;
};

/* Fills `guards`, which has its kind, and greedy or minimum for its method.  The gallery is valid.  `incumbent` is a
   cover by points of the gallery, or empty. */
arcguard_status ag_guard_by_sight(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                  enum ag_guard_kind kind, const struct ag_guards *incumbent,
                                  struct ag_listener listener);

#endif
