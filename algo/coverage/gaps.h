/* What a set of guards leaves unseen.  That is an open set, so it has area, and a rational point. */
#ifndef AG_COVERAGE_GAPS_H
#define AG_COVERAGE_GAPS_H

#include "algo/coverage/patch.h"
#include "algo/visibility/lookout.h"

/* Valid while it is being visited. */
struct ag_gap {
    const struct ag_patch *patch;
    const struct ag_lazy_point *witness; /* a rational point of the patch and its cell */
    struct ag_view *view;                /* the witness's, which is generic and has met no guard */
};

/* Only a visitor that has asked for short views can ask to look further. */
enum ag_visit { AG_VISIT_GO_ON, AG_VISIT_LOOK_FURTHER, AG_VISIT_STOP, AG_VISIT_OUT_OF_MEMORY };

typedef enum ag_visit ag_gap_visitor(void *closure, const struct ag_gap *gap);

ag_gap_visitor ag_stop_at_gap;

/* For a plain index, visits the gaps; there are none exactly when the guards cover the gallery.  `absent`, unless NULL,
   tells for each guard whether to leave it out.  False when out of memory. */
bool ag_find_gaps(const struct ag_guard_index *index, const bool *absent, ag_gap_visitor *visit, void *closure);

/* For a plain index, fills an empty list with every cell that has a gap.  Where gaps take long to find, it adds the
   cells that it has not come to.  False when out of memory. */
bool ag_find_doubtful_cells(struct ag_indices *cells, const struct ag_guard_index *index);

/* The witness, or another in its gap with few decimals, in the gallery's coordinates.  It leaves that point's whole
   view in the lookout.  False when out of memory. */
bool ag_short_witness(struct ag_exact_point *value, struct ag_lookout *lookout, const struct ag_gap *gap);

#endif
