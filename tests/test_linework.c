/* Drawings become regions: known plans, flood fills of random ones, and what must not change under a map. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include "lib/formats/drawing/regions.h"
#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"
#include "tests/support/plans.h"
#include "tests/support/random.h"

#include <cmocka.h>

#define PI 3.14159265358979323846
#define OUTER "M 0 0 L 10 0 L 10 10 L 0 10 Z "
#define MIDDLE "M 2 2 L 8 2 L 8 8 L 2 8 Z "
#define MIDDLE_BACK "M 8 8 L 8 2 L 2 2 L 2 8 Z "
#define CORE "M 4 5 B 6 5 1 B 4 5 1 Z "

static struct survey got, other;

static void survey_text(const char *text, enum ag_region_rule rule, const char *snap)
{
    struct ag_drawing drawing;
    ag_drawing_init(&drawing);
    plan_draw(&drawing, "%s", text);
    plan_survey(&got, &drawing, rule, snap);
    ag_drawing_clear(&drawing);
}

static void expect(const char *what, size_t regions, size_t invalid, size_t holes, double area, double slack)
{
    if (got.has_failed || got.regions != regions || got.invalid != invalid || got.holes != holes ||
        !(fabs(got.area - area) <= slack))
        fail_msg("%s: %zu regions, %zu invalid, %zu holes, area %.12g, not %zu, %zu, %zu, %.12g; %s", what, got.regions,
                 got.invalid, got.holes, got.area, regions, invalid, holes, area, got.message);
}

/* Turns by the angle of a 3-4-5 triangle, mirrors and shifts. */
static void turn_over(struct ag_drawing *drawing)
{
    struct ag_affine map;
    ag_affine_init(&map);
    fmpq_set_si(map.a, 3, 5);
    fmpq_set_si(map.b, 4, 5);
    fmpq_set_si(map.c, 4, 5);
    fmpq_set_si(map.d, -3, 5);
    fmpq_set_si(map.e, 1, 7);
    ag_drawing_transform(drawing, 0, &map);
    ag_affine_clear(&map);
}

