/* Strokes: segments and conic arcs that own their rational numbers, for constructions that make new curves.

   An arc has the form of predicates/arc.h: from a to b, with d = b - a,

       P(t) = a + (t u + beta t^2 d) / (1 + z t + beta t^2),      t from 0 to infinity.

   An affine map moves a, b and u, and leaves z and beta.  A stroke may be moved by assignment. */
#ifndef AG_STROKE_H
#define AG_STROKE_H

#include "predicates/point.h"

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

struct ag_stroke {
    struct ag_exact_point from, to; /* different */
    struct ag_exact_point u;
    fmpq_t z, beta;
    int8_t turn; /* 1 is left; 0 for a segment, whose u, z and beta mean nothing */
    bool starts_at_joint;
};

#endif
