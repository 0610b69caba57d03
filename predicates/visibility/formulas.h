/* The formulas of lazy points and lines, for balls and exact numbers alike.  Private to this folder.

   A formula that takes `exact` works on balls when that is NULL, and else in that kernel's pool. */
#ifndef AG_VISIBILITY_FORMULAS_H
#define AG_VISIBILITY_FORMULAS_H

#include "predicates/conic/conic.h"
#include "predicates/visibility/kernel.h"

struct ag_vector ag_rebuild_point(struct ag_kernel *exact, const struct ag_lazy_point *point);
struct ag_vector ag_rebuild_common_contact(struct ag_kernel *exact, const struct ag_lazy_point *point);

/* The points, in the order of `choice`, where the path's curve meets the target's conic.  Returns their number. */
uint32_t ag_rebuild_meetings(struct ag_reals *pool, struct ag_vector points[4], const struct ag_curve *path,
                             const struct ag_curve *target);

/* Brackets the exact run of a decision.  The second counts it, and passes its answer through. */
struct ag_kernel *ag_begin_exactly(struct ag_kernel *kernel);
int ag_decided_exactly(struct ag_kernel *kernel, enum ag_predicate predicate, int answer);

/* AG_DECIDE() for a formula on lazy points, whose first parameter is `exact`. */
#define AG_DECIDE_LAZILY(kernel, predicate, formula, ...)                                                              \
    __extension__({                                                                                                    \
        const int answer_ = formula(NULL, __VA_ARGS__);                                                                \
        answer_ != AG_UNSURE ? ag_decided((kernel)->stats, predicate, AG_STAGE_FILTER, answer_)                        \
                             : ag_decided_exactly(kernel, predicate, formula(ag_begin_exactly(kernel), __VA_ARGS__));  \
    })

/* Copies a construction to the arena, with the balls of `position`, or with better ones if those tell little. */
const struct ag_lazy_point *ag_keep_point(struct ag_kernel *kernel, struct ag_lazy_point point,
                                          struct ag_vector position);

/* In these, true means that the constructions show it, and false proves nothing. */

/* For points of one kind and choice. */
bool ag_same_parts(const struct ag_lazy_point *a, const struct ag_lazy_point *b);

/* NOLINTBEGIN(misc-no-recursion): as deep as a construction */

/* A construction may be made more than once, and then has the same doubles. */
static inline bool ag_same_lazy(const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    return a == b || (a && b && !islessgreater(a->x.mid, b->x.mid) && !islessgreater(a->y.mid, b->y.mid) &&
                      a->kind == b->kind && a->choice == b->choice && ag_same_parts(a, b));
}

static inline bool ag_line_names(const struct ag_line *line, const struct ag_lazy_point *point)
{
    return ag_same_lazy(line->anchor, point) || ag_same_lazy(line->toward, point);
}

/* Whichever way they point. */
static inline bool ag_same_line(const struct ag_line *a, const struct ag_line *b)
{
    return a == b || (a->toward ? ag_line_names(b, a->anchor) && ag_line_names(b, a->toward)
                                : a->touched == b->touched && ag_same_lazy(a->anchor, b->anchor));
}

/* NOLINTEND(misc-no-recursion) */

static inline bool ag_line_is_made_through(const struct ag_line *line, const struct ag_lazy_point *point)
{
    return ag_line_names(line, point) || (point->kind == AG_LAZY_HIT && ag_same_line(line, point->line)) ||
           (point->kind == AG_LAZY_CROSSING &&
            (ag_same_line(line, point->lines[0]) || ag_same_line(line, point->lines[1])));
}

AG_FORMULA struct ag_reals *ag_pool_of(struct ag_kernel *exact)
{
    return exact ? &exact->pool : NULL;
}

/* NOLINTBEGIN(misc-no-recursion): see rebuild.c */

AG_FORMULA struct ag_vector ag_position(struct ag_kernel *exact, const struct ag_lazy_point *point)
{
    return exact ? ag_rebuild_point(exact, point)
                 : (struct ag_vector){ag_real_of_ball(point->x), ag_real_of_ball(point->y)};
}

AG_FORMULA struct ag_barycentric ag_lazy_in(struct ag_kernel *exact, const struct ag_conic *conic,
                                            const struct ag_lazy_point *point)
{
    return ag_point_in(ag_pool_of(exact), conic, ag_position(exact, point));
}

AG_FORMULA struct ag_vector ag_tangent_formula(struct ag_kernel *exact, const struct ag_line *tangent)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &tangent->touched->curve);
    return ag_vector_times_sign(pool, ag_conic_tangent(pool, &conic, ag_lazy_in(exact, &conic, tangent->anchor)),
                                tangent->hollow_side);
}

AG_FORMULA struct ag_vector ag_heading(struct ag_kernel *exact, const struct ag_line *line)
{
    if (!exact)
        return (struct ag_vector){ag_real_of_ball(line->dx), ag_real_of_ball(line->dy)};
    if (!line->toward)
        return ag_tangent_formula(exact, line);
    const struct ag_vector anchor = ag_position(exact, line->anchor);
    return ag_vector_sub(&exact->pool, ag_position(exact, line->toward), anchor);
}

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

/* G along a line: at `start` plus s times `heading` it is value + slope s + bending s^2. */
struct ag_passage {
    struct ag_vector start, heading;
    union ag_real value, slope, bending, discriminant;
};

