/* Filters on the plain doubles of lazy points, for the two loops where balls cost too much: walking a triangulation,
   and the expansion of a view.  Each takes one bound on the error of all coordinates.  NaN makes them fail.  The proofs
   are in doc/visibility.md. */
#ifndef AG_VISIBILITY_ROUGH_H
#define AG_VISIBILITY_ROUGH_H

#include "predicates/visibility/kernel.h"

struct ag_rough_point {
    double x, y;
};

static inline struct ag_rough_point ag_rough_of(const struct ag_lazy_point *point)
{
    return (struct ag_rough_point){point->x.mid, point->y.mid};
}

/* A bound on the error of either coordinate. */
static inline double ag_rough_error(const struct ag_lazy_point *point)
{
    if (isnan(point->x.rad + point->y.rad) && !isnan(point->x.mid + point->y.mid))
        return INFINITY;
    return (point->x.rad > point->y.rad ? point->x.rad : point->y.rad) * AG_BALL_SLACK;
}

/* The sign of the turn a, b, c where the doubles prove it, else 0. */
static inline int ag_rough_orient(struct ag_rough_point a, struct ag_rough_point b, struct ag_rough_point c,
                                  double error)
{
    const double px = b.x - a.x, py = b.y - a.y, qx = c.x - a.x, qy = c.y - a.y;
    const double left = px * qy, right = py * qx;
    const double carried = 3 * error * (fabs(px) + fabs(py) + fabs(qx) + fabs(qy) + 4 * error);
    const double bound = 0x1p-51 * (fabs(left) + fabs(right)) + carried + AG_BALL_FLOOR;
    return (left - right > bound) - (left - right < -bound);
}

/* True proves that the doubles of d lie strictly inside the circle through those of a, b and c, which run
   counter-clockwise.  It only ever chooses between two triangulations that are both right. */
static inline bool ag_rough_in_circle(struct ag_rough_point a, struct ag_rough_point b, struct ag_rough_point c,
                                      struct ag_rough_point d)
{
    const double x[3] = {a.x - d.x, b.x - d.x, c.x - d.x}, y[3] = {a.y - d.y, b.y - d.y, c.y - d.y};
    double sum = 0, size = 0;
    for (int i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
        const double lift = x[i] * x[i] + y[i] * y[i], left = x[j] * y[k], right = y[j] * x[k];
        sum += lift * (left - right);
        size += lift * (fabs(left) + fabs(right));
    }
    return sum > 0x1p-49 * size + 0x1p-900;
}

/* Directions from one viewpoint.  The coordinates of each are at most `extent` in size, and within `error` of those of
   some positive multiple of the true direction.  A cross product beyond the tolerance then has the right sign. */
struct ag_rough_fan {
    double error, tolerance;
};

/* For the offsets between points that are each within their error, and at most `extent` apart in x and in y. */
static inline struct ag_rough_fan ag_rough_fan_of(double extent, double point_error, double viewpoint_error)
{
    const double error = point_error + viewpoint_error + 0x1p-52 * extent;
    return (struct ag_rough_fan){error, 6 * error * (extent + error) + AG_BALL_FLOOR};
}

/* The line's direction, shortened so far that it belongs to the fan. */
static inline struct ag_rough_point ag_rough_direction(const struct ag_rough_fan *fan, const struct ag_line *line)
{
    const double length = fabs(line->dx.mid) + fabs(line->dy.mid);
    const double error = 2 * (line->dx.rad + line->dy.rad) + 0x1p-51 * length;
    const double scale = fan->error / error;
    const double bounded = scale < 1 || isnan(scale) ? scale : 1;
    return (struct ag_rough_point){line->dx.mid * bounded, line->dy.mid * bounded};
}

static inline double ag_rough_cross(struct ag_rough_point a, struct ag_rough_point b)
{
    return a.x * b.y - a.y * b.x;
}

#endif
