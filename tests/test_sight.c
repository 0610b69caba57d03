/* Visibility against generic sight lines, on random degenerate galleries with holes and concave arcs. */
#include "algo/coverage/gaps.h"
#include "algo/coverage/probe.h"
#include "algo/gallery/containment.h"
#include "algo/visibility/flood.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "predicates/conic/meet.h"
#include "predicates/visibility/formulas.h"
#include "tests/support/load.h"
#include "tests/support/sketch.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { MOST_GUARDS = 3 * SKETCH_RINGS * SKETCH_CORNERS, SAMPLES = 24 };

struct trial {
    arcguard_gallery *gallery;
    struct ag_kernel kernel;
    struct ag_scene scene;
    struct ag_guard_index guard_index;
    struct ag_guard guards[MOST_GUARDS];
    bool absent[MOST_GUARDS];
    uint32_t guard_count, gap_count;
};

/* A small ring with a hole or two in a square, or one ring alone.  False if that is not valid. */
static bool open_trial(struct trial *trial, arcguard_context *ctx, struct random *random, struct xy turn)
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
    *trial = (struct trial){.gallery = sketch_load(ctx, &sketch, turn), .kernel = {.stats = &ctx->stats}};
    if (arcguard_gallery_fault(trial->gallery) || trial->gallery->cells.rings_touch) {
        arcguard_gallery_free(trial->gallery);
        return false;
    }
    uint32_t count = trial->gallery->walls.point_count;
    for (uint32_t i = 0; i < count; i++) {
        trial->guards[trial->guard_count++] = (struct ag_guard){AG_GUARD_VERTEX, i, i};
        trial->guards[trial->guard_count++] =
            (struct ag_guard){AG_GUARD_EDGE, i, ag_edge_end(&trial->gallery->walls, i)};
        trial->guards[trial->guard_count++] = (struct ag_guard){AG_GUARD_DIAGONAL, i, (i + 2 + i % 3) % count};
    }
    assert_true(ag_scene_init(&trial->scene, &ctx->stats, &trial->gallery->walls, &trial->gallery->cells));
    struct ag_guards guards = {trial->guards, trial->guard_count};
    assert_true(ag_guard_index_init(&trial->guard_index, &trial->kernel, &trial->scene, &guards));
    return true;
}

static void close_trial(struct trial *trial)
{
    ag_guard_index_clear(&trial->guard_index);
    ag_scene_clear(&trial->scene);
    ag_kernel_clear(&trial->kernel);
    arcguard_gallery_free(trial->gallery);
}

/* From a point inside that is in line with nothing, the way is free when it crosses no wall. */
static bool plainly_sees(struct trial *trial, const struct ag_point *inside, const struct ag_point *point)
{
    const struct ag_gallery *walls = &trial->gallery->walls;
    struct ag_curve way = {inside, point, NULL};
    for (uint32_t i = 0; i < walls->point_count; i++) {
        struct ag_curve wall = ag_ring_curve(walls, ag_gallery_ring_of(walls, i), i);
        if (ag_curves_meet(trial->kernel.stats, &way, &wall).crossings > 0)
            return false;
    }
    return true;
}

/* The guard's point at t = step / (SAMPLES - step). */
static const struct ag_point *sample(struct trial *trial, const struct ag_curve *curve, int step)
{
    struct ag_reals *pool = &ag_begin_exactly(&trial->kernel)->pool;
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
    const struct ag_point *point = ag_arena_point(&trial->kernel.arena, &value);
    ag_exact_point_clear(&value);
    return point;
}

static bool some_sample_sees(struct trial *trial, const struct ag_guard *guard, const struct ag_point *inside)
{
    const struct ag_gallery *walls = &trial->gallery->walls;
    struct ag_curve curve = {&walls->points[guard->from], &walls->points[guard->to], NULL};
    if (guard->type == AG_GUARD_EDGE)
        curve = ag_ring_curve(walls, ag_gallery_ring_of(walls, guard->from), guard->from);
    for (int step = 0; step <= (guard->type == AG_GUARD_VERTEX ? 0 : SAMPLES); step++)
        if (plainly_sees(trial, inside, sample(trial, &curve, step)))
            return true;
    return false;
}

