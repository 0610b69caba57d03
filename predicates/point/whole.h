/* Vectors of rationals as two integers over one denominator, in no lowest terms.  On long coordinates the greatest
   common divisors cost more than the arithmetic, so a formula on these reduces only its result. */
#ifndef AG_POINT_WHOLE_H
#define AG_POINT_WHOLE_H

#include "predicates/point/point.h"

struct ag_whole {
    fmpz_t x, y, scale; /* the scale is positive */
};

/* As to - from, where a NULL `from` is the origin. */
void ag_whole_init(struct ag_whole *vector, const struct ag_exact_point *from, const struct ag_exact_point *to);
void ag_whole_clear(struct ag_whole *vector);

/* These leave out the scales. */
static inline void ag_whole_dot(fmpz_t dot, const struct ag_whole *a, const struct ag_whole *b)
{
    fmpz_fmma(dot, a->x, b->x, a->y, b->y);
}

static inline void ag_whole_cross(fmpz_t cross, const struct ag_whole *a, const struct ag_whole *b)
{
    fmpz_fmms(cross, a->x, b->y, a->y, b->x);
}

/* Sets a point other than `from` to from + (x, y) * above / below, whatever the vector's scale. */
void ag_whole_step(struct ag_exact_point *point, const struct ag_exact_point *from, const struct ag_whole *vector,
                   const fmpz_t above, const fmpz_t below);

#endif
