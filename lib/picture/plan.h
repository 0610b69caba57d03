/* A gallery's walls laid out on the page: as large as fits a panel, undistorted, with the gallery's y pointing up. */
#ifndef AG_PICTURE_PLAN_H
#define AG_PICTURE_PLAN_H

#include "algo/gallery/gallery.h"
#include "lib/picture/conic.h"

struct ag_plan_arc;

struct ag_plan {
    const struct ag_gallery *walls; /* not owned */
    struct ag_xy size;              /* with a margin for the numbers */
    struct ag_xy *points;           /* for each point of the walls */
    struct ag_plan_arc *arcs;       /* for each arc of the walls */
    double pen;                     /* at most 1: lines get thinner as the vertices crowd */
    /* A step from the walls' first point, in units of 2^exponent, is on the page at origin + scale * step. */
    long exponent;
    struct ag_xy origin, scale;
};

/* False when out of memory.  {0} is empty, which ag_plan_clear() leaves too. */
bool ag_plan_init(struct ag_plan *plan, const struct ag_gallery *walls);
void ag_plan_clear(struct ag_plan *plan);

/* Where any point in the gallery's coordinates is on the page, or off it. */
struct ag_xy ag_plan_locate(const struct ag_plan *plan, const struct ag_exact_point *value);
struct ag_xy ag_plan_locate_point(const struct ag_plan *plan, const struct ag_point *point);
/* The point of the vertex with that number, or AG_NONE. */
uint32_t ag_plan_vertex(const struct ag_plan *plan, uint32_t number);

/* The curve that leaves a point as one or two arcs, none over 180 degrees; a segment has no sagitta. */
int ag_plan_pieces(const struct ag_plan *plan, uint32_t ring, uint32_t point, struct ag_rounded_conic pieces[2]);

/* Each starts a new subpath.  An edge is named by its first point, and runs through its joints to the next vertex. */
void ag_plan_ring_path(const struct ag_plan *plan, uint32_t ring, struct ag_buffer *path);
void ag_plan_edge_path(const struct ag_plan *plan, uint32_t edge, struct ag_buffer *path);
void ag_plan_segment_path(const struct ag_plan *plan, uint32_t from, uint32_t to, struct ag_buffer *path);

#endif
