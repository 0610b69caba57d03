/* An element's coordinate system: the map into the outermost user units, and what bounds its rounding.

   If each of the map's rounded rotations and skews is off by at most e, which is at most 1, then the image of a point
   p is off by at most e * rounded_count * (stretch * |p| + shift). */
#ifndef AG_SVG_FRAME_H
#define AG_SVG_FRAME_H

#include "lib/formats/svg/scan.h"
#include "predicates/stroke/stroke_place.h"

struct ag_svg_frame {
    struct ag_affine map;
    fmpq_t stretch, shift; /* bounds on the norm of the linear part and on the translation, factor by factor */
    uint64_t rounded_count;
    struct ag_exact_point viewport; /* as in struct ag_svg_element */
};

/* The frame starts as the outermost one, of no known size. */
void ag_svg_frame_init(struct ag_svg_frame *frame);
void ag_svg_frame_clear(struct ag_svg_frame *frame);
void ag_svg_frame_set(struct ag_svg_frame *frame, const struct ag_svg_frame *other);

bool ag_svg_has_transform(const struct ag_svg_element *element);

/* These lead from the frame that an element stands in to the one inside it.  The first is for an element that has a
   transform, whose origin refers to `box`, or to the viewport if that is NULL. */
bool ag_svg_frame_transform(struct ag_svg_frame *frame, const struct ag_svg_element *element,
                            const struct ag_extent *box, const fmpq_t angle_error);
/* By x and y. */
bool ag_svg_frame_shift(struct ag_svg_frame *frame, const struct ag_svg_element *element);
/* For an inner `svg` or a `symbol`.  `user` is the `use` that shows it, or NULL.  No size makes the map singular. */
bool ag_svg_frame_nest(struct ag_svg_frame *frame, const struct ag_svg_element *element,
                       const struct ag_svg_element *user);
/* For the root, which only sets the size. */
bool ag_svg_frame_start(struct ag_svg_frame *frame, const struct ag_svg_element *root);

#endif
