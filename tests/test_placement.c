/* The greedy and the minimum, against the verifier, brute force and the paper's lower bounds. */
#include "algo/coverage/probe.h"
#include "algo/placement/search.h"
#include "lib/api/objects.h"
#include "tests/support/load.h"
#include "tests/support/sketch.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { KINDS = 3, MOST_GUARDS = 400 };

struct guard {
    arcguard_guard_type type;
    size_t ends[2];
};

struct list {
    struct guard items[MOST_GUARDS];
    size_t count;
};

static arcguard_context *ctx;

static arcguard_gallery *generate(const char *family, uint64_t size, uint64_t seed)
{
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    assert_int_equal(arcguard_generate(ctx, stream, family, size, seed), ARCGUARD_OK);
    fclose(stream);
    arcguard_gallery *gallery = load_gallery(ctx, text);
    free(text);
    return gallery;
}

static arcguard_guards *guard(const arcguard_gallery *gallery, arcguard_kind kind, arcguard_method method)
{
    arcguard_guards *guards;
    assert_int_equal(arcguard_guard(ctx, &guards, gallery, kind, method), ARCGUARD_OK);
    return guards;
}

static size_t count_by(const arcguard_gallery *gallery, arcguard_kind kind, arcguard_method method)
{
    arcguard_guards *guards = guard(gallery, kind, method);
    const size_t count = arcguard_guards_count(guards);
    arcguard_guards_free(guards);
    return count;
}

/* The verifier's word on all of the list but one: "covered", "unseen" or "bad-guard". */
static bool verdict_is(const char *word, const arcguard_gallery *gallery, const struct list *list, size_t left_out)
{
    arcguard_guards *guards;
    arcguard_coverage *coverage;
    assert_int_equal(arcguard_guards_new(ctx, &guards), ARCGUARD_OK);
    for (size_t i = 0; i < list->count; i++) {
        const struct guard *item = &list->items[i];
        if (i != left_out)
            assert_int_equal(arcguard_guards_add(ctx, guards, item->type, item->ends[0], item->ends[1]), ARCGUARD_OK);
    }
    assert_int_equal(arcguard_verify_guards(ctx, &coverage, gallery, guards, false), ARCGUARD_OK);
    const char *fault = arcguard_coverage_fault(coverage);
    const bool same = strcmp(fault ? fault : "covered", word) == 0;
    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    return same;
}

static void assert_cover(const arcguard_gallery *gallery, const arcguard_guards *guards, bool with_none_to_spare)
{
    struct list list = {.count = arcguard_guards_count(guards)};
    assert_in_range(list.count, 1, MOST_GUARDS);
    for (size_t i = 0; i < list.count; i++)
        list.items[i].type = arcguard_guards_get(guards, i, list.items[i].ends);
    assert_true(verdict_is("covered", gallery, &list, SIZE_MAX));
    for (size_t i = 0; with_none_to_spare && i < list.count; i++)
        assert_true(verdict_is("unseen", gallery, &list, i));
}

/* Every pair of vertices that the verifier takes for a guard of the kind. */
static void list_all(struct list *all, const arcguard_gallery *gallery, arcguard_kind kind)
{
    const size_t count = arcguard_gallery_vertex_count(gallery);
    all->count = 0;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            for (arcguard_guard_type type = 0; type <= ARCGUARD_GUARD_DIAGONAL; type++) {
                const bool wanted[] = {kind == ARCGUARD_KIND_VERTEX && a == b, kind != ARCGUARD_KIND_VERTEX,
                                       kind == ARCGUARD_KIND_MOBILE && a < b};
                const struct list one = {{{type, {a, b}}}, 1};
                if (wanted[type] && !verdict_is("bad-guard", gallery, &one, SIZE_MAX))
                    all->items[all->count++] = one.items[0];
            }
}

