/* The exact stages of ag_curves_meet(): the polynomials of meet_stages.h in integers.  The signs of the coefficients
   settle most pairs, and Sturm sequences the rest. */
#include "predicates/conic/meet_stages.h"

#include "predicates/conic/room.h"
#include "predicates/number/sturm.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

/* ---- Substitution */

void ag_init_integral(const struct ag_reals *pool, fmpz_poly_struct *const *results,
                      const struct ag_polynomial *polynomials, int count)
{
    fmpq_t term;
    fmpz_t scale;
    fmpq_init(term);
    fmpz_init_set_ui(scale, 1);
    for (int i = 0; i < count; i++)
        for (int power = 0; power < polynomials[i].count; power++) {
            ag_reals_get_rational(pool, term, polynomials[i].terms[power]);
            fmpz_lcm(scale, scale, fmpq_denref(term));
        }
    for (int i = 0; i < count; i++) {
        fmpz_poly_init(results[i]);
        for (int power = polynomials[i].count; power-- > 0;) {
            ag_reals_get_rational(pool, term, polynomials[i].terms[power]);
            fmpq_mul_fmpz(term, term, scale);
            fmpz_poly_set_coeff_fmpz(results[i], power, fmpq_numref(term));
        }
    }
    fmpq_clear(term);
    fmpz_clear(scale);
}

void ag_substitution_init(struct ag_substitution *substitution, const struct ag_curve *a, const struct ag_curve *b)
{
    const struct ag_curve *path = b->arc ? a : b, *target = b->arc ? b : a;
    struct ag_reals pool = {0};
    struct ag_polynomial lines[AG_TARGET_LINES];
    const struct ag_conic frame = ag_target_frame(&pool, target);
    ag_lines_along_path(&pool, lines, path, &frame);
    struct ag_polynomial equation = lines[AG_LINE_C];
    if (target->arc)
        ag_conic_along_path(&pool, &equation, &frame, lines);
    substitution->path = path;
    const struct ag_polynomial limits[2] = {lines[target->arc ? AG_LINE_C : AG_LINE_LB], lines[AG_LINE_LA]};
    ag_init_integral(&pool, (fmpz_poly_struct *const[]){substitution->equation}, &equation, 1);
    ag_init_integral(&pool, (fmpz_poly_struct *const[]){substitution->limits[0], substitution->limits[1]}, limits, 2);
    ag_reals_clear(&pool);
    while (!fmpz_poly_is_zero(substitution->equation) && fmpz_is_zero(substitution->equation->coeffs))
        fmpz_poly_shift_right(substitution->equation, substitution->equation, 1);
}

void ag_substitution_clear(struct ag_substitution *substitution)
{
    fmpz_poly_clear(substitution->equation);
    fmpz_poly_clear(substitution->limits[0]);
    fmpz_poly_clear(substitution->limits[1]);
}

/* How many roots of a squarefree factor of the equation are inside both curves. */
static int count_inside(const struct ag_substitution *substitution, const fmpz_poly_t factor)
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

/* A repeated factor stays one modulo a prime, if the degree does not fall.  False proves nothing. */
static bool is_surely_squarefree(const fmpz_poly_t polynomial)
{
    nmod_poly_t image;
    nmod_poly_init(image, (UWORD(1) << 61) - 1);
    fmpz_poly_get_nmod_poly(image, polynomial);
    const bool is_squarefree = image->length == polynomial->length && nmod_poly_is_squarefree(image);
    nmod_poly_clear(image);
    return is_squarefree;
}

static void count_roots(struct ag_meeting *meeting, struct ag_substitution *path)
{
    if (is_surely_squarefree(path->equation)) {
        fmpz_poly_primitive_part(path->equation, path->equation);
        meeting->crossings = (uint8_t)count_inside(path, path->equation);
        return;
    }
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor_squarefree(factors, path->equation);
    for (slong i = 0; i < factors->num; i++) {
        uint8_t *count = factors->exp[i] % 2 == 1 ? &meeting->crossings : &meeting->touches;
        *count = (uint8_t)(*count + count_inside(path, &factors->p[i]));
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
