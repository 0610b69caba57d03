#include "algo/sweep/contacts.h"

#include <stdlib.h>

#include "predicates/conic/meet.h"

struct ag_ring_group {
    uint32_t parent;
    uint32_t last_event, last_x_arc; /* the ring's latest contact */
    uint32_t enclosing;              /* while it is open, the x-monotone arc under its own on the stack */
    bool is_open;                    /* the way round an event has passed just one of its x-monotone arcs */
};

struct ag_touching_pair {
    uint32_t curves[2]; /* rising */
    uint32_t touches;   /* all that the pair has; 0 for a record of one touch at an event */
};

void ag_contacts_clear(struct ag_contacts *contacts)
{
    free(contacts->groups);
    free(contacts->pairs);
}

static void place_at_event(struct ag_contacts *contacts, uint32_t event)
{
    const struct ag_event where = ag_event_at(&contacts->outline->events, event);
    ag_event_place(&contacts->fault->place, &where);
    ag_gallery_to_input(contacts->outline->gallery, &contacts->fault->place);
    contacts->fault->has_place = true;
}

static void name_pair(struct ag_contacts *contacts, enum ag_fault_kind kind, uint32_t a, uint32_t b, uint32_t event)
{
    const struct ag_outline *outline = contacts->outline;
    const struct ag_gallery *gallery = outline->gallery;
    const uint32_t first = ag_outline_curve_index(outline, a), second = ag_outline_curve_index(outline, b);
    const uint32_t curves[2] = {first < second ? first : second, first < second ? second : first};
    struct ag_fault *fault = contacts->fault;
    fault->kind = kind;
    fault->ring = outline->links[curves[1]].ring;
    fault->edge_count = 2;
    for (size_t i = 0; i < 2; i++)
        ag_edge_numbers(gallery, fault->edges[i], curves[i]);
    if (event != AG_NONE) {
        place_at_event(contacts, event);
        return;
    }
    const struct ag_curve one = ag_outline_curve(outline, a), other = ag_outline_curve(outline, b);
    ag_curves_meeting_place(&fault->place, &one, &other);
    ag_gallery_to_input(gallery, &fault->place);
    fault->has_place = true;
}

static struct ag_meeting meeting_of(const struct ag_contacts *contacts, uint32_t a, uint32_t b)
{
    const struct ag_curve one = ag_outline_curve(contacts->outline, a), other = ag_outline_curve(contacts->outline, b);
    return ag_curves_meet(contacts->stats, &one, &other);
}

void ag_contacts_blame(struct ag_contacts *contacts, enum ag_fault_kind kind, uint32_t a, uint32_t b, uint32_t event)
{
    name_pair(contacts, kind, a, b, event);
    contacts->final = true;
}

/* A ring is at one event twice.  Its two curves may do worse than touch. */
static void blame_ring(struct ag_contacts *contacts, uint32_t a, uint32_t b, uint32_t event)
{
    const struct ag_meeting meeting = meeting_of(contacts, a, b);
    if (meeting.overlap)
        ag_contacts_blame(contacts, AG_FAULT_EDGES_OVERLAP, a, b, event);
    else if (meeting.crossings > 0)
        ag_contacts_blame(contacts, AG_FAULT_EDGES_CROSS, a, b, AG_NONE);
    else
        ag_contacts_blame(contacts, AG_FAULT_EDGES_TOUCH, a, b, event);
}

void ag_contacts_misplace(struct ag_contacts *contacts, enum ag_fault_kind kind, uint32_t ring, uint32_t event)
{
    contacts->fault->kind = kind;
    contacts->fault->ring = ring;
    contacts->fault->edge_count = 0;
    place_at_event(contacts, event);
}

static bool make_groups(struct ag_contacts *contacts)
{
    if (contacts->groups)
        return true;
    const uint32_t ring_count = contacts->outline->gallery->ring_count;
    contacts->groups = ag_allocate(ring_count, sizeof *contacts->groups);
    for (uint32_t ring = 0; contacts->groups && ring < ring_count; ring++)
        contacts->groups[ring] = (struct ag_ring_group){.parent = ring, .last_event = AG_NONE};
    return contacts->groups != NULL;
}

static uint32_t group_of(struct ag_contacts *contacts, uint32_t x_arc)
{
    struct ag_ring_group *groups = contacts->groups;
    uint32_t ring = contacts->outline->links[x_arc].ring;
    for (; groups[ring].parent != ring; ring = groups[ring].parent)
        groups[ring].parent = groups[groups[ring].parent].parent;
    return ring;
}

