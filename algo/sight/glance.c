#include "algo/sight/glance.h"

static bool note_site(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct ag_glance *glance = closure;
    const uint32_t site = ag_cell_site(glance->map, cell, ag_far_end(glance->way));
    glance->steps++;
    return !ag_step_lights(glance->sight, step, &glance->map->spots[site]) || ag_indices_push(&glance->sites, site);
}

bool ag_glance(struct ag_glance *glance, const struct ag_spot *eye, uint32_t cell)
{
    const struct ag_arena_mark mark = glance->sight->arena.top;
    glance->sites.count = glance->steps = 0;
    bool ok = true;
    for (glance->way = -1; ok && glance->way <= 1; glance->way += 2) {
        const struct ag_beam beam = ag_beam_from_eye(eye, cell, glance->way);
        ok = ag_walk(glance->sight, &glance->walker, glance->map, &beam, AG_ENDLESS, note_site, glance);
    }
    ag_arena_release(&glance->sight->arena, mark);
    return ok;
}

void ag_glance_clear(struct ag_glance *glance)
{
    ag_indices_clear(&glance->sites);
    ag_walker_clear(&glance->walker);
}
