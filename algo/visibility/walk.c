#include "algo/visibility/walk.h"

#include <stdlib.h>

struct ag_pending_beam {
    struct ag_beam beam;
    uint32_t reach;
};

void ag_walker_clear(struct ag_walker *walker)
{
    free(walker->stack);
    *walker = (struct ag_walker){0};
}

bool ag_walk(struct ag_kernel *kernel, struct ag_walker *walker, const struct ag_trapezoidal_map *map,
             const struct ag_beam *beam, uint32_t reach, ag_light_visitor *visit, void *closure)
{
    struct ag_pending_beam current = {*beam, reach};
    for (size_t size = 0;; current = walker->stack[--size]) {
        if (!ag_kernel_has_memory(kernel))
            return false;
        struct ag_step step;
        ag_beam_step(kernel, &step, map, &current.beam);
        if (size + 2 > walker->capacity) {
            struct ag_pending_beam *stack = ag_grow(walker->stack, &walker->capacity, size + 2, sizeof *stack);
            if (!stack)
                return false;
            walker->stack = stack;
        }
        if (!visit(closure, current.beam.cell, &step))
            return false;
        for (uint32_t i = 0; i < step.beam_count && current.reach > 0; i++) {
            const bool is_free = reach == AG_ENDLESS || step.beams[i].riding;
            const uint32_t shares = current.beam.riding ? 1 : step.beam_count;
            walker->stack[size++] =
                (struct ag_pending_beam){step.beams[i], is_free ? current.reach : (current.reach - 1) / shares};
        }
        if (size == 0)
            return true;
    }
}
