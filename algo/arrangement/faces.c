/* Traces the faces of linework.

   Whenever a walk along the halves returns to a node, those since then come off a stack as a simple loop.  So a
   dangling wall or a bridge comes off as a half and its twin, and is dropped. */
#include <stdlib.h>

#include "algo/arrangement/halves.h"
#include "algo/arrangement/loops.h"
#include "predicates/point/vec.h"

struct tracer {
    struct ag_regions *regions;
    struct ag_linework *work;
    struct ag_tracing *tracing;
    struct ag_halves halves; /* `next` is AG_NONE for one that is walked */
    uint32_t *heights;       /* for each node, where on the stack the walk left it, or AG_NONE */
    uint32_t *components;    /* for each node, a forest */
    struct ag_indices stack;
    struct ag_drawing loop;
    uint32_t face; /* of the walk in progress */
};

static const struct ag_stroke *stroke_of(const struct tracer *tracer, uint32_t half)
{
    return ag_half_stroke(&tracer->halves, half);
}

static uint32_t start_of(const struct tracer *tracer, uint32_t half)
{
    return tracer->work->walls[half / 2].nodes[half % 2];
}

/* Between rooms, a node where a straight wall merely goes on is no corner. */
static bool starts_at_corner(const struct tracer *tracer, const uint32_t *halves, size_t count, size_t i)
{
    return !tracer->tracing || !ag_goes_straight_on(&tracer->halves, halves[(i + count - 1) % count], halves[i]);
}

/* Draws the halves as the tracer's loop, from the corner on the earliest wall. */
static bool draw_loop(struct tracer *tracer, const uint32_t *halves, size_t count)
{
    struct ag_drawing *loop = &tracer->loop;
    size_t start = 0;
    uint32_t earliest = AG_NONE;
    for (size_t i = 0; i < count; i++)
        if (halves[i] < earliest && starts_at_corner(tracer, halves, count, i)) {
            start = i;
            earliest = halves[i];
        }
    ag_drawing_reset(loop);
    if (!ag_drawing_move(loop, &stroke_of(tracer, halves[start])->from, UINT64_MAX))
        return false;
    for (size_t step = 0; step < count; step++) {
        const size_t i = (start + step) % count;
        const struct ag_stroke *stroke = stroke_of(tracer, halves[i]);
        if (step > 0 && !starts_at_corner(tracer, halves, count, i)) {
            ag_vec_set(&loop->strokes[loop->stroke_count - 1].to, &stroke->to);
            continue;
        }
        if (!ag_drawing_add(loop, stroke))
            return false;
        const uint32_t twin_before = halves[(i + count - 1) % count] ^ 1;
        loop->strokes[loop->stroke_count - 1].starts_at_joint &= stroke_of(tracer, twin_before)->starts_at_joint;
    }
    ag_drawing_path(loop)->is_closed = true;
    return true;
}

static bool keep_loop(struct tracer *tracer, const uint32_t *halves, size_t count)
{
    struct ag_regions *regions = tracer->regions;
    if (!ag_drawing_take_path(&regions->loops, &tracer->loop) || !ag_regions_count_in_loop(regions))
        return false;
    struct ag_path *path = ag_drawing_path(&regions->loops);
    fmpq *moved = &regions->moved[regions->loops.path_count - 1];
    for (size_t i = 0; i < count; i++) {
        struct ag_drawn_wall *wall = &tracer->work->walls[halves[i] / 2];
        wall->is_on_loop = true;
        if (tracer->tracing && tracer->tracing->loop_of_half)
            tracer->tracing->loop_of_half[halves[i]] = (uint32_t)regions->loops.path_count - 1;
        path->is_approximated |= wall->is_approximated;
        path->line = wall->line < path->line ? wall->line : path->line;
        if (fmpq_cmp(wall->moved, moved) > 0)
            fmpq_set(moved, wall->moved);
    }
    return true;
}

