/* Rational affine maps of the plane. */
#ifndef AG_POINT_AFFINE_H
#define AG_POINT_AFFINE_H

#include "predicates/point/point.h"

/* x -> a x + c y + e, y -> b x + d y + f, as SVG's matrix(a b c d e f). */
struct ag_affine {
    fmpq_t a, b, c, d, e, f;
};

/* The map starts as the identity. */
void ag_affine_init(struct ag_affine *map);
void ag_affine_clear(struct ag_affine *map);
void ag_affine_set(struct ag_affine *map, const struct ag_affine *other);
/* `inner` acts first.  The result may be either operand, here and in the next. */
void ag_affine_compose(struct ag_affine *result, const struct ag_affine *outer, const struct ag_affine *inner);
void ag_affine_apply(struct ag_exact_point *result, const struct ag_affine *map, const struct ag_exact_point *point);
/* The sign of the determinant. */
int ag_affine_sign(const struct ag_affine *map);

#endif
