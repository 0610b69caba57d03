/* One sweep that validates a gallery and cuts it into cells, in O(n log n). */
#ifndef AG_SWEEP_SWEEP_H
#define AG_SWEEP_SWEEP_H

#include "algo/gallery/fault.h"
#include "algo/sweep/cells.h"

/* Fills `cells` if the gallery is valid, and otherwise `fault`, which starts with none.  False when out of memory. */
bool ag_sweep(struct ag_stats *stats, struct ag_cells *cells, struct ag_fault *fault, const struct ag_gallery *gallery);

#endif
