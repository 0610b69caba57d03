/* Nearly all segments have a twin with the same ends.  Those cancel in linear time and without a predicate, so only
   T-junctions and faults pay for the sort by lines. */
#include "algo/verification/seams.h"

#include <stdlib.h>
#include <string.h>

#include "algo/verification/hull_check.h"
#include "predicates/conic/direction.h"
#include "predicates/sweep/sort.h"

/* A large mesh is read in no order, so loops ask for the memory that they will need so many steps later. */
enum { LOOK_AHEAD = 24 };

/* The events take the place of the order, which is never behind them. */
static bool number_events(struct ag_seams *seams)
{
    const struct ag_mesh *mesh = seams->mesh;
    const struct ag_event_list list = {.points = mesh->points, .point_count = mesh->point_count};
    uint32_t *order = seams->point_at;
    if (!ag_sort_events(seams->stats, order, &list))
        return false;
    for (uint32_t i = 0; i < mesh->point_count; i++) {
        const uint32_t point = order[i] & ~AG_SAME_EVENT;
        if (point == order[i])
            seams->point_at[seams->event_count++] = point;
        seams->event_of[point] = seams->event_count - 1;
    }
    return true;
}

/* The mesh may have further points, which are no part of the domain. */
static bool find_hull(struct ag_seams *seams)
{
    uint32_t *order = ag_allocate(seams->event_count, sizeof *order), count = 0;
    for (uint32_t event = 0; order && event < seams->event_count; event++)
        if (seams->point_at[event] < seams->domain.gallery->point_count)
            order[count++] = event;
    const bool ok = order && ag_convex_hull(seams->stats, &seams->hull, seams->places, order, count);
    free(order);
    return ok;
}

/* The event of a later corner, or any event past the last. */
static uint32_t event_ahead(const struct ag_seams *seams, uint32_t corner, uint32_t steps)
{
    return corner + steps < ag_side_count(seams) ? seams->corners[corner + steps] : 0;
}

bool ag_seams_locate(struct ag_seams *seams)
{
    const struct ag_mesh *mesh = seams->mesh;
    seams->event_of = ag_allocate(mesh->point_count, sizeof *seams->event_of);
    seams->point_at = ag_allocate(mesh->point_count, sizeof *seams->point_at);
    if (!seams->event_of || !seams->point_at || !number_events(seams))
        return false;
    seams->places = ag_allocate(seams->event_count, sizeof *seams->places);
    seams->corners = ag_allocate(ag_side_count(seams), sizeof *seams->corners);
    seams->turns = ag_allocate(mesh->triangle_count, sizeof *seams->turns);
    if (!seams->places || !seams->corners || !seams->turns)
        return false;
    for (uint32_t event = 0; event < seams->event_count; event++) {
        if (event + LOOK_AHEAD < seams->event_count)
            __builtin_prefetch(&mesh->points[seams->point_at[event + LOOK_AHEAD]].y);
        seams->places[event] = mesh->points[seams->point_at[event]];
    }
    for (uint32_t corner = 0, count = ag_side_count(seams); corner < count; corner++) {
        if (corner + 4 * LOOK_AHEAD < count)
            __builtin_prefetch(&seams->event_of[mesh->corners[corner + 4 * LOOK_AHEAD]]);
        seams->corners[corner] = seams->event_of[mesh->corners[corner]];
    }
    for (uint32_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        const uint32_t *corners = &seams->corners[3 * (size_t)triangle];
        for (uint32_t i = 0; i < 3; i++)
            __builtin_prefetch(&seams->places[event_ahead(seams, 3 * triangle + i, 2 * LOOK_AHEAD)].y);
        seams->turns[triangle] = (int8_t)ag_orient(seams->stats, &seams->places[corners[0]], &seams->places[corners[1]],
                                                   &seams->places[corners[2]]);
    }
    return seams->domain.cells || find_hull(seams);
}

void ag_seams_clear(struct ag_seams *seams)
{
    free(seams->event_of);
    free(seams->point_at);
    free(seams->places);
    free(seams->corners);
    free(seams->turns);
    ag_indices_clear(&seams->hull);
    free(seams->open);
}

