/* The sweep visits the events in lexicographic order.  At each, the x-monotone arcs that hold it form a run in the
   sweep status; the sweep closes the cells beside them, and replaces the run by the x-monotone arcs that go on, in
   their order past the event.

   The gallery is valid when
   - neighbours in the sweep status never cross.  Each gap is checked at both of its walls, which settles two segments;
   a pair with an arc is tested when it becomes adjacent;
   - no ring is at one place twice, no two cross at an event, and rings that touch form no loop (algo/sweep/contacts.h);
   - going up the sweep status, the gallery's side alternates, where a ring's side follows from its first event.  Unless
   edges cross, which the other rules find, the first x-monotone arc to break this rule starts a misplaced hole. */
#include "algo/sweep/sweep.h"

#include <stdlib.h>

#include "algo/sweep/contacts.h"
#include "algo/sweep/status.h"

/* How many events ahead their memory is fetched, since sorted order jumps about the rings. */
enum { LOOKAHEAD = 16 };

/* An x-monotone arc that goes on past the event in hand. */
struct departure {
    struct ag_x_arc shape;
    uint32_t x_arc;
};

struct sweep {
    struct ag_stats *stats;
    struct ag_cells *cells;
    size_t cell_capacity;
    struct ag_outline outline;
    struct ag_sweep_status status;
    struct ag_contacts contacts;
    bool sides_clash; /* they no longer alternate */
    bool out_of_memory;

    uint32_t event_index;
    struct ag_event event;
    uint32_t below, above; /* the slots on either side of the run */
    struct departure *departures;
    struct ag_contact *passes;
    size_t departure_count, pass_count, departure_capacity, pass_capacity;
};

static bool stopped(const struct sweep *sweep)
{
    return sweep->contacts.final || sweep->out_of_memory;
}

/* Room for one more pass of the boundary through the event, and its two x-monotone arcs. */
static bool make_room(struct sweep *sweep)
{
    if (sweep->pass_count < sweep->pass_capacity && sweep->departure_count + 2 <= sweep->departure_capacity)
        return true;
    struct ag_contact *passes = ag_grow(sweep->passes, &sweep->pass_capacity, sweep->pass_count + 1, sizeof *passes);
    sweep->passes = passes ? passes : sweep->passes;
    struct departure *departures =
        ag_grow(sweep->departures, &sweep->departure_capacity, sweep->departure_count + 2, sizeof *departures);
    sweep->departures = departures ? departures : sweep->departures;
    sweep->out_of_memory = !passes || !departures;
    return !sweep->out_of_memory;
}

/* The event contradicts the sweep status's order, so some two neighbours are the wrong way round at its x.  They were
   the right way round at the last event that either held, and so have crossed inside both: this always ends the sweep.
 */
static void find_crossing(struct sweep *sweep)
{
    const struct ag_slot *slots = sweep->status.slots;
    for (uint32_t slot = slots[0].above; slots[slot].above != 0 && !stopped(sweep); slot = slots[slot].above)
        sweep->out_of_memory =
            !ag_contacts_between(&sweep->contacts, slots[slot].x_arc, slots[slots[slot].above].x_arc);
}

/* An x-monotone arc is in the sweep status exactly when this is its second event.  Returns its slot then, and otherwise
 * 0. */
static inline uint32_t meet_x_arc(struct sweep *sweep, uint32_t x_arc, bool leaves_event)
{
    const uint32_t slot = sweep->outline.links[x_arc].slot;
    if (slot != 0)
        sweep->status.slots[slot].ending = true;
    else
        sweep->departures[sweep->departure_count++] =
            (struct departure){ag_outline_x_arc(&sweep->outline, x_arc, leaves_event), x_arc};
    return slot;
}

/* Takes a slot into the run.  Returns 1 if its x-monotone arc ends here, and 0 if it passes through. */
static inline uint32_t join_run(struct sweep *sweep, const struct ag_slot *slot)
{
    if (slot->ending)
        return 1;
    if (make_room(sweep)) {
        sweep->passes[sweep->pass_count++] = (struct ag_contact){slot->x_arc, true};
        sweep->departures[sweep->departure_count++] = (struct departure){slot->shape, slot->x_arc};
    }
    return 0;
}

