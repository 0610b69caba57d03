/* Faces: the shapes into which seen and unseen sets are cut to be measured and outlined. */
#ifndef AG_VISIBILITY_FACE_H
#define AG_VISIBILITY_FACE_H

#include "predicates/conic/area.h"
#include "predicates/visibility/subarc.h"

/* A corner and the side that leaves it: a part of a subarc, in that subarc's direction, or else a segment. */
struct ag_face_side {
    const struct ag_lazy_point *from;
    const struct ag_line *line; /* of a segment, pointing either way */
    const struct ag_subarc *subarc;
};

/* Counter-clockwise.  Its interior is connected and not empty, and no side is a single point. */
struct ag_face {
    const struct ag_face_side *sides;
    uint32_t count;
};

/* Adds the area to a relative 2^-60.  So a sum of faces alone needs no second effort. */
void ag_area_sum_add_face(struct ag_kernel *kernel, struct ag_area_sum *sum, const struct ag_face *face);

/* The point itself, and true, if that is built from rationals alone.  Else a rational that is off by less than 2^-bits
   of its distance to the nearer of two other points.  That stays on the subarc, if one is given that holds the point;
   and otherwise on a line through rational points, if the point was made on one. */
bool ag_corner_value(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_lazy_point *point,
                     const struct ag_subarc *subarc, const struct ag_lazy_point *const others[2], slong bits);

/* For a part of a subarc's conic, of less than a half turn and in the subarc's direction: finds the point where it is
   parallel to its chord, to 2^-60 of its distance to the ends, and returns its weight as a rational Bezier curve, or
   2^40 if that is less. */
double ag_arc_shoulder(struct ag_kernel *kernel, struct ag_exact_point *shoulder, const struct ag_subarc *subarc,
                       const struct ag_lazy_point *from, const struct ag_lazy_point *to);

#endif
