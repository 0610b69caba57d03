/* Each cell, or each wall of it, is split by the lines of its wedges, depth first.

   A node is a closed convex polygon.  It knows the witnesses that all of it sees, and the wedges that are still open.
   The part inside a line keeps that wedge, and the part outside drops it.  So each point reaches a leaf that has
   exactly its witnesses.  A node is cut off when all that it might see is seen from an earlier leaf or a corner of the
   cell, or when none of that is new.

   Leaves that no candidate dominates are offered a place.  The largest sets then become candidates first, and dominate
   most of the others. */
#include "algo/anywhere/overlay.h"

#include <stdlib.h>

#include "algo/anywhere/closed.h"
#include "algo/setcover/cancellation.h"

/* Effort. */
enum {
    RECENT_LEAVES = 64, /* that a node is compared with */
    QUICK_WORK = 300,   /* tests of a wedge against a node, for each wedge of the cell */
    LEAST_QUICK_WORK = 20,
    TOTAL_QUICK_WORK = 2000000,
    QUICK_CANDIDATES = 3, /* from one cell */
    MANY_OPEN = 3,
    NODE_WORK = 1 << 13, /* for the cancellation; it allows for exact arithmetic on long numbers */
    LINE_MASKS = 1 << AG_WEDGE_LINES
};

struct node {
    const struct ag_patch *polygon;
    size_t first_open, open_count; /* in `open` */
    struct ag_arena_mark mark;
};

struct offer {
    struct ag_place place;
    size_t first; /* of its witnesses, in `offered` */
    uint32_t count, cell;
};

/* Sets of the cell's witnesses, one after another. */
struct sets {
    uint64_t *words;
    size_t capacity;
};

enum { WANTED, POSSIBLE, SURE, CORNERS, LEAVES = CORNERS + 4, STACKED = LEAVES + RECENT_LEAVES };

struct overlay {
    struct ag_incidence *incidence;
    enum ag_overlay_effort effort;
    uint32_t first_wanted;
    struct ag_cancellation cancellation;
    struct ag_kernel scratch, places;
    struct offer *offers;
    size_t offer_count, offer_capacity;
    struct ag_indices offered;

    /* Of the cell in hand. */
    struct ag_indices witnesses;
    struct member {
        const struct ag_wedge *wedge;
        uint32_t bit; /* its witness, among those */
    } * members;
    size_t member_count, member_capacity;
    const struct ag_subarc *wall; /* that a node must meet; NULL if the cell will do */
    struct sets sets;             /* by the names above; from STACKED on, the sure set of each waiting node */
    size_t width;                 /* of a set, in words */
    size_t leaf_count;
    struct ag_indices open; /* a member times LINE_MASKS, plus a bit for each line that may still cut */
    struct node *nodes;
    size_t node_count, node_capacity;
};

/* ---- Sets ---- */

static uint64_t *set_of(const struct overlay *overlay, size_t name)
{
    return overlay->sets.words + name * overlay->width;
}

static bool reserve_sets(struct overlay *overlay, size_t count)
{
    uint64_t *words = ag_grow(overlay->sets.words, &overlay->sets.capacity, count * overlay->width, sizeof *words);
    overlay->sets.words = words ? words : overlay->sets.words;
    return words != NULL;
}

static void copy_set(const struct overlay *overlay, size_t to, size_t from)
{
    memcpy(set_of(overlay, to), set_of(overlay, from), overlay->width * sizeof(uint64_t));
}

static bool has_bit(const uint64_t *set, uint32_t bit)
{
    return (set[bit / 64] >> bit % 64 & 1) != 0;
}

static void add_bit(uint64_t *set, uint32_t bit)
{
    set[bit / 64] |= UINT64_C(1) << bit % 64;
}

static bool is_promising(const struct overlay *overlay)
{
    const uint64_t *possible = set_of(overlay, POSSIBLE), *wanted = set_of(overlay, WANTED);
    uint64_t news = 0;
    for (size_t i = 0; i < overlay->width; i++)
        news |= possible[i] & wanted[i];
    const size_t end = LEAVES + (overlay->leaf_count < RECENT_LEAVES ? overlay->leaf_count : RECENT_LEAVES);
    for (size_t name = CORNERS; news != 0 && name < end; name++) {
        const uint64_t *known = set_of(overlay, name);
        size_t i = 0;
        while (i < overlay->width && (possible[i] & ~known[i]) == 0)
            i++;
        if (i == overlay->width)
            return false;
    }
    return news != 0;
}

