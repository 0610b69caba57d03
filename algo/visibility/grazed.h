/* Straight walls that a viewpoint sees edge on.  No window ends on them, so the expansion takes them for shadows. */
#ifndef AG_VISIBILITY_GRAZED_H
#define AG_VISIBILITY_GRAZED_H

#include "algo/visibility/corners.h"

/* Cuts the sight lines among a view's corners where they join or leave a wall, and names those walls.  A generic view
   has none.  False when out of memory. */
bool ag_view_name_grazed_walls(struct ag_view_corners *corners, const struct ag_view *view,
                               const struct ag_location *viewpoint);

#endif
