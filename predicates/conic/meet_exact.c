/* The exact stages of ag_curves_meet(): the polynomials of meet_stages.h in integers.  The signs of the coefficients
   settle most pairs, and Sturm sequences the rest. */
#include "predicates/conic/meet_stages.h"

#include "predicates/conic/room.h"
#include "predicates/number/sturm.h"

/* ---- Substitution */

static void set_chord(struct ag_big_offset *chord, const struct ag_big_offset ends[2])
{
    fmpz_sub(chord->x, ends[1].x, ends[0].x);
    fmpz_sub(chord->y, ends[1].y, ends[0].y);
}

/* a + (z a + u) t + beta b t^2 for an arc, a + b t for a segment, with u on a grid of that scale. */
static void set_coordinate(fmpz_poly_t coordinate, const struct ag_arc *arc, const fmpz_t a, const fmpz_t b,
                           const fmpz_t u, const fmpz_t scale)
{
    fmpz_poly_set_fmpz(coordinate, a);
    if (!arc) {
        fmpz_poly_set_coeff_fmpz(coordinate, 1, b);
        return;
    }
    fmpz_t term;
    fmpz_init(term);
    fmpz_fmma(term, arc->exact_z, a, u, scale);
    fmpz_poly_set_coeff_fmpz(coordinate, 1, term);
    fmpz_mul(term, arc->exact_beta, b);
    fmpz_poly_set_coeff_fmpz(coordinate, 2, term);
    fmpz_clear(term);
}

static void set_path(struct ag_substitution *path, const struct ag_arc *arc, const struct ag_big_offset ends[2])
{
    const fmpz zero = 0, one = 1;
    set_coordinate(path->x, arc, ends[0].x, ends[1].x, arc ? arc->exact_ux : &zero, path->scale);
    set_coordinate(path->y, arc, ends[0].y, ends[1].y, arc ? arc->exact_uy : &zero, path->scale);
    set_coordinate(path->w, arc, &one, &one, &zero, path->scale);
}

/* sign * cross(along, P(t) - origin), times w. */
static void substitute_line(fmpz_poly_t line, const struct ag_substitution *path, int sign,
                            const struct ag_big_offset *along, const struct ag_big_offset *origin)
{
    fmpz_t constant;
    fmpz_init(constant);
    ag_big_cross(constant, origin, along);
    fmpz_poly_scalar_mul_fmpz(line, path->w, constant);
    fmpz_poly_scalar_addmul_fmpz(line, path->y, along->x);
    fmpz_poly_scalar_submul_fmpz(line, path->x, along->y);
    fmpz_poly_scalar_mul_si(line, line, sign);
    fmpz_clear(constant);
}

static void substitute_in_segment(struct ag_substitution *path, const struct ag_big_offset ends[2])
{
    struct ag_big_offset along;
    ag_big_offset_init(&along);
    set_chord(&along, ends);
    substitute_line(path->equation, path, 1, &along, &ends[0]);
    fmpz_swap(along.x, along.y);
    fmpz_neg(along.y, along.y);
    substitute_line(path->limits[0], path, 1, &along, &ends[0]);
    substitute_line(path->limits[1], path, -1, &along, &ends[1]);
    ag_big_offset_clear(&along);
}

static void substitute_in_arc(struct ag_substitution *path, const struct ag_arc *arc,
                              const struct ag_big_offset ends[2])
{
    struct ag_big_offset chord, u, v;
    fmpz_poly_t square;
    ag_big_offset_init(&chord);
    ag_big_offset_init(&u);
    ag_big_offset_init(&v);
    fmpz_poly_init(square);
    set_chord(&chord, ends);
    ag_arc_big_tangents(&u, &v, arc, &chord, path->scale);
    substitute_line(path->limits[0], path, -arc->turn, &chord, &ends[0]);
    substitute_line(path->limits[1], path, arc->turn, &u, &ends[0]);
    substitute_line(path->equation, path, arc->turn, &v, &ends[1]);
    fmpz_poly_mul(path->equation, path->equation, path->limits[1]);
    fmpz_poly_sqr(square, path->limits[0]);
    fmpz_poly_scalar_submul_fmpz(path->equation, square, arc->exact_beta);
    fmpz_poly_clear(square);
    ag_big_offset_clear(&chord);
    ag_big_offset_clear(&u);
    ag_big_offset_clear(&v);
}