/* ---- Leaves ---- */

/* Lists the possible set past the end of `offered`, which has room for it, and returns its size. */
static uint32_t list_possible(struct overlay *overlay)
{
    uint32_t *items = overlay->offered.items + overlay->offered.count, count = 0;
    for (size_t i = 0; i < overlay->width; i++)
        for (uint64_t word = set_of(overlay, POSSIBLE)[i]; word != 0; word &= word - 1)
            items[count++] = overlay->witnesses.items[64 * i + (size_t)__builtin_ctzll(word)];
    return count;
}

static void remember_possible(struct overlay *overlay)
{
    copy_set(overlay, LEAVES + overlay->leaf_count++ % RECENT_LEAVES, POSSIBLE);
}

static bool offer_leaf(struct overlay *overlay, const struct ag_patch *polygon, uint32_t count)
{
    struct ag_indices *offered = &overlay->offered;
    const struct ag_place place = ag_closed_place(&overlay->places, overlay->incidence->scene, polygon, overlay->wall);
    /* A leaf that only touches an arc must not cut off one with the same witnesses that has a rational point. */
    if (place.clearance > 0 || !ag_curved_cell(overlay->incidence->scene, polygon->cell))
        remember_possible(overlay);
    struct offer *offers = ag_grow(overlay->offers, &overlay->offer_capacity, overlay->offer_count + 1, sizeof *offers);
    if (!offers)
        return false;
    overlay->offers = offers;
    offers[overlay->offer_count++] = (struct offer){place, offered->count, count, polygon->cell};
    offered->count += count;
    return ag_kernel_has_memory(&overlay->places);
}

/* ---- Nodes ---- */

/* Its sure set is the one in hand. */
static bool push_node(struct overlay *overlay, struct node node)
{
    struct node *nodes = ag_grow(overlay->nodes, &overlay->node_capacity, overlay->node_count + 1, sizeof *nodes);
    overlay->nodes = nodes ? nodes : overlay->nodes;
    if (!nodes || !reserve_sets(overlay, STACKED + overlay->node_count + 1))
        return false;
    copy_set(overlay, STACKED + overlay->node_count, SURE);
    nodes[overlay->node_count++] = node;
    return true;
}

/* Those of the wedge's lines that leave some of the polygon outside, or AG_NONE if one leaves all. */
static uint32_t cutting_lines(struct ag_kernel *kernel, const struct ag_patch *polygon, const struct ag_wedge *wedge,
                              uint32_t lines)
{
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++) {
        if ((lines >> i & 1) == 0)
            continue;
        bool any_outside = false, any_inside = false;
        for (uint32_t k = 0; k < polygon->count && !(any_outside && any_inside); k++)
            *(ag_line_side(kernel, wedge->lines[i], polygon->corners[k].point) == -ag_inward(i % 2) ? &any_outside
                                                                                                    : &any_inside) =
                true;
        if (!any_inside)
            return AG_NONE;
        lines &= ~((uint32_t)!any_outside << i);
    }
    return lines;
}

/* Lists the node's wedges that stay open after its parent's, and fills the sure and the possible set. */
static bool settle_wedges(struct overlay *overlay, struct node *node)
{
    struct ag_indices *open = &overlay->open;
    const size_t first = node->first_open + node->open_count;
    open->count = first;
    if (!ag_indices_reserve(open, first + node->open_count))
        return false;
    uint64_t *sure = set_of(overlay, SURE), *possible = set_of(overlay, POSSIBLE);
    copy_set(overlay, POSSIBLE, SURE);
    for (size_t i = node->first_open; i < first; i++) {
        const uint32_t index = open->items[i] / LINE_MASKS;
        const struct member *member = &overlay->members[index];
        const uint32_t lines = has_bit(sure, member->bit) ? AG_NONE
                                                          : cutting_lines(&overlay->scratch, node->polygon,
                                                                          member->wedge, open->items[i] % LINE_MASKS);
        if (lines == AG_NONE)
            continue;
        add_bit(possible, member->bit);
        if (lines == 0)
            add_bit(sure, member->bit);
        else
            open->items[open->count++] = index * LINE_MASKS + lines;
    }
    node->first_open = first;
    node->open_count = open->count - first;
    return true;
}

