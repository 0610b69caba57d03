/* Common points of curves: their kinds against the counts of ag_curves_meet(), and their rounding against sqrt()'s. */
#include "predicates/conic/intersection.h"
#include "predicates/number/rounding.h"
#include "tests/support/scene.h"

static struct ag_curve random_curve(struct scene *scene, struct random *random)
{
    const int64_t x = random_between(random, -3, 3), y = random_between(random, -3, 3);
    const struct ag_point *from = scene_at(scene, x, y);
    const struct ag_point *to =
        scene_at(scene, (x + 4 + random_between(random, 0, 5)) % 7 - 3, random_between(random, -3, 3));
    return scene_control(scene, from, to, scene_random(scene, random, 6), random_between(random, 0, 6), 4);
}

/* On a small grid, ends and tangents often coincide.  The two orders take different curves for the path. */
static void both_orders_give_the_points_that_are_counted(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    int totals[3] = {0};
    for (int round = 0; round < 1500; round++) {
        struct scene scene;
        scene_init(&scene, round % 10 == 0 ? round / 10 % SCENE_MAPS : 0);
        const struct ag_curve curves[2] = {random_curve(&scene, &random), random_curve(&scene, &random)};
        const struct ag_meeting meeting = ag_curves_meet(&stats, &curves[0], &curves[1]);
        struct ag_intersection found[2];
        int counts[2][3] = {0};
        for (int i = 0; i < 2; i++) {
            ag_intersection_init(&found[i], &curves[i], &curves[1 - i]);
            ag_intersection_round(&found[i]);
            for (int k = 0; k < found[i].count; k++)
                counts[i][found[i].points[k].contact]++;
        }
        const int counted[3] = {meeting.crossings, meeting.touches, meeting.at_ends};
        for (int i = 0; i < 2 && !meeting.overlap; i++)
            assert_memory_equal(counts[i], counted, sizeof counted);
        for (int k = 0; k < found[0].count; k++) {
            assert_memory_equal(found[0].points[k].nearest, found[1].points[k].nearest, 2 * sizeof(double));
            totals[found[0].points[k].contact]++;
        }
        ag_intersection_clear(&found[0]);
        ag_intersection_clear(&found[1]);
        scene_clear(&scene);
    }
    assert_true(totals[AG_CONTACT_CROSS] > 100 && totals[AG_CONTACT_END] > 20);
}

/* The parabola y = x^2 meets the level y = height at minus and plus the root. */
static void assert_level(const fmpq_t height, double root)
{
    struct scene scene;
    scene_init(&scene, 0);
    fmpq_t x;
    fmpq_init(x);
    const struct ag_point *ends[2];
    for (int i = 0; i < 2; i++) {
        fmpq_set_si(x, 6 * i - 3, 1);
        ends[i] = scene_point(&scene, x, height);
    }
    const struct ag_curve level = {ends[0], ends[1], NULL};
    const struct ag_curve parabola =
        scene_control(&scene, scene_at(&scene, -2, 4), scene_at(&scene, 2, 4), scene_at(&scene, 0, -4), 1, 1);
    struct ag_intersection found;
    ag_intersection_init(&found, &parabola, &level);
    ag_intersection_round(&found);
    assert_int_equal(found.count, root == 0 ? 1 : 2);
    for (int i = 0; i < found.count; i++) {
        assert_int_equal(found.points[i].contact, root == 0 ? AG_CONTACT_TOUCH : AG_CONTACT_CROSS);
        assert_true(found.points[i].nearest[0] == (i == 0 ? -root : root));
        assert_true(found.points[i].nearest[1] == ag_nearest_double(height));
    }
    ag_intersection_clear(&found);
    fmpq_clear(x);
    scene_clear(&scene);
}

static void roots_are_rounded_as_the_processor_rounds_them(void **state)
{
    (void)state;
    struct random random = random_start();
    fmpq_t height;
    fmpq_init(height);
    assert_level(height, 0);
    for (int round = 0; round < 200; round++) {
        const int64_t mantissa = random_between(&random, 1, INT64_C(1) << 53);
        const int halvings = (int)random_between(&random, 52, 900);
        fmpq_set_si(height, mantissa, 1);
        fmpq_div_2exp(height, height, (ulong)halvings);
        assert_level(height, sqrt(ldexp((double)mantissa, -halvings)));
    }
    fmpq_clear(height);
}

/* 1 + 2^-53 is half way between two doubles, and 1 + 3 * 2^-53 between the next two. */
static void a_tie_goes_to_even_and_a_near_tie_does_not(void **state)
{
    (void)state;
    fmpq_t height, nudge;
    fmpq_init(height);
    fmpq_init(nudge);
    for (int odd = 1; odd <= 3; odd += 2)
        for (int side = -1; side <= 1; side++) {
            fmpq_set_si(height, (INT64_C(1) << 53) + odd, UINT64_C(1) << 53);
            fmpq_mul(height, height, height);
            fmpq_set_si(nudge, side, 1);
            fmpq_div_2exp(nudge, nudge, 700);
            fmpq_add(height, height, nudge);
            assert_level(height, 1 + 0x1p-53 * (odd + (side != 0 ? side : odd - 2)));
        }
    fmpq_clear(height);
    fmpq_clear(nudge);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_orders_give_the_points_that_are_counted),
        cmocka_unit_test(roots_are_rounded_as_the_processor_rounds_them),
        cmocka_unit_test(a_tie_goes_to_even_and_a_near_tie_does_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