/* Without a branch, since either end is as likely to be the lower. */
static struct ag_seam seam_between(uint32_t segment, uint32_t start, uint32_t end, int32_t weight)
{
    const uint32_t low = start < end ? start : end;
    return (struct ag_seam){low, start ^ end ^ low, (2 * (start < end) - 1) * weight, segment};
}

static struct ag_seam seam_of_wall(const struct ag_seams *seams, uint32_t segment)
{
    const uint32_t wall = segment - ag_side_count(seams);
    if (!seams->domain.cells)
        return seam_between(segment, seams->hull.items[wall], seams->hull.items[(wall + 1) % seams->hull.count], -1);
    const struct ag_gallery *gallery = seams->domain.gallery;
    const uint32_t ring = ag_gallery_ring_of(gallery, wall);
    return seam_between(segment, seams->event_of[wall], seams->event_of[ag_ring_next(gallery, ring, wall)],
                        -seams->domain.cells->interior_sides[ring]);
}

static inline struct ag_seam seam_of(const struct ag_seams *seams, uint32_t segment)
{
    if (segment >= ag_side_count(seams))
        return seam_of_wall(seams, segment);
    return seam_between(segment, seams->corners[segment], seams->corners[ag_side_after(segment, 1)],
                        seams->turns[segment / 3]);
}

struct ag_seam ag_seam_of(const struct ag_seams *seams, uint32_t segment)
{
    return seam_of(seams, segment);
}

static const struct ag_point *point_at(const struct ag_seams *seams, uint32_t event)
{
    return &seams->places[event];
}

int ag_seam_side(const struct ag_seams *seams, const struct ag_seam *seam, uint32_t event)
{
    if (event == seam->low || event == seam->high)
        return 0;
    return ag_orient(seams->stats, point_at(seams, seam->low), point_at(seams, seam->high), point_at(seams, event));
}

static struct ag_direction direction_of(const struct ag_seams *seams, const struct ag_seam *seam)
{
    return (struct ag_direction){{point_at(seams, seam->low), point_at(seams, seam->high), NULL}, AG_HEADING_CHORD};
}

int ag_compare_slopes_of_seams(const struct ag_seams *seams, const struct ag_seam *a, const struct ag_seam *b)
{
    const struct ag_direction first = direction_of(seams, a), second = direction_of(seams, b);
    return -ag_direction_cross(seams->stats, &first, &second);
}

static int compare_lines(const struct ag_seams *seams, const struct ag_seam *a, const struct ag_seam *b)
{
    const int by_slope = ag_compare_slopes_of_seams(seams, a, b);
    return by_slope != 0 ? by_slope : ag_seam_side(seams, b, a->low);
}

size_t ag_seams_line_end(const struct ag_seams *seams, size_t first)
{
    size_t end = first + 1;
    while (end < seams->open_count && compare_lines(seams, &seams->open[first], &seams->open[end]) == 0)
        end++;
    return end;
}

/* The segments that have weight, by their low events. */
struct buckets {
    uint32_t *segments;
    uint32_t *ends; /* those of event i end at ends[i] */
};

/* The segments of one bucket that end at one event. */
struct tally {
    int32_t weight;
    uint32_t latest;
};

/* Gives each segment the next place in its bucket, which only counts them unless `segments` is given. */
static inline void distribute(const struct ag_seams *seams, uint32_t *places, uint32_t *segments)
{
    const uint32_t side_count = ag_side_count(seams);
    for (uint32_t first = 0; first < side_count; first += 3) {
        const uint32_t *corners = &seams->corners[first];
        if (first + 6 * LOOK_AHEAD < side_count)
            for (uint32_t i = 0; i < 3; i++) {
                __builtin_prefetch(&places[corners[6 * LOOK_AHEAD + i]]);
                if (segments)
                    __builtin_prefetch(&segments[places[corners[3 * LOOK_AHEAD + i]]]);
            }
        if (seams->turns[first / 3] == 0)
            continue;
        const uint32_t around[4] = {corners[0], corners[1], corners[2], corners[0]};
        for (uint32_t i = 0; i < 3; i++) {
            const uint32_t place = places[around[i] < around[i + 1] ? around[i] : around[i + 1]]++;
            if (segments)
                segments[place] = first + i;
        }
    }
    for (uint32_t wall = side_count; wall < ag_segment_count(seams); wall++) {
        const uint32_t place = places[seam_of_wall(seams, wall).low]++;
        if (segments)
            segments[place] = wall;
    }
}

