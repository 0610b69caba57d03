/* The sweep visits the sites in lexicographic order.  At each, the pieces that hold it form a run in the front; the
   sweep closes the cells beside them, and replaces the run by the pieces that go on, in their order past the site.

   The gallery is valid when
   - neighbours in the front never cross.  Each gap is checked at both of its walls, which settles two segments; a pair
     with an arc is tested when it becomes adjacent;
   - no ring is at one place twice, no two cross at a site, and rings that touch form no loop (algo/contacts.h);
   - going up the front, the gallery's side alternates, where a ring's side follows from its first site.  Unless edges
     cross, which the other rules find, the first piece to break this rule starts a misplaced hole. */
#include "algo/sweep.h"

#include <stdlib.h>

#include "algo/contacts.h"
#include "algo/front.h"

/* How many sites ahead their memory is fetched, since sorted order jumps about the rings. */
enum { LOOKAHEAD = 16 };

/* A piece that goes on past the site in hand. */
struct departure {
    struct ag_piece shape;
    uint32_t piece;
};

struct sweep {
    struct ag_stats *stats;
    struct ag_cells *cells;
    size_t cell_capacity;
    struct ag_outline outline;
    struct ag_front front;
    struct ag_contacts contacts;
    bool sides_clash; /* they no longer alternate */
    bool out_of_memory;

    uint32_t site_index;
    struct ag_site site;
    uint32_t below, above; /* the slots on either side of the run */
    struct departure *departures;
    struct ag_contact *passes;
    size_t departure_count, pass_count, departure_capacity, pass_capacity;
};

static bool stopped(const struct sweep *sweep)
{
    return sweep->contacts.final || sweep->out_of_memory;
}

/* Room for one more pass of the boundary through the site, and its two pieces. */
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

/* The site contradicts the front's order, so some two neighbours are the wrong way round at its x.  They were the right
   way round at the last site that either held, and so have crossed inside both: this always ends the sweep. */
static void find_crossing(struct sweep *sweep)
{
    const struct ag_slot *slots = sweep->front.slots;
    for (uint32_t slot = slots[0].above; slots[slot].above != 0 && !stopped(sweep); slot = slots[slot].above)
        sweep->out_of_memory =
            !ag_contacts_between(&sweep->contacts, slots[slot].piece, slots[slots[slot].above].piece);
}

/* A piece is in the front exactly when this is its second site.  Returns its slot then, and otherwise 0. */
static inline uint32_t meet_piece(struct sweep *sweep, uint32_t piece, bool leaves_site)
{
    const uint32_t slot = sweep->outline.links[piece].slot;
    if (slot != 0)
        sweep->front.slots[slot].ending = true;
    else
        sweep->departures[sweep->departure_count++] =
            (struct departure){ag_outline_piece(&sweep->outline, piece, leaves_site), piece};
    return slot;
}

/* Takes a slot into the run.  Returns 1 if its piece ends here, and 0 if it passes through. */
static inline uint32_t join_run(struct sweep *sweep, const struct ag_slot *slot)
{
    if (slot->ending)
        return 1;
    if (make_room(sweep)) {
        sweep->passes[sweep->pass_count++] = (struct ag_contact){slot->piece, true};
        sweep->departures[sweep->departure_count++] = (struct departure){slot->shape, slot->piece};
    }
    return 0;
}

/* Grows the run from `slot` upwards (1) or downwards (-1), and counts off the pieces that end in it.  Returns the slot
   past the run, or AG_NONE if the site is on the wrong side of that. */
static inline uint32_t extend_run(struct sweep *sweep, uint32_t slot, int way, uint32_t *ending_count)
{
    const struct ag_slot *slots = sweep->front.slots;
    for (;;) {
        slot = way > 0 ? slots[slot].above : slots[slot].below;
        if (slot == 0)
            return 0;
        const int side = slots[slot].ending ? 0 : ag_piece_side(sweep->stats, &slots[slot].shape, &sweep->site);
        if (side != 0)
            return side == way ? AG_NONE : slot;
        *ending_count -= join_run(sweep, &slots[slot]);
    }
}

