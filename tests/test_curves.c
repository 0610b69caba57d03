/* Curves against the textbook formulas for them, evaluated in doubles: the distance between the two is measured in both
   directions. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>

#include <cmocka.h>

#include "lib/formats/drawing/curves.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"
#include "tests/support/random.h"

#define PI 3.14159265358979323846
/* What doubles and the search for a nearest point lose. */
#define NOISE 1e-9

enum { MOST_POINTS = 8, TRUE_SECTIONS = 24, SAMPLES = 5 };

struct xy {
    double x, y;
};

/* A parameter from 0 to 1 runs through each of its sections. */
struct course {
    struct xy (*at)(const void *data, size_t section, double t);
    const void *data;
    size_t sections;
};

struct fixture {
    struct ag_drawing drawing;
    struct ag_source source;
    struct ag_tracer tracer;
    struct ag_exact_point points[MOST_POINTS];
    fmpq weights[MOST_POINTS], knots[2 * MOST_POINTS];
    fmpq_t tolerance;
};

static int set_up(void **state)
{
    struct fixture *f = calloc(1, sizeof *f);
    static char name[] = "text";
    f->source = (struct ag_source){.ctx = arcguard_context_new(), .name = name};
    ag_drawing_init(&f->drawing);
    for (size_t i = 0; i < MOST_POINTS; i++) {
        ag_exact_point_init(&f->points[i]);
        fmpq_init(&f->weights[i]);
        fmpq_init(&f->knots[i]);
        fmpq_init(&f->knots[MOST_POINTS + i]);
    }
    fmpq_init(f->tolerance);
    fmpq_set_si(f->tolerance, 1, 1000);
    f->tracer = (struct ag_tracer){&f->drawing, &f->source, {1, 1}, f->tolerance};
    *state = f;
    return 0;
}

/* The other numbers are all small, and hold no memory. */
static int tear_down(void **state)
{
    struct fixture *f = *state;
    ag_drawing_clear(&f->drawing);
    fmpq_clear(f->tolerance);
    arcguard_context_free(f->source.ctx);
    free(f);
    return 0;
}

static struct xy xy_of(const struct ag_exact_point *point)
{
    return (struct xy){ag_nearest_double(point->x), ag_nearest_double(point->y)};
}

static void set_points(struct fixture *f, const int *coordinates, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fmpq_set_si(f->points[i].x, coordinates[2 * i], 1);
        fmpq_set_si(f->points[i].y, coordinates[2 * i + 1], 1);
    }
}

static void start_at_first_point(struct fixture *f)
{
    ag_drawing_reset(&f->drawing);
    assert_true(ag_drawing_move(&f->drawing, &f->points[0], 1));
}

struct rounded_stroke {
    struct xy from, chord, u;
    double z;
};

static struct xy on_stroke(const void *data, size_t section, double t)
{
    const struct rounded_stroke *s = (const struct rounded_stroke *)data + section;
    const double scale = (1 - t) * (1 - t) + s->z * t * (1 - t) + t * t;
    return (struct xy){s->from.x + (t * (1 - t) * s->u.x + t * t * s->chord.x) / scale,
                       s->from.y + (t * (1 - t) * s->u.y + t * t * s->chord.y) / scale};
}

static double gap(struct course course, size_t section, double t, struct xy point)
{
    const struct xy other = course.at(course.data, section, t);
    return sqrt((other.x - point.x) * (other.x - point.x) + (other.y - point.y) * (other.y - point.y));
}

/* Looks for a point of the course within that distance, in ever narrower stretches round the best of nine. */
static bool is_near(struct course course, struct xy point, double distance)
{
    for (unsigned stretches = 1; stretches <= 64; stretches *= 8)
        for (size_t i = 0; i < course.sections * stretches; i++) {
            double best = ((double)(i % stretches) + 0.5) / stretches;
            for (int exponent = -3; ldexp(1.0 / stretches, exponent) > 1e-13; exponent -= 2) {
                const double centre = best, step = ldexp(1.0 / stretches, exponent);
                for (int k = -4; k <= 4; k++) {
                    const double t = fmin(1, fmax(0, centre + k * step));
                    if (gap(course, i / stretches, t, point) < gap(course, i / stretches, best, point))
                        best = t;
                }
                const double found = gap(course, i / stretches, best, point);
                if (found <= distance)
                    return true;
                if (found > distance + 1e5 * step)
                    break;
            }
        }
    return false;
}

