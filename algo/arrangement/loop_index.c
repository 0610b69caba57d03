/* Two loops cross if two strokes do, or if one loop has points on both sides of the other.  Without a crossing of
   strokes it can change sides only at a vertex of either loop, so one point of each piece between those decides. */
#include "algo/arrangement/loop_index.h"

#include <stdlib.h>

#include "predicates/point/vec.h"

static struct ag_rect box_at(const void *boxes, size_t index)
{
    return ((const struct ag_rect *)boxes)[index];
}

bool ag_loop_index_init(struct ag_loop_index *index, struct ag_stats *stats, const struct ag_drawing *loops)
{
    *index = (struct ag_loop_index){.loops = loops,
                                    .stats = stats,
                                    .stroke_boxes = ag_allocate(loops->stroke_count, sizeof(struct ag_rect)),
                                    .loop_boxes = ag_allocate(loops->path_count, sizeof(struct ag_rect)),
                                    .stroke_trees = ag_allocate_zeroed(loops->path_count, sizeof(struct ag_box_tree))};
    if (!index->stroke_boxes || !index->loop_boxes || !index->stroke_trees)
        return false;
    for (size_t loop = 0; loop < loops->path_count; loop++) {
        const struct ag_path *path = &loops->paths[loop];
        for (uint32_t i = path->first; i < path->first + path->count; i++) {
            const struct ag_rect box = index->stroke_boxes[i] = ag_rect_of_stroke(&loops->strokes[i]);
            index->loop_boxes[loop] = i == path->first ? box : ag_rect_union(index->loop_boxes[loop], box);
        }
    }
    return ag_box_tree_build(&index->tree, loops->path_count, box_at, index->loop_boxes);
}

void ag_loop_index_clear(struct ag_loop_index *index)
{
    for (size_t loop = 0; index->stroke_trees && loop < index->loops->path_count; loop++)
        ag_box_tree_clear(&index->stroke_trees[loop]);
    free(index->stroke_trees);
    free(index->stroke_boxes);
    free(index->loop_boxes);
    ag_box_tree_clear(&index->tree);
    ag_indices_clear(&index->near);
    ag_indices_clear(&index->on_ray);
}

/* Lists the loop's strokes whose boxes overlap the box, by their places in the array that is returned. */
static const struct ag_stroke *find_strokes(struct ag_loop_index *index, uint32_t loop, struct ag_rect box,
                                            struct ag_indices *found)
{
    const struct ag_path *path = &index->loops->paths[loop];
    struct ag_box_tree *tree = &index->stroke_trees[loop];
    if ((!tree->entries && !ag_box_tree_build(tree, path->count, box_at, &index->stroke_boxes[path->first])) ||
        !ag_box_tree_find(tree, box, found)) {
        index->is_out_of_memory = true;
        found->count = 0;
    }
    return &index->loops->strokes[path->first];
}

int ag_loop_side(struct ag_loop_index *index, uint32_t loop, const struct ag_exact_point *point)
{
    struct ag_rect ray = ag_rect_of_point(point);
    if (!ag_rects_overlap(&ray, &index->loop_boxes[loop]))
        return -1;
    ray.high[0] = DBL_MAX;
    const struct ag_stroke *strokes = find_strokes(index, loop, ray, &index->on_ray);
    const struct ag_point place = ag_point_of(point);
    int winding = 0;
    for (size_t i = 0; i < index->on_ray.count; i++)
        if (!ag_stroke_wind(index->stats, &winding, &strokes[index->on_ray.items[i]], &place))
            return 0;
    return winding != 0 ? 1 : -1;
}

/* Sets of sides. */
enum { INSIDE = 1, OUTSIDE = 2, BOTH = INSIDE | OUTSIDE };

/* A piece that is not part of the loop touches it twice at most, so one of three points is off it. */
static unsigned side_of_piece(struct ag_loop_index *index, const struct ag_stroke *stroke, const fmpq_t start,
                              const fmpq_t end, uint32_t loop)
{
    struct ag_exact_point point;
    fmpq_t share;
    ag_exact_point_init(&point);
    fmpq_init(share);
    fmpq_set(share, start);
    int side = 0;
    for (int i = 0; i < 3 && side == 0; i++) {
        fmpq_add(share, share, end);
        fmpq_div_2exp(share, share, 1);
        ag_stroke_point(&point, stroke, share);
        side = ag_loop_side(index, loop, &point);
    }
    fmpq_clear(share);
    ag_exact_point_clear(&point);
    return (side > 0 ? INSIDE : 0U) | (side < 0 ? OUTSIDE : 0U);
}

static int compare_shares(const void *a, const void *b)
{
    return fmpq_cmp(a, b);
}

/* `others` are the loop's strokes, and the index lists those near the stroke. */
static unsigned sides_of_pieces(struct ag_loop_index *index, const struct ag_stroke *stroke, uint32_t loop,
                                const struct ag_stroke *others)
{
    const size_t capacity = index->near.count + 2;
    fmpq *shares = ag_allocate(capacity, sizeof *shares);
    if (!shares) {
        index->is_out_of_memory = true;
        return BOTH;
    }
    for (size_t i = 0; i < capacity; i++)
        fmpq_init(&shares[i]);
    size_t count = 1;
    for (size_t i = 0; i < index->near.count; i++)
        count += ag_stroke_passes(&shares[count], stroke, &others[index->near.items[i]].from);
    fmpq_one(&shares[count]);
    qsort(shares, count, sizeof *shares, compare_shares);
    unsigned sides = 0;
    for (size_t i = 0; i < count; i++)
        sides |= side_of_piece(index, stroke, &shares[i], &shares[i + 1], loop);
    for (size_t i = 0; i < capacity; i++)
        fmpq_clear(&shares[i]);
    free(shares);
    return sides;
}