/* Grows the run from `slot` upwards (1) or downwards (-1), and counts off the x-monotone arcs that end in it.  Returns
   the slot past the run, or AG_NONE if the event is on the wrong side of that. */
static inline uint32_t extend_run(struct sweep *sweep, uint32_t slot, int way, uint32_t *ending_count)
{
    const struct ag_slot *slots = sweep->status.slots;
    for (;;) {
        slot = way > 0 ? slots[slot].above : slots[slot].below;
        if (slot == 0)
            return 0;
        const int side = slots[slot].ending ? 0 : ag_x_arc_side(sweep->stats, &slots[slot].shape, &sweep->event);
        if (side != 0)
            return side == way ? AG_NONE : slot;
        *ending_count -= join_run(sweep, &slots[slot]);
    }
}

/* Finds the run, the departures and the passes at equal events.  False if the sweep status is out of order. */
static bool find_run(struct sweep *sweep, const uint32_t *events, size_t count)
{
    uint32_t anchor = 0, ending_count = 0;
    sweep->departure_count = sweep->pass_count = 0;
    for (size_t i = 0; i < count && make_room(sweep); i++) {
        const uint32_t event = events[i] & ~AG_SAME_EVENT;
        sweep->passes[sweep->pass_count++] = (struct ag_contact){event, event >= sweep->outline.events.point_count};
        const uint32_t arriving = meet_x_arc(sweep, sweep->outline.links[event].previous, false);
        const uint32_t leaving = meet_x_arc(sweep, event, true);
        ending_count += (uint32_t)(arriving != 0) + (uint32_t)(leaving != 0);
        if (anchor == 0)
            anchor = arriving != 0 ? arriving : leaving;
    }
    if (anchor == 0) {
        bool on = false;
        anchor = ag_status_locate(sweep->stats, &sweep->status, &sweep->event, &on);
        if (!on) {
            sweep->below = anchor;
            sweep->above = sweep->status.slots[anchor].above;
            return true;
        }
    }
    ending_count -= join_run(sweep, &sweep->status.slots[anchor]);
    sweep->below = extend_run(sweep, anchor, -1, &ending_count);
    sweep->above = extend_run(sweep, anchor, 1, &ending_count);
    return sweep->below != AG_NONE && sweep->above != AG_NONE && ending_count == 0;
}

static bool departs_below(struct sweep *sweep, const struct departure *a, const struct departure *b)
{
    const int order = ag_x_arcs_order_after(sweep->stats, &sweep->event, &a->shape, &b->shape);
    if (order == 0)
        ag_contacts_blame(&sweep->contacts, AG_FAULT_EDGES_OVERLAP, a->x_arc, b->x_arc, sweep->event_index);
    return order < 0;
}

static void swap_departures(struct departure *a, struct departure *b)
{
    const struct departure kept = *a;
    *a = *b;
    *b = kept;
}

static void sift_down(struct sweep *sweep, size_t parent, size_t count)
{
    struct departure *heap = sweep->departures;
    for (size_t child = 2 * parent + 1; child < count; parent = child, child = 2 * child + 1) {
        if (child + 1 < count && departs_below(sweep, &heap[child], &heap[child + 1]))
            child++;
        if (!departs_below(sweep, &heap[parent], &heap[child]))
            return;
        swap_departures(&heap[parent], &heap[child]);
    }
}

/* Heapsort, as any number of holes may share a point.  It compares all that end up adjacent, so it finds overlaps. */
static void sort_departures(struct sweep *sweep)
{
    for (size_t parent = sweep->departure_count / 2; parent-- > 0;)
        sift_down(sweep, parent, sweep->departure_count);
    for (size_t count = sweep->departure_count; count-- > 1;) {
        swap_departures(&sweep->departures[0], &sweep->departures[count]);
        sift_down(sweep, 0, count);
    }
}

