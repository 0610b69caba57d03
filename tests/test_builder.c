/* The builder: its choice of scale, arcs after scaling, and the faults that it finds. It is fed through .arcs text. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "algo/gallery/builder.h"
#include "lib/api/objects.h"
#include "predicates/conic/room.h"
#include "tests/support/load.h"
#include "tests/support/random.h"

static arcguard_gallery *load(const char *text)
{
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *gallery = load_gallery(ctx, text);
    arcguard_context_free(ctx);
    return gallery;
}

static void assert_scale(const char *text, int32_t decimals, uint32_t exact_points)
{
    arcguard_gallery *gallery = load(text);
    uint32_t count = 0;
    for (uint32_t i = 0; i < gallery->walls.point_count; i++)
        count += gallery->walls.points[i].exact != NULL;
    assert_int_equal(gallery->walls.decimals, decimals);
    assert_int_equal(count, exact_points);
    arcguard_gallery_free(gallery);
}

static void scale_suits_most_points(void **state)
{
    (void)state;
    assert_scale("0 0\n4 0\n0 4\n", 0, 0);
    assert_scale("0 0\n4.500 0\n0 4.25\n", 2, 0);
    assert_scale("0 0\n1234.5 0\n0 4e-20\n3e-20 1e-21\n", 21, 1);
    assert_scale("0 0\n4.1 0\n1/3 4\n", 1, 1);
    assert_scale("0 0\n4.1 0\n4.1 4\n1e-10000 4\n", 1, 1);
    assert_scale("100000.1 0\n200000.1 0\n100000.1 7\n0.000000000000001 1\n", 1, 1);
    assert_scale("0 0\n4 0 control 4.5 2\n0 4\n", 1, 0);
    assert_scale("9e15 0 control 0.5 0.5\n0 0 control 0.5 0.5\n0 4\n", 0, 0);
    assert_scale("0.5 0\n0x1.0000000000001p2 0\n0 0x1.0000000000001p2\n", 0, 0);
}

static void tiny_and_huge_galleries_come_into_range(void **state)
{
    (void)state;
    assert_scale("0 0\n4.5e-400 0\n0 4.25e-400\n", 402, 0);
    assert_scale("0 0\n4.5e400 0\n0 4.25e400\n", -398, 0);
    assert_scale("0 0\n4.1e-28 0\n4.1e-28 4e-28\n1e-10000 4e-28\n", 29, 1);
    assert_scale("0 0\n4.1 0\n4.1 4\n-1e10000 4\n", 1, 1);
    assert_scale("0 0\n0x1p-1000 0\n0 0x1p-1000\n", 302, 2);
    arcguard_gallery *gallery = load("0 0\n4e100 0 conic 1 0 1 0 0 -16e200 ccw\n0 4e100\n");
    assert_int_equal(gallery->walls.decimals, -100);
    assert_true(fabs(arcguard_gallery_area(gallery) / (16e200 * atan(1)) - 1) < 1e-14);
    arcguard_gallery_free(gallery);
}

static uint32_t count_integers(struct ag_number (*points)[2], size_t count, int32_t shift)
{
    uint32_t integers = 0;
    fmpq_t value;
    fmpq_init(value);
    for (size_t i = 0; i < count; i++) {
        bool fits = true;
        for (int axis = 0; axis < 2; axis++) {
            ag_number_get(value, &points[i][axis], shift);
            fits = fits && fmpz_is_one(fmpq_denref(value)) && fmpz_bits(fmpq_numref(value)) <= 53;
        }
        integers += fits;
    }
    fmpq_clear(value);
    return integers;
}

static void assert_keeps_points(const struct ag_gallery *gallery, struct ag_number (*points)[2])
{
    struct ag_exact_point got;
    struct ag_exact_point wanted;
    ag_exact_point_init(&got);
    ag_exact_point_init(&wanted);
    for (uint32_t i = 0; i < gallery->point_count; i++) {
        ag_point_get(&got, &gallery->points[i]);
        ag_number_get(wanted.x, &points[i][0], 0);
        ag_number_get(wanted.y, &points[i][1], 0);
        ag_gallery_from_input(gallery, &wanted);
        assert_true(fmpq_equal(got.x, wanted.x) && fmpq_equal(got.y, wanted.y));
    }
    ag_exact_point_clear(&got);
    ag_exact_point_clear(&wanted);
}

/* A last digit of 1 keeps the numbers from being doubles, and the two before it keep the points apart. */
static void one_builder_scales_many_galleries_best(void **state)
{
    (void)state;
    enum { COUNT = 40 };
    struct random random = random_start();
    struct ag_builder builder = {0};
    struct ag_number points[COUNT][2] = {0};
    for (int round = 0; round < 100; round++) {
        for (int i = 0; i < COUNT; i++) {
            for (int axis = 0; axis < 2; axis++) {
                const int64_t bound = ag_powers_of_ten[random_between(&random, 0, 14)];
                ag_number_set_short(&points[i][axis], 1000 * random_between(&random, 0, bound) + 10 * i + 1,
                                    (unsigned)random_between(&random, 1, 1 + round % 20));
            }
            assert_true(ag_builder_add_point(&builder, points[i], false));
        }
        struct ag_gallery gallery;
        struct ag_fault fault;
        ag_fault_init(&fault);
        assert_true(ag_builder_end_ring(&builder) && ag_builder_finish(&builder, &gallery, &fault));
        assert_int_equal(gallery.point_count, COUNT);
        assert_keeps_points(&gallery, points);
        const uint32_t best = count_integers(points, COUNT, gallery.decimals);
        for (int32_t shift = 0; shift <= AG_SHORT_DECIMALS; shift++)
            assert_true(count_integers(points, COUNT, shift) + (shift < gallery.decimals) <= best);
        ag_gallery_clear(&gallery);
        ag_fault_clear(&fault);
    }
    ag_builder_clear(&builder);
}

