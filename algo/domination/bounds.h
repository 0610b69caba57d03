/* The proven worst cases of the methods. */
#ifndef AG_DOMINATION_BOUNDS_H
#define AG_DOMINATION_BOUNDS_H

#include "algo/domination/induction.h"

/* The most guards that ag_dominate() places on a gallery of that many vertices.  The curved bound also holds for the
   2-dominance of any triangulation graph. */
uint32_t ag_dominance_bound(enum ag_guard_kind kind, uint32_t vertex_count, bool curved);

/* The most guards that ag_induce() places, mobile or edge. */
uint32_t ag_induction_bound(enum ag_guard_kind kind, enum ag_induction induction, uint32_t vertex_count);

#endif
