/* The constructors of arcs, and the directions of the arcs that they make. */
#include "predicates/conic/direction.h"
#include "predicates/conic/room.h"

#include "tests/support/scene.h"

/* Two sets of numbers are one arc when they agree in u / sqrt(beta) and z / sqrt(beta). */
static void assert_same_arc(struct ag_curve first, struct ag_curve second)
{
    assert_non_null(first.arc);
    assert_non_null(second.arc);
    const struct ag_arc *a = first.arc, *b = second.arc;
    const fmpz *ours[] = {a->exact_ux, a->exact_uy, a->exact_z}, *theirs[] = {b->exact_ux, b->exact_uy, b->exact_z};
    fmpz_t left, right;
    fmpz_init(left);
    fmpz_init(right);
    for (int i = 0; i < 3; i++) {
        fmpz_mul(left, ours[i], ours[i]);
        fmpz_mul(right, theirs[i], theirs[i]);
        fmpz_fmms(left, left, b->exact_beta, right, a->exact_beta);
        assert_true(fmpz_is_zero(left) && fmpz_sgn(ours[i]) == fmpz_sgn(theirs[i]));
    }
    assert_int_equal(a->turn, b->turn);
    assert_true(a->beta >= 0.5 && a->beta <= 2);
    fmpz_clear(left);
    fmpz_clear(right);
}

static void descriptions_of_one_arc_agree(void **state)
{
    (void)state;
    static const int CIRCLE[] = {1, 0, 1, 0, 0, -225}, NEGATED[] = {-2, 0, -2, 0, 0, 450};
    for (int map = 0; map < SCENE_SIMILARITIES; map++) {
        struct scene scene;
        scene_init(&scene, map);
        const struct ag_point *a = scene_at(&scene, 9, -12), *b = scene_at(&scene, 9, 12);
        const struct ag_curve minor = scene_integer_conic(&scene, a, b, CIRCLE, 1);
        assert_int_equal(ag_curve_turn(&minor), scene.handedness);
        assert_same_arc(scene_integer_conic(&scene, a, b, NEGATED, 1), minor);
        assert_same_arc(scene_through(&scene, a, b, scene_at(&scene, 12, 9)), minor);
        assert_same_arc(scene_bulge(&scene, a, b, 1, 2), minor);
        assert_same_arc(scene_control(&scene, a, b, scene_at(&scene, 25, 0), 3, 5), minor);
        const struct ag_curve major = scene_integer_conic(&scene, a, b, CIRCLE, -1);
        assert_same_arc(scene_through(&scene, a, b, scene_at(&scene, 0, 15)), major);
        assert_same_arc(scene_bulge(&scene, a, b, -2, 1), major);
        scene_clear(&scene);
    }
}

/* The sizes run across the limits of machine words. */
static void random_arcs_hold_their_points(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    for (int round = 0; round < 6000; round++) {
        struct scene scene;
        scene_init(&scene, round % 2 ? 0 : round % SCENE_SIMILARITIES);
        const int64_t reach = INT64_C(1) << random_between(&random, 1, 61);
        const struct ag_point *a = scene_random(&scene, &random, reach), *b = scene_random(&scene, &random, reach);
        const struct ag_point *p = scene_random(&scene, &random, reach);
        const struct ag_curve circle = scene_through(&scene, a, b, p);
        if (circle.arc) {
            assert_true(ag_on_curve(&stats, &circle, p));
            assert_int_equal(circle.arc->turn, ag_orient(&stats, a, p, b));
        }
        /* A bulge is the height of the arc over half its chord, and the weight W puts its top at W / (1 + W) of the
           control's height. */
        const int64_t half = random_between(&random, 1, reach), height = random_between(&random, 1, reach);
        const struct ag_point *left = scene_at(&scene, -half, 0), *right = scene_at(&scene, half, 0);
        const struct ag_point *top = scene_at(&scene, 0, height), *control = scene_at(&scene, 0, height + half);
        const struct ag_curve bulged = scene_bulge(&scene, right, left, height, (uint64_t)half);
        assert_same_arc(bulged, scene_through(&scene, right, left, top));
        const struct ag_curve weighted = scene_control(&scene, right, left, control, height, (uint64_t)half);
        assert_true(ag_on_curve(&stats, &weighted, top));
        scene_clear(&scene);
    }
    assert_true(stats.calls[AG_PREDICATE_ON_ARC][AG_STAGE_INTEGER] > 0);
    assert_true(stats.calls[AG_PREDICATE_ON_ARC][AG_STAGE_RATIONAL] > 0);
}

static void flat_and_bad_descriptions(void **state)
{
    (void)state;
    for (int map = 0; map < SCENE_MAPS; map++) {
        struct scene scene;
        scene_init(&scene, map);
        const struct ag_point *a = scene_at(&scene, 0, 0), *b = scene_at(&scene, 2, 4);
        const struct ag_point *again = scene_at(&scene, 0, 0), *off = scene_at(&scene, 5, 1);
        for (int x = -1; x <= 3; x++) {
            const enum ag_arc_verdict verdict = x >= 0 && x <= 2 ? AG_ARC_FLAT : AG_ARC_DOUBLES_BACK;
            scene_through(&scene, a, b, scene_at(&scene, x, 2 * x));
            assert_int_equal(scene.verdict, verdict);
            scene_control(&scene, a, b, scene_at(&scene, x, 2 * x), 1, 1);
            assert_int_equal(scene.verdict, verdict);
        }
        scene_bulge(&scene, a, b, 0, 1);
        assert_int_equal(scene.verdict, AG_ARC_FLAT);
        for (int weight = -1; weight <= 0; weight++) {
            scene_control(&scene, a, b, off, weight, 1);
            assert_int_equal(scene.verdict, AG_ARC_BAD_WEIGHT);
        }
        scene_bulge(&scene, a, again, 1, 1);
        assert_int_equal(scene.verdict, AG_ARC_SAME_ENDS);
        scene_through(&scene, a, again, off);
        assert_int_equal(scene.verdict, AG_ARC_SAME_ENDS);
        scene_control(&scene, a, again, off, 1, 1);
        assert_int_equal(scene.verdict, AG_ARC_SAME_ENDS);
        scene_clear(&scene);
    }
}

