/* Fails the nth array that a job asks for, for every n.  The job must then say so, or still give its usual answer; the
   sanitizers add that nothing leaks. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "algo/setcover/cover.h"
#include "tests/support/load.h"

static size_t requests, failing_request;

static bool is_refused(void)
{
    return ++requests == failing_request;
}

/* The linker takes this copy of the library's allocators, and leaves the one in the archive. */
#define malloc(size) (is_refused() ? NULL : malloc(size))
#define calloc(count, size) (is_refused() ? NULL : calloc(count, size))
#define realloc(items, size) (is_refused() ? NULL : realloc(items, size))
#include "predicates/memory.c" /* NOLINT(bugprone-suspicious-include) */
#undef malloc
#undef calloc
#undef realloc

/* A chain in a room, and a coordinate that is no double. */
static const char HORN[] = "0 0 control 6 -12\n12 0\n7 -2\n5 -2\n4 1/3\n9 6\n4 9 bulge 1/3\n0 5\n";
static const char PILLAR[] = "0 0\n9 0\n9 6\n0 6\nhole\n3 2 bulge 1\n5 2 bulge 1\nhole\n3 4 bulge 1\n5 4 bulge 1/2\n";
static const char TOUCHING[] = "0 0\n8 0\n8 8\n0 8\nhole\n0 0\n4 1\n4 2\nhole\n0 0\n2 4\n1 4\n";
static const char RING[] = "0 0\n12 0\n5 10\nhole\n2 1\n10 1\n5 8\n";
static const char COMB[] = "0 0\n9 0\n9 5\n8 1\n6 1\n5 5\n4 1\n2 1\n0 5\n";

struct task {
    arcguard_status (*job)(arcguard_context *ctx, double *answer, const arcguard_gallery *gallery, int option);
    const char *text;
    int option;
};

static arcguard_status run(arcguard_context *ctx, double *answer, const struct task *task)
{
    arcguard_gallery *gallery;
    arcguard_status status = arcguard_gallery_parse(ctx, &gallery, task->text, strlen(task->text), "arcs");
    if (status == ARCGUARD_OK)
        status = task->job(ctx, answer, gallery, task->option);
    arcguard_gallery_free(gallery);
    return status;
}

static void fail_each_request(const struct task *task)
{
    arcguard_context *ctx = arcguard_context_new();
    double usual = 0;
    requests = failing_request = 0;
    assert_int_equal(run(ctx, &usual, task), ARCGUARD_OK);
    const size_t count = requests;
    assert_true(count > 10 && usual > 0);
    for (failing_request = 1; failing_request <= count; failing_request++) {
        double answer = 0;
        requests = 0;
        const arcguard_status status = run(ctx, &answer, task);
        if (status != ARCGUARD_ENOMEM && (status != ARCGUARD_OK || answer != usual))
            fail_msg("request %zu: status %d and %g for %g", failing_request, (int)status, answer, usual);
    }
    failing_request = 0;
    arcguard_context_free(ctx);
}

static arcguard_status place_kind(arcguard_context *ctx, double *count, const arcguard_gallery *gallery,
                                  arcguard_kind kind, int method)
{
    arcguard_guards *guards;
    const arcguard_status status = arcguard_guard(ctx, &guards, gallery, kind, (arcguard_method)method);
    if (guards)
        *count = (double)arcguard_guards_count(guards);
    arcguard_guards_free(guards);
    return status;
}

static arcguard_status place(arcguard_context *ctx, double *count, const arcguard_gallery *gallery, int method)
{
    return place_kind(ctx, count, gallery, ARCGUARD_KIND_MOBILE, method);
}

static arcguard_status place_points(arcguard_context *ctx, double *count, const arcguard_gallery *gallery, int method)
{
    return place_kind(ctx, count, gallery, ARCGUARD_KIND_POINT, method);
}

static void placing_guards(void **state)
{
    (void)state;
    fail_each_request(&(struct task){place, HORN, ARCGUARD_METHOD_DOMINANCE});
    fail_each_request(&(struct task){place, HORN, ARCGUARD_METHOD_REDUCTION});
    fail_each_request(&(struct task){place, COMB, ARCGUARD_METHOD_CONTRACTION});
    fail_each_request(&(struct task){place, COMB, ARCGUARD_METHOD_MONOTONE});
}

