/* Doubles have stages of their own, and other rationals get theirs from the formula. */
#include "predicates/point/incircle.h"

#include "predicates/number/stages.h"
#include "predicates/point/doubles.h"

AG_FORMULA union ag_real lifted_term(struct ag_reals *pool, struct ag_vector p, struct ag_vector q, struct ag_vector r)
{
    return ag_mul(pool, ag_add(pool, ag_mul(pool, p.x, p.x), ag_mul(pool, p.y, p.y)), ag_cross(pool, q, r));
}

AG_FORMULA int incircle_sign(struct ag_reals *pool, const struct ag_point *a, const struct ag_point *b,
                             const struct ag_point *c, const struct ag_point *d)
{
    const struct ag_vector p = ag_offset(pool, d, a), q = ag_offset(pool, d, b), r = ag_offset(pool, d, c);
    const union ag_real two_terms = ag_add(pool, lifted_term(pool, p, q, r), lifted_term(pool, q, r, p));
    return ag_sign(pool, ag_add(pool, two_terms, lifted_term(pool, r, p, q)));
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