static void assert_follows(struct course first, struct course second, double distance)
{
    for (size_t section = 0; section < first.sections; section++)
        for (int k = 0; k <= SAMPLES; k++)
            assert_true(is_near(second, first.at(first.data, section, (double)k / SAMPLES), distance));
}

static void assert_drawn_within(const struct fixture *f, struct course truth, double distance)
{
    struct rounded_stroke *strokes = calloc(f->drawing.stroke_count, sizeof *strokes);
    for (size_t i = 0; i < f->drawing.stroke_count; i++) {
        const struct ag_stroke *stroke = &f->drawing.strokes[i];
        const struct xy from = xy_of(&stroke->from), to = xy_of(&stroke->to), u = xy_of(&stroke->u);
        const struct xy chord = {to.x - from.x, to.y - from.y};
        const double root = sqrt(ag_nearest_double(stroke->beta));
        strokes[i] =
            stroke->turn == 0
                ? (struct rounded_stroke){from, chord, chord, 2}
                : (struct rounded_stroke){from, chord, {u.x / root, u.y / root}, ag_nearest_double(stroke->z) / root};
        assert_true(stroke->turn == 0 || stroke->turn * (u.x * chord.y - u.y * chord.x) > -NOISE);
    }
    const struct course drawn = {on_stroke, strokes, f->drawing.stroke_count};
    const double allowed = NOISE + (f->drawing.paths[0].is_approximated ? distance : 0);
    assert_follows(drawn, truth, allowed);
    assert_follows(truth, drawn, allowed);
    free(strokes);
}

static void angles_lie_on_the_circle(void **state)
{
    struct fixture *f = *state;
    struct random random = random_start();
    struct ag_exact_point turn, other;
    fmpq_t angle, square;
    ag_exact_point_init(&turn);
    ag_exact_point_init(&other);
    fmpq_init(angle);
    fmpq_init(square);
    for (int round = 0; round < 300; round++) {
        const int64_t tenths = round < 40 ? 450 * (round - 20) : random_between(&random, -8000, 8000);
        const double error = pow(10, -(round % 11));
        fmpq_set_si(f->tolerance, 1, (ulong)ag_powers_of_ten[round % 11]);
        fmpq_set_si(angle, tenths, 10);
        const double radians = (double)tenths * PI / 1800;
        assert_int_equal(ag_turn_of_degrees(&turn, angle, f->tolerance), tenths % 900 == 0);
        ag_vec_dot(square, &turn, &turn);
        assert_true(fmpq_is_one(square));
        assert_true(hypot(xy_of(&turn).x - cos(radians), xy_of(&turn).y - sin(radians)) <= error);
        if (llabs(tenths) % 1800 != 900) {
            assert_int_equal(ag_slope_of_degrees(square, angle, f->tolerance), tenths % 450 == 0);
            assert_true(fabs(ag_nearest_double(square) - tan(radians)) <= error + NOISE);
        }
        fmpq_neg(angle, angle);
        ag_turn_of_degrees(&other, angle, f->tolerance);
        fmpq_neg(other.y, other.y);
        assert_true(ag_vec_equal(&turn, &other));

        assert_int_equal(ag_turn_of_radians(&turn, angle, f->tolerance), tenths == 0);
        const double value = (double)-tenths / 10;
        assert_true(hypot(xy_of(&turn).x - cos(value), xy_of(&turn).y - sin(value)) <= error);
    }
    fmpq_clear(square);
    fmpq_clear(angle);
    ag_exact_point_clear(&other);
    ag_exact_point_clear(&turn);
}

struct ellipse {
    struct xy centre, major, minor;
    double start, sweep;
};

static struct xy on_ellipse(const void *data, size_t section, double t)
{
    const struct ellipse *e = data;
    const double angle = e->start + e->sweep * ((double)section + t) / TRUE_SECTIONS;
    return (struct xy){e->centre.x + e->major.x * cos(angle) + e->minor.x * sin(angle),
                       e->centre.y + e->major.y * cos(angle) + e->minor.y * sin(angle)};
}

