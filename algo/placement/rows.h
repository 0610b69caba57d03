/* The row of a witness lists the candidates that see it.  They are read off its view. */
#ifndef AG_PLACEMENT_ROWS_H
#define AG_PLACEMENT_ROWS_H

#include "algo/placement/candidates.h"
#include "algo/visibility/corners.h"

struct ag_rows {
    const struct ag_candidates *candidates;
    struct ag_indices row; /* the last that was found */
    bool *listed;          /* by candidate: in the row that is being found */
    uint64_t *tested;      /* by candidate: the last window that it was tested against */
    uint64_t window;       /* counts them */
    struct ag_view_corners corners;
};

/* Both return false when out of memory. */

/* The candidates have their index.  Either way the rows are ready for ag_rows_clear(). */
bool ag_rows_init(struct ag_rows *rows, const struct ag_candidates *candidates);
void ag_rows_clear(struct ag_rows *rows);

/* From a generic view, the nearest candidates first, and not many more than `most`.  The row is whole if it is shorter
   than that, the view is whole, and any diagonals were traced. */
bool ag_rows_find(struct ag_rows *rows, struct ag_view *view, size_t most);

/* A guess that needs no view: the candidates at the corners of a cell. */
void ag_rows_guess(struct ag_rows *rows, uint32_t cell);

#endif
