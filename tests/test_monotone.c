/* Directions against trying every candidate, and guards against the slabs that they must touch. */
#include "algo/domination/monotone.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "predicates/conic/direction.h"
#include "tests/support/load.h"
#include "tests/support/sketch.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

static void dot(fmpq_t product, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    fmpq_mul(product, a->x, b->x);
    fmpq_addmul(product, a->y, b->y);
}

static void init_heading(struct ag_exact_point *vector, const struct ag_curve *curve, enum ag_heading heading)
{
    struct ag_reals pool = {0};
    const struct ag_vector exact = ag_direction_vector(&pool, &(struct ag_direction){*curve, heading});
    ag_exact_point_init(vector);
    ag_reals_get_rational(&pool, vector->x, exact.x);
    ag_reals_get_rational(&pool, vector->y, exact.y);
    ag_reals_clear(&pool);
}

/* The stretches in which some curves rise or fall along a direction, in order. */
struct runs {
    int first, last, count;
};

static void add_curve(struct runs *runs, const struct ag_gallery *walls, uint32_t point,
                      const struct ag_exact_point *direction)
{
    const struct ag_curve curve = ag_ring_curve(walls, 0, point);
    fmpq_t rise;
    fmpq_init(rise);
    for (enum ag_heading heading = AG_HEADING_START; heading <= AG_HEADING_END; heading++) {
        struct ag_exact_point vector;
        init_heading(&vector, &curve, heading);
        dot(rise, &vector, direction);
        ag_exact_point_clear(&vector);
        if (fmpq_is_zero(rise) || fmpq_sgn(rise) == runs->last)
            continue;
        runs->last = fmpq_sgn(rise);
        if (runs->count++ == 0)
            runs->first = runs->last;
    }
    fmpq_clear(rise);
}

static bool is_monotone(const struct ag_gallery *walls, const struct ag_exact_point *direction)
{
    struct runs runs = {0};
    for (uint32_t point = 0; point < walls->point_count && runs.count < 4; point++)
        add_curve(&runs, walls, point, direction);
    return runs.count - (runs.first == runs.last) == 2;
}

static bool is_monotone_along(const struct ag_gallery *walls, int x, int y)
{
    struct ag_exact_point direction;
    ag_exact_point_init(&direction);
    fmpq_set_si(direction.x, x, 1);
    fmpq_set_si(direction.y, y, 1);
    const bool monotone = is_monotone(walls, &direction);
    ag_exact_point_clear(&direction);
    return monotone;
}

/* The good directions are a closed set whose ends are normal to tangents. */
static bool some_normal_is_monotone(const struct ag_gallery *walls)
{
    bool found = false;
    for (uint32_t point = 0; !found && point < walls->point_count; point++) {
        const struct ag_curve curve = ag_ring_curve(walls, 0, point);
        for (int end = 0; end < 2; end++) {
            struct ag_exact_point normal;
            init_heading(&normal, &curve, end ? AG_HEADING_END : AG_HEADING_START);
            fmpq_swap(normal.x, normal.y);
            fmpq_neg(normal.x, normal.x);
            found = found || is_monotone(walls, &normal);
            ag_exact_point_clear(&normal);
        }
    }
    return found;
}

/* An edge's ends by their ranks along the direction, and the ranks between which it lies. */
struct extent {
    int start, end, low, high;
    bool chosen;
};

static int count_lower_vertices(const struct ag_gallery *walls, uint32_t vertex, const struct ag_exact_point *direction)
{
    struct ag_exact_point place;
    fmpq_t height, other;
    ag_exact_point_init(&place);
    fmpq_init(height);
    fmpq_init(other);
    ag_point_get(&place, &walls->points[vertex]);
    dot(height, &place, direction);
    int count = 0;
    for (uint32_t point = 0; point < walls->point_count; point++) {
        ag_point_get(&place, &walls->points[point]);
        dot(other, &place, direction);
        count += !ag_is_joint(walls, point) && fmpq_cmp(other, height) < 0;
    }
    fmpq_clear(height);
    fmpq_clear(other);
    ag_exact_point_clear(&place);
    return count;
}

static struct extent extent_of(const struct ag_gallery *walls, uint32_t edge, const struct ag_exact_point *direction)
{
    const uint32_t last = ag_edge_end(walls, edge);
    struct runs runs = {0};
    for (uint32_t point = edge; point != last; point = ag_ring_next(walls, 0, point))
        add_curve(&runs, walls, point, direction);
    const int start = count_lower_vertices(walls, edge, direction), end = count_lower_vertices(walls, last, direction);
    struct extent extent = {start, end, start < end ? start : end, start < end ? end : start, false};
    if (runs.count == 3 || (runs.count == 2 && runs.first < 0))
        extent.low = -1;
    if (runs.count == 3 || (runs.count == 2 && runs.first > 0))
        extent.high = SKETCH_CORNERS;
    return extent;
}

