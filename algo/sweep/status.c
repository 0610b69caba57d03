#include "algo/sweep/status.h"

#include <stdlib.h>

bool ag_status_init(struct ag_sweep_status *status)
{
    *status = (struct ag_sweep_status){.used = 1};
    status->slots = ag_grow(NULL, &status->capacity, 1, sizeof *status->slots);
    if (status->slots)
        status->slots[0] = (struct ag_slot){.x_arc = AG_NONE};
    return status->slots != NULL;
}

void ag_status_clear(struct ag_sweep_status *status)
{
    free(status->slots);
    *status = (struct ag_sweep_status){0};
}

static int child_height(const struct ag_slot *slots, uint32_t slot, int side)
{
    return slots[slots[slot].children[side]].height;
}

static void measure(struct ag_slot *slots, uint32_t slot)
{
    const int low = child_height(slots, slot, 0), high = child_height(slots, slot, 1);
    slots[slot].height = (uint8_t)(1 + (low > high ? low : high));
}

/* Slot 0's parent is never read, so an empty subtree needs no special case. */
static void attach(struct ag_slot *slots, uint32_t parent, int side, uint32_t child)
{
    slots[parent].children[side] = child;
    slots[child].parent = parent;
}

static void replace(struct ag_sweep_status *status, uint32_t old, uint32_t successor)
{
    const uint32_t parent = status->slots[old].parent;
    if (parent != 0) {
        attach(status->slots, parent, status->slots[parent].children[1] == old, successor);
    } else {
        status->root = successor;
        status->slots[successor].parent = 0;
    }
}

/* Lifts the child on that side into its parent's place, and returns it. */
static uint32_t lift(struct ag_sweep_status *status, uint32_t parent, int side)
{
    struct ag_slot *slots = status->slots;
    const uint32_t child = slots[parent].children[side];
    replace(status, parent, child);
    attach(slots, parent, side, slots[child].children[!side]);
    attach(slots, child, !side, parent);
    measure(slots, parent);
    measure(slots, child);
    return child;
}

static void rebalance(struct ag_sweep_status *status, uint32_t slot)
{
    struct ag_slot *slots = status->slots;
    while (slot != 0) {
        const uint8_t height = slots[slot].height;
        const int lean = child_height(slots, slot, 1) - child_height(slots, slot, 0);
        if (abs(lean) > 1) {
            const int side = lean > 0;
            const uint32_t child = slots[slot].children[side];
            if (child_height(slots, child, !side) > child_height(slots, child, side))
                lift(status, child, !side);
            slot = lift(status, slot, side);
        } else {
            measure(slots, slot);
        }
        if (slots[slot].height == height)
            return;
        slot = slots[slot].parent;
    }
}

static uint32_t take_slot(struct ag_sweep_status *status)
{
    const uint32_t slot = status->first_free;
    if (slot != 0) {
        status->first_free = status->slots[slot].above;
        return slot;
    }
    struct ag_slot *slots = ag_grow(status->slots, &status->capacity, (size_t)status->used + 1, sizeof *slots);
    if (!slots)
        return 0;
    status->slots = slots;
    return status->used++;
}

uint32_t ag_status_insert(struct ag_sweep_status *status, uint32_t below)
{
    const uint32_t slot = take_slot(status);
    if (slot == 0)
        return 0;
    struct ag_slot *slots = status->slots;
    const uint32_t above = slots[below].above;
    slots[slot] = (struct ag_slot){.below = below, .above = above, .height = 1};
    slots[below].above = slots[above].below = slot;

    /* Of two neighbours in a search tree, one has no child towards the other. */
    if (status->root == 0)
        status->root = slot;
    else if (below != 0 && slots[below].children[1] == 0)
        attach(slots, below, 1, slot);
    else
        attach(slots, above, 0, slot);
    rebalance(status, slots[slot].parent);
    return slot;
}

/* Puts the slot's upper neighbour, which has no lower child, in its place.  Returns the lowest slot that changed. */
static uint32_t promote_neighbour(struct ag_sweep_status *status, uint32_t slot)
{
    struct ag_slot *slots = status->slots;
    const uint32_t heir = slots[slot].above;
    uint32_t changed = heir;
    if (slots[heir].parent != slot) {
        changed = slots[heir].parent;
        replace(status, heir, slots[heir].children[1]);
        attach(slots, heir, 1, slots[slot].children[1]);
    }
    replace(status, slot, heir);
    attach(slots, heir, 0, slots[slot].children[0]);
    slots[heir].height = slots[slot].height;
    return changed;
}

void ag_status_remove(struct ag_sweep_status *status, uint32_t slot)
{
    struct ag_slot *slots = status->slots;
    const uint32_t low = slots[slot].children[0], high = slots[slot].children[1];
    uint32_t changed = slots[slot].parent;
    if (low != 0 && high != 0)
        changed = promote_neighbour(status, slot);
    else
        replace(status, slot, low != 0 ? low : high);
    rebalance(status, changed);

    slots[slots[slot].below].above = slots[slot].above;
    slots[slots[slot].above].below = slots[slot].below;
    slots[slot].above = status->first_free;
    status->first_free = slot;
}

uint32_t ag_status_locate(struct ag_stats *stats, const struct ag_sweep_status *status, const struct ag_event *event,
                          bool *on)
{
    uint32_t below = 0;
    for (uint32_t slot = status->root; slot != 0;) {
        const int side = ag_x_arc_side(stats, &status->slots[slot].shape, event);
        if (side == 0) {
            *on = true;
            return slot;
        }
        below = side > 0 ? slot : below;
        slot = status->slots[slot].children[side > 0];
    }
    *on = false;
    return below;
}
