/* The formulas of an arc's conic, for balls and exact numbers alike (predicates/number/real.h).

   Letters are those of arc.h, but C, La and Lb are not multiplied by the sign of D. */
#ifndef AG_CONIC_CONIC_H
#define AG_CONIC_CONIC_H

#include "predicates/conic/arc.h"
#include "predicates/number/real.h"

struct ag_conic {
    struct ag_vector a, d, u;
    union ag_real z, beta, turning; /* the last is D */
};

AG_FORMULA struct ag_conic ag_conic_of(struct ag_reals *pool, const struct ag_curve *curve)
{
    const struct ag_arc *arc = curve->arc;
    struct ag_conic conic;
    conic.a = ag_vector_of_point(pool, curve->from);
    conic.d = ag_vector_sub(pool, ag_vector_of_point(pool, curve->to), conic.a);
    conic.u.x = pool ? ag_reals_integer(pool, arc->exact_ux) : ag_real_of_ball(ag_ball_rounded(arc->ux));
    conic.u.y = pool ? ag_reals_integer(pool, arc->exact_uy) : ag_real_of_ball(ag_ball_rounded(arc->uy));
    conic.z = pool ? ag_reals_integer(pool, arc->exact_z) : ag_real_of_ball(ag_ball_rounded(arc->z));
    conic.beta = pool ? ag_reals_integer(pool, arc->exact_beta) : ag_real_of_ball(ag_ball_rounded(arc->beta));
    conic.turning = ag_cross(pool, conic.u, conic.d);
    return conic;
}

/* C, La and Lb of a point; for a direction, how fast they change along it. */
struct ag_barycentric {
    union ag_real c, la, lb;
};

AG_FORMULA struct ag_barycentric ag_direction_in(struct ag_reals *pool, const struct ag_conic *conic,
                                                 struct ag_vector q)
{
    const union ag_real c = ag_cross(pool, q, conic->d), la = ag_cross(pool, conic->u, q);
    return (struct ag_barycentric){c, la, ag_neg(pool, ag_add(pool, ag_mul(pool, conic->z, c), la))};
}

AG_FORMULA struct ag_barycentric ag_point_in(struct ag_reals *pool, const struct ag_conic *conic, struct ag_vector p)
{
    struct ag_barycentric place = ag_direction_in(pool, conic, ag_vector_sub(pool, p, conic->a));
    place.lb = ag_add(pool, place.lb, conic->turning);
    return place;
}

AG_FORMULA struct ag_barycentric ag_upward_in(struct ag_reals *pool, const struct ag_conic *conic)
{
    const union ag_real lb = ag_sub(pool, ag_mul(pool, conic->z, conic->d.x), conic->u.x);
    return (struct ag_barycentric){ag_neg(pool, conic->d.x), conic->u.x, lb};
}

/* G = beta C^2 - La Lb, which is negative on the conic's hollow side. */
AG_FORMULA union ag_real ag_conic_value(struct ag_reals *pool, const struct ag_conic *conic, struct ag_barycentric p)
{
    return ag_sub(pool, ag_mul(pool, conic->beta, ag_mul(pool, p.c, p.c)), ag_mul(pool, p.la, p.lb));
}

/* The derivative of G at p along q. */
AG_FORMULA union ag_real ag_conic_slope(struct ag_reals *pool, const struct ag_conic *conic, struct ag_barycentric p,
                                        struct ag_barycentric q)
{
    const union ag_real half = ag_mul(pool, conic->beta, ag_mul(pool, p.c, q.c));
    return ag_sub(pool, ag_add(pool, half, half), ag_add(pool, ag_mul(pool, p.la, q.lb), ag_mul(pool, p.lb, q.la)));
}

/* Where G is stationary on a line, which is not parallel to an asymptote or axis. */
AG_FORMULA struct ag_vector ag_deepest_formula(struct ag_reals *pool, const struct ag_conic *conic,
                                               struct ag_vector start, struct ag_vector heading)
{
    const struct ag_barycentric along = ag_direction_in(pool, conic, heading);
    const union ag_real slope = ag_conic_slope(pool, conic, ag_point_in(pool, conic, start), along);
    const union ag_real bending = ag_conic_value(pool, conic, along);
    return ag_vector_sub(pool, start,
                         ag_vector_scale(pool, heading, ag_div(pool, slope, ag_add(pool, bending, bending))));
}

/* A parameter t = over / under. */
struct ag_parameter {
    union ag_real over, under;
};

AG_FORMULA struct ag_vector ag_conic_point(struct ag_reals *pool, const struct ag_conic *conic, struct ag_parameter t)
{
    const union ag_real first = ag_mul(pool, t.under, t.under), middle = ag_mul(pool, t.over, t.under);
    const union ag_real last = ag_mul(pool, conic->beta, ag_mul(pool, t.over, t.over));
    const union ag_real weight = ag_add(pool, ag_add(pool, first, last), ag_mul(pool, conic->z, middle));
    const struct ag_vector offset = ag_vector_add(pool, ag_vector_scale(pool, conic->u, ag_div(pool, middle, weight)),
                                                  ag_vector_scale(pool, conic->d, ag_div(pool, last, weight)));
    return ag_vector_add(pool, conic->a, offset);
}

/* The tangent at t is La - 2 beta t C + beta t^2 Lb = 0.  This solves it for a point or direction with G > 0.  Of the
   root's two forms it takes the one that does not cancel, and so is never 0 / 0. */
AG_FORMULA struct ag_parameter ag_contact_ratio(struct ag_reals *pool, const struct ag_conic *conic,
                                                struct ag_barycentric p, int root_sign)
{
    const union ag_real square = ag_mul(pool, conic->beta, ag_conic_value(pool, conic, p));
    const union ag_real root = ag_times_sign(pool, ag_sqrt(pool, square), root_sign);
    const union ag_real centre = ag_mul(pool, conic->beta, p.c);
    if (ag_sign(pool, p.c) == -root_sign)
        return (struct ag_parameter){p.la, ag_sub(pool, centre, root)};
    return (struct ag_parameter){ag_add(pool, centre, root), ag_mul(pool, conic->beta, p.lb)};
}

#endif
