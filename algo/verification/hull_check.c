/* A convex ring is the hull of its own corners.  So it is right if neither that hull nor the hull of the points has a
   corner outside the other. */
#include "algo/verification/hull_check.h"

#include <stdlib.h>

#include "predicates/conic/direction.h"
#include "predicates/point/construct.h"
#include "predicates/point/vec.h"
#include "predicates/sweep/sort.h"

/* Some of the points, as a cycle. */
struct polygon {
    const struct ag_point *points;
    struct ag_indices corners;
};

/* The worst place so far, and the square of its distance. */
struct worst {
    const struct ag_point *place;
    fmpq_t square, candidate;
};

/* Keeps the points that may be corners: those with nothing lower, or nothing higher, on one side of them.  Rounding
   keeps the order, so a strict comparison of doubles is safe, and NaN keeps its point. */
static bool list_candidates(struct ag_indices *kept, const struct ag_point *points, const uint32_t *order,
                            uint32_t count)
{
    bool *is_candidate = ag_allocate_zeroed(count, sizeof *is_candidate), ok = is_candidate != NULL;
    for (int pass = 0; ok && pass < 2; pass++) {
        double least = INFINITY, most = -INFINITY;
        for (uint32_t step = 0; step < count; step++) {
            const uint32_t i = pass == 0 ? step : count - 1 - step;
            const double y = points[order[i]].y;
            if (least < y && y < most)
                continue;
            is_candidate[i] = true;
            least = y < least ? y : least;
            most = y > most ? y : most;
        }
    }
    for (uint32_t i = 0; ok && i < count; i++)
        ok = !is_candidate[i] || ag_indices_push(kept, order[i]);
    free(is_candidate);
    return ok;
}

/* Andrew's monotone chain: the lower hull on the way out, and the upper on the way back. */
static bool chain_hull(struct ag_stats *stats, struct ag_indices *hull, const struct ag_point *points,
                       const uint32_t *order, uint32_t count)
{
    for (uint32_t step = 0, fixed = 1; step + 1 < 2 * count; step++) {
        const uint32_t next = order[step < count ? step : 2 * count - 2 - step];
        fixed = step == count ? (uint32_t)hull->count : fixed;
        while (hull->count > fixed && ag_orient(stats, &points[hull->items[hull->count - 2]],
                                                &points[hull->items[hull->count - 1]], &points[next]) <= 0)
            hull->count--;
        if (!ag_indices_push(hull, next))
            return false;
    }
    hull->count -= count > 1;
    return true;
}

bool ag_convex_hull(struct ag_stats *stats, struct ag_indices *hull, const struct ag_point *points,
                    const uint32_t *order, uint32_t count)
{
    struct ag_indices kept = {0};
    const bool ok = list_candidates(&kept, points, order, count) &&
                    chain_hull(stats, hull, points, kept.items, (uint32_t)kept.count);
    ag_indices_clear(&kept);
    return ok;
}

static bool find_hull(struct ag_stats *stats, struct polygon *hull, const struct ag_point_list *list)
{
    const struct ag_event_list events = {.points = list->items, .point_count = (uint32_t)list->count};
    uint32_t *order = ag_allocate(list->count, sizeof *order), count = 0;
    bool ok = order && ag_sort_events(stats, order, &events);
    for (size_t i = 0; ok && i < list->count; i++)
        if (!(order[i] & AG_SAME_EVENT))
            order[count++] = order[i];
    ok = ok && ag_convex_hull(stats, &hull->corners, list->items, order, count);
    free(order);
    return ok && hull->corners.items;
}

/* The index may be in the second round. */
static const struct ag_point *corner_at(const struct polygon *polygon, size_t index)
{
    const size_t count = polygon->corners.count;
    return &polygon->points[polygon->corners.items[index < count ? index : index - count]];
}

static void offer(struct worst *worst, const struct ag_point *place)
{
    if (fmpq_cmp(worst->candidate, worst->square) > 0) {
        fmpq_swap(worst->candidate, worst->square);
        worst->place = place;
    }
}

static bool list_without_repeats(struct polygon *ring, size_t count)
{
    for (uint32_t i = 0; i < count; i++)
        if (!ag_same_point(&ring->points[i], &ring->points[(i + 1) % count]) && !ag_indices_push(&ring->corners, i))
            return false;
    return true;
}

/* The ring is not flat.  Its least corner tells which way it runs, and a convex ring has only one corner that is less
   than both its neighbours. */
