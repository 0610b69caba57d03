#include "algo/sight/walk.h"

#include <stdlib.h>

struct ag_pending_beam {
    struct ag_beam beam;
    uint32_t distance;
};

void ag_walker_clear(struct ag_walker *walker)
{
    free(walker->stack);
    *walker = (struct ag_walker){0};
}

bool ag_walk(struct ag_sight *sight, struct ag_walker *walker, const struct ag_map *map, const struct ag_beam *beam,
             uint32_t reach, ag_light_visitor *visit, void *closure)
{
    struct ag_pending_beam current = {*beam, 0};
    for (size_t size = 0;; current = walker->stack[--size]) {
        struct ag_step step;
        ag_beam_step(sight, &step, map, &current.beam);
        if (size + 2 > walker->capacity) {
            struct ag_pending_beam *stack = ag_grow(walker->stack, &walker->capacity, size + 2, sizeof *stack);
            if (!stack)
                return false;
            walker->stack = stack;
        }
        if (!visit(closure, current.beam.cell, &step))
            return false;
        for (uint32_t i = 0; i < step.beam_count && current.distance < reach; i++)
            walker->stack[size++] = (struct ag_pending_beam){step.beams[i], current.distance + !step.beams[i].riding};
        if (size == 0)
            return true;
    }
}
