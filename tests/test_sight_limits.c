/* Visibility where its first attempt fails: beyond the range of doubles, in slivers, and from a probe at a tie. */
#include "algo/gallery/containment.h"
#include "algo/visibility/gaps.h"
#include "algo/visibility/measure.h"
#include "algo/visibility/probe.h"
#include "algo/visibility/region.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "tests/support/load.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

struct scene {
    arcguard_gallery *gallery;
    struct ag_kernel kernel;
    struct ag_trapezoidal_map map;
    struct ag_guard_index guard_index;
};

/* With `guards` 1, vertex 0 is a guard. */
static void open_scene(struct scene *scene, arcguard_context *ctx, const char *text, uint32_t guards)
{
    static const struct ag_guard first_vertex = {AG_GUARD_VERTEX, 0, 0};
    *scene = (struct scene){.gallery = load_gallery(ctx, text), .kernel = {.stats = &ctx->stats}};
    assert_null(arcguard_gallery_fault(scene->gallery));
    assert_true(ag_map_init(&scene->map, &scene->gallery->walls, &scene->gallery->cells));
    assert_true(ag_guard_index_init(&scene->guard_index, &scene->kernel, &scene->map,
                                    &(struct ag_guards){(struct ag_guard *)&first_vertex, guards}));
}

static void close_scene(struct scene *scene)
{
    ag_guard_index_clear(&scene->guard_index);
    ag_map_clear(&scene->map);
    ag_kernel_clear(&scene->kernel);
    arcguard_gallery_free(scene->gallery);
}

/* Each @ of the plan stands for the power of ten. */
static double unseen_area(arcguard_context *ctx, const char *plan, int exponent)
{
    char text[1024];
    size_t length = 0;
    for (; *plan; plan++)
        length += (size_t)(*plan == '@' ? snprintf(text + length, sizeof text - length, "e%d", exponent)
                                        : snprintf(text + length, sizeof text - length, "%c", *plan));
    struct scene scene;
    open_scene(&scene, ctx, text, 1);
    double area = 0;
    assert_true(ag_unseen_area(&scene.guard_index, &area));
    close_scene(&scene);
    return area / pow(10, 2 * exponent);
}

static void assert_close(double found, double expected)
{
    assert_true(fabs(found - expected) < 1e-12 * expected);
}

/* From the tip of a wedge, two sight lines cut equal caps off a circle of radius 5, whose centre is 13 away. */
static void a_bulb_hides_the_same_at_every_scale(void **state)
{
    static const char *const plans[] = {"-9@ 0\n0 -3@ bulge 3\n0 3@\n", "0 -9@\n3@ 0 bulge 3\n-3@ 0\n",
                                        "0 9@\n3@ 0 bulge -3\n-3@ 0\n"};
    const double distance = 13 / sqrt(10), cap = 25 * acos(distance / 5) - distance * sqrt(25 - distance * distance);
    for (size_t i = 0; i < sizeof plans / sizeof *plans; i++)
        for (int exponent = -70; exponent <= 70; exponent += 70)
            assert_close(unseen_area(*state, plans[i], exponent), 2 * cap);
}

/* The contacts on mirrored pillars tie in x.  At 10^14 the arcs' numbers fit no machine word, and at 10^20 nor do the
   points. */
static void mirrored_pillars_hide_the_same_at_every_scale(void **state)
{
    static const char plan[] = "0 0\n0 -9@\n20@ -9@\n20@ 9@\n0 9@\n"
                               "hole\n6@ 2@ bulge 1001/1000\n8@ 2@ bulge 1000/1001\n"
                               "hole\n6@ -2@ bulge -1001/1000\n8@ -2@ bulge -1000/1001\n";
    const double area = unseen_area(*state, plan, 0);
    assert_close(unseen_area(*state, plan, 14), area);
    assert_close(unseen_area(*state, plan, 20), area);
}

/* The tangents from (3, 0) touch the circle of radius 2 round (-1, 0) where x is 0, by a formula with a root in it. */
static void a_zero_coordinate_comes_out_as_zero(void **state)
{
    struct scene scene;
    open_scene(&scene, *state, "3 0\n3 9\n-9 9\n-9 -9\n3 -9\nhole\n1/5 8/5 bulge 1\n-11/5 -8/5 bulge 1\n", 1);
    struct ag_region region;
    assert_true(ag_seen_region(&region, &scene.guard_index));
    int zeros = 0;
    for (uint32_t i = 0; i < region.corner_count; i++)
        zeros += fmpq_is_zero(region.corners[i].point.x);
    assert_int_equal(zeros, 2);
    ag_region_clear(&region);
    close_scene(&scene);
}

