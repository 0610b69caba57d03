/* Whether triangles tile a straight gallery, or the convex hull of some points, exactly, in O(n log n).

   The winding number of the triangles' sides around a point counts the triangles on it, if they all turn the same way.
   So they tile the gallery exactly when their sides, less the gallery's walls, cancel along every line. */
#ifndef AG_VERIFICATION_TILING_CHECK_H
#define AG_VERIFICATION_TILING_CHECK_H

#include "algo/sweep/cells.h"
#include "algo/verification/evidence.h"

/* The corners and the gallery's points together have 31-bit indices. */
#define AG_MAX_TRIANGLES UINT32_C(600000000)

struct ag_mesh {
    const struct ag_point *points; /* those of the gallery, and then any others; they may repeat */
    const uint32_t *corners;       /* three points for each triangle */
    uint32_t point_count, triangle_count;
};

/* What is to be tiled.  Without cells, the gallery is only a list of points, and stands for their convex hull. */
struct ag_domain {
    const struct ag_gallery *gallery;
    const struct ag_cells *cells;
};

/* Each includes those before it. */
enum ag_tiling_demand { AG_DEMAND_TILING, AG_DEMAND_ALL_VERTICES, AG_DEMAND_STRICT, AG_DEMAND_DELAUNAY };

/* In the order in which they are looked for; of the three after AG_TILING_FLIPPED the leftmost comes first. */
enum ag_tiling_fault {
    AG_TILING_EXACT,
    AG_TILING_FLAT_HULL,     /* there is nothing to tile */
    AG_TILING_FLIPPED,       /* `triangle` turns against most others */
    AG_TILING_OVERLAP,       /* `triangle` overlaps the earlier `other`, next to `point` */
    AG_TILING_OUTSIDE,       /* `triangle` is outside the gallery next to `point` */
    AG_TILING_GAP,           /* next to `point` nothing lies beside the wall `edge`, or else beside `triangle` */
    AG_TILING_ZERO_AREA,     /* `triangle`; from here on a fault needs a higher demand */
    AG_TILING_UNUSED_VERTEX, /* no triangle has a corner at `point` */
    AG_TILING_T_JUNCTION,    /* the corner `point` lies inside a side of `triangle` */
    AG_TILING_NOT_DELAUNAY   /* `point`, the corner of `other` that faces `edge`, is in the circle of `triangle` */
};

/* What a fault does not name is AG_NONE.  Of equal points it names the first. */
struct ag_tiling_verdict {
    enum ag_tiling_fault fault;
    uint32_t triangle, other, edge[2], point;
    uint32_t illegal_edges; /* how many are not locally Delaunay */
    struct ag_indices hull; /* of a domain without cells, as ag_convex_hull() gives it; the caller clears it */
    struct ag_evidence *evidence;
};

/* A gallery with cells is valid and has no arcs.  The evidence gets the area of all flipped triangles; or of all gaps;
   or of all that is covered too often; or the distance by which a point misses the corners or enters the circle.
   False when out of memory. */
bool ag_check_tiling(struct ag_stats *stats, struct ag_tiling_verdict *verdict, struct ag_evidence *evidence,
                     const struct ag_mesh *mesh, struct ag_domain domain, enum ag_tiling_demand demand);

#endif
