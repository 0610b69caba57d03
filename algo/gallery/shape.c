#include "algo/gallery/shape.h"

#include "predicates/conic/direction.h"

/* Follows a direction round a closed curve.  The curve is convex when it turns one way only, and once in all. */
struct turning {
    struct ag_stats *stats;
    int way;
    struct ag_direction last;
    int last_half;
    uint32_t half_changes;
    bool dented;
};

static void turn_to(struct turning *turning, struct ag_curve curve, enum ag_heading heading)
{
    const struct ag_direction next = {curve, heading};
    const int half = ag_direction_half(turning->stats, &next);
    const int turn = ag_direction_cross(turning->stats, &turning->last, &next);
    if (turn == -turning->way || (turn == 0 && half != turning->last_half))
        turning->dented = true;
    turning->half_changes += half != turning->last_half;
    turning->last = next;
    turning->last_half = half;
}

bool ag_edge_is_straight(struct ag_stats *stats, const struct ag_gallery *gallery, uint32_t edge)
{
    const uint32_t end = ag_edge_end(gallery, edge);
    if (ag_gallery_arc(gallery, edge))
        return false;
    for (uint32_t joint = edge + 1; joint < gallery->point_count && ag_is_joint(gallery, joint); joint++)
        if (ag_gallery_arc(gallery, joint) ||
            ag_orient(stats, &gallery->points[edge], &gallery->points[joint], &gallery->points[end]) != 0)
            return false;
    return true;
}

/* Does an edge of the outer ring fail to bound a convex region together with its chord? */
static bool is_dented(struct ag_stats *stats, const struct ag_gallery *gallery, uint32_t edge, int way)
{
    if (ag_edge_is_straight(stats, gallery, edge))
        return false;
    const uint32_t end = ag_edge_end(gallery, edge);
    const struct ag_curve back = {&gallery->points[end], &gallery->points[edge], NULL};
    struct turning turning = {.stats = stats, .way = way, .last = {back, AG_HEADING_CHORD}};
    turning.last_half = ag_direction_half(stats, &turning.last);
    for (uint32_t point = edge; point != end; point = ag_ring_next(gallery, 0, point)) {
        /* The chord comes between an arc's tangents, so that each step is less than a half turn. */
        const struct ag_curve curve = ag_ring_curve(gallery, 0, point);
        if (curve.arc)
            turn_to(&turning, curve, AG_HEADING_START);
        turn_to(&turning, curve, AG_HEADING_CHORD);
        if (curve.arc)
            turn_to(&turning, curve, AG_HEADING_END);
    }
    turn_to(&turning, back, AG_HEADING_CHORD);
    return turning.dented || turning.half_changes != 2;
}

static void note_obstacle(struct ag_shape *shape, enum ag_obstacle obstacle, uint32_t edge)
{
    if (shape->obstacle == AG_OBSTACLE_NONE) {
        shape->obstacle = obstacle;
        shape->obstacle_edge = edge;
    }
}

static void count_arcs(struct ag_shape *shape, const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    for (uint32_t ring = 0; ring < gallery->ring_count; ring++)
        for (uint32_t point = gallery->ring_starts[ring]; point < gallery->ring_starts[ring + 1]; point++) {
            const struct ag_arc *arc = ag_gallery_arc(gallery, point);
            if (arc && arc->turn == cells->interior_sides[ring])
                shape->convex_arcs++;
            else if (arc && shape->concave_arcs++ == 0)
                note_obstacle(shape, AG_OBSTACLE_CONCAVE_ARC, ag_edge_start(gallery, point));
        }
}

struct ag_shape ag_shape_of(struct ag_stats *stats, const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    struct ag_shape shape = {.obstacle = gallery->ring_count > 1 ? AG_OBSTACLE_HOLE : AG_OBSTACLE_NONE};
    if (gallery->arc_count > 0)
        count_arcs(&shape, gallery, cells);
    if (gallery->vertex_count == gallery->point_count)
        return shape;
    for (uint32_t edge = 0; edge + 1 < gallery->point_count && shape.obstacle == AG_OBSTACLE_NONE; edge++)
        if (!ag_is_joint(gallery, edge) && ag_is_joint(gallery, edge + 1) &&
            is_dented(stats, gallery, edge, cells->interior_sides[0]))
            note_obstacle(&shape, AG_OBSTACLE_DENTED_EDGE, edge);
    return shape;
}
