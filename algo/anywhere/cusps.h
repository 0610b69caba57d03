/* Cusps: the corners of angle zero.  They alone can keep finitely many points from covering a gallery.

   No point sees all that is near the tip of a horn.  Any other cusp is seen from its tangent, and only from there. */
#ifndef AG_ANYWHERE_CUSPS_H
#define AG_ANYWHERE_CUSPS_H

#include "algo/placement/placement.h"

/* {0} is empty. */
struct ag_cusps {
    enum ag_placement_fault fault; /* why no rational points of the kind cover the gallery */
    uint32_t tip;                  /* with a fault: a vertex of the scene */
    struct ag_guards guards;       /* without: the points that cusps need beside the scene's vertices */
};

/* For point or wall guards.  False when out of memory.  Either way the guards need clearing. */
bool ag_find_cusps(struct ag_cusps *cusps, struct ag_stats *stats, const struct ag_scene *scene,
                   enum ag_guard_kind kind);

#endif