/* By way of the centre. */
static struct ellipse ellipse_between(struct xy from, struct xy to, double rx, double ry, double tilt, bool is_large,
                                      bool turns_left)
{
    const double c = cos(tilt), s = sin(tilt), dx = (to.x - from.x) / 2, dy = (to.y - from.y) / 2;
    const double x = (c * dx + s * dy) / rx, y = (c * dy - s * dx) / ry, length = hypot(x, y);
    const double growth = fmax(1, length);
    const double half = length > 1 - 1e-14 ? PI / 2 : asin(length);
    struct ellipse e = {.major = {growth * rx * c, growth * rx * s}, .minor = {-growth * ry * s, growth * ry * c}};
    e.sweep = (turns_left ? 2 : -2) * (is_large ? PI - half : half);
    e.start = atan2(y, x) - (turns_left ? PI : -PI) / 2 - e.sweep / 2;
    const struct xy first = on_ellipse(&e, 0, 0);
    e.centre = (struct xy){from.x - first.x, from.y - first.y};
    return e;
}

static void arcs_stay_within_the_tolerance(void **state)
{
    struct fixture *f = *state;
    struct random random = random_start();
    unsigned exact = 0;
    for (int round = 0; round < 120; round++) {
        const int ends[] = {1, 2, (int)random_between(&random, 2, 12), (int)random_between(&random, -9, 9)};
        const int rx = (int)random_between(&random, 1, 9), ry = round % 3 ? (int)random_between(&random, 1, 9) : rx;
        const int degrees = round % 2 ? 45 * round : (int)random_between(&random, -400, 400);
        const fmpq numbers[] = {{-rx, 1}, {ry, 1}, {degrees, 1}};
        const struct ag_arc_shape shape = {&numbers[0], &numbers[1], &numbers[2], round & 4, round & 8};
        fmpq_set_si(f->tolerance, 1, (ulong)ag_powers_of_ten[round % 7]);
        set_points(f, ends, 2);
        start_at_first_point(f);
        assert_true(ag_trace_arc_to(&f->tracer, &f->points[1], &shape));
        assert_int_equal(f->drawing.stroke_count, 1);
        assert_int_equal(ag_stroke_is_circular(&f->drawing.strokes[0]), rx == ry);
        exact += !f->drawing.paths[0].is_approximated;
        const struct ellipse truth = ellipse_between(xy_of(&f->points[0]), xy_of(&f->points[1]), rx, ry,
                                                     degrees * PI / 180, shape.is_large, shape.turns_left);
        assert_drawn_within(f, (struct course){on_ellipse, &truth, TRUE_SECTIONS}, ag_nearest_double(f->tolerance));
    }
    assert_in_range(exact, 10, 100);
}

static void framed_arcs_are_exact(void **state)
{
    struct fixture *f = *state;
    fmpq_set_si(f->points[0].x, 3, 5);
    fmpq_set_si(f->points[0].y, 4, 5);
    fmpq_set_si(f->points[1].x, 1, 1);
    for (int round = 0; round < 4; round++) {
        const slong side = round % 2 ? 1 : -1;
        const struct ag_affine frame = {{{4, 1}}, {{1, 1}}, {{side, 1}}, {{2 * side, 1}}, {{7, 1}}, {{-3, 1}}};
        const bool is_full = round >= 2;
        ag_drawing_reset(&f->drawing);
        assert_true(ag_trace_ellipse(&f->tracer, &frame, &f->points[0], &f->points[!is_full]));
        assert_int_equal(f->drawing.paths[0].is_closed, is_full);
        assert_false(f->drawing.paths[0].is_approximated);
        const struct ellipse truth = {
            {7, -3}, {4, 1}, {(double)side, 2.0 * (double)side}, atan2(4, 3), 2 * PI - (is_full ? 0 : atan2(4, 3))};
        assert_drawn_within(f, (struct course){on_ellipse, &truth, TRUE_SECTIONS}, 0);
    }
}

struct rounded_spline {
    struct xy points[MOST_POINTS];
    double weights[MOST_POINTS], knots[2 * MOST_POINTS];
    size_t count, degree;
};

