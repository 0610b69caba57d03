/* Conic arcs in doubles, for drawing only.

   An arc is its ends, its weight w as a rational quadratic Bezier curve, and its sagitta: the step from the middle of
   the chord to the arc's shoulder, where the tangent is parallel to the chord.  Unlike a control point, the shoulder is
   always on the page.  An ellipse has w = cos(angle / 2), a parabola w = 1, a hyperbola w > 1. */
#ifndef AG_PICTURE_CONIC_H
#define AG_PICTURE_CONIC_H

#include "lib/picture/markup.h"

struct ag_rounded_conic {
    struct ag_xy from, to, sagitta;
    double weight;
};

struct ag_box {
    struct ag_xy low, high;
};

/* a + factor * b */
static inline struct ag_xy ag_xy_add(struct ag_xy a, double factor, struct ag_xy b)
{
    return (struct ag_xy){a.x + factor * b.x, a.y + factor * b.y};
}

static inline struct ag_xy ag_xy_times(double factor, struct ag_xy a)
{
    return (struct ag_xy){factor * a.x, factor * a.y};
}

/* Cuts an arc at its shoulder.  `stretch` is the chord over sqrt(8 (1 + w)); for a nearly full ellipse both vanish, and
   only the exact arc can tell their quotient. */
void ag_conic_halve_with(const struct ag_rounded_conic *conic, struct ag_xy stretch, struct ag_rounded_conic halves[2]);

/* The rest take arcs whose weight is not negative. */
void ag_conic_halve(const struct ag_rounded_conic *conic, struct ag_rounded_conic halves[2]);
/* Grows a box that holds the arc's ends until it holds the arc. */
void ag_conic_enclose(const struct ag_rounded_conic *conic, struct ag_box *box);
/* Path data from the current point, which is the arc's first. */
void ag_conic_path(const struct ag_rounded_conic *conic, struct ag_buffer *path);

#endif
