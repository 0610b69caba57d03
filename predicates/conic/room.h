/* A point against a curve, and against the room between the curve and its chord. */
#ifndef AG_CONIC_ROOM_H
#define AG_CONIC_ROOM_H

#include "predicates/conic/arc.h"

/* The stages behind the inline filter below. */
int ag_room_side_slowly(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point);
bool ag_on_curve_noting(enum ag_stage *deepest, const struct ag_curve *curve, const struct ag_point *point);

/* 1 inside the room and -1 outside, where doubles prove it, else 0.  The letters are those of arc.h, before the turn is
   applied; each `_size` bounds its formula with every term made positive.  The proof is in doc/predicates.md. */
static inline int ag_room_side_filter(const struct ag_curve *curve, const struct ag_point *point)
{
    const struct ag_arc *arc = curve->arc;
    const struct ag_point *a = curve->from, *b = curve->to;
    if (!arc || a->exact || b->exact || point->exact)
        return 0;
    const double qx = point->x - a->x, qy = point->y - a->y, dx = b->x - a->x, dy = b->y - a->y;
    const double c = qx * dy - qy * dx, la = arc->ux * qy - arc->uy * qx;
    const double conic = la * (arc->ux * dy - arc->uy * dx - arc->z * c - la) - arc->beta * c * c;

    const double q_size = fabs(qx) + fabs(qy), d_size = fabs(dx) + fabs(dy), u_size = fabs(arc->ux) + fabs(arc->uy);
    const double c_size = q_size * d_size, la_size = u_size * q_size;
    const double conic_size =
        la_size * (u_size * d_size + fabs(arc->z) * c_size + la_size) + arc->beta * c_size * c_size;
    if (!(fabs(conic) > 0x1p-48 * conic_size + 0x1p-900 && fabs(c) > 0x1p-49 * c_size))
        return 0;
    /* No branch, since for random points it could not be predicted. */
    const int turn = arc->turn > 0;
    return 2 * ((conic > 0) & ((c > 0) == turn) & ((la > 0) == turn)) - 1;
}

/* 1 inside, 0 on the boundary, -1 outside.  A segment's room is the segment, and all boundary. */
static inline int ag_room_side(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point)
{
    const int side = ag_room_side_filter(curve, point);
    if (side != 0)
        return ag_decided(stats, AG_PREDICATE_ROOM, AG_STAGE_FILTER, side);
    return ag_room_side_slowly(stats, curve, point);
}

/* The same for any doubles and in any rounding mode, or AG_NOT_FINITE. */
int ag_room_side_of_doubles(enum ag_stage *deepest, const struct ag_curve *curve, const double point[2]);

/* Ends included. */
static inline bool ag_on_curve(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const bool on = ag_room_side_filter(curve, point) == 0 && ag_on_curve_noting(&stage, curve, point);
    return ag_decided(stats, AG_PREDICATE_ON_ARC, stage, on);
}

#endif
