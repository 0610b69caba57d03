#include "algo/visibility/visible_vertices.h"

static bool note_event(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct ag_visible_vertices *visible_vertices = closure;
    const uint32_t event = ag_cell_event(visible_vertices->map, cell, ag_far_end(visible_vertices->way));
    visible_vertices->steps++;
    return !ag_step_lights(visible_vertices->kernel, step, &visible_vertices->map->points[event]) ||
           ag_indices_push(&visible_vertices->events, event);
}

bool ag_visible_vertices(struct ag_visible_vertices *visible_vertices, const struct ag_lazy_point *point_source,
                         uint32_t cell)
{
    const struct ag_arena_mark mark = visible_vertices->kernel->arena.top;
    visible_vertices->events.count = visible_vertices->steps = 0;
    bool ok = true;
    for (visible_vertices->way = -1; ok && visible_vertices->way <= 1; visible_vertices->way += 2) {
        const struct ag_beam beam = ag_beam_from_point_source(point_source, cell, visible_vertices->way);
        ok = ag_walk(visible_vertices->kernel, &visible_vertices->walker, visible_vertices->map, &beam, AG_ENDLESS,
                     note_event, visible_vertices);
    }
    ag_arena_release(&visible_vertices->kernel->arena, mark);
    return ok;
}

void ag_visible_vertices_clear(struct ag_visible_vertices *visible_vertices)
{
    ag_indices_clear(&visible_vertices->events);
    ag_walker_clear(&visible_vertices->walker);
}
