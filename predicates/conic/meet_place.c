/* Where two curves meet.  A Sturm count picks an irreducible factor of the equation that has a root inside both, and
   its roots are narrowed until one is proven inside and its point is accurate.  That ends, because a coordinate is zero
   at a root of an irreducible factor only if the factor divides it. */
#include "predicates/conic/meet.h"

#include "predicates/conic/meet_stages.h"
#include "predicates/conic/room.h"
#include "predicates/number/enclosure.h"
#include "predicates/number/sturm.h"

enum { ACCURATE_BITS = 72, FIRST_PRECISION = 128 };

/* A root t of a factor, and the path as (x, y) / w. */
struct root {
    const fmpz_poly_struct *factor;
    arb_t t;
    slong precision;
    fmpz_poly_t x, y, w;
};

static bool is_positive_at(const fmpz_poly_t polynomial, const struct root *root)
{
    arb_t value;
    arb_init(value);
    arb_fmpz_poly_evaluate_arb(value, polynomial, root->t, root->precision);
    const bool positive = arb_is_positive(value);
    arb_clear(value);
    return positive;
}

/* False if the root is too wide for an accurate coordinate. */
static bool find_coordinate(fmpq_t coordinate, const fmpz_poly_t numerator, const struct root *root)
{
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    const bool zero = fmpz_poly_divides(quotient, numerator, root->factor);
    fmpz_poly_clear(quotient);
    if (zero) {
        fmpq_zero(coordinate);
        return true;
    }
    arb_t value, w;
    arb_init(value);
    arb_init(w);
    arb_fmpz_poly_evaluate_arb(value, numerator, root->t, root->precision);
    arb_fmpz_poly_evaluate_arb(w, root->w, root->t, root->precision);
    arb_div(value, value, w, FIRST_PRECISION);
    const bool accurate = arb_rel_accuracy_bits(value) >= ACCURATE_BITS;
    if (accurate)
        arf_get_fmpq(coordinate, arb_midref(value));
    arb_clear(value);
    arb_clear(w);
    return accurate;
}

static void init_path(struct root *root, const struct ag_curve *path)
{
    struct ag_reals pool = {0};
    const struct ag_vector a = ag_vector_of_point(&pool, path->from), b = ag_vector_of_point(&pool, path->to);
    const struct ag_vector u = ag_direction_vector(&pool, &(struct ag_direction){*path, AG_HEADING_START});
    const union ag_real one = ag_constant(&pool, 1);
    struct ag_polynomial polynomials[3];
    ag_along_path(&pool, &polynomials[0], path->arc, a.x, u.x, b.x);
    ag_along_path(&pool, &polynomials[1], path->arc, a.y, u.y, b.y);
    ag_along_path(&pool, &polynomials[2], path->arc, one, ag_constant(&pool, 0), one);
    ag_init_integral(&pool, (fmpz_poly_struct *const[]){root->x, root->y, root->w}, polynomials, 3);
    ag_reals_clear(&pool);
}

static void place_factor(struct ag_exact_point *place, const struct ag_substitution *substitution,
                         const fmpz_poly_t factor)
{
    struct root root = {.factor = factor};
    arb_init(root.t);
    init_path(&root, substitution->path);
    bool placed = false;
    for (root.precision = FIRST_PRECISION; !placed; root.precision *= 2)
        for (int rank = 0; !placed && ag_positive_root(root.t, factor, rank, root.precision); rank++)
            placed = is_positive_at(substitution->limits[0], &root) && is_positive_at(substitution->limits[1], &root) &&
                     find_coordinate(place->x, root.x, &root) && find_coordinate(place->y, root.y, &root);
    arb_clear(root.t);
    fmpz_poly_clear(root.x);
    fmpz_poly_clear(root.y);
    fmpz_poly_clear(root.w);
}

static bool place_inside(struct ag_exact_point *place, const struct ag_substitution *path)
{
    if (fmpz_poly_is_zero(path->equation))
        return false;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, path->equation);
    const fmpz_poly_struct *chosen = NULL;
    for (slong i = 0; i < factors->num; i++)
        if ((!chosen || factors->exp[i] % 2 == 1) && ag_substitution_count(path, &factors->p[i]) > 0)
            chosen = &factors->p[i];
    const bool found = chosen != NULL;
    if (found)
        place_factor(place, path, chosen);
    fmpz_poly_factor_clear(factors);
    return found;
}

static const struct ag_point *common_end(const struct ag_curve *a, const struct ag_curve *b)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    if (ag_on_curve_noting(&stage, b, a->from))
        return a->from;
    if (ag_on_curve_noting(&stage, b, a->to))
        return a->to;
    return ag_on_curve_noting(&stage, a, b->from) ? b->from : b->to;
}

void ag_curves_meeting_place(struct ag_exact_point *place, const struct ag_curve *a, const struct ag_curve *b)
{
    struct ag_substitution path;
    ag_substitution_init(&path, a, b);
    if (!place_inside(place, &path))
        ag_point_get(place, common_end(a, b));
    ag_substitution_clear(&path);
}