static void searching_for_guards(void **state)
{
    (void)state;
    fail_each_request(&(struct task){place, TOUCHING, ARCGUARD_METHOD_GREEDY});
    fail_each_request(&(struct task){place_points, RING, ARCGUARD_METHOD_GREEDY});
    if (ag_cover_has_solver())
        fail_each_request(&(struct task){place, RING, ARCGUARD_METHOD_MINIMUM});
}

static arcguard_status guard_at_start(arcguard_context *ctx, arcguard_guards **guards, int type)
{
    const arcguard_status status = arcguard_guards_new(ctx, guards);
    return status != ARCGUARD_OK ? status : arcguard_guards_add(ctx, *guards, (arcguard_guard_type)type, 0, 1);
}

static arcguard_status verify(arcguard_context *ctx, double *unseen, const arcguard_gallery *gallery, int type)
{
    arcguard_guards *guards;
    arcguard_coverage *coverage = NULL;
    arcguard_status status = guard_at_start(ctx, &guards, type);
    if (status == ARCGUARD_OK)
        status = arcguard_verify_guards(ctx, &coverage, gallery, guards, true);
    if (coverage)
        *unseen = arcguard_coverage_unseen_area(coverage);
    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    return status;
}

static arcguard_status outline(arcguard_context *ctx, double *seen, const arcguard_gallery *gallery, int type)
{
    arcguard_guards *guards;
    arcguard_region *region = NULL;
    arcguard_status status = guard_at_start(ctx, &guards, type);
    if (status == ARCGUARD_OK)
        status = arcguard_visible(ctx, &region, gallery, guards, true);
    if (region)
        *seen = arcguard_region_area(region);
    arcguard_region_free(region);
    arcguard_guards_free(guards);
    return status;
}

static void finding_what_guards_see(void **state)
{
    (void)state;
    fail_each_request(&(struct task){verify, PILLAR, ARCGUARD_GUARD_EDGE});
    fail_each_request(&(struct task){verify, TOUCHING, ARCGUARD_GUARD_VERTEX});
    fail_each_request(&(struct task){outline, HORN, ARCGUARD_GUARD_EDGE});
    fail_each_request(&(struct task){outline, TOUCHING, ARCGUARD_GUARD_VERTEX});
}

/* The first four vertices are cameras to verify, or else candidates. */
static arcguard_status use_cameras(arcguard_context *ctx, double *answer, const arcguard_gallery *gallery, int verifies)
{
    arcguard_options *options;
    arcguard_guards *guards = NULL, *chosen = NULL;
    arcguard_coverage *coverage = NULL;
    arcguard_status status = arcguard_options_new(ctx, &options);
    if (status == ARCGUARD_OK)
        status = guard_at_start(ctx, &guards, ARCGUARD_GUARD_VERTEX);
    for (size_t vertex = 1; status == ARCGUARD_OK && vertex < 4; vertex++)
        status = arcguard_guards_add(ctx, guards, ARCGUARD_GUARD_VERTEX, vertex, 0);
    if (status == ARCGUARD_OK)
        status = arcguard_options_set(ctx, options, "range", verifies ? "3" : "100");
    if (status == ARCGUARD_OK && verifies)
        status = arcguard_options_set(ctx, options, "seen-by", "2");
    if (status == ARCGUARD_OK && verifies)
        status = arcguard_verify(ctx, &coverage, gallery, guards, options, true);
    if (status == ARCGUARD_OK && !verifies) {
        arcguard_options_set_guards(options, NULL, guards);
        status = arcguard_place(ctx, &chosen, gallery, ARCGUARD_KIND_POINT, ARCGUARD_METHOD_AUTO, options, NULL, NULL);
    }
    *answer = coverage ? arcguard_coverage_unseen_area(coverage)
              : chosen ? 1 + (double)arcguard_guards_count(chosen)
                       : 0;
    arcguard_coverage_free(coverage);
    arcguard_guards_free(chosen);
    arcguard_guards_free(guards);
    arcguard_options_free(options);
    return status;
}

static void using_cameras(void **state)
{
    (void)state;
    fail_each_request(&(struct task){use_cameras, PILLAR, true});
    fail_each_request(&(struct task){use_cameras, PILLAR, false});
    fail_each_request(&(struct task){use_cameras, "0 0\n4 0\n4 4\n0 4\nhole\n1 1\n1 3\n3 3\n3 1\n", false});
}

