/* Merges nodes that lie close together.

   A node that is not yet taken stays where it is, and takes all others within reach.  Closeness is not passed on, so a
   finely divided curve is thinned rather than pulled into one point.  Ends of exact walls choose first, which keeps
   straight walls as drawn next to rounded arcs.  A loose end that is then still alone joins the nearest node. */
#include <stdlib.h>

#include "lib/drawing/linework.h"
#include "predicates/vec.h"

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
        struct ag_wall *wall = &work->walls[i];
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
