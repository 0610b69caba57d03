/* Decides which loops are outer rings, and whose holes the others are.

   The winding number just outside a loop is the sum of the turns of the loops round it.  A loop is a wall if it is
   filled on one side only.  Loops that cross are walls of one region, which is then found invalid. */
#include <stdlib.h>

#include "algo/arrangement/loop_index.h"
#include "algo/arrangement/loops.h"

struct nest {
    int64_t weight, winding; /* what the loop adds to the winding number, and that number outside it */
    uint32_t depth;
    uint32_t owner; /* the innermost wall round it */
    bool is_repeat, crosses;
};

struct nesting {
    struct ag_loop_index index;
    enum ag_region_rule rule;
    const fmpq *snap;
    struct nest *nests;
    struct ag_indices insides;   /* pairs: a loop, and one round it */
    struct ag_indices crossings; /* pairs */
    struct ag_indices found;
};

static bool push_pair(struct ag_indices *list, uint32_t first, uint32_t second)
{
    return ag_indices_push(list, first) && ag_indices_push(list, second);
}

static bool note_relation(struct nesting *nesting, uint32_t earlier, uint32_t later)
{
    struct nest *nests = nesting->nests;
    const bool are_twins =
        nesting->rule == AG_JOIN_ENDS && ag_loops_are_twins(&nesting->index, earlier, later, nesting->snap);
    switch (are_twins ? AG_LOOPS_SAME : ag_relate_loops(&nesting->index, earlier, later)) {
    case AG_FIRST_INSIDE:
        return push_pair(&nesting->insides, earlier, later);
    case AG_SECOND_INSIDE:
        return push_pair(&nesting->insides, later, earlier);
    case AG_LOOPS_CROSS:
        nests[earlier].crosses = nests[later].crosses = true;
        return push_pair(&nesting->crossings, earlier, later);
    case AG_LOOPS_SAME:
        /* Painting counts every copy, but a loop of linework that is drawn twice is one loop. */
        nests[later].is_repeat = true;
        nests[earlier].weight += nesting->rule == AG_JOIN_ENDS ? 0 : nests[later].weight;
        break;
    case AG_LOOPS_APART:
        break;
    }
    return true;
}

static bool relate_all(struct nesting *nesting)
{
    const struct ag_drawing *loops = nesting->index.loops;
    struct nest *nests = nesting->nests;
    for (uint32_t loop = 0; loop < loops->path_count; loop++) {
        const struct ag_path *path = &loops->paths[loop];
        const bool is_clockwise =
            nesting->rule == AG_FILL_NONZERO && ag_loop_turn(&loops->strokes[path->first], path->count) < 0;
        nests[loop] = (struct nest){.weight = is_clockwise ? -1 : 1, .owner = AG_NONE};
        if (!ag_box_tree_find(&nesting->index.tree, nesting->index.loop_boxes[loop], &nesting->found))
            return false;
        for (size_t i = 0; i < nesting->found.count && !nests[loop].is_repeat; i++) {
            const uint32_t earlier = nesting->found.items[i];
            if (earlier < loop && !nests[earlier].is_repeat && !note_relation(nesting, earlier, loop))
                return false;
        }
    }
    return !nesting->index.is_out_of_memory;
}

static bool is_filled(const struct nesting *nesting, int64_t winding)
{
    return nesting->rule == AG_FILL_NONZERO ? winding != 0 : winding % 2 != 0;
}

static bool is_wall(const struct nesting *nesting, const struct nest *nest)
{
    return !nest->is_repeat &&
           (nest->crosses || is_filled(nesting, nest->winding) != is_filled(nesting, nest->winding + nest->weight));
}

static void find_owners(const struct nesting *nesting)
{
    struct nest *nests = nesting->nests;
    const uint32_t *pairs = nesting->insides.items;
    for (size_t i = 0; i < nesting->insides.count; i += 2)
        if (!nests[pairs[i + 1]].is_repeat) {
            nests[pairs[i]].depth++;
            nests[pairs[i]].winding += nests[pairs[i + 1]].weight;
        }
    for (size_t i = 0; i < nesting->insides.count; i += 2) {
        struct nest *inner = &nests[pairs[i]];
        const struct nest *outer = &nests[pairs[i + 1]];
        if (is_wall(nesting, outer) && (inner->owner == AG_NONE || outer->depth > nests[inner->owner].depth))
            inner->owner = pairs[i + 1];
    }
}

