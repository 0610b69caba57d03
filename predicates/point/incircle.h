/* A point against the circle through three others. */
#ifndef AG_POINT_INCIRCLE_H
#define AG_POINT_INCIRCLE_H

#include "predicates/number/real.h"

/* The sign of the usual determinant.  If a, b and c turn left, it is 1 for a d inside their circle, 0 on it and -1
   outside; if they turn right, the reverse. */
int ag_incircle(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b, const struct ag_point *c,
                const struct ag_point *d);

AG_FORMULA union ag_real ag_lifted_term(struct ag_reals *pool, struct ag_vector p, struct ag_vector q,
                                        struct ag_vector r)
{
    return ag_mul(pool, ag_add(pool, ag_mul(pool, p.x, p.x), ag_mul(pool, p.y, p.y)), ag_cross(pool, q, r));
}

AG_FORMULA int ag_incircle_formula(struct ag_reals *pool, const struct ag_vector points[4])
{
    const struct ag_vector p = ag_vector_sub(pool, points[0], points[3]), q = ag_vector_sub(pool, points[1], points[3]),
                           r = ag_vector_sub(pool, points[2], points[3]);
    const union ag_real two_terms = ag_add(pool, ag_lifted_term(pool, p, q, r), ag_lifted_term(pool, q, r, p));
    return ag_sign(pool, ag_add(pool, two_terms, ag_lifted_term(pool, r, p, q)));
}

#endif