AG_FORMULA struct ag_passage ag_passage_of(struct ag_reals *pool, const struct ag_conic *conic, struct ag_vector start,
                                           struct ag_vector heading)
{
    const struct ag_barycentric place = ag_point_in(pool, conic, start), along = ag_direction_in(pool, conic, heading);
    const union ag_real value = ag_conic_value(pool, conic, place), bending = ag_conic_value(pool, conic, along);
    const union ag_real slope = ag_conic_slope(pool, conic, place, along);
    const union ag_real outer = ag_mul(pool, ag_constant(pool, 4), ag_mul(pool, value, bending));
    return (struct ag_passage){start, heading, value, slope, bending, ag_sub(pool, ag_mul(pool, slope, slope), outer)};
}

/* Where G rises through zero (`rise` 1) or falls (-1), as it does.  Of the root's two forms this takes the one that
   does not cancel, which also serves where the bending is zero. */
AG_FORMULA struct ag_vector ag_passage_root(struct ag_reals *pool, const struct ag_passage *passage, int rise)
{
    const union ag_real root = ag_times_sign(pool, ag_sqrt(pool, passage->discriminant), rise);
    const union ag_real reach =
        ag_sign(pool, passage->slope) == rise
            ? ag_div(pool, ag_mul(pool, ag_constant(pool, -2), passage->value), ag_add(pool, passage->slope, root))
            : ag_div(pool, ag_sub(pool, root, passage->slope), ag_add(pool, passage->bending, passage->bending));
    return ag_vector_add(pool, passage->start, ag_vector_scale(pool, passage->heading, reach));
}

AG_FORMULA struct ag_vector ag_hit_formula(struct ag_kernel *exact, const struct ag_subarc *subarc,
                                           const struct ag_line *line, int rise)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &subarc->curve);
    const struct ag_vector start = ag_position(exact, line->anchor);
    const struct ag_passage passage = ag_passage_of(pool, &conic, start, ag_heading(exact, line));
    return ag_passage_root(pool, &passage, rise);
}

AG_FORMULA struct ag_vector ag_contact_formula(struct ag_kernel *exact, const struct ag_subarc *subarc,
                                               const struct ag_lazy_point *viewer, int root_sign)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &subarc->curve);
    return ag_conic_point(pool, &conic, ag_contact_ratio(pool, &conic, ag_lazy_in(exact, &conic, viewer), root_sign));
}

/* The parameter of a point of the arc.  It is both C / Lb and La / (beta C), so the sums are never 0 / 0. */
AG_FORMULA struct ag_parameter ag_parameter_of(struct ag_kernel *exact, const struct ag_curve *curve,
                                               const struct ag_conic *conic, const struct ag_lazy_point *point)
{
    struct ag_reals *pool = ag_pool_of(exact);
    if (point->kind == AG_LAZY_RATIONAL && (point->rational == curve->from || point->rational == curve->to)) {
        const bool is_last = point->rational == curve->to;
        return (struct ag_parameter){ag_constant(pool, is_last), ag_constant(pool, !is_last)};
    }
    const struct ag_barycentric place = ag_lazy_in(exact, conic, point);
    const union ag_real over = ag_add(pool, place.c, place.la);
    const union ag_real under = ag_add(pool, place.lb, ag_mul(pool, conic->beta, place.c));
    return (struct ag_parameter){ag_times_sign(pool, over, curve->arc->turn),
                                 ag_times_sign(pool, under, curve->arc->turn)};
}

/* The polar form of P(t): the coefficients of u and d, and the denominator.  For s = t it gives the point itself. */
struct ag_blossom {
    union ag_real of_u, of_d, weight;
};

AG_FORMULA struct ag_blossom ag_blossom_of(struct ag_reals *pool, const struct ag_conic *conic, struct ag_parameter s,
                                           struct ag_parameter t)
{
    const union ag_real mixed = ag_add(pool, ag_mul(pool, s.over, t.under), ag_mul(pool, s.under, t.over));
    const union ag_real of_u = ag_mul(pool, ag_constant(pool, 0.5), mixed);
    const union ag_real of_d = ag_mul(pool, conic->beta, ag_mul(pool, s.over, t.over));
    const union ag_real outer = ag_add(pool, ag_mul(pool, s.under, t.under), of_d);
    return (struct ag_blossom){of_u, of_d, ag_add(pool, outer, ag_mul(pool, conic->z, of_u))};
}

AG_FORMULA struct ag_vector ag_apex_formula(struct ag_kernel *exact, const struct ag_subarc *subarc)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &subarc->curve);
    const struct ag_parameter first = ag_parameter_of(exact, &subarc->curve, &conic, subarc->ends[0]);
    const struct ag_blossom apex =
        ag_blossom_of(pool, &conic, first, ag_parameter_of(exact, &subarc->curve, &conic, subarc->ends[1]));
    const struct ag_vector offset =
        ag_vector_add(pool, ag_vector_scale(pool, conic.u, ag_div(pool, apex.of_u, apex.weight)),
                      ag_vector_scale(pool, conic.d, ag_div(pool, apex.of_d, apex.weight)));
    return ag_vector_add(pool, conic.a, offset);
}

/* NOLINTEND(misc-no-recursion) */

#endif
