/* Whether a point lies in a gallery, in one pass over its curves.  The gallery need not be checked, or even valid. */
#ifndef AG_GALLERY_CONTAINMENT_H
#define AG_GALLERY_CONTAINMENT_H

#include "algo/gallery/gallery.h"

/* True on a ring, and inside an odd number of them.  The point is in the gallery's coordinates. */
bool ag_gallery_contains(struct ag_stats *stats, const struct ag_gallery *gallery, const struct ag_point *point);

#endif
