/* Joins the sides of a walk at its corners, and rounds them to the grid.

   At a left turn two strips overlap, and the border between them runs in to the node and out again.  Where both sides
   are long enough they stop at their crossing instead.  That takes one of two covers from the overlap, and leaves most
   plans with offset curves that do not cross at all. */
#include "algo/floor/offset.h"

#include <stdlib.h>

#include "algo/arrangement/loops.h"
#include "algo/floor/offset_side.h"
#include "predicates/point/vec.h"

/* The slack is at most these shares of the tolerance and of the distance.  The conic error is half the tolerance, but
   within these shares of the distance. */
enum { SLACK_OF_TOLERANCE = 10, SLACK_OF_DISTANCE = 50, FINEST_CONIC = 50, COARSEST_CONIC = 4 };

/* Moves the value to distance / parts if it lies on that side of it. */
static void clamp(fmpq_t value, int side, const fmpq_t distance, ulong parts)
{
    fmpq_t limit;
    fmpq_init(limit);
    fmpq_set_si(limit, 1, parts);
    fmpq_mul(limit, limit, distance);
    if (ag_sign_of(fmpq_cmp(value, limit)) == side)
        fmpq_set(value, limit);
    fmpq_clear(limit);
}

void ag_offset_init(struct ag_offset *offset, enum ag_join join, const fmpq_t distance, const fmpq_t tolerance)
{
    offset->join = join;
    fmpq_init(offset->distance);
    fmpq_init(offset->distance_squared);
    fmpq_init(offset->slack);
    fmpq_init(offset->conic_error);
    fmpq_set(offset->distance, distance);
    fmpq_mul(offset->distance_squared, distance, distance);
    fmpq_set(offset->slack, tolerance);
    clamp(offset->slack, 1, tolerance, SLACK_OF_TOLERANCE);
    clamp(offset->slack, 1, distance, SLACK_OF_DISTANCE);
    fmpq_div_2exp(offset->conic_error, tolerance, 1);
    clamp(offset->conic_error, -1, distance, FINEST_CONIC);
    clamp(offset->conic_error, 1, distance, COARSEST_CONIC);
    offset->grid = ag_decimal_exponent(offset->slack) - 1;
}

void ag_offset_clear(struct ag_offset *offset)
{
    fmpq_clear(offset->distance);
    fmpq_clear(offset->distance_squared);
    fmpq_clear(offset->slack);
    fmpq_clear(offset->conic_error);
}

/* ---- Corners */

/* What lies between the end of one side and the start of the next. */
struct corner {
    struct ag_exact_point points[2]; /* that segments join; or one, through which an arc passes */
    int count;
    bool is_round;
};

static void pass_through(struct corner *corner, const struct ag_exact_point *point)
{
    ag_vec_set(&corner->points[corner->count++], point);
}

static bool is_near(const struct ag_exact_point *a, const struct ag_exact_point *b, const fmpq_t most_squared)
{
    fmpq_t square;
    fmpq_init(square);
    ag_vec_distance_squared(square, a, b);
    const bool near = fmpq_cmp(square, most_squared) <= 0;
    fmpq_clear(square);
    return near;
}

static void extend(struct corner *corner, struct ag_side *side, int end, const struct ag_exact_point *point)
{
    if (side->shape == AG_SIDE_SEGMENT || is_near(&side->ends[end], point, side->most_out))
        ag_vec_set(&side->ends[end], point);
    else
        pass_through(corner, point);
}

/* The steps are too rough to give the mitre of a sharp corner; the exact directions do. */
static void cross_sides(struct ag_exact_point *point, const struct ag_side *before, const struct ag_side *after)
{
    fmpq_t share, whole;
    fmpq_init(share);
    fmpq_init(whole);
    ag_vec_sub(point, &after->ends[0], &before->ends[1]);
    ag_vec_cross(share, point, &after->directions[0]);
    ag_vec_cross(whole, &before->directions[1], &after->directions[0]);
    fmpq_div(share, share, whole);
    ag_vec_set(point, &before->ends[1]);
    ag_vec_addmul(point, &before->directions[1], share);
    fmpq_clear(share);
    fmpq_clear(whole);
}

struct joining {
    struct ag_side *before, *after;
    const struct ag_offset *offset;
    struct corner *corner;
    struct ag_exact_point point; /* scratch */
    bool is_sharp;               /* the turn is more than 120 degrees */
};

static void find_mitre(struct joining *joining)
{
    if (joining->is_sharp)
        cross_sides(&joining->point, joining->before, joining->after);
    else
        ag_offset_mitre(&joining->point, &joining->after->node, &joining->before->steps[1], &joining->after->steps[0],
                        joining->offset);
}

static void meet_at_point(struct joining *joining)
{
    ag_vec_set(&joining->before->ends[1], &joining->point);
    ag_vec_set(&joining->after->ends[0], &joining->point);
}

