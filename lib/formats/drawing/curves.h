/* The curves of SVG and DXF as strokes of a drawing: exact if they are rational conics, else within a tolerance.

   The tolerance bounds the distance from every point of either curve to the other.  Whatever rounds a curve marks its
   path as approximated; after rounding an angle that is the caller's task.  A function that takes a tracer returns
   false with a message and a status in the source. */
#ifndef AG_DRAWING_CURVES_H
#define AG_DRAWING_CURVES_H

#include "algo/drawing/conic_fit.h"
#include "lib/formats/drawing/regions.h"
#include "predicates/number/rounding.h"

enum { AG_MAX_CURVE_PIECES = 10000 };

struct ag_tracer {
    struct ag_drawing *drawing;
    struct ag_source *source;
    struct ag_place place; /* of the curve, for new paths and for messages */
    const fmpq *tolerance; /* positive; or NULL for a quick sketch, which is good enough to measure a drawing */
};

/* (cos, sin) as a rational point exactly on the unit circle, within `error` of the true one; `error` is positive.
   Opposite angles give mirror images, and degrees a half turn apart give opposite points.  True if exact. */
bool ag_turn_of_degrees(struct ag_exact_point *turn, const fmpq_t degrees, const fmpq_t error);
bool ag_turn_of_radians(struct ag_exact_point *turn, const fmpq_t radians, const fmpq_t error);
/* The exact point at twice the angle that has this tangent, which may be the point's y. */
void ag_turn_of_half_slope(struct ag_exact_point *turn, const fmpq_t slope);
/* Within `error`, the tangent, of an angle that is no odd multiple of 90 degrees. */
bool ag_slope_of_degrees(fmpq_t slope, const fmpq_t degrees, const fmpq_t error);

/* Starts a path with the image under `frame` of the unit circle's counter-clockwise arc between two of its points.
   This is exact.  Equal points give the closed ellipse, in two halves. */
bool ag_trace_ellipse(const struct ag_tracer *tracer, const struct ag_affine *frame, const struct ag_exact_point *from,
                      const struct ag_exact_point *to);

/* An arc by its ends, as SVG has it.  Radii that are too small grow, their signs mean nothing, and 0 is a segment. */
struct ag_arc_shape {
    const fmpq *rx, *ry, *degrees;
    bool is_large, turns_left;
};

/* From the pen.  The ends are kept, and a circle stays one. */
bool ag_trace_arc_to(const struct ag_tracer *tracer, const struct ag_exact_point *to, const struct ag_arc_shape *shape);

/* The Bezier curve from the pen over `degree` more points.  Its pieces keep the ends and the end tangents, and make one
   edge for as long as they bend one way.  If all its points are in line, it is the segment between its ends. */
bool ag_trace_bezier(const struct ag_tracer *tracer, const struct ag_exact_point *points, unsigned degree);

struct ag_spline {
    const struct ag_exact_point *points;
    const fmpq *weights; /* one for each point, or NULL */
    const fmpq *knots;
    size_t point_count, knot_count;
    unsigned degree;
};

/* Starts a path with a rational B-spline, clamped or not, with a vertex at each knot.  Counts, knots and weights that
   describe none are refused. */
bool ag_trace_spline(const struct ag_tracer *tracer, const struct ag_spline *spline);

#endif
