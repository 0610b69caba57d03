/* A home for the exact values that points refer to: a list of blocks, in which a value never moves. */
#ifndef AG_GALLERY_EXACT_BLOCKS_H
#define AG_GALLERY_EXACT_BLOCKS_H

#include "predicates/number/number.h"

/* NULL is the empty list. */
struct ag_exact_block;

/* Like ag_point_of_numbers(), but the list keeps the exact value if one is needed.  False when out of memory. */
bool ag_exact_blocks_point(struct ag_exact_block **blocks, struct ag_point *point, const struct ag_number xy[2],
                           int32_t shift);
/* The same for ag_point_of(). */
bool ag_exact_blocks_keep(struct ag_exact_block **blocks, struct ag_point *point, const struct ag_exact_point *value);
void ag_exact_blocks_clear(struct ag_exact_block **blocks);

#endif