static void join_inside(struct joining *joining)
{
    const struct ag_side *before = joining->before, *after = joining->after;
    find_mitre(joining);
    if (is_near(&before->ends[1], &joining->point, before->most_in) &&
        is_near(&after->ends[0], &joining->point, after->most_in))
        meet_at_point(joining);
    else
        pass_through(joining->corner, &after->node);
}

static void join_outside(struct joining *joining)
{
    struct ag_side *before = joining->before, *after = joining->after;
    struct ag_exact_point *point = &joining->point;
    if (joining->offset->join == AG_JOIN_ROUND) {
        struct ag_exact_point *middle = &joining->corner->points[0];
        if (joining->is_sharp) {
            ag_vec_sub(point, &before->steps[1], &after->steps[0]);
        } else {
            ag_vec_add(point, &before->ends[1], &after->ends[0]);
            ag_vec_sub(point, point, &after->node);
            ag_vec_sub(point, point, &after->node);
        }
        ag_offset_step(middle, point, joining->offset);
        ag_vec_add(middle, middle, &after->node);
        joining->corner->is_round = true;
    } else if (joining->is_sharp) {
        ag_vec_add(point, &before->ends[1], &before->steps[1]);
        extend(joining->corner, before, 1, point);
        ag_vec_sub(point, &after->ends[0], &after->steps[0]);
        extend(joining->corner, after, 0, point);
    } else {
        find_mitre(joining);
        extend(joining->corner, before, 1, point);
        extend(joining->corner, after, 0, point);
    }
}

/* The way back along a stroke counts as a right turn, however its sides were rounded.  So does any half turn: in a cusp
 * that turns left, its wedge is one more cover of the wall. */
static void join(struct corner *corner, struct ag_side *before, struct ag_side *after, const struct ag_offset *offset)
{
    struct joining joining = {.before = before, .after = after, .offset = offset, .corner = corner};
    fmpq_t excess;
    fmpq_init(excess);
    ag_exact_point_init(&joining.point);
    ag_vec_dot(excess, &before->steps[1], &after->steps[0]);
    fmpq_mul_2exp(excess, excess, 1);
    fmpq_add(excess, excess, offset->distance_squared);
    joining.is_sharp = fmpq_sgn(excess) < 0;
    const bool is_way_back =
        joining.is_sharp && before->wall->source != AG_NONE && before->wall->source == after->wall->source;
    if (ag_vec_within(&before->ends[1], &after->ends[0], offset->slack)) {
        find_mitre(&joining);
        meet_at_point(&joining);
    } else if (!is_way_back && ag_vec_cross_sign(&before->directions[1], &after->directions[0]) > 0) {
        join_inside(&joining);
    } else {
        join_outside(&joining);
    }
    ag_exact_point_clear(&joining.point);
    fmpq_clear(excess);
}

/* ---- Drawing */

struct pen {
    struct ag_linework *curves;
    const struct ag_offset *offset;
    struct ag_drawn_wall wall; /* the last one; it ends where the pen is */
};

static void move_on(struct pen *pen, const struct ag_exact_point *to)
{
    struct ag_stroke *stroke = &pen->wall.stroke;
    fmpq_swap(stroke->from.x, stroke->to.x);
    fmpq_swap(stroke->from.y, stroke->to.y);
    ag_vec_set(&stroke->to, to);
    ag_vec_round(&stroke->to, pen->offset->grid);
    stroke->turn = 0;
    pen->wall.is_approximated |= !ag_vec_equal(&stroke->to, to);
}

static bool keep_wall(struct pen *pen)
{
    struct ag_stroke *stroke = &pen->wall.stroke;
    const bool ok = ag_vec_equal(&stroke->from, &stroke->to) || ag_linework_add(pen->curves, &pen->wall);
    stroke->starts_at_joint = pen->wall.ends_at_joint = false;
    return ok;
}

static bool line_to(struct pen *pen, const struct ag_exact_point *to)
{
    move_on(pen, to);
    return keep_wall(pen);
}

/* With a short bulge.  That is tan(a / 2) for the turn a from the first chord to the second. */
static bool circle_to(struct pen *pen, const struct ag_exact_point *to, const struct ag_exact_point *through)
{
    struct ag_stroke *stroke = &pen->wall.stroke;
    move_on(pen, to);
    if (ag_vec_within(&stroke->from, &stroke->to, pen->offset->slack))
        return keep_wall(pen);
    struct ag_exact_point turn, first;
    fmpq_t bulge;
    ag_exact_point_init(&turn);
    ag_exact_point_init(&first);
    fmpq_init(bulge);
    ag_vec_distance_squared(bulge, &stroke->from, &stroke->to);
    const int digits = ag_digits_down_to(bulge, pen->offset->grid);
    ag_vec_sub(&first, through, &stroke->from);
    ag_vec_sub(&turn, &stroke->to, through);
    fmpq_neg(first.y, first.y);
    ag_vec_mul(&turn, &turn, &first);
    ag_vec_dot(bulge, &turn, &turn);
    ag_rounded_root(bulge, bulge, digits + 2, AG_ROUND_UP);
    fmpq_add(bulge, bulge, turn.x);
    if (!fmpq_is_zero(bulge))
        fmpq_div(bulge, turn.y, bulge);
    ag_round_to_decimal(bulge, 2 - digits);
    if (!fmpq_is_zero(bulge))
        ag_stroke_bend_by_bulge(stroke, bulge);
    fmpq_clear(bulge);
    ag_exact_point_clear(&turn);
    ag_exact_point_clear(&first);
    return keep_wall(pen);
}

