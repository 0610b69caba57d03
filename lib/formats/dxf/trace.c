/* Entities as paths.  An extrusion that faces down mirrors a circle, an arc or a polyline in x; an ellipse is given in
   the coordinates of the world, and only runs the other way. */
#include <stdlib.h>

#include "lib/formats/dxf/layout.h"
#include "predicates/point/vec.h"

/* A full ellipse ends at 2 pi as the writer rounded it, to four decimals or more.  That is within this share of a turn.
 */
enum { FULL_TURN_SLACK = 300000 };

/* Shares its digits with the numbers, so it is neither changed nor cleared. */
static struct ag_exact_point view_point(const fmpq *xy)
{
    return (struct ag_exact_point){{xy[0]}, {xy[1]}};
}

static bool close_if_back(struct ag_drawing *drawing)
{
    const struct ag_path *path = ag_drawing_path(drawing);
    if (path->count == 0 || path->is_closed)
        return true;
    const struct ag_exact_point *start = &drawing->strokes[path->first].from;
    return !fmpq_equal(start->x, drawing->pen.x) || !fmpq_equal(start->y, drawing->pen.y) || ag_drawing_close(drawing);
}

static bool draw_line(struct ag_drawing *drawing, const struct ag_dxf_entity *entity, const fmpq *numbers)
{
    const struct ag_exact_point from = view_point(numbers), to = view_point(numbers + 2);
    return ag_drawing_move(drawing, &from, entity->place.line) && ag_drawing_line_to(drawing, &to);
}

static bool draw_polyline(struct ag_drawing *drawing, const struct ag_dxf_entity *entity, const fmpq *numbers)
{
    const size_t count = entity->point_count;
    if (count < 2)
        return true;
    const struct ag_exact_point start = view_point(numbers);
    if (!ag_drawing_move(drawing, &start, entity->place.line))
        return false;
    for (size_t i = 1; i < count + entity->is_closed; i++) {
        const struct ag_exact_point to = view_point(numbers + 3 * (i % count));
        const fmpq *bulge = &numbers[3 * i - 1];
        if (!(fmpq_is_zero(bulge) ? ag_drawing_line_to(drawing, &to) : ag_drawing_bulge_to(drawing, &to, bulge)))
            return false;
    }
    return close_if_back(drawing);
}

static bool trace_spline(const struct ag_tracer *tracer, const struct ag_dxf_entity *entity, const fmpq *numbers)
{
    const size_t count = entity->point_count;
    struct ag_exact_point *points = ag_allocate(count, sizeof *points);
    if (!points)
        return ag_source_out_of_memory(tracer->source);
    for (size_t i = 0; i < count; i++)
        points[i] = view_point(numbers + 2 * i);
    const struct ag_spline spline = {.points = points,
                                     .weights = count > 0 ? numbers + 2 * count : NULL,
                                     .knots = count > 0 ? numbers + 3 * count : NULL,
                                     .point_count = count,
                                     .knot_count = count > 0 ? entity->knot_count : 0,
                                     .degree = entity->degree};
    const bool is_traced = ag_trace_spline(tracer, &spline);
    free(points);
    return is_traced && (close_if_back(tracer->drawing) || ag_source_out_of_memory(tracer->source));
}

/* The map from the unit circle to a circle, an arc or an ellipse. */
static void set_frame(struct ag_affine *frame, const struct ag_dxf_entity *entity, const fmpq *numbers)
{
    fmpq_set(frame->e, &numbers[0]);
    fmpq_set(frame->f, &numbers[1]);
    if (entity->kind != AG_DXF_ELLIPSE) {
        fmpq_abs(frame->a, &numbers[2]);
        fmpq_abs(frame->d, &numbers[2]);
        return;
    }
    fmpq_set(frame->a, &numbers[2]);
    fmpq_set(frame->b, &numbers[3]);
    fmpq_mul(frame->c, &numbers[3], &numbers[4]);
    fmpq_mul(frame->d, &numbers[2], &numbers[4]);
    fmpq *negated = entity->faces_down ? frame->d : frame->c;
    fmpq_neg(negated, negated);
}

/* The span of the angles in turns, as a whole number and what is left, between -1/2 and 1/2. */
static void count_turns(fmpz_t whole, fmpq_t rest, const fmpq angles[2], bool in_degrees)
{
    fmpq_t turn;
    fmpq_init(turn);
    fmpq_set_si(turn, in_degrees ? 360 : 6283185307179586477, in_degrees ? 1 : 1000000000000000000);
    fmpq_sub(rest, &angles[1], &angles[0]);
    fmpq_div(rest, rest, turn);
    fmpq_set_si(turn, 1, 2);
    fmpq_add(turn, turn, rest);
    fmpz_fdiv_q(whole, fmpq_numref(turn), fmpq_denref(turn));
    fmpq_sub_fmpz(rest, rest, whole);
    fmpq_clear(turn);
}

/* Whether the angles span a full turn.  If not, lowers the error until rounding cannot swap or merge the two ends. */
static bool is_full_turn(fmpq_t error, const fmpq angles[2], bool in_degrees)
{
    fmpz_t whole;
    fmpq_t rest;
    fmpz_init(whole);
    fmpq_init(rest);
    count_turns(whole, rest, angles, in_degrees);
    /* Degrees can be written exactly, so only an overshoot is put down to rounding. */
    const bool may_be_rounded = in_degrees ? fmpz_sgn(whole) > 0 && fmpq_sgn(rest) > 0 : !fmpz_is_zero(whole);
    fmpq_abs(rest, rest);
    if (!fmpq_is_zero(rest) && fmpq_cmp(rest, error) < 0)
        fmpq_set(error, rest);
    fmpq_mul_si(rest, rest, FULL_TURN_SLACK);
    const bool is_full = fmpq_is_zero(rest) || (may_be_rounded && fmpq_cmp_si(rest, 1) <= 0);
    fmpz_clear(whole);
    fmpq_clear(rest);
    return is_full;
}

