/* Circular and elliptic arcs, each as one stroke however far it turns.

   Take the frame in which the ellipse is the unit circle.  Let J be the quarter turn in that frame, in the arc's
   direction, d the chord, and k the cotangent of half the arc's angle.  The stroke is then

       u = k d - J d,      z = 2 k,      beta = 1 + k^2.

   Any rational k and J d give an ellipse with the same ends, so rounding happens in those two.  With the bulge
   b = sqrt(1 + k^2) - k, the arc is mid + (Re w) d / 2 - (Im w) J d / 2 for w = (s + i b) / (1 + i b s), s from -1
   to 1. As |dw/db| <= 1, |db/dk| < 2 and |Im w| <= b <= 2 |k| + 1, each point moves by at most

       |change of k| (|d| + |J d|)  +  |change of J d| (2 |k| + 1) / 2. */
#include "lib/formats/drawing/curves.h"

#include "predicates/point/vec.h"

/* A sketch is drawn to this part of the chord. */
enum { SKETCH_BITS = 10 };

struct arc {
    struct ag_exact_point chord, turned; /* d and J d */
    fmpq_t k;
    fmpq_t k_step, turned_step, angle_step; /* what may be lost in rounding */
    fmpq_t a, b;                            /* to work in */
};

static void for_all_numbers(struct arc *arc, void (*action)(fmpq *))
{
    fmpq *const numbers[] = {arc->chord.x, arc->chord.y,     arc->turned.x,   arc->turned.y, arc->k,
                             arc->k_step,  arc->turned_step, arc->angle_step, arc->a,        arc->b};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++)
        action(numbers[i]);
}

static bool add_stroke(const struct ag_tracer *tracer, const struct ag_exact_point *to, const struct arc *arc,
                       bool turns_left)
{
    struct ag_drawing *drawing = tracer->drawing;
    const size_t index = drawing->stroke_count;
    if (!ag_drawing_line_to(drawing, to))
        return ag_source_out_of_memory(tracer->source);
    struct ag_stroke *stroke = &drawing->strokes[index];
    ag_vec_scale(&stroke->u, &arc->chord, arc->k);
    ag_vec_sub(&stroke->u, &stroke->u, &arc->turned);
    fmpq_mul_2exp(stroke->z, arc->k, 1);
    fmpq_mul(stroke->beta, arc->k, arc->k);
    fmpq_add_si(stroke->beta, stroke->beta, 1);
    stroke->turn = turns_left ? 1 : -1;
    return true;
}

/* `from` and `to` differ, and the pen is at the image of the first. */
static bool add_framed_arc(const struct ag_tracer *tracer, const struct ag_affine *frame,
                           const struct ag_exact_point *from, const struct ag_exact_point *to)
{
    struct arc arc;
    struct ag_exact_point end;
    for_all_numbers(&arc, fmpq_init);
    ag_exact_point_init(&end);
    ag_affine_apply(&end, frame, to);
    ag_vec_sub(&arc.chord, &end, &tracer->drawing->pen);

    fmpq_sub(arc.turned.x, from->y, to->y);
    fmpq_sub(arc.turned.y, to->x, from->x);
    ag_affine_apply(&arc.turned, frame, &arc.turned);
    fmpq_sub(arc.turned.x, arc.turned.x, frame->e);
    fmpq_sub(arc.turned.y, arc.turned.y, frame->f);

    /* sin / (1 - cos) */
    ag_vec_cross(arc.k, from, to);
    ag_vec_dot(arc.a, from, to);
    fmpq_neg(arc.a, arc.a);
    fmpq_add_si(arc.a, arc.a, 1);
    fmpq_div(arc.k, arc.k, arc.a);

    const bool is_added = add_stroke(tracer, &end, &arc, ag_affine_sign(frame) > 0);
    ag_exact_point_clear(&end);
    for_all_numbers(&arc, fmpq_clear);
    return is_added;
}