/* A loop is the fault only if no other turns up, since rings that cross or nest make loops too. */
static void join_rings(struct ag_contacts *contacts, uint32_t a, uint32_t b, uint32_t event)
{
    const uint32_t one = group_of(contacts, a), other = group_of(contacts, b);
    if (one != other)
        contacts->groups[other].parent = one;
    else if (contacts->fault->kind == AG_FAULT_NONE)
        name_pair(contacts, AG_FAULT_DISCONNECTED, a, b, event);
}

static bool record_pair(struct ag_contacts *contacts, uint32_t a, uint32_t b, uint32_t touches)
{
    struct ag_touching_pair *pairs =
        ag_grow(contacts->pairs, &contacts->pair_capacity, contacts->pair_count + 1, sizeof *pairs);
    if (!pairs)
        return false;
    contacts->pairs = pairs;
    const uint32_t one = ag_outline_curve_index(contacts->outline, a);
    const uint32_t other = ag_outline_curve_index(contacts->outline, b);
    pairs[contacts->pair_count++] =
        (struct ag_touching_pair){{one < other ? one : other, one < other ? other : one}, touches};
    return true;
}

bool ag_contacts_at_event(struct ag_contacts *contacts, uint32_t event, const struct ag_contact *passes, size_t count)
{
    if (!make_groups(contacts))
        return false;
    uint32_t inside = AG_NONE;
    for (size_t i = 0; i < count; i++) {
        const uint32_t x_arc = passes[i].x_arc;
        struct ag_ring_group *ring = &contacts->groups[contacts->outline->links[x_arc].ring];
        if (ring->last_event == event) {
            blame_ring(contacts, ring->last_x_arc, x_arc, event);
            return true;
        }
        ring->last_event = event;
        ring->last_x_arc = x_arc;
        if (i > 0)
            join_rings(contacts, passes[0].x_arc, x_arc, event);
        /* A third curve through here would nest or cross, which is found anyway. */
        if (passes[i].inside && inside != AG_NONE && !record_pair(contacts, inside, x_arc, 0))
            return false;
        inside = passes[i].inside ? x_arc : inside;
    }
    return true;
}

void ag_contacts_go_past(struct ag_contacts *contacts, uint32_t x_arc, uint32_t event)
{
    const struct ag_link *links = contacts->outline->links;
    struct ag_ring_group *ring = &contacts->groups[links[x_arc].ring];
    ring->is_open = !ring->is_open;
    if (ring->is_open) {
        ring->enclosing = contacts->innermost;
        contacts->innermost = x_arc;
    } else if (links[contacts->innermost].ring == links[x_arc].ring) {
        contacts->innermost = ring->enclosing;
    } else {
        ag_contacts_blame(contacts, AG_FAULT_EDGES_CROSS, contacts->innermost, x_arc, event);
    }
}

bool ag_contacts_between(struct ag_contacts *contacts, uint32_t a, uint32_t b)
{
    const struct ag_outline *outline = contacts->outline;
    if (ag_outline_curve_index(outline, a) == ag_outline_curve_index(outline, b))
        return true;
    const struct ag_meeting meeting = meeting_of(contacts, a, b);
    if (meeting.overlap)
        ag_contacts_blame(contacts, AG_FAULT_EDGES_OVERLAP, a, b, AG_NONE);
    else if (meeting.crossings > 0)
        ag_contacts_blame(contacts, AG_FAULT_EDGES_CROSS, a, b, AG_NONE);
    else if (meeting.touches > 0 && outline->links[a].ring == outline->links[b].ring)
        ag_contacts_blame(contacts, AG_FAULT_EDGES_TOUCH, a, b, AG_NONE);
    else if (meeting.touches > 0)
        return make_groups(contacts) && record_pair(contacts, a, b, meeting.touches);
    return true;
}

static int compare_pairs(const void *left, const void *right)
{
    const struct ag_touching_pair *a = left, *b = right;
    const size_t i = a->curves[0] == b->curves[0];
    return (a->curves[i] > b->curves[i]) - (a->curves[i] < b->curves[i]);
}

void ag_contacts_finish(struct ag_contacts *contacts)
{
    if (contacts->pair_count == 0)
        return;
    const struct ag_touching_pair *pairs = contacts->pairs;
    qsort(contacts->pairs, contacts->pair_count, sizeof *pairs, compare_pairs);
    for (size_t first = 0, end = 0; first < contacts->pair_count; first = end) {
        uint32_t touches = 0, at_events = 0;
        for (; end < contacts->pair_count && compare_pairs(&pairs[first], &pairs[end]) == 0; end++) {
            at_events += pairs[end].touches == 0;
            touches = pairs[end].touches > touches ? pairs[end].touches : touches;
        }
        for (; touches > at_events; touches--)
            join_rings(contacts, pairs[first].curves[0], pairs[first].curves[1], AG_NONE);
    }
}
