/* Merges nodes that lie close together.

   A node that is not yet taken stays where it is, and takes all others within reach.  Closeness is not passed on, so a
   finely divided curve is thinned rather than pulled into one point.  Ends of exact walls choose first, which keeps
   straight walls as drawn next to rounded arcs.  A loose end that is then still alone joins the nearest node. */
#include <stdlib.h>

#include "algo/arrangement/linework.h"
#include "predicates/point/vec.h"

struct snapping {
    struct ag_linework *work;
    const fmpq *reach;
    enum ag_snapping which;
    uint32_t *targets; /* for each node the one that it goes to, or AG_NONE while it is alone */
    bool has_merged;
};

static bool is_loose(const struct ag_node *node)
{
    return node->degree % 2 == 1;
}

static bool is_free(const struct snapping *snapping, uint32_t node)
{
    return snapping->targets[node] == AG_NONE &&
           (snapping->which == AG_SNAP_ALL_ENDS || is_loose(&snapping->work->nodes[node]));
}

static void merge(struct snapping *snapping, uint32_t node, uint32_t into)
{
    if (snapping->targets[into] == AG_NONE)
        snapping->targets[into] = into;
    snapping->targets[node] = snapping->targets[into];
    snapping->has_merged = true;
}

static bool gather(struct snapping *snapping, uint32_t node)
{
    struct ag_linework *work = snapping->work;
    if (!ag_linework_find_near(work, node, snapping->reach))
        return false;
    for (size_t i = 0; i < work->found.count; i++) {
        const uint32_t other = work->found.items[i];
        if (other != node && is_free(snapping, other) &&
            ag_vec_within(&work->nodes[node].place, &work->nodes[other].place, snapping->reach))
            merge(snapping, other, node);
    }
    return true;
}

static bool join_nearest(struct snapping *snapping, uint32_t node)
{
    struct ag_linework *work = snapping->work;
    if (!ag_linework_find_near(work, node, snapping->reach))
        return false;
    fmpq_t least, distance;
    fmpq_init(least);
    fmpq_init(distance);
    fmpq_mul(least, snapping->reach, snapping->reach);
    uint32_t nearest = AG_NONE;
    for (size_t i = 0; i < work->found.count; i++) {
        const uint32_t other = work->found.items[i];
        if (other == node || other == ag_linework_neighbour(work, node))
            continue;
        ag_vec_distance_squared(distance, &work->nodes[node].place, &work->nodes[other].place);
        if (fmpq_cmp(distance, least) <= 0) {
            fmpq_swap(distance, least);
            nearest = other;
        }
    }
    if (nearest != AG_NONE)
        merge(snapping, node, nearest);
    fmpq_clear(least);
    fmpq_clear(distance);
    return true;
}

static bool choose_targets(struct snapping *snapping)
{
    const struct ag_linework *work = snapping->work;
    for (uint32_t node = 0; node < work->node_count; node++)
        snapping->targets[node] = AG_NONE;
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t node = 0; node < work->node_count; node++)
            if (work->nodes[node].is_exact == (pass == 0) && is_free(snapping, node) && !gather(snapping, node))
                return false;
    for (uint32_t node = 0; node < work->node_count; node++)
        if (is_free(snapping, node) && work->nodes[node].degree == 1 && !join_nearest(snapping, node))
            return false;
    return true;
}

static uint32_t target_of(const struct snapping *snapping, uint32_t node)
{
    return snapping->targets[node] == AG_NONE ? node : snapping->targets[node];
}

static void move_walls(const struct snapping *snapping)
{
    struct ag_linework *work = snapping->work;
    for (size_t i = 0; i < work->wall_count; i++) {
        struct ag_drawn_wall *wall = &work->walls[i];
        const uint32_t from = target_of(snapping, wall->nodes[0]), to = target_of(snapping, wall->nodes[1]);
        if (from == to)
            wall->nodes[0] = AG_NONE;
        else
            ag_wall_move(wall, &work->nodes[from].place, &work->nodes[to].place);
    }
    ag_linework_drop_marked(work);
}

bool ag_linework_snap(struct ag_linework *work, const fmpq_t reach, enum ag_snapping which)
{
    if (!ag_linework_tidy(work, reach))
        return false;
    if (fmpq_is_zero(reach))
        return true;
    struct snapping snapping = {work, reach, which, ag_allocate(work->node_count, sizeof(uint32_t)), false};
    bool ok = snapping.targets && ag_linework_index_nodes(work) && choose_targets(&snapping);
    if (ok && snapping.has_merged) {
        move_walls(&snapping);
        ok = ag_linework_tidy(work, reach);
    }
    free(snapping.targets);
    return ok;
}

/* Moves only the end, and keeps the first tangent, so that a joint there gets no dent.  Without a negative term in the
   arc's denominator, no point moves farther than the end.  False, with nothing changed, where that does not serve. */
static bool bend_end(struct ag_drawn_wall *wall, const struct ag_exact_point *to)
{
    struct ag_stroke *stroke = &wall->stroke;
    if (stroke->turn == 0 || !stroke->starts_at_joint || fmpq_sgn(stroke->z) < 0 || fmpq_sgn(stroke->beta) <= 0)
        return false;
    struct ag_exact_point chord;
    ag_exact_point_init(&chord);
    ag_vec_sub(&chord, to, &stroke->from);
    const bool keeps_turn = ag_vec_cross_sign(&stroke->u, &chord) == stroke->turn;
    ag_exact_point_clear(&chord);
    if (keeps_turn) {
        ag_vec_distance(wall->moved, &stroke->to, to, AG_MOVED_DIGITS, AG_ROUND_UP);
        ag_vec_set(&stroke->to, to);
    }
    return keeps_turn;
}

void ag_drawing_absorb_gap(struct ag_drawing *drawing, const fmpq_t reach, const fmpq *limit, fmpq_t moved)
{
    struct ag_path *path = ag_drawing_path(drawing);
    if (path->count < 2 + (uint32_t)path->is_closed)
        return;
    struct ag_stroke *first = &drawing->strokes[path->first], *last = &first[path->count - 1 - path->is_closed];
    /* An open path that ends in a segment is closed by another, which moves nothing. */
    if ((path->is_closed ? last[1].turn != 0 : last->turn == 0) || !ag_vec_within(&last->to, &first->from, reach) ||
        ag_vec_within(&last->from, &first->from, reach))
        return;
    struct ag_drawn_wall wall;
    ag_wall_init(&wall, path->line);
    ag_stroke_set(&wall.stroke, last);
    if (!bend_end(&wall, &first->from))
        ag_wall_move(&wall, &last->from, &first->from);
    if (!limit || fmpq_cmp(wall.moved, limit) <= 0) {
        ag_stroke_set(last, &wall.stroke);
        ag_vec_set(&drawing->pen, &first->from);
        if (path->is_closed) {
            ag_stroke_clear(&drawing->strokes[--drawing->stroke_count]);
            path->count--;
        }
        if (fmpq_cmp(wall.moved, moved) > 0)
            fmpq_set(moved, wall.moved);
    }
    ag_wall_clear(&wall);
}