/* The shallower leader leads both, or else the earlier. */
static void unite(uint32_t *leaders, const struct nest *nests, uint32_t first, uint32_t second)
{
    const uint32_t a = ag_forest_root(leaders, first), b = ag_forest_root(leaders, second);
    if (nests[a].depth != nests[b].depth ? nests[a].depth < nests[b].depth : a < b)
        leaders[b] = a;
    else
        leaders[a] = b;
}

static void choose_leaders(uint32_t *leaders, const struct nesting *nesting)
{
    const struct nest *nests = nesting->nests;
    const size_t count = nesting->index.loops->path_count;
    for (uint32_t loop = 0; loop < count; loop++)
        leaders[loop] = is_wall(nesting, &nests[loop]) ? loop : AG_NONE;
    for (uint32_t loop = 0; loop < count; loop++)
        if (leaders[loop] != AG_NONE && nests[loop].owner != AG_NONE && is_filled(nesting, nests[loop].winding))
            unite(leaders, nests, loop, nests[loop].owner);
    const uint32_t *pairs = nesting->crossings.items;
    for (size_t i = 0; i < nesting->crossings.count; i += 2)
        if (leaders[pairs[i]] != AG_NONE && leaders[pairs[i + 1]] != AG_NONE)
            unite(leaders, nests, pairs[i], pairs[i + 1]);
    for (uint32_t loop = 0; loop < count; loop++)
        if (leaders[loop] != AG_NONE)
            leaders[loop] = ag_forest_root(leaders, loop);
}

bool ag_nest_loops(uint32_t *leaders, struct ag_stats *stats, const struct ag_drawing *loops, enum ag_region_rule rule,
                   const fmpq_t snap)
{
    if (loops->path_count == 1) {
        leaders[0] = 0;
        return true;
    }
    struct nesting nesting = {.rule = rule, .snap = snap, .nests = ag_allocate(loops->path_count, sizeof(struct nest))};
    const bool ok = ag_loop_index_init(&nesting.index, stats, loops) && nesting.nests && relate_all(&nesting);
    if (ok) {
        find_owners(&nesting);
        choose_leaders(leaders, &nesting);
    }
    ag_loop_index_clear(&nesting.index);
    ag_indices_clear(&nesting.insides);
    ag_indices_clear(&nesting.crossings);
    ag_indices_clear(&nesting.found);
    free(nesting.nests);
    return ok;
}

/* ---- Faces of planar linework, where different components have no point in common */

static const struct ag_exact_point *corner_of(const struct ag_drawing *loops, uint32_t loop)
{
    return &loops->strokes[loops->paths[loop].first].from;
}

static uint32_t innermost_face(struct ag_loop_index *index, const struct ag_tracing *tracing,
                               const struct ag_indices *candidates, uint32_t loop)
{
    uint32_t best = AG_NONE;
    for (size_t i = 0; i < candidates->count; i++) {
        const uint32_t face = candidates->items[i];
        if (tracing->faces.items[face] == face && tracing->components.items[face] != tracing->components.items[loop] &&
            ag_loop_side(index, face, corner_of(index->loops, loop)) > 0 &&
            (best == AG_NONE || ag_loop_side(index, best, corner_of(index->loops, face)) > 0))
            best = face;
    }
    return best;
}

bool ag_nest_faces(uint32_t *leaders, struct ag_stats *stats, const struct ag_drawing *loops,
                   const struct ag_tracing *tracing)
{
    struct ag_loop_index index;
    struct ag_indices found = {0};
    bool ok = ag_loop_index_init(&index, stats, loops);
    for (uint32_t loop = 0; ok && loop < loops->path_count; loop++) {
        leaders[loop] = tracing->faces.items[loop];
        if (leaders[loop] == AG_NONE) {
            ok = ag_box_tree_find(&index.tree, ag_rect_of_point(corner_of(loops, loop)), &found);
            leaders[loop] = innermost_face(&index, tracing, &found, loop);
        }
    }
    ok = ok && !index.is_out_of_memory;
    ag_loop_index_clear(&index);
    ag_indices_clear(&found);
    return ok;
}