/* NOLINTNEXTLINE(misc-no-recursion): one level for each of a few guards */
static bool can_cover(const arcguard_gallery *gallery, const struct list *all, struct list *chosen, size_t first,
                      size_t more)
{
    if (more == 0)
        return verdict_is("covered", gallery, chosen, SIZE_MAX);
    bool found = false;
    for (size_t i = first; !found && i < all->count; i++) {
        chosen->items[chosen->count++] = all->items[i];
        found = can_cover(gallery, all, chosen, i + 1, more - 1);
        chosen->count--;
    }
    return found;
}

/* A ring alone, or a box with a hole or two that may touch it or each other; NULL if that is not valid. */
static arcguard_gallery *sketch_gallery(struct random *random)
{
    struct sketch sketch = {0};
    const int holes = (int)random_between(random, 0, 2);
    if (holes == 0) {
        sketch_add_ring(&sketch, random, (int)random_between(random, 6, 12), (struct xy){0, 0}, (struct xy){7, 7});
    } else {
        sketch.sizes[sketch.ring_count++] = 4;
        for (int i = 0; i < 4; i++)
            sketch.rings[0][i].at = (struct xy){i == 1 || i == 2 ? 7 : 0, i >= 2 ? 5 : 0};
    }
    for (int i = 0; i < holes; i++)
        sketch_add_ring(&sketch, random, 3, (struct xy){3 * i, 1}, (struct xy){3 * i + 3, 4});
    for (int ring = 0; ring < sketch.ring_count; ring++)
        sketch_bend(&sketch, random, ring, 20, 0);
    arcguard_gallery *gallery = sketch_load(ctx, &sketch, (struct xy){1, 0});
    if (!arcguard_gallery_fault(gallery))
        return gallery;
    arcguard_gallery_free(gallery);
    return NULL;
}

static void check_by_brute_force(const arcguard_gallery *gallery, arcguard_kind kind)
{
    struct list all, chosen = {0};
    list_all(&all, gallery, kind);
    arcguard_guards *greedy = guard(gallery, kind, ARCGUARD_METHOD_GREEDY);
    if (arcguard_guards_count(greedy) == 0) {
        assert_true(verdict_is("unseen", gallery, &all, SIZE_MAX));
    } else {
        assert_cover(gallery, greedy, true);
    }
    if (arcguard_guards_count(greedy) > 0 && ag_cover_has_solver()) {
        arcguard_guards *minimum = guard(gallery, kind, ARCGUARD_METHOD_MINIMUM);
        const size_t count = arcguard_guards_count(minimum);
        assert_cover(gallery, minimum, false);
        assert_non_null(arcguard_guards_proof(minimum));
        assert_in_range(arcguard_guards_lower_bound(minimum), 1, count);
        assert_false(can_cover(gallery, &all, &chosen, 0, count - 1));
        arcguard_guards_free(minimum);
    }
    arcguard_guards_free(greedy);
}

static void small_galleries_agree_with_brute_force(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int done = 0; done < 60;) {
        arcguard_gallery *gallery = sketch_gallery(&random);
        if (gallery)
            check_by_brute_force(gallery, (arcguard_kind)(done++ % KINDS));
        arcguard_gallery_free(gallery);
    }
}

static bool never(void *data)
{
    (void)data;
    return false;
}

/* The lookout tries each guard's sources, as the verifier does.  The row is read off the point's view alone. */
static void compare_row_with_view(struct ag_search *search, struct ag_lookout *lookout,
                                  const struct ag_lazy_point *point, uint32_t cell)
{
    bool sees[MOST_GUARDS] = {false};
    size_t count = 0;
    ag_lookout_start(lookout, point, cell);
    for (const struct ag_filed_source *filed; (filed = ag_lookout_next(lookout, AG_ENDLESS));) {
        count += !sees[filed->guard];
        sees[filed->guard] = true;
    }
    if (!lookout->view.is_generic)
        return;
    assert_true(ag_rows_find(&search->rows, &lookout->view, SIZE_MAX));
    assert_int_equal(search->rows.row.count, count);
    for (size_t i = 0; i < count; i++)
        assert_true(sees[search->rows.row.items[i]]);
}

