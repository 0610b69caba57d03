/* An arc in the terms that files use: a bulge, a control point or an equation.

   The arc is a circle when z = 2 Re mu and beta = |mu|^2 for its lead mu. */
#include "predicates/stroke/stroke.h"

#include "predicates/point/vec.h"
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

bool ag_stroke_is_circular(const struct ag_stroke *stroke)
{
    struct ag_exact_point mu;
    fmpq_t norm;
    ag_exact_point_init(&mu);
    ag_stroke_lead(&mu, stroke);
    fmpq_init(norm);
    ag_vec_dot(norm, &mu, &mu);
    fmpq_mul_2exp(mu.x, mu.x, 1);
    const bool circular = fmpq_equal(norm, stroke->beta) && fmpq_equal(mu.x, stroke->z);
    fmpq_clear(norm);
    ag_exact_point_clear(&mu);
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

/* G and its derivatives at the origin. */
void ag_equation_init(fmpq terms[AG_TERMS], const struct ag_stroke *stroke)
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
    for (int i = 0; i < AG_TERMS; i++) {
        fmpq_init(&terms[i]);
        ag_reals_get_rational(&pool, &terms[i], values[i]);
    }
    make_coprime(terms);
    ag_reals_clear(&pool);
}

void ag_equation_clear(fmpq terms[AG_TERMS])
{
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_clear(&terms[i]);
}
