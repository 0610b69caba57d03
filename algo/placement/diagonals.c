/* A segment in the gallery runs through a chain of cells, each of which starts at the event where the one before ends.
   That holds whatever it grazes, and through points where rings touch.  So a search over such chains meets the right
   end of every diagonal, and a trace decides each pair exactly. */
#include <stdlib.h>
#include <string.h>

#include "algo/gallery/shape.h"
#include "algo/placement/candidates.h"
#include "algo/visibility/location.h"

enum { SAMPLE_THINNING = 16 };

struct finder {
    struct ag_candidates *candidates;
    struct ag_kernel *kernel;
    const struct ag_trapezoidal_map *map;
    /* By event. */
    uint32_t *vertices; /* one that is there, or AG_NONE */
    uint32_t *origins;  /* of the last search that met it */
    uint32_t *depths;   /* in that search */
    uint32_t *queue;
};

static bool is_straight_edge(const struct finder *finder, uint32_t from, uint32_t to)
{
    const struct ag_candidates *candidates = finder->candidates;
    return candidates->set.items[candidates->of_point[from]].to == to &&
           ag_edge_is_straight(finder->kernel->stats, finder->map->gallery, from);
}

static bool is_diagonal(const struct finder *finder, uint32_t left, uint32_t right)
{
    const uint32_t from = finder->vertices[left], to = finder->vertices[right];
    if (to == AG_NONE || is_straight_edge(finder, from, to) || is_straight_edge(finder, to, from))
        return false;
    const struct ag_arena_mark mark = finder->kernel->arena.top;
    const struct ag_point *points = finder->map->gallery->points;
    const struct ag_location a = ag_location_of_event(finder->map, left), b = ag_location_of_event(finder->map, right);
    struct ag_trace trace = ag_trace_start(finder->kernel, &points[from], &points[to], &a, &b);
    bool inside = true;
    for (struct ag_segment_source segment_source; inside && !ag_trace_is_done(&trace);)
        inside = ag_trace_next(finder->kernel, &segment_source, finder->map, &trace);
    ag_arena_release(&finder->kernel->arena, mark);
    return inside;
}

/* Queues the origin, and then up to `breadth` events on its right.  Returns the length of the queue. */
static uint32_t queue_events(const struct finder *finder, uint32_t origin, uint32_t breadth)
{
    const struct ag_trapezoidal_map *map = finder->map;
    uint32_t count = 1;
    finder->queue[0] = origin;
    finder->depths[origin] = 0;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t cell = map->event_cells[finder->queue[i]][0]; cell != AG_NONE && count <= breadth;
             cell = map->neighbours[cell].sibling[0]) {
            const uint32_t event = ag_cell_event(map, cell, 1);
            if (finder->origins[event] == origin)
                continue;
            finder->origins[event] = origin;
            finder->depths[event] = finder->depths[finder->queue[i]] + 1;
            finder->queue[count++] = event;
        }
    return count;
}

/* A sample tries the far events first, and passes over more of them the further they are. */
static bool add_diagonals_from(const struct finder *finder, uint32_t origin, struct ag_diagonal_quota quota)
{
    const uint32_t count = queue_events(finder, origin, quota.breadth);
    const uint32_t thinning = quota.each == AG_NONE ? AG_NONE : SAMPLE_THINNING;
    for (uint32_t i = count - 1, found = 0; i > 0 && found < quota.each; i -= 1 + i / thinning) {
        const uint32_t event = finder->queue[i];
        if (!is_diagonal(finder, origin, event))
            continue;
        if (!ag_candidates_add_diagonal(finder->candidates, finder->vertices[origin], finder->vertices[event]))
            return false;
        finder->candidates->diagonal_length += finder->depths[event];
        found++;
    }
    return true;
}

bool ag_candidates_find_diagonals(struct ag_candidates *candidates, struct ag_kernel *kernel,
                                  struct ag_diagonal_quota quota, struct ag_cover_stop stop)
{
    const struct ag_trapezoidal_map *map = candidates->map;
    const size_t count = ag_event_count(map);
    uint32_t *arrays = ag_allocate(count, 4 * sizeof *arrays);
    if (!arrays)
        return false;
    const struct finder finder = {candidates,        kernel, map, arrays, arrays + count, arrays + 2 * count,
                                  arrays + 3 * count};
    /* All bits set is AG_NONE. */
    memset(arrays, 0xff, 2 * count * sizeof *arrays);
    for (uint32_t point = map->gallery->point_count; point-- > 0;)
        if (!ag_is_joint(map->gallery, point))
            finder.vertices[ag_event_of_point(map, point)] = point;
    bool ok = true;
    for (uint32_t event = 0; ok && event < count && candidates->diagonal_length <= quota.length; event++) {
        if (stop.wanted(stop.data))
            break;
        ok = finder.vertices[event] == AG_NONE || add_diagonals_from(&finder, event, quota);
    }
    free(arrays);
    return ok;
}
