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

/* The two forms of an arc's number belong to different scales s, but a formula only ever sees one of them. */
AG_FORMULA union ag_real ag_arc_number(struct ag_reals *pool, double rounded, const fmpz_t exact)
{
    return pool ? ag_reals_integer(pool, exact) : ag_real_of_ball(ag_ball_rounded(rounded));
}

AG_FORMULA struct ag_vector ag_start_tangent(struct ag_reals *pool, const struct ag_arc *arc)
{
    return (struct ag_vector){ag_arc_number(pool, arc->ux, arc->exact_ux), ag_arc_number(pool, arc->uy, arc->exact_uy)};
}

AG_FORMULA struct ag_conic ag_conic_of(struct ag_reals *pool, const struct ag_curve *curve)
{
    const struct ag_arc *arc = curve->arc;
    struct ag_conic conic;
    conic.a = ag_vector_of_point(pool, curve->from);
    conic.d = ag_vector_sub(pool, ag_vector_of_point(pool, curve->to), conic.a);
    conic.u = ag_start_tangent(pool, arc);
    conic.z = ag_arc_number(pool, arc->z, arc->exact_z);
    conic.beta = ag_arc_number(pool, arc->beta, arc->exact_beta);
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

/* The tangent at a point of the conic, with the hollow side to its left: the gradient of G, turned. */
AG_FORMULA struct ag_vector ag_conic_tangent(struct ag_reals *pool, const struct ag_conic *conic,
                                             struct ag_barycentric p)
{
    const union ag_real half = ag_mul(pool, conic->beta, p.c);
    const union ag_real of_d = ag_add(pool, ag_add(pool, half, half), ag_mul(pool, conic->z, p.la));
    return ag_vector_add(pool, ag_vector_scale(pool, conic->d, of_d),
                         ag_vector_scale(pool, conic->u, ag_sub(pool, p.lb, p.la)));
}

/* 1 if the point is above the conic's cup (bend 1) or cap (-1), 0 if on it, -1 if below.  That part of the conic passes
   the point's x.  There G is a polynomial in y, and the part is the root where G falls towards the hollow side. */
AG_FORMULA int ag_conic_side(struct ag_reals *pool, const struct ag_conic *conic, int bend, struct ag_barycentric point)
{
    const struct ag_barycentric up = ag_upward_in(pool, conic);
    const int slope = ag_sign(pool, ag_conic_slope(pool, conic, point, up));
    const int value = ag_sign(pool, ag_conic_value(pool, conic, point));
    if (slope == -bend || (slope == 0 && value == 0))
        return value == AG_UNSURE ? AG_UNSURE : -bend * value;
    /* Between the roots, or past the other one. */
    const int opening = ag_sign(pool, ag_conic_value(pool, conic, up));
    return opening == AG_UNSURE || (slope == AG_UNSURE && value != -opening) ? AG_UNSURE : bend * opening;
}

/* Two conics leave a common point along `tangent`, and both turn left (1) or both right (-1).  1 if the first then lies
   to the left of the second, -1 if to its right, 0 if they are the same.

   At s along the tangent and h along the normal, each equation scales to h + A s^2 + B s h + C h^2.  On the first conic
   h has the order of s^2 and the sign of the turn, so the first of A, B and C that differs gives the sign of the second
   equation there. */
AG_FORMULA int ag_compare_tangent_conics(struct ag_reals *pool, const struct ag_conic conics[2], struct ag_vector point,
                                         struct ag_vector tangent, int turn)
{
    const struct ag_vector normal = {ag_neg(pool, tangent.y), tangent.x};
    union ag_real scales[2], terms[2][3];
    for (int i = 0; i < 2; i++) {
        const struct ag_conic *conic = &conics[i];
        const struct ag_barycentric s = ag_direction_in(pool, conic, tangent), h = ag_direction_in(pool, conic, normal);
        scales[i] = ag_conic_slope(pool, conic, ag_point_in(pool, conic, point), h);
        terms[i][0] = ag_conic_value(pool, conic, s);
        terms[i][1] = ag_times_sign(pool, ag_conic_slope(pool, conic, s, h), turn);
        terms[i][2] = ag_conic_value(pool, conic, h);
    }
    /* The two scales have one sign, so they can be multiplied out. */
    int order = 0;
    for (int k = 0; k < 3 && order == 0; k++)
        order = ag_sign(pool, ag_sub(pool, ag_mul(pool, terms[1][k], scales[0]), ag_mul(pool, terms[0][k], scales[1])));
    return order;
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

/* The conic's leftmost (side -1) or rightmost (1) point: where a tangent from infinitely far above touches it. */
AG_FORMULA struct ag_vector ag_conic_extreme(struct ag_reals *pool, const struct ag_conic *conic, int side)
{
    return ag_conic_point(pool, conic, ag_contact_ratio(pool, conic, ag_upward_in(pool, conic), -side));
}

/* The x of ag_conic_extreme() or, on the other axis, the y of the lowest or highest point, for a third of the work.

   The line at r from a meets the conic twice at one t where (4 beta - z^2) r^2 - 2 m r - u^2 = 0, with
   m = 2 beta d - z u and all vectors taken along the axis.  Of the root's two forms this takes the one that does not
   cancel. */
AG_FORMULA union ag_real ag_conic_reach(struct ag_reals *pool, const struct ag_conic *conic, enum ag_axis axis,
                                        int side)
{
    const union ag_real d = ag_coordinate(conic->d, axis), u = ag_coordinate(conic->u, axis);
    const union ag_real twice_beta = ag_add(pool, conic->beta, conic->beta), u_squared = ag_mul(pool, u, u);
    const union ag_real defect = ag_sub(pool, ag_add(pool, twice_beta, twice_beta), ag_mul(pool, conic->z, conic->z));
    const union ag_real m = ag_sub(pool, ag_mul(pool, twice_beta, d), ag_mul(pool, conic->z, u));
    const union ag_real square = ag_add(pool, ag_mul(pool, m, m), ag_mul(pool, defect, u_squared));
    const union ag_real root = ag_times_sign(pool, ag_sqrt(pool, square), side);
    const union ag_real reach = ag_sign(pool, m) == side ? ag_div(pool, ag_add(pool, root, m), defect)
                                                         : ag_div(pool, u_squared, ag_sub(pool, root, m));
    return ag_add(pool, ag_coordinate(conic->a, axis), reach);
}

#endif
