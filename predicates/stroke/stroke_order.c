/* The order in which strokes leave a common point: by direction, and among tangent ones by the first terms of their
   power series, three of which fix a conic. */
#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"

static void init_direction(struct ag_exact_point *direction, const struct ag_stroke *stroke)
{
    ag_exact_point_init(direction);
    if (stroke->turn == 0)
        ag_vec_sub(direction, &stroke->to, &stroke->from);
    else
        ag_vec_set(direction, &stroke->u);
}

static bool points_down(const struct ag_exact_point *direction)
{
    return (fmpq_is_zero(direction->y) ? fmpq_sgn(direction->x) : fmpq_sgn(direction->y)) < 0;
}

/* In the frame where the arc leaves the origin along `direction` = 1, it is y = A x^2 + B x y + C y^2.  The first three
   terms become A, B and C. */
static void init_germ(fmpq terms[AG_TERMS], const struct ag_stroke *stroke, const struct ag_exact_point *direction)
{
    struct ag_stroke image;
    struct ag_exact_point origin, end;
    ag_stroke_init(&image);
    ag_exact_point_init(&origin);
    ag_exact_point_init(&end);
    ag_stroke_set(&image, stroke);
    ag_vec_sub(&end, &stroke->to, &stroke->from);
    ag_vec_div(&end, &end, direction);
    ag_stroke_move_ends(&image, &origin, &end);
    ag_equation_init(terms, &image);
    fmpq_neg(&terms[AG_TERM_Y], &terms[AG_TERM_Y]);
    for (int i = AG_TERM_XX; i <= AG_TERM_YY; i++)
        fmpq_div(&terms[i], &terms[i], &terms[AG_TERM_Y]);
    ag_exact_point_clear(&origin);
    ag_exact_point_clear(&end);
    ag_stroke_clear(&image);
}

/* By the series y = A x^2 + A B x^3 + (A B^2 + A^2 C) x^4 + ..., where A has the sign of the turn. */
static int compare_germs(const struct ag_stroke *a, const struct ag_stroke *b, const struct ag_exact_point *direction)
{
    if (a->turn != b->turn || a->turn == 0)
        return ag_sign_of(a->turn - b->turn);
    fmpq first[AG_TERMS], second[AG_TERMS];
    init_germ(first, a, direction);
    init_germ(second, b, direction);
    int order = 0;
    for (int i = AG_TERM_XX; i <= AG_TERM_YY && order == 0; i++)
        order = ag_sign_of(fmpq_cmp(&first[i], &second[i])) * (i == AG_TERM_XY ? a->turn : 1);
    ag_equation_clear(first);
    ag_equation_clear(second);
    return order;
}

int ag_compare_departures(const struct ag_stroke *a, const struct ag_stroke *b)
{
    struct ag_exact_point first, second;
    init_direction(&first, a);
    init_direction(&second, b);
    int order = points_down(&first) - points_down(&second);
    if (order == 0)
        order = -ag_vec_cross_sign(&first, &second);
    if (order == 0)
        order = compare_germs(a, b, &first);
    ag_exact_point_clear(&first);
    ag_exact_point_clear(&second);
    return order;
}