/* The circle of radius 1/2 about (1, 2) passes (1.3, 2.4), and so do the two Bezier curves. */
static void arcs_scale_with_their_ends(void **state)
{
    (void)state;
    static const char *const texts[] = {"1.5 2 bulge 1\n0.5 2\n", "1.5 2 through 1 2.5\n0.5 2\n",
                                        "1.5 2 conic 1 0 1 -2 -4 4.75 ccw\n0.5 2\n", "1.5 2 control 1.6 2.8\n0.5 2\n",
                                        "1.5 2 control 1.4 38/15 weight 3\n0.5 2\n"};
    const struct ag_point on = ag_point_of_integers(13, 24);
    struct ag_stats stats = {0};
    for (size_t i = 0; i < sizeof texts / sizeof texts[0]; i++) {
        arcguard_gallery *gallery = load(texts[i]);
        const struct ag_curve curve = ag_ring_curve(&gallery->walls, 0, 0);
        assert_int_equal(gallery->walls.decimals, 1);
        assert_true(ag_on_curve(&stats, &curve, &on));
        arcguard_gallery_free(gallery);
    }
}

static void flat_arcs_leave_no_arcs(void **state)
{
    (void)state;
    arcguard_gallery *gallery = load("0 0 bulge 0\n4 0 through 2 2\n0 4 control 0 1 weight 7\n");
    assert_int_equal(gallery->walls.arc_count, 0);
    assert_null(gallery->walls.arc_of);
    arcguard_gallery_free(gallery);
}

static void edges_and_rings_are_found(void **state)
{
    (void)state;
    arcguard_gallery *gallery =
        load("0 0\n9 0\n9 0\n9 9\n+5 10\n+0 9\n0 0\nhole\n1 1\n+2 1\n2 2\nhole\n4 4\n5 4\n5 5\n");
    const struct ag_gallery *walls = &gallery->walls;
    static const uint32_t rings[] = {0, 0, 0, 0, 0, 1, 1, 1, 2, 2, 2};
    static const uint32_t starts[] = {0, 1, 2, 2, 2, 5, 5, 7, 8, 9, 10};
    static const uint32_t ends[] = {1, 2, 0, 0, 0, 7, 7, 5, 9, 10, 8};
    assert_int_equal(walls->point_count, 11);
    assert_int_equal(walls->vertex_count, 8);
    assert_int_equal(walls->number_count, 10);
    for (uint32_t i = 0; i < 11; i++) {
        assert_int_equal(ag_gallery_ring_of(walls, i), rings[i]);
        assert_int_equal(ag_edge_start(walls, i), starts[i]);
        assert_int_equal(ag_edge_end(walls, i), ends[i]);
    }
    arcguard_gallery_free(gallery);
}

