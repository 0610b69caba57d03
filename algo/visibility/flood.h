/* All the light of one point, taken from its view.  That is many times cheaper than following its beams, and windows
   that lie side by side in a triangle become one wedge again. */
#ifndef AG_VISIBILITY_FLOOD_H
#define AG_VISIBILITY_FLOOD_H

#include "algo/visibility/view.h"
#include "algo/visibility/walk.h"

struct ag_flood_ray;

/* With the view's kernel and scene and the next two filled in, and the rest zero, it is ready for any number of floods.
   That kernel is not the walker's. */
struct ag_flood {
    struct ag_view view;
    struct ag_walker *walker;                          /* gets the wedges, which are made in its kernel */
    bool (*wants_light)(void *closure, uint32_t cell); /* with the walker's closure */

    uint32_t *first_node; /* by cell; all AG_NONE between floods */
    struct ag_indices next_node;
    struct ag_flood_ray *rays;
    size_t ray_capacity;
};

void ag_flood_clear(struct ag_flood *flood);

/* Lights the cells beyond the point's own, within so many nodes of its view.  `piece` is of camera.h, or NULL.  The
   point must last as long as the wedges.  False when stopped, or out of memory. */
bool ag_flood_from(struct ag_flood *flood, const struct ag_lazy_point *point, const struct ag_line *piece,
                   uint32_t node_count);

#endif
