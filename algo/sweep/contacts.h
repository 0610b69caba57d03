/* Judges every place where the sweep finds x-monotone arcs together, and words the faults.

   Different rings may touch.  The interior stays connected exactly when rings and touching points form no loop, which a
   union-find over the rings decides.  Curves that touch between events are counted by pair, since the sweep may meet a
   pair many times, and may also meet the same touch at an event. */
#ifndef AG_SWEEP_CONTACTS_H
#define AG_SWEEP_CONTACTS_H

#include "algo/gallery/fault.h"
#include "algo/sweep/outline.h"

/* An x-monotone arc or event at the place in hand. */
struct ag_contact {
    uint32_t x_arc;
    bool inside; /* the place is no end of its curve */
};

struct ag_touching_pair;
struct ag_ring_group;

struct ag_contacts {
    struct ag_stats *stats;
    const struct ag_outline *outline;
    struct ag_fault *fault;
    bool final;                   /* the fault is one that ends the sweep */
    struct ag_ring_group *groups; /* NULL until rings touch */
    uint32_t innermost; /* for ag_contacts_go_past(): the top of its stack of x-monotone arcs, at first AG_NONE */
    struct ag_touching_pair *pairs;
    size_t pair_count, pair_capacity;
};

void ag_contacts_clear(struct ag_contacts *contacts);

/* These two return false when out of memory. */

/* Two or more passes of the boundary through one event. */
bool ag_contacts_at_event(struct ag_contacts *contacts, uint32_t event, const struct ag_contact *passes, size_t count);
/* Two x-monotone arcs that may meet anywhere. */
bool ag_contacts_between(struct ag_contacts *contacts, uint32_t a, uint32_t b);

/* After ag_contacts_at_event(), takes the x-monotone arcs in their order round the event, where each ring has two.
   Rings cross there unless these nest like brackets. */
void ag_contacts_go_past(struct ag_contacts *contacts, uint32_t x_arc, uint32_t event);

/* After the last event. */
void ag_contacts_finish(struct ag_contacts *contacts);

/* Ends the sweep: two x-monotone arcs meet as they must not, at `event` if that is not AG_NONE. */
void ag_contacts_blame(struct ag_contacts *contacts, enum ag_fault_kind kind, uint32_t a, uint32_t b, uint32_t event);

/* A hole starts where it must not.  The sweep goes on, as crossing edges would explain that better. */
void ag_contacts_misplace(struct ag_contacts *contacts, enum ag_fault_kind kind, uint32_t ring, uint32_t event);

#endif
