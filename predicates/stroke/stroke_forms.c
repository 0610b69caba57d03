/* An arc in the terms that files use: a bulge, a control point or an equation.

   The arc is a circle when z = 2 Re mu and beta = |mu|^2 for its lead mu. */
#include "predicates/stroke/stroke.h"

#include "predicates/point/vec.h"
#include "predicates/point/whole.h"
#include "predicates/stroke/stroke_views.h"

void ag_stroke_lead(struct ag_exact_point *lead, const struct ag_stroke *stroke)
{
    ag_vec_sub(lead, &stroke->to, &stroke->from);
    ag_vec_div(lead, &stroke->u, lead);
}

void ag_stroke_apex(struct ag_exact_point *apex, const struct ag_stroke *stroke)
{
    fmpq_div(apex->x, stroke->u.x, stroke->z);
    fmpq_div(apex->y, stroke->u.y, stroke->z);
    ag_vec_add(apex, apex, &stroke->from);
}

/* Whether the fraction is numerator / denominator.  It spoils both. */
static bool is_ratio(const fmpq_t fraction, fmpz_t numerator, fmpz_t denominator)
{
    fmpz_mul(numerator, numerator, fmpq_denref(fraction));
    fmpz_mul(denominator, denominator, fmpq_numref(fraction));
    return fmpz_equal(numerator, denominator);
}

/* With d for the chord, z = 2 u.d / d.d and beta = u.u / d.d. */
bool ag_stroke_is_circular(const struct ag_stroke *stroke)
{
    struct ag_whole u, d;
    fmpz_t above, below, chord;
    ag_whole_init(&u, NULL, &stroke->u);
    ag_whole_init(&d, &stroke->from, &stroke->to);
    fmpz_init(above);
    fmpz_init(below);
    fmpz_init(chord);
    ag_whole_dot(chord, &d, &d);
    fmpz_mul(chord, chord, u.scale);
    ag_whole_dot(above, &u, &d);
    fmpz_mul(above, above, d.scale);
    fmpz_mul_2exp(above, above, 1);
    fmpz_set(below, chord);
    bool circular = is_ratio(stroke->z, above, below);
    ag_whole_dot(above, &u, &u);
    fmpz_mul(below, d.scale, d.scale);
    fmpz_mul(above, above, below);
    fmpz_mul(below, chord, u.scale);
    circular = circular && is_ratio(stroke->beta, above, below);
    fmpz_clear(above);
    fmpz_clear(below);
    fmpz_clear(chord);
    ag_whole_clear(&u);
    ag_whole_clear(&d);
    return circular;
}

bool ag_stroke_bulge(fmpq_t bulge, const struct ag_stroke *stroke)
{
    if (!ag_rational_root(bulge, stroke->beta) || !ag_stroke_is_circular(stroke))
        return false;
    struct ag_exact_point mu;
    ag_exact_point_init(&mu);
    ag_stroke_lead(&mu, stroke);
    fmpq_sub(bulge, mu.x, bulge);
    fmpq_div(bulge, bulge, mu.y);
    ag_exact_point_clear(&mu);
    return true;
}

bool ag_stroke_control(struct ag_exact_point *control, fmpq_t weight, const struct ag_stroke *stroke)
{
    if (fmpq_sgn(stroke->z) <= 0 || !ag_rational_root(weight, stroke->beta))
        return false;
    fmpq_div(weight, stroke->z, weight);
    fmpq_div_2exp(weight, weight, 1);
    ag_stroke_apex(control, stroke);
    return true;
}

static void make_coprime(fmpq terms[AG_TERMS])
{
    fmpq_t content;
    fmpq_init(content);
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_gcd(content, content, &terms[i]);
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_div(&terms[i], &terms[i], content);
    fmpq_clear(content);
}

/* From the start a, the centre is c = a + i u d.d / (2 u x d).  The equation is p.p - 2 c.p + (2 c - a).a. */
static void find_circle(fmpq terms[AG_TERMS], const struct ag_stroke *stroke)
{
    struct ag_whole u, d;
    struct ag_exact_point point;
    fmpz_t above, below;
    ag_whole_init(&u, NULL, &stroke->u);
    ag_whole_init(&d, &stroke->from, &stroke->to);
    ag_exact_point_init(&point);
    fmpz_init(above);
    fmpz_init(below);
    ag_whole_dot(above, &d, &d);
    ag_whole_cross(below, &u, &d);
    fmpz_mul(below, below, d.scale);
    fmpz_swap(u.x, u.y);
    fmpz_neg(u.x, u.x);
    ag_whole_step(&point, &stroke->from, &u, above, below);
    ag_vec_dot(&terms[AG_TERM_ONE], &point, &stroke->from);
    ag_vec_add(&point, &point, &stroke->from);
    fmpq_neg(&terms[AG_TERM_X], point.x);
    fmpq_neg(&terms[AG_TERM_Y], point.y);
    fmpq_one(&terms[AG_TERM_XX]);
    fmpq_one(&terms[AG_TERM_YY]);
    fmpz_clear(above);
    fmpz_clear(below);
    ag_exact_point_clear(&point);
    ag_whole_clear(&u);
    ag_whole_clear(&d);
}

/* G and its derivatives at the origin. */
static void find_conic(fmpq terms[AG_TERMS], const struct ag_stroke *stroke)
{
    struct ag_reals pool = {0};
    const struct ag_conic conic = ag_conic_of_stroke(&pool, stroke);
    const union ag_real zero = ag_constant(&pool, 0), one = ag_constant(&pool, 1);
    const struct ag_barycentric x = ag_direction_in(&pool, &conic, (struct ag_vector){one, zero});
    const struct ag_barycentric y = ag_direction_in(&pool, &conic, (struct ag_vector){zero, one});
    const struct ag_barycentric origin = ag_point_in(&pool, &conic, (struct ag_vector){zero, zero});
    const union ag_real values[AG_TERMS] = {
        [AG_TERM_XX] = ag_conic_value(&pool, &conic, x),        [AG_TERM_XY] = ag_conic_slope(&pool, &conic, x, y),
        [AG_TERM_YY] = ag_conic_value(&pool, &conic, y),        [AG_TERM_X] = ag_conic_slope(&pool, &conic, origin, x),
        [AG_TERM_Y] = ag_conic_slope(&pool, &conic, origin, y), [AG_TERM_ONE] = ag_conic_value(&pool, &conic, origin)};
    for (int i = 0; i < AG_TERMS; i++)
        ag_reals_get_rational(&pool, &terms[i], values[i]);
    ag_reals_clear(&pool);
}

void ag_equation_init(fmpq terms[AG_TERMS], const struct ag_stroke *stroke)
{
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_init(&terms[i]);
    (ag_stroke_is_circular(stroke) ? find_circle : find_conic)(terms, stroke);
    make_coprime(terms);
}

void ag_equation_clear(fmpq terms[AG_TERMS])
{
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_clear(&terms[i]);
}
