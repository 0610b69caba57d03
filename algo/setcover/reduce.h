/* Reductions that keep the minimum, and the independent parts of what they leave. */
#ifndef AG_SETCOVER_REDUCE_H
#define AG_SETCOVER_REDUCE_H

#include "algo/setcover/matrix.h"

/* The minimum of the whole is `forced` plus the minima of the parts.  No line is in two parts. */
struct ag_cover_parts {
    uint32_t forced;
    uint32_t *forcing_rows;        /* for each forced column, the row that has no other */
    struct ag_lines rows, columns; /* for each part, the lines of the whole that make it */
};

/* The chosen columns must cover.  They still do afterwards, are no more, and are each forced or in a part.  Stopping
   only leaves larger parts.  False when out of memory; the caller clears the parts in any case. */
bool ag_cover_reduce(struct ag_cover_parts *parts, struct ag_cover_problem *whole,
                     struct ag_cancellation *cancellation);
void ag_cover_parts_clear(struct ag_cover_parts *parts);

/* Gives each column of the whole its place within its part, or AG_NONE. */
void ag_cover_place_columns(uint32_t *place, const struct ag_cover_problem *whole, const struct ag_cover_parts *parts);

/* Copies a part out of the whole, with its chosen columns and no bound.  The caller clears it, also after a failure. */
bool ag_cover_part_init(struct ag_cover_problem *part, const struct ag_cover_problem *whole,
                        const struct ag_cover_parts *parts, uint32_t index, const uint32_t *place);
void ag_cover_part_clear(struct ag_cover_problem *part);

#endif
