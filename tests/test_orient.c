/* Points, their order and their orientation, by construction and against plain rationals. */
#include "tests/support/scene.h"

static int plain_orient(const struct ag_point points[3])
{
    mpq_t sum, x, y;
    mpq_inits(sum, x, y, NULL);
    for (int i = 0; i < 3; i++)
        for (int step = 1; step <= 2; step++) {
            mpq_set_d(x, step == 1 ? points[i].x : -points[i].x);
            mpq_set_d(y, points[(i + step) % 3].y);
            mpq_mul(x, x, y);
            mpq_add(sum, sum, x);
        }
    const int sign = mpq_sgn(sum);
    mpq_clears(sum, x, y, NULL);
    return sign;
}

static void assert_turn(struct ag_stats *stats, const struct ag_point points[3], int turn)
{
    for (int i = 0; i < 3; i++) {
        const struct ag_point *a = &points[i], *b = &points[(i + 1) % 3], *c = &points[(i + 2) % 3];
        assert_int_equal(ag_orient(stats, a, b, c), turn);
        assert_int_equal(ag_orient(stats, c, b, a), -turn);
    }
}

static void assert_rounded_inwards(const struct ag_point *point, const fmpq_t x)
{
    mpfr_t expected;
    mpfr_init2(expected, DBL_MANT_DIG);
    const bool exact = fmpq_get_mpfr(expected, x, MPFR_RNDZ) == 0;
    const double rounded = mpfr_get_d(expected, MPFR_RNDZ);
    const bool in_range = fmpq_is_zero(x) || (fabs(rounded) >= 0x1p-200 && fabs(rounded) <= 0x1p200);
    assert_true(in_range ? point->x == rounded : isnan(point->x));
    assert_int_equal(point->exact == NULL, exact && in_range);
    mpfr_clear(expected);
}

static void points_keep_their_value(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_exact_point value, back;
    ag_exact_point_init(&value);
    ag_exact_point_init(&back);
    for (int round = 0; round < 30000; round++) {
        const int64_t top = INT64_C(1) << random_between(&random, 0, 61);
        const int64_t bottom = round % 2 ? 1 : INT64_C(1) << random_between(&random, 0, 61);
        fmpq_set_si(value.x, random_between(&random, -top, top), (ulong)random_between(&random, 1, bottom));
        if (round % 3 != 0)
            (round % 3 == 1 ? fmpq_mul_2exp : fmpq_div_2exp)(value.x, value.x, random_bits(&random) % 270);
        const struct ag_point point = ag_point_of(&value);
        assert_rounded_inwards(&point, value.x);
        ag_point_get(&back, &point);
        assert_true(fmpq_equal(back.x, value.x) && fmpq_is_zero(back.y));
    }
    ag_exact_point_clear(&value);
    ag_exact_point_clear(&back);
}

static void the_smallest_lift_is_seen(void **state)
{
    (void)state;
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++)
        for (int bits = 0; bits < 1200; bits += 1 + bits / 40)
            for (int side = -1; side <= 1; side++) {
                struct scene scene;
                scene_init(&scene, map);
                scene_at(&scene, -7, -21);
                scene_at(&scene, 2, 6);
                scene_lifted(&scene, 1, 3, side, bits);
                assert_turn(&stats, scene.points, side * scene.handedness);
                scene_clear(&scene);
            }
    assert_stages_reached(&stats, AG_PREDICATE_ORIENT, AG_STAGE_RATIONAL);
}

/* Each point is the rounding of one on a line through the origin, so the differences are rounded too. */
/* Three points of a line, one lifted by a unit of its last place or not at all, in sizes on both sides of what 128 bits
   hold.  Some are doubles, and the denominators differ. */
static void nearly_collinear_fractions(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    struct ag_exact_point values[3];
    fmpq_t step;
    fmpq_init(step);
    for (int i = 0; i < 3; i++)
        ag_exact_point_init(&values[i]);
    for (int round = 0; round < 20000; round++) {
        const int64_t slope = random_between(&random, -3, 3), lift = random_between(&random, -1, 1);
        const int64_t bits = random_between(&random, 0, 76), below = random_between(&random, 0, 62);
        for (int i = 0; i < 3; i++) {
            fmpq_set_si(values[i].x,
                        (INT64_C(1) << 50) * (i - round % 3) + random_between(&random, 0, INT64_C(1) << 49), 1);
            fmpq_mul_2exp(values[i].x, values[i].x, bits);
            const int64_t most = INT64_C(1) << random_between(&random, 0, below);
            fmpq_set_si(step, random_between(&random, 0, 1), round % 2 ? most : random_between(&random, 1, most));
            fmpq_add(values[i].x, values[i].x, step);
            fmpq_mul_si(values[i].y, values[i].x, slope);
        }
        fmpq_set_si(step, lift, 1);
        fmpq_div_fmpz(step, step, fmpq_denref(values[2].y));
        fmpq_add(values[2].y, values[2].y, step);
        assert_turn(&stats,
                    (struct ag_point[]){ag_point_of(&values[0]), ag_point_of(&values[1]), ag_point_of(&values[2])},
                    (int)lift);
    }
    assert_true(stats.calls[AG_PREDICATE_ORIENT][AG_STAGE_RATIONAL] > 20000);
    for (int i = 0; i < 3; i++)
        ag_exact_point_clear(&values[i]);
    fmpq_clear(step);
}

static void nearly_collinear_doubles(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    for (int round = 0; round < 30000; round++) {
        const int exponent = (int)random_between(&random, -170, 110);
        const double slope = (double)random_between(&random, 1, 1 << 30) / 0x1.23456789p29;
        struct ag_point points[3];
        for (int i = 0; i < 3; i++) {
            const double mantissa = (double)random_between(&random, -(INT64_C(1) << 53), INT64_C(1) << 53);
            const double x = ldexp(mantissa, exponent + (int)random_between(&random, 0, 12));
            points[i] = (struct ag_point){x, x * slope, NULL};
        }
        assert_turn(&stats, points, plain_orient(points));
    }
    assert_stages_reached(&stats, AG_PREDICATE_ORIENT, AG_STAGE_INTEGER);
}

static void order_breaks_ties_exactly(void **state)
{
    (void)state;
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++)
        for (int bits = 0; bits < 200; bits += 3) {
            struct scene scene;
            scene_init(&scene, map);
            for (int i = 0; i < 6; i++)
                scene_lifted(&scene, 1, 3, i % 3 - 1, bits);
            for (int i = 0; i < 36; i++) {
                const struct ag_exact_point *a = &scene.values[i / 6], *b = &scene.values[i % 6];
                const int order = ag_sign_of(fmpq_equal(a->x, b->x) ? fmpq_cmp(a->y, b->y) : fmpq_cmp(a->x, b->x));
                assert_int_equal(ag_compare_points(&stats, &scene.points[i / 6], &scene.points[i % 6]), order);
                assert_int_equal(ag_same_point(&scene.points[i / 6], &scene.points[i % 6]), order == 0);
            }
            scene_clear(&scene);
        }
    assert_true(stats.calls[AG_PREDICATE_COMPARE][AG_STAGE_FILTER] > 0);
    assert_true(stats.calls[AG_PREDICATE_COMPARE][AG_STAGE_RATIONAL] > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_keep_their_value),   cmocka_unit_test(the_smallest_lift_is_seen),
        cmocka_unit_test(nearly_collinear_doubles),  cmocka_unit_test(nearly_collinear_fractions),
        cmocka_unit_test(order_breaks_ties_exactly),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
