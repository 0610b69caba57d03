/* Arcs that a format lacks, cut into pieces that it has, within the pen's tolerance. */
#ifndef AG_WRITING_PIECES_H
#define AG_WRITING_PIECES_H

#include "lib/formats/writing/pen.h"

/* The points between the chords, without the arc's own ends. */
void ag_pen_chords(struct ag_pen *pen, const struct ag_leg *leg, const struct ag_point_form *form);
/* Quadratic Bezier curves as path data of SVG, without the arc's own ends. */
void ag_pen_parabolas(struct ag_pen *pen, const struct ag_leg *leg);

/* Grows a box in the input's coordinates until it holds the leg. */
void ag_leg_enclose(const struct ag_gallery *walls, const struct ag_leg *leg, double low[2], double high[2]);

#endif
