/* A gap runs from a loose end to another, or to any wall but the part of its own path that is behind it. */
#include "algo/arrangement/gaps.h"

#include "predicates/point/vec.h"

/* What is behind an end by a slope of less than 1 in this many is still beside it. */
enum { BESIDE_SLOPE = 8 };

void ag_gap_init(struct ag_gap *gap)
{
    gap->node = AG_NONE;
    ag_exact_point_init(&gap->target);
    fmpq_init(gap->size_squared);
    fmpq_init(gap->size);
}

void ag_gap_clear(struct ag_gap *gap)
{
    ag_exact_point_clear(&gap->target);
    fmpq_clear(gap->size_squared);
    fmpq_clear(gap->size);
}

void ag_gap_set(struct ag_gap *gap, const struct ag_gap *other)
{
    gap->node = other->node;
    ag_vec_set(&gap->target, &other->target);
    fmpq_set(gap->size_squared, other->size_squared);
    fmpq_set(gap->size, other->size);
}

bool ag_is_behind_end(const struct ag_linework *work, uint32_t node, const struct ag_exact_point *place)
{
    const struct ag_drawn_wall *wall = &work->walls[work->nodes[node].wall];
    const int end = wall->nodes[1] == node;
    struct ag_exact_point way, tangent;
    ag_exact_point_init(&way);
    ag_exact_point_init(&tangent);
    ag_stroke_tangent(&tangent, &wall->stroke, end);
    ag_vec_sub(&way, place, &work->nodes[node].place);
    ag_vec_div(&way, &way, &tangent);
    fmpq_mul_si(way.x, way.x, end == 1 ? -BESIDE_SLOPE : BESIDE_SLOPE);
    fmpq_abs(way.y, way.y);
    const bool is_behind = fmpq_cmp(way.x, way.y) > 0;
    ag_exact_point_clear(&way);
    ag_exact_point_clear(&tangent);
    return is_behind;
}

struct search {
    struct ag_gap *gap;
    const struct ag_linework *work;
    uint32_t node;
    const fmpq *reach;
    fmpq_t size_squared, share;
    struct ag_exact_point foot;
};

static void offer(struct search *search, const struct ag_exact_point *target, bool may_be_behind)
{
    struct ag_gap *gap = search->gap;
    const struct ag_exact_point *place = &search->work->nodes[search->node].place;
    ag_vec_distance_squared(search->size_squared, place, target);
    if ((gap->node != AG_NONE && fmpq_cmp(search->size_squared, gap->size_squared) >= 0) ||
        (search->reach && !ag_vec_within(place, target, search->reach)) ||
        (!may_be_behind && ag_is_behind_end(search->work, search->node, target)))
        return;
    gap->node = search->node;
    ag_vec_set(&gap->target, target);
    fmpq_swap(gap->size_squared, search->size_squared);
    ag_rounded_root(gap->size, gap->size_squared, AG_GAP_DIGITS, AG_ROUND_UP);
}

/* The far end of a loose end's own segment is no gap, and nor is what is attached there. */
static void offer_wall(struct search *search, const struct ag_drawn_wall *wall, enum ag_gap_targets targets)
{
    const struct ag_linework *work = search->work;
    const uint32_t node = search->node, neighbour = ag_linework_neighbour(work, node);
    const bool is_on_arc = work->walls[work->nodes[node].wall].stroke.turn != 0;
    const bool is_of_other_path = wall->path != work->walls[work->nodes[node].wall].path;
    for (int end = 0; end < 2; end++) {
        const bool is_loose = wall->nodes[end] != AG_NONE && work->nodes[wall->nodes[end]].degree == 1;
        if (wall->nodes[end] != node &&
            (wall->nodes[end] == neighbour ? is_on_arc && is_loose : targets == AG_GAPS_TO_WALLS || is_loose))
            offer(search, end == 0 ? &wall->stroke.from : &wall->stroke.to, is_loose || is_of_other_path);
    }
    if (targets == AG_GAPS_TO_WALLS && wall->nodes[0] != neighbour && wall->nodes[1] != neighbour &&
        ag_stroke_foot(search->share, &search->foot, &wall->stroke, &work->nodes[node].place))
        offer(search, &search->foot, is_of_other_path);
}

bool ag_gap_narrow(struct ag_gap *gap, struct ag_linework *work, uint32_t node, enum ag_gap_targets targets,
                   const fmpq *reach)
{
    const struct ag_rect everywhere = {{-DBL_MAX, -DBL_MAX}, {DBL_MAX, DBL_MAX}};
    const fmpq *radius = gap->node != AG_NONE ? gap->size : reach;
    if (!(radius ? ag_linework_find_near(work, node, radius) : ag_box_tree_find(&work->tree, everywhere, &work->found)))
        return false;
    struct search search = {.gap = gap, .work = work, .node = node, .reach = reach};
    fmpq_init(search.size_squared);
    fmpq_init(search.share);
    ag_exact_point_init(&search.foot);
    for (size_t i = 0; i < work->found.count; i++)
        offer_wall(&search, &work->walls[work->found.items[i]], targets);
    fmpq_clear(search.size_squared);
    fmpq_clear(search.share);
    ag_exact_point_clear(&search.foot);
    return true;
}
