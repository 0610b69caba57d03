/* Makes linework planar, in rounds.

   A round snaps the nodes, and cuts each wall at the nodes within reach of it, bending it to pass through them.  That
   also reduces overlaps to duplicates.  Only when there are no such nodes are walls cut where they cross or touch.  A
   round that changes nothing has proved, by exact tests, that walls meet at their ends only.

   Snapping can undo a cut, so after some rounds the reach drops to what the rounding of arcs needs.  For segments that
   is zero, and two more rounds settle them. */
#include <stdlib.h>

#include "algo/arrangement/wall_index.h"
#include "algo/rank.h"
#include "predicates/point/vec.h"

enum { SNAPPED_ROUNDS = 24, REFINING_ROUND = 36, MAX_ROUNDS = 56 };
/* Decimal places below the tolerance: for crossings with arcs, and for the reach that absorbs their rounding.  Both
   gain the third in the last rounds, to resolve what can be neither snapped nor flexed away. */
enum { CROSSING_PLACES = 4, REACH_PLACES = 2, REFINING_PLACES = 5 };
/* An arc is flexed by an angle from 2^-FINEST_FLEX to 2^-COARSEST_FLEX. */
enum { FINEST_FLEX = 56, COARSEST_FLEX = 8 };

struct cut {
    uint32_t wall, serial;
    fmpq_t share;                      /* of an arc; for a segment, the coordinate that rises along it */
    struct ag_exact_point foot, place; /* where the wall is cut, and where that goes */
};

struct arranging {
    struct ag_linework *work;
    struct ag_wall_index index;
    struct ag_stats *stats;
    fmpq_t reach;
    double rough_reach;
    int64_t crossing_exponent;
    const int64_t *grid; /* NULL where crossings of segments are exact */
    struct cut *cuts;
    size_t cut_count, cut_capacity;
    bool has_changed;

    /* Scratch. */
    fmpq_t share;
    struct ag_exact_point foot, crossing;
};

/* ---- Cuts */

/* It orders the cuts as a share would, and takes no division. */
static void find_rising_coordinate(fmpq_t value, const struct ag_stroke *segment, const struct ag_exact_point *point)
{
    const int by_x = fmpq_cmp(segment->from.x, segment->to.x);
    fmpq_set(value, by_x != 0 ? point->x : point->y);
    if ((by_x != 0 ? by_x : fmpq_cmp(segment->from.y, segment->to.y)) > 0)
        fmpq_neg(value, value);
}

/* At the scratch foot, and for an arc the scratch share. */
static bool add_cut(struct arranging *arranging, uint32_t wall, const struct ag_exact_point *place)
{
    if (arranging->cut_count >= AG_MAX_POINTS)
        return false;
    struct cut *cuts = ag_grow(arranging->cuts, &arranging->cut_capacity, arranging->cut_count + 1, sizeof *cuts);
    if (!cuts)
        return false;
    arranging->cuts = cuts;
    struct cut *cut = &cuts[arranging->cut_count];
    *cut = (struct cut){.wall = wall, .serial = (uint32_t)arranging->cut_count++};
    fmpq_init(cut->share);
    const struct ag_stroke *stroke = &arranging->work->walls[wall].stroke;
    if (stroke->turn == 0)
        find_rising_coordinate(cut->share, stroke, &arranging->foot);
    else
        fmpq_set(cut->share, arranging->share);
    ag_exact_point_init(&cut->foot);
    ag_vec_set(&cut->foot, &arranging->foot);
    ag_exact_point_init(&cut->place);
    ag_vec_set(&cut->place, place);
    arranging->has_changed = true;
    return true;
}

static void forget_cuts(struct arranging *arranging)
{
    for (size_t i = 0; i < arranging->cut_count; i++) {
        fmpq_clear(arranging->cuts[i].share);
        ag_exact_point_clear(&arranging->cuts[i].foot);
        ag_exact_point_clear(&arranging->cuts[i].place);
    }
    arranging->cut_count = 0;
}

