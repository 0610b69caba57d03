/* Visibility against generic sight lines, on random degenerate galleries with holes and concave arcs. */
#include "algo/visibility/gaps.h"
#include "algo/visibility/probe.h"
#include "algo/visibility/view.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "predicates/conic/meet.h"
#include "predicates/visibility/formulas.h"
#include "tests/support/load.h"
#include "tests/support/sketch.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { MOST_POSTS = 3 * SKETCH_RINGS * SKETCH_CORNERS, SAMPLES = 24 };

struct scene {
    arcguard_gallery *gallery;
    struct ag_kernel kernel;
    struct ag_trapezoidal_map map;
    struct ag_guard_index guard_index;
    struct ag_guard posts[MOST_POSTS];
    bool absent[MOST_POSTS];
    uint32_t post_count, gap_count;
};

/* A small ring with a hole or two in a square, or one ring alone.  False if that is not valid. */
static bool open_scene(struct scene *scene, arcguard_context *ctx, struct random *random, struct xy turn)
{
    struct sketch sketch = {0};
    int holes = (int)random_between(random, 0, 2);
    sketch_add_ring(&sketch, random, holes ? 4 : (int)random_between(random, 3, 9), (struct xy){0, 0},
                    (struct xy){9, 9});
    for (int i = 0; holes && i < 4; i++)
        sketch.rings[0][i].at = (struct xy){i == 1 || i == 2 ? 12 : -2, i >= 2 ? 10 : 0};
    for (int i = 0; i < holes; i++)
        sketch_add_ring(&sketch, random, (int)random_between(random, 2, 3), (struct xy){6 * i, 2},
                        (struct xy){6 * i + 4, 8});
    for (int ring = 0; ring < sketch.ring_count; ring++)
        sketch_bend(&sketch, random, ring, 60, 0);
    *scene = (struct scene){.gallery = sketch_load(ctx, &sketch, turn), .kernel = {.stats = &ctx->stats}};
    if (arcguard_gallery_fault(scene->gallery) || scene->gallery->cells.rings_touch) {
        arcguard_gallery_free(scene->gallery);
        return false;
    }
    uint32_t count = scene->gallery->walls.point_count;
    for (uint32_t i = 0; i < count; i++) {
        scene->posts[scene->post_count++] = (struct ag_guard){AG_GUARD_VERTEX, i, i};
        scene->posts[scene->post_count++] = (struct ag_guard){AG_GUARD_EDGE, i, i};
        scene->posts[scene->post_count++] = (struct ag_guard){AG_GUARD_DIAGONAL, i, (i + 2 + i % 3) % count};
    }
    assert_true(ag_map_init(&scene->map, &scene->gallery->walls, &scene->gallery->cells));
    struct ag_guards posts = {scene->posts, scene->post_count};
    assert_true(ag_guard_index_init(&scene->guard_index, &scene->kernel, &scene->map, &posts));
    return true;
}

static void close_scene(struct scene *scene)
{
    ag_guard_index_clear(&scene->guard_index);
    ag_map_clear(&scene->map);
    ag_kernel_clear(&scene->kernel);
    arcguard_gallery_free(scene->gallery);
}

/* From a point inside that is in line with nothing, the way is free when it crosses no wall. */
static bool plainly_sees(struct scene *scene, const struct ag_point *inside, const struct ag_point *point)
{
    const struct ag_gallery *walls = &scene->gallery->walls;
    struct ag_curve way = {inside, point, NULL};
    for (uint32_t i = 0; i < walls->point_count; i++) {
        struct ag_curve wall = ag_ring_curve(walls, ag_gallery_ring_of(walls, i), i);
        if (ag_curves_meet(scene->kernel.stats, &way, &wall).crossings > 0)
            return false;
    }
    return true;
}

