/* A point against a curve, and against the room between the curve and its chord. */
#ifndef AG_ROOM_H
#define AG_ROOM_H

#include "predicates/arc.h"

/* 1 inside, 0 on the boundary, -1 outside.  A segment's room is the segment, and all boundary. */
int ag_room_side(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point);

/* Ends included. */
bool ag_on_curve(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point);
bool ag_on_curve_noting(enum ag_stage *deepest, const struct ag_curve *curve, const struct ag_point *point);

#endif
