/* Probes: rational points of a patch, chosen at random so that their views are generic. */
#ifndef AG_COVERAGE_PROBE_H
#define AG_COVERAGE_PROBE_H

#include "algo/coverage/patch.h"

/* Strictly inside the patch and its cell.  Each attempt gives another point, and later ones have more digits. */
const struct ag_lazy_point *ag_probe(struct ag_kernel *kernel, const struct ag_scene *scene,
                                     const struct ag_patch *patch, uint32_t attempt);

#endif