/* Up the x-monotone arcs that arrive and down those that depart is once round the event. */
static void go_round_event(struct sweep *sweep)
{
    const struct ag_slot *slots = sweep->status.slots;
    for (uint32_t slot = slots[sweep->below].above; slot != sweep->above && !stopped(sweep); slot = slots[slot].above)
        ag_contacts_go_past(&sweep->contacts, slots[slot].x_arc, sweep->event_index);
    for (size_t i = sweep->departure_count; i-- > 0 && !stopped(sweep);)
        ag_contacts_go_past(&sweep->contacts, sweep->departures[i].x_arc, sweep->event_index);
}

static void add_cell(struct sweep *sweep, struct ag_cell cell)
{
    struct ag_cells *cells = sweep->cells;
    if (cells->cell_count == sweep->cell_capacity) {
        /* A gallery whose rings do not touch has fewer cells than events and rings. */
        const size_t usual = (size_t)sweep->outline.event_count + sweep->outline.gallery->ring_count;
        const size_t needed = cells->cell_count < usual ? usual : (size_t)cells->cell_count + 1;
        struct ag_cell *grown = ag_grow(cells->cells, &sweep->cell_capacity, needed, sizeof *grown);
        if (!grown) {
            sweep->out_of_memory = true;
            return;
        }
        cells->cells = grown;
    }
    cells->cells[cells->cell_count++] = cell;
}

static void close_cells(struct sweep *sweep)
{
    const struct ag_slot *slots = sweep->status.slots;
    const struct ag_slot *floor = &slots[sweep->below];
    for (;;) {
        const struct ag_slot *ceiling = &slots[floor->above];
        if (floor->interior_above)
            add_cell(sweep, (struct ag_cell){floor->x_arc, ceiling->x_arc, floor->cell_left, sweep->event_index});
        if (floor->above == sweep->above)
            return;
        floor = ceiling;
    }
}

/* A ring's first x-monotone arc has the gallery on the same side as the x-monotone arc below it. */
static void misplace_hole(struct sweep *sweep, const struct ag_slot *slot)
{
    const struct ag_link *links = sweep->outline.links;
    const bool in_hole = slot->below != 0 && links[sweep->status.slots[slot->below].x_arc].ring != 0;
    ag_contacts_misplace(&sweep->contacts, in_hole ? AG_FAULT_HOLE_IN_HOLE : AG_FAULT_HOLE_OUTSIDE,
                         links[slot->x_arc].ring, sweep->event_index);
}

/* Returns true if the x-monotone arc is the first of its ring. */
static bool fill_slot(struct sweep *sweep, uint32_t index, const struct departure *departure)
{
    struct ag_slot *slot = &sweep->status.slots[index];
    struct ag_link *link = &sweep->outline.links[departure->x_arc];
    int8_t *interior_side = &sweep->cells->interior_sides[link->ring];
    const bool ring_is_new = *interior_side == 0;
    /* A ring's lowest x-monotone arc at its first event has the ring's inside above it. */
    if (ring_is_new)
        *interior_side = departure->shape.rightward == (link->ring == 0) ? 1 : -1;
    link->slot = index;
    slot->shape = departure->shape;
    slot->x_arc = departure->x_arc;
    slot->cell_left = sweep->event_index;
    slot->interior_above = departure->shape.rightward == (*interior_side > 0);
    slot->ending = false;
    return ring_is_new;
}

static void replace_run(struct sweep *sweep)
{
    struct ag_sweep_status *status = &sweep->status;
    uint32_t last = sweep->below;
    status->slots[last].cell_left = sweep->event_index;
    for (size_t i = 0; i < sweep->departure_count; i++) {
        uint32_t slot = status->slots[last].above;
        if (slot == sweep->above)
            slot = ag_status_insert(status, last);
        if (slot == 0) {
            sweep->out_of_memory = true;
            return;
        }
        const bool ring_is_new = fill_slot(sweep, slot, &sweep->departures[i]);
        if (status->slots[slot].interior_above == status->slots[last].interior_above && !sweep->sides_clash) {
            sweep->sides_clash = true;
            if (ring_is_new)
                misplace_hole(sweep, &status->slots[slot]);
        }
        last = slot;
    }
    while (status->slots[last].above != sweep->above)
        ag_status_remove(status, status->slots[last].above);
}

