/* A common point inside both curves is at a root of an irreducible factor of the equation of meet_stages.h.  A
   polynomial is zero at such a root only if the factor divides it, which settles every tie: whether a limit is zero,
   and whether a coordinate is rational.  All else differs from every rational, so narrowing the root decides it. */
#include "predicates/conic/intersection.h"

#include "predicates/conic/meet_stages.h"
#include "predicates/conic/room.h"
#include "predicates/number/rounding.h"
#include "predicates/number/sturm.h"

#include <flint/fmpq_poly.h>

enum { ACCURATE_BITS = 72, FIRST_PRECISION = 128 };

static void init_path(struct ag_intersection *intersection, const struct ag_curve *path)
{
    struct ag_reals pool = {0};
    const struct ag_vector a = ag_vector_of_point(&pool, path->from), b = ag_vector_of_point(&pool, path->to);
    const struct ag_vector u = ag_direction_vector(&pool, &(struct ag_direction){*path, AG_HEADING_START});
    const union ag_real one = ag_constant(&pool, 1);
    struct ag_polynomial polynomials[3];
    ag_along_path(&pool, &polynomials[0], path->arc, a.x, u.x, b.x);
    ag_along_path(&pool, &polynomials[1], path->arc, a.y, u.y, b.y);
    ag_along_path(&pool, &polynomials[2], path->arc, one, ag_constant(&pool, 0), one);
    ag_init_integral(&pool,
                     (fmpz_poly_struct *const[]){intersection->path[0], intersection->path[1], intersection->weight},
                     polynomials, 3);
    ag_reals_clear(&pool);
}

/* `root` is that of the point, to FIRST_PRECISION. */
static bool is_positive_at(const fmpz_poly_t polynomial, const struct ag_common_point *point, const arb_t root)
{
    arb_t value, narrow;
    fmpz_poly_t quotient;
    arb_init(value);
    arb_init(narrow);
    fmpz_poly_init(quotient);
    arb_fmpz_poly_evaluate_arb(value, polynomial, root, FIRST_PRECISION);
    if (arb_contains_zero(value) && !fmpz_poly_divides(quotient, polynomial, point->factor))
        for (slong precision = 2 * (slong)FIRST_PRECISION; arb_contains_zero(value); precision *= 2) {
            ag_positive_root(narrow, point->factor, point->rank, precision);
            arb_fmpz_poly_evaluate_arb(value, polynomial, narrow, precision);
        }
    const bool is_positive = arb_is_positive(value);
    arb_clear(value);
    arb_clear(narrow);
    fmpz_poly_clear(quotient);
    return is_positive;
}

/* The quotient is rational at the factor's roots when the two remainders are in proportion.  The weight has no positive
   root, so its remainder is not zero. */
static bool find_rational(fmpq_t value, const fmpz_poly_t numerator, const fmpz_poly_t weight, const fmpz_poly_t factor)
{
    const fmpz_poly_struct *const given[3] = {factor, numerator, weight};
    fmpq_poly_t polynomials[3];
    for (int i = 0; i < 3; i++) {
        fmpq_poly_init(polynomials[i]);
        fmpq_poly_set_fmpz_poly(polynomials[i], given[i]);
        if (i > 0)
            fmpq_poly_rem(polynomials[i], polynomials[i], polynomials[0]);
    }
    fmpq_poly_divrem(polynomials[0], polynomials[1], polynomials[1], polynomials[2]);
    const bool is_rational = fmpq_poly_is_zero(polynomials[1]) && fmpq_poly_degree(polynomials[0]) <= 0;
    fmpq_poly_get_coeff_fmpq(value, polynomials[0], 0);
    for (int i = 0; i < 3; i++)
        fmpq_poly_clear(polynomials[i]);
    return is_rational;
}

static struct ag_common_point *add_point(struct ag_intersection *intersection, struct ag_common_point point)
{
    fmpq_init(&point.rational[0]);
    fmpq_init(&point.rational[1]);
    intersection->points[intersection->count] = point;
    return &intersection->points[intersection->count++];
}

static void add_roots(struct ag_intersection *intersection, const struct ag_substitution *substitution, slong factor)
{
    struct ag_common_point point = {.factor = &intersection->factors->p[factor]};
    point.contact = intersection->factors->exp[factor] % 2 == 1 ? AG_CONTACT_CROSS : AG_CONTACT_TOUCH;
    arb_t root;
    arb_init(root);
    for (; ag_positive_root(root, point.factor, point.rank, FIRST_PRECISION); point.rank++) {
        if (!is_positive_at(substitution->limits[0], &point, root) ||
            !is_positive_at(substitution->limits[1], &point, root))
            continue;
        struct ag_common_point *added = add_point(intersection, point);
        for (int axis = 0; axis < 2; axis++)
            added->is_rational[axis] =
                find_rational(&added->rational[axis], intersection->path[axis], intersection->weight, point.factor);
    }
    arb_clear(root);
}

static void add_ends(struct ag_intersection *intersection, const struct ag_curve *a, const struct ag_curve *b)
{
    const struct ag_point *const ends[4] = {a->from, a->to, b->from, b->to};
    enum ag_stage stage = AG_STAGE_FILTER;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    for (int i = 0; i < 4; i++) {
        const bool repeats = i >= 2 && (ag_same_point(ends[i], a->from) || ag_same_point(ends[i], a->to));
        if (repeats || !ag_on_curve_noting(&stage, i < 2 ? b : a, ends[i]))
            continue;
        struct ag_common_point *added =
            add_point(intersection, (struct ag_common_point){.contact = AG_CONTACT_END, .is_rational = {true, true}});
        ag_point_get(&value, ends[i]);
        fmpq_swap(&added->rational[0], value.x);
        fmpq_swap(&added->rational[1], value.y);
    }
    ag_exact_point_clear(&value);
}

