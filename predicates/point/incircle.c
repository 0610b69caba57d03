/* Doubles have stages of their own, and other rationals get theirs from the formula. */
#include "predicates/point/incircle.h"

#include "predicates/number/stages.h"
#include "predicates/point/doubles.h"

AG_FORMULA int incircle_sign(struct ag_reals *pool, const struct ag_point *a, const struct ag_point *b,
                             const struct ag_point *c, const struct ag_point *d)
{
    const struct ag_vector points[4] = {ag_vector_of_point(pool, a), ag_vector_of_point(pool, b),
                                        ag_vector_of_point(pool, c), ag_vector_of_point(pool, d)};
    return ag_incircle_formula(pool, points);
}

int ag_incircle(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b, const struct ag_point *c,
                const struct ag_point *d)
{
    if (a->exact || b->exact || c->exact || d->exact)
        return AG_DECIDE(stats, AG_PREDICATE_INCIRCLE, incircle_sign, a, b, c, d);
    const double p[4][2] = {{a->x, a->y}, {b->x, b->y}, {c->x, c->y}, {d->x, d->y}};
    const struct ag_estimate estimate = ag_incircle_estimate(p[0], p[1], p[2], p[3]);
    if (ag_estimate_is_certain(estimate))
        return ag_decided(stats, AG_PREDICATE_INCIRCLE, AG_STAGE_FILTER, ag_estimate_sign(estimate));
    return ag_decided(stats, AG_PREDICATE_INCIRCLE, AG_STAGE_INTEGER,
                      ag_incircle_doubles_exactly(p[0], p[1], p[2], p[3]));
}