/* The guard's point at t = step / (SAMPLES - step). */
static const struct ag_point *sample(struct scene *scene, const struct ag_curve *curve, int step)
{
    struct ag_reals *pool = &ag_begin_exactly(&scene->kernel)->pool;
    struct ag_vector at = ag_reals_point(pool, curve->from);
    if (curve->arc) {
        struct ag_conic conic = ag_conic_of(pool, curve);
        double unit = ldexp(1, (int)fmpz_bits(curve->arc->exact_beta) / 2);
        at = ag_conic_point(pool, &conic,
                            (struct ag_parameter){ag_constant(pool, step), ag_constant(pool, (SAMPLES - step) * unit)});
    } else {
        struct ag_vector chord = ag_vector_sub(pool, ag_reals_point(pool, curve->to), at);
        at = ag_vector_add(
            pool, at, ag_vector_scale(pool, chord, ag_div(pool, ag_constant(pool, step), ag_constant(pool, SAMPLES))));
    }
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    assert_true(ag_reals_get_rational(pool, value.x, at.x) && ag_reals_get_rational(pool, value.y, at.y));
    const struct ag_point *point = ag_arena_point(&scene->kernel.arena, &value);
    ag_exact_point_clear(&value);
    return point;
}

static bool some_sample_sees(struct scene *scene, const struct ag_guard *post, const struct ag_point *inside)
{
    const struct ag_gallery *walls = &scene->gallery->walls;
    struct ag_curve curve = {&walls->points[post->from], &walls->points[post->to], NULL};
    if (post->type == AG_GUARD_EDGE)
        curve = ag_ring_curve(walls, ag_gallery_ring_of(walls, post->from), post->from);
    for (int step = 0; step <= (post->type == AG_GUARD_VERTEX ? 0 : SAMPLES); step++)
        if (plainly_sees(scene, inside, sample(scene, &curve, step)))
            return true;
    return false;
}

struct target {
    struct ag_kernel *kernel;
    const struct ag_lazy_point *point;
    uint32_t cell;
    bool lit;
};

static bool note_light(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct target *target = closure;
    target->lit = target->lit || (cell == target->cell && ag_step_lights(target->kernel, step, target->point));
    return true;
}

/* Vertices must agree with generic sight.  Samples of a longer guard prove sight, and miss it only now and then. */
static void compare_at(struct scene *scene, const struct ag_lazy_point *point, uint32_t cell, int *seen, int *missed)
{
    bool in_view[MOST_POSTS] = {false}, lit[MOST_POSTS] = {false}, placed[MOST_POSTS] = {false};
    struct ag_view view;
    ag_view_init(&view, &scene->guard_index);
    ag_view_start(&view, point, cell);
    for (const struct ag_filed_beam *filed = ag_view_next(&view); filed; filed = ag_view_next(&view))
        in_view[filed->post] = true;
    struct ag_walker walker = {0};
    for (size_t i = 0; i < scene->guard_index.beam_count; i++) {
        const struct ag_filed_beam *filed = &scene->guard_index.beams[i];
        struct target target = {&scene->kernel, point, cell, lit[filed->post]};
        assert_true(!filed->starts ||
                    ag_walk(&scene->kernel, &walker, &scene->map, &filed->beam, AG_ENDLESS, note_light, &target));
        lit[filed->post] = target.lit;
        placed[filed->post] = true;
    }
    for (uint32_t i = 0; view.generic && i < scene->post_count; i++) {
        bool sampled = placed[i] && some_sample_sees(scene, &scene->posts[i], point->rational);
        assert_int_equal(in_view[i], lit[i]);
        assert_true(scene->posts[i].type == AG_GUARD_VERTEX ? lit[i] == sampled : lit[i] >= sampled);
        *seen += lit[i];
        *missed += lit[i] && !sampled;
    }
    ag_walker_clear(&walker);
    ag_view_clear(&view);
}

static void beams_and_views_agree_with_kernel_lines(void **state)
{
    struct random random = random_start();
    int seen = 0, missed = 0;
    for (int round = 0; round < 200;) {
        struct scene scene;
        if (!open_scene(&scene, *state, &random, (struct xy){1, round % 2}))
            continue;
        for (int i = 0; i < 3; i++) {
            uint32_t cell = (uint32_t)random_between(&random, 0, scene.gallery->cells.cell_count - 1);
            const struct ag_patch_list *whole = ag_patches_of_cell(&scene.kernel, &scene.map, cell);
            if (whole)
                compare_at(&scene, ag_probe(&scene.kernel, &scene.map, cell, whole->patch, 0), cell, &seen, &missed);
        }
        close_scene(&scene);
        round++;
    }
    assert_true(seen > 500 && missed < seen / 50);
}