/* The sides of the loop on which the stroke has points.  With `if_it_touches`, none for a stroke that stays clear. */
static unsigned sides_of_stroke(struct ag_loop_index *index, const struct ag_stroke *stroke, struct ag_rect box,
                                uint32_t loop, bool if_it_touches)
{
    const struct ag_stroke *others = find_strokes(index, loop, box, &index->near);
    bool touches = false;
    for (size_t k = 0; k < index->near.count; k++) {
        const struct ag_meeting meeting = ag_strokes_meet(index->stats, stroke, &others[index->near.items[k]]);
        if (!meeting.overlap && meeting.crossings > 0)
            return BOTH;
        touches |= meeting.overlap || meeting.at_ends > 0;
    }
    return touches || !if_it_touches ? sides_of_pieces(index, stroke, loop, others) : 0;
}

bool ag_stroke_enters(struct ag_loop_index *index, const struct ag_stroke *stroke)
{
    const struct ag_rect box = ag_rect_of_stroke(stroke);
    bool enters = sides_of_stroke(index, stroke, box, 0, false) & INSIDE;
    struct ag_indices holes = {0};
    index->is_out_of_memory |= enters && !ag_box_tree_find(&index->tree, box, &holes);
    for (size_t i = 0; enters && i < holes.count; i++)
        enters = holes.items[i] == 0 || sides_of_stroke(index, stroke, box, holes.items[i], false) & OUTSIDE;
    ag_indices_clear(&holes);
    return enters;
}

/* The sides of `loop` on which the walker has points; with `wants_all` false, the first that is found. */
static unsigned survey(struct ag_loop_index *index, uint32_t walker, uint32_t loop, bool wants_all)
{
    const struct ag_path *path = &index->loops->paths[walker];
    unsigned sides = 0;
    for (uint32_t i = path->first; i < path->first + path->count && (wants_all ? sides != BOTH : sides == 0); i++)
        sides |= sides_of_stroke(index, &index->loops->strokes[i], index->stroke_boxes[i], loop, i != path->first);
    return sides;
}

enum ag_loop_relation ag_relate_loops(struct ag_loop_index *index, uint32_t first, uint32_t second)
{
    const bool first_walks = index->loops->paths[first].count <= index->loops->paths[second].count;
    const uint32_t shorter = first_walks ? first : second, longer = first_walks ? second : first;
    const unsigned sides = survey(index, shorter, longer, true);
    if (sides == BOTH)
        return AG_LOOPS_CROSS;
    if (sides == INSIDE)
        return first_walks ? AG_FIRST_INSIDE : AG_SECOND_INSIDE;
    /* NOLINTNEXTLINE(readability-suspicious-call-argument): now the other one walks */
    const unsigned other_sides = survey(index, longer, shorter, false);
    if (sides == 0)
        return other_sides == 0 ? AG_LOOPS_SAME : AG_LOOPS_CROSS;
    if (other_sides != INSIDE)
        return AG_LOOPS_APART;
    return first_walks ? AG_SECOND_INSIDE : AG_FIRST_INSIDE;
}

/* ---- Loops that were drawn twice */

static bool is_near_loop(struct ag_loop_index *index, uint32_t loop, const struct ag_exact_point *point,
                         const fmpq_t reach)
{
    const struct ag_rect box = ag_rect_widened(ag_rect_of_point(point), ag_nearest_double(reach));
    const struct ag_stroke *strokes = find_strokes(index, loop, box, &index->near);
    struct ag_exact_point foot;
    fmpq_t share;
    ag_exact_point_init(&foot);
    fmpq_init(share);
    bool is_near = false;
    for (size_t i = 0; !is_near && i < index->near.count; i++) {
        const struct ag_stroke *stroke = &strokes[index->near.items[i]];
        is_near = ag_vec_within(&stroke->from, point, reach) ||
                  (ag_stroke_foot(share, &foot, stroke, point) && ag_vec_within(&foot, point, reach));
    }
    fmpq_clear(share);
    ag_exact_point_clear(&foot);
    return is_near;
}

/* By five points of each stroke, which fix a conic.  The fifth starts the next. */
static bool follows_loop(struct ag_loop_index *index, uint32_t walker, uint32_t loop, const fmpq_t reach)
{
    const struct ag_path *path = &index->loops->paths[walker];
    struct ag_stroke parts[4];
    for (int k = 0; k < 4; k++)
        ag_stroke_init(&parts[k]);
    bool follows = true;
    for (uint32_t i = path->first; follows && i < path->first + path->count; i++) {
        ag_stroke_halve(&parts[0], &parts[1], &index->loops->strokes[i]);
        for (int k = 0; follows && k < 2; k++) {
            ag_stroke_halve(&parts[2], &parts[3], &parts[k]);
            follows =
                is_near_loop(index, loop, &parts[2].from, reach) && is_near_loop(index, loop, &parts[3].from, reach);
        }
    }
    for (int k = 0; k < 4; k++)
        ag_stroke_clear(&parts[k]);
    return follows;
}

bool ag_loops_are_twins(struct ag_loop_index *index, uint32_t first, uint32_t second, const fmpq_t reach)
{
    const struct ag_stroke *strokes = index->loops->strokes;
    const struct ag_path *paths = index->loops->paths;
    const uint32_t shorter = paths[first].count <= paths[second].count ? first : second,
                   longer = first + second - shorter;
    return !fmpq_is_zero(reach) && is_near_loop(index, shorter, &strokes[paths[longer].first].from, reach) &&
           follows_loop(index, shorter, longer, reach) &&
           follows_loop(index, longer, shorter, reach); /* NOLINT(readability-suspicious-call-argument): the way back */
}