static bool draw_side(struct pen *pen, struct ag_side *side)
{
    switch (side->shape) {
    case AG_SIDE_CIRCLE:
        return circle_to(pen, &side->ends[1], &side->inner);
    case AG_SIDE_CONIC:
        move_on(pen, &side->ends[1]);
        ag_vec_round(&side->inner, pen->offset->grid);
        fmpq_mul(side->weight, side->weight, side->weight);
        ag_stroke_bend_to_control(&pen->wall.stroke, &side->inner, side->weight);
        return keep_wall(pen);
    case AG_SIDE_TO_CENTRE:
        return line_to(pen, &side->inner) && line_to(pen, &side->ends[1]);
    case AG_SIDE_SEGMENT:
        break;
    }
    return line_to(pen, &side->ends[1]);
}

/* A side, and the corner after it.  Its joints stay where it runs straight into its neighbours. */
static bool draw(struct pen *pen, struct ag_side *side, const struct corner *corner, const struct ag_side *next)
{
    pen->wall.line = side->wall->line;
    pen->wall.is_approximated = side->wall->is_approximated || !side->is_exact;
    fmpq_set(pen->wall.moved, side->wall->moved);
    if (side->is_fitted)
        fmpq_add(pen->wall.moved, pen->wall.moved, pen->offset->conic_error);
    pen->wall.stroke.starts_at_joint = side->starts_at_joint;
    pen->wall.ends_at_joint = next->starts_at_joint;
    bool ok = draw_side(pen, side);
    for (int i = 0; ok && i < corner->count; i++)
        ok = line_to(pen, &corner->points[i]);
    return ok && (corner->is_round ? circle_to(pen, &next->ends[0], &corner->points[0]) : line_to(pen, &next->ends[0]));
}

static bool join_and_draw(struct ag_linework *curves, const struct ag_sides *sides, const struct ag_offset *offset)
{
    struct corner *corners = ag_allocate_zeroed(sides->count, sizeof *corners);
    if (!corners)
        return false;
    for (size_t i = 0; i < sides->count; i++) {
        struct ag_side *side = &sides->items[i], *next = &sides->items[(i + 1) % sides->count];
        ag_exact_point_init(&corners[i].points[0]);
        ag_exact_point_init(&corners[i].points[1]);
        join(&corners[i], side, next, offset);
        next->starts_at_joint &= ag_vec_equal(&side->ends[1], &next->ends[0]);
    }
    struct pen pen = {.curves = curves, .offset = offset};
    ag_wall_init(&pen.wall, 0);
    pen.wall.weight = 1;
    move_on(&pen, &sides->items[0].ends[0]);
    bool ok = true;
    for (size_t i = 0; i < sides->count; i++) {
        ok = ok && draw(&pen, &sides->items[i], &corners[i], &sides->items[(i + 1) % sides->count]);
        ag_exact_point_clear(&corners[i].points[0]);
        ag_exact_point_clear(&corners[i].points[1]);
    }
    ag_wall_clear(&pen.wall);
    free(corners);
    return ok;
}

bool ag_offset_walk(struct ag_linework *curves, const struct ag_linework *walk, const struct ag_offset *offset)
{
    struct ag_sides sides = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < walk->wall_count; i++)
        ok = ag_sides_add(&sides, &walk->walls[i], offset);
    ok = ok && (sides.count == 0 || join_and_draw(curves, &sides, offset));
    ag_sides_clear(&sides);
    return ok;
}

/* Walls whose weights have cancelled part nothing. */
static bool drop_weightless(struct ag_linework *curves)
{
    const size_t count = curves->wall_count;
    for (size_t i = 0; i < count; i++)
        if (curves->walls[i].weight == 0)
            curves->walls[i].nodes[0] = AG_NONE;
    ag_linework_drop_marked(curves);
    fmpq_t zero;
    fmpq_init(zero);
    const bool ok = curves->wall_count == count || ag_linework_tidy(curves, zero);
    fmpq_clear(zero);
    return ok;
}

bool ag_offset_regions(struct ag_regions *regions, struct ag_stats *stats, struct ag_linework *curves,
                       const struct ag_offset *offset, int64_t winding, bool *settled)
{
    fmpq_t tolerance;
    fmpq_init(tolerance);
    fmpq_mul_ui(tolerance, offset->slack, SLACK_OF_TOLERANCE);
    const bool ok =
        ag_linework_arrange(curves, stats, offset->slack, tolerance, &offset->grid, settled) &&
        (!*settled || (drop_weightless(curves) && ag_regions_of_winding(regions, stats, curves, winding, tolerance)));
    fmpq_clear(tolerance);
    return ok;
}
