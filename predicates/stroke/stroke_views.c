#include "predicates/stroke/stroke_views.h"

#include "predicates/point/vec.h"

void ag_stroke_curve_init(struct ag_stroke_curve *view, const struct ag_stroke *stroke)
{
    view->from = ag_point_of(&stroke->from);
    view->to = ag_point_of(&stroke->to);
    view->curve = (struct ag_curve){&view->from, &view->to, NULL};
    if (stroke->turn == 0)
        return;
    ag_arc_init_form(&view->arc, &stroke->u, stroke->z, stroke->beta, stroke->turn);
    view->curve.arc = &view->arc;
}

void ag_stroke_curve_clear(struct ag_stroke_curve *view)
{
    if (view->curve.arc)
        ag_arc_clear(&view->arc);
}

struct ag_conic ag_conic_of_stroke(struct ag_reals *pool, const struct ag_stroke *stroke)
{
    const struct ag_vector a = ag_reals_vector(pool, &stroke->from), u = ag_reals_vector(pool, &stroke->u);
    const struct ag_vector d = ag_vector_sub(pool, ag_reals_vector(pool, &stroke->to), a);
    return (struct ag_conic){
        a, d, u, ag_reals_rational(pool, stroke->z), ag_reals_rational(pool, stroke->beta), ag_cross(pool, u, d)};
}

void ag_init_in_frame(struct ag_exact_point *image, const struct ag_stroke *stroke, const struct ag_exact_point *point)
{
    struct ag_exact_point chord;
    ag_exact_point_init(&chord);
    ag_exact_point_init(image);
    ag_vec_sub(&chord, &stroke->to, &stroke->from);
    ag_vec_sub(image, point, &stroke->from);
    ag_vec_div(image, image, &chord);
    ag_exact_point_clear(&chord);
}
