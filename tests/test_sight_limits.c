/* Visibility where its first attempt fails: beyond the range of doubles, in slivers, and from a probe at a tie. */
#include "algo/coverage/gaps.h"
#include "algo/coverage/probe.h"
#include "algo/gallery/containment.h"
#include "algo/region/measure.h"
#include "algo/region/region.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "tests/support/load.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

struct trial {
    arcguard_gallery *gallery;
    struct ag_kernel kernel;
    struct ag_scene scene;
    struct ag_guard_index guard_index;
};

/* With `guards` 1, vertex 0 is a guard. */
static void open_trial(struct trial *trial, arcguard_context *ctx, const char *text, uint32_t guards)
{
    static const struct ag_guard first_vertex = {AG_GUARD_VERTEX, 0, 0};
    *trial = (struct trial){.gallery = load_gallery(ctx, text), .kernel = {.stats = &ctx->stats}};
    assert_null(arcguard_gallery_fault(trial->gallery));
    assert_true(ag_scene_init(&trial->scene, &ctx->stats, &trial->gallery->walls, &trial->gallery->cells));
    assert_true(ag_guard_index_init(&trial->guard_index, &trial->kernel, &trial->scene,
                                    &(struct ag_guards){(struct ag_guard *)&first_vertex, guards}));
}

static void close_trial(struct trial *trial)
{
    ag_guard_index_clear(&trial->guard_index);
    ag_scene_clear(&trial->scene);
    ag_kernel_clear(&trial->kernel);
    arcguard_gallery_free(trial->gallery);
}

/* Each @ of the plan stands for the power of ten. */
static double unseen_area(arcguard_context *ctx, const char *plan, int exponent)
{
    char text[1024];
    size_t length = 0;
    for (; *plan; plan++)
        length += (size_t)(*plan == '@' ? snprintf(text + length, sizeof text - length, "e%d", exponent)
                                        : snprintf(text + length, sizeof text - length, "%c", *plan));
    struct trial trial;
    open_trial(&trial, ctx, text, 1);
    double area = 0;
    assert_true(ag_unseen_area(&trial.guard_index, &area));
    close_trial(&trial);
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

/* The tangents from (3, 0) touch the circle of radius 2 round (-1, 0) where x is 0 and y is irrational. */
static void a_rounded_contact_stays_on_its_wall(void **state)
{
    struct trial trial;
    open_trial(&trial, *state, "3 0\n3 9\n-9 9\n-9 -9\n3 -9\nhole\n1/5 8/5 bulge 1\n-11/5 -8/5 bulge 1\n", 1);
    struct ag_region region;
    assert_true(ag_seen_region(&region, &trial.guard_index));
    int contacts = 0;
    fmpq_t square;
    fmpq_init(square);
    for (uint32_t i = 0; i < region.corner_count; i++) {
        struct ag_exact_point *corner = &region.corners[i].point;
        ag_gallery_to_input(&trial.gallery->walls, corner);
        fmpq_add_si(square, corner->x, 1);
        fmpq_mul(square, square, square);
        fmpq_addmul(square, corner->y, corner->y);
        contacts += fabs(fmpq_get_d(corner->x)) < 0x1p-59 && fmpq_equal_si(square, 4);
    }
    assert_int_equal(contacts, 2);
    fmpq_clear(square);
    ag_region_clear(&region);
    close_trial(&trial);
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
        struct trial trial;
        open_trial(&trial, *state, crescents[i], 0);
        for (uint32_t cell = 0; cell < trial.scene.cell_count; cell++) {
            const struct ag_patch *whole = ag_patch_of_cell(&trial.kernel, &trial.scene, cell);
            const struct ag_point *probes[ATTEMPTS];
            for (uint32_t attempt = 0; attempt < ATTEMPTS; attempt++) {
                probes[attempt] = ag_probe(&trial.kernel, &trial.scene, whole, attempt)->rational;
                assert_true(ag_gallery_contains(trial.kernel.stats, &trial.gallery->walls, probes[attempt]));
                assert_true(attempt == 0 || !ag_same_point(probes[attempt], probes[attempt - 1]));
            }
        }
        close_trial(&trial);
    }
}

/* A point that looks along an edge may be seen on that line alone, which no beam shows. */
static void a_view_in_line_with_an_edge_is_not_generic(void **state)
{
    struct trial trial;
    open_trial(&trial, *state, "0 0\n10 0\n11 3\n12 3\n13 10\n0 10\n", 0);
    struct ag_view view = {.kernel = &trial.kernel, .scene = &trial.scene};
    for (int lift = -1; lift <= 1; lift++) {
        const struct ag_location location =
            ag_locate(&trial.kernel, &trial.scene, ag_lazy_of_doubles(&trial.kernel, 1.3, 3 + lift * 0x1p-51));
        assert_true(ag_view_start(&view, &location) && ag_view_expand(&view, AG_ENDLESS));
        assert_int_equal(view.is_generic, lift != 0);
    }
    ag_view_clear(&view);
    close_trial(&trial);
}