void ag_substitution_init(struct ag_substitution *substitution, const struct ag_curve *a, const struct ag_curve *b)
{
    const struct ag_curve *path = b->arc ? a : b, *target = b->arc ? b : a;
    const struct ag_point origin = ag_point_of_integers(0, 0);
    struct ag_grid grid;
    ag_grid_init(&grid, (const struct ag_point *const[]){&origin, path->from, path->to, target->from, target->to}, 4);
    fmpz_init_set(substitution->scale, grid.scale);
    fmpz_poly_init(substitution->x);
    fmpz_poly_init(substitution->y);
    fmpz_poly_init(substitution->w);
    fmpz_poly_init(substitution->equation);
    fmpz_poly_init(substitution->limits[0]);
    fmpz_poly_init(substitution->limits[1]);
    set_path(substitution, path->arc, &grid.offsets[0]);
    if (target->arc)
        substitute_in_arc(substitution, target->arc, &grid.offsets[2]);
    else
        substitute_in_segment(substitution, &grid.offsets[2]);
    ag_grid_clear(&grid);
    while (!fmpz_poly_is_zero(substitution->equation) && fmpz_is_zero(substitution->equation->coeffs))
        fmpz_poly_shift_right(substitution->equation, substitution->equation, 1);
}

void ag_substitution_clear(struct ag_substitution *substitution)
{
    fmpz_clear(substitution->scale);
    fmpz_poly_clear(substitution->x);
    fmpz_poly_clear(substitution->y);
    fmpz_poly_clear(substitution->w);
    fmpz_poly_clear(substitution->equation);
    fmpz_poly_clear(substitution->limits[0]);
    fmpz_poly_clear(substitution->limits[1]);
}

int ag_substitution_count(const struct ag_substitution *substitution, const fmpz_poly_t factor)
{
    return ag_count_positive_roots(factor, substitution->limits[0], substitution->limits[1]);
}

/* ---- Counting */

static bool has_coefficient_of_sign(const fmpz_poly_t polynomial, int sign)
{
    for (slong i = 0; i < fmpz_poly_length(polynomial); i++)
        if (fmpz_sgn(&polynomial->coeffs[i]) == sign)
            return true;
    return false;
}

static bool signs_allow_root(const struct ag_substitution *path)
{
    return has_coefficient_of_sign(path->equation, 1) && has_coefficient_of_sign(path->equation, -1) &&
           has_coefficient_of_sign(path->limits[0], 1) && has_coefficient_of_sign(path->limits[1], 1);
}

static void count_roots(struct ag_meeting *meeting, const struct ag_substitution *path)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor_squarefree(factors, path->equation);
    for (slong i = 0; i < factors->num; i++) {
        uint8_t *count = factors->exp[i] % 2 == 1 ? &meeting->crossings : &meeting->touches;
        *count = (uint8_t)(*count + ag_substitution_count(path, &factors->p[i]));
    }
    fmpz_poly_factor_clear(factors);
}

static bool positive_at_one(const fmpz_poly_t polynomial)
{
    const fmpz one = 1;
    fmpz_t value;
    fmpz_init(value);
    fmpz_poly_evaluate_fmpz(value, polynomial, &one);
    const bool positive = fmpz_sgn(value) > 0;
    fmpz_clear(value);
    return positive;
}

static bool is_end(const struct ag_curve *curve, const struct ag_point *point)
{
    return ag_same_point(point, curve->from) || ag_same_point(point, curve->to);
}

/* How many ends of `curve` are strictly inside `other`. */
static int count_ends_inside(enum ag_stage *deepest, const struct ag_curve *curve, const struct ag_curve *other)
{
    return (!is_end(other, curve->from) && ag_on_curve_noting(deepest, other, curve->from)) +
           (!is_end(other, curve->to) && ag_on_curve_noting(deepest, other, curve->to));
}

struct ag_meeting ag_meet_exactly(enum ag_stage *deepest, const struct ag_curve *a, const struct ag_curve *b)
{
    ag_note_stage(deepest, AG_STAGE_RATIONAL);
    const int ends_inside = count_ends_inside(deepest, a, b) + count_ends_inside(deepest, b, a);
    struct ag_meeting meeting = {.at_ends = (uint8_t)(ends_inside + is_end(b, a->from) + is_end(b, a->to))};
    struct ag_substitution path;
    ag_substitution_init(&path, a, b);
    if (fmpz_poly_is_zero(path.equation)) {
        /* On one conic, and with no end inside the other arc, any point inside the path speaks for all. */
        meeting.overlap = ends_inside > 0 || (positive_at_one(path.limits[0]) && positive_at_one(path.limits[1]));
    } else if (signs_allow_root(&path)) {
        ag_note_stage(deepest, AG_STAGE_ALGEBRAIC);
        count_roots(&meeting, &path);
    }
    ag_substitution_clear(&path);
    return meeting;
}
