/* All that a caller can ask of placing and verifying.  The public functions for each fill this in and pass it on. */
#ifndef AG_API_OPTIONS_H
#define AG_API_OPTIONS_H

#include "lib/api/objects.h"

/* {0} holds the defaults. */
struct ag_options {
    arcguard_kind kind;
    arcguard_method method;
    arcguard_progress *progress; /* may be NULL */
    void *progress_data;
    uint64_t most_steps; /* of a search by visibility; 0 for no limit */
    bool measure;        /* a verdict also tells the unseen area */
};

/* Whether guards of the kind are placed by their coordinates. */
static inline bool ag_is_anywhere(arcguard_kind kind)
{
    return kind == ARCGUARD_KIND_POINT || kind == ARCGUARD_KIND_WALL;
}

/* Fills `guards`, which has its kind, and greedy or minimum for its method.  The gallery is valid.  `incumbent` is a
   cover by points of the gallery, or empty. */
arcguard_status ag_guard_by_sight(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                  const struct ag_guards *incumbent, const struct ag_options *options);

#endif
