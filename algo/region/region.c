/* A region is cut into faces, whose border is then traced. */
#include "algo/region/region.h"

#include <stdlib.h>

#include "algo/rank.h"
#include "algo/region/rings.h"
#include "algo/region/survey.h"
#include "predicates/stroke/stroke.h"

struct face_list {
    struct ag_face *items;
    size_t count, capacity;
};

void ag_region_clear(struct ag_region *region)
{
    for (uint32_t i = 0; i < region->corner_count; i++) {
        ag_exact_point_clear(&region->corners[i].point);
        ag_exact_point_clear(&region->corners[i].shoulder);
        if (region->corners[i].equation)
            ag_equation_clear(region->corners[i].equation);
        flint_free(region->corners[i].equation);
    }
    free(region->corners);
    free(region->rings);
    *region = (struct ag_region){0};
}

static bool keep_face(void *closure, const struct ag_face *face)
{
    struct face_list *list = closure;
    struct ag_face *items = ag_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items)
        return false;
    list->items = items;
    items[list->count++] = *face;
    return true;
}

/* What the guards from guards[0] to before guards[1] see; for NULL, what all leave dark. */
static bool find_region(struct ag_region *region, const struct ag_guard_index *index, const uint32_t *guards,
                        slong bits)
{
    const struct ag_arena_mark mark = index->kernel->arena.top;
    struct face_list faces = {0};
    const struct ag_face_sink sink = {keep_face, &faces, true};
    struct ag_border border = {0};
    *region = (struct ag_region){0};
    const bool ok = (guards ? ag_lit_faces(index, guards[0], guards[1], &sink) : ag_dark_faces(index, &sink)) &&
                    ag_border_init(&border, index->kernel, faces.items, faces.count) &&
                    ag_trace_rings(region, index->kernel, &border, index->scene->gallery, bits);
    ag_border_clear(&border);
    free(faces.items);
    ag_arena_release(&index->kernel->arena, mark);
    return ok;
}

bool ag_seen_region(struct ag_region *region, const struct ag_guard_index *index)
{
    return ag_seen_region_finely(region, index, AG_REGION_BITS);
}

bool ag_seen_region_finely(struct ag_region *region, const struct ag_guard_index *index, slong bits)
{
    return find_region(region, index, (const uint32_t[]){0, index->guard_count}, bits);
}

bool ag_guard_region(struct ag_region *region, const struct ag_guard_index *index, uint32_t guard)
{
    return find_region(region, index, (const uint32_t[]){guard, guard + 1}, AG_REGION_BITS);
}

bool ag_unseen_region(struct ag_region *region, const struct ag_guard_index *index)
{
    return ag_unseen_region_finely(region, index, AG_REGION_BITS);
}

bool ag_unseen_region_finely(struct ag_region *region, const struct ag_guard_index *index, slong bits)
{
    return find_region(region, index, NULL, bits);
}

/* The rings round a guard that stands where rings touch.  Each has the guard as a corner. */
struct fan {
    struct ag_stats *stats;
    const struct ag_region *region;
    const struct ag_point *viewpoint;
};

/* The corner of a ring that comes `steps` after the guard. */
static const struct ag_region_corner *after_viewpoint(const struct fan *fan, uint32_t ring, uint32_t *start,
                                                      uint32_t steps)
{
    const struct ag_region_ring *blade = &fan->region->rings[ring];
    const struct ag_region_corner *corners = fan->region->corners + blade->first;
    for (; *start + 1 < blade->count; ++*start) {
        const struct ag_point point = ag_point_of(&corners[*start].point);
        if (ag_same_point(&point, fan->viewpoint))
            break;
    }
    return &corners[(*start + steps) % blade->count];
}

static int compare_blades(void *closure, uint32_t a, uint32_t b)
{
    const struct fan *fan = closure;
    const struct ag_point one = ag_point_of(&after_viewpoint(fan, a, &(uint32_t){0}, 1)->point);
    const struct ag_point other = ag_point_of(&after_viewpoint(fan, b, &(uint32_t){0}, 1)->point);
    const int half = ag_compare_points(fan->stats, &one, fan->viewpoint);
    return half != ag_compare_points(fan->stats, &other, fan->viewpoint)
               ? half
               : ag_orient(fan->stats, fan->viewpoint, &other, &one);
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
                corners[count++] = *after_viewpoint(fan, order[i], &start, steps);
        free(region->corners);
        region->corners = corners;
        region->rings[0].count = region->corner_count;
        region->ring_count = 1;
    }
    free(order);
    return corners != NULL;
}

bool ag_seen_ring(struct ag_region *region, const struct ag_guard_index *index)
{
    if (!ag_seen_region(region, index))
        return false;
    return region->ring_count <= 1 ||
           join_blades(region, &(struct fan){index->kernel->stats, region, index->sources[0].source.ends[0]->rational});
}
