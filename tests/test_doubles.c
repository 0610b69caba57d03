/* The predicates on doubles against plain rationals: at every exponent, in every rounding mode, and at their bounds. */
#include "lib/arcguard.h"
#include "predicates/predicates.h"
#include "tests/support/scene.h"

#include <fenv.h>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

/* The four rounding modes, with gradual underflow and then with subnormals flushed. */
enum { MODES = 8 };

static void set_mode(int mode)
{
    static const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    assert_int_equal(fesetround(roundings[mode % 4]), 0);
#ifdef __x86_64__
    enum { FLUSH_BITS = 0x8040 };
    _mm_setcsr((_mm_getcsr() & ~(unsigned)FLUSH_BITS) | (mode >= 4 ? FLUSH_BITS : 0));
#endif
}

static double fraction(struct random *random)
{
    return ldexp((double)random_between(random, -(INT64_C(1) << 53), INT64_C(1) << 53), -53);
}

/* The determinant of the rows (x, y, 1) of three points, or (x, y, xx + yy, 1) of four, by Leibniz's formula. */
static void plain_determinant(mpq_t sum, const double *points, int size)
{
    mpq_t cells[4][4], term;
    mpq_init(term);
    for (int row = 0; row < size; row++) {
        mpq_t *cell = cells[row];
        mpq_inits(cell[0], cell[1], cell[2], cell[3], NULL);
        mpq_set_d(cell[0], points[2 * row]);
        mpq_set_d(cell[1], points[2 * row + 1]);
        mpq_mul(cell[2], cell[0], cell[0]);
        mpq_mul(term, cell[1], cell[1]);
        mpq_add(cell[2], cell[2], term);
        mpq_set_ui(cell[size - 1], 1, 1);
    }
    mpq_set_ui(sum, 0, 1);
    for (int code = 0; code < 1 << 2 * size; code++) {
        int used = 0, swaps = 0;
        for (int row = 0; row < size; row++) {
            swaps += __builtin_popcount((unsigned)used >> (code >> 2 * row & 3));
            used |= 1 << (code >> 2 * row & 3);
        }
        if (used != (1 << size) - 1)
            continue;
        mpq_set_si(term, swaps % 2 ? -1 : 1, 1);
        for (int row = 0; row < size; row++)
            mpq_mul(term, term, cells[row][code >> 2 * row & 3]);
        mpq_add(sum, sum, term);
    }
    for (int row = 0; row < size; row++)
        mpq_clears(cells[row][0], cells[row][1], cells[row][2], cells[row][3], NULL);
    mpq_clear(term);
}

/* Checks the sign and the error bound in every mode.  Returns the largest share of the bound that an error took. */
static double check_determinant(const double *p, int size)
{
    mpq_t exact, error, bound;
    mpq_inits(exact, error, bound, NULL);
    plain_determinant(exact, p, size);
    double share = 0;
    for (int mode = 0; mode < MODES; mode++) {
        set_mode(mode);
        const volatile int sign =
            size == 3 ? arcguard_orient_doubles(p, p + 2, p + 4) : arcguard_incircle_doubles(p, p + 2, p + 4, p + 6);
        const volatile struct ag_estimate estimate =
            size == 3 ? ag_orient_estimate(p, p + 2, p + 4) : ag_incircle_estimate(p, p + 2, p + 4, p + 6);
        set_mode(0);
        assert_int_equal(sign, mpq_sgn(exact));
        if (!estimate.is_bounded)
            continue;
        mpq_set_d(error, estimate.value);
        mpq_sub(error, error, exact);
        mpq_set_d(bound, estimate.error);
        mpq_div(error, error, bound);
        share = fmax(share, fabs(mpq_get_d(error)));
    }
    assert_true(share < 1);
    mpq_clears(exact, error, bound, NULL);
    return share;
}

/* A bound is nearly met where one term is all there is, its factors are just over powers of two, and every
   rounding goes the same way.  A bound that is cut by these shares fails the test. */
