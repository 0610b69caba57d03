/* Point and wall guards, against plain sight between two points, the verifier, and known minima. */
#include "algo/anywhere/hug.h"
#include "algo/anywhere/overlay.h"
#include "algo/coverage/probe.h"
#include "algo/visibility/view.h"
#include "lib/api/objects.h"
#include "predicates/visibility/subarc.h"
#include "tests/support/load.h"
#include "tests/support/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

enum { MOST_WITNESSES = 40 };

static arcguard_context *ctx;

static const char *const galleries[] = {
    /* Pillars of each shape, and a dent. */
    "0 0\n12 0 bulge 0.2\n12 9 bulge -0.3\n0 9\nhole\n2 4 bulge 1\n4 4 bulge 1\nhole\n7 2\n9 2\n9 4\n7 4\n",
    /* A ring so thin that its walls share their cells. */
    "1.02 0 bulge 1\n-1.02 0 bulge 1\nhole\n1 0 bulge 1\n-1 0 bulge 1\n",
    /* Vertices at the far ends of concave arcs. */
    ("-34/15 117/35\n-22/15 96/35 control -13/15 124/35 weight 3/4\n-19/15 47/35 control 7/3 -27/7 weight 0.5\n"
     "4/3 22/7 bulge -1/8\n29/15 138/35 control 17/60 419/140 weight 10\n8/15 131/35 bulge 2\n"
     "-1/15 103/35 conic 2205 0 2205 6909 -4158 -6409 cw\n14/15 33/35 control -4/15 152/35 weight 3/4\n"),
    /* A sharp corner between concave arcs, which sees no other vertex. */
    "0 0 control 0.3 4\n4 4\n4 5\n-4 5\n-4 4 control -0.1 4\n",
    /* Collinear walls, and holes that touch. */
    "0 0\n9 0\n9 3\n6 3\n6 6\n9 6\n9 9\n0 9\nhole\n1 1\n3 1\n3 3\n1 3\nhole\n3 3\n5 3\n5 5\n3 5\n",
};

enum { GALLERIES = sizeof galleries / sizeof *galleries };

static void add_witnesses(struct ag_incidence *incidence, struct ag_kernel *kernel, struct ag_random *random)
{
    const struct ag_scene *scene = incidence->scene;
    struct ag_view view = {.kernel = kernel, .scene = scene};
    for (uint32_t i = 0; i < MOST_WITNESSES / 2; i++) {
        const uint32_t cell = ag_random_below(random, scene->cell_count);
        const struct ag_hug hug = ag_hug_patch(kernel, scene, ag_patch_of_cell(kernel, scene, cell), random);
        const struct ag_location location = ag_location_in_cell(hug.point, cell);
        if (hug.point && ag_view_start(&view, &location) && ag_view_expand(&view, AG_ENDLESS) && view.is_generic)
            assert_true(ag_incidence_add_witness(incidence, location, hug.limit, AG_ENDLESS));
    }
    ag_view_clear(&view);
}

/* By plain sight, which knows no wedges.  Returns their number. */
static uint32_t list_seen(uint32_t seen[MOST_WITNESSES], const struct ag_incidence *incidence, struct ag_kernel *kernel,
                          const struct ag_location *from)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < incidence->witness_count; i++) {
        const struct ag_location witness = ag_locate(kernel, incidence->scene, incidence->witnesses[i].point);
        if (ag_sees(kernel, incidence->scene, from, &witness))
            seen[count++] = i;
    }
    return count;
}

static void check_rows(const struct ag_incidence *incidence, struct ag_kernel *kernel)
{
    for (uint32_t candidate = 0; candidate < incidence->candidate_count; candidate++) {
        uint32_t seen[MOST_WITNESSES], at = 0;
        const uint32_t count = list_seen(seen, incidence, kernel, &incidence->candidates[candidate].location);
        for (uint32_t witness = 0; witness < incidence->witness_count; witness++) {
            const bool sees = at < count && seen[at] == witness;
            assert_int_equal(ag_incidence_sees(incidence, candidate, witness), sees);
            assert_false(incidence->witnesses[witness].is_retired);
            at += sees;
        }
    }
}

static void check_dominated(const struct ag_incidence *incidence, struct ag_kernel *kernel,
                            const struct ag_lazy_point *point)
{
    uint32_t seen[MOST_WITNESSES];
    const struct ag_location location = ag_locate(kernel, incidence->scene, point);
    assert_true(ag_incidence_dominates(incidence, seen, list_seen(seen, incidence, kernel, &location)));
}

/* Points of a side's cell, and of the side if it is a wall. */
static void check_samples(const struct ag_incidence *incidence, struct ag_kernel *kernel, uint32_t side,
                          struct ag_random *random)
{
    const struct ag_scene *scene = incidence->scene;
    const struct ag_subarc *subarc = ag_side_subarc(scene, side);
    const struct ag_lazy_point *ends[2] = {ag_side_point(scene, side, 0), ag_side_point(scene, side, 1)};
    if (incidence->kind == AG_GUARDS_POINT)
        check_dominated(incidence, kernel,
                        ag_probe(kernel, scene, ag_patch_of_cell(kernel, scene, side / 4), side % 4));
    for (uint32_t i = 0; ag_side_is_wall(scene, side) && i < 4; i++) {
        const struct ag_lazy_point *middle = subarc ? ag_arc_middle(kernel, &subarc->curve, ends[0], ends[1])
                                                    : ag_lazy_between(kernel, ends[0], ends[1], 0.5);
        check_dominated(incidence, kernel, middle);
        ends[ag_random_below(random, 2)] = middle;
    }
}

