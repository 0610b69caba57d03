/* Rooms against the plain equations of their conics. */
#include "predicates/conic/room.h"

#include "predicates/conic/direction.h"
#include "tests/support/scene.h"

/* Counter-clockwise arcs, with an equation that is negative inside, and an integer point of the arc that has the room
   above it. */
static const struct example {
    int equation[6], from[2], to[2], floor[2];
    bool two_branches; /* then the arc's has y > 0 */
} EXAMPLES[] = {
    {{1, 0, 1, 0, 0, -25}, {-5, 0}, {5, 0}, {3, -4}, false}, {{1, 0, 1, 0, 0, -25}, {-3, 4}, {4, 3}, {0, -5}, false},
    {{1, 1, 1, 0, 0, -7}, {-3, 1}, {1, 2}, {1, -3}, false},  {{1, 0, 0, 0, -1, -4}, {-3, 5}, {2, 0}, {1, -3}, false},
    {{0, -1, 0, 0, 0, 6}, {1, 6}, {6, 1}, {2, 3}, true},
};

enum { EXAMPLE_COUNT = sizeof EXAMPLES / sizeof *EXAMPLES };

static struct ag_curve arc_of(struct scene *scene, const struct example *example, bool reversed)
{
    const struct ag_point *from = scene_at(scene, example->from[0], example->from[1]);
    const struct ag_point *to = scene_at(scene, example->to[0], example->to[1]);
    const struct ag_curve curve =
        scene_integer_conic(scene, reversed ? to : from, reversed ? from : to, example->equation, reversed ? -1 : 1);
    assert_non_null(curve.arc);
    return curve;
}

static void check_lattice_point(struct ag_stats *stats, const struct example *example, int map, int x, int y)
{
    const int *k = example->equation, *a = example->from, *b = example->to;
    const int conic = -ag_sign_of(k[0] * x * x + k[1] * x * y + k[2] * y * y + k[3] * x + k[4] * y + k[5]);
    const int chord = ag_sign_of((x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0]));
    const int side = example->two_branches && y < 0 ? -1 : conic < chord ? conic : chord;
    struct scene scene;
    scene_init(&scene, map);
    const struct ag_point *point = scene_at(&scene, x, y);
    for (int reversed = 0; reversed < 2; reversed++) {
        const struct ag_curve curve = arc_of(&scene, example, reversed);
        assert_int_equal(ag_room_side(stats, &curve, point), side);
        assert_int_equal(ag_on_curve(stats, &curve, point), side == 0 && conic == 0);
    }
    scene_clear(&scene);
}

static void lattice_points_match_the_equation(void **state)
{
    (void)state;
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++)
        for (int i = 0; i < EXAMPLE_COUNT; i++)
            for (int x = -6; x <= 7; x++)
                for (int y = -6; y <= 7; y++)
                    check_lattice_point(&stats, &EXAMPLES[i], map, x, y);
    assert_stages_reached(&stats, AG_PREDICATE_ROOM, AG_STAGE_RATIONAL);
    assert_stages_reached(&stats, AG_PREDICATE_ON_ARC, AG_STAGE_RATIONAL);
}

static void points_near_the_boundary(void **state)
{
    (void)state;
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++)
        for (int bits = 1; bits < 700; bits += 1 + bits / 20) {
            struct scene scene;
            scene_init(&scene, map);
            const struct example *example = &EXAMPLES[(bits + map) % EXAMPLE_COUNT];
            const struct ag_curve curve = arc_of(&scene, example, bits % 2), bowl = arc_of(&scene, EXAMPLES, false);
            for (int side = -1; side <= 1; side++) {
                const struct ag_point *point = scene_lifted(&scene, example->floor[0], example->floor[1], side, bits);
                assert_int_equal(ag_room_side(&stats, &curve, point), side);
                assert_int_equal(ag_on_curve(&stats, &curve, point), side == 0);
                assert_int_equal(ag_room_side(&stats, &bowl, scene_lifted(&scene, 1, 0, side, bits)), -side);
                assert_int_equal(ag_on_curve(&stats, &bowl, scene_lifted(&scene, 5, 0, side, bits)), side == 0);
            }
            scene_clear(&scene);
        }
    assert_stages_reached(&stats, AG_PREDICATE_ROOM, AG_STAGE_RATIONAL);
}

static int64_t of_random_length(struct random *random, int most_bits)
{
    const int64_t bits = random_between(random, 0, most_bits);
    return random_between(random, 1, INT64_C(1) << bits);
}

