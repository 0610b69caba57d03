#include "algo/visibility/walk.h"

#include <stdlib.h>

struct ag_pending_beam {
    struct ag_beam beam;
    struct ag_arena_mark mark; /* as it was put aside */
    uint64_t kept_steps;       /* likewise */
    uint32_t reach;
};

void ag_walker_clear(struct ag_walker *walker)
{
    free(walker->stack);
    walker->stack = NULL;
    walker->capacity = 0;
}

static void drop_beams_out_of_range(const struct ag_walker *walker, struct ag_step *step)
{
    for (uint32_t i = step->beam_count; i-- > 0;)
        if (ag_disc_misses_segment(walker->range, ag_side_point(walker->scene, step->beams[i].entry, 0),
                                   ag_side_point(walker->scene, step->beams[i].entry, 1)))
            step->beams[i] = step->beams[--step->beam_count];
}

/* Visits a step that began at `start`, and all that follows from it. */
static bool walk_on(struct ag_walker *walker, struct ag_arena_mark start, uint32_t cell, struct ag_step *step,
                    uint32_t reach)
{
    struct ag_arena *arena = &walker->kernel->arena;
    uint64_t kept_steps = 0;
    for (size_t size = 0;; walker->steps++) {
        if (size + step->beam_count > walker->capacity) {
            struct ag_pending_beam *stack =
                ag_grow(walker->stack, &walker->capacity, size + step->beam_count, sizeof *stack);
            if (!stack)
                return false;
            walker->stack = stack;
        }
        const enum ag_light_use use = walker->visit(walker->closure, cell, step);
        if (use == AG_LIGHT_STOP || arena->exhausted)
            return false;
        if (use == AG_LIGHT_KEPT) {
            kept_steps++;
            start = arena->top;
        }
        if (walker->range)
            drop_beams_out_of_range(walker, step);
        for (uint32_t i = 0; i < step->beam_count && reach > 0; i++)
            walker->stack[size++] = (struct ag_pending_beam){
                step->beams[i], arena->top, kept_steps, reach == AG_ENDLESS ? reach : (reach - 1) / step->beam_count};
        if (size == 0) {
            ag_arena_release(arena, start);
            return true;
        }
        const struct ag_pending_beam *next = &walker->stack[--size];
        if (next->mark.next != arena->top.next)
            ag_arena_release(arena, next->kept_steps == kept_steps ? next->mark : start);
        cell = next->beam.entry / 4;
        reach = next->reach;
        ag_beam_step(walker->kernel, step, walker->scene, &next->beam);
    }
}

bool ag_walk_beam(struct ag_walker *walker, const struct ag_beam *beam, uint32_t reach)
{
    const struct ag_arena_mark start = walker->kernel->arena.top;
    struct ag_step step;
    ag_beam_step(walker->kernel, &step, walker->scene, beam);
    return walk_on(walker, start, beam->entry / 4, &step, reach);
}

bool ag_walk_source(struct ag_walker *walker, const struct ag_source *source, uint32_t reach)
{
    const struct ag_arena_mark start = walker->kernel->arena.top;
    struct ag_step step;
    ag_source_step(walker->kernel, &step, walker->scene, source, AG_NONE);
    return walk_on(walker, start, source->cell, &step, reach);
}