/* By a line of its first open wedge.  The inside goes on top. */
static bool split_node(struct overlay *overlay, const struct node *node)
{
    struct ag_kernel *kernel = &overlay->scratch;
    const struct ag_patch *polygon = node->polygon;
    uint32_t *entry = &overlay->open.items[node->first_open];
    const uint32_t index = (uint32_t)__builtin_ctz(*entry);
    const struct ag_line *line = overlay->members[*entry / LINE_MASKS].wedge->lines[index];
    *entry &= ~(1U << index);
    int8_t *sides = ag_arena_take(&kernel->arena, polygon->count);
    for (uint32_t i = 0; i < polygon->count; i++)
        sides[i] = (int8_t)ag_line_side(kernel, line, polygon->corners[i].point);
    const struct ag_patch *outside = ag_closed_clip(kernel, polygon, sides, line, -ag_inward(index % 2));
    const struct ag_patch *inside = ag_closed_clip(kernel, polygon, sides, line, ag_inward(index % 2));
    return push_node(overlay, (struct node){outside, node->first_open + 1, node->open_count - 1, kernel->arena.top}) &&
           push_node(overlay, (struct node){inside, node->first_open, node->open_count, kernel->arena.top});
}

/* Asking all candidates is dear.  Before a leaf it pays only in a curved cell, whose nodes are dearer still. */
static bool expand_node(struct overlay *overlay, const struct node *node)
{
    struct ag_indices *offered = &overlay->offered;
    if (node->open_count > 0 &&
        (node->open_count < MANY_OPEN || !ag_curved_cell(overlay->incidence->scene, node->polygon->cell)))
        return split_node(overlay, node);
    if (!ag_indices_reserve(offered, offered->count + overlay->witnesses.count))
        return false;
    const uint32_t count = list_possible(overlay);
    if (!ag_incidence_dominates(overlay->incidence, offered->items + offered->count, count))
        return node->open_count > 0 ? split_node(overlay, node) : offer_leaf(overlay, node->polygon, count);
    remember_possible(overlay);
    return true;
}

/* The walker's steps are about as many as all wedges. */
static uint64_t affordable_work(const struct overlay *overlay)
{
    if (overlay->effort == AG_OVERLAY_FULL)
        return UINT64_MAX;
    const uint64_t share = TOTAL_QUICK_WORK / (overlay->incidence->walker.steps + 1);
    return overlay->member_count * (share < LEAST_QUICK_WORK ? LEAST_QUICK_WORK
                                    : share < QUICK_WORK     ? share
                                                             : QUICK_WORK);
}

static bool explore(struct overlay *overlay, const struct ag_patch *root)
{
    memset(set_of(overlay, SURE), 0, overlay->width * sizeof(uint64_t));
    uint64_t work = 0;
    const uint64_t most_work = affordable_work(overlay);
    overlay->open.count = overlay->node_count = 0;
    for (uint32_t i = 0; i < overlay->member_count; i++) {
        const struct ag_line *const *lines = overlay->members[i].wedge->lines;
        if (!ag_indices_push(&overlay->open,
                             i * LINE_MASKS + (lines[0] ? 1 : 0) + (lines[1] ? 2 : 0) + (lines[2] ? 4 : 0)))
            return false;
    }
    bool ok = push_node(overlay, (struct node){root, 0, overlay->open.count, overlay->scratch.arena.top});
    overlay->leaf_count = 0;
    while (ok && overlay->node_count > 0 && (work < most_work || overlay->leaf_count == 0)) {
        struct node node = overlay->nodes[--overlay->node_count];
        if (ag_is_cancelled_after(&overlay->cancellation, NODE_WORK))
            break;
        work += node.open_count + 1;
        ag_arena_release(&overlay->scratch.arena, node.mark);
        copy_set(overlay, SURE, STACKED + overlay->node_count);
        if (!ag_closed_has_room(&overlay->scratch, overlay->incidence->scene, node.polygon, overlay->wall))
            continue;
        ok = settle_wedges(overlay, &node) && ag_kernel_has_memory(&overlay->scratch);
        ok = ok && (!is_promising(overlay) || expand_node(overlay, &node));
    }
    return ok;
}

