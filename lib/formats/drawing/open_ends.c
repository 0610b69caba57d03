/* Tells the user about linework that stays open, and where it comes closest to closing.

   A gap runs from a loose end to another, or between rooms to any wall.  The search round each end reaches only as far
   as the best gap so far. */
#include <inttypes.h>

#include "lib/formats/drawing/regions.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"

enum { GAP_DIGITS = 4 };

struct gap {
    uint32_t node; /* AG_NONE until one is found */
    struct ag_exact_point target;
    fmpq_t size_squared, size; /* the second is rounded up, so that a snap of that size closes it */
};

static void offer(struct gap *gap, const struct ag_linework *work, uint32_t node, const struct ag_exact_point *target)
{
    fmpq_t size_squared;
    fmpq_init(size_squared);
    ag_vec_distance_squared(size_squared, &work->nodes[node].place, target);
    if (!fmpq_is_zero(size_squared) && (gap->node == AG_NONE || fmpq_cmp(size_squared, gap->size_squared) < 0)) {
        gap->node = node;
        ag_vec_set(&gap->target, target);
        fmpq_swap(gap->size_squared, size_squared);
        ag_rounded_root(gap->size, gap->size_squared, GAP_DIGITS, AG_ROUND_UP);
    }
    fmpq_clear(size_squared);
}

/* The far end of a loose end's own segment is no gap, and nor is what is attached there. */
static void offer_wall(struct gap *gap, const struct ag_linework *work, uint32_t node, const struct ag_drawn_wall *wall,
                       bool is_for_rooms)
{
    const uint32_t neighbour = ag_linework_neighbour(work, node);
    const bool is_on_arc = work->walls[work->nodes[node].wall].stroke.turn != 0;
    for (int end = 0; end < 2; end++) {
        const struct ag_node *other = &work->nodes[wall->nodes[end]];
        if (wall->nodes[end] == neighbour ? is_on_arc && other->degree == 1 : is_for_rooms || other->degree == 1)
            offer(gap, work, node, &other->place);
    }
    if (!is_for_rooms || wall->nodes[0] == neighbour || wall->nodes[1] == neighbour)
        return;
    struct ag_exact_point foot;
    fmpq_t share;
    ag_exact_point_init(&foot);
    fmpq_init(share);
    if (ag_stroke_foot(share, &foot, &wall->stroke, &work->nodes[node].place))
        offer(gap, work, node, &foot);
    fmpq_clear(share);
    ag_exact_point_clear(&foot);
}

static bool find_gap(struct gap *gap, struct ag_linework *work, bool is_for_rooms)
{
    if (!ag_linework_index_walls(work))
        return false;
    const struct ag_rect everywhere = {{-DBL_MAX, -DBL_MAX}, {DBL_MAX, DBL_MAX}};
    for (uint32_t node = 0; node < work->node_count; node++) {
        if (work->nodes[node].degree != 1)
            continue;
        if (!(gap->node == AG_NONE ? ag_box_tree_find(&work->tree, everywhere, &work->found)
                                   : ag_linework_find_near(work, node, gap->size)))
            return false;
        for (size_t i = 0; i < work->found.count; i++)
            offer_wall(gap, work, node, &work->walls[work->found.items[i]], is_for_rooms);
    }
    return true;
}

static void describe(char *out, size_t size, const struct gap *gap, const struct ag_linework *work,
                     const struct ag_drawn_wall *first_open)
{
    const struct ag_exact_point *from = gap->node == AG_NONE ? &first_open->stroke.from : &work->nodes[gap->node].place;
    const struct ag_exact_point *to = gap->node == AG_NONE ? &first_open->stroke.to : &gap->target;
    char what[64] = "the first runs";
    if (gap->node != AG_NONE)
        (void)snprintf(what, sizeof what, "the nearest gap is %.*g wide,", GAP_DIGITS, ag_nearest_double(gap->size));
    (void)snprintf(out, size, "%s from (%.12g, %.12g) to (%.12g, %.12g)", what, ag_nearest_double(from->x),
                   ag_nearest_double(from->y), ag_nearest_double(to->x), ag_nearest_double(to->y));
}

bool ag_linework_report_open(struct ag_linework *work, struct ag_reading *reading, enum ag_region_rule rule,
                             bool is_fatal)
{
    size_t count = 0;
    const struct ag_drawn_wall *open = NULL;
    for (size_t i = 0; i < work->wall_count; i++)
        if (!work->walls[i].is_on_loop && count++ == 0)
            open = &work->walls[i];
    if (!open)
        return true;

    struct gap gap = {.node = AG_NONE};
    ag_exact_point_init(&gap.target);
    fmpq_init(gap.size_squared);
    fmpq_init(gap.size);
    const bool ok = find_gap(&gap, work, rule == AG_FIND_FACES);
    char place[256], text[384];
    describe(place, sizeof place, &gap, work, open);
    const uint64_t line = gap.node == AG_NONE ? open->line : work->walls[work->nodes[gap.node].wall].line;
    ag_exact_point_clear(&gap.target);
    fmpq_clear(gap.size_squared);
    fmpq_clear(gap.size);
    if (!ok)
        return ag_source_out_of_memory(&reading->source);

    (void)snprintf(text, sizeof text, "%zu %s open; %s; --snap closes gaps%s", count,
                   count == 1 ? "line stays" : "lines stay", place,
                   rule == AG_FIND_FACES ? "" : ", and --rooms joins lines that cross");
    if (is_fatal)
        return ag_source_fail(&reading->source, (struct ag_place){line, 1}, ARCGUARD_ESYNTAX, "nothing is enclosed: %s",
                              text);
    ag_reading_warn(reading, "line %" PRIu64 ": %s", line, text);
    return true;
}