static enum ag_visit check_gap(void *closure, const struct ag_gap *gap)
{
    struct scene *scene = closure;
    scene->gap_count++;
    const struct ag_lazy_point *point =
        gap->witness ? gap->witness : ag_probe(&scene->kernel, &scene->map, gap->cell, gap->patch, 0);
    assert_true(ag_cell_holds(&scene->kernel, &scene->map, gap->cell, point));
    for (uint32_t i = 0; i < scene->post_count; i++)
        assert_true(scene->absent[i] || !some_sample_sees(scene, &scene->posts[i], point->rational));
    return scene->gap_count < 3 ? AG_VISIT_GO_ON : AG_VISIT_STOP;
}

static bool covers(struct scene *scene)
{
    scene->gap_count = 0;
    assert_true(ag_find_gaps(&scene->guard_index, scene->absent, check_gap, scene));
    return scene->gap_count == 0;
}

/* Guards go one by one while the rest cover, so most verdicts are close.  A turn changes all cells, and no verdict. */
static void verdicts_hold_as_guards_are_taken_away(void **state)
{
    struct random random = random_start();
    int verdicts[2] = {0};
    for (int round = 0; round < 30;) {
        struct scene scene, turned;
        struct random again = random;
        if (!open_scene(&scene, *state, &random, (struct xy){1, 0}))
            continue;
        assert_true(open_scene(&turned, *state, &again, (struct xy){-1, 2}));
        for (uint32_t i = 0; i < scene.post_count; i++)
            scene.absent[i] = turned.absent[i] = scene.posts[i].type != (round % 2 ? AG_GUARD_EDGE : AG_GUARD_VERTEX);
        for (uint32_t i = round % 2; i < scene.post_count; i += 3) {
            scene.absent[i] = turned.absent[i] = true;
            bool covered = covers(&scene);
            assert_int_equal(covered, covers(&turned));
            scene.absent[i] = turned.absent[i] = covered;
            verdicts[covered]++;
        }
        close_scene(&scene);
        close_scene(&turned);
        round++;
    }
    assert_true(verdicts[0] > 20 && verdicts[1] > 20);
}

/* The only lines from edge 11-12 that pass under arc 9-10 run into arc 5-6, and must not come out of it again. */
static void a_beam_ends_between_two_arcs(void **state)
{
    arcguard_context *ctx = *state;
    struct scene scene = {.kernel = {.stats = &ctx->stats}, .posts = {{AG_GUARD_EDGE, 11, 11}}, .post_count = 1};
    scene.gallery = load_gallery_file(ctx, TEST_DATA "/cases/sight/closed-neck.arcs");
    assert_true(ag_map_init(&scene.map, &scene.gallery->walls, &scene.gallery->cells));
    assert_true(
        ag_guard_index_init(&scene.guard_index, &scene.kernel, &scene.map, &(struct ag_guards){scene.posts, 1}));
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set_si(value.x, 1663, 1000);
    fmpq_set_si(value.y, 46185, 10000);
    ag_gallery_from_input(&scene.gallery->walls, &value);
    const struct ag_lazy_point *point = ag_lazy_of_value(&scene.kernel, &value);
    int seen = 0, missed = 0, found = 0;
    for (uint32_t cell = 0; cell < scene.gallery->cells.cell_count; cell++)
        if (ag_cell_holds(&scene.kernel, &scene.map, cell, point)) {
            compare_at(&scene, point, cell, &seen, &missed);
            found++;
        }
    assert_true(found == 1 && seen == 0);
    ag_exact_point_clear(&value);
    close_scene(&scene);
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(beams_and_views_agree_with_kernel_lines, ctx),
        cmocka_unit_test_prestate(a_beam_ends_between_two_arcs, ctx),
        cmocka_unit_test_prestate(verdicts_hold_as_guards_are_taken_away, ctx),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failed;
}