/* With the weight p / q and the control point (p + q) k below the chord, the arc's lowest point is p k below it.  The
   sizes lie on both sides of each limit of the integer stage. */
static void ties_at_the_limits_of_machine_words(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_stats stats = {0};
    fmpq_t weight;
    fmpq_init(weight);
    for (int round = 0; round < 4000; round++) {
        const int64_t p = of_random_length(&random, 28), q = of_random_length(&random, 28);
        const int64_t k = of_random_length(&random, 23), width = of_random_length(&random, 45);
        const double unit = ldexp(1, round % 2 ? 0 : -(int)random_between(&random, 1, 45)), x = (double)width * unit;
        const struct ag_point from = {0, 0, NULL}, to = {2 * x, 0, NULL};
        const struct ag_point control = {x, -(double)((p + q) * k) * unit, NULL};
        struct ag_arc arc;
        fmpq_set_si(weight, p, (ulong)q);
        assert_int_equal(ag_arc_init_control(&arc, &from, &to, &control, weight), AG_ARC_CURVED);
        const struct ag_curve curve = {&from, &to, &arc};
        assert_int_equal(ag_room_side(&stats, &curve, &(struct ag_point){x, 0, NULL}), 0);
        for (int lift = -1; lift <= 1; lift++) {
            const struct ag_point point = {x, (double)(lift - p * k) * unit, NULL};
            assert_int_equal(ag_room_side(&stats, &curve, &point), point.y == 0 ? 0 : lift);
        }
        ag_arc_clear(&arc);
    }
    fmpq_clear(weight);
    assert_stages_reached(&stats, AG_PREDICATE_ROOM, AG_STAGE_INTEGER);
}

static void a_segment_is_all_boundary(void **state)
{
    (void)state;
    struct ag_stats stats = {0};
    for (int map = 0; map < SCENE_MAPS; map++) {
        struct scene scene;
        scene_init(&scene, map);
        const struct ag_curve segment = {scene_at(&scene, 2, 6), scene_at(&scene, 0, 0), NULL};
        for (int x = -1; x <= 3; x++) {
            const struct ag_point *point = scene_at(&scene, x, 3 * x);
            assert_int_equal(ag_room_side(&stats, &segment, point), x >= 0 && x <= 2 ? 0 : -1);
            assert_int_equal(ag_on_curve(&stats, &segment, point), x >= 0 && x <= 2);
            assert_int_equal(ag_room_side(&stats, &segment, scene_lifted(&scene, x, 3 * x, 1, 80)), -1);
        }
        scene_clear(&scene);
    }
}

static struct ag_point far_point(int x, int y)
{
    return (struct ag_point){0x1p62 + 0x1p10 * x, 0x1p10 * y, NULL};
}

/* The circle of radius 5, where only a grid coarser than the integers fits machine words, but the arc's numbers do. */
static void ties_on_a_small_arc_far_away(void **state)
{
    (void)state;
    struct ag_stats stats = {0};
    const struct ag_point from = far_point(5, 0), to = far_point(-3, 4), top = far_point(0, 5);
    struct ag_arc arc;
    assert_int_equal(ag_arc_init_through(&arc, &from, &to, &top), AG_ARC_CURVED);
    assert_true(ag_arc_has_small_tangents(&arc));
    const struct ag_curve curve = {&from, &to, &arc};
    for (int x = -6; x <= 6; x++)
        for (int y = -6; y <= 6; y++) {
            const struct ag_point point = far_point(x, y);
            const int disc = ag_sign_of(25 - x * x - y * y), chord = ag_sign_of(x + 2 * y - 5);
            assert_int_equal(ag_room_side(&stats, &curve, &point), disc < chord ? disc : chord);
        }
    const struct ag_point ahead = far_point(-7, 1);
    const struct ag_direction arriving = {curve, AG_HEADING_END}, tangent = {{&to, &ahead, NULL}, AG_HEADING_CHORD};
    assert_int_equal(ag_direction_cross(&stats, &arriving, &tangent), 0);
    ag_arc_clear(&arc);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lattice_points_match_the_equation),   cmocka_unit_test(points_near_the_boundary),
        cmocka_unit_test(ties_at_the_limits_of_machine_words), cmocka_unit_test(ties_on_a_small_arc_far_away),
        cmocka_unit_test(a_segment_is_all_boundary),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
