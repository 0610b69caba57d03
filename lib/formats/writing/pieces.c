/* An arc is halved in doubles, in a frame of its own size at its own start, so that its size and place do not matter.

   Each point of a piece is a point of its chord plus at most the sagitta, which therefore bounds the distance between
   the two. */
#include "lib/formats/writing/pieces.h"

#include <math.h>

#include "lib/picture/conic.h"
#include "lib/picture/measure.h"
#include "predicates/number/rounding.h"

/* In units of the frame: more than the doubles lose. */
static const double SLACK = 0x1p-36;
/* The rest of the tolerance is for the rounding of points, and of the bound itself. */
static const double SHARE_OF_TOLERANCE = 0.98;
static const double DEFAULT_TOLERANCE = 1e-6;

struct frame {
    const struct ag_gallery *walls;
    const struct ag_exact_point *origin;
    long exponent;                     /* its unit is 2^exponent of the gallery's */
    struct ag_rounded_conic halves[2]; /* of the arc */
};

static struct frame frame_of(const struct ag_gallery *walls, const struct ag_leg *leg)
{
    const struct ag_scaled_step chord = ag_measure_step(leg->curve.from, leg->curve.to, false);
    const struct ag_arc_measures arc = ag_measure_arc(&leg->curve, false);
    struct frame frame = {.walls = walls, .origin = &leg->stroke.from};
    frame.exponent = FLINT_MAX(ag_step_magnitude(chord), ag_step_magnitude(arc.sagitta));
    const struct ag_rounded_conic whole = {.to = ag_step_in_units(chord, frame.exponent),
                                           .sagitta = ag_step_in_units(arc.sagitta, frame.exponent),
                                           .weight = arc.weight};
    ag_conic_halve_with(&whole, ag_step_in_units(arc.stretch, frame.exponent), frame.halves);
    return frame;
}

static void set_scaled(fmpq_t value, double mantissa, long exponent)
{
    int own;
    fmpq_set_si(value, (slong)ldexp(frexp(mantissa, &own), DBL_MANT_DIG), 1);
    const long shift = exponent + own - DBL_MANT_DIG;
    if (shift >= 0)
        fmpq_mul_2exp(value, value, (ulong)shift);
    else
        fmpq_div_2exp(value, value, (ulong)-shift);
}

/* A step in the frame as a step in the input's coordinates. */
static void init_step(struct ag_exact_point *step, const struct frame *frame, struct ag_xy xy)
{
    ag_exact_point_init(step);
    set_scaled(step->x, xy.x, frame->exponent);
    set_scaled(step->y, xy.y, frame->exponent);
    ag_gallery_to_input(frame->walls, step);
}

static void init_point(struct ag_exact_point *point, const struct frame *frame, struct ag_xy xy)
{
    init_step(point, frame, xy);
    fmpq_add(point->x, point->x, frame->origin->x);
    fmpq_add(point->y, point->y, frame->origin->y);
}

struct cutting {
    struct ag_pen *pen;
    struct frame frame;
    const struct ag_point_form *form; /* for chords; NULL for parabolas */
    double limit, worst;              /* distances in the frame */
    bool has_begun;
};

static void write_point(const struct cutting *cutting, struct ag_xy xy, const struct ag_point_form *form)
{
    struct ag_exact_point point;
    init_point(&point, &cutting->frame, xy);
    ag_pen_rounded_point(cutting->pen, &point, form);
    ag_exact_point_clear(&point);
}

static void write_piece(struct cutting *cutting, const struct ag_rounded_conic *piece)
{
    static const struct ag_point_form joint = {" ", " ", ""}, control = {"Q", " ", ""};
    if (cutting->has_begun)
        write_point(cutting, piece->from, cutting->form ? cutting->form : &joint);
    cutting->has_begun = true;
    if (!cutting->form) {
        const struct ag_xy middle = ag_xy_times(0.5, ag_xy_add(piece->from, 1, piece->to));
        write_point(cutting, ag_xy_add(middle, (1 + piece->weight) / piece->weight, piece->sagitta), &control);
    }
}

