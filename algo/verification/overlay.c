/* The sweep of Bentley and Ottmann.  Events of equal x are taken from the bottom up, so a vertical segment is only the
   steepest one.  The gap between two neighbours on the sweep line is part of one face.  It ends, as a trapezoid, at the
   first event on its floor, on its ceiling or between them. */
#include "algo/verification/overlay.h"

#include <stdlib.h>
#include <string.h>

#include "predicates/point/construct.h"
#include "predicates/point/vec.h"

enum { MOST_PIECES = 20000, MOVES_IN_A_STEP = 1024 };

struct event {
    struct ag_point point;
    const struct ag_overlay_segment *starting; /* or NULL */
};

/* A segment on the sweep line, and the gap above it. */
struct slot {
    const struct ag_overlay_segment *segment;
    struct ag_point opening; /* the event where the gap opened */
    int32_t windings[AG_OVERLAY_LAYERS];
};

struct slots {
    struct slot *items;
    size_t count, capacity;
};

struct sweep {
    struct ag_stats *stats;
    struct event *heap;
    size_t event_count, event_capacity;
    struct ag_exact_block *crossings;
    struct slots status;  /* from the bottom up */
    struct slots leaving; /* the event in hand, likewise */
    uint64_t moves;       /* the work so far, in slots moved */

    ag_face_filter *is_wanted;
    struct ag_evidence *evidence;
    fmpq_t largest; /* area of a piece */
};

bool ag_overlay_add(struct ag_overlay *overlay, const struct ag_point *from, const struct ag_point *to, uint32_t layer,
                    int32_t weight)
{
    const int order = ag_compare_points(overlay->stats, from, to);
    if (order == 0)
        return true;
    struct ag_overlay_segment *segments =
        ag_grow(overlay->segments, &overlay->capacity, overlay->count + 1, sizeof *segments);
    if (!segments)
        return false;
    overlay->segments = segments;
    segments[overlay->count++] = order < 0 ? (struct ag_overlay_segment){*from, *to, weight, layer}
                                           : (struct ag_overlay_segment){*to, *from, -weight, layer};
    return true;
}

void ag_overlay_clear(struct ag_overlay *overlay)
{
    free(overlay->segments);
    *overlay = (struct ag_overlay){.stats = overlay->stats};
}

/* ---- The queue of events */

static bool precedes(const struct sweep *sweep, const struct event *a, const struct event *b)
{
    return !ag_same_point(&a->point, &b->point) && ag_compare_points(sweep->stats, &a->point, &b->point) < 0;
}