static int compare_cuts(const void *first, const void *second)
{
    const struct cut *a = first, *b = second;
    const int order = a->wall != b->wall ? ag_compare_numbers(a->wall, b->wall) : fmpq_cmp(a->share, b->share);
    return order != 0 ? order : ag_compare_numbers(a->serial, b->serial);
}

/* The piece between two cuts, of which NULL stands for the wall's own end. */
static bool add_piece(struct ag_linework *pieces, const struct ag_drawn_wall *wall, const struct cut *start,
                      const struct cut *end)
{
    const struct ag_exact_point *from = start ? &start->place : &wall->stroke.from;
    const struct ag_exact_point *to = end ? &end->place : &wall->stroke.to;
    if (ag_vec_equal(from, to))
        return true;
    struct ag_drawn_wall *piece = ag_linework_add(pieces, wall);
    if (!piece)
        return false;
    if (wall->stroke.turn != 0) {
        fmpq_t zero, one;
        fmpq_init(zero);
        fmpq_init(one);
        fmpq_one(one);
        ag_stroke_piece(&piece->stroke, &wall->stroke, start ? start->share : zero, end ? end->share : one);
        fmpq_clear(zero);
        fmpq_clear(one);
    } else {
        ag_vec_set(&piece->stroke.from, start ? &start->foot : from);
        ag_vec_set(&piece->stroke.to, end ? &end->foot : to);
    }
    piece->has_rough = false;
    piece->stroke.starts_at_joint &= !start;
    piece->ends_at_joint &= !end;
    ag_wall_move(piece, from, to);
    return true;
}

/* Of cuts at one share only the first is made.  The others are found again in the next round. */
static bool make_cuts(struct arranging *arranging)
{
    struct ag_linework *work = arranging->work, pieces = {0};
    qsort(arranging->cuts, arranging->cut_count, sizeof *arranging->cuts, compare_cuts);
    const struct cut *next = arranging->cuts, *end = next + arranging->cut_count;
    bool ok = true;
    for (uint32_t wall = 0; ok && wall < work->wall_count; wall++) {
        const struct cut *last = NULL;
        for (; ok && next < end && next->wall == wall; next++)
            if (!last || !fmpq_equal(last->share, next->share)) {
                ok = add_piece(&pieces, &work->walls[wall], last, next);
                last = next;
            }
        ok = ok && (last ? add_piece(&pieces, &work->walls[wall], last, NULL)
                         : ag_linework_take(&pieces, &work->walls[wall]));
    }
    forget_cuts(arranging);
    ag_linework_clear(work);
    *work = pieces;
    return ok;
}

/* ---- Nodes near walls */

static bool has_node(const struct ag_drawn_wall *wall, uint32_t node)
{
    return wall->nodes[0] == node || wall->nodes[1] == node;
}

/* Whether both pieces would be shorter than the segment.  Else three close nodes could cut one another's walls for
   ever. */
static bool shortens(const struct ag_stroke *segment, const struct ag_exact_point *point)
{
    return ag_vec_is_nearer(&segment->from, point, &segment->to) &&
           ag_vec_is_nearer(&segment->to, point, &segment->from);
}

struct junction_search {
    struct arranging *arranging;
    uint32_t node;
};

static bool try_junction(void *closure, uint32_t index)
{
    const struct junction_search *search = closure;
    struct arranging *arranging = search->arranging;
    const struct ag_drawn_wall *wall = &arranging->work->walls[index];
    const struct ag_node *node = &arranging->work->nodes[search->node];
    if (has_node(wall, search->node) || ag_rough_is_far(&wall->rough, &node->rough, arranging->rough_reach))
        return true;
    const bool is_junction = ag_stroke_foot(arranging->share, &arranging->foot, &wall->stroke, &node->place) &&
                             ag_vec_within(&arranging->foot, &node->place, arranging->reach) &&
                             (wall->stroke.turn != 0 || shortens(&wall->stroke, &node->place));
    return !is_junction || add_cut(arranging, index, &node->place);
}

static bool find_junctions(struct arranging *arranging)
{
    const struct ag_linework *work = arranging->work;
    for (uint32_t node = 0; node < work->node_count; node++)
        if (!ag_visit_walls_in(&arranging->index, ag_linework_box_near(work, node, arranging->rough_reach),
                               try_junction, &(struct junction_search){arranging, node}))
            return false;
    return true;
}