static void errors_come_near_their_bounds(void **state)
{
    double shares[2] = {0, 0};
    for (int round = 0; round < 1500; round++) {
        const double x = 1 + fabs(fraction(*state)) / 64, y = 1 + fabs(fraction(*state)) / 64;
        const double tiny[2] = {0x1p-60 * fraction(*state), 0x1p-60 * fraction(*state)};
        shares[0] = fmax(shares[0], check_determinant((double[]){tiny[0], tiny[1], x, 0, 0, y}, 3));
        shares[1] = fmax(shares[1], check_determinant((double[]){x, 0, -y, 0, 0, x / 2, tiny[0], tiny[1]}, 4));
    }
    print_message("largest shares of the bounds: %.2f and %.2f\n", shares[0], shares[1]);
    assert_true(shares[0] > 0.25 && shares[1] > 0.0625);
}

/* Rounded points of a line or a circle, or points of a small grid. */
static void draw_near_tie(double *p, struct random *random, int size, int exponent)
{
    const double offset = (double[]){0, 0, 1, 463000}[random_bits(random) % 4], slope = fraction(random);
    const bool on_grid = random_bits(random) % 3 == 0;
    const int squeeze = size == 3 && random_bits(random) % 4 == 0 ? (int)random_between(random, 0, 900) : 0;
    for (int i = 0; i < size; i++) {
        const double t = ldexp(4 * fraction(random), random_bits(random) % 8 ? 0 : -(int)random_between(random, 0, 70));
        const double x = on_grid ? (double)random_between(random, 0, 3) : size == 3 ? t : cos(t);
        const double y = on_grid ? (double)random_between(random, 0, 3) : size == 3 ? slope * t : sin(t);
        p[2 * i] = ldexp(x + offset, exponent);
        p[2 * i + 1] = ldexp(y + offset, exponent - squeeze);
    }
}

static int draw_exponent(struct random *random)
{
    static const int edges[] = {0, 0, 0, 1000, 500, 250, 200, -200, -260, -450, -520, -1022, -1060};
    return edges[random_bits(random) % (sizeof edges / sizeof *edges)] + (int)random_between(random, -8, 4);
}

static void near_ties_at_every_exponent(void **state)
{
    for (int round = 0; round < 4000; round++) {
        double p[8];
        draw_near_tie(p, *state, 3 + round % 2, draw_exponent(*state));
        check_determinant(p, 3 + round % 2);
    }
}

static double draw_extreme(struct random *random)
{
    static const double values[] = {0, 0x1p-1074, 0x1.8p-1023, DBL_MIN, 0x1p-600, 1, 0x1p600, 0x1p1023, DBL_MAX};
    const double value = values[random_bits(random) % (sizeof values / sizeof *values)];
    return random_bits(random) % 3 == 0 ? value * fraction(random) : random_bits(random) % 2 ? value : -value;
}

static void the_extremes_of_doubles_mix(void **state)
{
    for (int round = 0; round < 1500; round++) {
        double p[8];
        for (int i = 0; i < 8; i++)
            p[i] = draw_extreme(*state);
        check_determinant(p, 3 + round % 2);
    }
}

static int plain_sign(const double *points, int size)
{
    mpq_t value;
    mpq_init(value);
    plain_determinant(value, points, size);
    const int sign = mpq_sgn(value);
    mpq_clear(value);
    return sign;
}

/* The room of the arc from the first point through the second to the third is a disc cut by a line. */
static void rooms_of_circles_follow_the_determinants(void **state)
{
    arcguard_context *ctx = arcguard_context_new();
    int counts[3] = {0};
    for (int round = 0; round < 2500; round++) {
        double p[8];
        draw_near_tie(p, *state, 4, draw_exponent(*state));
        for (int i = round % 5 == 0 ? 6 : round % 50 == 1 ? 0 : 8; i < 8; i++)
            p[i] = draw_extreme(*state);
        const int turn = plain_sign(p, 3);
        if (turn == 0)
            continue;
        const int chord = turn * plain_sign((double[]){p[0], p[1], p[6], p[7], p[4], p[5]}, 3);
        const int disc = turn * plain_sign(p, 4), side = chord < disc ? chord : disc;
        counts[side + 1]++;
        arcguard_arc *arc = NULL;
        assert_int_equal(arcguard_arc_new_doubles(ctx, &arc, p, ARCGUARD_ITEM_THROUGH, p + 2, 2, p + 4), ARCGUARD_OK);
        for (int mode = 0; mode < MODES; mode++) {
            set_mode(mode);
            const volatile int answer = arcguard_room_doubles(p + 6, arc);
            set_mode(0);
            assert_int_equal(answer, side);
        }
        arcguard_arc_free(arc);
    }
    assert_true(counts[0] > 100 && counts[1] > 100 && counts[2] > 100);
    arcguard_context_free(ctx);
}

