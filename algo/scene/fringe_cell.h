/* How the cells of a fringe lie to walls and to one another.  Private to the fringe. */
#ifndef AG_SCENE_FRINGE_CELL_H
#define AG_SCENE_FRINGE_CELL_H

#include "algo/scene/fringe.h"

/* A box round the subarc's triangle, or round a segment. */
struct ag_rect ag_subarc_box(const struct ag_subarc *subarc);

/* The cap or shell of a subarc. */
static inline struct ag_fringe_cell ag_own_cell(const struct ag_subarc *subarc)
{
    return ag_subarc_bend(subarc) > 0 ? (struct ag_fringe_cell){.convex = subarc}
                                      : (struct ag_fringe_cell){.concave = subarc};
}

/* Whether the point is in the closed cell, and none of its corners.  `sides` is as for ag_fringe_side(). */
bool ag_fringe_holds(struct ag_kernel *kernel, const struct ag_fringe_cell *cell, const struct ag_lazy_point *point,
                     uint32_t *sides);

/* Whether a segment crosses one that closes the cell, strictly inside both. */
bool ag_fringe_is_crossed(struct ag_kernel *kernel, const struct ag_fringe_cell *cell, const struct ag_lazy_point *a,
                          const struct ag_lazy_point *b);

/* Whether a wall that is none of the channel's own reaches into it. */
bool ag_channel_is_entered(struct ag_kernel *kernel, const struct ag_fringe_cell *channel,
                           const struct ag_subarc *wall);

/* Whether a segment from that end of the subarc to the point would close a channel well: it leads into the gallery,
   and has all of the subarc's triangle on one side. */
bool ag_faces_end(struct ag_kernel *kernel, const struct ag_subarc *subarc, uint32_t end,
                  const struct ag_lazy_point *point);

/* Whether the subarcs and the two segments between their ends bound a convex channel. */
bool ag_is_channel(struct ag_kernel *kernel, const struct ag_fringe_cell *cell);

/* A rational point of the subarc, at which the given point faces both parts; or NULL if it is not over the subarc. */
const struct ag_lazy_point *ag_foot_of(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                       const struct ag_lazy_point *point);

#endif
