/* Tilings of random degenerate galleries with holes, made and checked, against brute force in integers. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"
#include "tests/support/sketch.h"

enum { MOST_VERTICES = SKETCH_RINGS * SKETCH_CORNERS, MOST_TRIANGLES = 2 * MOST_VERTICES };

struct trial {
    const struct sketch *sketch;
    struct xy vertices[MOST_VERTICES];
    size_t corners[MOST_TRIANGLES][3];
    int vertex_count, count;
};

static struct xy corner(const struct trial *trial, int triangle, int index)
{
    return trial->vertices[trial->corners[triangle][index % 3]];
}

static int turn_of(const struct trial *trial, int triangle)
{
    return spot_turn(corner(trial, triangle, 0), corner(trial, triangle, 1), corner(trial, triangle, 2));
}

static bool same(struct xy a, struct xy b)
{
    return a.x == b.x && a.y == b.y;
}

/* Whether one of the triangle's sides has all the spots on its outer side or its line. */
static bool shuts_out(const struct trial *trial, int triangle, const struct xy *spots, int count)
{
    for (int side = 0; side < 3; side++) {
        bool all = true;
        for (int i = 0; i < count; i++)
            all = all && turn_of(trial, triangle) * spot_turn(corner(trial, triangle, side),
                                                              corner(trial, triangle, side + 1), spots[i]) <=
                             0;
        if (all)
            return true;
    }
    return false;
}

static bool overlap(const struct trial *trial, int a, int b)
{
    const struct xy first[3] = {corner(trial, a, 0), corner(trial, a, 1), corner(trial, a, 2)};
    const struct xy second[3] = {corner(trial, b, 0), corner(trial, b, 1), corner(trial, b, 2)};
    return !shuts_out(trial, a, second, 3) && !shuts_out(trial, b, first, 3);
}

/* It is if a wall enters it, or else if its centre is outside. */
static bool is_outside(const struct trial *trial, int triangle)
{
    const struct xy a = corner(trial, triangle, 0), b = corner(trial, triangle, 1), c = corner(trial, triangle, 2);
    const struct xy centre = {a.x + b.x + c.x, a.y + b.y + c.y};
    bool is_inside = false;
    for (int ring = 0; ring < trial->sketch->ring_count; ring++)
        for (int i = 0, size = trial->sketch->sizes[ring]; i < size; i++) {
            const struct xy wall[2] = {trial->sketch->rings[ring][i].at, trial->sketch->rings[ring][(i + 1) % size].at};
            const int turns[3] = {spot_turn(wall[0], wall[1], a), spot_turn(wall[0], wall[1], b),
                                  spot_turn(wall[0], wall[1], c)};
            if (!shuts_out(trial, triangle, wall, 2) &&
                (turns[0] * turns[1] < 0 || turns[1] * turns[2] < 0 || turns[2] * turns[0] < 0))
                return true;
            if ((3 * wall[0].y > centre.y) != (3 * wall[1].y > centre.y))
                is_inside ^= (turns[0] + turns[1] + turns[2] > 0) == (wall[1].y > wall[0].y);
        }
    return !is_inside;
}

static int twice_the_area(const struct sketch *sketch)
{
    int area = 0;
    for (int ring = 0; ring < sketch->ring_count; ring++) {
        int sum = 0;
        for (int i = 0, size = sketch->sizes[ring]; i < size; i++)
            sum += spot_turn((struct xy){0, 0}, sketch->rings[ring][i].at, sketch->rings[ring][(i + 1) % size].at);
        area += ring == 0 ? abs(sum) : -abs(sum);
    }
    return area;
}

static bool tiles(const struct trial *trial)
{
    int sum = 0, area = 0;
    for (int a = 0; a < trial->count; a++) {
        sum += turn_of(trial, a);
        area += abs(turn_of(trial, a));
        if (turn_of(trial, a) != 0 && is_outside(trial, a))
            return false;
        for (int b = 0; b < a; b++)
            if (overlap(trial, a, b))
                return false;
    }
    return abs(sum) == area && area == twice_the_area(trial->sketch);
}

