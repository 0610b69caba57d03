/* Rational points inside patches. */
#ifndef AG_PROBE_H
#define AG_PROBE_H

#include "algo/sight/patch.h"

/* A rational spot strictly inside both the patch and its cell, in the sight's arena.  Each `attempt` gives another,
   from a finer and finer grid, so that no finite set of lines holds them all. */
const struct ag_spot *ag_probe(struct ag_sight *sight, const struct ag_map *map, uint32_t cell,
                               const struct ag_patch *patch, uint32_t attempt);

#endif
