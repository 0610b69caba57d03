/* Rational points inside patches. */
#ifndef AG_VISIBILITY_PROBE_H
#define AG_VISIBILITY_PROBE_H

#include "algo/visibility/patch.h"

/* A rational point strictly inside both the patch and its cell, in the sight's arena.  Each `attempt` gives another,
   from a finer and finer grid, so that no finite set of lines holds them all. */
const struct ag_lazy_point *ag_probe(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                                     const struct ag_patch *patch, uint32_t attempt);

#endif
