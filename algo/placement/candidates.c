#include "algo/placement/candidates.h"

#include <stdlib.h>

static bool add_guard(struct ag_candidates *candidates, struct ag_guard post)
{
    return candidates->set.count < INT32_MAX && ag_guards_push(&candidates->set, post);
}

bool ag_candidates_init(struct ag_candidates *candidates, const struct ag_trapezoidal_map *map, enum ag_guard_kind kind)
{
    const struct ag_gallery *gallery = map->gallery;
    *candidates = (struct ag_candidates){.map = map, .kind = kind};
    candidates->of_point = ag_allocate(gallery->point_count, sizeof *candidates->of_point);
    if (!candidates->of_point)
        return false;
    for (uint32_t point = 0; point < gallery->point_count; point++) {
        const bool joint = ag_is_joint(gallery, point);
        if (!joint && !add_guard(candidates, kind == AG_GUARDS_VERTEX ? (struct ag_guard){AG_GUARD_VERTEX, point, point}
                                                                      : (struct ag_guard){AG_GUARD_EDGE, point,
                                                                                          ag_edge_end(gallery, point)}))
            return false;
        candidates->of_point[point] = joint && kind == AG_GUARDS_VERTEX ? AG_NONE : (uint32_t)candidates->set.count - 1;
    }
    candidates->first_diagonal = candidates->set.count;
    return true;
}

void ag_candidates_clear(struct ag_candidates *candidates)
{
    ag_guards_clear(&candidates->set);
    free(candidates->of_point);
    free(candidates->event_starts);
    free(candidates->at_events);
    *candidates = (struct ag_candidates){0};
}

bool ag_candidates_add_diagonal(struct ag_candidates *candidates, uint32_t from, uint32_t to)
{
    return add_guard(candidates, (struct ag_guard){AG_GUARD_DIAGONAL, from < to ? from : to, from < to ? to : from});
}

bool ag_candidates_index(struct ag_candidates *candidates)
{
    const struct ag_trapezoidal_map *map = candidates->map;
    const uint32_t event_count = ag_event_count(map), end_count = candidates->kind == AG_GUARDS_VERTEX ? 1 : 2;
    uint32_t *starts = candidates->event_starts = ag_allocate_zeroed((size_t)event_count + 1, sizeof *starts);
    candidates->at_events = ag_allocate(candidates->set.count * end_count, sizeof *candidates->at_events);
    if (!starts || !candidates->at_events)
        return false;
    for (size_t i = 0; i < candidates->set.count; i++)
        for (uint32_t end = 0; end < end_count; end++)
            starts[ag_event_of_point(map, end ? candidates->set.items[i].to : candidates->set.items[i].from)]++;
    for (uint32_t event = 0; event < event_count; event++)
        starts[event + 1] += starts[event];
    for (uint32_t i = 0; i < candidates->set.count; i++)
        for (uint32_t end = 0; end < end_count; end++) {
            const uint32_t event =
                ag_event_of_point(map, end ? candidates->set.items[i].to : candidates->set.items[i].from);
            candidates->at_events[--starts[event]] = i;
        }
    return true;
}
