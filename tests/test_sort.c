/* Sorts events whose true places are known by construction: base + (i, k) * step for integers i and k. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "predicates/sweep/sort.h"
#include "tests/support/random.h"

#include <stdlib.h>

struct layout {
    uint32_t point_count, extreme_count;
    int64_t width, height;
    const char *base, *step;
    int step_bits;    /* the step is also multiplied by 2^step_bits */
    bool has_outlier; /* the first point is 2^33000 steps to the left */
};

struct rank {
    int64_t x, y;
    uint32_t event;
};

/* Points beyond the events are the ends of the arcs, two for each. */
struct scene {
    const struct layout *layout;
    struct ag_exact_point *values;
    struct ag_point *points;
    struct ag_arc *arcs;
    struct ag_extreme *extremes;
    struct rank *ranks;
};

static void set_point(struct scene *scene, uint32_t index, int64_t x, int64_t y)
{
    const struct layout *layout = scene->layout;
    struct ag_exact_point *value = &scene->values[index];
    fmpq_t step;
    fmpq_init(step);
    ag_exact_point_init(value);
    fmpq_set_str(step, layout->step, 10);
    (layout->step_bits < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(step, step, (ulong)abs(layout->step_bits));
    fmpq_mul_si(value->x, step, x);
    fmpq_mul_si(value->y, step, y);
    if (index == 0 && layout->has_outlier)
        fmpq_mul_2exp(value->x, value->x, 33000);
    fmpq_set_str(step, layout->base, 10);
    fmpq_add(value->x, value->x, step);
    fmpq_add(value->y, value->y, step);
    scene->points[index] = ag_point_of(value);
    fmpq_clear(step);
}

static struct ag_curve curve_of(const void *owner, uint32_t extreme)
{
    const struct scene *scene = owner;
    const struct ag_point *ends = &scene->points[scene->layout->point_count + 2 * extreme];
    return (struct ag_curve){&ends[0], &ends[1], &scene->arcs[extreme]};
}

/* A half circle of radius 5 r with a slanted chord, whose extreme is at the rank. */
static void set_extreme(struct scene *scene, uint32_t extreme, struct rank rank, int64_t r)
{
    const uint32_t first = scene->layout->point_count + 2 * extreme;
    set_point(scene, first, rank.x - 2 * r, rank.y - 4 * r);
    set_point(scene, first + 1, rank.x - 8 * r, rank.y + 4 * r);
    const struct ag_curve curve = curve_of(scene, extreme);
    fmpq_t bulge;
    fmpq_init(bulge);
    fmpq_one(bulge);
    assert_int_equal(ag_arc_init_bulge(&scene->arcs[extreme], curve.from, curve.to, bulge), AG_ARC_CURVED);
    fmpq_clear(bulge);
    struct ag_stats stats = {0};
    struct ag_extreme found[2];
    assert_int_equal(ag_curve_extremes(&stats, found, &curve), 1);
    scene->extremes[extreme] = found[0];
}

static int compare_ranks(const void *first, const void *second)
{
    const struct rank *a = first, *b = second;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    if (a->y != b->y)
        return a->y < b->y ? -1 : 1;
    return (a->event > b->event) - (a->event < b->event);
}

static void scene_init(struct scene *scene, const struct layout *layout, struct random *random)
{
    const uint32_t count = layout->point_count + layout->extreme_count;
    const size_t room = (size_t)count + layout->extreme_count + 1;
    *scene = (struct scene){layout,
                            test_calloc(room, sizeof *scene->values),
                            test_calloc(room, sizeof *scene->points),
                            test_calloc(room, sizeof *scene->arcs),
                            test_calloc(room, sizeof *scene->extremes),
                            test_calloc(room, sizeof *scene->ranks)};
    for (uint32_t i = 0; i < count; i++) {
        struct rank rank = {random_between(random, 0, layout->width), random_between(random, 0, layout->height), i};
        if (i == 0 && layout->has_outlier)
            rank.x = -1;
        scene->ranks[i] = rank;
        if (i < layout->point_count)
            set_point(scene, i, rank.x, rank.y);
        else
            set_extreme(scene, i - layout->point_count, rank, random_between(random, -9, 9) * 2 + 1);
    }
    qsort(scene->ranks, count, sizeof *scene->ranks, compare_ranks);
}

static void scene_clear(struct scene *scene)
{
    for (uint32_t i = 0; i < scene->layout->point_count + 2 * scene->layout->extreme_count; i++)
        ag_exact_point_clear(&scene->values[i]);
    for (uint32_t i = 0; i < scene->layout->extreme_count; i++)
        ag_arc_clear(&scene->arcs[i]);
    test_free(scene->values);
    test_free(scene->points);
    test_free(scene->arcs);
    test_free(scene->extremes);
    test_free(scene->ranks);
}

/* Returns the number of comparisons. */
static uint64_t check_sort(struct layout layout, struct random *random)
{
    struct scene scene;
    scene_init(&scene, &layout, random);
    const uint32_t count = layout.point_count + layout.extreme_count;
    uint32_t *order = test_calloc((size_t)count + 1, sizeof *order);
    const struct ag_event_list list = {scene.points,         scene.extremes, layout.point_count,
                                       layout.extreme_count, curve_of,       &scene};
    struct ag_stats stats = {0};
    assert_true(ag_sort_events(&stats, order, &list));
    for (uint32_t i = 0; i < count; i++) {
        const struct rank *rank = &scene.ranks[i];
        const bool same = i > 0 && rank->x == rank[-1].x && rank->y == rank[-1].y;
        assert_int_equal(order[i], rank->event | (same ? AG_SAME_EVENT : 0));
    }
    test_free(order);
    scene_clear(&scene);
    uint64_t comparisons = 0;
    for (int stage = 0; stage < AG_STAGE_COUNT; stage++)
        comparisons += stats.calls[AG_PREDICATE_COMPARE][stage];
    return comparisons;
}

static void every_small_size_sorts_at_every_scale(void **state)
{
    static const int step_bits[] = {0, -30, -50, -53, -56, -700, 700};
    for (uint32_t count = 0; count <= 140; count++)
        for (size_t i = 0; i < sizeof step_bits / sizeof *step_bits; i++) {
            const uint32_t extremes = (uint32_t)random_between(*state, 0, count / 3);
            const char *base = count % 2 ? "1" : "-1/3";
            check_sort((struct layout){count - extremes, extremes, 9, 5, base, "1", step_bits[i], false}, *state);
        }
}

static void doubles_need_one_comparison_each(void **state)
{
    static const int64_t widths[] = {0, 7, 3000, 1000000000000000};
    for (size_t i = 0; i < sizeof widths / sizeof *widths; i++)
        assert_int_equal(check_sort((struct layout){20000, 0, widths[i], 1000000000000000, "0", "1", 0, false}, *state),
                         19999);
    assert_int_equal(check_sort((struct layout){20000, 0, 50, 50, "999999999999000", "1", 0, false}, *state), 19999);
}

static void one_huge_coordinate_costs_few_comparisons(void **state)
{
    assert_in_range(check_sort((struct layout){20000, 0, 99999, 99999, "0", "1/10", 0, true}, *state), 19999, 20100);
}

static void useless_doubles_cost_n_log_n(void **state)
{
    assert_in_range(check_sort((struct layout){4096, 0, 99999, 99, "1", "1", -80, false}, *state), 4095, 2 * 4096 * 12);
}

static void columns_of_extremes_and_points_sort_by_y(void **state)
{
    check_sort((struct layout){1500, 1500, 5, 900, "0", "1/10", 0, false}, *state);
}

int main(void)
{
    struct random random = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(every_small_size_sorts_at_every_scale, &random),
        cmocka_unit_test_prestate(doubles_need_one_comparison_each, &random),
        cmocka_unit_test_prestate(one_huge_coordinate_costs_few_comparisons, &random),
        cmocka_unit_test_prestate(useless_doubles_cost_n_log_n, &random),
        cmocka_unit_test_prestate(columns_of_extremes_and_points_sort_by_y, &random),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failures;
}
