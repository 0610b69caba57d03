/* Each round compares the pieces that are new with all that lie near them, and then splits or pairs those at fault.

   Cells lie in the gallery and do not overlap if none holds a corner of another, or an end of a wall, and no two of
   their closing segments and the straight walls cross.  Only three contacts survive any number of halvings.  A vertex
   on an arc, and a point where two walls touch, become the ends of subarcs.  The two shells of a cusp get one apex.  A
   horn becomes a channel.  doc/scene.md has the argument. */
#include <stdlib.h>

#include "algo/scene/fringe_cell.h"
#include "predicates/conic/meet.h"

enum {
    FEW_ARCS = 1 << 14, /* up to here, apexes get their exact values at once, which makes ties cheap */
    CHANNEL_DEPTH = 4,  /* halvings of both subarcs, before they are tried as a channel */
    ALIGNING_RUN = 4    /* every so many splits one is a halving, so that pieces shrink whatever else happens */
};

/* What is to become of a piece.  The last that is asked for in this order wins. */
enum request { KEEP, HALVE, ALIGN, PAIR, CUT };

struct piece {
    const struct ag_subarc *subarc; /* or a straight wall */
    const struct ag_lazy_point *cut;
    struct ag_rect box;
    uint32_t curve, next; /* along the curve, or AG_NONE; piece i starts curve i */
    uint32_t partner;     /* in a channel, or AG_NONE */
    uint32_t depth;
    enum request request;
    bool is_new;
};

struct builder {
    struct ag_kernel *kernel;
    const struct ag_gallery *gallery;
    struct piece *pieces;
    size_t count, capacity;
    struct ag_box_tree tree; /* of the curves */
    struct ag_indices fresh, asked, near;
    bool out_of_memory;
};

static void note(struct builder *builder, struct ag_indices *list, uint32_t piece)
{
    builder->out_of_memory |= !ag_indices_push(list, piece);
}

static bool is_sound(const struct builder *builder)
{
    return !builder->out_of_memory && ag_kernel_has_memory(builder->kernel);
}

static void set_ends(struct builder *builder, struct piece *piece, struct ag_subarc model,
                     const struct ag_lazy_point *from, const struct ag_lazy_point *to)
{
    struct ag_subarc *subarc = ag_arena_take(&builder->kernel->arena, sizeof *subarc);
    *subarc = (struct ag_subarc){model.curve, {from, to}, NULL, model.way};
    if (subarc->curve.arc && (model.apex || ag_subarc_is_short(builder->kernel, subarc)))
        subarc->apex = ag_subarc_apex(builder->kernel, subarc);
    if (subarc->apex && builder->gallery->arc_count <= FEW_ARCS)
        subarc->apex = ag_lazy_simplified(builder->kernel, subarc->apex);
    piece->subarc = subarc;
    piece->box = ag_subarc_box(subarc);
}

/* At the middle if `cut` is NULL. */
static void split(struct builder *builder, uint32_t index, const struct ag_lazy_point *cut)
{
    struct piece *pieces = builder->count < INT32_MAX / 8
                               ? ag_grow(builder->pieces, &builder->capacity, builder->count + 1, sizeof *pieces)
                               : NULL;
    builder->out_of_memory |= !pieces;
    if (!pieces)
        return;
    builder->pieces = pieces;
    struct piece *first = &pieces[index], *second = &pieces[builder->count];
    const struct ag_subarc whole = *first->subarc;
    if (!cut)
        cut = ag_arc_middle(builder->kernel, &whole.curve, whole.ends[0], whole.ends[1]);
    first->request = KEEP;
    first->depth += whole.apex != NULL;
    *second = *first;
    first->next = (uint32_t)builder->count++;
    set_ends(builder, first, whole, whole.ends[0], cut);
    set_ends(builder, second, whole, cut, whole.ends[1]);
}

/* ---- The first pieces ---- */

static void add_ring(struct builder *builder, uint32_t ring, int8_t way, const struct ag_lazy_point *points)
{
    const struct ag_gallery *gallery = builder->gallery;
    const uint32_t first = gallery->ring_starts[ring], end = gallery->ring_starts[ring + 1];
    for (uint32_t curve = first; curve < end && is_sound(builder); curve++) {
        const struct ag_lazy_point *ends[2] = {&points[curve], &points[ag_ring_next(gallery, ring, curve)]};
        builder->pieces[curve] = (struct piece){.curve = curve, .next = AG_NONE, .partner = AG_NONE};
        set_ends(builder, &builder->pieces[curve],
                 (struct ag_subarc){.curve = ag_ring_curve(gallery, ring, curve), .way = way}, ends[way < 0],
                 ends[way > 0]);
        /* Two cells with the same ends could overlap unnoticed. */
        if (end - first == 2 && ag_gallery_arc(gallery, curve))
            split(builder, curve, NULL);
        for (uint32_t at = curve; ag_gallery_arc(gallery, curve) && at != AG_NONE; at = builder->pieces[at].next)
            while (!builder->pieces[at].subarc->apex && is_sound(builder))
                split(builder, at, NULL);
    }
}

