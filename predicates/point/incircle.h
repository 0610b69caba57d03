/* A point against the circle through three others. */
#ifndef AG_POINT_INCIRCLE_H
#define AG_POINT_INCIRCLE_H

#include "predicates/point/point.h"

/* The sign of the usual determinant.  If a, b and c turn left, it is 1 for a d inside their circle, 0 on it and -1
   outside; if they turn right, the reverse. */
int ag_incircle(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b, const struct ag_point *c,
                const struct ag_point *d);

#endif
