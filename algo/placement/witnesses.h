/* The witnesses of a search for the minimum, with their rows. */
#ifndef AG_PLACEMENT_WITNESSES_H
#define AG_PLACEMENT_WITNESSES_H

#include "algo/setcover/cover.h"
#include "predicates/memory.h"
#include "predicates/point/point.h"

struct ag_witness {
    const struct ag_point *point;
    size_t start; /* of its row among the entries */
    uint32_t length;
};

/* {0} is empty. */
struct ag_witnesses {
    struct ag_witness *items;
    size_t count, capacity;
    struct ag_indices entries;
};

/* Both return false when out of memory. */

bool ag_witnesses_add(struct ag_witnesses *witnesses, const struct ag_point *point, const struct ag_indices *row);

/* The witnesses need `bound` columns for certain, and `needed` at least by the solver's word.  Keeps only a few of them
   if both can be shown of those soon, and else all. */
bool ag_witnesses_thin(struct ag_witnesses *witnesses, uint32_t columns, uint32_t needed, uint32_t bound,
                       struct ag_cover_stop stop);

void ag_witnesses_clear(struct ag_witnesses *witnesses);

#endif
