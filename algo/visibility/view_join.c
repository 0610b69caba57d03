/* The apex of a shell hides nothing, but splits a window like any corner.  Among many concave arcs most rays would be
   of that kind.  So windows stop at a horizon, which then moves out, and neighbours that wait at one portal become one.
   Where the horizon lies affects only the time. */
#include "algo/visibility/view_parts.h"

enum { SMALL_VIEW = 256 }; /* nodes */
static const double HORIZON_GROWTH = 1.4;

/* The square of the distance to the far corner of the triangle behind a portal.  A horizon is such a square too. */
static double depth_of(const struct ag_view *view, uint32_t entry)
{
    const struct ag_rough_point at = view->scene->gates[entry].at, from = ag_rough_of(view->viewpoint);
    return (at.x - from.x) * (at.x - from.x) + (at.y - from.y) * (at.y - from.y);
}

/* Forgets the nodes that are done.  As in the expansion, all is written and some is counted. */
static bool hold_far_nodes(struct ag_view *view, double horizon)
{
    const size_t most = (size_t)view->held_count + view->node_count - view->expanded;
    struct ag_view_node *held = ag_grow(view->held, &view->held_capacity, most + 1, sizeof *held);
    if (!held)
        return false;
    view->held = held;
    const uint32_t gate_count = 4 * view->scene->triangle_count, end = view->node_count;
    uint32_t kept = 0, held_count = view->held_count;
    for (uint32_t i = view->expanded; i < end; i++) {
        const struct ag_view_node node = view->nodes[i];
        const uint32_t is_far = node.entry < gate_count && depth_of(view, node.entry) > horizon;
        view->nodes[kept] = held[held_count] = node;
        held_count += is_far;
        kept += 1 - is_far;
    }
    view->expanded = 0;
    view->node_count = kept;
    view->held_count = held_count;
    return true;
}

/* With the queue empty, a ray's `end` tells where the window to its left is held, if it is. */
static void join_held_nodes(const struct ag_view *view)
{
    struct ag_ray *rays = view->rays;
    for (const struct ag_view_node *node = view->held; node < view->held + view->held_count; node++) {
        struct ag_ray *right = &rays[node->rays[0]];
        while (right->next != AG_NONE && rays[right->next].end == node->entry && rays[right->next].next != AG_NONE) {
            struct ag_ray *between = &rays[right->next];
            right->next = between->next;
            between->next = AG_NONE;
        }
    }
}

/* Returns the least of their depths. */
static double release_held_nodes(struct ag_view *view)
{
    double nearest = INFINITY;
    for (const struct ag_view_node *node = view->held; node < view->held + view->held_count; node++) {
        const uint32_t left = view->rays[node->rays[0]].next;
        const double depth = depth_of(view, node->entry);
        nearest = depth < nearest ? depth : nearest;
        view->nodes[view->node_count] = (struct ag_view_node){node->entry, {node->rays[0], left}, AG_NONE};
        view->node_count += left != AG_NONE;
    }
    view->held_count = 0;
    return nearest;
}

bool ag_view_expand_outline(struct ag_view *view)
{
    const bool has_fringe = view->scene->cell_count > view->scene->triangle_count;
    view->held_count = 0;
    bool ok = ag_view_expand(view, has_fringe ? SMALL_VIEW : UINT32_MAX);
    double horizon = 0;
    while (ok && !ag_view_is_whole(view)) {
        while (ok && !ag_view_is_whole(view))
            ok = hold_far_nodes(view, horizon) && ag_view_expand(view, view->node_count);
        ok = ok && ag_view_reserve(view, view->held_count + 1);
        if (ok) {
            join_held_nodes(view);
            horizon = HORIZON_GROWTH * fmax(horizon, release_held_nodes(view));
        }
    }
    return ok;
}
