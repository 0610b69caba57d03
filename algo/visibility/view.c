/* Where a window goes in a triangle cannot be foreseen, and a wrong guess of the processor's costs more than the step.
   So the common step has no branch: it writes both outcomes, and counts those that hold.  Ties, near ties and curved
   cells leave that loop for the plain code. */
#include <stdlib.h>

#include "algo/visibility/view_parts.h"

enum { BATCH = 512 }; /* nodes for which room is made at once */

void ag_view_clear(struct ag_view *view)
{
    free(view->nodes);
    free(view->held);
    free(view->rays);
    free(view->tangents);
    free(view->sectors);
    *view = (struct ag_view){.kernel = view->kernel, .scene = view->scene};
}

bool ag_view_reserve(struct ag_view *view, uint32_t count)
{
    const size_t nodes = (size_t)view->node_count + count, rays = (size_t)view->ray_count + count;
    const size_t tangents = (size_t)view->tangent_count + count;
    if (nodes > view->node_capacity || rays > view->ray_capacity || tangents > view->tangent_capacity) {
        void *grown[3] = {ag_grow(view->nodes, &view->node_capacity, nodes, sizeof *view->nodes),
                          ag_grow(view->rays, &view->ray_capacity, rays, sizeof *view->rays),
                          ag_grow(view->tangents, &view->tangent_capacity, tangents, sizeof *view->tangents)};
        view->nodes = grown[0] ? grown[0] : view->nodes;
        view->rays = grown[1] ? grown[1] : view->rays;
        view->tangents = grown[2] ? grown[2] : view->tangents;
        view->out_of_memory |= !grown[0] || !grown[1] || !grown[2];
    }
    view->out_of_memory |= nodes > INT32_MAX || !ag_kernel_has_memory(view->kernel);
    return !view->out_of_memory;
}

uint32_t ag_view_add_tangent(struct ag_view *view, uint32_t side, const struct ag_lazy_point *contact, uint32_t end)
{
    const struct ag_line *line = contact == view->viewpoint
                                     ? ag_tangent_at(view->kernel, ag_side_subarc(view->scene, side), contact, end)
                                     : ag_join(view->kernel, view->viewpoint, contact);
    view->tangents[view->tangent_count] = (struct ag_view_tangent){line, contact, side};
    return AG_TANGENT + view->tangent_count++;
}

/* ---- The plain step ---- */

/* 1 if the vertex or tangent is on the inner side of the window's ray on that hand, 0 if on it, else -1. */
static int side_in_window(struct ag_view *view, const uint32_t window[2], uint32_t hand, uint32_t through,
                          struct ag_rough_point direction)
{
    const struct ag_ray *ray = &view->rays[window[hand]];
    const double cross = ag_rough_cross(ray->direction, direction);
    if (fabs(cross) > view->fan.tolerance)
        return ag_decided(view->kernel->stats, AG_PREDICATE_ORIENT, AG_STAGE_FILTER,
                          cross > 0 ? ag_inward(hand) : -ag_inward(hand));
    if (ray->through[hand] == through)
        return 0;
    const int side = ag_ray_side(view, window[hand],
                                 through >= AG_TANGENT ? view->tangents[through - AG_TANGENT].contact
                                                       : ag_vertex_point(view->scene, through));
    view->is_generic &= side != 0;
    return side * ag_inward(hand);
}

/* Sends the part of the window on that hand of a vertex or tangent to a side.  False if no other part is left. */
static bool split_off(struct ag_view *view, uint32_t window[2], uint32_t hand, uint32_t through, uint32_t side)
{
    const struct ag_rough_point direction = ag_view_direction(view, through);
    int sides[2] = {1, 1};
    for (uint32_t i = 0; i < 2 && sides[hand] > 0; i++) {
        const uint32_t bound = hand ^ i;
        sides[bound] = side_in_window(view, window, bound, through, direction);
        if (sides[bound] == 0)
            view->rays[window[bound]].through[bound] = through;
    }
    if (sides[hand] <= 0)
        return true;
    uint32_t part[2] = {window[0], window[1]};
    if (sides[!hand] > 0)
        part[!hand] = window[hand] = ag_view_add_ray(view, through);
    ag_view_send(view, side, part, view->expanded);
    return sides[!hand] > 0;
}

