/* Who sees a point?  Its own view is walked, nearest cells first, and each beam filed in those cells is tried.

   A point is generic when no decision about its view is a tie.  A generic point sees nothing along a single line, so a
   guard sees it exactly when it is in one of the guard's wedges.  Almost every point is generic. */
#ifndef AG_VISIBILITY_VIEW_H
#define AG_VISIBILITY_VIEW_H

#include "algo/visibility/guard_index.h"
#include "algo/visibility/walk.h"

struct ag_view_node;

/* It uses the sight's arena, which the caller may release to any earlier mark once the view is no longer needed. */
struct ag_view {
    const struct ag_guard_index *guard_index;
    const struct ag_lazy_point *point_source;
    const bool *absent; /* by post: those to pass over.  NULL for none; the caller may set it at any time. */
    bool generic;       /* so far */
    bool out_of_memory;

    struct ag_view_node *nodes;
    size_t node_count, node_capacity;
    uint32_t current, candidate; /* the node in hand, and the next filed beam to try in its cell */
    struct ag_step step;         /* of the node in hand */
};

void ag_view_init(struct ag_view *view, const struct ag_guard_index *guard_index);
void ag_view_clear(struct ag_view *view);

/* Starts afresh from a rational point that the cell holds strictly. */
void ag_view_start(struct ag_view *view, const struct ag_lazy_point *point_source, uint32_t cell);

/* The next filed beam that sees the point source, or NULL.  A post can come more than once.  After NULL, the guards
   that came are all that see the point source, provided that the view is generic and memory did not run out. */
const struct ag_filed_beam *ag_view_next(struct ag_view *view);

/* How many cells lie between the point source and the beam that came last. */
uint32_t ag_view_distance(const struct ag_view *view);

/* Leads the beam that came last to the point source's cell, and leaves it there in `arrived`.  `visit`, unless NULL,
   gets the cells before that one.  False if the beam dies on the way, or `visit` fails. */
bool ag_view_lead(const struct ag_view *view, const struct ag_filed_beam *filed, struct ag_beam *arrived,
                  ag_light_visitor *visit, void *closure);

#endif
