/* Strokes: segments and conic arcs that own their rational numbers, for constructions that make new curves.

   An arc has the form of predicates/conic/arc.h: from a to b, with d = b - a,

       P(t) = a + (t u + beta t^2 d) / (1 + z t + beta t^2),      t from 0 to infinity.

   An affine map moves a, b and u, and leaves z and beta.  A share s from 0 to 1 names the point at t = s / (1 - s), or
   that part of the way along a segment.  A stroke may be moved by assignment. */
#ifndef AG_STROKE_STROKE_H
#define AG_STROKE_STROKE_H

#include "predicates/point/affine.h"

struct ag_stroke {
    struct ag_exact_point from, to; /* different */
    struct ag_exact_point u;
    fmpq_t z, beta;
    int8_t turn; /* 1 is left; 0 for a segment, whose u, z and beta mean nothing */
    bool starts_at_joint;
};

void ag_stroke_init(struct ag_stroke *stroke);
void ag_stroke_clear(struct ag_stroke *stroke);
void ag_stroke_set(struct ag_stroke *stroke, const struct ag_stroke *other);

/* Each gives a stroke that has its ends the shape between them. */
void ag_stroke_bend_by_bulge(struct ag_stroke *stroke, const fmpq_t bulge);
void ag_stroke_bend_to_control(struct ag_stroke *stroke, const struct ag_exact_point *control,
                               const fmpq_t weight_squared);
/* The circle through a third point, which is not in line with the ends. */
void ag_stroke_bend_through(struct ag_stroke *stroke, const struct ag_exact_point *through);

void ag_stroke_reverse(struct ag_stroke *stroke);
/* The map has an inverse. */
void ag_stroke_transform(struct ag_stroke *stroke, const struct ag_affine *map);
/* Turns, scales and shifts the stroke onto two different points, so a circle stays one. */
void ag_stroke_move_ends(struct ag_stroke *stroke, const struct ag_exact_point *from, const struct ag_exact_point *to);
/* Turns an arc's first tangent left by the angle with that small tangent.  The ends stay, and a circle stays one.  The
   caller checks that `turn` has not changed. */
void ag_stroke_flex(struct ag_stroke *stroke, const fmpq_t tangent);

void ag_stroke_point(struct ag_exact_point *point, const struct ag_stroke *stroke, const fmpq_t share);
/* The direction in which it is travelled at its start (0) or its end (1), of any length. */
void ag_stroke_tangent(struct ag_exact_point *tangent, const struct ag_stroke *stroke, int end);
/* A share near the middle. */
void ag_stroke_middle(fmpq_t share, const struct ag_stroke *stroke);
/* The part between two rising shares, as another stroke. */
void ag_stroke_piece(struct ag_stroke *piece, const struct ag_stroke *stroke, const fmpq_t start, const fmpq_t end);
/* The two parts before and after ag_stroke_middle(). */
void ag_stroke_halve(struct ag_stroke *first, struct ag_stroke *second, const struct ag_stroke *stroke);
/* Whether the stroke spans at most 60 degrees, and at least 300, in a frame where it is circular.  What is no ellipse
   spans nothing. */
bool ag_stroke_is_shallow(const struct ag_stroke *stroke);
bool ag_stroke_is_nearly_full(const struct ag_stroke *stroke);

/* ---- The rest are for arcs */

/* u / d as a complex number, which turning, scaling and shifting leave as it is. */
void ag_stroke_lead(struct ag_exact_point *lead, const struct ag_stroke *stroke);
/* Where the tangents at the ends meet, for a z that is not zero. */
void ag_stroke_apex(struct ag_exact_point *apex, const struct ag_stroke *stroke);

bool ag_stroke_is_circular(const struct ag_stroke *stroke);
/* False unless the arc is a circle with a rational bulge, or has a rational weight. */
bool ag_stroke_bulge(fmpq_t bulge, const struct ag_stroke *stroke);
bool ag_stroke_control(struct ag_exact_point *control, fmpq_t weight, const struct ag_stroke *stroke);

enum ag_term { AG_TERM_XX, AG_TERM_XY, AG_TERM_YY, AG_TERM_X, AG_TERM_Y, AG_TERM_ONE, AG_TERMS };

/* The arc's conic, in coprime integers.  Initialises the terms. */
void ag_equation_init(fmpq terms[AG_TERMS], const struct ag_stroke *stroke);
void ag_equation_clear(fmpq terms[AG_TERMS]);

#endif