static const char *blemish(const struct trial *trial)
{
    for (int triangle = 0; triangle < trial->count; triangle++)
        if (turn_of(trial, triangle) == 0)
            return "zero-area";
    bool has_junction = false;
    for (int vertex = 0; vertex < trial->vertex_count; vertex++) {
        const struct xy v = trial->vertices[vertex];
        bool is_used = false;
        for (int i = 0; i < 3 * trial->count; i++) {
            const struct xy a = corner(trial, i / 3, i), b = corner(trial, i / 3, i + 1);
            is_used |= same(a, v);
            has_junction |= spot_turn(a, b, v) == 0 && (a.x - v.x) * (b.x - v.x) + (a.y - v.y) * (b.y - v.y) < 0;
        }
        if (!is_used)
            return "unused-vertex";
    }
    return has_junction ? "t-junction" : "none";
}

static const char *const FAULTS[] = {"none", "flipped",   "overlap",       "outside",
                                     "gap",  "zero-area", "unused-vertex", "t-junction"};
enum { FAULT_COUNT = sizeof FAULTS / sizeof FAULTS[0] };

static void assert_blame_is_just(const struct trial *trial, const char *fault, int triangle)
{
    if (strcmp(fault, "outside") == 0)
        assert_true(is_outside(trial, triangle));
    bool is_shared = false;
    for (int other = 0; other < trial->count; other++)
        is_shared |= strcmp(fault, "flipped") == 0 ? turn_of(trial, other) * turn_of(trial, triangle) < 0
                                                   : other < triangle && overlap(trial, other, triangle);
    if (strcmp(fault, "flipped") == 0 || strcmp(fault, "overlap") == 0)
        assert_true(is_shared);
}

static void assert_verdicts(arcguard_context *ctx, const arcguard_gallery *gallery, const struct trial *trial,
                            int *seen)
{
    arcguard_triangles *triangles;
    arcguard_tiling *lenient, *strict;
    assert_int_equal(arcguard_triangles_new(ctx, &triangles, (const size_t *)trial->corners, (size_t)trial->count),
                     ARCGUARD_OK);
    assert_int_equal(arcguard_verify_triangles(ctx, &lenient, gallery, triangles, false), ARCGUARD_OK);
    assert_int_equal(arcguard_verify_triangles(ctx, &strict, gallery, triangles, true), ARCGUARD_OK);
    const char *fault = arcguard_tiling_fault(strict) ? arcguard_tiling_fault(strict) : "none";
    assert_int_equal(arcguard_tiling_fault(lenient) == NULL, tiles(trial));
    assert_string_equal(fault, tiles(trial) ? blemish(trial) : arcguard_tiling_fault(lenient));
    size_t triangle, edge[2];
    if (arcguard_tiling_fault_triangle(lenient, &triangle))
        assert_blame_is_just(trial, fault, (int)triangle);
    else
        assert_int_equal(arcguard_tiling_fault_edge(lenient, edge), !tiles(trial));
    for (int i = 0; i < FAULT_COUNT; i++)
        seen[i] += strcmp(fault, FAULTS[i]) == 0;
    arcguard_tiling_free(lenient);
    arcguard_tiling_free(strict);
    arcguard_triangles_free(triangles);
}

/* Swaps the diagonal of two triangles that share a side.  If that leaves one of them flat, it may go. */
static void flip_diagonal(struct trial *trial, struct random *random)
{
    const int first = (int)random_between(random, 0, trial->count - 1), side = (int)random_between(random, 0, 2);
    for (int i = 0; i < 3 * trial->count; i++) {
        const int second = i / 3;
        if (second == first || !same(corner(trial, first, side), corner(trial, second, i + 1)) ||
            !same(corner(trial, first, side + 1), corner(trial, second, i)))
            continue;
        trial->corners[first][(side + 1) % 3] = trial->corners[second][(i + 2) % 3];
        trial->corners[second][(i + 1) % 3] = trial->corners[first][(side + 2) % 3];
        if (turn_of(trial, second) == 0 && random_between(random, 0, 3) > 0)
            memmove(trial->corners[second], trial->corners[--trial->count], sizeof trial->corners[0]);
        return;
    }
}

static void disturb(struct trial *trial, struct random *random)
{
    size_t *victim = trial->corners[random_between(random, 0, trial->count - 1)];
    const int64_t how = random_between(random, 0, 9);
    if (how == 0 && trial->count > 1)
        memmove(victim, trial->corners[--trial->count], sizeof trial->corners[0]);
    else if (how == 1 && trial->count < MOST_TRIANGLES)
        memcpy(trial->corners[trial->count++], victim, sizeof trial->corners[0]);
    else if (how == 2)
        victim[random_between(random, 0, 2)] = (size_t)random_between(random, 0, trial->vertex_count - 1);
    else
        flip_diagonal(trial, random);
}