/* The parabola is the one with the piece's control point, which runs off as the weight nears 0. */
static double distance_to_stand_in(const struct cutting *cutting, const struct ag_rounded_conic *piece)
{
    const double height = hypot(piece->sagitta.x, piece->sagitta.y);
    if (cutting->form)
        return height;
    return piece->weight < 0.5 ? (double)INFINITY : height * fabs(piece->weight - 1) / (2 * piece->weight);
}

/* Halving soon quarters the distance each time, and the limit is at least SLACK: the recursion is shallow. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void cut(struct cutting *cutting, const struct ag_rounded_conic *piece)
{
    const double distance = distance_to_stand_in(cutting, piece);
    if (distance > cutting->limit) {
        struct ag_rounded_conic halves[2];
        ag_conic_halve(piece, halves);
        cut(cutting, &halves[0]);
        cut(cutting, &halves[1]);
    } else {
        cutting->worst = fmax(cutting->worst, distance);
        write_piece(cutting, piece);
    }
}

/* A length of the input, in the gallery's coordinates. */
static struct ag_scaled_step scaled_length(double length, int32_t decimals)
{
    struct ag_scaled_step step = {{length, 0}, 0};
    for (int32_t left = decimals; left != 0;) {
        int exponent = 0;
        const int32_t part = FLINT_MAX(-DBL_MAX_10_EXP / 2, FLINT_MIN(left, DBL_MAX_10_EXP / 2));
        step.xy.x = frexp(step.xy.x, &exponent) * pow(10, part);
        step.exponent += exponent;
        left -= part;
    }
    return step;
}

static double tolerance_in_frame(const struct ag_pen *pen, const struct frame *frame)
{
    const struct ag_scaled_step step =
        pen->tolerance > 0
            ? scaled_length(pen->tolerance, pen->walls->decimals)
            : (struct ag_scaled_step){{DEFAULT_TOLERANCE, 0}, FLINT_MAX(pen->magnitude, frame->exponent)};
    return fmin(ag_step_in_units(step, frame->exponent).x, DBL_MAX);
}

static void cut_leg(struct ag_pen *pen, const struct ag_leg *leg, const struct ag_point_form *form)
{
    struct cutting cutting = {.pen = pen, .frame = frame_of(pen->walls, leg), .form = form};
    cutting.limit = fmax(SHARE_OF_TOLERANCE * tolerance_in_frame(pen, &cutting.frame) - SLACK, SLACK);
    cut(&cutting, &cutting.frame.halves[0]);
    cut(&cutting, &cutting.frame.halves[1]);
    struct ag_exact_point distance;
    init_step(&distance, &cutting.frame, (struct ag_xy){cutting.worst + SLACK, 0});
    ag_pen_stray(pen, distance.x);
    ag_exact_point_clear(&distance);
}

void ag_pen_chords(struct ag_pen *pen, const struct ag_leg *leg, const struct ag_point_form *form)
{
    cut_leg(pen, leg, form);
}

void ag_pen_parabolas(struct ag_pen *pen, const struct ag_leg *leg)
{
    cut_leg(pen, leg, NULL);
}

static void enclose_point(const struct ag_exact_point *point, double low[2], double high[2])
{
    const double xy[2] = {ag_nearest_double(point->x), ag_nearest_double(point->y)};
    for (int axis = 0; axis < 2; axis++) {
        low[axis] = fmin(low[axis], xy[axis]);
        high[axis] = fmax(high[axis], xy[axis]);
    }
}

void ag_leg_enclose(const struct ag_gallery *walls, const struct ag_leg *leg, double low[2], double high[2])
{
    enclose_point(&leg->stroke.from, low, high);
    if (!leg->curve.arc)
        return;
    const struct frame frame = frame_of(walls, leg);
    struct ag_box box = {frame.halves[0].to, frame.halves[0].to};
    ag_conic_enclose(&frame.halves[0], &box);
    ag_conic_enclose(&frame.halves[1], &box);
    const struct ag_xy corners[2] = {box.low, box.high};
    for (int i = 0; i < 2; i++) {
        struct ag_exact_point corner;
        init_point(&corner, &frame, corners[i]);
        enclose_point(&corner, low, high);
        ag_exact_point_clear(&corner);
    }
}
