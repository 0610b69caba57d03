/* A lower bound with a proof that can be checked in integers, and without any reduction.

   It keeps only some rows, in parts.  The kept rows of any column of the problem are all in one column of one part, so
   a cover takes at least the sum of what the parts take. */
#ifndef AG_SETCOVER_PROOF_H
#define AG_SETCOVER_PROOF_H

#include "algo/setcover/matrix.h"
#include "predicates/memory.h"

struct ag_part_proof {
    const uint32_t *rows; /* of the problem */
    uint32_t row_count, bound;
    const struct ag_lines *columns; /* of places among those rows */
    /* A branch is a column, then the tree with that column in, and then the tree with it out.  A leaf is AG_NONE, the
       cost of a column, and a dual value for each row in the same unit. */
    const uint32_t *tree, *tree_end;
};

/* Returns false when out of memory. */
typedef bool ag_proof_visitor(void *closure, const struct ag_part_proof *part);

enum ag_cover_verdict {
    AG_COVER_PROVEN,
    AG_COVER_NOT_REACHED, /* it is false, or its tree would be too large */
    AG_COVER_NEEDS_SOLVER,
    AG_COVER_OUT_OF_MEMORY
};

/* Proves that it takes `bound` of the columns to cover the rows, each of which is in one.  Only then are the parts
   visited. */
enum ag_cover_verdict ag_cover_prove(const struct ag_lines *columns, uint32_t row_count, uint32_t bound,
                                     ag_proof_visitor *visit, void *closure);

#endif