static struct ag_rect box_of_curve(const void *owner, size_t curve)
{
    const struct piece *pieces = owner;
    struct ag_rect box = pieces[curve].box;
    for (uint32_t at = pieces[curve].next; at != AG_NONE; at = pieces[at].next)
        box = ag_rect_union(box, pieces[at].box);
    return box;
}

static void cut_curve(struct builder *builder, uint32_t curve, const struct ag_lazy_point *point)
{
    for (uint32_t at = curve; ag_gallery_arc(builder->gallery, curve) && at != AG_NONE; at = builder->pieces[at].next)
        if (ag_chord_side(builder->kernel, builder->pieces[at].subarc, point) > 0) {
            split(builder, at, point);
            return;
        }
}

/* Curves of different rings that have a point in common touch there. */
static void cut_at_touches(struct builder *builder, uint32_t arc)
{
    const struct ag_gallery *gallery = builder->gallery;
    const uint32_t ring = ag_gallery_ring_of(gallery, arc);
    builder->out_of_memory |= !ag_box_tree_find(&builder->tree, box_of_curve(builder->pieces, arc), &builder->near);
    for (size_t i = 0; i < builder->near.count && is_sound(builder); i++) {
        const uint32_t other = builder->near.items[i];
        const struct ag_subarc *path = builder->pieces[other].subarc, *target = builder->pieces[arc].subarc;
        if (ag_gallery_ring_of(gallery, other) == ring || (path->curve.arc && other > arc) ||
            ag_curves_meet(builder->kernel->stats, &path->curve, &target->curve).touches == 0)
            continue;
        const struct ag_lazy_point *touch = ag_curves_inner_meeting(builder->kernel, path, target);
        cut_curve(builder, arc, touch);
        cut_curve(builder, other, touch);
    }
}

/* ---- Faults ---- */

/* A channel was checked against all walls when it was made, so it stays.  But it is compared again, since it may reach
   beyond the boxes of its curves, where the other's parts would not find it. */
static void ask(struct builder *builder, uint32_t index, enum request request, const struct ag_lazy_point *cut)
{
    struct piece *piece = &builder->pieces[index];
    if (piece->partner != AG_NONE)
        request = PAIR;
    if (!piece->subarc->curve.arc || piece->request >= request)
        return;
    if (piece->request == KEEP)
        note(builder, &builder->asked, index);
    piece->request = request;
    piece->cut = cut;
}

static struct ag_fringe_cell cell_of(const struct builder *builder, uint32_t index, uint32_t partner)
{
    struct ag_fringe_cell cell = ag_own_cell(builder->pieces[index].subarc);
    cell.curves[!cell.convex] = builder->pieces[index].curve;
    if (partner != AG_NONE) {
        cell.curves[!cell.concave] = builder->pieces[partner].curve;
        *(cell.convex ? &cell.concave : &cell.convex) = builder->pieces[partner].subarc;
    }
    return cell;
}

static bool holds_end(struct builder *builder, uint32_t index, uint32_t other)
{
    const struct piece *piece = &builder->pieces[index];
    if (!piece->subarc->curve.arc || piece->partner != AG_NONE)
        return false;
    const struct ag_fringe_cell cell = ag_own_cell(piece->subarc);
    bool holds = false;
    for (uint32_t end = 0, sides = 0; end < 2; end++) {
        const struct ag_lazy_point *point = builder->pieces[other].subarc->ends[end];
        if (ag_fringe_holds(builder->kernel, &cell, point, &sides)) {
            const bool is_on_arc = (sides & 5) != 0;
            ask(builder, index, is_on_arc ? CUT : HALVE, is_on_arc ? point : NULL);
            holds = true;
        }
    }
    return holds;
}