static void known_plans_in_two_positions(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        enum ag_region_rule rule;
        size_t regions, invalid, holes;
        double area;
    } plans[] = {
        {OUTER MIDDLE CORE, AG_FILL_EVEN_ODD, 2, 0, 1, 64 + PI},
        {OUTER MIDDLE CORE, AG_FILL_NONZERO, 1, 0, 0, 100},
        {CORE MIDDLE_BACK OUTER, AG_FILL_NONZERO, 2, 0, 1, 64 + PI},
        {OUTER MIDDLE "M 4 5 B 6 5 -1 B 4 5 -1", AG_FILL_NONZERO, 1, 0, 0, 100},
        {OUTER MIDDLE MIDDLE_BACK, AG_FILL_EVEN_ODD, 1, 0, 0, 100},
        {OUTER MIDDLE MIDDLE_BACK, AG_JOIN_ENDS, 1, 0, 1, 64},
        {MIDDLE MIDDLE_BACK, AG_FILL_NONZERO, 0, 0, 0, 0},
        {"M 0 0 L 4 0 L 0 3 M 9 9 L 11 11 L 10 10", AG_FILL_NONZERO, 1, 0, 0, 6},
        /* A hole on the chord of its outer ring, and one that touches it. */
        {"M 0 0 B 10 0 1 B 0 0 1 M 4 0 L 6 0 L 5 1 Z", AG_FILL_EVEN_ODD, 1, 0, 1, 25 * PI - 1},
        {OUTER "M 0 5 B 2 5 1 B 0 5 1", AG_FILL_EVEN_ODD, 1, 0, 1, 100 - PI},
        {OUTER "M 10 2 L 12 2 L 12 4 L 10 4 Z", AG_JOIN_ENDS, 2, 0, 0, 104},
        /* Loops that cross: plainly, along common lines, at vertices, and one with itself. */
        {OUTER "M 5 5 L 15 5 L 15 15 L 5 15 Z", AG_FILL_NONZERO, 1, 1, 0, 0},
        {OUTER "M 5 0 L 15 0 L 15 10 L 5 10 Z", AG_JOIN_ENDS, 1, 1, 0, 0},
        {OUTER "M 10 4 L 11 5 L 10 6 L 9 5 Z", AG_FILL_EVEN_ODD, 1, 1, 0, 0},
        {"M 0 0 L 2 2 M 2 2 L 2 0 M 2 0 L 0 2 M 0 2 L 0 0", AG_JOIN_ENDS, 1, 1, 0, 0},
        /* Loose lines: reversed, repeated and empty; sharing a corner; with a tail. */
        {"M 0 0 L 4 0 M 0 3 L 4 0 M 0 0 L 0 3 M 4 0 L 0 0 M 1 1 L 1 1", AG_JOIN_ENDS, 1, 0, 0, 6},
        {"M 0 0 L 2 0 L 0 2 M 0 2 L 0 0 L -2 0 M -2 0 L 0 -2 L 0 0", AG_JOIN_ENDS, 2, 0, 0, 4},
        {"M -5 0 L 0 0 L 2 0 M 2 0 T 0 0 1 1", AG_JOIN_ENDS, 1, 0, 0, PI / 2},
        {"M 0 0 C 2 0 1 2 1 J L 0 0", AG_JOIN_ENDS, 1, 0, 0, 4.0 / 3},
        /* Rooms: nested, bridged, overlapping, tangent, and osculating. */
        {OUTER MIDDLE CORE, AG_FIND_FACES, 3, 0, 2, 100},
        {OUTER MIDDLE "M 0 5 L 2 5", AG_FIND_FACES, 2, 0, 1, 100},
        {OUTER "M 5 0 L 15 0 L 15 10 L 5 10 Z", AG_FIND_FACES, 3, 0, 0, 150},
        {OUTER "M 0 5 B 10 5 1 B 0 5 1", AG_FIND_FACES, 5, 0, 0, 100},
        {OUTER "M 2 1 B 8 9 1 B 2 1 1", AG_FIND_FACES, 5, 0, 0, 100},
        {"M 0 0 B 4 0 1 B 0 0 1 M 0 0 B 2 0 1 B 0 0 1 M 2 2 B 2 -2 1", AG_FIND_FACES, 2, 0, 1, 4 * PI},
        {"M 0 0 C 2 2 1 0 1 L 2 4 M 0 0 B 0 2 1 L 2 4", AG_FIND_FACES, 1, 0, 0, 14.0 / 3 - PI / 2},
    };
    for (size_t i = 0; i < sizeof plans / sizeof *plans; i++) {
        struct ag_drawing drawing;
        ag_drawing_init(&drawing);
        plan_draw(&drawing, "%s", plans[i].text);
        for (int position = 0; position < 2; position++) {
            plan_survey(&got, &drawing, plans[i].rule, "0");
            expect(plans[i].text, plans[i].regions, plans[i].invalid, plans[i].holes, plans[i].area, 1e-7);
            assert_true(got.approximation < (plans[i].rule == AG_FIND_FACES ? 1e-6 : DBL_MIN));
            turn_over(&drawing);
        }
        ag_drawing_clear(&drawing);
    }
}

static void maps_scale_areas(void **state)
{
    (void)state;
    struct ag_drawing drawing, image;
    struct ag_affine map;
    fmpq_t width;
    ag_drawing_init(&drawing);
    ag_drawing_init(&image);
    ag_affine_init(&map);
    fmpq_init(width);
    plan_draw(&drawing, "M 5 0 T 0 -5 -3 4 C 5 0 5 -5 1/2");
    ag_drawing_width(width, &drawing);
    assert_true(fmpq_get_d(width) >= 10 && fmpq_get_d(width) < 11);
    fmpq_set_si(width, 3456, 1);
    ag_default_distance(width, width);
    assert_true(fmpz_equal_si(fmpq_numref(width), 17) && fmpz_equal_si(fmpq_denref(width), 5000));

    fmpq_set_si(map.a, -2, 1);
    fmpq_set_si(map.c, 7, 3);
    fmpq_set_si(map.f, 1, 9);
    ag_affine_compose(&map, &map, &map);
    assert_true(ag_drawing_append(&image, &drawing, &map));
    fmpq_zero(map.d);
    assert_true(ag_drawing_append(&image, &drawing, &map));
    plan_survey(&got, &image, AG_FILL_NONZERO, "0");
    expect("an ellipse", 1, 0, 0, 100 * PI, 1e-11);
    fmpq_clear(width);
    ag_affine_clear(&map);
    ag_drawing_clear(&image);
    ag_drawing_clear(&drawing);
}