static void start_trial(arcguard_context *ctx, const arcguard_gallery *gallery, struct trial *trial)
{
    for (int ring = 0; ring < trial->sketch->ring_count; ring++)
        for (int i = 0; i < trial->sketch->sizes[ring]; i++)
            trial->vertices[trial->vertex_count++] = trial->sketch->rings[ring][i].at;
    arcguard_graph *graph;
    assert_int_equal(arcguard_triangulate(ctx, &graph, gallery), ARCGUARD_OK);
    trial->count = (int)arcguard_graph_triangle_count(graph);
    for (int i = 0; i < trial->count; i++)
        arcguard_graph_triangle(graph, (size_t)i, trial->corners[i]);
    arcguard_graph_free(graph);
    assert_true(tiles(trial));
    assert_string_equal(blemish(trial), "none");
}

static void verdicts_match_brute_force(void **state)
{
    (void)state;
    static const struct xy turns[] = {{1, 0}, {0, 1}, {3, -2}};
    struct random random = random_start();
    arcguard_context *ctx = arcguard_context_new();
    int seen[FAULT_COUNT] = {0}, with_holes = 0;
    for (int round = 0; with_holes < 300; round++) {
        struct sketch sketch = {0};
        sketch_add_ring(&sketch, &random, (int)random_between(&random, 3, 12), (struct xy){0, 0}, (struct xy){6, 6});
        for (int holes = round % SKETCH_RINGS; holes > 0; holes--) {
            const struct xy low = {(int)random_between(&random, 1, 4), (int)random_between(&random, 1, 4)};
            sketch_add_ring(&sketch, &random, 3, low, (struct xy){low.x + 1 + holes % 2, low.y + 1});
        }
        arcguard_gallery *gallery = sketch_load(ctx, &sketch, turns[round % 3]);
        if (!arcguard_gallery_fault(gallery)) {
            struct trial fresh = {.sketch = &sketch}, trial;
            start_trial(ctx, gallery, &fresh);
            with_holes += sketch.ring_count > 1;
            for (int step = 0; step < (sketch.ring_count > 1 ? 30 : 3); step++) {
                if (step % 3 == 0)
                    trial = fresh;
                disturb(&trial, &random);
                assert_verdicts(ctx, gallery, &trial, seen);
            }
        }
        arcguard_gallery_free(gallery);
    }
    for (int i = 0; i < FAULT_COUNT; i++)
        assert_true(seen[i] > 0);
    arcguard_context_free(ctx);
}

static void holes_need_straight_edges_and_give_no_graph_to_dominate(void **state)
{
    (void)state;
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *flat = load_gallery(ctx, "0 0\n+ 3 0\n9 0\n0 9\n0 0\nhole\n3 0\n4 1\n+ 3 1\n2 1\n");
    arcguard_gallery *bent = load_gallery(ctx, "0 0\n+ 3 -1\n9 0\n0 9\nhole\n3 0\n4 1\n2 1\n");
    arcguard_graph *graph;
    arcguard_guards *guards;
    assert_int_equal(arcguard_triangulate(ctx, &graph, bent), ARCGUARD_EMETHOD);
    assert_non_null(strstr(arcguard_message(ctx), "edge 0-1 is not straight"));
    assert_int_equal(arcguard_triangulate(ctx, &graph, flat), ARCGUARD_OK);
    assert_int_equal(arcguard_dominate(ctx, &guards, graph, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_AUTO),
                     ARCGUARD_EMETHOD);
    assert_null(guards);

    const struct sketch sketch = {2, {3, 3}, {{{{0, 0}}, {{9, 0}}, {{0, 9}}}, {{{3, 0}}, {{4, 1}}, {{2, 1}}}}};
    struct trial trial = {&sketch, {{0, 0}, {9, 0}, {0, 9}, {0, 0}, {3, 0}, {4, 1}, {2, 1}}, .vertex_count = 7};
    for (; trial.count < (int)arcguard_graph_triangle_count(graph); trial.count++)
        arcguard_graph_triangle(graph, (size_t)trial.count, trial.corners[trial.count]);
    assert_true(tiles(&trial));
    arcguard_graph_free(graph);
    arcguard_gallery_free(flat);
    arcguard_gallery_free(bent);
    arcguard_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_match_brute_force),
        cmocka_unit_test(holes_need_straight_edges_and_give_no_graph_to_dominate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