static void cross_triangle(struct ag_view *view, struct ag_view_node node)
{
    const uint32_t first = node.entry - node.entry % 4;
    if (split_off(view, node.rays, 0, view->scene->gates[node.entry].apex, first + (node.entry % 4 + 1) % 3))
        ag_view_send(view, first + (node.entry % 4 + 2) % 3, node.rays, view->expanded);
}

/* True proves that the vertex is strictly on that side of the ray. */
static bool is_surely_beside(const struct ag_view *view, uint32_t ray, uint32_t vertex, int side)
{
    return side * ag_rough_cross(view->rays[ray].direction, ag_view_direction(view, vertex)) > view->fan.tolerance;
}

/* The concave subarc hides what is on its hand of its contact, or else of its far end.  If that end is beyond the other
   ray, it hides all, and the contact is not needed. */
static void cross_curved_cell(struct ag_view *view, struct ag_view_node node)
{
    const struct ag_scene *scene = view->scene;
    const struct ag_fringe_cell *cell = ag_curved_cell(scene, node.entry / 4);
    const uint32_t first = node.entry - node.entry % 4, exit = node.entry ^ 2, hand = node.entry % 4 == 3;
    uint32_t limit = ag_side_vertex(scene, exit, hand);
    if (!cell->concave || is_surely_beside(view, node.rays[!hand], limit, ag_inward(hand))) {
        ag_view_send(view, cell->concave ? first + 2 : first, node.rays, view->expanded);
        return;
    }
    const struct ag_lazy_point *contact = ag_contact_from(view->kernel, cell->concave, view->viewpoint, !hand);
    if (contact)
        limit = ag_view_add_tangent(view, first + 2, contact, !hand);
    if (split_off(view, node.rays, hand, limit, first + 2) &&
        (!cell->convex || split_off(view, node.rays, !hand, ag_side_vertex(scene, exit, !hand), first)))
        ag_view_send(view, exit, node.rays, view->expanded);
}

/* ---- The common step ---- */

enum { WAVE = 64 }; /* nodes that are decided before any is carried out */

/* A node with what its triangle makes of it. */
struct decided_node {
    struct ag_rough_point direction;
    uint32_t rays[2], exits[2];
    uint32_t apex, parts; /* bit 0 if there is a right part, bit 1 for a left one */
};

/* Only reads the view, so that the processor can work on many nodes at once.  It stops at one that it cannot take. */
static inline uint32_t decide_wave(struct decided_node *wave, const struct ag_view *view, uint32_t count)
{
    const struct ag_view_node *const nodes = view->nodes + view->expanded;
    const struct ag_rough_point viewpoint = ag_rough_of(view->viewpoint);
    const struct ag_gate *const gates = view->scene->gates;
    const struct ag_ray *const rays = view->rays;
    const double tolerance = view->fan.tolerance;
    const uint32_t gate_count = 4 * view->scene->triangle_count;
    uint32_t i = 0;
    for (; i < count && nodes[i].entry < gate_count; i++) {
        const struct ag_gate *gate = &gates[nodes[i].entry];
        const uint32_t right = nodes[i].rays[0], left = nodes[i].rays[1];
        const struct ag_rough_point direction = {gate->at.x - viewpoint.x, gate->at.y - viewpoint.y};
        const double from_right = ag_rough_cross(rays[right].direction, direction);
        const double to_left = ag_rough_cross(direction, rays[left].direction);
        if (!(fabs(from_right) > tolerance) || !(fabs(to_left) > tolerance))
            break;
        wave[i] = (struct decided_node){direction,
                                        {right, left},
                                        {gate->exits[0], gate->exits[1]},
                                        gate->apex,
                                        (uint32_t)(from_right > 0) | (uint32_t)(to_left > 0) << 1};
    }
    return i;
}

/* The writes for a part that does not exist go to slots that are not counted, or are written again by the other part.
 */
