/* The room test of one arc, with error bounds that hold for all points at once.  With q = p - a it computes

       C = cross(q, d),    La = cross(u, q),    F = La (D - z C - La) - beta C C,

   in that order of operations.  d, u and D are those of arc.h times the turn, so inside the room all three are
   positive.  The proof is in doc/predicates.md. */
#ifndef AG_ARRAY_ROOM_FILTER_H
#define AG_ARRAY_ROOM_FILTER_H

#include "predicates/conic/arc.h"

/* Where doubles cannot describe the arc, the reach or a bound is NaN or infinite. */
struct ag_room_filter {
    double ax, ay, dx, dy, ux, uy, big_d, z, beta;
    double reach; /* a point whose |qx| + |qy| is greater is outside; the bounds hold for the others */
    double chord_error, tangent_error, conic_error;
};

/* For an arc, not a segment. */
struct ag_room_filter ag_room_filter_of(const struct ag_curve *curve);

#endif
