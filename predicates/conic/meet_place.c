/* Where two curves meet.  A Sturm count picks an irreducible factor of the equation that has a root inside both, and
   its roots are narrowed until one is proven inside and its point is accurate.  That ends, because a coordinate is zero
   at a root of an irreducible factor only if the factor divides it. */
#include "predicates/conic/meet.h"

#include "predicates/conic/meet_stages.h"
#include "predicates/conic/room.h"
#include "predicates/number/enclosure.h"
#include "predicates/number/sturm.h"

enum { ACCURATE_BITS = 72, FIRST_PRECISION = 128 };

static bool is_positive_at(const fmpz_poly_t polynomial, const arb_t t, slong precision)
{
    arb_t value;
    arb_init(value);
    arb_fmpz_poly_evaluate_arb(value, polynomial, t, precision);
    const bool positive = arb_is_positive(value);
    arb_clear(value);
    return positive;
}

struct root {
    const struct ag_substitution *path;
    const fmpz_poly_struct *factor;
    arb_srcptr t;
    slong precision;
};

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
    arb_fmpz_poly_evaluate_arb(w, root->path->w, root->t, root->precision);
    arb_mul_fmpz(w, w, root->path->scale, root->precision);
    arb_div(value, value, w, FIRST_PRECISION);
    const bool accurate = arb_rel_accuracy_bits(value) >= ACCURATE_BITS;
    if (accurate)
        arf_get_fmpq(coordinate, arb_midref(value));
    arb_clear(value);
    arb_clear(w);
    return accurate;
}

static bool place_root(struct ag_exact_point *place, const struct root *root)
{
    const struct ag_substitution *path = root->path;
    return is_positive_at(path->limits[0], root->t, root->precision) &&
           is_positive_at(path->limits[1], root->t, root->precision) && find_coordinate(place->x, path->x, root) &&
           find_coordinate(place->y, path->y, root);
}

static void place_factor(struct ag_exact_point *place, const struct ag_substitution *path, const fmpz_poly_t factor)
{
    arb_t t;
    arb_init(t);
    bool placed = false;
    for (slong precision = FIRST_PRECISION; !placed; precision *= 2)
        for (int rank = 0; !placed && ag_positive_root(t, factor, rank, precision); rank++)
            placed = place_root(place, &(struct root){path, factor, t, precision});
    arb_clear(t);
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
