/* The sweep's verdicts against tests of all pairs, against known cases, and against itself on turned galleries. */
#include "algo/triangulation/tiling.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "predicates/conic/meet.h"
#include "tests/support/load.h"
#include "tests/support/sketch.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

enum { GRID = 6 };
static const struct xy upright = {1, 0};

static struct xy corner_at(const struct sketch *sketch, int ring, int index, int scale)
{
    struct xy at = sketch->rings[ring][index % sketch->sizes[ring]].at;
    return (struct xy){at.x * scale, at.y * scale};
}

static bool on_segment(struct xy a, struct xy b, struct xy p)
{
    return spot_turn(a, b, p) == 0 && (p.x - a.x) * (p.x - b.x) + (p.y - a.y) * (p.y - b.y) <= 0;
}

/* How often a ring passes a point, and whether it encloses it.  The point has doubled coordinates. */
static int passes(const struct sketch *sketch, int ring, struct xy p, bool *inside)
{
    int count = 0;
    *inside = false;
    for (int i = 0; i < sketch->sizes[ring]; i++) {
        struct xy a = corner_at(sketch, ring, i, 2), b = corner_at(sketch, ring, i + 1, 2);
        count += on_segment(a, b, p) && (p.x != b.x || p.y != b.y);
        if ((a.y > p.y) != (b.y > p.y) && (spot_turn(a, b, p) > 0) == (b.y > a.y))
            *inside = !*inside;
    }
    return count;
}

static bool any_edges_cross(const struct sketch *sketch, int one, int other)
{
    for (int i = 0; i < sketch->sizes[one]; i++)
        for (int j = 0; j < sketch->sizes[other]; j++) {
            struct xy a = corner_at(sketch, one, i, 1), b = corner_at(sketch, one, i + 1, 1);
            struct xy c = corner_at(sketch, other, j, 1), d = corner_at(sketch, other, j + 1, 1);
            if (spot_turn(a, b, c) * spot_turn(a, b, d) < 0 && spot_turn(c, d, a) * spot_turn(c, d, b) < 0)
                return true;
        }
    return false;
}

/* Edges that do not cross can meet only at grid points, and every stretch between those has a half-grid point. */
static bool point_is_fine(const struct sketch *sketch, struct xy p, int *groups)
{
    bool inside[SKETCH_RINGS], on_grid = p.x % 2 == 0 && p.y % 2 == 0;
    int first = -1;
    for (int ring = 0; ring < sketch->ring_count; ring++) {
        int count = passes(sketch, ring, p, &inside[ring]);
        if (count > 1 || (count == 1 && first >= 0 && (!on_grid || groups[ring] == groups[first])))
            return false;
        if (count == 1 && first < 0)
            first = ring;
        for (int other = 0, old = groups[ring]; count == 1 && other < sketch->ring_count; other++)
            groups[other] = groups[other] == old ? groups[first] : groups[other];
    }
    for (int ring = 0; !on_grid && first > 0 && ring < sketch->ring_count; ring++)
        if (ring != first && inside[ring] != (ring == 0))
            return false;
    return true;
}

static bool plainly_valid(const struct sketch *sketch)
{
    int groups[SKETCH_RINGS] = {0, 1, 2, 3};
    for (int one = 0; one < sketch->ring_count; one++)
        for (int other = 0; other <= one; other++)
            if (any_edges_cross(sketch, one, other))
                return false;
    for (int x = -2; x <= 2 * GRID + 2; x++)
        for (int y = -2; y <= 2 * GRID + 2; y++)
            if (!point_is_fine(sketch, (struct xy){x, y}, groups))
                return false;
    return true;
}

/* One outer ring, often the whole grid's square, and small holes. */
static struct sketch random_sketch(struct random *random, int least_size)
{
    struct sketch sketch = {0};
    int holes = (int)random_between(random, 0, SKETCH_RINGS - 1);
    sketch_add_ring(&sketch, random, (int)random_between(random, least_size, 10), (struct xy){0, 0},
                    (struct xy){GRID, GRID});
    if (holes > 0 && random_between(random, 0, 3) > 0) {
        sketch.sizes[0] = 4;
        for (int i = 0; i < 4; i++)
            sketch.rings[0][i].at = (struct xy){i == 1 || i == 2 ? GRID : 0, i >= 2 ? GRID : 0};
    }
    for (int i = 0; i < holes; i++) {
        struct xy low = {(int)random_between(random, 0, GRID - 2), (int)random_between(random, 0, GRID - 2)};
        sketch_add_ring(&sketch, random, (int)random_between(random, least_size, 4), low,
                        (struct xy){low.x + 2, low.y + 2});
    }
    return sketch;
}

