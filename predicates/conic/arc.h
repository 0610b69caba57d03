/* Conic arcs, in one form for circles, ellipses, parabolas and hyperbolas, arcs over 180 degrees included.

   The arc from a to b, with d = b - a, is

       P(t) = a + (t u + beta t^2 d) / (1 + z t + beta t^2),      t from 0 to infinity,

   where beta > 0 and the denominator has no root t >= 0.  It leaves a along u and reaches b along v = z d - u.  It
   turns left when D = cross(u, d) is positive.  For a point p, with q = p - a, put

       C = cross(q, d),    La = cross(u, q),    Lb = cross(v, p - b) = D - z C - La,

   each times the sign of D.  The conic is La Lb = beta C^2, and the room is C, La, Lb >= 0 and La Lb >= beta C^2.
   (s u, s z, s^2 beta) is the same arc for any s > 0, which makes the exact numbers integers and keeps the doubles
   in range: their s is the power of two that brings beta between 1/2 and 2. */
#ifndef AG_CONIC_ARC_H
#define AG_CONIC_ARC_H

#include "predicates/point/grid.h"
#include "predicates/point/point.h"

struct ag_arc {
    double ux, uy, z, beta;                         /* for some s, as ag_ball_rounded() takes them; or NaN */
    fmpz_t exact_ux, exact_uy, exact_z, exact_beta; /* for another s */
    int8_t turn;                                    /* the sign of D */
};

/* A segment or an arc between two different points.  It owns nothing. */
struct ag_curve {
    const struct ag_point *from, *to;
    const struct ag_arc *arc; /* NULL for a segment */
};

/* What a description of an arc turns out to be. */
enum ag_arc_verdict {
    AG_ARC_CURVED,
    AG_ARC_FLAT, /* a segment */
    AG_ARC_SAME_ENDS,
    AG_ARC_DOUBLES_BACK, /* flat, with its third point outside the chord */
    AG_ARC_BAD_WEIGHT,
    AG_ARC_END_OFF_CONIC,
    AG_ARC_DEGENERATE_CONIC,
    AG_ARC_UNBOUNDED
};

/* Each constructor initialises `arc` only when it returns AG_ARC_CURVED.  An arc may be moved by assignment. */
enum ag_arc_verdict ag_arc_init_through(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                        const struct ag_point *through);
enum ag_arc_verdict ag_arc_init_bulge(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                      const fmpq_t bulge);
enum ag_arc_verdict ag_arc_init_control(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                        const struct ag_point *control, const fmpq_t weight);
/* `coefficients` are the six of x^2, xy, y^2, x, y and 1; `turn` is 1 for counter-clockwise, else -1. */
enum ag_arc_verdict ag_arc_init_conic(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                      const fmpq *coefficients, int turn);
/* From u, z and beta themselves, which describe an arc that turns that way.  This one always initialises it. */
void ag_arc_init_form(struct ag_arc *arc, const struct ag_exact_point *u, const fmpq_t z, const fmpq_t beta, int turn);
void ag_arc_clear(struct ag_arc *arc);

/* 1 if the curve turns left, -1 if right, 0 for a segment. */
static inline int ag_curve_turn(const struct ag_curve *curve)
{
    return curve->arc ? curve->arc->turn : 0;
}

/* Whether the exact u and z fit machine words. */
static inline bool ag_arc_has_small_tangents(const struct ag_arc *arc)
{
    return ag_fmpz_is_small(arc->exact_ux) && ag_fmpz_is_small(arc->exact_uy) && ag_fmpz_is_small(arc->exact_z);
}

#endif
