/* The x-monotone arcs that the sweep line crosses, from the bottom up: a list for neighbours and an AVL tree for
   searches.

   Both run through one array of slots.  Slot 0 holds no x-monotone arc: it is the tree's empty subtree, and closes the
   list into a ring, so it is below the lowest x-monotone arc and above the highest.  A slot keeps its index while it is
   in the sweep status. */
#ifndef AG_SWEEP_STATUS_H
#define AG_SWEEP_STATUS_H

#include "predicates/memory.h"
#include "predicates/sweep/event.h"

struct ag_slot {
    struct ag_x_arc shape;
    uint32_t x_arc;
    uint32_t cell_left; /* the event where the gap above the x-monotone arc opened */
    uint32_t below, above;
    uint32_t parent, children[2];
    uint8_t height;
    bool interior_above;
    bool ending; /* at the event in hand */
};

struct ag_sweep_status {
    struct ag_slot *slots;
    size_t capacity;
    uint32_t used, root, first_free;
};

/* False when out of memory. */
bool ag_status_init(struct ag_sweep_status *status);
void ag_status_clear(struct ag_sweep_status *status);

/* A new slot just above `below`, for the caller to fill; 0 when out of memory.  The array may move. */
uint32_t ag_status_insert(struct ag_sweep_status *status, uint32_t below);
void ag_status_remove(struct ag_sweep_status *status, uint32_t slot);

/* A slot whose x-monotone arc holds the event, and then *on is true; or else the slot just below the event.  Both
   neighbours of that gap have been compared with the event, so the answer is true of them even if x-monotone arcs
   elsewhere have crossed. */
uint32_t ag_status_locate(struct ag_stats *stats, const struct ag_sweep_status *status, const struct ag_event *event,
                          bool *on);

#endif