static void assert_tiles(const arcguard_gallery *gallery)
{
    struct ag_stats stats = {0};
    struct ag_indices corners = {0};
    assert_true(ag_tile(&stats, &corners, &gallery->walls, &gallery->cells));
    int doubled_area = 0;
    for (size_t i = 0; i < corners.count; i += 3) {
        struct xy at[3];
        for (size_t j = 0; j < 3; j++) {
            const struct ag_point *point = &gallery->walls.points[corners.items[i + j]];
            at[j] = (struct xy){(int)point->x, (int)point->y};
        }
        assert_true(spot_turn(at[0], at[1], at[2]) > 0);
        doubled_area += spot_turn(at[0], at[1], at[2]);
    }
    assert_int_equal(doubled_area, lround(2 * arcguard_gallery_area(gallery)));
    ag_indices_clear(&corners);
}

static void straight_galleries_agree_with_a_plain_test(void **state)
{
    struct random random = random_start();
    int valid = 0, touching = 0;
    for (int round = 0; round < 6000; round++) {
        struct sketch sketch = random_sketch(&random, 3);
        arcguard_gallery *gallery = sketch_load(*state, &sketch, upright);
        assert_int_equal(gallery->fault.kind == AG_FAULT_NONE, plainly_valid(&sketch));
        if (gallery->fault.kind == AG_FAULT_NONE) {
            assert_tiles(gallery);
            valid++;
            touching += gallery->cells.rings_touch;
        }
        arcguard_gallery_free(gallery);
    }
    assert_true(valid > 300 && touching > 60);
}

static bool ring_is_simple(const struct ag_gallery *walls)
{
    struct ag_stats stats = {0};
    for (uint32_t i = 0; i < walls->point_count; i++)
        for (uint32_t j = 0; j < i; j++) {
            struct ag_curve a = ag_ring_curve(walls, 0, i), b = ag_ring_curve(walls, 0, j);
            struct ag_meeting meeting = ag_curves_meet(&stats, &a, &b);
            if (meeting.overlap || meeting.crossings + meeting.touches > 0 ||
                meeting.at_ends != (a.from == b.to) + (a.to == b.from))
                return false;
        }
    return true;
}

static void curved_rings_agree_with_all_pairs(void **state)
{
    struct random random = random_start();
    int valid = 0;
    for (int round = 0; round < 2000; round++) {
        struct sketch sketch = random_sketch(&random, 2);
        sketch.ring_count = 1;
        sketch_bend(&sketch, &random, 0, 50, 0);
        arcguard_gallery *gallery = sketch_load(*state, &sketch, upright);
        assert_int_equal(gallery->fault.kind == AG_FAULT_NONE, ring_is_simple(&gallery->walls));
        valid += gallery->fault.kind == AG_FAULT_NONE;
        arcguard_gallery_free(gallery);
    }
    assert_true(valid > 200);
}

/* Turning a gallery moves its extremes, and makes and breaks ties in x. */
static void verdicts_survive_a_turn(void **state)
{
    static const struct xy turns[] = {{0, 1}, {1, 1}, {-3, 4}};
    struct random random = random_start();
    int valid_with_holes = 0;
    for (int round = 0; round < 2000; round++) {
        struct sketch sketch = random_sketch(&random, 2);
        for (int ring = 0; ring < sketch.ring_count; ring++)
            sketch_bend(&sketch, &random, ring, 40, 0);
        arcguard_gallery *gallery = sketch_load(*state, &sketch, upright);
        arcguard_gallery *turned = sketch_load(*state, &sketch, turns[round % 3]);
        assert_int_equal(gallery->fault.kind == AG_FAULT_NONE, turned->fault.kind == AG_FAULT_NONE);
        assert_int_equal(gallery->shape.concave_arcs, turned->shape.concave_arcs);
        valid_with_holes += gallery->fault.kind == AG_FAULT_NONE && sketch.ring_count > 1;
        arcguard_gallery_free(gallery);
        arcguard_gallery_free(turned);
    }
    assert_true(valid_with_holes > 25);
}

#define HALL "0 0\n10 0\n10 10\n0 10\n"