static void compare_rows_with_views(const arcguard_gallery *gallery)
{
    struct ag_stats stats = {0};
    struct ag_scene scene;
    assert_true(ag_scene_init(&scene, &stats, &gallery->walls, &gallery->cells));
    const struct ag_placement_task task = {.stats = &stats, .scene = &scene, .kind = AG_GUARDS_MOBILE};
    struct ag_placement answer = {0};
    struct ag_search search;
    assert_true(ag_search_init(&search, &answer, &task));
    assert_true(ag_candidates_find_diagonals(&search.candidates, &search.kernel,
                                             (struct ag_diagonal_quota){AG_NONE, AG_NONE, UINT64_MAX},
                                             (struct ag_cover_stop){never, NULL}));
    assert_true(search.candidates.set.count <= MOST_GUARDS && ag_search_start(&search, true));
    const struct ag_guards all = {.items = search.candidates.set.items, .count = (uint32_t)search.candidates.set.count};
    struct ag_guard_index guard_index;
    assert_true(ag_guard_index_init(&guard_index, &search.kernel, &scene, &all));
    struct ag_lookout lookout = ag_lookout_of(&guard_index, &search.kernel, NULL);
    for (uint32_t cell = 0; cell < scene.cell_count; cell++) {
        const struct ag_patch *whole = ag_patch_of_cell(&search.kernel, &scene, cell);
        compare_row_with_view(&search, &lookout, ag_probe(&search.kernel, &scene, whole, 0), cell);
    }
    ag_view_clear(&lookout.view);
    ag_guard_index_clear(&guard_index);
    ag_search_clear(&search);
    ag_scene_clear(&scene);
}

static void a_row_holds_just_the_diagonals_that_see_its_witness(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int done = 0; done < 100;) {
        arcguard_gallery *gallery = done % 10 == 0
                                        ? generate("degenerate", 24, (uint64_t)random_between(&random, 1, 1000000))
                                        : sketch_gallery(&random);
        if (gallery) {
            compare_rows_with_views(gallery);
            done++;
        }
        arcguard_gallery_free(gallery);
    }
}

static void greedy_spares_no_guard_and_never_loses_to_dominance(void **state)
{
    (void)state;
    static const char *const families[] = {"random", "random-curved", "degenerate", "spikes"};
    struct random random = random_start();
    for (int i = 0; i < 4 * KINDS; i++) {
        const arcguard_kind kind = (arcguard_kind)(i % KINDS);
        arcguard_gallery *gallery = generate(families[i % 4], 80, (uint64_t)random_between(&random, 1, 1000000));
        arcguard_guards *guards = guard(gallery, kind, ARCGUARD_METHOD_GREEDY);
        assert_cover(gallery, guards, true);
        assert_true(arcguard_guards_count(guards) <= count_by(gallery, kind, ARCGUARD_METHOD_DOMINANCE));
        arcguard_guards_free(guards);
        arcguard_gallery_free(gallery);
    }
}

/* Four vertices vouch for the triangles of this rectangle, but one sees it all. */
static void auto_improves_on_the_paper_within_its_budget(void **state)
{
    (void)state;
    arcguard_gallery *gallery = load_gallery(ctx, "0 0\n1 0\n2 0\n3 0\n4 0\n5 0\n5 3\n4 3\n3 3\n2 3\n1 3\n0 3\n");
    arcguard_guards *guards = guard(gallery, ARCGUARD_KIND_VERTEX, ARCGUARD_METHOD_AUTO);
    size_t bound = 0;
    assert_true(arcguard_guards_count(guards) == 1 && arcguard_guards_bound(guards, &bound) && bound == 4);
    assert_true(arcguard_guards_method(guards) == ARCGUARD_METHOD_GREEDY && !arcguard_guards_stopped_short(guards));
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);

    gallery = generate("random", 40000, 1);
    guards = guard(gallery, ARCGUARD_KIND_VERTEX, ARCGUARD_METHOD_AUTO);
    assert_true(arcguard_guards_method(guards) == ARCGUARD_METHOD_DOMINANCE && arcguard_guards_stopped_short(guards));
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

