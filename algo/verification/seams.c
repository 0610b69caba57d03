/* Nearly all segments have a twin with the same ends.  Those cancel in linear time and without a predicate, so only
   T-junctions and faults pay for the sort by lines. */
#include "algo/verification/seams.h"

#include <stdlib.h>
#include <string.h>

#include "algo/verification/hull_check.h"
#include "predicates/conic/direction.h"
#include "predicates/sweep/sort.h"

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
    for (uint32_t event = 0; event < seams->event_count; event++)
        seams->places[event] = mesh->points[seams->point_at[event]];
    for (uint32_t corner = 0; corner < ag_side_count(seams); corner++)
        seams->corners[corner] = seams->event_of[mesh->corners[corner]];
    for (uint32_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        const uint32_t *corners = &seams->corners[3 * (size_t)triangle];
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
    free(seams->by_low);
    free(seams->low_ends);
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

static void bucket_segments(const struct ag_seams *seams, uint32_t *segments, uint32_t *ends)
{
    const uint32_t count = ag_segment_count(seams);
    for (uint32_t segment = 0; segment < count; segment++) {
        const struct ag_seam seam = seam_of(seams, segment);
        ends[seam.low + 1] += seam.weight != 0;
    }
    for (uint32_t event = 1; event < seams->event_count; event++)
        ends[event] += ends[event - 1];
    for (uint32_t segment = 0; segment < count; segment++) {
        const struct ag_seam seam = seam_of(seams, segment);
        if (seam.weight != 0)
            segments[ends[seam.low]++] = segment;
    }
}

/* Adds up segments with one low event.  `sums` has a zero for each event, before and after. */
static bool cancel_bucket(struct ag_seams *seams, const uint32_t *segments, uint32_t count, int32_t *sums)
{
    struct ag_seam *open = ag_grow(seams->open, &seams->open_capacity, seams->open_count + count, sizeof *open);
    if (!open)
        return false;
    seams->open = open;
    struct ag_seam *bucket = open + seams->open_count;
    for (uint32_t i = 0; i < count; i++) {
        bucket[i] = seam_of(seams, segments[i]);
        sums[bucket[i].high] += bucket[i].weight;
    }
    for (uint32_t i = 0; i < count; i++) {
        struct ag_seam seam = bucket[i];
        seam.weight = sums[seam.high];
        sums[seam.high] = 0;
        if (seam.weight != 0)
            open[seams->open_count++] = seam;
    }
    return true;
}

static bool cancel_twins(struct ag_seams *seams)
{
    uint32_t *segments = seams->by_low = ag_allocate(ag_segment_count(seams), sizeof *segments);
    uint32_t *ends = seams->low_ends = ag_allocate_zeroed((size_t)seams->event_count + 1, sizeof *ends);
    int32_t *sums = ag_allocate_zeroed(seams->event_count, sizeof *sums);
    bool ok = segments && ends && sums;
    if (ok)
        bucket_segments(seams, segments, ends);
    for (uint32_t event = 0, start = 0; ok && event < seams->event_count; start = ends[event++])
        ok = ends[event] == start || cancel_bucket(seams, segments + start, ends[event] - start, sums);
    free(sums);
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

bool ag_seams_cancel(struct ag_seams *seams)
{
    return cancel_twins(seams) && sort_by_lines(seams);
}
