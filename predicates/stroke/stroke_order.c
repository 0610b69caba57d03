/* The order in which strokes leave a common point: by direction, and among tangent ones by how they bend. */
#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"
#include "predicates/stroke/stroke_views.h"

static void init_direction(struct ag_exact_point *direction, const struct ag_stroke *stroke)
{
    ag_exact_point_init(direction);
    ag_stroke_tangent(direction, stroke, 0);
}

static bool points_down(const struct ag_exact_point *direction)
{
    return (fmpq_is_zero(direction->y) ? fmpq_sgn(direction->x) : fmpq_sgn(direction->y)) < 0;
}

static int compare_tangent_strokes(const struct ag_stroke *a, const struct ag_stroke *b)
{
    if (a->turn != b->turn || a->turn == 0)
        return ag_sign_of(a->turn - b->turn);
    struct ag_reals pool = {0};
    const struct ag_conic conics[2] = {ag_conic_of_stroke(&pool, a), ag_conic_of_stroke(&pool, b)};
    const int order = ag_compare_tangent_conics(&pool, conics, conics[0].a, conics[0].u, a->turn);
    ag_reals_clear(&pool);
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
        order = compare_tangent_strokes(a, b);
    ag_exact_point_clear(&first);
    ag_exact_point_clear(&second);
    return order;
}