bool ag_trace_ellipse(const struct ag_tracer *tracer, const struct ag_affine *frame, const struct ag_exact_point *from,
                      const struct ag_exact_point *to)
{
    if (ag_affine_sign(frame) == 0)
        return true;
    struct ag_exact_point point;
    ag_exact_point_init(&point);
    ag_affine_apply(&point, frame, from);
    bool is_drawn =
        ag_drawing_move(tracer->drawing, &point, tracer->place.line) || ag_source_out_of_memory(tracer->source);
    if (ag_vec_equal(from, to)) {
        fmpq_neg(point.x, from->x);
        fmpq_neg(point.y, from->y);
        is_drawn = is_drawn && add_framed_arc(tracer, frame, from, &point) &&
                   add_framed_arc(tracer, frame, &point, to) &&
                   (ag_drawing_close(tracer->drawing) || ag_source_out_of_memory(tracer->source));
    } else {
        is_drawn = is_drawn && add_framed_arc(tracer, frame, from, to);
    }
    ag_exact_point_clear(&point);
    return is_drawn;
}

/* With D = |dx| + |dy| and r the ratio of the radii, |J d| <= r D, and 2 |k| + 1 <= w = 6 major / D + 1.  Let

       e = min(tolerance / 8 w, D / 8 r),      k_step = e / r D,      angle_step = (k_step / w r)^2.

   The rounded angle changes 1 + k^2 by at most k_step^2 and J d by at most e.  So k is off by at most 2 k_step and
   J d by 2 e, which moves the arc by less than the tolerance and keeps J d on its side of d. */
static void choose_steps(struct arc *arc, const fmpq_t major, const fmpq_t minor, const fmpq *tolerance)
{
    fmpq *const size = arc->a;
    fmpq *const ratio = arc->b;
    fmpq *const w = arc->angle_step;
    fmpq_abs(size, arc->chord.x);
    fmpq_abs(ratio, arc->chord.y);
    fmpq_add(size, size, ratio);
    fmpq_div(ratio, major, minor);
    fmpq_div(w, major, size);
    fmpq_mul_si(w, w, 6);
    fmpq_add_si(w, w, 1);

    fmpq_div_2exp(arc->turned_step, size, SKETCH_BITS);
    fmpq_div(arc->turned_step, tolerance ? tolerance : arc->turned_step, w);
    fmpq_div(arc->k_step, size, ratio);
    if (fmpq_cmp(arc->k_step, arc->turned_step) < 0)
        fmpq_set(arc->turned_step, arc->k_step);
    fmpq_div_2exp(arc->turned_step, arc->turned_step, 3);

    fmpq_mul(size, size, ratio);
    fmpq_div(arc->k_step, arc->turned_step, size);
    fmpq_mul(w, w, ratio);
    fmpq_div(arc->angle_step, arc->k_step, w);
    fmpq_mul(arc->angle_step, arc->angle_step, arc->angle_step);
}

/* Sets J d, for a left turn, and k^2, which is negative if the radii are too small.  The ellipse is q . Q q = 1 with
   Q = a + b [cos, sin; sin, -cos] of twice the angle, and J d is rx ry times Q d turned left.  True if exact. */