struct target {
    struct ag_kernel *kernel;
    const struct ag_lazy_point *point;
    uint32_t cell;
    bool lit;
};

static enum ag_light_use note_light(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct target *target = closure;
    target->lit = target->lit || (cell == target->cell && ag_step_lights(target->kernel, step, target->point));
    return AG_LIGHT_DROPPED;
}

static bool wants_light(void *closure, uint32_t cell)
{
    return cell == ((struct target *)closure)->cell;
}

/* A flood leaves out the cells of its own point. */
static void compare_flood(struct trial *trial, struct ag_walker *walker, uint32_t vertex, bool is_seen)
{
    struct target *target = walker->closure;
    struct ag_kernel scratch = {.stats = trial->kernel.stats};
    const struct ag_lazy_point place = ag_lazy_of_point(&trial->gallery->walls.points[vertex]), *point = &place;
    const struct ag_location location = ag_locate(&scratch, &trial->scene, point);
    const struct ag_bucket cells = ag_location_cells(&trial->scene, &location);
    bool is_own = false;
    for (size_t i = 0; i < cells.count; i++)
        is_own |= cells.items[i] == target->cell;
    struct ag_flood flood = {{.kernel = &scratch, .scene = &trial->scene}, walker, wants_light};
    target->lit = false;
    assert_true(ag_flood_from(&flood, point, NULL, AG_ENDLESS));
    assert_true(is_own ? target->lit <= is_seen : target->lit == is_seen);
    ag_flood_clear(&flood);
    ag_kernel_clear(&scratch);
}

/* Vertices must agree with generic sight.  Samples of a longer guard prove sight, and miss it only now and then. */
static void compare_at(struct trial *trial, const struct ag_lazy_point *point, uint32_t cell, int *seen, int *missed)
{
    bool in_view[MOST_GUARDS] = {false}, lit[MOST_GUARDS] = {false}, placed[MOST_GUARDS] = {false};
    struct ag_lookout lookout = ag_lookout_of(&trial->guard_index, &trial->kernel, NULL);
    ag_lookout_start(&lookout, point, cell);
    for (const struct ag_filed_source *filed; (filed = ag_lookout_next(&lookout, AG_ENDLESS));)
        in_view[filed->guard] = true;
    struct target target = {&trial->kernel, point, cell, false};
    struct ag_walker walker = {&trial->kernel, &trial->scene, note_light, &target};
    for (size_t i = 0; i < trial->guard_index.source_count; i++) {
        const struct ag_filed_source *filed = &trial->guard_index.sources[i];
        target.lit = lit[filed->guard];
        assert_true(ag_walk_source(&walker, &filed->source, AG_ENDLESS));
        lit[filed->guard] = target.lit;
        placed[filed->guard] = true;
    }
    for (uint32_t i = 0; lookout.view.is_generic && i < trial->guard_count; i++) {
        bool sampled = placed[i] && some_sample_sees(trial, &trial->guards[i], point->rational);
        assert_int_equal(in_view[i], lit[i]);
        assert_true(trial->guards[i].type == AG_GUARD_VERTEX ? lit[i] == sampled : lit[i] >= sampled);
        if (trial->guards[i].type == AG_GUARD_VERTEX)
            compare_flood(trial, &walker, trial->guards[i].from, sampled);
        *seen += lit[i];
        *missed += lit[i] && !sampled;
    }
    ag_walker_clear(&walker);
    ag_view_clear(&lookout.view);
}

static void beams_and_views_agree_with_sight_lines(void **state)
{
    struct random random = random_start();
    int seen = 0, missed = 0;
    for (int round = 0; round < 200;) {
        struct trial trial;
        if (!open_trial(&trial, *state, &random, (struct xy){1, round % 2}))
            continue;
        for (int i = 0; i < 3; i++) {
            uint32_t cell = (uint32_t)random_between(&random, 0, trial.scene.cell_count - 1);
            const struct ag_patch *whole = ag_patch_of_cell(&trial.kernel, &trial.scene, cell);
            compare_at(&trial, ag_probe(&trial.kernel, &trial.scene, whole, 0), cell, &seen, &missed);
        }
        close_trial(&trial);
        round++;
    }
    assert_true(seen > 500 && missed < seen / 50);
}

