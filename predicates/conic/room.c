/* Three signs place a point against an arc: those of C, La and La Lb - beta C^2, as arc.h defines them.  Lb needs no
   test, since La Lb >= beta C^2 gives it the sign of La. */
#include "predicates/conic/room.h"

#include "predicates/conic/conic.h"
#include "predicates/number/stages.h"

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
    const int turn = curve->arc->turn, chord = ag_sign(pool, p.c), tangent = ag_sign(pool, p.la);
    if (chord == -turn || tangent == -turn)
        return OUTSIDE;
    const int value = ag_sign(pool, ag_conic_value(pool, &conic, p));
    if (value == 1 || (value == -1 && curve_only))
        return OUTSIDE;
    if (chord == AG_UNSURE || tangent == AG_UNSURE || value == AG_UNSURE)
        return UNKNOWN;
    return place_of_signs(turn * chord, turn * tangent, -value);
}

/* The doubles are off by far less than the factor of two that is left to spare. */
static bool product_fits(ag_int128 a, ag_int128 b)
{
    return fabs((double)a * (double)b) < 0x1p125;
}

/* Offsets and a scale below 2^30 keep C below 2^61, La below 2^123, and Lb below 2^125. */
static enum place place_by_words(const struct ag_arc *arc, const struct ag_point *const points[3])
{
    enum { BITS = 30 };
    struct ag_small_offset offsets[2];
    int shift;
    if (!ag_arc_has_small_tangents(arc) || !ag_fmpz_is_small(arc->exact_beta) ||
        !ag_small_offsets(offsets, &shift, points, 2) || shift < 0 || shift >= BITS ||
        !ag_small_offset_below(offsets[0], BITS) || !ag_small_offset_below(offsets[1], BITS))
        return UNKNOWN;
    const struct ag_small_offset d = offsets[0], q = offsets[1], u = {*arc->exact_ux, *arc->exact_uy};
    const ag_int128 scale = (ag_int128)1 << shift;
    const ag_int128 c = ag_small_cross(q, d), la = scale * ag_small_cross(u, q);
    const ag_int128 lb = scale * ag_small_cross(u, d) - *arc->exact_z * c - la, beta_c = *arc->exact_beta * c;
    if (!product_fits(la, lb) || !product_fits(beta_c, c))
        return UNKNOWN;
    return place_of_signs(arc->turn * ag_int128_sign(c), arc->turn * ag_int128_sign(la),
                          ag_int128_sign(la * lb - beta_c * c));
}

static enum place place_on_grid(const struct ag_arc *arc, const struct ag_point *const points[3])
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

static enum place place_on_segment(enum ag_stage *deepest, const struct ag_curve *segment, const struct ag_point *point)
{
    if (ag_orient_noting(deepest, segment->from, segment->to, point) != 0)
        return OUTSIDE;
    const int after_from = ag_compare_points_noting(deepest, point, segment->from);
    return after_from * ag_compare_points_noting(deepest, point, segment->to) > 0 ? OUTSIDE : ON_CURVE;
}

static enum place find_place(enum ag_stage *deepest, const struct ag_curve *curve, const struct ag_point *point,
                             bool curve_only)
{
    if (!curve->arc)
        return place_on_segment(deepest, curve, point);
    enum place place = place_by_formula(NULL, curve, point, curve_only);
    if (place != UNKNOWN)
        return place;
    if (ag_same_point(point, curve->from) || ag_same_point(point, curve->to))
        return ON_CURVE;
    const struct ag_point *const points[] = {curve->from, curve->to, point};
    place = place_by_words(curve->arc, points);
    ag_note_stage(deepest, place != UNKNOWN ? AG_STAGE_INTEGER : AG_STAGE_RATIONAL);
    return place != UNKNOWN ? place : place_on_grid(curve->arc, points);
}

int ag_room_side_slowly(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    const enum place place = find_place(&stage, curve, point, false);
    return ag_decided(stats, AG_PREDICATE_ROOM, stage, (place == INSIDE) - (place == OUTSIDE));
}

bool ag_on_curve_noting(enum ag_stage *deepest, const struct ag_curve *curve, const struct ag_point *point)
{
    return find_place(deepest, curve, point, true) == ON_CURVE;
}