static inline void carry_out_wave(struct ag_view *view, const struct decided_node *wave, uint32_t count)
{
    struct ag_view_node *const nodes = view->nodes;
    struct ag_ray *const rays = view->rays;
    uint32_t head = view->expanded, tail = view->node_count, fresh = view->ray_count;
    for (const struct decided_node *next = wave; next < wave + count; next++, head++) {
        const struct decided_node node = *next;
        const uint32_t has_right = node.parts & 1, has_left = node.parts >> 1;
        const uint32_t end_of_right = node.rays[1] ^ ((node.rays[1] ^ fresh) & -has_left);
        const uint32_t start_of_left = node.rays[0] ^ ((node.rays[0] ^ fresh) & -has_right);
        rays[fresh].direction = node.direction;
        rays[fresh].through[0] = rays[fresh].through[1] = node.apex;
        rays[node.rays[0]].end = node.exits[0];
        rays[node.rays[0]].next = end_of_right;
        rays[start_of_left].end = node.exits[1];
        rays[start_of_left].next = node.rays[1];
        nodes[tail] = (struct ag_view_node){node.exits[0], {node.rays[0], end_of_right}, head};
        tail += has_right & (node.exits[0] < AG_WALL);
        nodes[tail] = (struct ag_view_node){node.exits[1], {start_of_left, node.rays[1]}, head};
        tail += has_left & (node.exits[1] < AG_WALL);
        fresh += has_right & has_left;
    }
    view->kernel->stats->calls[AG_PREDICATE_ORIENT][AG_STAGE_FILTER] += 2 * (uint64_t)count;
    view->expanded = head;
    view->node_count = tail;
    view->ray_count = fresh;
}

/* Stops at the limit, at the end of the queue, or at a node for the plain step. */
static void expand_triangles(struct ag_view *view, uint32_t limit)
{
    struct decided_node wave[WAVE];
    for (uint32_t wanted = 1, count = 1; count == wanted && count > 0; carry_out_wave(view, wave, count)) {
        wanted = (view->node_count < limit ? view->node_count : limit) - view->expanded;
        wanted = wanted < WAVE ? wanted : WAVE;
        count = decide_wave(wave, view, wanted);
    }
}

/* ---- Samples ---- */

static bool is_narrow(const struct ag_view *view, const struct ag_view_node *node)
{
    const struct ag_rough_point a = view->rays[node->rays[0]].direction, b = view->rays[node->rays[1]].direction;
    return ag_rough_cross(a, b) < view->least_angle * (a.x * b.x + a.y * b.y);
}

/* Of those from `first` on that wait.  No other node refers to them. */
static void drop_narrow_nodes(struct ag_view *view, uint32_t first)
{
    uint32_t kept = first > view->expanded ? first : view->expanded;
    for (uint32_t node = kept; node < view->node_count; node++) {
        view->nodes[kept] = view->nodes[node];
        kept += !is_narrow(view, &view->nodes[node]);
    }
    view->node_count = kept;
    view->is_generic = false;
}

/* Some triangles, or up to one plain step. */
static void expand_batch(struct ag_view *view, uint32_t limit)
{
    expand_triangles(view, limit);
    if (ag_view_is_whole(view) || view->expanded == limit)
        return;
    const struct ag_view_node node = view->nodes[view->expanded];
    if (node.entry / 4 < view->scene->triangle_count)
        cross_triangle(view, node);
    else
        cross_curved_cell(view, node);
    view->expanded++;
}

bool ag_view_expand(struct ag_view *view, uint32_t node_count)
{
    while (!ag_view_is_whole(view) && view->expanded < node_count && ag_view_reserve(view, 2 * BATCH + 2)) {
        const uint32_t made = view->node_count;
        const uint32_t limit = node_count - view->expanded > BATCH ? view->expanded + BATCH : node_count;
        const bool is_sample = view->least_angle > 0;
        expand_batch(view, is_sample && made < limit ? made : limit);
        if (is_sample)
            drop_narrow_nodes(view, made);
    }
    view->out_of_memory |= !ag_kernel_has_memory(view->kernel);
    return !view->out_of_memory;
}
