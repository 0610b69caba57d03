/* Whether a tiling is a constrained Delaunay triangulation, in linear time. */
#ifndef AG_VERIFICATION_DELAUNAY_CHECK_H
#define AG_VERIFICATION_DELAUNAY_CHECK_H

#include "algo/verification/seams.h"

/* The seams are cancelled, and their mesh has passed the strict check.  False when out of memory. */
bool ag_check_delaunay(const struct ag_seams *seams, struct ag_tiling_verdict *verdict);

#endif
