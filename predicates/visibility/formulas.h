/* The formulas of points, lines and conics, for balls and exact numbers alike.  Private to this folder.

   Letters are those of predicates/conic/arc.h, but C, La and Lb are not multiplied by the sign of D.  A formula that
   takes `exact` works on balls when that is NULL, and else in its pool. */
#ifndef AG_VISIBILITY_FORMULAS_H
#define AG_VISIBILITY_FORMULAS_H

#include "predicates/visibility/kernel.h"

struct ag_vector ag_rebuild_point(struct ag_kernel *exact, const struct ag_lazy_point *point);
struct ag_vector ag_rebuild_direction(struct ag_kernel *exact, const struct ag_line *line);
struct ag_vector ag_rebuild_common_contact(struct ag_kernel *exact, const struct ag_lazy_point *point);

/* Brackets the exact run of a decision.  The second counts it, and passes its answer through. */
struct ag_kernel *ag_begin_exactly(struct ag_kernel *kernel);
int ag_decided_exactly(struct ag_kernel *kernel, enum ag_predicate predicate, int answer);

/* True if the constructions show that they are equal.  False proves nothing. */
bool ag_same_construction(const struct ag_lazy_point *a, const struct ag_lazy_point *b);

static inline bool ag_same_lazy(const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    return a == b || (a && b && a->kind == b->kind && a->kind >= AG_LAZY_CONTACT && ag_same_construction(a, b));
}

static inline bool ag_same_line(const struct ag_line *a, const struct ag_line *b)
{
    return a == b || (a->kind == b->kind && ag_same_lazy(a->anchor, b->anchor) &&
                      (a->kind == AG_LINE_JOIN ? ag_same_lazy(a->other, b->other) : a->wall == b->wall));
}

static inline bool ag_line_names(const struct ag_line *line, const struct ag_lazy_point *point)
{
    return ag_same_lazy(line->anchor, point) || ag_same_lazy(line->other, point);
}

static inline bool ag_is_contact_on(const struct ag_lazy_point *point, const struct ag_wall *wall)
{
    return (point->kind == AG_LAZY_CONTACT && point->touch.wall == wall) ||
           (point->kind == AG_LAZY_COMMON && point->common.walls[0] == wall);
}

/* True if the point's construction shows that it is on the wall.  False proves nothing. */
static inline bool ag_wall_names(const struct ag_wall *wall, const struct ag_lazy_point *point)
{
    return point == wall->ends[0] || point == wall->ends[1] || ag_is_contact_on(point, wall);
}

/* The simplest point that is known to have the same x. */
static inline const struct ag_lazy_point *ag_abscissa_of(const struct ag_lazy_point *point)
{
    return point->kind == AG_LAZY_CROSSING && point->lines[0]->kind == AG_LINE_VERTICAL ? point->lines[0]->anchor
                                                                                        : point;
}

AG_FORMULA struct ag_reals *ag_pool_of(struct ag_kernel *exact)
{
    return exact ? &exact->pool : NULL;
}

/* NOLINTNEXTLINE(misc-no-recursion): see rebuild.c */
AG_FORMULA struct ag_vector ag_position(struct ag_kernel *exact, const struct ag_lazy_point *point)
{
    return exact ? ag_rebuild_point(exact, point)
                 : (struct ag_vector){ag_real_of_ball(point->x), ag_real_of_ball(point->y)};
}

/* NOLINTNEXTLINE(misc-no-recursion): see rebuild.c */
AG_FORMULA struct ag_vector ag_heading(struct ag_kernel *exact, const struct ag_line *line)
{
    return exact ? ag_rebuild_direction(exact, line)
                 : (struct ag_vector){ag_real_of_ball(line->dx), ag_real_of_ball(line->dy)};
}

/* NOLINTNEXTLINE(misc-no-recursion): see rebuild.c */
AG_FORMULA struct ag_vector ag_crossing_formula(struct ag_kernel *exact, const struct ag_line *a,
                                                const struct ag_line *b)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector from = ag_position(exact, a->anchor), along = ag_heading(exact, a);
    const struct ag_vector gap = ag_vector_sub(pool, ag_position(exact, b->anchor), from),
                           across = ag_heading(exact, b);
    const union ag_real reach = ag_div(pool, ag_cross(pool, gap, across), ag_cross(pool, along, across));
    return ag_vector_add(pool, from, ag_vector_scale(pool, along, reach));
}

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

/* At a point of the wall, and pointing right: the gradient of G, turned. */
/* NOLINTNEXTLINE(misc-no-recursion): see rebuild.c */
AG_FORMULA struct ag_vector ag_tangent_formula(struct ag_kernel *exact, const struct ag_wall *wall,
                                               const struct ag_lazy_point *contact)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &wall->x_arc.curve);
    const struct ag_barycentric p = ag_point_in(pool, &conic, ag_position(exact, contact));
    const union ag_real half = ag_mul(pool, conic.beta, p.c);
    const union ag_real of_d = ag_add(pool, ag_add(pool, half, half), ag_mul(pool, conic.z, p.la));
    const struct ag_vector along = ag_vector_add(pool, ag_vector_scale(pool, conic.d, of_d),
                                                 ag_vector_scale(pool, conic.u, ag_sub(pool, p.lb, p.la)));
    return (struct ag_vector){ag_times_sign(pool, along.x, ag_wall_bend(wall)),
                              ag_times_sign(pool, along.y, ag_wall_bend(wall))};
}

#endif
