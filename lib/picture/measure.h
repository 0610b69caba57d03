/* From a gallery's exact numbers to doubles that are good relative to the gallery's own size, wherever it lies and
   however large or small it is. */
#ifndef AG_PICTURE_MEASURE_H
#define AG_PICTURE_MEASURE_H

#include "algo/gallery/gallery.h"
#include "lib/picture/markup.h"

/* The step `xy` times 2^exponent, in the gallery's coordinates. */
struct ag_scaled_step {
    struct ag_xy xy;
    long exponent;
};

/* An arc without its ends, in the terms of conic.h. */
struct ag_arc_measures {
    struct ag_scaled_step sagitta, stretch;
    double weight;
};

/* Whether rounding moves no point of the gallery by more than 2^-28 of its size.  The others take this as `rounded`. */
bool ag_measure_may_round(const struct ag_gallery *walls);

struct ag_scaled_step ag_measure_step(const struct ag_point *from, const struct ag_point *to, bool rounded);
struct ag_arc_measures ag_measure_arc(const struct ag_curve *curve, bool rounded);

/* The binary exponent of the larger coordinate; LONG_MIN for no step at all. */
long ag_step_magnitude(struct ag_scaled_step step);
/* The step in units of 2^exponent. */
struct ag_xy ag_step_in_units(struct ag_scaled_step step, long exponent);

#endif
