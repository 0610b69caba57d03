/* Shuts doors.  An opening runs from a loose end to a point where the distance to the linework has a local minimum.  It
   lies ahead of the end or beside it, and no wall is in between.

   Where a wall is drawn as two lines, four loose ends face one another, and the diagonals are openings too.  So one is
   left alone if two shorter ones join the same nodes. */
#include <stdlib.h>

#include "algo/arrangement/gaps.h"
#include "algo/floor/floor.h"
#include "predicates/point/vec.h"

struct opening {
    uint32_t nodes[2]; /* the loose end; and the node that it faces, or AG_NONE for the middle of a wall */
    struct ag_exact_point target;
    fmpq_t size_squared;
};

struct shutting {
    struct ag_linework *work;
    struct ag_stats *stats;
    const fmpq *snap;
    fmpq_t width_squared;
    struct opening *openings; /* by their loose ends */
    size_t count, capacity;
    uint32_t *firsts; /* for each node, and one more, its first opening */
    uint32_t *marks;  /* for each node, the last loose end for which it is known to be no minimum, or is dealt with */

    /* Scratch. */
    struct ag_stroke door;
    struct ag_exact_point way, tangent, foot;
    fmpq_t share, product, size_squared;
};

/* The wall that the door ends on is not in its way. */
static bool is_blocked(struct shutting *shutting)
{
    const struct ag_linework *work = shutting->work;
    const struct ag_stroke *door = &shutting->door;
    const struct ag_rect box = ag_rect_of_stroke(door);
    for (size_t i = 0; i < work->found.count; i++) {
        const struct ag_stroke *wall = &work->walls[work->found.items[i]].stroke;
        if (!ag_rects_overlap(&box, &work->walls[work->found.items[i]].rough.box))
            continue;
        const struct ag_meeting meeting = ag_strokes_meet(shutting->stats, door, wall);
        if (meeting.overlap || meeting.crossings + meeting.touches > 0 ||
            (meeting.at_ends > 0 && (ag_stroke_passes(shutting->share, door, &wall->from) ||
                                     ag_stroke_passes(shutting->share, door, &wall->to))))
            return true;
    }
    return false;
}

static bool offer(struct shutting *shutting, uint32_t node, uint32_t other, const struct ag_exact_point *target)
{
    struct ag_stroke *door = &shutting->door;
    ag_vec_set(&door->from, &shutting->work->nodes[node].place);
    ag_vec_set(&door->to, target);
    ag_vec_distance_squared(shutting->size_squared, &door->from, &door->to);
    if (fmpq_is_zero(shutting->size_squared) || fmpq_cmp(shutting->size_squared, shutting->width_squared) >= 0 ||
        ag_is_behind_end(shutting->work, node, target) || is_blocked(shutting))
        return true;
    struct opening *openings = shutting->count < AG_MAX_POINTS ? ag_grow(shutting->openings, &shutting->capacity,
                                                                         shutting->count + 1, sizeof *openings)
                                                               : NULL;
    if (!openings)
        return false;
    shutting->openings = openings;
    struct opening *opening = &openings[shutting->count++];
    *opening = (struct opening){.nodes = {node, other}};
    ag_exact_point_init(&opening->target);
    ag_vec_set(&opening->target, target);
    fmpq_init(opening->size_squared);
    fmpq_set(opening->size_squared, shutting->size_squared);
    return true;
}

/* Whether the wall comes nearer to the place as it leaves that end. */
static bool approaches(struct shutting *shutting, const struct ag_stroke *wall, int end,
                       const struct ag_exact_point *place)
{
    ag_stroke_tangent(&shutting->tangent, wall, end);
    ag_vec_sub(&shutting->way, place, end == 0 ? &wall->from : &wall->to);
    ag_vec_dot(shutting->product, &shutting->way, &shutting->tangent);
    return fmpq_sgn(shutting->product) == (end == 0 ? 1 : -1);
}

/* Offers the foot of the perpendicular, and marks the ends that are no minimum.  A foot within the snap of an end is
   that end. */
static bool offer_middle(struct shutting *shutting, uint32_t node, const struct ag_drawn_wall *wall)
{
    const struct ag_node *nodes = shutting->work->nodes;
    const struct ag_exact_point *place = &nodes[node].place;
    const bool has_foot = wall != &shutting->work->walls[nodes[node].wall] &&
                          ag_stroke_foot(shutting->share, &shutting->foot, &wall->stroke, place);
    bool is_in_middle = has_foot;
    for (int end = 0; end < 2; end++)
        if (has_foot && ag_vec_within(&shutting->foot, &nodes[wall->nodes[end]].place, shutting->snap))
            is_in_middle = false;
        else if (approaches(shutting, &wall->stroke, end, place))
            shutting->marks[wall->nodes[end]] = node;
    return !is_in_middle || offer(shutting, node, AG_NONE, &shutting->foot);
}

