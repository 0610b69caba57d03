/* The outline of a whole view: its corners, counter-clockwise, and what lies between them.

   It is the closure of the view's interior.  A corner is where a wall gives way to another wall or to a sight line, and
   the viewpoint is one wherever it stands against a wall.  Which corners there are, their order and their walls are
   exact.  A view from the tip of a horn has none. */
#ifndef AG_VISIBILITY_CORNERS_H
#define AG_VISIBILITY_CORNERS_H

#include "algo/visibility/view.h"

/* A coordinate is off by at most this share of the largest one in the scene's box. */
#define AG_CORNER_ERROR 0x1p-32

struct ag_view_corner {
    uint32_t wall;    /* the curve that leaves it, or AG_NONE for a sight line */
    uint32_t side;    /* of the scene, on which it lies; AG_NONE for the viewpoint */
    uint32_t through; /* of its ray */
};

/* {0} is empty, and serves one view after another. */
struct ag_view_corners {
    struct ag_view_corner *items;
    struct ag_rough_point *points; /* in the input's coordinates */
    uint32_t count;
    size_t item_capacity, point_capacity;
};

void ag_view_corners_clear(struct ag_view_corners *corners);

/* Both are false when out of memory.  The first finds the items, and the second their points. */
bool ag_view_list_corners(struct ag_view_corners *corners, struct ag_view *view);
bool ag_view_place_corners(struct ag_view_corners *corners, const struct ag_view *view);

static inline bool ag_view_find_corners(struct ag_view_corners *corners, struct ag_view *view)
{
    return ag_view_list_corners(corners, view) && ag_view_place_corners(corners, view);
}

/* The corner itself, in the gallery's coordinates and the kernel's arena. */
const struct ag_lazy_point *ag_view_corner_point(const struct ag_view *view, const struct ag_view_corner *corner);

/* In the input's units, as are the areas.  0 if the scene is beyond the filters, where corners are correctly rounded.
 */
double ag_view_corner_error(const struct ag_scene *scene);

bool ag_view_has_arc(const struct ag_scene *scene, const struct ag_view_corners *corners);
/* That of the rounded corners, as if all sides were straight.  Both are NaN beyond the range of doubles. */
double ag_view_polygon_area(const struct ag_view_corners *corners);
/* Of any whole view, good to 15 digits. */
double ag_view_curved_area(const struct ag_view *view);

#endif