/* ---- Crossings */

static int inner_meetings(struct ag_stats *stats, const struct ag_stroke *a, const struct ag_stroke *b)
{
    const struct ag_meeting meeting = ag_strokes_meet(stats, a, b);
    return meeting.overlap ? 0 : meeting.crossings + meeting.touches;
}

/* An arc of at most 300 degrees moves by less than 8 * angle * size * leverage. */
static void note_flex(struct ag_drawn_wall *wall, const fmpq_t angle)
{
    fmpq_t size, leverage;
    fmpq_init(size);
    fmpq_init(leverage);
    ag_wall_measure(size, leverage, wall);
    fmpq_mul(size, size, angle);
    fmpq_abs(size, size);
    fmpq_mul_2exp(size, size, 3);
    fmpq_addmul(wall->moved, size, leverage);
    fmpq_clear(size);
    fmpq_clear(leverage);
}

/* Walls that were drawn tangent can cross just beside their common end once one is rounded or moved.  No cut helps so
   close to a node, so the arc is flexed by the least angle that takes it clear. */
static bool flex_clear(struct ag_stats *stats, struct ag_drawn_wall *arc, const struct ag_stroke *other, int meetings)
{
    if (arc->stroke.turn == 0)
        return false;
    struct ag_stroke trial;
    fmpq_t angle;
    ag_stroke_init(&trial);
    fmpq_init(angle);
    bool is_clear = false;
    for (int step = 2 * FINEST_FLEX; !is_clear && step >= 2 * COARSEST_FLEX; step--) {
        fmpq_set_si(angle, step % 2 == 0 ? 1 : -1, 1);
        fmpq_div_2exp(angle, angle, (ulong)step / 2);
        ag_stroke_set(&trial, &arc->stroke);
        ag_stroke_flex(&trial, angle);
        is_clear = trial.turn == arc->stroke.turn && inner_meetings(stats, &trial, other) < meetings;
    }
    if (is_clear) {
        note_flex(arc, angle);
        ag_stroke_set(&arc->stroke, &trial);
        arc->rough = ag_rough_stroke_of(&trial);
    }
    fmpq_clear(angle);
    ag_stroke_clear(&trial);
    return is_clear;
}

static bool crosses_beside_common_end(const struct arranging *arranging, const struct ag_drawn_wall *a,
                                      const struct ag_drawn_wall *b)
{
    for (int end = 0; end < 2; end++)
        if (has_node(b, a->nodes[end]) &&
            ag_vec_within(&arranging->work->nodes[a->nodes[end]].place, &arranging->crossing, arranging->reach))
            return true;
    return false;
}

static bool cut_at_crossing(struct arranging *arranging, uint32_t wall)
{
    const struct ag_stroke *stroke = &arranging->work->walls[wall].stroke;
    return !ag_stroke_foot(arranging->share, &arranging->foot, stroke, &arranging->crossing) ||
           add_cut(arranging, wall, &arranging->crossing);
}

/* Deals with one of the places where two walls meet. */
static bool part(struct arranging *arranging, uint32_t first, uint32_t second)
{
    struct ag_drawn_wall *a = &arranging->work->walls[first], *b = &arranging->work->walls[second];
    const int meetings = inner_meetings(arranging->stats, &a->stroke, &b->stroke);
    if (meetings == 0)
        return true;
    arranging->has_changed = true;
    ag_strokes_crossing(&arranging->crossing, &a->stroke, &b->stroke, arranging->crossing_exponent);
    if (!arranging->grid && a->stroke.turn == 0 && b->stroke.turn == 0) {
        ag_vec_set(&arranging->foot, &arranging->crossing);
        return add_cut(arranging, first, &arranging->crossing) && add_cut(arranging, second, &arranging->crossing);
    }
    if (arranging->grid)
        ag_vec_round(&arranging->crossing, *arranging->grid);
    if (crosses_beside_common_end(arranging, a, b) && (flex_clear(arranging->stats, a, &b->stroke, meetings) ||
                                                       flex_clear(arranging->stats, b, &a->stroke, meetings)))
        return true;
    return cut_at_crossing(arranging, first) && cut_at_crossing(arranging, second);
}