/* Three blades, all to the right of the guard, come in the order of their angles whichever hole comes first. */
static void a_guard_between_two_holes_sees_one_ring(void **state)
{
    static const int corners[][2] = {{0, 0}, {8, 0}, {8, 2}, {0, 0}, {8, 4}, {8, 8}, {4, 8}, {0, 0}, {2, 8}, {0, 8}};
    static const char *const texts[] = {"0 0\n8 0\n8 8\n0 8\nhole\n0 0\n4 1\n4 2\nhole\n0 0\n2 4\n1 4\n",
                                        "0 0\n8 0\n8 8\n0 8\nhole\n0 0\n2 4\n1 4\nhole\n0 0\n4 1\n4 2\n"};
    for (size_t i = 0; i < 2; i++) {
        struct trial trial;
        open_trial(&trial, *state, texts[i], 1);
        struct ag_region region;
        assert_true(ag_seen_ring(&region, &trial.guard_index));
        /* The holes' near sides are on sight lines, so their far corners are none of the ring's. */
        assert_int_equal(region.corner_count, sizeof corners / sizeof *corners);
        for (uint32_t k = 0; k < region.corner_count; k++) {
            const struct ag_point corner = ag_point_of(&region.corners[k].point);
            assert_true(corner.x == corners[k][0] && corner.y == corners[k][1]);
        }
        ag_region_clear(&region);
        close_trial(&trial);
    }
}

/* In a U with slanting walls, a segment between two points of the walls is a guard unless it spans the gap. */
static void a_segment_from_a_wall_may_leave_at_once(void **state)
{
    struct trial trial;
    open_trial(&trial, *state, "0 0\n12 0\n12 8\n9 8\n7 4\n5 4\n3 8\n0 8\n", 0);
    struct ag_exact_point ends[4];
    for (int i = 0; i < 4; i++) {
        ag_exact_point_init(&ends[i]);
        ag_point_get(&ends[i], &(struct ag_point){4 * i, 6, NULL});
    }
    for (uint32_t from = 0; from < 4; from++)
        for (uint32_t to = 0; to < 4; to++) {
            struct ag_guard guard = {AG_GUARD_SEGMENT, from, to};
            ag_guard_index_clear(&trial.guard_index);
            assert_true(ag_guard_index_init(&trial.guard_index, &trial.kernel, &trial.scene,
                                            &(struct ag_guards){&guard, 1, 1, ends, 4}));
            assert_int_equal(trial.guard_index.stray_guard == AG_NONE, from / 2 == to / 2);
        }
    close_trial(&trial);
}

/* Edge 0-1 is the tangent at the end of the concave arc, and sees round it. */
static void a_wall_in_a_cusp_shines_past_the_arc(void **state)
{
    struct trial trial;
    open_trial(&trial, *state, "0 0\n4 0 control 0 0\n0 4\n-2 5\n-1 3\n", 0);
    ag_guard_index_clear(&trial.guard_index);
    struct ag_guard edge = {AG_GUARD_EDGE, 0, 1};
    assert_true(ag_guard_index_init(&trial.guard_index, &trial.kernel, &trial.scene, &(struct ag_guards){&edge, 1}));
    double area = 1;
    assert_true(ag_unseen_area(&trial.guard_index, &area) && area == 0);
    close_trial(&trial);
}

/* A third arc has a channel's portal for its chord, its tangent at an end, and its tangent in the middle. */
static void arcs_that_hug_a_channel_get_cells(void **state)
{
    static const char *const texts[] = {
        "0 0 control 500 0\n1000 1000 bulge -0.1\n1000 1001 control 500 0\n",
        "100 0 through 80 60\n0 100 bulge -0.1\n0 99.9 through 79.92 59.94\n99.9 0\n",
        "0 0 control 2 0\n4 4\n9 0\n9 9\n5 4.0005 control 4 4.0005\n4 4.001 control 2 0\n",
        "0 0 control 2 0\n4 4\n9 0\n9 9\n4 4.001 control 2 0\nhole\n4.0002 4.0003 bulge 1\n4.0002 4.0007 bulge 1\n"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        struct trial trial;
        open_trial(&trial, *state, texts[i], 0);
        double area = 0;
        assert_true(ag_unseen_area(&trial.guard_index, &area));
        assert_true(fabs(area - arcguard_gallery_area(trial.gallery)) < 1e-13 * area);
        close_trial(&trial);
    }
}