static void faults_have_the_right_kind(void **state)
{
    static const struct {
        const char *text;
        enum ag_fault_kind kind;
    } cases[] = {
        {"0 0\n4 4\n4 0\n0 4\n", AG_FAULT_EDGES_CROSS},
        {"0 0\n4 0\n4 4\n2 0\n0 4\n", AG_FAULT_EDGES_TOUCH},
        {"0 0\n4 0\n", AG_FAULT_EDGES_OVERLAP},
        {"0 0\n4 0\n4 2 bulge -1\n0 2\n", AG_FAULT_EDGES_TOUCH},
        {HALL "hole\n-5 1\n-3 1\n-4 2\n", AG_FAULT_HOLE_OUTSIDE},
        {HALL "hole\n-5 1\n3 1\n-4 2\n", AG_FAULT_EDGES_CROSS},
        {HALL "hole\n1 1\n9 1\n5 9\nhole\n4 2\n6 2\n5 3\n", AG_FAULT_HOLE_IN_HOLE},
        {HALL "hole\n5 5\n10 4\n12 5\n10 6\n", AG_FAULT_EDGES_CROSS},
        /* A round pillar against one wall, mid-arc; against two; and against one at an extreme. */
        {HALL "hole\n3 2 bulge 1\n7 2 bulge 1\n", AG_FAULT_NONE},
        {HALL "hole\n2 0 bulge 1\n2 4 bulge 1\n", AG_FAULT_DISCONNECTED},
        {HALL "hole\n2 3 bulge 1\n2 7 bulge 1\n", AG_FAULT_NONE},
        /* A cusp reaches between a pillar and the wall, to where they touch: one point, and no loop. */
        {HALL "hole\n3 2 bulge 1\n7 2 bulge 1\nhole\n5 0 control 6 0\n7 1/4\n7 1/2 control 6 0\n", AG_FAULT_NONE},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        arcguard_gallery *gallery = load_gallery(*state, cases[i].text);
        if (gallery->fault.kind != cases[i].kind)
            fail_msg("case %zu has fault %d", i, gallery->fault.kind);
        arcguard_gallery_free(gallery);
    }
}

/* The hole's second leftmost vertex is on the wall, outside, well before its edges cross that wall. */
static void a_touch_is_not_blamed_for_a_later_crossing(void **state)
{
    arcguard_gallery *gallery = load_gallery(*state, HALL "hole\n1 8\n8 8\n8 12\n3 10\n7 11\n7 9\n");
    assert_int_equal(gallery->fault.kind, AG_FAULT_EDGES_CROSS);
    assert_int_equal(gallery->fault.edges[1][0], 8);
    arcguard_gallery_free(gallery);
}

/* A hole starts inside, and the sweep meets many of its teeth outside, top first, before any crossing. */
static void wrong_sides_take_no_quadratic_work(void **state)
{
    (void)state;
    enum { TEETH = 500 };
    char text[32 * TEETH];
    int length = snprintf(text, sizeof text, "0 0\n9 0\n9 -9\n0 -9\nhole\n1 -2\n6 -1\n6 1\n");
    for (int tooth = 1; tooth <= TEETH; tooth++)
        length += snprintf(text + length, sizeof text - (size_t)length, "2.%03d %d\n5 %d\n", TEETH - tooth, 2 * tooth,
                           2 * tooth + 1);
    snprintf(text + length, sizeof text - (size_t)length, "7 %d\n7 -2\n", 2 * TEETH + 1);
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *gallery = load_gallery(ctx, text);
    assert_int_equal(gallery->fault.kind, AG_FAULT_EDGES_CROSS);
    uint64_t meetings = 0;
    for (int stage = 0; stage < AG_STAGE_COUNT; stage++)
        meetings += ctx->stats.calls[AG_PREDICATE_MEET][stage];
    assert_in_range(meetings, 1, 4 * TEETH);
    arcguard_gallery_free(gallery);
    arcguard_context_free(ctx);
}

static void edges_with_joints_must_be_convex(void **state)
{
    static const struct {
        const char *text;
        enum ag_obstacle obstacle;
    } cases[] = {
        {"0 0\n+ 2 0\n4 0\n2 4\n", AG_OBSTACLE_NONE},
        {"0 0\n+ -1 0\n+ 2 -3\n4 0\n2 4\n", AG_OBSTACLE_NONE},
        {"0 0\n+ 2 1\n4 0\n2 4\n", AG_OBSTACLE_DENTED_EDGE},
        {"0 0 bulge 1\n+ 2 0 bulge 1\n4 0\n2 4\n", AG_OBSTACLE_DENTED_EDGE},
        /* A spiral turns one way only, but too far. */
        {"0 0\n+ 4 0\n+ 4 4\n+ -4 4\n+ -4 -4\n+ 8 -4\n8 8\n7 -3\n-3 -3\n-3 3\n3 3\n3 1\n", AG_OBSTACLE_DENTED_EDGE},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        arcguard_gallery *gallery = load_gallery(*state, cases[i].text);
        assert_int_equal(gallery->fault.kind, AG_FAULT_NONE);
        assert_int_equal(gallery->shape.obstacle, cases[i].obstacle);
        arcguard_gallery_free(gallery);
    }
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(straight_galleries_agree_with_a_plain_test, ctx),
        cmocka_unit_test_prestate(curved_rings_agree_with_all_pairs, ctx),
        cmocka_unit_test_prestate(verdicts_survive_a_turn, ctx),
        cmocka_unit_test_prestate(faults_have_the_right_kind, ctx),
        cmocka_unit_test_prestate(a_touch_is_not_blamed_for_a_later_crossing, ctx),
        cmocka_unit_test(wrong_sides_take_no_quadratic_work),
        cmocka_unit_test_prestate(edges_with_joints_must_be_convex, ctx),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failed;
}