/* The room's filter has no estimate to show.  So points approach a circle from both sides, through the whole range of
   distances at which the filter gives way, and wherever it answers it must be right. */
static void the_filter_of_rooms_gives_way_in_time(void **state)
{
    int answered[2] = {0, 0};
    for (int round = 0; round < 1500; round++) {
        const double stretch = 1 + copysign(exp2(-48 + 8 * fraction(*state)), fraction(*state));
        double p[8];
        struct ag_point points[4];
        for (int i = 0; i < 4; i++) {
            const double angle = (i < 3 ? i : 1) + (i < 3 ? 0.3 : 0.6) * fraction(*state);
            points[i] = (struct ag_point){(i < 3 ? 1 : stretch) * cos(angle), (i < 3 ? 1 : stretch) * sin(angle), NULL};
            memcpy(p + 2 * i, (double[]){points[i].x, points[i].y}, 2 * sizeof *p);
        }
        struct ag_arc arc;
        assert_int_equal(ag_arc_init_through(&arc, &points[0], &points[2], &points[1]), AG_ARC_CURVED);
        const int exact = plain_sign(p, 4);
        for (int mode = 0; mode < MODES; mode++) {
            set_mode(mode);
            const volatile int side = ag_room_side_filter(&(struct ag_curve){&points[0], &points[2], &arc}, &points[3]);
            set_mode(0);
            assert_true(side == 0 || side == exact);
            answered[side != 0]++;
        }
        ag_arc_clear(&arc);
    }
    assert_true(answered[0] > 1000 && answered[1] > 1000);
}

static void arrays_and_rationals_agree(void **state)
{
    enum { COUNT = 1001 };
    double p[8 * COUNT];
    int8_t expected[COUNT], sides[COUNT];
    arcguard_context *ctx = arcguard_context_new();
    mpq_t numbers[8], third;
    mpq_srcptr pointers[8];
    mpq_init(third);
    mpq_set_ui(third, 1, 3);
    for (size_t i = 0; i < COUNT; i++) {
        draw_near_tie(p + 8 * i, *state, 4, draw_exponent(*state));
        p[8 * i] *= i % 3 == 0 ? fraction(*state) : 1;
        expected[i] = (int8_t)plain_sign(p + 8 * i, 4);
        for (size_t k = 0; k < 8; k++) {
            mpq_init(numbers[k]);
            mpq_set_d(numbers[k], p[8 * i + k]);
            if (i % 2 == 0)
                mpq_mul(numbers[k], numbers[k], third);
            pointers[k] = numbers[k];
        }
        int side = 0;
        assert_int_equal(arcguard_incircle(ctx, &side, pointers), ARCGUARD_OK);
        assert_int_equal(side, expected[i]);
        const mpq_srcptr *q = pointers;
        assert_int_equal(arcguard_orient(ctx, &side, q[0], q[1], q[2], q[3], q[4], q[5]), ARCGUARD_OK);
        assert_int_equal(side, plain_sign(p + 8 * i, 3));
        for (size_t k = 0; k < 8; k++)
            mpq_clear(numbers[k]);
    }
    assert_true(arcguard_stats_calls(ctx, AG_PREDICATE_ORIENT, AG_STAGE_FILTER) > COUNT / 2);
    struct ag_stats stats = {0};
    assert_int_equal(ag_incircle_array(&stats, &ag_portable_kernel, sides, p, COUNT), COUNT);
    assert_memory_equal(sides, expected, COUNT);
    assert_stages_reached(&stats, AG_PREDICATE_INCIRCLE, AG_STAGE_INTEGER);
    assert_int_equal(arcguard_incircle_array(ctx, sides, p, COUNT), ARCGUARD_OK);
    assert_memory_equal(sides, expected, COUNT);
    p[8 * 77 + 3] = NAN;
    assert_int_equal(arcguard_incircle_array(ctx, sides, p, COUNT), ARCGUARD_EUSAGE);
    assert_string_equal(arcguard_message(ctx), "quadruple 77 has a coordinate that is not finite");
    mpq_clear(third);
    arcguard_context_free(ctx);
}

