/* Edge guards for monotone, locally convex galleries.

   Lines across the direction, one through each vertex, cut the gallery into n + 1 convex slabs.  The edge opposite a
   vertex touches the two slabs before it and the two after, so every fourth vertex gives a guard. */
#include "algo/domination/monotone.h"

#include <stdlib.h>

#include "algo/domination/monotone_walk.h"

/* Without concave arcs, a cusp has the gallery all round it and so is not convex. */
static bool is_convex_joint(struct ag_stats *stats, const struct ag_gallery *gallery, uint32_t joint, int way)
{
    const struct ag_direction before = {ag_ring_curve(gallery, 0, joint - 1), AG_HEADING_END};
    const struct ag_direction after = {ag_ring_curve(gallery, 0, joint), AG_HEADING_START};
    const int turn = ag_direction_cross(stats, &before, &after);
    return turn == way || (turn == 0 && ag_direction_half(stats, &before) == ag_direction_half(stats, &after));
}

bool ag_is_locally_convex(struct ag_stats *stats, const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    if (gallery->ring_count > 1)
        return false;
    const int8_t way = cells->interior_sides[0];
    for (uint32_t point = 0; point < gallery->point_count; point++) {
        const struct ag_arc *arc = ag_gallery_arc(gallery, point);
        if ((arc && arc->turn != way) || (ag_is_joint(gallery, point) && !is_convex_joint(stats, gallery, point, way)))
            return false;
    }
    return true;
}

/* One of the two ways from the ring's first point in the direction to its last. */
struct chain {
    uint32_t edge, next_vertex; /* the edge that it has reached, and the vertex where it will leave that edge */
    uint32_t vertices_left;
};

/* The vertices that the ring passes from one reversal to the other.  If both are in the same arc, it lies opposite
   every vertex, whichever chain is said to hold them. */
static uint32_t count_vertices_between(const struct ag_gallery *gallery, const struct ag_walk *from,
                                       const struct ag_walk *to)
{
    uint32_t count = 0;
    for (uint32_t point = from->point; point != to->point;) {
        point = ag_ring_next(gallery, 0, point);
        count += !ag_is_joint(gallery, point);
    }
    return count;
}

/* Does the forward chain, which follows the ring, hold the next vertex in the direction? */
static bool forward_is_next(struct ag_stats *stats, const struct ag_gallery *gallery, const struct ag_direction *across,
                            const struct chain *forward, const struct chain *backward)
{
    if (forward->vertices_left == 0 || backward->vertices_left == 0)
        return backward->vertices_left == 0;
    const struct ag_direction gap = {
        {&gallery->points[forward->next_vertex], &gallery->points[backward->next_vertex], NULL}, AG_HEADING_CHORD};
    return ag_direction_cross(stats, across, &gap) >= 0;
}

/* The direction points to the left of `across`. */
static void choose_edges(struct ag_stats *stats, bool *chosen, const struct ag_gallery *gallery,
                         const struct ag_direction *across)
{
    struct ag_reversals reversals;
    ag_find_reversals(stats, &reversals, gallery, across);
    const uint32_t count = gallery->vertex_count, first = ag_edge_start(gallery, reversals.to_left.point);
    struct chain forward = {first, ag_edge_end(gallery, first),
                            count_vertices_between(gallery, &reversals.to_left, &reversals.to_right)};
    struct chain backward = {first, first, count - forward.vertices_left};
    for (uint32_t rank = 1; rank <= count; rank++) {
        const bool is_forward = forward_is_next(stats, gallery, across, &forward, &backward);
        /* The last vertex stands in for one beyond it, if slabs remain. */
        if (rank % 4 == 2 || (rank == count && rank % 4 < 2))
            chosen[is_forward ? backward.edge : forward.edge] = true;
        if (is_forward) {
            forward.edge = forward.next_vertex;
            forward.next_vertex = ag_edge_end(gallery, forward.edge);
            forward.vertices_left--;
        } else {
            backward.edge = ag_edge_start(gallery, ag_ring_previous(gallery, 0, backward.edge));
            backward.next_vertex = backward.edge;
            backward.vertices_left--;
        }
    }
}

bool ag_monotone_guards(struct ag_stats *stats, struct ag_guards *guards, const struct ag_gallery *gallery,
                        const struct ag_exact_point *direction)
{
    bool *chosen = ag_allocate_zeroed(gallery->point_count, sizeof *chosen);
    if (!chosen)
        return false;
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set(value.x, direction->y);
    fmpq_neg(value.y, direction->x);
    const struct ag_point vector = ag_point_of(&value);
    const struct ag_direction across = ag_direction_of_vector(&vector);
    choose_edges(stats, chosen, gallery, &across);
    ag_exact_point_clear(&value);

    bool ok = true;
    for (uint32_t edge = 0; ok && edge < gallery->point_count; edge++)
        if (chosen[edge])
            ok = ag_guards_push(guards, (struct ag_guard){AG_GUARD_EDGE, edge, ag_edge_end(gallery, edge)});
    free(chosen);
    return ok;
}