static void numbers_lead_to_their_vertices(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint32_t count, points[13];
    } cases[] = {
        {"0 0\n4 0\n0 4\n", 3, {0, 1, 2}},
        {"0 0\n4 0\n0 4\n0 4\n", 4, {0, 1, 2, 2}},
        {"0 0\n4 0\n0 4\n0 0\n", 4, {0, 1, 2, 0}},
        {"0 0\n+4 0\n4 4\n0 4\n0 0\n", 4, {0, 2, 3, 0}},
        {"0 0\n+4 0\n4 0\n+4 0\n4 0\n0 4\n+0 0\n", 4, {0, 1, 1, 2}},
        {"0 0\n0 0\n9 0\n9 9\n9 9\n+0 9\n0 0\n0 0\nhole\n1 1\n+2 1\n2 2\n2 2\nhole\n4 4\n+5 4\n5 5\n+4 4\n4 4\n",
         13,
         {0, 0, 1, 2, 2, 0, 0, 4, 6, 6, 7, 9, 7}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        arcguard_gallery *gallery = load(cases[i].text);
        for (uint32_t number = 0; number < cases[i].count; number++)
            assert_int_equal(ag_gallery_point_of_number(&gallery->walls, number), cases[i].points[number]);
        assert_int_equal(ag_gallery_point_of_number(&gallery->walls, cases[i].count), AG_NONE);
        assert_int_equal(ag_gallery_point_of_number(&gallery->walls, UINT64_C(1) << 32), AG_NONE);
        arcguard_gallery_free(gallery);
    }
}

static void bad_arcs_are_blamed(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        enum ag_arc_verdict verdict;
        uint32_t from, to;
    } cases[] = {
        {"0 0\n4.5 0 bulge 0\n4.5 0\n0 4\n", AG_ARC_SAME_ENDS, 1, 2},
        {"4.5 0\n0 4\n0 0\n4.5 0 bulge 1\n", AG_ARC_SAME_ENDS, 3, 0},
        {"0 0 bulge 1\n4.5 0 control 9 9 weight 0\n0 4\n", AG_ARC_BAD_WEIGHT, 1, 2},
        {"0 4\n0 0\n+4.5 0 through 9 0\n+5 0\n", AG_ARC_DOUBLES_BACK, 1, 0},
        {"0 0\n0 0\n4.5 0 conic 1 0 1 0 0 -16 ccw\n0 4\n", AG_ARC_END_OFF_CONIC, 2, 3},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        arcguard_gallery *gallery = load(cases[i].text);
        double place[2];
        assert_int_equal(gallery->fault.kind, AG_FAULT_BAD_ARC);
        assert_int_equal(gallery->fault.arc, cases[i].verdict);
        assert_int_equal(gallery->fault.edges[0][0], cases[i].from);
        assert_int_equal(gallery->fault.edges[0][1], cases[i].to);
        assert_true(arcguard_gallery_fault_place(gallery, place) && place[0] == 4.5 && place[1] == 0);
        arcguard_gallery_free(gallery);
    }
}

static void bad_rings_are_blamed(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        enum ag_fault_kind kind;
        uint32_t ring;
    } cases[] = {
        {"0 0\n", AG_FAULT_SHORT_RING, 0},
        {"1/3 0\n2/6 0\n1/3 0\n", AG_FAULT_SHORT_RING, 0},
        {"0 0\n+4 0\n+0 4\n0 0\n", AG_FAULT_SHORT_RING, 0},
        {"hole\n0 0\n4 0\n0 4\n", AG_FAULT_SHORT_RING, 0},
        {"0 0\n4 0\n0 4\nhole\n", AG_FAULT_SHORT_RING, 1},
        {"+0 0\n4 0\n0 4\n", AG_FAULT_LEADING_JOINT, 0},
        {"0 0\n9 0\n0 9\nhole\n+1 1\n2 1\n1 2\n1 1\n", AG_FAULT_LEADING_JOINT, 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        arcguard_gallery *gallery = load(cases[i].text);
        assert_int_equal(gallery->fault.kind, cases[i].kind);
        assert_int_equal(gallery->fault.ring, cases[i].ring);
        arcguard_gallery_free(gallery);
    }
}

static void the_limit_on_points_holds(void **state)
{
    (void)state;
    struct ag_builder builder = {.number_count = AG_MAX_POINTS - 1};
    const struct ag_number origin[2] = {0};
    assert_true(ag_builder_add_point(&builder, origin, false));
    assert_false(ag_builder_add_point(&builder, origin, false));
    assert_true(builder.is_full);
    ag_builder_reset(&builder);
    assert_true(ag_builder_add_point(&builder, origin, false));
    ag_builder_clear(&builder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scale_suits_most_points),
        cmocka_unit_test(tiny_and_huge_galleries_come_into_range),
        cmocka_unit_test(one_builder_scales_many_galleries_best),
        cmocka_unit_test(arcs_scale_with_their_ends),
        cmocka_unit_test(flat_arcs_leave_no_arcs),
        cmocka_unit_test(edges_and_rings_are_found),
        cmocka_unit_test(bad_arcs_are_blamed),
        cmocka_unit_test(bad_rings_are_blamed),
        cmocka_unit_test(the_limit_on_points_holds),
        cmocka_unit_test(numbers_lead_to_their_vertices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