/* A view that has run out of memory serves the next query. */
static arcguard_status query(arcguard_context *ctx, double *answer, const arcguard_gallery *gallery, int place)
{
    const double pair[4] = {place, place, 1, 5};
    arcguard_scene *scene;
    arcguard_view *view = NULL;
    int8_t side = 0;
    bool seen = false;
    arcguard_status status = arcguard_scene_new(ctx, &scene, gallery);
    if (status == ARCGUARD_OK)
        status = arcguard_locate_array(ctx, &side, pair, 1, scene);
    if (status == ARCGUARD_OK)
        status = arcguard_sees_array(ctx, &seen, pair, 1, scene);
    if (status == ARCGUARD_OK)
        status = arcguard_view_new(ctx, &view, scene);
    if (view && arcguard_view_from(ctx, view, place, place) != ARCGUARD_OK)
        assert_int_equal(arcguard_view_from(ctx, view, place, place), ARCGUARD_OK);
    if (view)
        *answer = side + seen + arcguard_view_area(view);
    arcguard_view_free(view);
    arcguard_scene_free(scene);
    return status;
}

static void querying_a_scene(void **state)
{
    (void)state;
    fail_each_request(&(struct task){query, PILLAR, 1});
    fail_each_request(&(struct task){query, TOUCHING, 0});
}

/* The gallery's own triangles tile it.  The answer is their number, or 0 for a fault. */
static arcguard_status tile(arcguard_context *ctx, double *answer, const arcguard_gallery *gallery, int strict)
{
    arcguard_graph *graph;
    arcguard_triangles *triangles = NULL;
    arcguard_tiling *tiling = NULL;
    size_t corners[3 * 16], count = 0;
    arcguard_status status = arcguard_triangulate(ctx, &graph, gallery);
    for (; graph && count < arcguard_graph_triangle_count(graph); count++)
        arcguard_graph_triangle(graph, count, &corners[3 * count]);
    if (status == ARCGUARD_OK)
        status = arcguard_triangles_new(ctx, &triangles, corners, count);
    if (status == ARCGUARD_OK)
        status = arcguard_verify_triangles(ctx, &tiling, gallery, triangles, strict);
    if (tiling && !arcguard_tiling_fault(tiling))
        *answer = (double)count;
    arcguard_tiling_free(tiling);
    arcguard_triangles_free(triangles);
    arcguard_graph_free(graph);
    return status;
}

static void checking_triangles(void **state)
{
    (void)state;
    fail_each_request(&(struct task){tile, COMB, true});
    fail_each_request(&(struct task){tile, TOUCHING, false});
}

enum claim { GAP, NOT_DELAUNAY, HULL, REGION };

/* Each claim is wrong.  The answer is the size of its fault. */
static arcguard_status judge(arcguard_context *ctx, double *size, const arcguard_gallery *gallery, int claim)
{
    arcguard_points *points, *ring = NULL;
    arcguard_triangles *triangles = NULL;
    arcguard_guards *guards = NULL;
    arcguard_verdict *verdict = NULL;
    static const double kite[] = {0, 0, 4, -1, 8, 0, 4, 1e-300};
    arcguard_status status = arcguard_points_new(ctx, &points, kite, 4);
    if (status == ARCGUARD_OK)
        status = arcguard_points_new(ctx, &ring, kite + 2, 3);
    if (status == ARCGUARD_OK)
        status = arcguard_triangles_new(ctx, &triangles, (const size_t[]){0, 1, 2, 0, 2, 3}, claim == GAP ? 1 : 2);
    if (status == ARCGUARD_OK)
        status = guard_at_start(ctx, &guards, ARCGUARD_GUARD_VERTEX);
    if (status == ARCGUARD_OK && claim == REGION)
        status = arcguard_verify_visible(ctx, &verdict, gallery, guards, &gallery, 1, "1/7");
    else if (status == ARCGUARD_OK && claim == HULL)
        status = arcguard_verify_hull(ctx, &verdict, points, ring);
    else if (status == ARCGUARD_OK)
        status = arcguard_verify_point_mesh(ctx, &verdict, points, triangles, ARCGUARD_MESH_DELAUNAY);
    if (verdict)
        *size = arcguard_verdict_figure(verdict, claim == GAP ? "area" : "distance");
    arcguard_verdict_free(verdict);
    arcguard_guards_free(guards);
    arcguard_triangles_free(triangles);
    arcguard_points_free(ring);
    arcguard_points_free(points);
    return status;
}

