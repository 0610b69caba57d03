/* A segment in the gallery runs through a chain of cells, each of which starts at the site where the one before ends.
   That holds whatever it grazes, and through points where rings touch.  So a search over such chains meets the right
   end of every diagonal, and a trace decides each pair exactly. */
#include <stdlib.h>
#include <string.h>

#include "algo/fewest/candidates.h"
#include "algo/shape.h"
#include "algo/sight/location.h"

enum { SAMPLE_THINNING = 16 };

struct finder {
    struct ag_candidates *candidates;
    struct ag_sight *sight;
    const struct ag_map *map;
    /* By site. */
    uint32_t *vertices; /* one that is there, or AG_NONE */
    uint32_t *origins;  /* of the last search that met it */
    uint32_t *depths;   /* in that search */
    uint32_t *queue;
};

static bool is_straight_edge(const struct finder *finder, uint32_t from, uint32_t to)
{
    const struct ag_candidates *candidates = finder->candidates;
    return candidates->posts[candidates->of_point[from]].to == to &&
           ag_edge_is_straight(finder->sight->stats, finder->map->gallery, from);
}

static bool is_diagonal(const struct finder *finder, uint32_t left, uint32_t right)
{
    const uint32_t from = finder->vertices[left], to = finder->vertices[right];
    if (to == AG_NONE || is_straight_edge(finder, from, to) || is_straight_edge(finder, to, from))
        return false;
    const struct ag_arena_mark mark = finder->sight->arena.top;
    const struct ag_point *points = finder->map->gallery->points;
    const struct ag_location a = ag_location_of_site(finder->map, left), b = ag_location_of_site(finder->map, right);
    struct ag_trace trace = ag_trace_start(finder->sight, &points[from], &points[to], &a, &b);
    bool inside = true;
    for (struct ag_rail rail; inside && !ag_trace_is_done(&trace);)
        inside = ag_trace_next(finder->sight, &rail, finder->map, &trace);
    ag_arena_release(&finder->sight->arena, mark);
    return inside;
}

/* Queues the origin, and then up to `breadth` sites on its right.  Returns the length of the queue. */
static uint32_t queue_sites(const struct finder *finder, uint32_t origin, uint32_t breadth)
{
    const struct ag_map *map = finder->map;
    uint32_t count = 1;
    finder->queue[0] = origin;
    finder->depths[origin] = 0;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t cell = map->site_cells[finder->queue[i]][0]; cell != AG_NONE && count <= breadth;
             cell = map->doors[cell].sibling[0]) {
            const uint32_t site = ag_cell_site(map, cell, 1);
            if (finder->origins[site] == origin)
                continue;
            finder->origins[site] = origin;
            finder->depths[site] = finder->depths[finder->queue[i]] + 1;
            finder->queue[count++] = site;
        }
    return count;
}

/* A sample tries the far sites first, and passes over more of them the further they are. */
static bool add_diagonals_from(const struct finder *finder, uint32_t origin, struct ag_diagonal_quota quota)
{
    const uint32_t count = queue_sites(finder, origin, quota.breadth);
    const uint32_t thinning = quota.each == AG_NONE ? AG_NONE : SAMPLE_THINNING;
    for (uint32_t i = count - 1, found = 0; i > 0 && found < quota.each; i -= 1 + i / thinning) {
        const uint32_t site = finder->queue[i];
        if (!is_diagonal(finder, origin, site))
            continue;
        if (!ag_candidates_add_diagonal(finder->candidates, finder->vertices[origin], finder->vertices[site]))
            return false;
        finder->candidates->diagonal_length += finder->depths[site];
        found++;
    }
    return true;
}

bool ag_candidates_find_diagonals(struct ag_candidates *candidates, struct ag_sight *sight,
                                  struct ag_diagonal_quota quota, struct ag_cover_stop stop)
{
    const struct ag_map *map = candidates->map;
    const size_t count = ag_site_count(map);
    uint32_t *arrays = ag_allocate(count, 4 * sizeof *arrays);
    if (!arrays)
        return false;
    const struct finder finder = {candidates,        sight, map, arrays, arrays + count, arrays + 2 * count,
                                  arrays + 3 * count};
    /* All bits set is AG_NONE. */
    memset(arrays, 0xff, 2 * count * sizeof *arrays);
    for (uint32_t point = map->gallery->point_count; point-- > 0;)
        if (!ag_is_joint(map->gallery, point))
            finder.vertices[ag_site_of_point(map, point)] = point;
    bool ok = true;
    for (uint32_t site = 0; ok && site < count && candidates->diagonal_length <= quota.length; site++) {
        if (stop.wanted(stop.data))
            break;
        ok = finder.vertices[site] == AG_NONE || add_diagonals_from(&finder, site, quota);
    }
    free(arrays);
    return ok;
}
