/* Collinear vertices and tangent arcs make ties common here, so a stage of machine words comes between the balls and
   the pool. */
#include "predicates/conic/direction.h"

#include "predicates/number/stages.h"

static bool is_chord(const struct ag_direction *direction)
{
    return !direction->curve.arc || direction->heading == AG_HEADING_CHORD;
}

/* ag_direction_vector() in words, up to a positive factor.  False unless both parts are below 2^62 in size. */
static bool find_small(struct ag_small_offset *vector, const struct ag_direction *direction)
{
    const struct ag_arc *arc = direction->curve.arc;
    const struct ag_point *const ends[] = {direction->curve.from, direction->curve.to};
    int shift;
    if (is_chord(direction))
        return ag_small_offsets(vector, &shift, ends, 1);
    if (!ag_arc_has_small_tangents(arc))
        return false;
    if (direction->heading == AG_HEADING_START) {
        *vector = (struct ag_small_offset){*arc->exact_ux, *arc->exact_uy};
        return true;
    }
    struct ag_small_offset chord;
    if (!ag_small_offsets(&chord, &shift, ends, 1) || shift < 0 || shift > 62)
        return false;
    const ag_int128 scale = (ag_int128)1 << shift, z = *arc->exact_z;
    const ag_int128 x = z * chord.x - scale * *arc->exact_ux, y = z * chord.y - scale * *arc->exact_uy;
    if (x < COEFF_MIN || x > COEFF_MAX || y < COEFF_MIN || y > COEFF_MAX)
        return false;
    *vector = (struct ag_small_offset){(int64_t)x, (int64_t)y};
    return true;
}

AG_FORMULA int cross_sign(struct ag_reals *pool, const struct ag_direction *a, const struct ag_direction *b)
{
    return ag_sign(pool, ag_cross(pool, ag_direction_vector(pool, a), ag_direction_vector(pool, b)));
}

int ag_direction_cross_noting(enum ag_stage *deepest, const struct ag_direction *a, const struct ag_direction *b)
{
    const int sign = cross_sign(NULL, a, b);
    if (sign != AG_UNSURE)
        return sign;
    struct ag_small_offset small_a, small_b;
    if (!find_small(&small_a, a) || !find_small(&small_b, b))
        return AG_EXACTLY(deepest, cross_sign, a, b);
    ag_note_stage(deepest, AG_STAGE_INTEGER);
    return ag_int128_sign(ag_small_cross(small_a, small_b));
}

int ag_direction_cross(struct ag_stats *stats, const struct ag_direction *a, const struct ag_direction *b)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const int sign = ag_direction_cross_noting(&stage, a, b);
    return ag_decided(stats, AG_PREDICATE_DIRECTION, stage, sign);
}

int ag_direction_sign_slowly(enum ag_stage *deepest, const struct ag_direction *direction, enum ag_axis axis)
{
    const struct ag_curve *curve = &direction->curve;
    if (is_chord(direction) && !curve->from->exact && !curve->to->exact) {
        const double gap = axis == AG_AXIS_X ? curve->to->x - curve->from->x : curve->to->y - curve->from->y;
        return (gap > 0) - (gap < 0);
    }
    /* Half of an ellipse has z = 0, and so ends along -u. */
    if (!is_chord(direction) && (direction->heading == AG_HEADING_START || fmpz_is_zero(curve->arc->exact_z))) {
        const int sign = fmpz_sgn(axis == AG_AXIS_X ? curve->arc->exact_ux : curve->arc->exact_uy);
        return direction->heading == AG_HEADING_START ? sign : -sign;
    }
    struct ag_small_offset small;
    if (!find_small(&small, direction))
        return AG_EXACTLY(deepest, ag_coordinate_sign, direction, axis);
    ag_note_stage(deepest, AG_STAGE_INTEGER);
    return ag_int128_sign(axis == AG_AXIS_X ? small.x : small.y);
}

int ag_direction_half(struct ag_stats *stats, const struct ag_direction *direction)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    int half = is_chord(direction) ? ag_compare_points_noting(&stage, direction->curve.to, direction->curve.from)
                                   : ag_direction_sign_noting(&stage, direction, AG_AXIS_X);
    if (half == 0)
        half = ag_direction_sign_noting(&stage, direction, AG_AXIS_Y);
    return ag_decided(stats, AG_PREDICATE_DIRECTION, stage, half);
}
