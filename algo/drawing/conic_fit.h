/* One conic in place of a piece of a rational Bezier curve, with a proven bound on the distance between them. */
#ifndef AG_DRAWING_CONIC_FIT_H
#define AG_DRAWING_CONIC_FIT_H

#include "predicates/point/point.h"

enum { AG_MAX_DEGREE = 15 };

/* Control points with their positive weights. */
struct ag_bezier_piece {
    struct ag_exact_point points[AG_MAX_DEGREE + 1];
    fmpq weights[AG_MAX_DEGREE + 1];
    unsigned degree;
};

/* Finds the control point and the squared weight of a conic with the piece's ends and end tangents.  False unless each
   curve is certainly within the tolerance of the other. */
bool ag_fit_conic(struct ag_exact_point *control, fmpq_t weight_squared, const struct ag_bezier_piece *piece,
                  const fmpq_t tolerance);

/* Whether all control points lie on one line. */
bool ag_bezier_is_straight(const struct ag_bezier_piece *piece);
/* True only if the piece and its chord are within that distance of each other. */
bool ag_bezier_is_flat(const struct ag_bezier_piece *piece, const fmpq_t distance);

#endif