static void gaps_are_named_and_close_at_their_size(void **state)
{
    (void)state;
    const char *const ring = "M 1 0 L 0 0 L 0 2 M 4 2 L 0 2 M 4 2 L 4 0 L 11/10 0";
    survey_text(ring, AG_JOIN_ENDS, "99/1000");
    assert_true(got.has_failed);
    assert_non_null(strstr(got.message, "3 lines stay open; the nearest gap is 0.1 wide, from (1, 0) to (1.1, 0)"));
    survey_text(ring, AG_JOIN_ENDS, "1/10");
    expect(ring, 1, 0, 0, 8, 0);
    assert_true(fabs(got.approximation - 0.1) < 1e-15);
    assert_string_equal(got.message, "");

    const char *const partition = OUTER "M 4 0 L 4 39/4";
    survey_text(partition, AG_FIND_FACES, "1/5");
    expect(partition, 1, 0, 0, 100, 0);
    assert_int_equal(got.vertices, 4);
    assert_non_null(
        strstr(got.message, "line 2: 1 line stays open; the nearest gap is 0.25 wide, from (4, 9.75) to (4, 10)"));
    survey_text(partition, AG_FIND_FACES, "1/4");
    expect(partition, 2, 0, 0, 100, 1.25);

    survey_text("M 1 0 T 1 1/1000000 -1 0", AG_JOIN_ENDS, "1/1000");
    expect("a circle with a gap", 1, 0, 0, PI, 1e-4);
}

static void a_loop_drawn_twice_within_the_snap_counts_once(void **state)
{
    (void)state;
    static const char *const twins[] = {"M 401/100 5 B 601/100 5 1 B 401/100 5 1 Z", "M 5 4 B 5 6 -1 B 5 4 -1 Z",
                                        "M 399/100 5 B 601/100 5 1 B 399/100 5 1 Z"};
    for (size_t i = 0; i < sizeof twins / sizeof *twins; i++) {
        char text[256];
        snprintf(text, sizeof text, OUTER CORE "%s", twins[i]);
        survey_text(text, AG_JOIN_ENDS, "1/50");
        expect(text, 1, 0, 1, 100 - PI, 1e-12);
    }
    survey_text(OUTER MIDDLE "M 2 2 L 8 2 L 8 8 L 5 799/100 L 2 8 Z", AG_JOIN_ENDS, "1/50");
    expect("a dent within the snap", 1, 0, 1, 64, 0);
    survey_text(OUTER CORE "M 39/10 5 B 61/10 5 1 B 39/10 5 1 Z", AG_JOIN_ENDS, "1/50");
    expect("a ring wider than the snap", 2, 0, 1, 100 - 0.21 * PI, 1e-12);
}

static void a_wide_snap_spares_short_sides(void **state)
{
    (void)state;
    survey_text("M 0 0 L 1/10 0 M 1/10 0 L 1/10 1/10 M 1/10 1/10 L 5 1/10 L 5 5 L 0 5 L 0 1/100", AG_JOIN_ENDS, "1/2");
    expect("a notch", 1, 0, 0, 24.51, 1e-12);
    assert_int_equal(got.vertices, 6);
}

/* A quarter circle has an irrational bulge, and rounded up it crosses both walls just beside its ends. */
static void rounded_fillets_leave_valid_corners(void **state)
{
    (void)state;
    static const char *const bulges[] = {"41421356237310/100000000000000", "41421356237309/100000000000000",
                                         "41421357/100000000"};
    for (size_t i = 0; i < sizeof bulges / sizeof *bulges; i++) {
        char text[128];
        snprintf(text, sizeof text, OUTER "M 7 0 B 10 3 %s", bulges[i]);
        survey_text(text, AG_FIND_FACES, "1/100000");
        expect(text, 2, 0, 0, 100, 1e-6);
        assert_true(fabs(got.areas[0] - 9 * (1 - PI / 4)) < 1e-6 && got.approximation < 1e-5);
    }
}

