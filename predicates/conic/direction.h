/* The directions of a curve: its tangents at the ends, and its chord.  All point the way that the curve runs. */
#ifndef AG_CONIC_DIRECTION_H
#define AG_CONIC_DIRECTION_H

#include "predicates/conic/conic.h"

enum ag_heading { AG_HEADING_START, AG_HEADING_CHORD, AG_HEADING_END };

struct ag_direction {
    struct ag_curve curve;
    enum ag_heading heading;
};

/* A positive multiple of the direction: the chord d, or an arc's tangent u or v = z d - u. */
AG_FORMULA struct ag_vector ag_direction_vector(struct ag_reals *pool, const struct ag_direction *direction)
{
    const struct ag_curve *curve = &direction->curve;
    if (curve->arc && direction->heading == AG_HEADING_START)
        return ag_start_tangent(pool, curve->arc);
    const struct ag_vector d = ag_offset(pool, curve->from, curve->to);
    if (!curve->arc || direction->heading == AG_HEADING_CHORD)
        return d;
    const union ag_real z = ag_arc_number(pool, curve->arc->z, curve->arc->exact_z);
    return ag_vector_sub(pool, ag_vector_scale(pool, d, z), ag_start_tangent(pool, curve->arc));
}

/* The sign of the cross product: 1 when b points to the left of a. */
int ag_direction_cross(struct ag_stats *stats, const struct ag_direction *a, const struct ag_direction *b);
int ag_direction_cross_noting(enum ag_stage *deepest, const struct ag_direction *a, const struct ag_direction *b);

AG_FORMULA int ag_coordinate_sign(struct ag_reals *pool, const struct ag_direction *direction, enum ag_axis axis)
{
    return ag_sign(pool, ag_coordinate(ag_direction_vector(pool, direction), axis));
}

/* The stages behind the inline filter below. */
int ag_direction_sign_slowly(enum ag_stage *deepest, const struct ag_direction *direction, enum ag_axis axis);

/* The sign of one coordinate. */
AG_FORMULA int ag_direction_sign_noting(enum ag_stage *deepest, const struct ag_direction *direction, enum ag_axis axis)
{
    const int sign = ag_coordinate_sign(NULL, direction, axis);
    return sign != AG_UNSURE ? sign : ag_direction_sign_slowly(deepest, direction, axis);
}

/* 1 when the direction is lexicographically positive (right, or straight up), else -1. */
int ag_direction_half(struct ag_stats *stats, const struct ag_direction *direction);

#endif
