/* How near points are to walls and to each other.  This is for messages, and for telling a rounded copy of a guard
   from one that was moved; no verdict rests on it. */
#ifndef AG_API_NEARNESS_H
#define AG_API_NEARNESS_H

#include "algo/gallery/gallery.h"
#include "predicates/stroke/stroke.h"

/* Whether the copy is within 1e-14 of the size of the coordinates, which allows for programs that save 15 digits. */
bool ag_is_rounded_copy(const struct ag_exact_point *copy, const struct ag_exact_point *point);
/* Whether it is as near to an arc or segment, or within a billionth of the stroke's size. */
bool ag_lies_along(const struct ag_exact_point *copy, const struct ag_stroke *stroke);

/* Rounded.  The point and the result are in the input's coordinates. */
void ag_distance_to_walls(fmpq_t distance, const struct ag_gallery *walls, const struct ag_exact_point *point);

#endif