static void judging_other_tools(void **state)
{
    (void)state;
    for (int claim = GAP; claim <= REGION; claim++)
        fail_each_request(&(struct task){judge, COMB, claim});
}

/* The answer is the length of the text. */
static arcguard_status write_document(arcguard_context *ctx, double *length, const arcguard_gallery *gallery, int which)
{
    static const char *const kinds[][2] = {
        {"galleries", "arcs"}, {"galleries", "svg"}, {"guards", "dxf"}, {"guards", "geojson"}};
    arcguard_guards *guards;
    arcguard_document *document = NULL;
    const char *text = "";
    arcguard_status status = guard_at_start(ctx, &guards, ARCGUARD_GUARD_EDGE);
    if (status == ARCGUARD_OK)
        status = arcguard_document_new(ctx, &document, kinds[which][0], kinds[which][1], 0.01);
    if (status == ARCGUARD_OK)
        status = arcguard_document_set(ctx, document, "name", "Hall #1");
    if (status == ARCGUARD_OK)
        status = arcguard_document_add(ctx, document, gallery, guards, NULL);
    if (status == ARCGUARD_OK)
        status = arcguard_document_take(ctx, document, true, &text);
    if (status == ARCGUARD_OK)
        *length = (double)strlen(text);
    arcguard_document_free(document);
    arcguard_guards_free(guards);
    return status;
}

static void writing_documents(void **state)
{
    (void)state;
    for (int which = 0; which < 4; which++)
        fail_each_request(&(struct task){write_document, HORN, which});
}

/* The sum of the areas, and 1000 for each warning. */
static arcguard_status read_plan(arcguard_context *ctx, double *sum, const arcguard_gallery *unused, int is_floor)
{
    (void)unused;
    static char parts[] = "MULTISURFACE(((0 0,9 0,9 9,0 0)),((20 0,21 0,21 1.00000000000000000001,20 0)),"
                          "CURVEPOLYGON(CIRCULARSTRING(8 1,12 1,8 1)))";
    static char lines[] = "LINESTRING(8 0,0 0,0 8,12 8,12 0,10 0) LINESTRING(6 0,6 7)";
    char *text = is_floor ? lines : parts;
    FILE *stream = fmemopen(text, strlen(text), "r");
    assert_non_null(stream);
    arcguard_reader *reader;
    arcguard_status status = arcguard_reader_new(ctx, &reader, stream, "plan", "wkt");
    static const char *const options[][2] = {{"floor", NULL}, {"close-gaps", "1.1"}, {"min-width", "1"}};
    for (int i = 0; is_floor && i < 3 && status == ARCGUARD_OK; i++)
        status = arcguard_reader_set(ctx, reader, options[i][0], options[i][1]);
    while (status == ARCGUARD_OK) {
        arcguard_gallery *gallery;
        status = arcguard_reader_next(ctx, reader, &gallery);
        *sum += gallery ? arcguard_gallery_area(gallery) : 0;
        for (size_t i = 0; arcguard_reader_warning(reader, i); i++)
            *sum += 1000;
        arcguard_gallery_free(gallery);
    }
    arcguard_reader_free(reader);
    assert_int_equal(fclose(stream), 0);
    assert_true(status != ARCGUARD_END || *sum > 1000);
    return status == ARCGUARD_END ? ARCGUARD_OK : status;
}

static void reading_parts_and_floors(void **state)
{
    (void)state;
    fail_each_request(&(struct task){read_plan, COMB, false});
    fail_each_request(&(struct task){read_plan, COMB, true});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(placing_guards),
        cmocka_unit_test(searching_for_guards),
        cmocka_unit_test(finding_what_guards_see),
        cmocka_unit_test(checking_triangles),
        cmocka_unit_test(judging_other_tools),
        cmocka_unit_test(writing_documents),
        cmocka_unit_test(using_cameras),
        cmocka_unit_test(querying_a_scene),
        cmocka_unit_test(reading_parts_and_floors),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_thread_done();
    return failed;
}