static bool find_openings(struct shutting *shutting, uint32_t node, const fmpq_t width)
{
    struct ag_linework *work = shutting->work;
    if (!ag_linework_find_near(work, node, width))
        return false;
    for (size_t i = 0; i < work->found.count; i++)
        if (!offer_middle(shutting, node, &work->walls[work->found.items[i]]))
            return false;
    for (size_t i = 0; i < 2 * work->found.count; i++) {
        const uint32_t other = work->walls[work->found.items[i / 2]].nodes[i % 2];
        if (shutting->marks[other] != node && !offer(shutting, node, other, &work->nodes[other].place))
            return false;
        shutting->marks[other] = node;
    }
    return true;
}

static bool leads_to(const struct shutting *shutting, uint32_t from, uint32_t to, const struct opening *longer)
{
    for (uint32_t i = shutting->firsts[from]; i < shutting->firsts[from + 1]; i++)
        if (shutting->openings[i].nodes[1] == to)
            return fmpq_cmp(shutting->openings[i].size_squared, longer->size_squared) < 0;
    return false;
}

static bool has_detour(const struct shutting *shutting, const struct opening *opening)
{
    const uint32_t from = opening->nodes[0], to = opening->nodes[1];
    for (uint32_t i = shutting->firsts[from]; to != AG_NONE && i < shutting->firsts[from + 1]; i++) {
        const uint32_t via = shutting->openings[i].nodes[1];
        if (via != AG_NONE && fmpq_cmp(shutting->openings[i].size_squared, opening->size_squared) < 0 &&
            (leads_to(shutting, via, to, opening) || leads_to(shutting, to, via, opening)))
            return true;
    }
    return false;
}

static bool shut(const struct shutting *shutting, const struct opening *opening)
{
    struct ag_linework *work = shutting->work;
    const struct ag_node *node = &work->nodes[opening->nodes[0]];
    struct ag_drawn_wall door;
    ag_wall_init(&door, work->walls[node->wall].line);
    ag_vec_set(&door.stroke.from, &node->place);
    ag_vec_set(&door.stroke.to, &opening->target);
    const bool ok = ag_linework_add(work, &door);
    ag_wall_clear(&door);
    return ok;
}

static bool shut_all(struct shutting *shutting, const fmpq_t width)
{
    const struct ag_linework *work = shutting->work;
    for (uint32_t node = 0; node < work->node_count; node++)
        shutting->marks[node] = AG_NONE;
    for (uint32_t node = 0; node < work->node_count; node++) {
        shutting->firsts[node] = (uint32_t)shutting->count;
        if (work->nodes[node].degree == 1 && !find_openings(shutting, node, width))
            return false;
    }
    shutting->firsts[work->node_count] = (uint32_t)shutting->count;
    for (size_t i = 0; i < shutting->count; i++)
        if (!has_detour(shutting, &shutting->openings[i]) && !shut(shutting, &shutting->openings[i]))
            return false;
    return true;
}

static void for_each_number(struct shutting *shutting, void (*on_point)(struct ag_exact_point *),
                            void (*on_number)(fmpq *))
{
    on_point(&shutting->way);
    on_point(&shutting->tangent);
    on_point(&shutting->foot);
    on_number(shutting->width_squared);
    on_number(shutting->share);
    on_number(shutting->product);
    on_number(shutting->size_squared);
}

bool ag_linework_shut_doors(struct ag_linework *work, struct ag_stats *stats, const fmpq_t width, const fmpq_t snap)
{
    struct shutting shutting = {.work = work,
                                .stats = stats,
                                .snap = snap,
                                .firsts = ag_allocate(work->node_count + 1, sizeof(uint32_t)),
                                .marks = ag_allocate(work->node_count, sizeof(uint32_t))};
    for_each_number(&shutting, ag_exact_point_init, fmpq_init);
    ag_stroke_init(&shutting.door);
    fmpq_mul(shutting.width_squared, width, width);
    const bool ok = shutting.firsts && shutting.marks && ag_linework_index_walls(work) && shut_all(&shutting, width);
    for (size_t i = 0; i < shutting.count; i++) {
        ag_exact_point_clear(&shutting.openings[i].target);
        fmpq_clear(shutting.openings[i].size_squared);
    }
    free(shutting.openings);
    free(shutting.firsts);
    free(shutting.marks);
    ag_stroke_clear(&shutting.door);
    for_each_number(&shutting, ag_exact_point_clear, fmpq_clear);
    return ok;
}