/* Finds the run, the departures and the passes at equal sites.  False if the front is out of order. */
static bool find_run(struct sweep *sweep, const uint32_t *sites, size_t count)
{
    uint32_t anchor = 0, ending_count = 0;
    sweep->departure_count = sweep->pass_count = 0;
    for (size_t i = 0; i < count && make_room(sweep); i++) {
        const uint32_t site = sites[i] & ~AG_SAME_SITE;
        sweep->passes[sweep->pass_count++] = (struct ag_contact){site, site >= sweep->outline.sites.point_count};
        const uint32_t arriving = meet_piece(sweep, sweep->outline.links[site].previous, false);
        const uint32_t leaving = meet_piece(sweep, site, true);
        ending_count += (uint32_t)(arriving != 0) + (uint32_t)(leaving != 0);
        if (anchor == 0)
            anchor = arriving != 0 ? arriving : leaving;
    }
    if (anchor == 0) {
        bool on = false;
        anchor = ag_front_locate(sweep->stats, &sweep->front, &sweep->site, &on);
        if (!on) {
            sweep->below = anchor;
            sweep->above = sweep->front.slots[anchor].above;
            return true;
        }
    }
    ending_count -= join_run(sweep, &sweep->front.slots[anchor]);
    sweep->below = extend_run(sweep, anchor, -1, &ending_count);
    sweep->above = extend_run(sweep, anchor, 1, &ending_count);
    return sweep->below != AG_NONE && sweep->above != AG_NONE && ending_count == 0;
}