/* Where a shell's apex lies on the tangent that it shares with a longer one, that is cut to have the same apex. */
static void align_cusp(struct builder *builder, uint32_t index, const struct ag_subarc *shorter, uint32_t sides)
{
    const struct ag_subarc *longer = builder->pieces[index].subarc;
    const uint32_t end = sides == 1U << 3;
    if (ag_subarc_bend(longer) > 0 || (sides != 1U << 1 && sides != 1U << 3) ||
        builder->pieces[index].partner != AG_NONE ||
        !ag_lazy_equal(builder->kernel, longer->ends[end], shorter->ends[!end]))
        return;
    const struct ag_lazy_point *contact = ag_contact_from(builder->kernel, longer, shorter->apex, !end);
    ask(builder, index, CUT, ag_lazy_simplified(builder->kernel, contact));
}

/* Whether the other's apex lies in the piece's cell, or the other's straight sides cross the cell's. */
static bool is_overlapped(struct builder *builder, uint32_t index, uint32_t other)
{
    const struct piece *piece = &builder->pieces[index], *intruder = &builder->pieces[other];
    const struct ag_subarc *subarc = intruder->subarc;
    if (!piece->subarc->curve.arc)
        return false;
    const struct ag_fringe_cell cell = cell_of(builder, index, piece->partner);
    uint32_t sides = 0;
    if (ag_subarc_bend(subarc) >= 0)
        return intruder->partner == AG_NONE &&
               ag_fringe_is_crossed(builder->kernel, &cell, subarc->ends[0], subarc->ends[1]);
    if (intruder->partner != AG_NONE)
        return false;
    if (ag_fringe_holds(builder->kernel, &cell, subarc->apex, &sides)) {
        align_cusp(builder, index, subarc, sides);
        if (piece->request != CUT)
            return true;
    }
    return ag_fringe_is_crossed(builder->kernel, &cell, subarc->ends[0], subarc->apex) ||
           ag_fringe_is_crossed(builder->kernel, &cell, subarc->apex, subarc->ends[1]);
}

/* ---- Channels ---- */

static bool is_entered(struct builder *builder, const struct ag_fringe_cell *channel, struct ag_rect box)
{
    struct ag_indices near = {0};
    bool entered = !ag_box_tree_find(&builder->tree, box, &near);
    builder->out_of_memory |= entered;
    for (size_t i = 0; !entered && i < near.count; i++)
        for (uint32_t at = near.items[i]; !entered && at != AG_NONE; at = builder->pieces[at].next) {
            const struct piece *wall = &builder->pieces[at];
            entered = wall->subarc != channel->convex && wall->subarc != channel->concave &&
                      ag_rects_overlap(&box, &wall->box) &&
                      ag_channel_is_entered(builder->kernel, channel, wall->subarc);
        }
    ag_indices_clear(&near);
    return entered;
}

static void align_to(struct builder *builder, uint32_t index, const struct ag_subarc *other)
{
    const struct piece *piece = &builder->pieces[index];
    for (uint32_t end = 0; end < 2 && piece->request < ALIGN && piece->depth % ALIGNING_RUN != ALIGNING_RUN - 1;
         end++) {
        const struct ag_lazy_point *point = other->ends[!end];
        const struct ag_lazy_point *foot = ag_faces_end(builder->kernel, piece->subarc, end, point)
                                               ? NULL
                                               : ag_foot_of(builder->kernel, piece->subarc, point);
        if (foot)
            ask(builder, index, ALIGN, foot);
    }
}

static void try_channel(struct builder *builder, uint32_t a, uint32_t b)
{
    struct piece *const pair[2] = {&builder->pieces[a], &builder->pieces[b]};
    for (size_t i = 0; i < 2; i++)
        if (pair[i]->depth < CHANNEL_DEPTH || pair[i]->request >= PAIR || pair[i]->partner != AG_NONE)
            return;
    if (ag_subarc_bend(pair[0]->subarc) == ag_subarc_bend(pair[1]->subarc))
        return;
    const struct ag_fringe_cell channel = cell_of(builder, a, b);
    const struct ag_rect box = ag_fringe_box(&channel);
    if (!ag_is_channel(builder->kernel, &channel)) {
        align_to(builder, a, pair[1]->subarc);
        align_to(builder, b, pair[0]->subarc);
    } else if (!is_entered(builder, &channel, box)) {
        pair[0]->partner = b;
        pair[1]->partner = a;
        ask(builder, a, PAIR, NULL);
        ask(builder, b, PAIR, NULL);
        pair[0]->box = pair[1]->box = box;
    }
}

/* ---- The rounds ---- */

/* An end in the other's cell is that cell's fault alone.  Else a small hole would be halved as often as the long arc
   that it lies near. */
