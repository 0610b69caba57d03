/* Who sees a point?  Its own view is expanded, nearest cells first, and each source filed in those cells is tried. */
#ifndef AG_VISIBILITY_LOOKOUT_H
#define AG_VISIBILITY_LOOKOUT_H

#include "algo/visibility/guard_index.h"
#include "algo/visibility/view.h"
#include "algo/visibility/walk.h"

/* It takes from the view's kernel, whose arena the caller may release once it is done with the point. */
struct ag_lookout {
    const struct ag_guard_index *index;
    const bool *absent; /* by guard: those to pass over.  NULL for none; the caller may set it at any time. */
    struct ag_view view;
    uint32_t node;      /* in hand; AG_NONE for the point's own cell */
    uint32_t candidate; /* the next source to try in its cell */
};

/* For ag_view_clear() on its view. */
static inline struct ag_lookout ag_lookout_of(const struct ag_guard_index *index, struct ag_kernel *kernel,
                                              const bool *absent)
{
    return (struct ag_lookout){.index = index, .absent = absent, .view = {.kernel = kernel, .scene = index->scene}};
}

/* Starts afresh from a point that the cell holds strictly. */
void ag_lookout_start(struct ag_lookout *lookout, const struct ag_lazy_point *point, uint32_t cell);

/* The next source that sees the point, within so many nodes of its view in all; or NULL.  A guard can come more than
   once.  If the view is then whole and generic, and memory has lasted, the guards that came are all that see it. */
const struct ag_filed_source *ag_lookout_next(struct ag_lookout *lookout, uint32_t node_count);

/* Whether a point that the cell holds strictly is generic, and seen from fewer places than the index's duty asks. */
bool ag_lookout_is_witness(struct ag_lookout *lookout, const struct ag_lazy_point *point, uint32_t cell);

/* Leads the light of the source that came last along the view, and gives the walker each step.  It goes on past the
   point by `reach` and half as far again as it came.  False if the walker fails. */
bool ag_lookout_lead(const struct ag_lookout *lookout, const struct ag_source *source, struct ag_walker *walker,
                     uint32_t reach);

#endif
