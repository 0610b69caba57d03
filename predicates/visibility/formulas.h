/* The formulas of lazy points and lines, for balls and exact numbers alike.  Private to this folder.

   A formula that takes `exact` works on balls when that is NULL, and else in its pool. */
#ifndef AG_VISIBILITY_FORMULAS_H
#define AG_VISIBILITY_FORMULAS_H

#include "predicates/conic/conic.h"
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

/* At a point of the wall, and pointing right. */
/* NOLINTNEXTLINE(misc-no-recursion): see rebuild.c */
AG_FORMULA struct ag_vector ag_tangent_formula(struct ag_kernel *exact, const struct ag_wall *wall,
                                               const struct ag_lazy_point *contact)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &wall->x_arc.curve);
    const struct ag_barycentric p = ag_point_in(pool, &conic, ag_position(exact, contact));
    return ag_vector_times_sign(pool, ag_conic_tangent(pool, &conic, p), ag_wall_bend(wall));
}

#endif
