/* Hull membership against a search for a supporting line. */
#include "predicates/point/hull.h"

#include "tests/support/scene.h"

enum { REACH = 2, MOST = 7 };

/* The side of the origin.  Every normal that can matter is a small integer vector. */
static int plain_side(const int64_t *x, const int64_t *y, size_t count)
{
    int side = 1;
    for (int64_t a = -4 * REACH; a <= 4 * REACH; a++)
        for (int64_t b = -4 * REACH; b <= 4 * REACH; b++) {
            int farthest = a == 0 && b == 0 ? 1 : -1;
            for (size_t i = 0; i < count; i++) {
                const int sign = ag_int128_sign(a * x[i] + b * y[i]);
                farthest = sign > farthest ? sign : farthest;
            }
            side = farthest < side ? farthest : side;
        }
    return side;
}

static void small_grids_match_brute_force(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    int answers[3] = {0};
    for (int round = 0; round < 8000; round++) {
        struct scene scene;
        scene_init(&scene, round % SCENE_MAPS);
        const size_t count = random_bits(&random) % (MOST + 1);
        int64_t x[MOST], y[MOST];
        for (size_t i = 0; i < count; i++) {
            x[i] = random_between(&random, -REACH, REACH);
            y[i] = round % 5 == 0 ? x[i] : random_between(&random, -REACH, REACH);
            scene_at(&scene, x[i], y[i]);
        }
        const int side = plain_side(x, y, count);
        assert_int_equal(ag_hull_side(&stats, scene_at(&scene, 0, 0), scene.points, count), side);
        answers[side + 1]++;
        scene_clear(&scene);
    }
    assert_true(answers[0] > 0 && answers[1] > 0 && answers[2] > 0);
    assert_stages_reached(&stats, AG_PREDICATE_HULL, AG_STAGE_RATIONAL);
}

static void a_point_near_an_edge(void **state)
{
    (void)state;
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++)
        for (int bits = 0; bits < 400; bits += 1 + bits / 10) {
            struct scene scene;
            scene_init(&scene, map);
            scene_at(&scene, -3, -1);
            scene_at(&scene, 0, 9);
            scene_at(&scene, 6, 2);
            for (int side = -1; side <= 1; side++)
                assert_int_equal(ag_hull_side(&stats, scene_lifted(&scene, 3, 1, side, bits), scene.points, 3), side);
            scene_clear(&scene);
        }
    assert_stages_reached(&stats, AG_PREDICATE_HULL, AG_STAGE_RATIONAL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_grids_match_brute_force),
        cmocka_unit_test(a_point_near_an_edge),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
