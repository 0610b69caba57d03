/* Placing cameras.  Each answer goes to the verifier, and counts are held against those that are known. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/cameras.h"
#include "tests/support/load.h"

static const char SQUARE[] = "0 0\n1 0\n1 1\n0 1\n";
static const char BOX[] = "0 0\n6 0\n6 8\n0 8\n";
/* No point sees into two of its three teeth. */
static const char COMB[] = "0 0\n13 0\n12.5 6\n12 1\n7 1\n6.5 6\n6 1\n1 1\n0.5 6\n";
static const char HORN[] = "0 0 bulge 1\n4 0\n2 0 bulge -1\n";

static arcguard_context *ctx;

struct request {
    const char *gallery, *options, *kept, *candidates;
    bool at_vertices, on_walls, minimum;
};

struct outcome {
    arcguard_status status;
    size_t count, lower_bound;
    bool is_optimal;
    char fault[16];
    double share;
};

static double verified_share(const arcguard_gallery *gallery, const arcguard_guards *guards,
                             const arcguard_options *options, bool must_suffice)
{
    arcguard_coverage *coverage;
    assert_int_equal(arcguard_verify(ctx, &coverage, gallery, guards, options, true), ARCGUARD_OK);
    assert_true(arcguard_coverage_suffices(coverage) || !must_suffice);
    const double share = arcguard_coverage_share(coverage);
    arcguard_coverage_free(coverage);
    return share;
}

static struct outcome place(struct request request)
{
    arcguard_gallery *gallery = load_gallery(ctx, request.gallery);
    arcguard_options *options = load_options(ctx, request.options);
    arcguard_guards *kept = request.kept ? load_guards(ctx, request.kept) : NULL, *guards;
    arcguard_guards *candidates = request.candidates ? load_guards(ctx, request.candidates) : NULL;
    arcguard_options_set_guards(options, kept, candidates);
    arcguard_kind kind = request.at_vertices ? ARCGUARD_KIND_VERTEX
                         : request.on_walls  ? ARCGUARD_KIND_WALL
                                             : ARCGUARD_KIND_POINT;
    struct outcome outcome = {.status = arcguard_place(ctx, &guards, gallery, kind,
                                                       request.minimum ? ARCGUARD_METHOD_MINIMUM : ARCGUARD_METHOD_AUTO,
                                                       options, NULL, NULL)};
    if (guards) {
        outcome.count = arcguard_guards_count(guards);
        outcome.lower_bound = arcguard_guards_lower_bound(guards);
        outcome.is_optimal = arcguard_guards_proof(guards) != NULL;
        if (outcome.count == 0)
            snprintf(outcome.fault, sizeof outcome.fault, "%s", arcguard_guards_fault(guards, &kind));
        else
            outcome.share = verified_share(gallery, guards, options, !strstr(request.options, "count"));
    }
    arcguard_guards_free(guards);
    arcguard_guards_free(kept);
    arcguard_guards_free(candidates);
    arcguard_options_free(options);
    arcguard_gallery_free(gallery);
    return outcome;
}

static void each_gallery_is_covered(void **state)
{
    (void)state;
    static const char *const options[] = {"range 5", "range 7 fov 100", "fov 200 seen-by 2", "range 4 coverage 97"};
    for (size_t i = 0; CAMERA_GALLERIES[i]; i++)
        if (place((struct request){.gallery = CAMERA_GALLERIES[i], .options = options[i % 4]}).count == 0)
            fail_msg("gallery %zu: %s", i, arcguard_message(ctx));
}

static void known_counts_are_met(void **state)
{
    (void)state;
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "range 0.37"}).count, 4);
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "range 2 fov 90"}).count, 1);
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "range 0.5 coverage 78"}).count, 1);
    assert_int_equal(place((struct request){.gallery = COMB, .options = "seen-by 2"}).count, 6);
    assert_int_equal(place((struct request){.gallery = COMB, .options = "", .kept = "point 3 0.5"}).count, 4);
    assert_int_equal(place((struct request){.gallery = COMB, .options = "targets 0.5 6\n0.5 1\n6.5 5"}).count, 2);
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "range 0.56", .on_walls = true}).count, 3);
    assert_int_equal(place((struct request){.gallery = BOX, .options = "", .kept = "3 4 range 5"}).count, 1);
}

static void a_count_sees_nearly_the_most(void **state)
{
    (void)state;
    const struct outcome discs = place((struct request){.gallery = SQUARE, .options = "range 0.25 count 4"});
    assert_true(discs.count == 4 && discs.share > 0.78 && discs.share < 0.7854);
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "range 1e-9 count 2"}).count, 2);
    const struct outcome spare = place((struct request){.gallery = SQUARE, .options = "count 6"});
    assert_true(spare.count == 6 && spare.share == 1);
    assert_true(place((struct request){.gallery = SQUARE, .options = "range 0.5 count 2 seen-by 2"}).share > 0.77);
}

static void sites_have_their_minimum(void **state)
{
    (void)state;
    const char *candidates = "3 0.5\n0.5 0.5\n6.5 0.5\n9 0.5\n12.5 0.5\n0.5 0.2\n6.5 0.2\n12.5 0.2\n";
    for (size_t times = 1; times <= 2; times++) {
        const struct outcome outcome = place((struct request){
            .gallery = COMB, .options = times == 1 ? "" : "seen-by 2", .candidates = candidates, .minimum = true});
        assert_true(outcome.count == 3 * times && outcome.lower_bound == outcome.count && outcome.is_optimal);
    }
    const struct outcome corners =
        place((struct request){.gallery = SQUARE, .options = "range 1", .at_vertices = true, .minimum = true});
    assert_true(corners.count == 2 && corners.is_optimal);
    assert_int_equal(place((struct request){.gallery = COMB, .options = "coverage 60", .candidates = candidates}).count,
                     1);
}