/* A side of a shell is also the tangent at its subarc's end.  Where it crosses a line with roots in it, those roots
   need not be computed to see that the crossing is on the tangent. */
static void a_tie_between_rational_lines_needs_no_roots(void **state)
{
    struct trial trial;
    open_trial(&trial, *state, "31 2\n30 91\n-90 93\n-92 -90\n33 -97\nhole\n1.1 8.3 bulge 1\n-11.7 -8.9 bulge 1\n", 0);
    struct ag_kernel *kernel = &trial.kernel;
    int ties = 0;
    for (uint32_t side = 0; side < 4 * trial.scene.cell_count; side++) {
        const struct ag_subarc *subarc = ag_side_subarc(&trial.scene, side);
        for (uint32_t vertex = 0; subarc && vertex < 5; vertex++) {
            const struct ag_lazy_point *viewer = ag_vertex_point(&trial.scene, vertex);
            const struct ag_lazy_point *contact = ag_contact_from(kernel, subarc, viewer, 0);
            if (!contact)
                continue;
            const struct ag_line *tangent = ag_tangent_at(kernel, subarc, subarc->ends[0], 1);
            const struct ag_lazy_point *crossing =
                ag_crossing(kernel, ag_join(kernel, subarc->ends[0], subarc->apex), ag_join(kernel, viewer, contact));
            const uint64_t before = kernel->stats->calls[AG_PREDICATE_SIGHT][AG_STAGE_ALGEBRAIC];
            assert_int_equal(ag_line_side(kernel, tangent, crossing), 0);
            assert_int_equal(kernel->stats->calls[AG_PREDICATE_SIGHT][AG_STAGE_ALGEBRAIC], before);
            ties++;
        }
    }
    assert_true(ties > 0);
    close_trial(&trial);
}

/* The circle and the hyperbola touch at (sqrt 3, 1), and the diagonal crosses portals that end on their tangent. */
static void the_point_that_stands_for_a_source_is_on_its_guard(void **state)
{
    struct trial trial;
    open_trial(&trial, *state,
               "9 -9\n9 9\n-9 9\n-9 -9\nhole\n-2 0 bulge 1\n2 0 bulge 1\n"
               "hole\n2 2 conic 1 0 -3 0 8 -8 ccw\n2 2/3\n4 1\n",
               0);
    ag_guard_index_clear(&trial.guard_index);
    struct ag_guard diagonal = {AG_GUARD_DIAGONAL, 2, 6};
    assert_true(
        ag_guard_index_init(&trial.guard_index, &trial.kernel, &trial.scene, &(struct ag_guards){&diagonal, 1}));
    int irrational_ends = 0;
    for (size_t i = 0; i < trial.guard_index.source_count; i++) {
        const struct ag_source *source = &trial.guard_index.sources[i].source;
        if (source->kind != AG_SOURCE_SEGMENT)
            continue;
        const struct ag_lazy_point *end = ag_source_with_ends(&trial.kernel, &trial.scene, source).ends[0];
        irrational_ends += ag_lazy_simplified(&trial.kernel, end)->kind != AG_LAZY_RATIONAL;
        const struct ag_lazy_point *point = ag_point_of_source(&trial.kernel, &trial.scene, source, 0.375);
        assert_int_equal(ag_line_side(&trial.kernel, source->lines, point), 0);
    }
    assert_true(irrational_ends > 0);
    close_trial(&trial);
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(a_bulb_hides_the_same_at_every_scale, ctx),
        cmocka_unit_test_prestate(mirrored_pillars_hide_the_same_at_every_scale, ctx),
        cmocka_unit_test_prestate(a_rounded_contact_stays_on_its_wall, ctx),
        cmocka_unit_test_prestate(every_attempt_gives_another_probe_inside, ctx),
        cmocka_unit_test_prestate(a_view_in_line_with_an_edge_is_not_generic, ctx),
        cmocka_unit_test_prestate(a_guard_between_two_holes_sees_one_ring, ctx),
        cmocka_unit_test_prestate(a_segment_from_a_wall_may_leave_at_once, ctx),
        cmocka_unit_test_prestate(a_wall_in_a_cusp_shines_past_the_arc, ctx),
        cmocka_unit_test_prestate(arcs_that_hug_a_channel_get_cells, ctx),
        cmocka_unit_test_prestate(a_tie_between_rational_lines_needs_no_roots, ctx),
        cmocka_unit_test_prestate(the_point_that_stands_for_a_source_is_on_its_guard, ctx),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    flint_cleanup();
    return failed;
}