/* Crescents far thinner than doubles resolve: of circles, of parabolas, and of hyperbolas, upright and slanting. */
static void every_attempt_gives_another_probe_inside(void **state)
{
    static const char *const crescents[] = {
        "0 0 bulge 1\n2 0 bulge -0.999999999999999999999999999999\n",
        "0 0 bulge 3\n2 1 bulge -2.999999999999999999999999999999\n",
        "0 0 control 1 2\n2 0 control 1 1.99999999999999999999999999999999999999999999999999999999999999999999\n",
        "0 0 control 1 2 weight 5\n3 1 control 1 2 weight 4.999999999999999999999999999999\n",
        "1 0 control 1.00000000000000000001 -5 weight 2\n1.00000000000000000002 0\n",
        "1e30 0 control 1000000000000000000000000000001 -5 weight 9\n1000000000000000000000000000002 1\n",
    };
    enum { ATTEMPTS = 4 };
    for (size_t i = 0; i < sizeof crescents / sizeof *crescents; i++) {
        struct scene scene;
        open_scene(&scene, *state, crescents[i], 0);
        for (uint32_t cell = 0; cell < scene.gallery->cells.cell_count; cell++) {
            const struct ag_patch_list *whole = ag_patches_of_cell(&scene.kernel, &scene.map, cell);
            const struct ag_point *probes[ATTEMPTS];
            for (uint32_t attempt = 0; whole && attempt < ATTEMPTS; attempt++) {
                probes[attempt] = ag_probe(&scene.kernel, &scene.map, cell, whole->patch, attempt)->rational;
                assert_true(ag_gallery_contains(scene.kernel.stats, &scene.gallery->walls, probes[attempt]));
                assert_true(attempt == 0 || !ag_same_point(probes[attempt], probes[attempt - 1]));
            }
        }
        close_scene(&scene);
    }
}

static enum ag_visit keep_witness(void *witness, const struct ag_gap *gap)
{
    ag_point_get(witness, gap->witness->rational);
    return AG_VISIT_STOP;
}

/* The first witness in a room without guards, whose far end has a step of that height. */
static void find_witness(arcguard_context *ctx, struct ag_exact_point *witness, double step)
{
    char text[256];
    snprintf(text, sizeof text, "0 0\n10 0\n11 %a\n12 %a\n13 10\n0 10\n", step, step);
    struct scene scene;
    open_scene(&scene, ctx, text, 0);
    assert_true(ag_find_gaps(&scene.guard_index, NULL, keep_witness, witness));
    close_scene(&scene);
}

/* A probe that looks along an edge may be seen on that line alone, which no beam shows. */
static void a_probe_in_line_with_an_edge_is_no_witness(void **state)
{
    struct ag_exact_point first, second;
    ag_exact_point_init(&first);
    ag_exact_point_init(&second);
    find_witness(*state, &first, 1);
    find_witness(*state, &second, 9);
    assert_true(fmpq_equal(first.y, second.y));
    find_witness(*state, &second, ag_point_of(&first).y);
    assert_false(fmpq_equal(first.y, second.y));
    ag_exact_point_clear(&first);
    ag_exact_point_clear(&second);
}

/* Three blades, all to the right of the guard, come in the order of their angles whichever hole comes first. */
static void a_guard_between_two_holes_sees_one_ring(void **state)
{
    static const int corners[][2] = {{0, 0}, {8, 0}, {8, 2}, {0, 0}, {8, 4}, {8, 8}, {4, 8}, {0, 0}, {2, 8}, {0, 8}};
    static const char *const texts[] = {"0 0\n8 0\n8 8\n0 8\nhole\n0 0\n4 1\n4 2\nhole\n0 0\n2 4\n1 4\n",
                                        "0 0\n8 0\n8 8\n0 8\nhole\n0 0\n2 4\n1 4\nhole\n0 0\n4 1\n4 2\n"};
    for (size_t i = 0; i < 2; i++) {
        struct scene scene;
        open_scene(&scene, *state, texts[i], 1);
        struct ag_region region;
        assert_true(ag_seen_ring(&region, &scene.guard_index));
        /* The holes' near sides are on sight lines, so their far corners are none of the ring's. */
        assert_int_equal(region.corner_count, sizeof corners / sizeof *corners);
        for (uint32_t k = 0; k < region.corner_count; k++) {
            const struct ag_point corner = ag_point_of(&region.corners[k].point);
            assert_true(corner.x == corners[k][0] && corner.y == corners[k][1]);
        }
        ag_region_clear(&region);
        close_scene(&scene);
    }
}

/* In a U with slanting walls, a segment between two points of the walls is a guard unless it spans the gap. */
static void a_segment_from_a_wall_may_leave_at_once(void **state)
{
    struct scene scene;
    open_scene(&scene, *state, "0 0\n12 0\n12 8\n9 8\n7 4\n5 4\n3 8\n0 8\n", 0);
    struct ag_exact_point ends[4];
    for (int i = 0; i < 4; i++) {
        ag_exact_point_init(&ends[i]);
        ag_point_get(&ends[i], &(struct ag_point){4 * i, 6, NULL});
    }
    for (uint32_t from = 0; from < 4; from++)
        for (uint32_t to = 0; to < 4; to++) {
            struct ag_guard post = {AG_GUARD_SEGMENT, from, to};
            ag_guard_index_clear(&scene.guard_index);
            assert_true(ag_guard_index_init(&scene.guard_index, &scene.kernel, &scene.map,
                                            &(struct ag_guards){&post, 1, 1, ends, 4}));
            assert_int_equal(scene.guard_index.stray_guard == AG_NONE, from / 2 == to / 2);
        }
    close_scene(&scene);
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(a_bulb_hides_the_same_at_every_scale, ctx),
        cmocka_unit_test_prestate(mirrored_pillars_hide_the_same_at_every_scale, ctx),
        cmocka_unit_test_prestate(a_zero_coordinate_comes_out_as_zero, ctx),
        cmocka_unit_test_prestate(every_attempt_gives_another_probe_inside, ctx),
        cmocka_unit_test_prestate(a_probe_in_line_with_an_edge_is_no_witness, ctx),
        cmocka_unit_test_prestate(a_guard_between_two_holes_sees_one_ring, ctx),
        cmocka_unit_test_prestate(a_segment_from_a_wall_may_leave_at_once, ctx),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    flint_cleanup();
    return failed;
}