/* The arc sets out backwards, and turns round almost at once. */
static void feet_are_found_in_a_hairpin(void **state)
{
    (void)state;
    struct ag_drawing drawing;
    struct ag_exact_point point, foot;
    fmpq_t share;
    ag_drawing_init(&drawing);
    ag_exact_point_init(&point);
    ag_exact_point_init(&foot);
    fmpq_init(share);
    plan_draw(&drawing, "M 0 0 C 1 0 -1/100000 1/100000 1/2");
    fmpq_set_si(share, 1, 5000);
    ag_stroke_point(&point, &drawing.strokes[0], share);
    ag_vec_round(&point, -13);
    assert_true(ag_stroke_foot(share, &foot, &drawing.strokes[0], &point));
    fmpq_set_si(share, 1, 1000000000000);
    assert_true(ag_vec_within(&foot, &point, share));
    fmpq_clear(share);
    ag_exact_point_clear(&point);
    ag_exact_point_clear(&foot);
    ag_drawing_clear(&drawing);
}

enum { SIDE = 9, CELLS = SIDE + 2 };

/* Cell (x + 1, y + 1) is the unit square at (x, y), so a rim of cells lies outside all walls. */
struct grid {
    bool left_wall[CELLS][CELLS], bottom_wall[CELLS][CELLS], is_seen[CELLS][CELLS];
};

/* NOLINTNEXTLINE(misc-no-recursion): one level for each cell of a small grid */
static int flood(struct grid *grid, int x, int y)
{
    if (grid->is_seen[x][y])
        return 0;
    grid->is_seen[x][y] = true;
    return 1 + (x > 0 && !grid->left_wall[x][y] ? flood(grid, x - 1, y) : 0) +
           (y > 0 && !grid->bottom_wall[x][y] ? flood(grid, x, y - 1) : 0) +
           (x + 1 < CELLS && !grid->left_wall[x + 1][y] ? flood(grid, x + 1, y) : 0) +
           (y + 1 < CELLS && !grid->bottom_wall[x][y + 1] ? flood(grid, x, y + 1) : 0);
}

/* Ends are off by up to `shake` millionths. */
static void draw_walls(struct ag_drawing *drawing, struct grid *grid, struct random *random, int shake)
{
    for (int count = (int)random_between(random, 10, 45); count > 0; count--) {
        const bool is_upright = random_bits(random) & 1;
        const int at = (int)random_between(random, 0, SIDE);
        const int ends[] = {(int)random_between(random, 0, SIDE), (int)random_between(random, 0, SIDE)};
        for (int i = 0; i < 2; i++)
            plan_draw(drawing, "%c %d/1000000 %d/1000000", "ML"[i],
                      (is_upright ? at : ends[i]) * 1000000 + (int)random_between(random, -shake, shake),
                      (is_upright ? ends[i] : at) * 1000000 + (int)random_between(random, -shake, shake));
        for (int k = FLINT_MIN(ends[0], ends[1]); k < FLINT_MAX(ends[0], ends[1]); k++)
            *(is_upright ? &grid->left_wall[at + 1][k + 1] : &grid->bottom_wall[k + 1][at + 1]) = true;
    }
}

static void rooms_match_a_flood_fill(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 120; round++) {
        const bool is_shaken = round % 2;
        struct grid grid = {0};
        struct ag_drawing drawing;
        ag_drawing_init(&drawing);
        draw_walls(&drawing, &grid, &random, is_shaken ? 20 : 0);
        if (round % 3 == 0)
            turn_over(&drawing);
        plan_survey(&got, &drawing, AG_FIND_FACES, is_shaken ? "1/1000" : "0");
        ag_drawing_clear(&drawing);

        size_t rooms_of_size[SIDE * SIDE + 1] = {0}, next = 0;
        flood(&grid, 0, 0);
        for (int cell = 0; cell < CELLS * CELLS; cell++)
            rooms_of_size[flood(&grid, cell / CELLS, cell % CELLS)]++;
        for (int size = 1; size <= SIDE * SIDE; size++)
            for (size_t i = 0; i < rooms_of_size[size]; i++)
                assert_true(fabs(got.areas[next++] - size) < 0.01);
        assert_int_equal(got.regions, next);
        assert_int_equal(got.invalid, 0);
        assert_true(is_shaken || got.approximation == 0);
    }
}