/* By the recurrence of the basis functions. */
static struct xy on_spline(const void *data, size_t section, double t)
{
    const struct rounded_spline *s = data;
    const double *knots = s->knots, start = knots[s->degree], end = knots[s->count];
    const double at = fmin(start + (end - start) * ((double)section + t) / TRUE_SECTIONS, end - 1e-13);
    double basis[2 * MOST_POINTS] = {0};
    for (size_t i = 0; i < s->count + s->degree; i++)
        basis[i] = knots[i] <= at && at < knots[i + 1];
    for (size_t p = 1; p <= s->degree; p++)
        for (size_t i = 0; i + p < s->count + s->degree; i++)
            basis[i] =
                (basis[i] > 0 ? basis[i] * (at - knots[i]) / (knots[i + p] - knots[i]) : 0) +
                (basis[i + 1] > 0 ? basis[i + 1] * (knots[i + p + 1] - at) / (knots[i + p + 1] - knots[i + 1]) : 0);
    struct xy sum = {0, 0};
    double weight = 0;
    for (size_t i = 0; i < s->count; i++) {
        weight += basis[i] * s->weights[i];
        sum.x += basis[i] * s->weights[i] * s->points[i].x;
        sum.y += basis[i] * s->weights[i] * s->points[i].y;
    }
    return (struct xy){sum.x / weight, sum.y / weight};
}

static void assert_edges_bend_one_way(const struct ag_drawing *drawing)
{
    int turn = 0;
    assert_false(drawing->strokes[0].starts_at_joint);
    for (size_t i = 0; i < drawing->stroke_count; i++) {
        const struct ag_stroke *stroke = &drawing->strokes[i];
        assert_true(!stroke->starts_at_joint || turn * stroke->turn >= 0);
        turn = stroke->starts_at_joint && stroke->turn == 0 ? turn : stroke->turn;
    }
}

/* Gives the number of edges. */
static size_t trace_cubic(struct fixture *f, const int coordinates[8])
{
    set_points(f, coordinates, 4);
    start_at_first_point(f);
    assert_true(ag_trace_bezier(&f->tracer, &f->points[1], 3));
    struct rounded_spline truth = {.weights = {1, 1, 1, 1}, .knots = {0, 0, 0, 0, 1, 1, 1, 1}, .count = 4, .degree = 3};
    for (size_t i = 0; i < 4; i++)
        truth.points[i] = xy_of(&f->points[i]);
    assert_drawn_within(f, (struct course){on_spline, &truth, TRUE_SECTIONS}, ag_nearest_double(f->tolerance));
    assert_edges_bend_one_way(&f->drawing);
    assert_true(ag_vec_equal(&f->drawing.pen, &f->points[3]));
    size_t edges = 0;
    for (size_t i = 0; i < f->drawing.stroke_count; i++)
        edges += !f->drawing.strokes[i].starts_at_joint;
    return edges;
}

static void special_cubics_get_their_edges(void **state)
{
    static const struct {
        int coordinates[8];
        size_t edges;
        bool is_exact;
    } cases[] = {
        {{0, 0, 1, 1, 5, 5, 9, 9}, 1, true},     /* straight */
        {{0, 0, 2, 4, 4, 4, 6, 0}, 1, true},     /* a parabola */
        {{0, 0, 0, 5, 4, 9, 9, 9}, 1, false},    /* convex */
        {{0, 0, 0, 0, 4, 9, 9, 9}, 1, false},    /* with a control point on its start */
        {{0, 0, 4, 9, 9, 9, 9, 9}, 1, false},    /* and on its end */
        {{0, 0, 5, 0, 4, 9, 9, 9}, 2, false},    /* an inflection in the middle */
        {{-1, -1, 0, 2, 1, -4, 2, 8}, 2, false}, /* and at a third, which halving never reaches */
        {{0, 0, 9, 9, 0, 9, 9, 0}, 2, false},    /* a cusp */
        {{0, 0, 9, 9, -9, 9, 0, 0}, 2, false},   /* a loop */
    };
    struct fixture *f = *state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_int_equal(trace_cubic(f, cases[i].coordinates), cases[i].edges);
        assert_int_equal(f->drawing.paths[0].is_approximated, !cases[i].is_exact);
        assert_in_range(f->drawing.stroke_count, 1, cases[i].is_exact ? 1 : 30);
    }
}