/* A chosen edge must bound the slab, or end on its wall where an edge that bounds it does. */
static void assert_slab_touched(const struct extent *edges, uint32_t count, int low, int high)
{
    bool exists = false, touched = false;
    for (uint32_t i = 0; i < count; i++) {
        const struct extent *edge = &edges[i];
        if (edge->low > low || edge->high < high)
            continue;
        exists = true;
        touched = touched || edge->chosen ||
                  (edges[(i + count - 1) % count].chosen && (edge->start == low || edge->start == high)) ||
                  (edges[(i + 1) % count].chosen && (edge->end == low || edge->end == high));
    }
    assert_true(touched || !exists);
}

static void assert_guarded(struct ag_stats *stats, const arcguard_gallery *gallery,
                           const struct ag_exact_point *direction)
{
    const struct ag_gallery *walls = &gallery->walls;
    struct ag_guards guards = {0};
    assert_true(ag_monotone_guards(stats, &guards, walls, direction));
    assert_in_range(guards.count, 1, (walls->vertex_count + 4) / 4);
    struct extent edges[SKETCH_CORNERS];
    bool is_rank[SKETCH_CORNERS + 1] = {[SKETCH_CORNERS] = true};
    uint32_t count = 0;
    size_t matched = 0;
    for (uint32_t edge = 0; edge < walls->point_count; edge++) {
        if (ag_is_joint(walls, edge))
            continue;
        edges[count] = extent_of(walls, edge, direction);
        is_rank[edges[count].start] = true;
        if (matched < guards.count && guards.items[matched].from == edge) {
            assert_int_equal(guards.items[matched].type, AG_GUARD_EDGE);
            assert_int_equal(guards.items[matched++].to, ag_edge_end(walls, edge));
            edges[count].chosen = true;
        }
        count++;
    }
    assert_int_equal(matched, guards.count);
    for (int low = -1, high = 0; high <= SKETCH_CORNERS; high++)
        if (is_rank[high]) {
            assert_slab_touched(edges, count, low, high);
            low = high;
        }
    ag_guards_clear(&guards);
}

enum finding { NOT_MONOTONE, ALONG_X, ALONG_Y, OBLIQUE, FINDING_COUNT };

static enum finding check_direction(struct ag_stats *stats, struct ag_exact_point *direction,
                                    const arcguard_gallery *gallery)
{
    const struct ag_gallery *walls = &gallery->walls;
    if (!ag_monotone_direction(stats, direction, walls, &gallery->cells)) {
        assert_false(some_normal_is_monotone(walls));
        return NOT_MONOTONE;
    }
    assert_true(is_monotone(walls, direction));
    assert_true(fmpz_is_one(fmpq_denref(direction->x)) && fmpz_is_one(fmpq_denref(direction->y)));
    fmpq_t divisor;
    fmpq_init(divisor);
    fmpq_gcd(divisor, direction->x, direction->y);
    assert_true(fmpq_is_one(divisor));
    fmpq_clear(divisor);
    const enum finding finding = fmpq_is_zero(direction->y) ? ALONG_X : fmpq_is_zero(direction->x) ? ALONG_Y : OBLIQUE;
    assert_int_equal(finding == ALONG_X, is_monotone_along(walls, 1, 0));
    if (finding != ALONG_X)
        assert_int_equal(finding == ALONG_Y, is_monotone_along(walls, 0, 1));
    return finding;
}

/* Makes joints of some vertices, as far as the gallery stays locally convex. */
static void join_edges(struct ag_stats *stats, arcguard_gallery *gallery, struct random *random)
{
    struct ag_gallery *walls = &gallery->walls;
    for (uint32_t point = 1; point < walls->point_count && walls->vertex_count > 2; point++) {
        const uint32_t number = walls->numbers[point];
        walls->numbers[point] = AG_NONE;
        if (random_between(random, 0, 1) && ag_is_locally_convex(stats, walls, &gallery->cells))
            walls->vertex_count--;
        else
            walls->numbers[point] = number;
    }
}

