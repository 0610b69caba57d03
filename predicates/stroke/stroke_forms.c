/* An arc in the terms that files use: a bulge, a control point or an equation.

   The arc is a circle when z = 2 Re mu and beta = |mu|^2 for its lead mu. */
#include "predicates/stroke/stroke.h"

#include "predicates/point/vec.h"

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

/* A linear form in x, y and 1. */
struct form {
    fmpq terms[3];
};

/* cross(direction, p - base) */
static void form_init(struct form *form, const struct ag_exact_point *direction, const struct ag_exact_point *base)
{
    for (int i = 0; i < 3; i++)
        fmpq_init(&form->terms[i]);
    fmpq_neg(&form->terms[0], direction->y);
    fmpq_set(&form->terms[1], direction->x);
    ag_vec_cross(&form->terms[2], base, direction);
}

static void form_clear(struct form *form)
{
    for (int i = 0; i < 3; i++)
        fmpq_clear(&form->terms[i]);
}

static void add_product(fmpq terms[AG_TERMS], const struct form *a, const struct form *b)
{
    static const enum ag_term term_of[3][3] = {
        {AG_TERM_XX, AG_TERM_XY, AG_TERM_X}, {AG_TERM_XY, AG_TERM_YY, AG_TERM_Y}, {AG_TERM_X, AG_TERM_Y, AG_TERM_ONE}};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            fmpq_addmul(&terms[term_of[i][j]], &a->terms[i], &b->terms[j]);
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

/* beta C^2 - La Lb, with the forms of predicates/conic/arc.h. */
void ag_equation_init(fmpq terms[AG_TERMS], const struct ag_stroke *stroke)
{
    struct ag_exact_point direction;
    struct form chord, first_tangent, last_tangent;
    ag_exact_point_init(&direction);
    ag_vec_sub(&direction, &stroke->to, &stroke->from);
    form_init(&chord, &direction, &stroke->from);
    form_init(&first_tangent, &stroke->u, &stroke->from);
    ag_vec_scale(&direction, &direction, stroke->z);
    ag_vec_sub(&direction, &stroke->u, &direction);
    form_init(&last_tangent, &direction, &stroke->to);
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_init(&terms[i]);
    add_product(terms, &chord, &chord);
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_mul(&terms[i], &terms[i], stroke->beta);
    add_product(terms, &first_tangent, &last_tangent);
    make_coprime(terms);
    form_clear(&chord);
    form_clear(&first_tangent);
    form_clear(&last_tangent);
    ag_exact_point_clear(&direction);
}

void ag_equation_clear(fmpq terms[AG_TERMS])
{
    for (int i = 0; i < AG_TERMS; i++)
        fmpq_clear(&terms[i]);
}