static bool departs_below(struct sweep *sweep, const struct departure *a, const struct departure *b)
{
    const int order = ag_pieces_order_after(sweep->stats, &sweep->site, &a->shape, &b->shape);
    if (order == 0)
        ag_contacts_blame(&sweep->contacts, AG_FAULT_EDGES_OVERLAP, a->piece, b->piece, sweep->site_index);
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

/* Up the pieces that arrive and down those that depart is once round the site. */
static void go_round_site(struct sweep *sweep)
{
    const struct ag_slot *slots = sweep->front.slots;
    for (uint32_t slot = slots[sweep->below].above; slot != sweep->above && !stopped(sweep); slot = slots[slot].above)
        ag_contacts_go_past(&sweep->contacts, slots[slot].piece, sweep->site_index);
    for (size_t i = sweep->departure_count; i-- > 0 && !stopped(sweep);)
        ag_contacts_go_past(&sweep->contacts, sweep->departures[i].piece, sweep->site_index);
}

static void add_cell(struct sweep *sweep, struct ag_cell cell)
{
    struct ag_cells *cells = sweep->cells;
    if (cells->cell_count == sweep->cell_capacity) {
        /* A gallery whose rings do not touch has fewer cells than sites and rings. */
        const size_t usual = (size_t)sweep->outline.site_count + sweep->outline.gallery->ring_count;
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
    const struct ag_slot *slots = sweep->front.slots;
    const struct ag_slot *floor = &slots[sweep->below];
    for (;;) {
        const struct ag_slot *ceiling = &slots[floor->above];
        if (floor->interior_above)
            add_cell(sweep, (struct ag_cell){floor->piece, ceiling->piece, floor->cell_left, sweep->site_index});
        if (floor->above == sweep->above)
            return;
        floor = ceiling;
    }
}

/* A ring's first piece has the gallery on the same side as the piece below it. */
static void misplace_hole(struct sweep *sweep, const struct ag_slot *slot)
{
    const struct ag_link *links = sweep->outline.links;
    const bool in_hole = slot->below != 0 && links[sweep->front.slots[slot->below].piece].ring != 0;
    ag_contacts_misplace(&sweep->contacts, in_hole ? AG_FAULT_HOLE_IN_HOLE : AG_FAULT_HOLE_OUTSIDE,
                         links[slot->piece].ring, sweep->site_index);
}

/* Returns true if the piece is the first of its ring. */
static bool fill_slot(struct sweep *sweep, uint32_t index, const struct departure *departure)
{
    struct ag_slot *slot = &sweep->front.slots[index];
    struct ag_link *link = &sweep->outline.links[departure->piece];
    int8_t *interior_side = &sweep->cells->interior_sides[link->ring];
    const bool ring_is_new = *interior_side == 0;
    /* A ring's lowest piece at its first site has the ring's inside above it. */
    if (ring_is_new)
        *interior_side = departure->shape.rightward == (link->ring == 0) ? 1 : -1;
    link->slot = index;
    slot->shape = departure->shape;
    slot->piece = departure->piece;
    slot->cell_left = sweep->site_index;
    slot->interior_above = departure->shape.rightward == (*interior_side > 0);
    slot->ending = false;
    return ring_is_new;
}

static void replace_run(struct sweep *sweep)
{
    struct ag_front *front = &sweep->front;
    uint32_t last = sweep->below;
    front->slots[last].cell_left = sweep->site_index;
    for (size_t i = 0; i < sweep->departure_count; i++) {
        uint32_t slot = front->slots[last].above;
        if (slot == sweep->above)
            slot = ag_front_insert(front, last);
        if (slot == 0) {
            sweep->out_of_memory = true;
            return;
        }
        const bool ring_is_new = fill_slot(sweep, slot, &sweep->departures[i]);
        if (front->slots[slot].interior_above == front->slots[last].interior_above && !sweep->sides_clash) {
            sweep->sides_clash = true;
            if (ring_is_new)
                misplace_hole(sweep, &front->slots[slot]);
        }
        last = slot;
    }
    while (front->slots[last].above != sweep->above)
        ag_front_remove(front, front->slots[last].above);
}

static void test_curved_neighbours(struct sweep *sweep)
{
    const struct ag_slot *slots = sweep->front.slots;
    uint32_t index = sweep->below;
    do {
        const struct ag_slot *lower = &slots[index], *upper = &slots[lower->above];
        if (index != 0 && lower->above != 0 && (lower->shape.curve.arc || upper->shape.curve.arc) &&
            !ag_pieces_apart(sweep->stats, &lower->shape, &upper->shape))
            sweep->out_of_memory = !ag_contacts_between(&sweep->contacts, lower->piece, upper->piece);
        index = lower->above;
    } while (index != sweep->above && !stopped(sweep));
}

static void visit(struct sweep *sweep, const uint32_t *sites, size_t count)
{
    sweep->site_index = sites[0];
    sweep->site = ag_site_at(&sweep->outline.sites, sites[0]);
    if (!find_run(sweep, sites, count))
        find_crossing(sweep);
    if (!stopped(sweep) && sweep->pass_count > 1)
        sweep->out_of_memory = !ag_contacts_at_site(&sweep->contacts, sites[0], sweep->passes, sweep->pass_count);
    if (!stopped(sweep) && sweep->departure_count > 1)
        sort_departures(sweep);
    if (!stopped(sweep) && sweep->pass_count > 1)
        go_round_site(sweep);
    if (stopped(sweep))
        return;
    close_cells(sweep);
    replace_run(sweep);
    if (!stopped(sweep) && sweep->outline.gallery->arc_count > 0)
        test_curved_neighbours(sweep);
}

static void prefetch_site(const struct ag_outline *outline, uint32_t site)
{
    const struct ag_gallery *gallery = outline->gallery;
    if (site > 0 && site < gallery->point_count) {
        __builtin_prefetch(&outline->links[site - 1]);
        __builtin_prefetch(&gallery->points[site - 1]);
        __builtin_prefetch(&gallery->points[site + 1]);
    }
    __builtin_prefetch(&outline->links[site]);
}

static void visit_all(struct sweep *sweep, const uint32_t *order)
{
    const size_t count = sweep->outline.site_count;
    for (size_t first = 0, end = 0; first < count && !stopped(sweep); first = end) {
        for (end = first + 1; end < count && (order[end] & AG_SAME_SITE) != 0;)
            end++;
        if (first + LOOKAHEAD < count)
            prefetch_site(&sweep->outline, order[first + LOOKAHEAD] & ~AG_SAME_SITE);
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
        ag_outline_init(&sweep.outline, gallery, cells) && ag_front_init(&sweep.front))
        order = ag_allocate(sweep.outline.site_count, sizeof *order);
    if (order && ag_sort_sites(stats, order, &sweep.outline.sites))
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
    ag_front_clear(&sweep.front);
    ag_outline_clear(&sweep.outline);
    return !sweep.out_of_memory;
}
