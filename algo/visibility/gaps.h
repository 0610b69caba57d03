/* What a guard index leaves unseen.  That is an open set, so it has area, and a rational point. */
#ifndef AG_VISIBILITY_GAPS_H
#define AG_VISIBILITY_GAPS_H

#include "algo/visibility/guard_index.h"
#include "algo/visibility/patch.h"

/* Valid while it is being visited. */
struct ag_gap {
    uint32_t cell;
    const struct ag_patch *patch;
    const struct ag_lazy_point *witness; /* a generic rational point in patch and cell that no guard sees, or NULL */
};

enum ag_visit { AG_VISIT_GO_ON, AG_VISIT_STOP, AG_VISIT_OUT_OF_MEMORY };

typedef enum ag_visit ag_gap_visitor(void *closure, const struct ag_gap *gap);

/* Visits the gaps; there are none exactly when the guards cover the gallery.  `absent`, unless NULL, tells for each
   post whether to leave it out.  False when out of memory. */
bool ag_find_gaps(const struct ag_guard_index *guard_index, const bool *absent, ag_gap_visitor *visit, void *closure);

/* The witness, or another in its gap with few decimals, in the gallery's coordinates.  False when out of memory. */
bool ag_short_witness(struct ag_exact_point *value, const struct ag_guard_index *guard_index, const bool *absent,
                      const struct ag_gap *gap);

#endif
