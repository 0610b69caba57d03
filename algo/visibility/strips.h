/* Cuts what is seen or unseen into strips whose interiors are disjoint.  False means out of memory. */
#ifndef AG_VISIBILITY_STRIPS_H
#define AG_VISIBILITY_STRIPS_H

#include "algo/visibility/guard_index.h"
#include "algo/visibility/patch.h"
#include "predicates/visibility/strip.h"

/* Strips refer to the arena of the sight in use, which the caller releases when done. */
struct ag_strip_sink {
    bool (*take)(void *closure, const struct ag_strip *strip); /* false when out of memory */
    void *closure;
    bool keeps; /* if not, a strip is valid only while it is being taken */
};

/* The part of a patch that is in its cell. */
bool ag_patch_strips(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                     const struct ag_patch *patch, const struct ag_strip_sink *sink);

/* What the guard index's beams from `first` to before `last` light. */
bool ag_lit_strips(const struct ag_guard_index *guard_index, size_t first, size_t last,
                   const struct ag_strip_sink *sink);

/* What the guard index leaves unseen.  Unlike the patches of ag_find_gaps(), these can all be kept at once. */
bool ag_dark_strips(const struct ag_guard_index *guard_index, const struct ag_strip_sink *sink);

#endif