static void cubics_stay_within_the_tolerance(void **state)
{
    struct fixture *f = *state;
    struct random random = random_start();
    for (int round = 0; round < 24; round++) {
        int coordinates[8] = {0, 0, 0, 0, 0, 0, 0, 0};
        while (coordinates[2] * coordinates[5] == coordinates[3] * coordinates[4])
            for (size_t i = 2; i < 8; i++)
                coordinates[i] = (int)random_between(&random, -9, 9);
        fmpq_set_si(f->tolerance, 1, (ulong)ag_powers_of_ten[round % 6]);
        trace_cubic(f, coordinates);
    }
}

static void splines_stay_within_the_tolerance(void **state)
{
    struct fixture *f = *state;
    struct random random = random_start();
    for (unsigned round = 0; round < 15; round++) {
        struct rounded_spline truth = {.count = 6, .degree = 1 + round % 5};
        for (size_t i = 0; i < truth.count; i++) {
            fmpq_set_si(f->points[i].x, 3 * (slong)i + random_between(&random, 0, 2), 1);
            fmpq_set_si(f->points[i].y, random_between(&random, -9, 9), 1);
            fmpq_set_si(&f->weights[i], random_between(&random, 1, 3), 2);
            truth.points[i] = xy_of(&f->points[i]);
            truth.weights[i] = ag_nearest_double(&f->weights[i]);
        }
        const size_t knot_count = truth.count + truth.degree + 1;
        for (size_t i = 1; i < knot_count; i++) {
            const bool repeats = round % 2 == 0 && (i <= truth.degree || i > truth.count);
            truth.knots[i] = truth.knots[i - 1] + (repeats ? 0 : (double)random_between(&random, 1, 3));
            fmpq_set_si(&f->knots[i], (slong)truth.knots[i], 1);
        }
        const struct ag_spline spline = {f->points,   f->weights, f->knots,
                                         truth.count, knot_count, (unsigned)truth.degree};
        ag_drawing_reset(&f->drawing);
        assert_true(ag_trace_spline(&f->tracer, &spline));
        assert_int_equal(f->drawing.path_count, 1);
        assert_true(truth.degree > 2 || !f->drawing.paths[0].is_approximated);
        assert_drawn_within(f, (struct course){on_spline, &truth, TRUE_SECTIONS}, ag_nearest_double(f->tolerance));
        assert_edges_bend_one_way(&f->drawing);
    }
}

static void a_half_circle_of_degree_three_is_exact(void **state)
{
    struct fixture *f = *state;
    const fmpq weights[] = {{3, 1}, {1, 1}, {1, 1}, {3, 1}};
    const fmpq knots[] = {{0, 1}, {0, 1}, {0, 1}, {0, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 1}};
    set_points(f, (const int[]){1, 0, 1, 2, -1, 2, -1, 0}, 4);
    assert_true(ag_trace_spline(&f->tracer, &(struct ag_spline){f->points, weights, knots, 4, 8, 3}));
    assert_false(f->drawing.paths[0].is_approximated);
    for (size_t i = 0; i < f->drawing.stroke_count; i++)
        assert_true(ag_stroke_is_circular(&f->drawing.strokes[i]));

    assert_false(ag_trace_spline(&f->tracer, &(struct ag_spline){f->points, weights, knots, 4, 7, 3}));
    assert_string_equal(arcguard_message(f->source.ctx), "text:1:1: the spline needs 8 knots, and has 7");
    assert_false(ag_trace_spline(&f->tracer, &(struct ag_spline){f->points, knots, knots, 4, 8, 3}));
    assert_string_equal(arcguard_message(f->source.ctx), "text:1:1: a spline's weights must be positive");
}

static void too_fine_a_tolerance_is_refused(void **state)
{
    struct fixture *f = *state;
    ag_shift_decimals(f->tolerance, -100);
    set_points(f, (const int[]){0, 0, 0, 5, 4, 9, 9, 9}, 4);
    start_at_first_point(f);
    assert_false(ag_trace_bezier(&f->tracer, &f->points[1], 3));
    assert_int_equal(f->source.status, ARCGUARD_ELIMIT);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(angles_lie_on_the_circle),
        TEST(arcs_stay_within_the_tolerance),
        TEST(framed_arcs_are_exact),
        TEST(special_cubics_get_their_edges),
        TEST(cubics_stay_within_the_tolerance),
        TEST(splines_stay_within_the_tolerance),
        TEST(a_half_circle_of_degree_three_is_exact),
        TEST(too_fine_a_tolerance_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