static enum ag_visit check_gap(void *closure, const struct ag_gap *gap)
{
    struct trial *trial = closure;
    trial->gap_count++;
    const struct ag_lazy_point *point = gap->witness;
    assert_true(ag_gallery_contains(trial->kernel.stats, &trial->gallery->walls, point->rational));
    for (uint32_t i = 0; i < trial->guard_count; i++)
        assert_true(trial->absent[i] || !some_sample_sees(trial, &trial->guards[i], point->rational));
    return trial->gap_count < 3 ? AG_VISIT_GO_ON : AG_VISIT_STOP;
}

static bool covers(struct trial *trial)
{
    trial->gap_count = 0;
    assert_true(ag_find_gaps(&trial->guard_index, trial->absent, check_gap, trial));
    return trial->gap_count == 0;
}

/* Guards go one by one while the rest cover, so most verdicts are close.  A turn changes all cells, and no verdict. */
static void verdicts_hold_as_guards_are_taken_away(void **state)
{
    struct random random = random_start();
    int verdicts[2] = {0};
    for (int round = 0; round < 30;) {
        struct trial trial, turned;
        struct random again = random;
        if (!open_trial(&trial, *state, &random, (struct xy){1, 0}))
            continue;
        assert_true(open_trial(&turned, *state, &again, (struct xy){-1, 2}));
        for (uint32_t i = 0; i < trial.guard_count; i++)
            trial.absent[i] = turned.absent[i] = trial.guards[i].type != (round % 2 ? AG_GUARD_EDGE : AG_GUARD_VERTEX);
        for (uint32_t i = round % 2; i < trial.guard_count; i += 3) {
            trial.absent[i] = turned.absent[i] = true;
            bool covered = covers(&trial);
            assert_int_equal(covered, covers(&turned));
            trial.absent[i] = turned.absent[i] = covered;
            verdicts[covered]++;
        }
        close_trial(&trial);
        close_trial(&turned);
        round++;
    }
    assert_true(verdicts[0] > 20 && verdicts[1] > 20);
}

/* The only lines from edge 11-12 that pass under arc 9-10 run into arc 5-6, and must not come out of it again. */
static void a_beam_ends_between_two_arcs(void **state)
{
    arcguard_context *ctx = *state;
    struct trial trial = {.kernel = {.stats = &ctx->stats}, .guards = {{AG_GUARD_EDGE, 11, 11}}, .guard_count = 1};
    trial.gallery = load_gallery_file(ctx, TEST_DATA "/cases/sight/closed-neck.arcs");
    assert_true(ag_scene_init(&trial.scene, &ctx->stats, &trial.gallery->walls, &trial.gallery->cells));
    assert_true(
        ag_guard_index_init(&trial.guard_index, &trial.kernel, &trial.scene, &(struct ag_guards){trial.guards, 1}));
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set_si(value.x, 1663, 1000);
    fmpq_set_si(value.y, 46185, 10000);
    ag_gallery_from_input(&trial.gallery->walls, &value);
    const struct ag_lazy_point *point = ag_lazy_of_value(&trial.kernel, &value);
    int seen = 0, missed = 0;
    const struct ag_location location = ag_locate(&trial.kernel, &trial.scene, point);
    assert_true(location.is_interior);
    compare_at(&trial, point, location.cells[0], &seen, &missed);
    assert_int_equal(seen, 0);
    ag_exact_point_clear(&value);
    close_trial(&trial);
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(beams_and_views_agree_with_sight_lines, ctx),
        cmocka_unit_test_prestate(a_beam_ends_between_two_arcs, ctx),
        cmocka_unit_test_prestate(verdicts_hold_as_guards_are_taken_away, ctx),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failed;
}