static bool chord_parts(const struct ag_drawn_wall *a, const struct ag_drawn_wall *b)
{
    const bool is_shared[2] = {has_node(a, b->nodes[0]), has_node(a, b->nodes[1])};
    return (a->stroke.turn == 0 && b->stroke.turn == 0 && (is_shared[0] || is_shared[1])) ||
           ag_rough_chord_parts(&a->rough, &b->rough, is_shared);
}

struct crossing_search {
    struct ag_linework *work;
    uint32_t wall;
};

static bool keep_if_near(void *closure, uint32_t index)
{
    const struct crossing_search *search = closure;
    const struct ag_drawn_wall *a = &search->work->walls[index], *b = &search->work->walls[search->wall];
    return index >= search->wall || chord_parts(a, b) || chord_parts(b, a) ||
           ag_indices_push(&search->work->found, index);
}

static bool find_crossings(struct arranging *arranging)
{
    struct ag_linework *work = arranging->work;
    for (uint32_t wall = 0; wall < work->wall_count; wall++) {
        work->found.count = 0;
        if (!ag_visit_walls_along(&arranging->index, wall, keep_if_near, &(struct crossing_search){work, wall}))
            return false;
        if (work->found.count > 1)
            qsort(work->found.items, work->found.count, sizeof(uint32_t), ag_order_indices);
        for (size_t i = 0; i < work->found.count; i++)
            if (!part(arranging, work->found.items[i], wall))
                return false;
    }
    return true;
}

/* ---- Rounds */

static bool run_round(struct arranging *arranging)
{
    arranging->has_changed = false;
    arranging->rough_reach = ag_nearest_double(arranging->reach);
    return ag_linework_snap(arranging->work, arranging->reach, AG_SNAP_ALL_ENDS) &&
           ag_wall_index_build(&arranging->index, arranging->work) && find_junctions(arranging) &&
           (arranging->has_changed || find_crossings(arranging)) && (arranging->cut_count == 0 || make_cuts(arranging));
}

static bool has_arcs(const struct ag_linework *work)
{
    for (size_t i = 0; i < work->wall_count; i++)
        if (work->walls[i].stroke.turn != 0)
            return true;
    return false;
}

bool ag_linework_arrange(struct ag_linework *work, struct ag_stats *stats, const fmpq_t snap, const fmpq_t tolerance,
                         const int64_t *grid, bool *settled)
{
    struct arranging arranging = {.work = work, .stats = stats, .has_changed = true};
    fmpq_t least_reach;
    fmpq_init(least_reach);
    fmpq_init(arranging.reach);
    fmpq_init(arranging.share);
    ag_exact_point_init(&arranging.foot);
    ag_exact_point_init(&arranging.crossing);
    if (has_arcs(work) && fmpq_sgn(tolerance) > 0) {
        arranging.crossing_exponent = ag_decimal_exponent(tolerance) - CROSSING_PLACES;
        fmpq_set(least_reach, tolerance);
        ag_shift_decimals(least_reach, -REACH_PLACES);
    }
    bool ok = true;
    for (int round = 0; ok && arranging.has_changed && round < MAX_ROUNDS; round++) {
        if (round == REFINING_ROUND) {
            arranging.crossing_exponent -= REFINING_PLACES;
            ag_shift_decimals(least_reach, -REFINING_PLACES);
        }
        fmpq_set(arranging.reach, round < SNAPPED_ROUNDS && fmpq_cmp(snap, least_reach) > 0 ? snap : least_reach);
        arranging.grid = round < SNAPPED_ROUNDS ? grid : NULL;
        ok = run_round(&arranging);
    }
    *settled = !arranging.has_changed;
    forget_cuts(&arranging);
    free(arranging.cuts);
    ag_wall_index_clear(&arranging.index);
    ag_exact_point_clear(&arranging.foot);
    ag_exact_point_clear(&arranging.crossing);
    fmpq_clear(arranging.share);
    fmpq_clear(arranging.reach);
    fmpq_clear(least_reach);
    return ok;
}