/* Out along the bottom and back along the top, or the mirror image, from any corner.  Many corners have equal x. */
static void sketch_corridor(struct sketch *sketch, struct random *random, int size)
{
    const int out = (int)random_between(random, 1, size - 1), first = (int)random_between(random, 0, size - 1);
    const int mirror = random_between(random, 0, 1) ? 1 : -1;
    sketch->sizes[sketch->ring_count++] = size;
    for (int i = 0, x = 0; i < size; i++) {
        const int way = i < out ? 1 : -1;
        x += way * 2 * (int)random_between(random, 0, 2);
        sketch->rings[0][(first + i) % size].at = (struct xy){x, way * mirror * (int)random_between(random, 1, 6)};
    }
}

static void random_galleries_in_any_position(void **state)
{
    static const struct xy turns[] = {{1, 0}, {0, 1}, {-1, 0}, {2, 1}, {-3, 7}, {100003, -99991}};
    arcguard_context *ctx = *state;
    struct random random = random_start();
    struct ag_exact_point direction;
    ag_exact_point_init(&direction);
    int findings[FINDING_COUNT] = {0}, guarded = 0;
    for (int round = 0; round < 12000; round++) {
        struct sketch sketch = {0};
        const int size = (int)random_between(&random, 2, round % 4 < 2 ? 8 : SKETCH_CORNERS);
        if (round % 2)
            sketch_corridor(&sketch, &random, size);
        else
            sketch_add_ring(&sketch, &random, size, (struct xy){0, 0}, (struct xy){6, 6});
        sketch_bend(&sketch, &random, 0, (int)random_between(&random, 0, 300 / size),
                    round % 3 ? sketch_winding(&sketch, 0) : 0);
        arcguard_gallery *gallery = sketch_load(ctx, &sketch, turns[random_between(&random, 0, 5)]);
        if (!arcguard_gallery_fault(gallery)) {
            const enum finding finding = check_direction(&ctx->stats, &direction, gallery);
            const bool convex = ag_is_locally_convex(&ctx->stats, &gallery->walls, &gallery->cells);
            assert_int_equal(convex, arcguard_gallery_is_piecewise_convex(gallery));
            findings[finding]++;
            if (convex && finding != NOT_MONOTONE) {
                assert_guarded(&ctx->stats, gallery, &direction);
                join_edges(&ctx->stats, gallery, &random);
                assert_guarded(&ctx->stats, gallery, &direction);
                guarded++;
            }
        }
        arcguard_gallery_free(gallery);
    }
    for (int i = 0; i < FINDING_COUNT; i++)
        assert_true(findings[i] > 200);
    assert_true(guarded > 2000);
    ag_exact_point_clear(&direction);
}

static void known_galleries(void **state)
{
    static const struct {
        const char *text;
        slong x, y; /* zero if it is not monotone */
        bool locally_convex;
    } cases[] = {
        /* A U has one direction only: sheared, turned, and too small for the filters. */
        {"0 0\n3 0\n9 10\n8 10\n5 5\n4 5\n7 10\n6 10\n", 5, -3, true},
        {"0 0\n6 3\n3 9\n1 8\n3 4\n1 3\n-1 7\n-3 6\n", 2, 1, true},
        {"0 0\n6e-300 3e-300\n3e-300 9e-300\n1e-300 8e-300\n3e-300 4e-300\n1e-300 3e-300\n-1e-300 7e-300\n"
         "-3e-300 6e-300\n",
         2, 1, true},
        /* A half circle as a bay leaves one direction, and a little more leaves none. */
        {"0 0\n6 3\n3 9\n1 8 bulge -1\n-1 7\n-3 6\n", 2, 1, false},
        {"0 0\n6 3\n3 9\n1 8 bulge -1.000000000000000000000000001\n-1 7\n-3 6\n", 0, 0, false},
        /* Cusps: between convex arcs, between concave ones, and between one of each, in both senses. */
        {"0 0 bulge 1\n-4 -2\n2 -9\n4 2 bulge 1\n", 2, 1, true},
        {"0 0 bulge -1\n-4 -2\n-6 -3\n0 -15\n12 -9\n6 3\n4 2 bulge -1\n", 2, 1, false},
        {"0 0 bulge 1\n8 4\n4 2 bulge -1\n", 2, 1, false},
        {"0 0 bulge 1\n4 2\n6 3 bulge -1\n12 6 bulge 3\n-4 -2\n-4 -9\n16 -9\n8 4 bulge -1\n", 0, 0, false},
        /* Both extremes in one arc. */
        {"0 0 bulge 5\n2 0\n", 1, 0, true},
        {"0 0 bulge 5\n2 0\n1 -1\n", 1, 0, true},
        /* An edge that curls past its chord is locally convex; one with a dent or a slit at a joint is not. */
        {"0 0\n+ 4 -2\n+ 8 0\n+ 8 8\n+ -4 8\n+ -4 -2\n-2 -4\n-1 2\n", 1, 0, true},
        {"0 0\n+ 2 1\n4 0\n2 5\n", 1, 0, false},
        {"2 0 bulge 1\n+ 0 0 bulge 1\n-2 0\n0 -5\n", 1, 0, false},
        {"0 0\n9 0\n0 9\nhole\n1 1\n2 1\n1 2\n", 0, 0, false},
    };
    arcguard_context *ctx = *state;
    struct ag_exact_point direction;
    ag_exact_point_init(&direction);
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        arcguard_gallery *gallery = load_gallery(ctx, cases[i].text);
        assert_false(arcguard_gallery_fault(gallery));
        const bool found = ag_monotone_direction(&ctx->stats, &direction, &gallery->walls, &gallery->cells);
        assert_int_equal(found, cases[i].x != 0);
        if (found)
            assert_true(fmpq_equal_si(direction.x, cases[i].x) && fmpq_equal_si(direction.y, cases[i].y));
        assert_int_equal(ag_is_locally_convex(&ctx->stats, &gallery->walls, &gallery->cells), cases[i].locally_convex);
        if (found && cases[i].locally_convex)
            assert_guarded(&ctx->stats, gallery, &direction);
        arcguard_gallery_free(gallery);
    }
    ag_exact_point_clear(&direction);
}