static enum ag_hull_fault check_turns(struct ag_stats *stats, struct worst *worst, const struct polygon *ring,
                                      const struct ag_point *least)
{
    size_t first = 0, rounds = 0;
    while (!ag_same_point(corner_at(ring, first + 1), least))
        first++;
    const int sense = ag_orient(stats, corner_at(ring, first), least, corner_at(ring, first + 2)) < 0 ? -1 : 1;
    for (size_t i = 0; i < ring->corners.count; i++) {
        const struct ag_point *a = corner_at(ring, i), *b = corner_at(ring, i + 1), *c = corner_at(ring, i + 2);
        const int turn = sense * ag_orient(stats, a, b, c);
        const int before = ag_compare_points(stats, a, b), after = ag_compare_points(stats, b, c);
        rounds += before > 0 && after < 0;
        if (turn < 0 || (turn == 0 && before != after)) {
            ag_segment_distance_squared(worst->candidate, b, a, c);
            offer(worst, b);
        }
    }
    if (worst->place)
        return AG_HULL_DENT;
    return rounds > 1 ? AG_HULL_WINDS_AGAIN : AG_HULL_EXACT;
}

static struct ag_direction side_at(const struct polygon *polygon, size_t index)
{
    return (struct ag_direction){{corner_at(polygon, index), corner_at(polygon, index + 1), NULL}, AG_HEADING_CHORD};
}

/* Rotating calipers: for each side of the fence, the corner of the hull that is farthest beyond its line. */
static void turn_calipers(struct ag_stats *stats, struct worst *worst, const struct polygon *hull,
                          const struct polygon *fence)
{
    for (size_t i = 0, far = 0; i < fence->corners.count; i++) {
        const struct ag_direction side = side_at(fence, i);
        for (struct ag_direction ahead = side_at(hull, far);
             hull->corners.count > 1 && ag_direction_cross(stats, &ahead, &side) > 0;)
            ahead = side_at(hull, ++far);
        if (ag_orient(stats, side.curve.from, side.curve.to, corner_at(hull, far)) < 0) {
            ag_line_distance_squared(worst->candidate, corner_at(hull, far), side.curve.from, side.curve.to);
            offer(worst, corner_at(hull, far));
        }
    }
}

/* Whether a corner of the hull is outside the fence.  Both are convex, and start at their least corners. */
static bool reaches_out(struct ag_stats *stats, struct worst *worst, const struct polygon *hull,
                        const struct polygon *fence)
{
    if (fence->corners.count > 2)
        turn_calipers(stats, worst, hull, fence);
    for (size_t i = 0; fence->corners.count <= 2 && i < hull->corners.count; i++) {
        ag_segment_distance_squared(worst->candidate, corner_at(hull, i), corner_at(fence, 0), corner_at(fence, 1));
        offer(worst, corner_at(hull, i));
    }
    for (size_t i = 0; worst->place && i < fence->corners.count; i++) {
        ag_segment_distance_squared(worst->candidate, worst->place, corner_at(fence, i), corner_at(fence, i + 1));
        if (i == 0 || fmpq_cmp(worst->candidate, worst->square) < 0)
            fmpq_swap(worst->candidate, worst->square);
    }
    return worst->place != NULL;
}

static enum ag_hull_fault compare(struct ag_stats *stats, struct ag_evidence *evidence, const struct polygon *exact,
                                  const struct polygon *claimed, const struct polygon *ring)
{
    struct worst worst = {0};
    fmpq_init(worst.square);
    fmpq_init(worst.candidate);
    const bool has_area = ring->corners.items && claimed->corners.count > 2;
    enum ag_hull_fault fault = has_area ? check_turns(stats, &worst, ring, corner_at(claimed, 0)) : AG_HULL_EXACT;
    if (fault == AG_HULL_EXACT && reaches_out(stats, &worst, exact, claimed))
        fault = AG_HULL_POINT_OUTSIDE;
    if (fault == AG_HULL_EXACT && reaches_out(stats, &worst, claimed, exact))
        fault = AG_HULL_CORNER_OUTSIDE;
    if (worst.place) {
        ag_evidence_set_place(evidence, worst.place);
        ag_rounded_root(evidence->distance, worst.square, AG_SIZE_DIGITS, AG_ROUND_UP);
    }
    fmpq_clear(worst.square);
    fmpq_clear(worst.candidate);
    return fault;
}

bool ag_check_hull(struct ag_stats *stats, enum ag_hull_fault *fault, struct ag_evidence *evidence,
                   struct ag_indices *hull, const struct ag_point_list *points, const struct ag_point_list *ring)
{
    struct polygon exact = {.points = points->items}, claimed = {.points = ring->items}, given = claimed;
    const bool ok = find_hull(stats, &exact, points) && find_hull(stats, &claimed, ring) &&
                    list_without_repeats(&given, ring->count);
    if (ok)
        *fault = compare(stats, evidence, &exact, &claimed, &given);
    *hull = exact.corners;
    ag_indices_clear(&claimed.corners);
    ag_indices_clear(&given.corners);
    return ok;
}