static void an_overlay_dominates_every_point(void **state)
{
    (void)state;
    struct random seeded = random_start();
    struct ag_random random = {random_bits(&seeded)};
    for (size_t i = 0; i < 2 * (size_t)GALLERIES; i++) {
        arcguard_gallery *gallery = load_gallery(ctx, galleries[i / 2]);
        struct ag_stats stats = {0};
        struct ag_kernel kernel = {.stats = &stats};
        struct ag_scene scene;
        struct ag_incidence incidence;
        assert_null(arcguard_gallery_fault(gallery));
        assert_true(ag_scene_init(&scene, &stats, &gallery->walls, &gallery->cells));
        assert_true(ag_incidence_init(&incidence, &stats, &scene, i % 2 == 0 ? AG_GUARDS_POINT : AG_GUARDS_WALL));
        for (int batch = 0; batch < 2; batch++) {
            add_witnesses(&incidence, &kernel, &random);
            assert_true(ag_overlay(&incidence, AG_OVERLAY_FULL, 0, (struct ag_cover_stop){0}));
        }
        assert_true(incidence.witness_count > MOST_WITNESSES / 2);
        check_rows(&incidence, &kernel);
        for (uint32_t side = 0; side < 4 * scene.cell_count; side++)
            check_samples(&incidence, &kernel, side, &random);
        ag_incidence_clear(&incidence);
        ag_kernel_clear(&kernel);
        ag_scene_clear(&scene);
        arcguard_gallery_free(gallery);
    }
}

static bool covers_without(const arcguard_gallery *gallery, const arcguard_guards *guards, size_t left_out)
{
    arcguard_guards *rest;
    arcguard_coverage *coverage;
    assert_int_equal(arcguard_guards_new(ctx, &rest), ARCGUARD_OK);
    for (size_t i = 0; i < guards->set.count; i++)
        if (i != left_out)
            assert_int_equal(ag_guards_add_free(ctx, rest, &guards->set.points[i], 1), ARCGUARD_OK);
    assert_int_equal(arcguard_verify_guards(ctx, &coverage, gallery, rest, false), ARCGUARD_OK);
    const bool covers = !arcguard_coverage_fault(coverage);
    arcguard_coverage_free(coverage);
    arcguard_guards_free(rest);
    return covers;
}

static void greedy_covers_and_spares_no_guard(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * (size_t)GALLERIES; i++) {
        arcguard_gallery *gallery = load_gallery(ctx, galleries[i / 2]);
        arcguard_guards *guards;
        assert_int_equal(arcguard_guard(ctx, &guards, gallery, i % 2 == 0 ? ARCGUARD_KIND_POINT : ARCGUARD_KIND_WALL,
                                        ARCGUARD_METHOD_AUTO),
                         ARCGUARD_OK);
        for (size_t left_out = 0; left_out <= guards->set.count; left_out++)
            assert_int_equal(covers_without(gallery, guards, left_out), left_out == guards->set.count);
        arcguard_guards_free(guards);
        arcguard_gallery_free(gallery);
    }
}

/* Four arms, each with a wall in line with (1/3, 1/3).  Only that point sees them all. */
static void a_pinwheel_is_seen_from_one_point(void **state)
{
    (void)state;
    if (!ag_cover_has_solver())
        skip();
    arcguard_gallery *gallery = load_gallery(ctx, "2 -2\n2 1/3\n5 1/3\n5 1\n2 1\n2 2\n1/3 2\n1/3 5\n-1 5\n-1 2\n-2 2\n"
                                                  "-2 1/3\n-5 1/3\n-5 -1\n-2 -1\n-2 -2\n1/3 -2\n1/3 -5\n1 -5\n1 -2\n");
    arcguard_guards *guards;
    assert_int_equal(arcguard_guard(ctx, &guards, gallery, ARCGUARD_KIND_POINT, ARCGUARD_METHOD_MINIMUM), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_count(guards), 1);
    assert_string_equal(arcguard_guards_proof(guards), "exact");
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    assert_true(arcguard_guards_point(guards, 0, 0, x, y));
    assert_true(mpq_cmp_si(x, 1, 3) == 0 && mpq_cmp_si(y, 1, 3) == 0);
    mpq_clears(x, y, NULL);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_overlay_dominates_every_point),
        cmocka_unit_test(greedy_covers_and_spares_no_guard),
        cmocka_unit_test(a_pinwheel_is_seen_from_one_point),
    };
    ctx = arcguard_context_new();
    const int failures = ctx ? cmocka_run_group_tests(tests, NULL, NULL) : 1;
    arcguard_context_free(ctx);
    return failures;
}
