/* The proven worst cases of the methods. */
#ifndef AG_BOUNDS_H
#define AG_BOUNDS_H

#include "algo/guards.h"

/* The most guards that ag_dominate() places on a gallery of that many vertices.  The curved bound also holds for the
   2-dominance of any triangulation graph. */
uint32_t ag_dominance_bound(enum ag_guard_kind kind, uint32_t vertex_count, bool curved);

#endif
