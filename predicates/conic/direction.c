/* Each stage finds a positive multiple of the direction: the chord d, or an arc's tangent u or v = z d - u. */
#include "predicates/conic/direction.h"

static bool is_chord(const struct ag_direction *direction)
{
    return !direction->curve.arc || direction->heading == AG_HEADING_CHORD;
}

static struct ag_ball_pair enclose(const struct ag_direction *direction)
{
    const struct ag_curve *curve = &direction->curve;
    if (curve->arc && direction->heading == AG_HEADING_START)
        return ag_arc_start_tangent(curve->arc);
    const struct ag_ball_pair chord = ag_point_offset(curve->from, curve->to);
    return is_chord(direction) ? chord : ag_arc_end_tangent(curve->arc, chord);
}

/* False unless both parts are below 2^62 in size. */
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

static void init_big(struct ag_big_offset *vector, const struct ag_direction *direction)
{
    const struct ag_curve *curve = &direction->curve;
    struct ag_grid grid;
    ag_grid_init(&grid, (const struct ag_point *const[]){curve->from, curve->to}, 1);
    ag_big_offset_init(vector);
    struct ag_big_offset *chord = &grid.offsets[0], *spare = &grid.offsets[1];
    if (is_chord(direction)) {
        fmpz_swap(vector->x, chord->x);
        fmpz_swap(vector->y, chord->y);
    } else if (direction->heading == AG_HEADING_START) {
        ag_arc_big_tangents(vector, spare, curve->arc, chord, grid.scale);
    } else {
        ag_arc_big_tangents(spare, vector, curve->arc, chord, grid.scale);
    }
    ag_grid_clear(&grid);
}

int ag_direction_cross_noting(enum ag_stage *deepest, const struct ag_direction *a, const struct ag_direction *b)
{
    const int certain = ag_ball_sign(ag_ball_pair_cross(enclose(a), enclose(b)));
    if (certain != 0)
        return certain;
    struct ag_small_offset small_a, small_b;
    if (find_small(&small_a, a) && find_small(&small_b, b)) {
        ag_note_stage(deepest, AG_STAGE_INTEGER);
        return ag_int128_sign(ag_small_cross(small_a, small_b));
    }
    ag_note_stage(deepest, AG_STAGE_RATIONAL);
    struct ag_big_offset big_a, big_b;
    init_big(&big_a, a);
    init_big(&big_b, b);
    const int sign = ag_big_cross_sign(&big_a, &big_b);
    ag_big_offset_clear(&big_a);
    ag_big_offset_clear(&big_b);
    return sign;
}

int ag_direction_cross(struct ag_stats *stats, const struct ag_direction *a, const struct ag_direction *b)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const int sign = ag_direction_cross_noting(&stage, a, b);
    return ag_decided(stats, AG_PREDICATE_DIRECTION, stage, sign);
}

int ag_direction_half_noting(enum ag_stage *deepest, const struct ag_direction *direction)
{
    if (is_chord(direction))
        return ag_compare_points_noting(deepest, direction->curve.to, direction->curve.from);
    const int certain = ag_ball_sign(enclose(direction).x);
    if (certain != 0)
        return certain;
    struct ag_small_offset small;
    if (find_small(&small, direction)) {
        ag_note_stage(deepest, AG_STAGE_INTEGER);
        return ag_int128_sign(small.x != 0 ? small.x : small.y);
    }
    ag_note_stage(deepest, AG_STAGE_RATIONAL);
    struct ag_big_offset big;
    init_big(&big, direction);
    const int sign = fmpz_sgn(fmpz_is_zero(big.x) ? big.y : big.x);
    ag_big_offset_clear(&big);
    return sign;
}

int ag_direction_half(struct ag_stats *stats, const struct ag_direction *direction)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const int half = ag_direction_half_noting(&stage, direction);
    return ag_decided(stats, AG_PREDICATE_DIRECTION, stage, half);
}