enum { TEETH = 1000, LONG_RING = 4 * TEETH + 4 };

static void leapfrog_step(int64_t step[2], int side, int tooth, int part)
{
    step[0] = (side ? -1 : 1) * (4 * (tooth - 1) + 2 * side + (part ? 0 : 3));
    step[1] = side ? 1000 : -1000;
}

/* Bays that are wider inside than at their mouths. */
static void dovetail_step(int64_t step[2], int side, int tooth, int part)
{
    static const int bay[4][2] = {{-3, 1}, {0, -4}, {3, 1}, {0, -4}};
    for (int axis = 0; axis < 2; axis++)
        step[axis] = (int64_t)(side ? -1 : 1) * bay[tooth % 2 * 2 + part][axis];
}

/* Two long toothed sides, joined by a notched floor and a straight ceiling.  Returns the calls of predicates. */
static uint64_t search_long_ring(arcguard_context *ctx, void (*find_step)(int64_t[2], int, int, int),
                                 enum finding expected)
{
    char *text = malloc((size_t)LONG_RING * 48), *end = text;
    assert_non_null(text);
    int64_t x = 0, y = 0, step[2];
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < 2 * TEETH; i++, x += step[0], y += step[1]) {
            end += sprintf(end, "%lld %lld\n", (long long)x, (long long)y);
            find_step(step, side, i / 2, i % 2);
        }
        end += sprintf(end, "%lld %lld\n", (long long)x, (long long)y);
        x += 50000000;
        if (side == 0)
            end += sprintf(end, "%lld %lld\n", (long long)x - 25000000, (long long)y + 1);
    }
    arcguard_gallery *gallery = load_gallery(ctx, text);
    assert_false(arcguard_gallery_fault(gallery));
    struct ag_stats stats = {0};
    struct ag_exact_point direction;
    ag_exact_point_init(&direction);
    assert_int_equal(check_direction(&stats, &direction, gallery), expected);
    ag_exact_point_clear(&direction);
    arcguard_gallery_free(gallery);
    free(text);
    uint64_t calls = 0;
    for (int predicate = 0; predicate < AG_PREDICATE_COUNT; predicate++)
        for (int stage = 0; stage < AG_STAGE_COUNT; stage++)
            calls += stats.calls[predicate][stage];
    return calls;
}

/* Each tooth rules out the direction that the opposite tooth has just left. */
static void the_search_is_linear(void **state)
{
    assert_in_range(search_long_ring(*state, leapfrog_step, OBLIQUE), LONG_RING, 20 * LONG_RING);
}

static void a_glance_rejects_dovetails(void **state)
{
    assert_in_range(search_long_ring(*state, dovetail_step, NOT_MONOTONE), 1, 200);
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(random_galleries_in_any_position, ctx),
        cmocka_unit_test_prestate(known_galleries, ctx),
        cmocka_unit_test_prestate(the_search_is_linear, ctx),
        cmocka_unit_test_prestate(a_glance_rejects_dovetails, ctx),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failed;
}
