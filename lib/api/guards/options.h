/* All that a caller can ask of placing and verifying.  The public functions for each fill this in and pass it on. */
#ifndef AG_API_OPTIONS_H
#define AG_API_OPTIONS_H

#include "algo/duty.h"
#include "lib/api/objects.h"

/* {0} holds the defaults. */
struct ag_options {
    arcguard_kind kind;
    arcguard_method method;
    arcguard_progress *progress; /* may be NULL */
    void *progress_data;
    uint64_t most_steps; /* of a search by visibility; 0 for no limit */
    bool measure;        /* a verdict also tells the unseen area */

    /* For cameras, in the input's coordinates. */
    struct ag_limits limits; /* of guards that state none */
    struct ag_duty duty;
    fmpq *share;                              /* of the duty's area, that will do; or NULL */
    uint32_t count;                           /* of guards to place; 0 for the fewest */
    const arcguard_guards *kept, *candidates; /* or NULL */
};

/* It owns its limits, its duty and its share. */
struct arcguard_options {
    struct ag_options all;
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

/* Whether they ask for more than a plain cover.  Then ag_guard_with_cameras() fills `guards`, which has its kind. */
bool ag_options_ask_for_cameras(const struct ag_options *options);
arcguard_status ag_guard_with_cameras(arcguard_context *ctx, arcguard_guards *guards, const arcguard_gallery *gallery,
                                      const struct ag_options *options);

#endif