/* A loop without area crosses itself.  One of its two directions is kept, to be reported as invalid. */
static bool runs_counter_clockwise(const struct tracer *tracer, const uint32_t *halves, size_t count)
{
    struct ag_rough_area area = {.origin = tracer->work->nodes[start_of(tracer, halves[0])].rough};
    for (size_t i = 0; i < count; i++)
        ag_rough_area_add(&area, &tracer->work->walls[halves[i] / 2].rough, halves[i] % 2 == 0 ? 1 : -1);
    if (fabs(area.sum) > area.doubt)
        return area.sum > 0;
    const int turn = ag_loop_turn(tracer->loop.strokes, tracer->loop.stroke_count);
    uint32_t least = AG_NONE;
    for (size_t i = 0; turn == 0 && i < count; i++)
        least = halves[i] < least ? halves[i] : least;
    return turn != 0 ? turn > 0 : least % 2 == 0;
}

static bool take_loop(struct tracer *tracer, const uint32_t *halves, size_t count)
{
    if (count == 2 && halves[0] / 2 == halves[1] / 2)
        return true;
    if (!draw_loop(tracer, halves, count))
        return false;
    const bool is_outer = runs_counter_clockwise(tracer, halves, count);
    if (!tracer->tracing)
        return !is_outer || keep_loop(tracer, halves, count);
    if (is_outer && tracer->face == AG_NONE)
        tracer->face = (uint32_t)tracer->regions->loops.path_count;
    return keep_loop(tracer, halves, count) &&
           ag_indices_push(&tracer->tracing->components,
                           ag_forest_root(tracer->components, start_of(tracer, halves[0])));
}

static bool walk(struct tracer *tracer, uint32_t half)
{
    struct ag_indices *stack = &tracer->stack;
    tracer->face = AG_NONE;
    while (tracer->halves.next[half] != AG_NONE) {
        tracer->heights[start_of(tracer, half)] = (uint32_t)stack->count;
        if (!ag_indices_push(stack, half))
            return false;
        const uint32_t height = tracer->heights[start_of(tracer, half ^ 1)];
        if (height != AG_NONE && !take_loop(tracer, &stack->items[height], stack->count - height))
            return false;
        while (stack->count > height)
            tracer->heights[start_of(tracer, stack->items[--stack->count])] = AG_NONE;
        const uint32_t next = tracer->halves.next[half];
        tracer->halves.next[half] = AG_NONE;
        half = next;
    }
    while (tracer->tracing && tracer->tracing->faces.count < tracer->regions->loops.path_count)
        if (!ag_indices_push(&tracer->tracing->faces, tracer->face))
            return false;
    return true;
}

static bool walk_all(struct tracer *tracer)
{
    const struct ag_linework *work = tracer->work;
    for (uint32_t node = 0; node < work->node_count; node++) {
        tracer->heights[node] = AG_NONE;
        tracer->components[node] = node;
    }
    for (size_t i = 0; i < work->wall_count; i++) {
        const struct ag_drawn_wall *wall = &work->walls[i];
        const uint32_t root = ag_forest_root(tracer->components, wall->nodes[0]);
        tracer->components[ag_forest_root(tracer->components, wall->nodes[1])] = root;
    }
    bool ok = true;
    for (uint32_t half = 0; ok && half < 2 * work->wall_count; half++)
        ok = walk(tracer, half);
    return ok;
}

bool ag_trace_faces(struct ag_regions *regions, struct ag_linework *work, struct ag_tracing *tracing)
{
    struct tracer tracer = {.regions = regions,
                            .work = work,
                            .tracing = tracing,
                            .heights = ag_allocate(work->node_count, sizeof(uint32_t)),
                            .components = ag_allocate(work->node_count, sizeof(uint32_t))};
    ag_drawing_init(&tracer.loop);
    const bool ok = ag_halves_init(&tracer.halves, work) && tracer.heights && tracer.components && walk_all(&tracer);
    ag_drawing_clear(&tracer.loop);
    ag_indices_clear(&tracer.stack);
    ag_halves_clear(&tracer.halves);
    free(tracer.heights);
    free(tracer.components);
    return ok;
}
