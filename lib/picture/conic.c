/* Conic arcs as SVG paths, within 0.05 pixel of the true curve.

   A parabola is one Q.  A circle or an ellipse is written with A, from whose rounded ends and radii the viewer must
   find the centre again.  That is ill-conditioned near 180 degrees and for thin ellipses, and a viewer that works in
   floats loses a far centre.  So an A spans at most about 120 degrees, and its ellipse is within the limits below.

   SVG has no hyperbolas.  They, and ellipses past those limits, are halved until the parabola with the same control
   points is within 0.01 pixel. */
#include "lib/picture/conic.h"

#include <math.h>

static const double LEAST_WEIGHT = 0.49;
static const double LEAST_RADIUS = 0.05, MOST_RADIUS = 5e4, MOST_ASPECT = 16;
static const double PARABOLA_TOLERANCE = 0.01;
static const double DEGREES_PER_RADIAN = 57.29577951308232;

struct ellipse {
    double major, minor, degrees;
};

static struct ag_xy chord_of(const struct ag_rounded_conic *conic)
{
    return ag_xy_add(conic->to, -1, conic->from);
}

static struct ag_xy middle_of(const struct ag_rounded_conic *conic)
{
    return ag_xy_add(conic->from, 0.5, chord_of(conic));
}

void ag_conic_halve_with(const struct ag_rounded_conic *conic, struct ag_xy stretch, struct ag_rounded_conic halves[2])
{
    const struct ag_xy shoulder = ag_xy_add(middle_of(conic), 1, conic->sagitta);
    const double weight = sqrt((1 + conic->weight) / 2), share = 1 / (1 + weight);
    const struct ag_xy first = ag_xy_times(weight * share / 2, ag_xy_add(shoulder, -1, conic->from));
    const struct ag_xy second = ag_xy_times(weight * share / 2, ag_xy_add(shoulder, -1, conic->to));
    halves[0] = (struct ag_rounded_conic){conic->from, shoulder, ag_xy_add(first, -share, stretch), weight};
    halves[1] = (struct ag_rounded_conic){shoulder, conic->to, ag_xy_add(second, share, stretch), weight};
}

void ag_conic_halve(const struct ag_rounded_conic *conic, struct ag_rounded_conic halves[2])
{
    ag_conic_halve_with(conic, ag_xy_times(1 / sqrt(8 * (1 + conic->weight)), chord_of(conic)), halves);
}

/* The arc passes its ends along an axis only if its control point does. */
static void enclose_along_axis(double from, double to, double sagitta, double weight, double *low, double *high)
{
    const double half_chord = fabs(to - from) / 2, height = fabs(sagitta), sum = 1 + weight;
    if (height * sum <= half_chord * weight)
        return;
    const double root = sqrt(fmax(0, height * height + half_chord * half_chord * (1 - weight) / sum));
    const double divisor = weight * height + root;
    if (divisor == 0)
        return;
    const double reach = (height * height * sum + half_chord * half_chord / sum) / divisor;
    const double extreme = (from + to) / 2 + copysign(reach, sagitta);
    *low = fmin(*low, extreme);
    *high = fmax(*high, extreme);
}

void ag_conic_enclose(const struct ag_rounded_conic *conic, struct ag_box *box)
{
    enclose_along_axis(conic->from.x, conic->to.x, conic->sagitta.x, conic->weight, &box->low.x, &box->high.x);
    enclose_along_axis(conic->from.y, conic->to.y, conic->sagitta.y, conic->weight, &box->low.y, &box->high.y);
}

/* False unless the arc lies on an ellipse that A can carry.  The axes are the singular values of the matrix of two
   conjugate radii, p and q. */
static bool find_ellipse(const struct ag_rounded_conic *conic, struct ellipse *ellipse)
{
    const double weight = conic->weight;
    if (weight >= 1)
        return false;
    const struct ag_xy p = ag_xy_times(1 / (1 - weight), conic->sagitta);
    const struct ag_xy q = ag_xy_times(0.5 / sqrt((1 - weight) * (1 + weight)), chord_of(conic));
    const double xx = p.x * p.x + q.x * q.x, yy = p.y * p.y + q.y * q.y, xy = p.x * p.y + q.x * q.y;
    ellipse->major = sqrt((xx + yy) / 2 + hypot((xx - yy) / 2, xy));
    if (ellipse->major < LEAST_RADIUS || ellipse->major > MOST_RADIUS)
        return false;
    ellipse->minor = fabs(p.x * q.y - p.y * q.x) / ellipse->major;
    const bool is_circle = ellipse->major - ellipse->minor < 1e-4;
    ellipse->degrees = is_circle ? 0 : atan2(2 * xy, xx - yy) / 2 * DEGREES_PER_RADIAN;
    return ellipse->minor * MOST_ASPECT >= ellipse->major;
}

static void put_elliptical_arc(const struct ag_rounded_conic *conic, const struct ellipse *ellipse,
                               struct ag_buffer *path)
{
    const struct ag_xy chord = chord_of(conic);
    const bool sweeps_forward = conic->sagitta.x * chord.y > conic->sagitta.y * chord.x;
    ag_markup_point(path, "A", (struct ag_xy){ellipse->major, ellipse->minor});
    ag_markup_number(path, " ", ellipse->degrees);
    ag_markup_point(path, sweeps_forward ? " 0 1 " : " 0 0 ", conic->to);
}

/* A bound on the distance between the arc and the parabola with the same control points. */
static double distance_to_parabola(const struct ag_rounded_conic *conic)
{
    return fabs(conic->weight - 1) * hypot(conic->sagitta.x, conic->sagitta.y) / (2 * conic->weight);
}

static void put_parabola(const struct ag_rounded_conic *conic, struct ag_buffer *path)
{
    ag_markup_point(path, "Q", ag_xy_add(middle_of(conic), (1 + conic->weight) / conic->weight, conic->sagitta));
    ag_markup_point(path, " ", conic->to);
}

/* Each halving takes a root of a large weight, and quarters the distance to 1 of any other: the recursion is shallow.
 */
/* NOLINTNEXTLINE(misc-no-recursion) */
void ag_conic_path(const struct ag_rounded_conic *conic, struct ag_buffer *path)
{
    const bool is_short = conic->weight >= LEAST_WEIGHT;
    struct ellipse ellipse;
    if (is_short && find_ellipse(conic, &ellipse)) {
        put_elliptical_arc(conic, &ellipse, path);
    } else if (is_short && distance_to_parabola(conic) <= PARABOLA_TOLERANCE) {
        put_parabola(conic, path);
    } else {
        struct ag_rounded_conic halves[2];
        ag_conic_halve(conic, halves);
        ag_conic_path(&halves[0], path);
        ag_conic_path(&halves[1], path);
    }
}
