/* A point against the convex hull of others. */
#ifndef AG_POINT_HULL_H
#define AG_POINT_HULL_H

#include <stddef.h>

#include "predicates/point/point.h"

/* 1 inside, 0 on the boundary, -1 outside.  A flat hull is all boundary.  O(count), with no storage of its own. */
int ag_hull_side(struct ag_stats *stats, const struct ag_point *point, const struct ag_point *points, size_t count);

#endif