static void test_curved_neighbours(struct sweep *sweep)
{
    const struct ag_slot *slots = sweep->status.slots;
    uint32_t index = sweep->below;
    do {
        const struct ag_slot *lower = &slots[index], *upper = &slots[lower->above];
        if (index != 0 && lower->above != 0 && (lower->shape.curve.arc || upper->shape.curve.arc) &&
            !ag_x_arcs_apart(sweep->stats, &lower->shape, &upper->shape))
            sweep->out_of_memory = !ag_contacts_between(&sweep->contacts, lower->x_arc, upper->x_arc);
        index = lower->above;
    } while (index != sweep->above && !stopped(sweep));
}

static void visit(struct sweep *sweep, const uint32_t *events, size_t count)
{
    sweep->event_index = events[0];
    sweep->event = ag_event_at(&sweep->outline.events, events[0]);
    if (!find_run(sweep, events, count))
        find_crossing(sweep);
    if (!stopped(sweep) && sweep->pass_count > 1)
        sweep->out_of_memory = !ag_contacts_at_event(&sweep->contacts, events[0], sweep->passes, sweep->pass_count);
    if (!stopped(sweep) && sweep->departure_count > 1)
        sort_departures(sweep);
    if (!stopped(sweep) && sweep->pass_count > 1)
        go_round_event(sweep);
    if (stopped(sweep))
        return;
    close_cells(sweep);
    replace_run(sweep);
    if (!stopped(sweep) && sweep->outline.gallery->arc_count > 0)
        test_curved_neighbours(sweep);
}

static void prefetch_event(const struct ag_outline *outline, uint32_t event)
{
    const struct ag_gallery *gallery = outline->gallery;
    if (event > 0 && event < gallery->point_count) {
        __builtin_prefetch(&outline->links[event - 1]);
        __builtin_prefetch(&gallery->points[event - 1]);
        __builtin_prefetch(&gallery->points[event + 1]);
    }
    __builtin_prefetch(&outline->links[event]);
}

static void visit_all(struct sweep *sweep, const uint32_t *order)
{
    const size_t count = sweep->outline.event_count;
    for (size_t first = 0, end = 0; first < count && !stopped(sweep); first = end) {
        for (end = first + 1; end < count && (order[end] & AG_SAME_EVENT) != 0;)
            end++;
        if (first + LOOKAHEAD < count)
            prefetch_event(&sweep->outline, order[first + LOOKAHEAD] & ~AG_SAME_EVENT);
        visit(sweep, &order[first], end - first);
    }
    if (!stopped(sweep))
        ag_contacts_finish(&sweep->contacts);
}

bool ag_sweep(struct ag_stats *stats, struct ag_cells *cells, struct ag_fault *fault, const struct ag_gallery *gallery)
{
    *cells = (struct ag_cells){.interior_sides = ag_allocate_zeroed(gallery->ring_count, sizeof(int8_t))};
    struct sweep sweep = {.stats = stats, .cells = cells};
    sweep.contacts =
        (struct ag_contacts){.stats = stats, .outline = &sweep.outline, .fault = fault, .innermost = AG_NONE};
    uint32_t *order = NULL;
    if (cells->interior_sides && ag_find_extremes(stats, cells, gallery) &&
        ag_outline_init(&sweep.outline, gallery, cells) && ag_status_init(&sweep.status))
        order = ag_allocate(sweep.outline.event_count, sizeof *order);
    if (order && ag_sort_events(stats, order, &sweep.outline.events))
        visit_all(&sweep, order);
    else
        sweep.out_of_memory = true;

    cells->rings_touch = sweep.contacts.groups != NULL;
    if (sweep.out_of_memory || fault->kind != AG_FAULT_NONE)
        ag_cells_clear(cells);
    free(order);
    free(sweep.departures);
    free(sweep.passes);
    ag_contacts_clear(&sweep.contacts);
    ag_status_clear(&sweep.status);
    ag_outline_clear(&sweep.outline);
    return !sweep.out_of_memory;
}