static void fill_buckets(const struct ag_seams *seams, const struct buckets *buckets)
{
    distribute(seams, buckets->ends + 1, NULL);
    for (uint32_t event = 1; event < seams->event_count; event++)
        buckets->ends[event] += buckets->ends[event - 1];
    distribute(seams, buckets->ends, buckets->segments);
}

/* Adds up segments with one low event.  The tallies have no weight, before and after.  LOOK_AHEAD more segments can be
   read. */
static bool cancel_bucket(struct ag_seams *seams, const uint32_t *segments, uint32_t count, struct tally *tallies,
                          struct ag_twin_visitor *visitor)
{
    struct ag_seam *open = ag_grow(seams->open, &seams->open_capacity, seams->open_count + count, sizeof *open);
    if (!open)
        return false;
    seams->open = open;
    struct ag_seam *bucket = open + seams->open_count;
    const uint32_t side_count = ag_side_count(seams);
    uint32_t unmatched = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t later = segments[i + LOOK_AHEAD] < side_count ? segments[i + LOOK_AHEAD] : 0;
        __builtin_prefetch(&seams->corners[later]);
        __builtin_prefetch(&seams->turns[later / 3]);
        const struct ag_seam seam = bucket[i] = seam_of(seams, segments[i]);
        struct tally *tally = &tallies[seam.high];
        if (visitor && tally->weight != 0 && seam.segment < side_count)
            visitor->visit(visitor, seams, tally->latest, seam.segment);
        unmatched -= tally->weight != 0;
        *tally = (struct tally){tally->weight + seam.weight, seam.segment};
        unmatched += tally->weight != 0;
    }
    for (uint32_t i = 0; unmatched > 0 && i < count; i++) {
        struct ag_seam seam = bucket[i];
        seam.weight = tallies[seam.high].weight;
        tallies[seam.high].weight = 0;
        if (seam.weight != 0)
            open[seams->open_count++] = seam;
    }
    return true;
}

static bool cancel_twins(struct ag_seams *seams, struct ag_twin_visitor *visitor)
{
    const struct buckets buckets = {ag_allocate_zeroed((size_t)ag_segment_count(seams) + LOOK_AHEAD, sizeof(uint32_t)),
                                    ag_allocate_zeroed((size_t)seams->event_count + 1, sizeof(uint32_t))};
    struct tally *tallies = ag_allocate_zeroed(seams->event_count, sizeof *tallies);
    bool ok = buckets.segments && buckets.ends && tallies;
    if (ok)
        fill_buckets(seams, &buckets);
    for (uint32_t event = 0, start = 0; ok && event < seams->event_count; start = buckets.ends[event++])
        ok = cancel_bucket(seams, buckets.segments + start, buckets.ends[event] - start, tallies, visitor);
    free(buckets.segments);
    free(buckets.ends);
    free(tallies);
    return ok;
}

/* Stable, so that the seams of a line stay in the order of their low events. */
static void merge_lines(const struct ag_seams *seams, struct ag_seam *run, size_t middle, size_t end,
                        struct ag_seam *scratch)
{
    memcpy(scratch, run, middle * sizeof *run);
    for (size_t left = 0, right = middle, place = 0; left < middle; place++)
        run[place] =
            right < end && compare_lines(seams, &run[right], &scratch[left]) < 0 ? run[right++] : scratch[left++];
}

static bool sort_by_lines(struct ag_seams *seams)
{
    const size_t count = seams->open_count;
    struct ag_seam *scratch = ag_allocate(count, sizeof *scratch);
    if (!scratch)
        return false;
    for (size_t width = 1; width < count; width *= 2)
        for (size_t start = 0; start + width < count; start += 2 * width)
            merge_lines(seams, seams->open + start, width, count - start < 2 * width ? count - start : 2 * width,
                        scratch);
    free(scratch);
    return true;
}

bool ag_seams_cancel(struct ag_seams *seams, struct ag_twin_visitor *visitor)
{
    return cancel_twins(seams, visitor) && sort_by_lines(seams);
}