static void bad_equations(void **state)
{
    (void)state;
    static const struct {
        int equation[6], ends[4], turn;
        enum ag_arc_verdict verdict;
    } CASES[] = {
        {{1, 0, 1, 0, 0, -25}, {5, 0, 5, 0}, 1, AG_ARC_SAME_ENDS},
        {{1, 0, 1, 0, 0, -25}, {5, 0, 4, 4}, 1, AG_ARC_END_OFF_CONIC},
        {{1, 0, 1, 0, 0, -25}, {4, 4, 5, 0}, 1, AG_ARC_END_OFF_CONIC},
        {{0, 0, 0, 0, 0, 0}, {0, 0, 1, 1}, 1, AG_ARC_DEGENERATE_CONIC},
        {{0, 0, 0, 1, -1, 0}, {0, 0, 1, 1}, 1, AG_ARC_DEGENERATE_CONIC},
        {{0, 1, 0, 0, 0, 0}, {0, 1, 1, 0}, 1, AG_ARC_DEGENERATE_CONIC},
        {{1, 0, 0, 0, 0, -1}, {-1, 0, 1, 0}, 1, AG_ARC_DEGENERATE_CONIC},
        {{0, 1, 0, 0, 0, -6}, {2, 3, -1, -6}, 1, AG_ARC_DEGENERATE_CONIC}, /* on different branches */
        {{0, 1, 0, 0, 0, -6}, {2, 3, 6, 1}, -1, AG_ARC_UNBOUNDED},
        {{0, 1, 0, 0, 0, -6}, {2, 3, 6, 1}, 1, AG_ARC_CURVED},
        {{1, 0, 0, 0, -1, 0}, {-1, 1, 2, 4}, -1, AG_ARC_UNBOUNDED},
        {{1, 0, 0, 0, -1, 0}, {-1, 1, 2, 4}, 1, AG_ARC_CURVED},
    };
    for (int map = 0; map < SCENE_MAPS; map++)
        for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
            struct scene scene;
            scene_init(&scene, map);
            const int *ends = CASES[i].ends;
            const struct ag_point *from = scene_at(&scene, ends[0], ends[1]), *to = scene_at(&scene, ends[2], ends[3]);
            scene_integer_conic(&scene, from, to, CASES[i].equation, CASES[i].turn);
            assert_int_equal(scene.verdict, CASES[i].verdict);
            scene_clear(&scene);
        }
}

/* The direction runs from `tail` to `head`. */
static void check_direction(struct ag_stats *stats, const struct ag_direction *direction, const struct ag_point *tail,
                            const struct ag_point *head, const struct ag_point *probe)
{
    struct ag_stats others = {0};
    assert_int_equal(ag_direction_half(stats, direction), ag_compare_points(&others, head, tail));
    if (ag_same_point(tail, probe))
        return;
    const struct ag_direction ray = {{tail, probe, NULL}, AG_HEADING_END};
    const int turn = ag_orient(&others, tail, head, probe);
    assert_int_equal(ag_direction_cross(stats, direction, &ray), turn);
    assert_int_equal(ag_direction_cross(stats, &ray, direction), -turn);
}

static void tangents_point_at_the_control(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    for (int round = 0; round < 6000; round++) {
        struct scene scene;
        scene_init(&scene, round % SCENE_MAPS);
        const struct ag_point *a = scene_random(&scene, &random, 2), *b = scene_random(&scene, &random, 2);
        const struct ag_point *control = scene_at(&scene, 1, 0);
        const int side = (int)random_between(&random, -1, 1);
        const struct ag_point *probe = scene_lifted(&scene, 1, 0, side, (int)random_between(&random, 0, 90));
        const int64_t weight = random_between(&random, 1, INT64_C(1) << random_between(&random, 1, 62));
        const struct ag_curve curve = scene_control(&scene, a, b, control, weight, 3);
        if (curve.arc) {
            check_direction(&stats, &(struct ag_direction){curve, AG_HEADING_START}, a, control, probe);
            check_direction(&stats, &(struct ag_direction){curve, AG_HEADING_CHORD}, a, b, probe);
            check_direction(&stats, &(struct ag_direction){curve, AG_HEADING_END}, control, b, b);
            check_direction(&stats, &(struct ag_direction){curve, AG_HEADING_END}, control, b, probe);
        }
        scene_clear(&scene);
    }
    assert_stages_reached(&stats, AG_PREDICATE_DIRECTION, AG_STAGE_RATIONAL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(descriptions_of_one_arc_agree), cmocka_unit_test(random_arcs_hold_their_points),
        cmocka_unit_test(flat_and_bad_descriptions),     cmocka_unit_test(bad_equations),
        cmocka_unit_test(tangents_point_at_the_control),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
