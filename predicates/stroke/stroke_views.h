/* Other views of a stroke, for the files behind stroke_place.h. */
#ifndef AG_STROKE_STROKE_VIEWS_H
#define AG_STROKE_STROKE_VIEWS_H

#include "predicates/conic/conic.h"
#include "predicates/stroke/stroke.h"

/* A stroke as the other predicates take it.  It refers to the stroke and to itself, so neither may move. */
struct ag_stroke_curve {
    struct ag_curve curve;
    struct ag_point from, to;
    struct ag_arc arc;
};

void ag_stroke_curve_init(struct ag_stroke_curve *view, const struct ag_stroke *stroke);
void ag_stroke_curve_clear(struct ag_stroke_curve *view);

/* An arc as the formulas take it, in a pool. */
struct ag_conic ag_conic_of_stroke(struct ag_reals *pool, const struct ag_stroke *stroke);

/* Initialises `image` to the point as seen in the frame where the stroke goes from 0 to 1. */
void ag_init_in_frame(struct ag_exact_point *image, const struct ag_stroke *stroke, const struct ag_exact_point *point);

#endif
