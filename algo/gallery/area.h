/* The area of a valid gallery. */
#ifndef AG_GALLERY_AREA_H
#define AG_GALLERY_AREA_H

#include "algo/gallery/gallery.h"

/* In the input's units, good to 15 digits; NaN if it is too large or too small for a normal double.  For each ring
   `interior_sides` has 1 if the gallery is to its left, else -1. */
double ag_gallery_area(const struct ag_gallery *gallery, const int8_t *interior_sides);

#endif
