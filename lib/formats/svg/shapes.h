/* Paths and basic shapes, drawn in their own user units. */
#ifndef AG_SVG_SHAPES_H
#define AG_SVG_SHAPES_H

#include "lib/formats/drawing/curves.h"
#include "lib/formats/svg/scan.h"

/* Filling closes every subpath that is more than one segment. */
bool ag_svg_draw_shape(const struct ag_tracer *tracer, const struct ag_svg_element *element, bool is_filled);
bool ag_svg_draw_path(const struct ag_tracer *tracer, struct ag_svg_scan *data, bool is_filled);
/* Ends the subpath that the pen is on, if there is one. */
bool ag_svg_end_subpath(const struct ag_tracer *tracer, bool is_filled);

#endif
