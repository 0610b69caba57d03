/* Reductions that keep the minimum, and the independent parts of what they leave. */
#ifndef AG_SETCOVER_REDUCE_H
#define AG_SETCOVER_REDUCE_H

#include "algo/setcover/matrix.h"

/* The minimum of the whole is `forced` plus the minima of the parts.  No line is in two parts. */
struct ag_cover_parts {
    uint32_t forced;
    struct ag_lines rows, columns; /* for each part, the lines of the whole that make it */
};

/* The chosen columns must cover.  They still do afterwards, are no more, and are each forced or in a part.  Stopping
   only leaves larger parts.  False when out of memory; the caller clears the parts in any case. */
bool ag_cover_reduce(struct ag_cover_parts *parts, struct ag_cover_problem *whole,
                     struct ag_cancellation *cancellation);
void ag_cover_parts_clear(struct ag_cover_parts *parts);

#endif
