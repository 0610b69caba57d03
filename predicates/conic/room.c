/* Three signs place a point against an arc: those of C, La and La Lb - beta C^2, as arc.h defines them.  Lb needs no
   test, since La Lb >= beta C^2 gives it the sign of La. */
#include "predicates/conic/room.h"

#include "predicates/conic/conic.h"
#include "predicates/number/int256.h"
#include "predicates/number/long_float.h"
#include "predicates/point/doubles.h"

enum place { OUTSIDE = -1, ON_CURVE, INSIDE, UNKNOWN = AG_UNSURE, ON_CHORD };

static enum place place_of_signs(int chord, int tangent, int conic)
{
    if (chord < 0 || tangent < 0 || conic < 0)
        return OUTSIDE;
    if (conic == 0)
        return ON_CURVE;
    return chord == 0 ? ON_CHORD : INSIDE;
}

/* With `curve_only`, any point that is off the curve may be called OUTSIDE. */
AG_FORMULA int place_by_formula(struct ag_reals *pool, const struct ag_curve *curve, const struct ag_point *point,
                                bool curve_only)
{
    const struct ag_conic conic = ag_conic_of(pool, curve);
    const struct ag_barycentric p = ag_point_in(pool, &conic, ag_vector_of_point(pool, point));
    const int turn = ag_curve_turn(curve), chord = ag_sign(pool, p.c), tangent = ag_sign(pool, p.la);
    if (chord == -turn || tangent == -turn)
        return OUTSIDE;
    const int value = ag_sign(pool, ag_conic_value(pool, &conic, p));
    if (value == 1 || (value == -1 && curve_only))
        return OUTSIDE;
    if (chord == AG_UNSURE || tangent == AG_UNSURE || value == AG_UNSURE)
        return UNKNOWN;
    return place_of_signs(turn * chord, turn * tangent, -value);
}

enum { SMALL_BITS = 30 };

/* As ag_small_offsets(), with a short cut for the commonest case: integers. */
static inline bool find_small_offsets(struct ag_small_offset offsets[2], int *shift,
                                      const struct ag_point *const points[3])
{
    const struct ag_point *a = points[0], *b = points[1], *p = points[2];
    *shift = 0;
    if (ag_point_is_integer_below(p, 0x1p61) && ag_point_is_integer_below(a, 0x1p61) &&
        ag_point_is_integer_below(b, 0x1p61)) {
        offsets[0] = (struct ag_small_offset){(int64_t)b->x - (int64_t)a->x, (int64_t)b->y - (int64_t)a->y};
        offsets[1] = (struct ag_small_offset){(int64_t)p->x - (int64_t)a->x, (int64_t)p->y - (int64_t)a->y};
    } else if (!ag_small_offsets(offsets, shift, points, 2) || *shift < 0 || *shift >= SMALL_BITS) {
        return false;
    }
    return ag_small_offset_below(offsets[0], SMALL_BITS) && ag_small_offset_below(offsets[1], SMALL_BITS);
}

/* Offsets and a scale below 2^30 keep C below 2^61, La below 2^123, and Lb below 2^125. */
static enum place place_by_words(const struct ag_arc *arc, const struct ag_point *const points[3])
{
    struct ag_small_offset offsets[2];
    int shift;
    if (!ag_arc_has_small_tangents(arc) || !ag_fmpz_is_small(arc->exact_beta) ||
        !find_small_offsets(offsets, &shift, points))
        return UNKNOWN;
    const struct ag_small_offset d = offsets[0], q = offsets[1], u = {*arc->exact_ux, *arc->exact_uy};
    const int64_t scale = INT64_C(1) << shift, c = q.x * d.y - q.y * d.x;
    const struct ag_small_offset gone = {scale * q.x, scale * q.y}, left = {scale * (d.x - q.x), scale * (d.y - q.y)};
    const ag_int128 la = ag_small_cross(u, gone), lb = ag_small_cross(u, left) - (ag_int128)*arc->exact_z * c;
    struct ag_int256 conic = {0};
    ag_int256_addmul(&conic, la, lb);
    ag_int256_addmul(&conic, (ag_int128)*arc->exact_beta * c, -c);
    return place_of_signs(arc->turn * ((c > 0) - (c < 0)), arc->turn * ag_int128_sign(la), ag_int256_sign(conic));
}

/* For an arc whose ends are doubles. */
static __attribute__((noinline)) enum place place_by_long_floats(const struct ag_curve *curve, const double point[2])
{
    const struct ag_arc *arc = curve->arc;
    const double a[2] = {curve->from->x, curve->from->y}, b[2] = {curve->to->x, curve->to->y};
    struct ag_long_vector u, d, q;
    struct ag_long_float z, beta, c, la, first, second, third;
    if (!ag_long_float_set_integer(&u.x, arc->exact_ux, AG_FACTOR_LIMBS) ||
        !ag_long_float_set_integer(&u.y, arc->exact_uy, AG_FACTOR_LIMBS) ||
        !ag_long_float_set_integer(&z, arc->exact_z, AG_FACTOR_LIMBS) ||
        !ag_long_float_set_integer(&beta, arc->exact_beta, 2 * AG_FACTOR_LIMBS))
        return UNKNOWN;
    ag_long_offset(&d, a, b);
    ag_long_offset(&q, a, point);
    ag_long_cross(&c, &q, &d);
    ag_long_cross(&la, &u, &q);
    if (c.sign == -arc->turn || la.sign == -arc->turn)
        return OUTSIDE;
    /* Lb = cross(u, b - p) - z C */
    ag_long_offset(&q, point, b);
    ag_long_cross(&first, &u, &q);
    ag_long_float_mul(&second, &z, &c);
    ag_long_float_add(&third, &first, -1, &second);
    ag_long_float_mul(&first, &la, &third);
    ag_long_float_mul(&third, &c, &c);
    ag_long_float_mul(&second, &beta, &third);
    ag_long_float_add(&third, &first, -1, &second);
    return place_of_signs(arc->turn * c.sign, arc->turn * la.sign, third.sign);
}