/* The tangents of all four cusps meet in the centre, which sees everything. */
static void cusps_share_a_camera(void **state)
{
    (void)state;
    const char *star = "6 0 control 0 0\n0 6 control 0 0\n-6 0 control 0 0\n0 -6 control 0 0\n";
    assert_int_equal(place((struct request){.gallery = star, .options = "range 20"}).count, 1);
}

/* The first candidate sees exactly half, which no raster can tell from a little less. */
static void a_share_ends_with_the_camera_that_reaches_it(void **state)
{
    (void)state;
    const struct outcome half =
        place((struct request){.gallery = BOX,
                               .options = "coverage 50",
                               .candidates = "point 3 4 fov 180 heading 0\npoint 3 4 fov 90 heading 135\n"});
    assert_true(half.count == 1 && half.share == 0.5);
}

static void a_count_is_met_while_there_are_views_left(void **state)
{
    (void)state;
    assert_int_equal(place((struct request){.gallery = BOX, .options = "count 5 fov 200", .at_vertices = true}).count,
                     5);
    assert_int_equal(place((struct request){.gallery = BOX, .options = "count 5", .at_vertices = true}).count, 4);
}

static void bounds_come_from_distances_and_sites(void **state)
{
    (void)state;
    /* The corners are 5.8 and 7.8 apart, so only the centre can share a camera with another target. */
    const struct outcome targets = place((struct request){
        .gallery = BOX, .options = "range 2.6 targets 0.1 0.1\n5.9 0.1\n0.1 7.9\n5.9 7.9\n3 4\n", .minimum = true});
    assert_true(targets.count == 4 && targets.is_optimal);
    /* Ranges are closed: points that are just twice the range apart do share one. */
    assert_int_equal(place((struct request){.gallery = BOX, .options = "range 5", .minimum = true}).lower_bound, 1);
    const struct outcome corridor =
        place((struct request){.gallery = "0 0\n10 0\n10 1\n0 1\n", .options = "range 4", .minimum = true});
    assert_true(corridor.count == 2 && corridor.is_optimal);
    /* One point would do, but no one vertex. */
    const struct outcome corners =
        place((struct request){.gallery = SQUARE, .options = "range 1 fov 300", .at_vertices = true, .minimum = true});
    assert_true(corners.count == 2 && corners.is_optimal);
    /* With no range, a sector of 10 degrees as long as the diagonal has an area of pi/18. */
    assert_int_equal(
        place((struct request){.gallery = SQUARE, .options = "fov 10", .at_vertices = true, .minimum = true})
            .lower_bound,
        6);
}

/* Threads may share the options, so the rounded copy of a vertex is put right only in the answer. */
static void kept_exports_are_not_written(void **state)
{
    (void)state;
    arcguard_gallery *gallery = load_gallery(ctx, "1/3 1/3\n6 0\n6 8\n0 8\n");
    arcguard_guards *kept = load_guards(ctx, "WKT,type,from,to\n\"POINT(0.33333333333333333 0.33333333333333333)\","
                                             "vertex,0,0\n"),
                    *guards;
    arcguard_options *options = load_options(ctx, "range 20");
    arcguard_options_set_guards(options, kept, NULL);
    assert_int_equal(
        arcguard_place(ctx, &guards, gallery, ARCGUARD_KIND_POINT, ARCGUARD_METHOD_AUTO, options, NULL, NULL),
        ARCGUARD_OK);
    size_t ends[2];
    assert_int_equal(arcguard_guards_get(guards, 0, ends), ARCGUARD_GUARD_VERTEX);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    assert_true(arcguard_guards_point(kept, 0, 0, x, y) && mpq_cmp_ui(x, 1, 3) < 0 && mpq_equal(x, y));
    mpq_clears(x, y, NULL);
    arcguard_guards_free(guards);
    arcguard_options_free(options);
    arcguard_guards_free(kept);
    arcguard_gallery_free(gallery);
}

static void what_cannot_be_had_is_told(void **state)
{
    (void)state;
    assert_string_equal(place((struct request){.gallery = COMB, .options = "", .candidates = "0.5 0.5"}).fault,
                        "unseen");
    assert_string_equal(
        place((struct request){.gallery = SQUARE, .options = "range 0.5 coverage 80", .at_vertices = true}).fault,
        "unseen");
    assert_string_equal(place((struct request){.gallery = HORN, .options = "range 2"}).fault, "horn");
    assert_true(place((struct request){.gallery = HORN, .options = "range 2 coverage 99"}).share >= 0.99);
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "range 1e-4"}).status, ARCGUARD_ELIMIT);
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "count 2 coverage 50"}).status,
                     ARCGUARD_EUSAGE);
    assert_int_equal(place((struct request){.gallery = SQUARE, .options = "coverage 50", .minimum = true}).status,
                     ARCGUARD_EUSAGE);
}

int main(void)
{
    ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_gallery_is_covered),
                                       cmocka_unit_test(known_counts_are_met),
                                       cmocka_unit_test(a_count_sees_nearly_the_most),
                                       cmocka_unit_test(sites_have_their_minimum),
                                       cmocka_unit_test(cusps_share_a_camera),
                                       cmocka_unit_test(a_share_ends_with_the_camera_that_reaches_it),
                                       cmocka_unit_test(a_count_is_met_while_there_are_views_left),
                                       cmocka_unit_test(bounds_come_from_distances_and_sites),
                                       cmocka_unit_test(kept_exports_are_not_written),
                                       cmocka_unit_test(what_cannot_be_had_is_told)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failures;
}
