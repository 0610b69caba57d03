/* What one point sees, by triangular expansion.

   A node is a window between two rays, on its way into a cell.  There a corner or a concave subarc may split it by a
   new ray.  Nodes are taken nearest first, so a view that is cut short holds the nearest part of the whole.  A window
   that ends on a wall is noted in its right ray, and so these run in lists, counter-clockwise.  Arrays of two go by
   hand.

   A view is generic when no point lay exactly on an earlier ray.  Then the viewpoint sees nothing along a single line,
   and a guard sees it exactly when it is in one of the guard's wedges.  Almost every view is generic. */
#ifndef AG_VISIBILITY_VIEW_H
#define AG_VISIBILITY_VIEW_H

#include "algo/scene/location.h"

/* Added to the index of a tangent, where that stands in the place of a vertex. */
#define AG_TANGENT UINT32_C(0x80000000)

struct ag_ray {
    struct ag_rough_point direction;
    uint32_t through[2]; /* the last vertex or tangent on it, for the window that it bounds on each hand */
    /* Of the window to its left: AG_WALL plus the side where it ends, or less while it goes on; and its other ray. */
    uint32_t end, next;
};

struct ag_view_tangent {
    const struct ag_line *line;
    const struct ag_lazy_point *contact;
    uint32_t side;
};

struct ag_view_node {
    uint32_t entry; /* the portal, as a side of the cell ahead */
    uint32_t rays[2];
    uint32_t parent; /* AG_NONE next to the viewpoint's own cells */
};

/* The directions in which the viewpoint looks at one side of a cell that holds it. */
struct ag_sector {
    uint32_t rays[2];
    uint32_t through[2]; /* of those rays, as they began */
};

/* {.kernel = kernel, .scene = scene} is ready for any number of views.  Each takes from the kernel's arena, which the
   caller may release once the view is no longer needed. */
struct ag_view {
    struct ag_kernel *kernel;
    const struct ag_scene *scene;
    const struct ag_lazy_point *viewpoint;
    struct ag_rough_fan fan;
    bool is_generic; /* so far */
    bool is_sorted;  /* the sectors are in order, and each begins where the one before ends */
    bool out_of_memory;
    /* 0 from the start.  If the caller raises it, windows narrower than so many radians are dropped.  The view is then
       only a sample, and not generic. */
    double least_angle;

    struct ag_view_node *nodes, *held;
    struct ag_ray *rays;
    struct ag_view_tangent *tangents;
    struct ag_sector *sectors;
    uint32_t expanded; /* nodes */
    uint32_t node_count, held_count, ray_count, tangent_count, sector_count;
    size_t node_capacity, held_capacity, ray_capacity, tangent_capacity, sector_capacity;
};

void ag_view_clear(struct ag_view *view);

/* These return false when out of memory. */

/* Starts afresh from a point of the gallery. */
bool ag_view_start(struct ag_view *view, const struct ag_location *viewpoint);

/* Goes on until the view is whole, or has expanded so many nodes in all. */
bool ag_view_expand(struct ag_view *view, uint32_t node_count);

/* To the end, for a caller who needs only the lists of windows.  It keeps no nodes, and some rays are in no list. */
bool ag_view_expand_outline(struct ag_view *view);

static inline bool ag_view_is_whole(const struct ag_view *view)
{
    return view->expanded == view->node_count;
}

/* From the viewpoint through a vertex, or along a tangent. */
static inline struct ag_line ag_view_line(const struct ag_view *view, uint32_t through)
{
    return through >= AG_TANGENT ? *view->tangents[through - AG_TANGENT].line
                                 : ag_line_through(view->viewpoint, ag_vertex_point(view->scene, through));
}

/* 1 if the point is to the left of the ray, 0 if on its line, -1 if to its right. */
static inline int ag_ray_side(const struct ag_view *view, uint32_t ray, const struct ag_lazy_point *point)
{
    const struct ag_line line = ag_view_line(view, view->rays[ray].through[0]);
    return ag_line_side(view->kernel, &line, point);
}

#endif