/* ---- Cells ---- */

static bool is_wanted(const struct overlay *overlay, uint32_t index)
{
    const struct ag_point_witness *witness = &overlay->incidence->witnesses[index];
    return !witness->is_retired && (overlay->effort == AG_OVERLAY_FULL    ? witness->is_fresh
                                    : overlay->effort == AG_OVERLAY_QUICK ? index >= overlay->first_wanted
                                                                          : witness->row.count == 0);
}

/* A witness's wedges lie together in the list. */
static bool list_members(struct overlay *overlay, uint32_t cell)
{
    struct ag_indices *witnesses = &overlay->witnesses;
    overlay->member_count = witnesses->count = 0;
    for (const struct ag_witness_wedge *kept = overlay->incidence->wedges[cell]; kept; kept = kept->next) {
        if (overlay->incidence->witnesses[kept->witness].is_retired ||
            (overlay->effort == AG_OVERLAY_ORPHANS && !is_wanted(overlay, kept->witness)))
            continue;
        struct member *members =
            ag_grow(overlay->members, &overlay->member_capacity, overlay->member_count + 1, sizeof *members);
        overlay->members = members ? members : overlay->members;
        const bool is_new = witnesses->count == 0 || witnesses->items[witnesses->count - 1] != kept->witness;
        if (!members || (is_new && !ag_indices_push(witnesses, kept->witness)))
            return false;
        members[overlay->member_count++] = (struct member){&kept->wedge, (uint32_t)witnesses->count - 1};
    }
    return true;
}

static bool start_sets(struct overlay *overlay, uint32_t cell)
{
    const struct ag_incidence *incidence = overlay->incidence;
    overlay->width = overlay->witnesses.count / 64 + 1;
    if (!reserve_sets(overlay, STACKED))
        return false;
    memset(overlay->sets.words, 0, LEAVES * overlay->width * sizeof(uint64_t));
    for (uint32_t bit = 0; bit < overlay->witnesses.count; bit++) {
        const uint32_t witness = overlay->witnesses.items[bit];
        if (is_wanted(overlay, witness))
            add_bit(set_of(overlay, WANTED), bit);
        for (uint32_t k = 0; k < 4; k++)
            if (ag_across(incidence->scene, 4 * cell + k) != AG_NONE &&
                ag_incidence_sees(incidence, incidence->candidate_at_vertex[incidence->scene->cells[cell].corners[k]],
                                  witness))
                add_bit(set_of(overlay, CORNERS + k), bit);
    }
    return true;
}

static bool explore_wall(struct overlay *overlay, uint32_t side)
{
    struct ag_kernel *kernel = &overlay->scratch;
    const struct ag_scene *scene = overlay->incidence->scene;
    overlay->wall = ag_side_subarc(scene, side);
    return explore(overlay,
                   overlay->wall ? ag_patch_of_cell(kernel, scene, side / 4) : ag_closed_side(kernel, scene, side));
}

static bool explore_cell(struct overlay *overlay, uint32_t cell)
{
    const struct ag_scene *scene = overlay->incidence->scene;
    const bool on_walls = overlay->incidence->kind == AG_GUARDS_WALL;
    const struct ag_witness_wedge *kept = overlay->incidence->wedges[cell];
    while (kept && !is_wanted(overlay, kept->witness))
        kept = kept->next;
    if (!kept || (on_walls && !ag_cell_has_wall(scene, cell)))
        return true;
    bool ok = list_members(overlay, cell) && start_sets(overlay, cell);
    for (uint32_t side = 4 * cell; ok && on_walls && side < 4 * cell + 4; side++)
        ok = !ag_side_is_wall(scene, side) || explore_wall(overlay, side);
    ok = ok && (on_walls || explore(overlay, ag_patch_of_cell(&overlay->scratch, scene, cell)));
    ag_arena_release(&overlay->scratch.arena, (struct ag_arena_mark){0});
    return ok;
}