void ag_intersection_init(struct ag_intersection *intersection, const struct ag_curve *a, const struct ag_curve *b)
{
    struct ag_substitution substitution;
    ag_substitution_init(&substitution, a, b);
    intersection->count = 0;
    init_path(intersection, substitution.path);
    fmpz_poly_factor_init(intersection->factors);
    if (!fmpz_poly_is_zero(substitution.equation))
        fmpz_poly_factor(intersection->factors, substitution.equation);
    for (slong factor = 0; factor < intersection->factors->num; factor++)
        add_roots(intersection, &substitution, factor);
    ag_substitution_clear(&substitution);
    add_ends(intersection, a, b);
}

void ag_intersection_clear(struct ag_intersection *intersection)
{
    for (int axis = 0; axis < 2; axis++) {
        for (int i = 0; i < intersection->count; i++)
            fmpq_clear(&intersection->points[i].rational[axis]);
        fmpz_poly_clear(intersection->path[axis]);
    }
    fmpz_poly_clear(intersection->weight);
    fmpz_poly_factor_clear(intersection->factors);
}

/* ---- Coordinates */

/* Of a point that is not at an end.  The ball may be infinite. */
static void enclose(arb_t value, const struct ag_intersection *intersection, int index, int axis, slong precision)
{
    arb_t root, weight;
    arb_init(root);
    arb_init(weight);
    ag_positive_root(root, intersection->points[index].factor, intersection->points[index].rank, precision);
    arb_fmpz_poly_evaluate_arb(value, intersection->path[axis], root, precision);
    arb_fmpz_poly_evaluate_arb(weight, intersection->weight, root, precision);
    arb_div(value, value, weight, precision);
    arb_clear(root);
    arb_clear(weight);
}

void ag_intersection_offset(fmpq_t offset, const struct ag_intersection *intersection, int index, int axis,
                            const fmpq_t origin)
{
    const struct ag_common_point *point = &intersection->points[index];
    if (point->is_rational[axis]) {
        fmpq_sub(offset, &point->rational[axis], origin);
        return;
    }
    arb_t value, start;
    arb_init(value);
    arb_init(start);
    slong precision = FIRST_PRECISION;
    do {
        enclose(value, intersection, index, axis, precision);
        arb_set_fmpq(start, origin, precision);
        arb_sub(value, value, start, precision);
        precision *= 2;
    } while (arb_rel_accuracy_bits(value) < ACCURATE_BITS);
    arb_set_round(value, value, FIRST_PRECISION);
    arf_get_fmpq(offset, arb_midref(value));
    arb_clear(value);
    arb_clear(start);
}

/* False unless both ends of the ball round alike. */
static bool round_ball(double *nearest, const arb_t value, slong precision)
{
    if (!arb_is_finite(value))
        return false;
    arf_t ends[2];
    arf_init(ends[0]);
    arf_init(ends[1]);
    arb_get_interval_arf(ends[0], ends[1], value, precision);
    fmpq_t end;
    fmpq_init(end);
    double rounded[2];
    for (int i = 0; i < 2; i++) {
        arf_get_fmpq(end, ends[i]);
        rounded[i] = ag_nearest_double(end);
        arf_clear(ends[i]);
    }
    fmpq_clear(end);
    *nearest = rounded[0];
    return rounded[0] == rounded[1];
}

static double nearest_double(const struct ag_intersection *intersection, int index, int axis)
{
    const struct ag_common_point *point = &intersection->points[index];
    double nearest = 0;
    if (point->is_rational[axis]) {
        nearest = ag_nearest_double(&point->rational[axis]);
    } else {
        arb_t value;
        arb_init(value);
        bool is_certain = false;
        for (slong precision = FIRST_PRECISION; !is_certain; precision *= 2) {
            enclose(value, intersection, index, axis, precision);
            is_certain = round_ball(&nearest, value, precision);
        }
        arb_clear(value);
    }
    return nearest == 0 ? 0 : nearest; /* never minus zero */
}

static bool precedes(const double a[2], const double b[2])
{
    return a[0] < b[0] || (a[0] == b[0] && a[1] < b[1]);
}

void ag_intersection_round(struct ag_intersection *intersection)
{
    struct ag_common_point *points = intersection->points;
    for (int index = 0; index < intersection->count; index++) {
        struct ag_common_point point = points[index];
        for (int axis = 0; axis < 2; axis++)
            point.nearest[axis] = nearest_double(intersection, index, axis);
        int place = index;
        for (; place > 0 && precedes(point.nearest, points[place - 1].nearest); place--)
            points[place] = points[place - 1];
        points[place] = point;
    }
}

void ag_curves_meeting_place(struct ag_exact_point *place, const struct ag_curve *a, const struct ag_curve *b)
{
    struct ag_intersection intersection;
    ag_intersection_init(&intersection, a, b);
    int best = 0;
    for (int index = 1; index < intersection.count; index++)
        if (intersection.points[index].contact < intersection.points[best].contact)
            best = index;
    for (int axis = 0; axis < 2 && intersection.count > 0; axis++) {
        fmpq *coordinate = axis == 0 ? place->x : place->y;
        fmpq_zero(coordinate);
        ag_intersection_offset(coordinate, &intersection, best, axis, coordinate);
    }
    ag_intersection_clear(&intersection);
}
