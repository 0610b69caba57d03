/* The pieces that the sweep line crosses, from the bottom up: a list for neighbours and an AVL tree for searches.

   Both run through one array of slots.  Slot 0 holds no piece: it is the tree's empty subtree, and closes the list into
   a ring, so it is below the lowest piece and above the highest.  A slot keeps its index while it is in the front. */
#ifndef AG_FRONT_H
#define AG_FRONT_H

#include "algo/memory.h"
#include "predicates/site.h"

struct ag_slot {
    struct ag_piece shape;
    uint32_t piece;
    uint32_t cell_left; /* the site where the gap above the piece opened */
    uint32_t below, above;
    uint32_t parent, children[2];
    uint8_t height;
    bool interior_above;
    bool ending; /* at the site in hand */
};

struct ag_front {
    struct ag_slot *slots;
    size_t capacity;
    uint32_t used, root, first_free;
};

/* False when out of memory. */
bool ag_front_init(struct ag_front *front);
void ag_front_clear(struct ag_front *front);

/* A new slot just above `below`, for the caller to fill; 0 when out of memory.  The array may move. */
uint32_t ag_front_insert(struct ag_front *front, uint32_t below);
void ag_front_remove(struct ag_front *front, uint32_t slot);

/* A slot whose piece holds the site, and then *on is true; or else the slot just below the site.  Both neighbours of
   that gap have been compared with the site, so the answer is true of them even if pieces elsewhere have crossed. */
uint32_t ag_front_locate(struct ag_stats *stats, const struct ag_front *front, const struct ag_site *site, bool *on);

#endif