/* ---- From offers to candidates ---- */

static int compare_offers(const void *left, const void *right)
{
    const struct offer *a = left, *b = right;
    if (a->count != b->count)
        return a->count > b->count ? -1 : 1;
    if (a->place.clearance != b->place.clearance)
        return a->place.clearance > b->place.clearance ? -1 : 1;
    if (!a->place.point != !b->place.point)
        return a->place.point ? -1 : 1;
    return (a->first > b->first) - (a->first < b->first);
}

/* Whether the place is right is decided here, by the row that it gets. */
static bool take_offer(struct overlay *overlay, const struct offer *offer)
{
    struct ag_incidence *incidence = overlay->incidence;
    uint32_t *witnesses = overlay->offered.items + offer->first;
    if (overlay->effort != AG_OVERLAY_ORPHANS && ag_incidence_dominates(incidence, witnesses, offer->count))
        return true;
    if (offer->place.point) {
        const struct ag_location location = ag_locate(&overlay->scratch, incidence->scene, offer->place.point);
        if ((incidence->kind == AG_GUARDS_WALL ? location.on_wall : ag_location_side(&location) >= 0) &&
            !ag_incidence_add_candidate(incidence, location))
            return false;
    }
    while (overlay->effort == AG_OVERLAY_FULL && !ag_incidence_dominates(incidence, witnesses, offer->count)) {
        /* The fresh ones are the newest.  What real points see of the rest was dominated before. */
        uint32_t newest = 0;
        for (uint32_t i = 0; i < offer->count; i++)
            if (!incidence->witnesses[witnesses[i]].is_retired && witnesses[i] > newest)
                newest = witnesses[i];
        if (!incidence->witnesses[newest].is_fresh)
            break;
        incidence->witnesses[newest].is_retired = true;
    }
    return true;
}

/* Among many holes nearly every leaf is maximal, and most of them are no better than their neighbours. */
static bool take_offers(struct overlay *overlay)
{
    const uint32_t cell_count = overlay->incidence->scene->cell_count;
    const uint32_t quota = overlay->effort == AG_OVERLAY_QUICK ? QUICK_CANDIDATES : AG_NONE;
    uint32_t *taken = ag_allocate_zeroed(cell_count, sizeof *taken);
    bool ok = taken != NULL;
    if (overlay->offer_count > 0)
        qsort(overlay->offers, overlay->offer_count, sizeof *overlay->offers, compare_offers);
    for (size_t i = 0; ok && i < overlay->offer_count && !ag_is_cancelled_after(&overlay->cancellation, NODE_WORK);
         i++) {
        const struct offer *offer = &overlay->offers[i];
        const uint32_t before = overlay->incidence->candidate_count;
        ok = taken[offer->cell] >= quota || take_offer(overlay, offer);
        taken[offer->cell] += overlay->incidence->candidate_count - before;
    }
    free(taken);
    return ok;
}

bool ag_overlay(struct ag_incidence *incidence, enum ag_overlay_effort effort, uint32_t first,
                struct ag_cover_stop stop)
{
    struct overlay overlay = {.incidence = incidence,
                              .effort = effort,
                              .first_wanted = first,
                              .cancellation.stop = stop,
                              .scratch.stats = incidence->kernel.stats,
                              .places.stats = incidence->kernel.stats};
    bool ok = true;
    for (uint32_t cell = 0; ok && !overlay.cancellation.stopped && cell < incidence->scene->cell_count; cell++)
        ok = explore_cell(&overlay, cell);
    ok = ok && take_offers(&overlay);
    for (uint32_t i = 0; effort == AG_OVERLAY_FULL && !overlay.cancellation.stopped && i < incidence->witness_count;
         i++)
        incidence->witnesses[i].is_fresh = false;
    ok = ok && ag_kernel_has_memory(&overlay.scratch);
    ag_kernel_clear(&overlay.scratch);
    ag_kernel_clear(&overlay.places);
    ag_indices_clear(&overlay.offered);
    ag_indices_clear(&overlay.witnesses);
    ag_indices_clear(&overlay.open);
    free(overlay.offers);
    free(overlay.members);
    free(overlay.sets.words);
    free(overlay.nodes);
    return ok;
}