/* The point of the unit circle that an ellipse of that ratio has at a true angle: (ratio cos, sin), made a unit long.
   That stretches an error in the angle, or shrinks a span, by at most max(ratio, 1 / ratio). */
static bool turn_of_true_angle(struct ag_exact_point *turn, const fmpq_t degrees, const fmpq_t ratio,
                               const fmpq_t error)
{
    fmpq_t finer, slope;
    fmpq_init(finer);
    fmpq_init(slope);
    fmpq_abs(finer, ratio);
    if (fmpq_cmp_si(finer, 1) > 0)
        fmpq_inv(finer, finer);
    fmpq_mul(finer, finer, error);
    fmpq_div_2exp(finer, finer, 3);
    const bool is_exact = ag_turn_of_degrees(turn, degrees, finer);
    if (!is_exact) {
        /* The slope of half the angle, from the nearer end of the major axis. */
        const int side = fmpq_sgn(turn->x) < 0 ? -1 : 1;
        fmpq_mul(turn->x, turn->x, ratio);
        fmpq_abs(turn->x, turn->x);
        ag_vec_dot(slope, turn, turn);
        ag_rounded_root(slope, slope, (int)FLINT_MAX(2, 2 - ag_decimal_exponent(finer)), AG_ROUND_DOWN);
        fmpq_add(slope, slope, turn->x);
        fmpq_div(slope, turn->y, slope);
        ag_round_to_step(slope, finer);
        ag_turn_of_half_slope(turn, slope);
        fmpq_mul_si(turn->x, turn->x, side);
    }
    fmpq_clear(slope);
    fmpq_clear(finer);
    return is_exact;
}

/* Puts the ends of an arc on the unit circle, or leaves them for a full turn.  True if that is exact. */
static bool find_ends(struct ag_exact_point ends[2], const struct ag_dxf_entity *entity, const fmpq *numbers,
                      const struct ag_affine *frame, const fmpq_t end_error)
{
    const bool is_arc = entity->kind == AG_DXF_ARC, in_degrees = is_arc || entity->is_fill;
    const fmpq *angles = numbers + (is_arc ? 3 : 5);
    const fmpq coefficients[] = {*frame->a, *frame->b, *frame->c, *frame->d};
    fmpq_t error;
    fmpq_init(error);
    ag_dxf_add_sizes(error, coefficients, 4);
    fmpq_div(error, end_error, error);
    bool is_exact = true;
    if (!is_full_turn(error, angles, in_degrees))
        for (size_t i = 0; i < 2; i++)
            is_exact &= in_degrees && !is_arc
                            ? turn_of_true_angle(&ends[i], &angles[i], &numbers[4], error)
                            : (is_arc ? ag_turn_of_degrees : ag_turn_of_radians)(&ends[i], &angles[i], error);
    fmpq_clear(error);
    return is_exact;
}

static bool trace_conic(const struct ag_tracer *tracer, const struct ag_dxf_entity *entity, const fmpq *numbers,
                        const fmpq_t end_error)
{
    struct ag_affine frame;
    struct ag_exact_point ends[2];
    ag_affine_init(&frame);
    set_frame(&frame, entity, numbers);
    for (size_t i = 0; i < 2; i++) {
        ag_exact_point_init(&ends[i]);
        fmpq_one(ends[i].x);
    }
    const bool is_exact = entity->kind == AG_DXF_CIRCLE || find_ends(ends, entity, numbers, &frame, end_error);
    const bool is_traced = ag_trace_ellipse(tracer, &frame, &ends[0], &ends[1]);
    if (is_traced && !is_exact)
        ag_drawing_path(tracer->drawing)->is_approximated = true;
    ag_affine_clear(&frame);
    for (size_t i = 0; i < 2; i++)
        ag_exact_point_clear(&ends[i]);
    return is_traced;
}

static void mirror(struct ag_drawing *drawing, size_t first_path)
{
    struct ag_affine map;
    ag_affine_init(&map);
    fmpq_neg(map.a, map.a);
    ag_drawing_transform(drawing, first_path, &map);
    ag_affine_clear(&map);
}

bool ag_dxf_trace(const struct ag_tracer *tracer, const struct ag_dxf_entity *entity, const fmpq *numbers,
                  const fmpq_t end_error)
{
    const size_t first_path = tracer->drawing->path_count;
    bool is_traced = false;
    if (entity->kind == AG_DXF_LINE)
        is_traced = draw_line(tracer->drawing, entity, numbers) || ag_source_out_of_memory(tracer->source);
    else if (entity->kind == AG_DXF_POLYLINE)
        is_traced = draw_polyline(tracer->drawing, entity, numbers) || ag_source_out_of_memory(tracer->source);
    else if (entity->kind == AG_DXF_SPLINE)
        is_traced = trace_spline(tracer, entity, numbers);
    else
        is_traced = trace_conic(tracer, entity, numbers, end_error);
    if (is_traced && entity->faces_down && entity->kind != AG_DXF_ELLIPSE)
        mirror(tracer->drawing, first_path);
    return is_traced;
}

void ag_dxf_add_sizes(fmpq_t sum, const fmpq *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        (fmpq_sgn(&numbers[i]) < 0 ? fmpq_sub : fmpq_add)(sum, sum, &numbers[i]);
}
