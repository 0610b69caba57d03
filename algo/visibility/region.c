/* A region is cut into strips, whose border is then traced. */
#include "algo/visibility/region.h"

#include <stdlib.h>

#include "algo/visibility/rank.h"
#include "algo/visibility/rings.h"
#include "algo/visibility/strips.h"

struct strip_list {
    struct ag_strip *items;
    size_t count, capacity;
};

void ag_region_clear(struct ag_region *region)
{
    for (uint32_t i = 0; i < region->corner_count; i++) {
        ag_exact_point_clear(&region->corners[i].point);
        ag_exact_point_clear(&region->corners[i].shoulder);
    }
    free(region->corners);
    free(region->rings);
    *region = (struct ag_region){0};
}

static bool keep_strip(void *closure, const struct ag_strip *strip)
{
    struct strip_list *list = closure;
    struct ag_strip *items = ag_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items)
        return false;
    list->items = items;
    items[list->count++] = *strip;
    return true;
}

/* What the beams from beams[0] to before beams[1] light; for NULL, what the guard index leaves dark. */
static bool find_region(struct ag_region *region, const struct ag_guard_index *guard_index, const size_t *beams)
{
    const struct ag_arena_mark mark = guard_index->kernel->arena.top;
    struct strip_list strips = {0};
    const struct ag_strip_sink sink = {keep_strip, &strips, true};
    struct ag_border border = {0};
    *region = (struct ag_region){0};
    const bool ok =
        (beams ? ag_lit_strips(guard_index, beams[0], beams[1], &sink) : ag_dark_strips(guard_index, &sink)) &&
        ag_border_init(&border, guard_index->kernel, strips.items, strips.count) &&
        ag_trace_rings(region, guard_index->kernel, &border);
    ag_border_clear(&border);
    free(strips.items);
    ag_arena_release(&guard_index->kernel->arena, mark);
    return ok;
}

bool ag_seen_region(struct ag_region *region, const struct ag_guard_index *guard_index)
{
    return find_region(region, guard_index, (const size_t[]){0, guard_index->beam_count});
}

static size_t beams_before(const struct ag_guard_index *guard_index, uint32_t post)
{
    size_t low = 0, high = guard_index->beam_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (guard_index->beams[middle].post < post)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool ag_guard_region(struct ag_region *region, const struct ag_guard_index *guard_index, uint32_t post)
{
    return find_region(region, guard_index,
                       (const size_t[]){beams_before(guard_index, post), beams_before(guard_index, post + 1)});
}

bool ag_unseen_region(struct ag_region *region, const struct ag_guard_index *guard_index)
{
    return find_region(region, guard_index, NULL);
}

/* The rings round a guard that stands where rings touch.  Each has the guard as a corner. */
struct fan {
    struct ag_stats *stats;
    const struct ag_region *region;
    const struct ag_point *point_source;
};

/* The corner of a ring that comes `steps` after the guard. */
static const struct ag_region_corner *after_point_source(const struct fan *fan, uint32_t ring, uint32_t *start,
                                                         uint32_t steps)
{
    const struct ag_region_ring *blade = &fan->region->rings[ring];
    const struct ag_region_corner *corners = fan->region->corners + blade->first;
    for (; *start + 1 < blade->count; ++*start) {
        const struct ag_point point = ag_point_of(&corners[*start].point);
        if (ag_same_point(&point, fan->point_source))
            break;
    }
    return &corners[(*start + steps) % blade->count];
}

static int compare_blades(void *closure, uint32_t a, uint32_t b)
{
    const struct fan *fan = closure;
    const struct ag_point one = ag_point_of(&after_point_source(fan, a, &(uint32_t){0}, 1)->point);
    const struct ag_point other = ag_point_of(&after_point_source(fan, b, &(uint32_t){0}, 1)->point);
    const int half = ag_compare_points(fan->stats, &one, fan->point_source);
    return half != ag_compare_points(fan->stats, &other, fan->point_source)
               ? half
               : ag_orient(fan->stats, fan->point_source, &other, &one);
}

static bool join_blades(struct ag_region *region, struct fan *fan)
{
    uint32_t *order = ag_allocate(region->ring_count, 2 * sizeof *order);
    if (!order)
        return false;
    uint32_t *ranks = order + region->ring_count;
    struct ag_region_corner *corners = NULL;
    if (ag_rank(ranks, region->ring_count, compare_blades, fan) != AG_NONE)
        corners = ag_allocate(region->corner_count, sizeof *corners);
    if (corners) {
        for (uint32_t i = 0; i < region->ring_count; i++)
            order[ranks[i]] = i;
        for (uint32_t i = 0, count = 0; i < region->ring_count; i++)
            for (uint32_t steps = 0, start = 0; steps < region->rings[order[i]].count; steps++)
                corners[count++] = *after_point_source(fan, order[i], &start, steps);
        free(region->corners);
        region->corners = corners;
        region->rings[0].count = region->corner_count;
        region->ring_count = 1;
    }
    free(order);
    return corners != NULL;
}

bool ag_seen_ring(struct ag_region *region, const struct ag_guard_index *guard_index)
{
    if (!ag_seen_region(region, guard_index))
        return false;
    return region->ring_count <= 1 ||
           join_blades(region, &(struct fan){guard_index->kernel->stats, region,
                                             guard_index->beams[0].beam.point_source->rational});
}