static void assert_minimum(const char *family, size_t size, arcguard_kind kind, size_t wanted)
{
    arcguard_gallery *gallery = generate(family, size, 1);
    arcguard_guards *guards = guard(gallery, kind, ARCGUARD_METHOD_MINIMUM);
    assert_int_equal(arcguard_guards_count(guards), wanted);
    assert_int_equal(arcguard_guards_lower_bound(guards), wanted);
    assert_string_equal(arcguard_guards_proof(guards), "exact");
    assert_cover(gallery, guards, false);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

static void the_worst_cases_need_their_bounds(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    for (size_t n = 5; n <= 20; n++) {
        assert_minimum("spikes", n, ARCGUARD_KIND_MOBILE, n / 3);
        assert_minimum("fan", n, ARCGUARD_KIND_EDGE, (n + 2) / 3);
        assert_minimum("monotone-worst", n, ARCGUARD_KIND_MOBILE, (n + 4) / 4);
        assert_minimum("monotone-worst", n, ARCGUARD_KIND_EDGE, (n + 4) / 4);
    }
}

/* One guard sees all four spikes: it runs along y = 0, past corners on both sides. */
static void a_grazing_diagonal_is_a_candidate(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    arcguard_gallery *gallery = load_gallery(ctx, "0 0\n1 -5\n2 0\n3 -1\n4 -1\n5 -6\n6 0\n9 -1\n12 0\n"
                                                  "11 5\n10 0\n8 1\n7 6\n4 0\n2 1\n");
    assert_int_equal(count_by(gallery, ARCGUARD_KIND_MOBILE, ARCGUARD_METHOD_MINIMUM), 1);
    assert_true(count_by(gallery, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_MINIMUM) > 1);
    arcguard_gallery_free(gallery);
}

/* Two parabolas meet in a cusp at the origin, and no vertex sees the points just above it. */
static void a_cusp_defeats_vertex_guards(void **state)
{
    (void)state;
    arcguard_gallery *gallery = load_gallery(ctx, "0 0 control 0 4\n4 4\n4 5\n-4 5\n-4 4 control 0 4\n");
    arcguard_guards *guards = guard(gallery, ARCGUARD_KIND_VERTEX, ARCGUARD_METHOD_AUTO);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    assert_int_equal(arcguard_guards_count(guards), 0);
    assert_true(arcguard_guards_witness(guards, 0, x, y));
    assert_true(mpq_sgn(x) != 0 && mpq_sgn(y) > 0 && mpq_cmp_si(y, 4, 1) < 0);
    assert_false(arcguard_guards_witness(guards, 1, x, y));
    mpq_clears(x, y, NULL);
    arcguard_guards_free(guards);
    guards = guard(gallery, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_AUTO);
    assert_cover(gallery, guards, true);
    assert_false(arcguard_guards_bound(guards, &(size_t){0}));
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

static bool count_down(void *data, size_t count, size_t lower_bound, size_t witnesses)
{
    (void)witnesses;
    long *calls_left = data;
    assert_true(*calls_left > 0);
    assert_true(count == 0 || lower_bound <= count);
    return --*calls_left > 0;
}

static void cancel_at_many_moments(arcguard_gallery *gallery, arcguard_kind kind)
{
    const size_t least = count_by(gallery, kind, ARCGUARD_METHOD_MINIMUM);
    for (long calls = 1, left = 0; left == 0; calls += 1 + calls / 3) {
        arcguard_guards *guards;
        left = calls;
        assert_int_equal(arcguard_minimize(ctx, &guards, gallery, kind, count_down, &left), ARCGUARD_OK);
        assert_cover(gallery, guards, false);
        assert_in_range(least, arcguard_guards_lower_bound(guards), arcguard_guards_count(guards));
        assert_true(arcguard_guards_proof(guards) ? arcguard_guards_count(guards) == least : left == 0);
        mpq_t x, y;
        mpq_inits(x, y, NULL);
        assert_true(arcguard_guards_witness(guards, arcguard_guards_lower_bound(guards) - 1, x, y));
        mpq_clears(x, y, NULL);
        arcguard_guards_free(guards);
    }
    arcguard_gallery_free(gallery);
}

static void a_cancelled_search_gives_a_cover_and_a_bound(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    for (arcguard_kind kind = 0; kind < (arcguard_kind)KINDS; kind++) {
        cancel_at_many_moments(generate("random-curved", 40, 1), kind);
        cancel_at_many_moments(load_gallery(ctx, "0 0\n9 0\n9 7\n0 7\nhole\n1 1\n4 2\n2 5\nhole\n5 1\n8 3\n6 6\n"),
                               kind);
    }
}

static uint64_t count_decisions(void)
{
    uint64_t count = 0;
    for (size_t predicate = 0; arcguard_predicate_name(predicate); predicate++)
        count += arcguard_stats_calls(ctx, predicate, 0);
    return count;
}

/* A tall hall with a pillar and a ceiling of narrow teeth.  Most views cross many cells, and few guards see far. */
static arcguard_gallery *toothed_hall(int teeth)
{
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    fprintf(stream, "0 0\n%d 0\n", 20 * teeth);
    for (int i = 2 * teeth; i >= 0; i--)
        fprintf(stream, "%d %d\n", 10 * i, 20 * teeth + (i % 2 ? 100 + i * i % 97 : i * i % 7));
    fputs("hole\n5 5\n8 5\n5 8\n", stream);
    fclose(stream);
    arcguard_gallery *gallery = load_gallery(ctx, text);
    free(text);
    return gallery;
}

static void a_cancelled_search_hurries_to_a_cover(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    arcguard_gallery *gallery = toothed_hall(1500);
    arcguard_guards *guards;
    arcguard_coverage *coverage;
    arcguard_stats_reset(ctx);
    assert_int_equal(arcguard_minimize(ctx, &guards, gallery, ARCGUARD_KIND_VERTEX, count_down, &(long){1}),
                     ARCGUARD_OK);
    assert_in_range(count_decisions(), 1, 5000000);
    assert_int_equal(arcguard_verify_guards(ctx, &coverage, gallery, guards, false), ARCGUARD_OK);
    assert_null(arcguard_coverage_fault(coverage));
    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

static void without_the_solver_the_minimum_says_so(void **state)
{
    (void)state;
    if (ag_cover_has_solver())
        skip();
    arcguard_gallery *gallery = generate("spikes", 9, 1);
    arcguard_guards *guards;
    assert_int_equal(arcguard_minimize(ctx, &guards, gallery, ARCGUARD_KIND_EDGE, NULL, NULL), ARCGUARD_EMETHOD);
    assert_non_null(strstr(arcguard_message(ctx), "CBC"));
    arcguard_gallery_free(gallery);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_galleries_agree_with_brute_force),
        cmocka_unit_test(a_row_holds_just_the_diagonals_that_see_its_witness),
        cmocka_unit_test(greedy_spares_no_guard_and_never_loses_to_dominance),
        cmocka_unit_test(auto_improves_on_the_paper_within_its_budget),
        cmocka_unit_test(the_worst_cases_need_their_bounds),
        cmocka_unit_test(a_grazing_diagonal_is_a_candidate),
        cmocka_unit_test(a_cusp_defeats_vertex_guards),
        cmocka_unit_test(a_cancelled_search_gives_a_cover_and_a_bound),
        cmocka_unit_test(a_cancelled_search_hurries_to_a_cover),
        cmocka_unit_test(without_the_solver_the_minimum_says_so),
    };
    ctx = arcguard_context_new();
    const int failures = ctx ? cmocka_run_group_tests(tests, NULL, NULL) : 1;
    arcguard_context_free(ctx);
    return failures;
}
