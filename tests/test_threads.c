/* Threads that share one gallery, scene, view and set of guards, each with a context of its own, get the answers of one
   thread. Under ThreadSanitizer this also shows that they write nothing shared. */
#include "tests/support/load.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { THREADS = 4 };

/* Long coordinates and round pillars reach every stage of the predicates. */
static const char hall[] = "0 0\n30 0 bulge 1/3\n30.00000000000000000000000000001 20\n0 20 control -5 10 weight 2\n"
                           "hole\n8 10 bulge 1\n12 10 bulge 1\nhole\n18 10 bulge 1\n22 10 bulge 1\n";

struct work {
    const arcguard_gallery *gallery;
    const arcguard_guards *guards;
    const arcguard_scene *scene;
    const arcguard_view *view;
    bool succeeded;
    size_t count, picture_size;
    double area, unseen_area, sum_of_answers;
};

static size_t draw(arcguard_context *ctx, const struct work *work)
{
    arcguard_picture *picture = NULL;
    FILE *stream = tmpfile();
    bool drawn = stream && !arcguard_picture_new(ctx, &picture) &&
                 !arcguard_picture_add_gallery(ctx, picture, work->gallery, NULL) &&
                 !arcguard_picture_add_sight(ctx, picture, work->gallery, work->guards) &&
                 !arcguard_picture_write(ctx, picture, stream);
    size_t size = drawn ? (size_t)ftell(stream) : 0;
    arcguard_picture_free(picture);
    if (stream)
        fclose(stream);
    return size;
}

/* The points lie on walls and in line with tangents. */
static double ask_scene(arcguard_context *ctx, const struct work *work)
{
    arcguard_view *view = NULL;
    double sum = arcguard_view_new(ctx, &view, work->scene) ? 0 : arcguard_view_area(work->view);
    for (int x = 0; view && x <= 30; x += 2) {
        const double pair[4] = {x, 12, 15, 12};
        int8_t side = 0;
        bool seen = false;
        if (!arcguard_locate_array(ctx, &side, pair, 1, work->scene) &&
            !arcguard_sees_array(ctx, &seen, pair, 1, work->scene) && !arcguard_view_from(ctx, view, x, 12))
            sum += side + seen + arcguard_view_area(view);
    }
    arcguard_view_free(view);
    return sum;
}

static void do_work(struct work *work)
{
    arcguard_context *ctx = arcguard_context_new();
    arcguard_guards *found = NULL;
    arcguard_coverage *coverage = NULL;
    work->succeeded = ctx && !arcguard_guard(ctx, &found, work->gallery, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_GREEDY) &&
                      !arcguard_verify_guards(ctx, &coverage, work->gallery, work->guards, true);
    if (work->succeeded) {
        work->count = arcguard_guards_count(found);
        work->area = arcguard_gallery_area(work->gallery);
        work->unseen_area = arcguard_coverage_unseen_area(coverage);
        work->sum_of_answers = ask_scene(ctx, work);
        work->picture_size = draw(ctx, work);
    }
    arcguard_coverage_free(coverage);
    arcguard_guards_free(found);
    arcguard_context_free(ctx);
}

static void *run_thread(void *work)
{
    do_work(work);
    arcguard_thread_done();
    return NULL;
}

static void threads_agree_with_one_thread(void **state)
{
    (void)state;
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *gallery = load_gallery(ctx, hall);
    arcguard_guards *guards = NULL;
    assert_int_equal(arcguard_guards_new(ctx, &guards), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add(ctx, guards, ARCGUARD_GUARD_EDGE, 3, 0), ARCGUARD_OK);
    arcguard_scene *scene = NULL;
    arcguard_view *view = NULL;
    assert_int_equal(arcguard_scene_new(ctx, &scene, gallery), ARCGUARD_OK);
    assert_int_equal(arcguard_view_new(ctx, &view, scene), ARCGUARD_OK);
    assert_int_equal(arcguard_view_from(ctx, view, 1, 1), ARCGUARD_OK);
    struct work alone = {.gallery = gallery, .guards = guards, .scene = scene, .view = view}, works[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        works[i] = alone;
        assert_int_equal(pthread_create(&threads[i], NULL, run_thread, &works[i]), 0);
    }
    do_work(&alone);
    assert_true(alone.succeeded && alone.count > 0 && alone.unseen_area > 0 && alone.picture_size > 0);
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_true(works[i].succeeded && works[i].area == alone.area && works[i].unseen_area == alone.unseen_area);
        assert_true(works[i].sum_of_answers == alone.sum_of_answers && alone.sum_of_answers > 1000);
        assert_int_equal(works[i].count, alone.count);
        assert_int_equal(works[i].picture_size, alone.picture_size);
    }
    arcguard_view_free(view);
    arcguard_scene_free(scene);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
    arcguard_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_agree_with_one_thread)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