static bool measure_chord(struct arc *arc, const fmpq_t rx, const fmpq_t ry, const fmpq_t degrees)
{
    struct ag_exact_point turn;
    ag_exact_point_init(&turn);
    fmpq_mul_2exp(arc->a, degrees, 1);
    const bool is_exact = fmpq_equal(rx, ry) || ag_turn_of_degrees(&turn, arc->a, arc->angle_step);

    /* a and b, times rx ry */
    fmpq_div(arc->b, ry, rx);
    fmpq_inv(arc->a, arc->b);
    fmpq_add(arc->a, arc->a, arc->b);
    fmpq_div_2exp(arc->a, arc->a, 1);
    fmpq_sub(arc->b, arc->b, arc->a);
    fmpq_mul(turn.x, turn.x, arc->b);
    fmpq_mul(turn.y, turn.y, arc->b);

    fmpq_add(arc->b, arc->a, turn.x);
    fmpq_mul(arc->turned.y, arc->b, arc->chord.x);
    fmpq_addmul(arc->turned.y, turn.y, arc->chord.y);
    fmpq_sub(arc->b, turn.x, arc->a);
    fmpq_mul(arc->turned.x, arc->b, arc->chord.y);
    fmpq_submul(arc->turned.x, turn.y, arc->chord.x);
    ag_exact_point_clear(&turn);

    /* 1 + k^2 = 4 / (d . Q d) */
    ag_vec_cross(arc->a, &arc->chord, &arc->turned);
    fmpq_mul(arc->k, rx, ry);
    fmpq_mul_2exp(arc->k, arc->k, 2);
    fmpq_div(arc->k, arc->k, arc->a);
    fmpq_sub_si(arc->k, arc->k, 1);
    return is_exact;
}

/* Replaces k^2 by k.  True if exact. */
static bool take_root(struct arc *arc)
{
    fmpz *const numerator = fmpq_numref(arc->k);
    fmpz *const denominator = fmpq_denref(arc->k);
    if (fmpq_sgn(arc->k) < 0)
        fmpq_zero(arc->k);
    if (ag_rational_root(arc->k, arc->k))
        return true;
    /* First down to a multiple of half a step. */
    fmpq_div_2exp(arc->a, arc->k_step, 1);
    fmpq_div(arc->k, arc->k, arc->a);
    fmpq_div(arc->k, arc->k, arc->a);
    fmpz_fdiv_q(numerator, numerator, denominator);
    fmpz_sqrt(numerator, numerator);
    fmpz_one(denominator);
    fmpq_mul(arc->k, arc->k, arc->a);
    ag_round_to_step(arc->k, arc->k_step);
    return false;
}

/* True if exact. */
static bool shape_arc(struct arc *arc, const struct ag_arc_shape *shape, const fmpq *tolerance)
{
    struct ag_exact_point radii;
    ag_exact_point_init(&radii);
    fmpq_abs(radii.x, shape->rx);
    fmpq_abs(radii.y, shape->ry);
    const bool is_wide = fmpq_cmp(radii.x, radii.y) > 0;
    choose_steps(arc, is_wide ? radii.x : radii.y, is_wide ? radii.y : radii.x, tolerance);
    const bool has_exact_axes = measure_chord(arc, radii.x, radii.y, shape->degrees);
    ag_exact_point_clear(&radii);
    if (!has_exact_axes) {
        ag_round_to_step(arc->turned.x, arc->turned_step);
        ag_round_to_step(arc->turned.y, arc->turned_step);
    }
    const bool has_exact_centre = take_root(arc);
    if (shape->is_large)
        fmpq_neg(arc->k, arc->k);
    if (!shape->turns_left) {
        fmpq_neg(arc->turned.x, arc->turned.x);
        fmpq_neg(arc->turned.y, arc->turned.y);
    }
    return has_exact_axes && has_exact_centre;
}

bool ag_trace_arc_to(const struct ag_tracer *tracer, const struct ag_exact_point *to, const struct ag_arc_shape *shape)
{
    struct ag_drawing *drawing = tracer->drawing;
    if (fmpq_is_zero(shape->rx) || fmpq_is_zero(shape->ry) || (ag_vec_equal(to, &drawing->pen)))
        return ag_drawing_line_to(drawing, to) || ag_source_out_of_memory(tracer->source);
    struct arc arc;
    for_all_numbers(&arc, fmpq_init);
    ag_vec_sub(&arc.chord, to, &drawing->pen);
    if (!shape_arc(&arc, shape, tracer->tolerance))
        ag_drawing_path(drawing)->is_approximated = true;
    const bool is_added = add_stroke(tracer, to, &arc, shape->turns_left);
    for_all_numbers(&arc, fmpq_clear);
    return is_added;
}