static void compare(struct builder *builder, uint32_t a, uint32_t b)
{
    const bool first_holds = holds_end(builder, a, b);
    if (!holds_end(builder, b, a) && !first_holds) {
        if (!is_overlapped(builder, a, b) && !is_overlapped(builder, b, a))
            return;
        ask(builder, a, HALVE, NULL);
        ask(builder, b, HALVE, NULL);
    }
    try_channel(builder, a, b);
}

/* The cells of one curve never overlap. */
static void compare_with_near(struct builder *builder, uint32_t index)
{
    const struct ag_rect box = builder->pieces[index].box;
    builder->out_of_memory |= !ag_box_tree_find(&builder->tree, box, &builder->near);
    for (size_t i = 0; i < builder->near.count && is_sound(builder); i++)
        for (uint32_t at = builder->near.items[i]; at != AG_NONE && is_sound(builder); at = builder->pieces[at].next) {
            const struct piece *other = &builder->pieces[at];
            if (other->curve != builder->pieces[index].curve && !(other->is_new && at < index) &&
                at != builder->pieces[index].partner && ag_rects_overlap(&box, &other->box))
                compare(builder, index, at);
        }
}

static void mark_new(struct builder *builder, uint32_t piece)
{
    builder->pieces[piece].is_new = true;
    note(builder, &builder->fresh, piece);
}

static void run_round(struct builder *builder)
{
    for (size_t i = 0; i < builder->fresh.count && is_sound(builder); i++)
        compare_with_near(builder, builder->fresh.items[i]);
    while (builder->fresh.count > 0)
        builder->pieces[builder->fresh.items[--builder->fresh.count]].is_new = false;
    for (size_t i = 0; i < builder->asked.count && is_sound(builder); i++) {
        const uint32_t index = builder->asked.items[i];
        if (builder->pieces[index].request != PAIR) {
            split(builder, index, builder->pieces[index].cut);
            mark_new(builder, (uint32_t)builder->count - 1);
        }
        builder->pieces[index].request = KEEP;
        mark_new(builder, index);
    }
    builder->asked.count = 0;
}

static struct ag_fringe_cell *list_cells(const struct builder *builder, uint32_t *count)
{
    struct ag_fringe_cell *cells = ag_allocate(builder->count, sizeof *cells);
    for (uint32_t curve = 0; cells && curve < builder->gallery->point_count; curve++)
        for (uint32_t at = curve; ag_gallery_arc(builder->gallery, curve) && at != AG_NONE;
             at = builder->pieces[at].next)
            if (builder->pieces[at].partner > at)
                cells[(*count)++] = cell_of(builder, at, builder->pieces[at].partner);
    return cells;
}

struct ag_fringe_cell *ag_find_fringe(struct ag_kernel *kernel, uint32_t *count, const struct ag_gallery *gallery,
                                      const struct ag_cells *cells, const struct ag_lazy_point *points)
{
    *count = 0;
    if (gallery->arc_count == 0)
        return ag_allocate(0, sizeof(struct ag_fringe_cell));
    struct builder builder = {.kernel = kernel, .gallery = gallery, .count = gallery->point_count};
    builder.pieces = ag_grow(NULL, &builder.capacity, builder.count, sizeof *builder.pieces);
    builder.out_of_memory = !builder.pieces;
    for (uint32_t ring = 0; ring < gallery->ring_count && is_sound(&builder); ring++)
        add_ring(&builder, ring, cells->interior_sides[ring], points);
    builder.out_of_memory =
        !is_sound(&builder) || !ag_box_tree_build(&builder.tree, gallery->point_count, box_of_curve, builder.pieces);
    for (uint32_t curve = 0; cells->rings_touch && curve < gallery->point_count && is_sound(&builder); curve++)
        if (ag_gallery_arc(gallery, curve))
            cut_at_touches(&builder, curve);
    for (uint32_t piece = 0; piece < builder.count && is_sound(&builder); piece++)
        if (builder.pieces[piece].subarc->curve.arc)
            mark_new(&builder, piece);
    while (builder.fresh.count > 0 && is_sound(&builder))
        run_round(&builder);

    struct ag_fringe_cell *found = is_sound(&builder) ? list_cells(&builder, count) : NULL;
    free(builder.pieces);
    ag_box_tree_clear(&builder.tree);
    ag_indices_clear(&builder.fresh);
    ag_indices_clear(&builder.asked);
    ag_indices_clear(&builder.near);
    return found;
}
