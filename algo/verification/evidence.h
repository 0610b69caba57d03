/* Checks of other tools' results: meshes, hulls and visibility polygons.  Each names a fault in its own terms, and
   leaves here where it is and how large.  Sizes are rounded, and no verdict depends on them. */
#ifndef AG_VERIFICATION_EVIDENCE_H
#define AG_VERIFICATION_EVIDENCE_H

#include "algo/gallery/exact_blocks.h"
#include "predicates/memory.h"

/* {0} is empty.  The functions that add to it give false when out of memory. */
struct ag_point_list {
    struct ag_point *items;
    size_t count, capacity;
    struct ag_exact_block *exact_values;
};

/* The point's exact value, if it has one, stays its owner's. */
bool ag_point_list_push(struct ag_point_list *list, const struct ag_point *point);
bool ag_point_list_push_value(struct ag_point_list *list, const struct ag_exact_point *value);
void ag_point_list_clear(struct ag_point_list *list);

struct ag_evidence {
    fmpq_t area, distance; /* 0 if the fault has none */
    bool has_place;
    struct ag_exact_point place;
    struct ag_point_list pieces; /* of the area, with four corners each; of very many only the first */
};

void ag_evidence_init(struct ag_evidence *evidence);
void ag_evidence_clear(struct ag_evidence *evidence);

void ag_evidence_set_place(struct ag_evidence *evidence, const struct ag_point *place);

/* Adds a term that is not negative, and keeps the sum short by rounding it to 128 bits. */
void ag_add_to_size(fmpq_t sum, const fmpq_t term);

#endif
