/* Judges every place where the sweep finds pieces together, and words the faults.

   Different rings may touch.  The interior stays connected exactly when rings and touching points form no loop, which a
   union-find over the rings decides.  Curves that touch between sites are counted by pair, since the sweep may meet a
   pair many times, and may also meet the same touch at a site. */
#ifndef AG_CONTACTS_H
#define AG_CONTACTS_H

#include "algo/fault.h"
#include "algo/outline.h"

/* A piece or site at the place in hand. */
struct ag_contact {
    uint32_t piece;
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
    uint32_t innermost;           /* for ag_contacts_go_past(): the top of its stack of pieces, at first AG_NONE */
    struct ag_touching_pair *pairs;
    size_t pair_count, pair_capacity;
};

void ag_contacts_clear(struct ag_contacts *contacts);

/* These two return false when out of memory. */

/* Two or more passes of the boundary through one site. */
bool ag_contacts_at_site(struct ag_contacts *contacts, uint32_t site, const struct ag_contact *passes, size_t count);
/* Two pieces that may meet anywhere. */
bool ag_contacts_between(struct ag_contacts *contacts, uint32_t a, uint32_t b);

/* After ag_contacts_at_site(), takes the pieces in their order round the site, where each ring has two.  Rings cross
   there unless these nest like brackets. */
void ag_contacts_go_past(struct ag_contacts *contacts, uint32_t piece, uint32_t site);

/* After the last site. */
void ag_contacts_finish(struct ag_contacts *contacts);

/* Ends the sweep: two pieces meet as they must not, at `site` if that is not AG_NONE. */
void ag_contacts_blame(struct ag_contacts *contacts, enum ag_fault_kind kind, uint32_t a, uint32_t b, uint32_t site);

/* A hole starts where it must not.  The sweep goes on, as crossing edges would explain that better. */
void ag_contacts_misplace(struct ag_contacts *contacts, enum ag_fault_kind kind, uint32_t ring, uint32_t site);

#endif