static bool push_event(struct sweep *sweep, struct event event)
{
    struct event *heap = ag_grow(sweep->heap, &sweep->event_capacity, sweep->event_count + 1, sizeof *heap);
    if (!heap)
        return false;
    sweep->heap = heap;
    size_t place = sweep->event_count++;
    for (; place > 0 && precedes(sweep, &event, &heap[(place - 1) / 2]); place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = event;
    return true;
}

static struct event pop_event(struct sweep *sweep)
{
    struct event *heap = sweep->heap;
    const struct event first = heap[0], last = heap[--sweep->event_count];
    size_t place = 0;
    for (size_t child = 1; child < sweep->event_count; place = child, child = 2 * child + 1) {
        child += child + 1 < sweep->event_count && precedes(sweep, &heap[child + 1], &heap[child]);
        if (!precedes(sweep, &heap[child], &last))
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return first;
}

/* ---- Trapezoids */

/* A short decimal in the middle half of an interval. */
static void pick_between(fmpq_t value, const fmpq_t low, const fmpq_t high)
{
    fmpq_sub(value, high, low);
    fmpq_div_2exp(value, value, 1);
    const int64_t exponent = ag_decimal_exponent(value);
    fmpq_add(value, value, low);
    ag_round_to_decimal(value, exponent);
}

static void set_y(struct ag_exact_point *point, const struct slot *slot)
{
    ag_line_y_at_x(point->y, &slot->segment->low, &slot->segment->high, point->x);
}

/* The corners run counter-clockwise from the lower left.  They are spoilt. */
static void pick_place(struct ag_evidence *evidence, struct ag_exact_point corners[4], const struct slot *floor)
{
    pick_between(evidence->place.x, corners[0].x, corners[1].x);
    for (int i = 0; i < 2; i++) {
        fmpq_set(corners[i].x, evidence->place.x);
        set_y(&corners[i], floor + i);
    }
    pick_between(evidence->place.y, corners[0].y, corners[1].y);
    evidence->has_place = true;
}

static bool add_piece(struct sweep *sweep, struct ag_exact_point corners[4], const struct slot *floor)
{
    struct ag_evidence *evidence = sweep->evidence;
    struct ag_exact_point diagonals[2];
    fmpq_t area;
    fmpq_init(area);
    for (int i = 0; i < 2; i++) {
        ag_exact_point_init(&diagonals[i]);
        ag_vec_sub(&diagonals[i], &corners[i + 2], &corners[i]);
    }
    ag_vec_cross(area, &diagonals[0], &diagonals[1]);
    fmpq_div_2exp(area, area, 1);
    ag_add_to_size(evidence->area, area);
    bool ok = true;
    if (!fmpq_is_zero(area) && evidence->pieces.count / 4 < MOST_PIECES)
        for (int i = 0; ok && i < 4; i++)
            ok = ag_point_list_push_value(&evidence->pieces, &corners[i]);
    if (fmpq_cmp(area, sweep->largest) > 0) {
        fmpq_swap(area, sweep->largest);
        pick_place(evidence, corners, floor);
    }
    fmpq_clear(area);
    ag_exact_point_clear(&diagonals[0]);
    ag_exact_point_clear(&diagonals[1]);
    return ok;
}

/* A gap beside a vertical segment has no width. */
static bool close_gap(struct sweep *sweep, const struct slot *floor, const struct ag_point *event)
{
    if (!sweep->is_wanted(floor->windings))
        return true;
    struct ag_exact_point corners[4];
    for (int i = 0; i < 4; i++) {
        ag_exact_point_init(&corners[i]);
        ag_point_get(&corners[i], i == 0 || i == 3 ? &floor->opening : event);
    }
    const bool has_width = !fmpq_equal(corners[0].x, corners[1].x);
    for (int i = 0; has_width && i < 4; i++)
        set_y(&corners[i], floor + i / 2);
    const bool ok = !has_width || add_piece(sweep, corners, floor);
    for (int i = 0; i < 4; i++)
        ag_exact_point_clear(&corners[i]);
    return ok;
}

/* ---- The sweep */

/* 1 if the point is above the segment's line. */
static int side_of(const struct sweep *sweep, const struct slot *slot, const struct ag_point *point)
{
    return ag_orient(sweep->stats, &slot->segment->low, &slot->segment->high, point);
}

/* How many of the slots the point is strictly above. */
static size_t count_below(const struct sweep *sweep, const struct slots *slots, const struct ag_point *point)
{
    size_t low = 0, high = slots->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (side_of(sweep, &slots->items[middle], point) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Puts `count` slots, which is 0 or more, in place of those from `first` up to `end`. */
static bool splice(struct sweep *sweep, struct slots *slots, size_t first, size_t end, const struct slot *added,
                   size_t count)
{
    const size_t rest = slots->count - end;
    struct slot *items = ag_grow(slots->items, &slots->capacity, first + count + rest + 1, sizeof *items);
    if (!items)
        return false;
    if (first + count != end) {
        memmove(items + first + count, items + end, rest * sizeof *items);
        sweep->moves += rest;
    }
    for (size_t i = 0; i < count; i++)
        items[first + i] = added[i];
    slots->items = items;
    slots->count = first + count + rest;
    return true;
}

/* All these segments pass through the event, so their far ends put them in order. */
static bool add_leaving(struct sweep *sweep, const struct ag_overlay_segment *segment)
{
    const size_t place = count_below(sweep, &sweep->leaving, &segment->high);
    sweep->moves += MOVES_IN_A_STEP / 2;
    return splice(sweep, &sweep->leaving, place, place, &(struct slot){.segment = segment}, 1);
}

/* Of the slot before that index and the slot at it.  A meeting at an end is an event already. */
static bool find_crossing(struct sweep *sweep, size_t index)
{
    if (index == 0 || index >= sweep->status.count)
        return true;
    const struct slot *below = &sweep->status.items[index - 1], *above = below + 1;
    const struct ag_overlay_segment *a = below->segment, *b = above->segment;
    if (side_of(sweep, above, &a->high) <= 0 || side_of(sweep, below, &b->high) >= 0)
        return true;
    struct ag_exact_point crossing;
    struct event event = {0};
    ag_exact_point_init(&crossing);
    ag_line_crossing(&crossing, &a->low, &a->high, &b->low, &b->high);
    const bool ok = ag_exact_blocks_keep(&sweep->crossings, &event.point, &crossing) && push_event(sweep, event);
    ag_exact_point_clear(&crossing);
    return ok;
}

static void open_gaps(struct sweep *sweep, size_t first, const struct ag_point *event)
{
    struct slot *slots = sweep->status.items;
    if (first > 0)
        slots[first - 1].opening = *event;
    for (size_t i = first; i < first + sweep->leaving.count; i++) {
        if (i > 0)
            memcpy(slots[i].windings, slots[i - 1].windings, sizeof slots[i].windings);
        slots[i].windings[slots[i].segment->layer] += slots[i].segment->weight;
        slots[i].opening = *event;
    }
}

static bool take_event(struct sweep *sweep)
{
    const struct ag_point event = sweep->heap[0].point;
    struct slots *status = &sweep->status, *leaving = &sweep->leaving;
    bool ok = true;
    leaving->count = 0;
    while (ok && sweep->event_count > 0 && ag_same_point(&sweep->heap[0].point, &event)) {
        const struct ag_overlay_segment *starting = pop_event(sweep).starting;
        ok = !starting || add_leaving(sweep, starting);
    }
    const size_t first = count_below(sweep, status, &event);
    size_t end = first;
    for (; ok && end < status->count && side_of(sweep, &status->items[end], &event) == 0; end++)
        ok = ag_same_point(&status->items[end].segment->high, &event) || add_leaving(sweep, status->items[end].segment);
    for (size_t gap = first > 0 ? first - 1 : 0; ok && gap < end && gap + 1 < status->count; gap++)
        ok = close_gap(sweep, &status->items[gap], &event);
    if (!ok || !splice(sweep, status, first, end, leaving->items, leaving->count))
        return false;
    open_gaps(sweep, first, &event);
    return find_crossing(sweep, first) && (leaving->count == 0 || find_crossing(sweep, first + leaving->count));
}

bool ag_overlay_measure(struct ag_evidence *evidence, const struct ag_overlay *overlay, ag_face_filter *is_wanted,
                        uint64_t budget)
{
    struct sweep sweep = {.stats = overlay->stats, .is_wanted = is_wanted, .evidence = evidence};
    fmpq_init(sweep.largest);
    bool ok = true;
    for (size_t i = 0; ok && i < overlay->count; i++) {
        const struct ag_overlay_segment *segment = &overlay->segments[i];
        ok = push_event(&sweep, (struct event){segment->low, segment}) &&
             push_event(&sweep, (struct event){segment->high, NULL});
    }
    while (ok && sweep.event_count > 0 && sweep.moves / MOVES_IN_A_STEP <= budget)
        ok = take_event(&sweep);
    if (sweep.event_count > 0) {
        ag_evidence_clear(evidence);
        ag_evidence_init(evidence);
    }
    fmpq_clear(sweep.largest);
    ag_exact_blocks_clear(&sweep.crossings);
    free(sweep.heap);
    free(sweep.status.items);
    free(sweep.leaving.items);
    return ok;
}
