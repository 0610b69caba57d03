/* The way back: a gallery's walls as strokes, in the input's coordinates. */
#ifndef AG_DRAWING_WALLS_H
#define AG_DRAWING_WALLS_H

#include "algo/drawing/drawing.h"

void ag_stroke_of_wall(struct ag_stroke *stroke, const struct ag_gallery *walls, const struct ag_curve *curve);

/* Adds a closed path for each ring, as from that line of a file.  False when out of memory. */
bool ag_drawing_add_gallery(struct ag_drawing *drawing, const struct ag_gallery *walls, uint64_t line);

#endif