/* The long line has a row of boxes.  It meets the squares at their corners or across their sides, also where doubles
   barely tell them apart. */
static void a_long_slanted_line_cuts_all_that_it_meets(void **state)
{
    (void)state;
    enum { SQUARES = 40 };
    static const long long origins[] = {0, -100, 1LL << 47, 1LL << 58};
    for (int round = 0; round < 8; round++) {
        const long long origin = origins[round / 2], shift = round % 2;
        struct ag_drawing drawing;
        ag_drawing_init(&drawing);
        plan_draw(&drawing, "M %1$lld %1$lld L %2$lld %2$lld", origin, origin + 3LL * SQUARES);
        for (long long at = origin; at < origin + 3LL * SQUARES; at += 3)
            plan_draw(&drawing, "M %1$lld %3$lld L %2$lld %3$lld L %2$lld %4$lld L %1$lld %4$lld Z", at, at + 2,
                      at + shift, at + shift + 2);
        plan_survey(&got, &drawing, AG_FIND_FACES, "0");
        ag_drawing_clear(&drawing);
        assert_int_equal(got.regions, 2 * SQUARES);
        assert_int_equal(got.invalid, 0);
    }
}

/* On a small grid many of these touch, overlap, or pass through one point. */
static void draw_clutter(struct ag_drawing *drawing, struct random *random, int shake)
{
    plan_draw(drawing, "M -20 -20 L 20 -20 L 20 20 L -20 20 Z");
    for (int count = 0; count < 7; count++) {
        int n[6];
        for (int i = 0; i < 6; i++)
            n[i] = (int)random_between(random, -3, 3) * 100000 + (int)random_between(random, -shake, shake);
        plan_draw(drawing, "M %d/100000 %d/100000", n[0], n[1]);
        static const char *const shapes[] = {
            "L %1$d/100000 %2$d/100000", "B %1$d/100000 %2$d/100000 1 B %3$d/100000 %4$d/100000 1",
            "B %1$d/100000 %2$d/100000 -1/2 L %3$d/100000 %4$d/100000",
            "C %1$d/100000 %2$d/100000 %5$d/100000 %6$d/100000 1/2 L %3$d/100000 %4$d/100000"};
        plan_draw(drawing, shapes[random_between(random, 0, 3)], n[2], n[3], n[0], n[1], n[4], n[5]);
    }
}

static void rooms_of_curves_are_valid_and_fill_their_frame(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 12; round++) {
        const bool is_shaken = round % 2;
        struct ag_drawing drawing;
        ag_drawing_init(&drawing);
        draw_clutter(&drawing, &random, is_shaken ? 3 : 0);
        plan_survey(&other, &drawing, AG_FIND_FACES, is_shaken ? "1/1000" : "0");
        got = other;
        expect("clutter", other.regions, 0, other.holes, 1600, 1e-9);
        if (!is_shaken) {
            turn_over(&drawing);
            plan_survey(&got, &drawing, AG_FIND_FACES, "0");
            expect("turned clutter", other.regions, 0, other.holes, 1600, 1e-9);
            for (size_t i = 0; i < got.regions; i++)
                assert_true(fabs(got.areas[i] - other.areas[i]) < 1e-5);
        }
        ag_drawing_clear(&drawing);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_plans_in_two_positions),
        cmocka_unit_test(maps_scale_areas),
        cmocka_unit_test(gaps_are_named_and_close_at_their_size),
        cmocka_unit_test(a_loop_drawn_twice_within_the_snap_counts_once),
        cmocka_unit_test(a_wide_snap_spares_short_sides),
        cmocka_unit_test(rounded_fillets_leave_valid_corners),
        cmocka_unit_test(feet_are_found_in_a_hairpin),
        cmocka_unit_test(rooms_match_a_flood_fill),
        cmocka_unit_test(a_long_slanted_line_cuts_all_that_it_meets),
        cmocka_unit_test(rooms_of_curves_are_valid_and_fill_their_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
