/* Circular arcs as the formats describe them: by bulge, by middle point or by radius. */
#ifndef AG_WRITING_CIRCLE_H
#define AG_WRITING_CIRCLE_H

#include "lib/formats/writing/pen.h"

static inline bool ag_leg_is_circular(const struct ag_leg *leg)
{
    return leg->curve.arc && ag_stroke_is_circular(&leg->stroke);
}

/* These write one part of the description of a circular arc, after its first point, and bound the arc's straying. */
void ag_pen_bulge(struct ag_pen *pen, const struct ag_leg *leg);
void ag_pen_middle(struct ag_pen *pen, const struct ag_leg *leg, const struct ag_point_form *form);
/* Twice, as SVG wants it. */
void ag_pen_radii(struct ag_pen *pen, const struct ag_leg *leg);

#endif