static void what_is_not_finite_has_no_sign(void **state)
{
    (void)state;
    arcguard_context *ctx = arcguard_context_new();
    arcguard_arc *arc = NULL;
    const double a[2] = {5, 0}, b[2] = {-5, 0};
    assert_int_equal(arcguard_arc_new_doubles(ctx, &arc, a, ARCGUARD_ITEM_BULGE, (double[]){1}, 1, b), ARCGUARD_OK);
    for (int i = 0; i < 24; i++) {
        double p[8] = {0, 0, 1, 0, 0, 1, 0, 0};
        p[i / 3] = (double[]){NAN, INFINITY, -INFINITY}[i % 3];
        assert_int_equal(arcguard_orient_doubles(p, p + 2, p + 4), i < 18 ? ARCGUARD_NOT_FINITE : 1);
        assert_int_equal(arcguard_incircle_doubles(p, p + 2, p + 4, p + 6), ARCGUARD_NOT_FINITE);
        assert_int_equal(arcguard_room_doubles(p, arc), i < 6 ? ARCGUARD_NOT_FINITE : 0);
    }
    arcguard_arc_free(arc);
    arcguard_context_free(ctx);
}

static void arcs_are_made_of_doubles(void **state)
{
    (void)state;
    static const struct {
        arcguard_item item;
        size_t count;
        double numbers[6], on[2];
        const char *message;
    } cases[] = {{ARCGUARD_ITEM_VERTICES, 0, {0}, {0.1, 0}, NULL},
                 {ARCGUARD_ITEM_BULGE, 1, {-1}, {3, -4}, NULL},
                 {ARCGUARD_ITEM_CONTROL, 2, {0, 3}, {0, 1.5}, NULL},
                 {ARCGUARD_ITEM_CONTROL, 3, {0, 4, 3}, {0, 3}, NULL},
                 {ARCGUARD_ITEM_CONIC_CCW, 6, {1, 0, 4, 0, 0, -25}, {3, 2}, NULL},
                 {ARCGUARD_ITEM_CONIC_CW, 6, {1, 0, 4, 0, 0, -24}, {0}, "this is no arc: an end is off the conic"},
                 {ARCGUARD_ITEM_VERTICES, 2, {0}, {0}, "a segment takes no numbers"},
                 {ARCGUARD_ITEM_BULGE, 7, {0}, {0}, "a bulge takes 1 number"},
                 {ARCGUARD_ITEM_BULGE, 1, {NAN}, {0}, "a bulge needs finite numbers"},
                 {(arcguard_item)7, 0, {0}, {0}, "there is no item numbered 7"}};
    arcguard_context *ctx = arcguard_context_new();
    arcguard_arc *arc = NULL;
    const double a[2] = {5, 0}, b[2] = {-5, 0};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        if (arcguard_arc_new_doubles(ctx, &arc, a, cases[i].item, cases[i].numbers, cases[i].count, b) != ARCGUARD_OK) {
            assert_string_equal(arcguard_message(ctx), cases[i].message);
            assert_null(arc);
            continue;
        }
        assert_null(cases[i].message);
        const double x = cases[i].on[0], y = cases[i].on[1];
        assert_int_equal(arcguard_room_doubles(cases[i].on, arc), 0);
        assert_int_equal(arcguard_room_doubles((double[]){x, nextafter(y, copysign(9, y))}, arc), -1);
        assert_int_equal(arcguard_room_doubles((double[]){x, nextafter(y, 0)}, arc), y != 0);
        arcguard_arc_free(arc);
    }
    assert_int_equal(arcguard_arc_new_doubles(ctx, &arc, a, ARCGUARD_ITEM_VERTICES, NULL, 0, (double[]){0, INFINITY}),
                     ARCGUARD_EUSAGE);
    arcguard_context_free(ctx);
}

int main(void)
{
    struct random random = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(errors_come_near_their_bounds, &random),
        cmocka_unit_test_prestate(near_ties_at_every_exponent, &random),
        cmocka_unit_test_prestate(the_extremes_of_doubles_mix, &random),
        cmocka_unit_test_prestate(rooms_of_circles_follow_the_determinants, &random),
        cmocka_unit_test_prestate(the_filter_of_rooms_gives_way_in_time, &random),
        cmocka_unit_test_prestate(arrays_and_rationals_agree, &random),
        cmocka_unit_test(what_is_not_finite_has_no_sign),
        cmocka_unit_test(arcs_are_made_of_doubles),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