static __attribute__((noinline)) enum place place_on_grid(const struct ag_arc *arc,
                                                          const struct ag_point *const points[3])
{
    struct ag_grid grid;
    ag_grid_init(&grid, points, 2);
    struct ag_big_offset *d = &grid.offsets[0], *q = &grid.offsets[1], *u = &grid.offsets[2], *v = &grid.offsets[3];
    fmpz_mul(u->x, arc->exact_ux, grid.scale);
    fmpz_mul(u->y, arc->exact_uy, grid.scale);
    fmpz_mul(v->x, arc->exact_z, d->x);
    fmpz_mul(v->y, arc->exact_z, d->y);
    fmpz_sub(v->x, v->x, u->x);
    fmpz_sub(v->y, v->y, u->y);
    fmpz_t c, la, conic;
    fmpz_init(c);
    fmpz_init(la);
    fmpz_init(conic);
    ag_big_cross(c, q, d);
    ag_big_cross(la, u, q);
    const int chord = arc->turn * fmpz_sgn(c);
    fmpz_sub(q->x, q->x, d->x);
    fmpz_sub(q->y, q->y, d->y);
    ag_big_cross(conic, v, q);
    fmpz_mul(conic, conic, la);
    fmpz_mul(c, c, c);
    fmpz_submul(conic, arc->exact_beta, c);
    const enum place place = place_of_signs(chord, arc->turn * fmpz_sgn(la), fmpz_sgn(conic));
    fmpz_clear(c);
    fmpz_clear(la);
    fmpz_clear(conic);
    ag_grid_clear(&grid);
    return place;
}

static __attribute__((noinline)) enum place place_on_segment(enum ag_stage *deepest, const struct ag_curve *segment,
                                                             const struct ag_point *point)
{
    if (ag_orient_noting(deepest, segment->from, segment->to, point) != 0)
        return OUTSIDE;
    const int after_from = ag_compare_points_noting(deepest, point, segment->from);
    return after_from * ag_compare_points_noting(deepest, point, segment->to) > 0 ? OUTSIDE : ON_CURVE;
}

static __attribute__((noinline)) enum place place_past_words(enum ag_stage *deepest, const struct ag_curve *curve,
                                                             const struct ag_point *point, bool curve_only)
{
    enum place place = ag_rounds_to_nearest() ? place_by_formula(NULL, curve, point, curve_only) : UNKNOWN;
    if (place != UNKNOWN)
        return place;
    if (!curve->from->exact && !curve->to->exact && !point->exact)
        place = place_by_long_floats(curve, (const double[]){point->x, point->y});
    ag_note_stage(deepest, place != UNKNOWN ? AG_STAGE_INTEGER : AG_STAGE_RATIONAL);
    const struct ag_point *const points[] = {curve->from, curve->to, point};
    return place != UNKNOWN ? place : place_on_grid(curve->arc, points);
}

/* Words are quicker than balls, so they come first where they fit. */
static enum place find_place(enum ag_stage *deepest, const struct ag_curve *curve, const struct ag_point *point,
                             bool curve_only)
{
    if (!curve->arc)
        return place_on_segment(deepest, curve, point);
    if (ag_same_point(point, curve->from) || ag_same_point(point, curve->to))
        return ON_CURVE;
    const enum place place =
        place_by_words(curve->arc, (const struct ag_point *const[]){curve->from, curve->to, point});
    if (place == UNKNOWN)
        return place_past_words(deepest, curve, point, curve_only);
    ag_note_stage(deepest, AG_STAGE_INTEGER);
    return place;
}

static int side_of(enum place place)
{
    return (place == INSIDE) - (place == OUTSIDE);
}

int ag_room_side_slowly(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const enum place place = find_place(&stage, curve, point, false);
    return ag_decided(stats, AG_PREDICATE_ROOM, stage, side_of(place));
}

static __attribute__((noinline)) int side_out_of_range(enum ag_stage *deepest, const struct ag_curve *curve,
                                                       const double point[2])
{
    if (!isfinite(point[0]) || !isfinite(point[1]))
        return AG_NOT_FINITE;
    enum place place =
        curve->arc && !curve->from->exact && !curve->to->exact ? place_by_long_floats(curve, point) : UNKNOWN;
    ag_note_stage(deepest, AG_STAGE_INTEGER);
    if (place == UNKNOWN) {
        struct ag_exact_point storage;
        ag_exact_point_init(&storage);
        const struct ag_point exact = ag_point_of_doubles(&storage, point[0], point[1]);
        place = find_place(deepest, curve, &exact, false);
        ag_exact_point_clear(&storage);
    }
    return side_of(place);
}

int ag_room_side_of_doubles(enum ag_stage *deepest, const struct ag_curve *curve, const double point[2])
{
    if (!(ag_in_range(point[0]) && ag_in_range(point[1])) && !ag_needs_no_storage(point[0], point[1]))
        return side_out_of_range(deepest, curve, point);
    const struct ag_point plain = {point[0], point[1], NULL};
    const int side = ag_room_side_filter(curve, &plain);
    return side != 0 ? side : side_of(find_place(deepest, curve, &plain, false));
}

bool ag_on_curve_noting(enum ag_stage *deepest, const struct ag_curve *curve, const struct ag_point *point)
{
    return find_place(deepest, curve, point, true) == ON_CURVE;
}
