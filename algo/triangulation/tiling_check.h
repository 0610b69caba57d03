/* Whether triangles tile a straight gallery exactly, in O(n log n).

   The winding number of the triangles' sides around a point counts the triangles on it, if they all turn the same way.
   So they tile the gallery exactly when their sides, less the gallery's walls, cancel along every line. */
#ifndef AG_TRIANGULATION_TILING_CHECK_H
#define AG_TRIANGULATION_TILING_CHECK_H

#include "algo/sweep/cells.h"

/* The corners and the gallery's points together have 31-bit indices. */
#define AG_MAX_TRIANGLES UINT32_C(600000000)

struct ag_mesh {
    const struct ag_point *points; /* those of the gallery, and then any others; they may repeat */
    const uint32_t *corners;       /* three points for each triangle */
    uint32_t point_count, triangle_count;
};

/* In the order in which they are looked for; of the three after AG_TILING_FLIPPED the leftmost comes first. */
enum ag_tiling_fault {
    AG_TILING_EXACT,
    AG_TILING_FLIPPED,       /* `triangle` turns against most others */
    AG_TILING_OVERLAP,       /* `triangle` overlaps the earlier `other`, next to `point` */
    AG_TILING_OUTSIDE,       /* `triangle` is outside the gallery next to `point` */
    AG_TILING_GAP,           /* next to `point` nothing lies beside the curve `wall`, or else beside `triangle` */
    AG_TILING_ZERO_AREA,     /* `triangle`; from here on only a strict check minds */
    AG_TILING_UNUSED_VERTEX, /* no triangle has a corner at `point` */
    AG_TILING_T_JUNCTION     /* the corner `point` lies inside a side of `triangle` */
};

/* What a fault does not name is AG_NONE.  Of equal points it names the first. */
struct ag_tiling_verdict {
    enum ag_tiling_fault fault;
    uint32_t triangle, other, wall, point;
};

/* The gallery is valid and has no arcs.  False when out of memory. */
bool ag_check_tiling(struct ag_stats *stats, struct ag_tiling_verdict *verdict, const struct ag_mesh *mesh,
                     const struct ag_gallery *gallery, const struct ag_cells *cells, bool strict);

#endif
