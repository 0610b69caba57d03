/* What the start of a view and its expansion share.  Private to them. */
#ifndef AG_VISIBILITY_VIEW_PARTS_H
#define AG_VISIBILITY_VIEW_PARTS_H

#include "algo/visibility/view.h"

/* Makes room for so many more nodes, rays and tangents, which the rest here take for granted.  False when out of
 * memory.
 */
bool ag_view_reserve(struct ag_view *view, uint32_t count);

/* Notes where a line from the viewpoint touches the subarc on that side, towards that end.  Returns what stands for it
   in the place of a vertex. */
uint32_t ag_view_add_tangent(struct ag_view *view, uint32_t side, const struct ag_lazy_point *contact, uint32_t end);

static inline struct ag_rough_point ag_view_direction(const struct ag_view *view, uint32_t through)
{
    if (through >= AG_TANGENT)
        return ag_rough_direction(&view->fan, view->tangents[through - AG_TANGENT].line);
    const struct ag_rough_point at = view->scene->mesh.vertices[through].at;
    return (struct ag_rough_point){at.x - view->viewpoint->x.mid, at.y - view->viewpoint->y.mid};
}

static inline uint32_t ag_view_add_ray(struct ag_view *view, uint32_t through)
{
    view->rays[view->ray_count] = (struct ag_ray){ag_view_direction(view, through), {through, through}, 0, AG_NONE};
    return view->ray_count++;
}

/* Sends a window to a side of the cell that it is in. */
static inline void ag_view_send(struct ag_view *view, uint32_t side, const uint32_t rays[2], uint32_t parent)
{
    const uint32_t across = ag_across(view->scene, side);
    view->rays[rays[0]].end = across < AG_WALL ? across : AG_WALL + side;
    view->rays[rays[0]].next = rays[1];
    if (across < AG_WALL)
        view->nodes[view->node_count++] = (struct ag_view_node){across, {rays[0], rays[1]}, parent};
}

#endif
