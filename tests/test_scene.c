/* The public queries against slow, plain code that looks at every wall, and views against the regions that beams light.
 */
#include <fenv.h>
#include <setjmp.h>
#include <stdarg.h>

#include "algo/gallery/containment.h"
#include "algo/region/region.h"
#include "lib/api/context.h"
#include "lib/api/guards/placed_guards.h"
#include "lib/api/sight/scene.h"
#include "predicates/conic/meet.h"
#include "predicates/conic/room.h"
#include "predicates/number/rounding.h"
#include "tests/support/landmarks.h"
#include "tests/support/load.h"

#include <cmocka.h>

enum { ROUNDS = 80 };

struct trial {
    arcguard_context *ctx;
    struct random random;
    const struct ag_gallery *walls;
    arcguard_gallery *gallery;
    arcguard_scene *scene;
    arcguard_view *view;
    struct ag_kernel kernel;
    int round, tally[3];
};

/* It frees the gallery. */
static void run_trial(struct trial *trial, arcguard_gallery *gallery, int count, void (*check)(struct trial *trial))
{
    trial->kernel.stats = &trial->ctx->stats;
    trial->gallery = gallery;
    trial->walls = &gallery->walls;
    if (arcguard_scene_new(trial->ctx, &trial->scene, gallery) != ARCGUARD_OK)
        fail_msg("round %d: %s", trial->round, arcguard_message(trial->ctx));
    assert_int_equal(arcguard_view_new(trial->ctx, &trial->view, trial->scene), ARCGUARD_OK);
    for (int i = 0; i < count; i++)
        check(trial);
    arcguard_view_free(trial->view);
    arcguard_scene_free(trial->scene);
    arcguard_gallery_free(gallery);
    ag_kernel_clear(&trial->kernel);
}

static void run_trials(struct trial *trial, int count, void (*check)(struct trial *trial))
{
    trial->random = random_start();
    for (trial->round = 0; trial->round < ROUNDS; trial->round++)
        run_trial(trial, awkward_gallery(trial->ctx, &trial->random, trial->round), count, check);
}

static void expect(const struct trial *trial, bool holds, const char *what, const struct landmark *mark)
{
    if (holds)
        return;
    arcguard_writer *writer;
    const char *text;
    assert_int_equal(arcguard_writer_new(trial->ctx, &writer, trial->gallery, "arcs", 0), ARCGUARD_OK);
    assert_int_equal(arcguard_writer_gallery(trial->ctx, writer, NULL, &text), ARCGUARD_OK);
    gmp_fprintf(stderr, "at %Qd %Qd in\n%s", mark->x, mark->y, text);
    fail_msg("round %d: wrong %s", trial->round, what);
}

/* In the gallery's coordinates. */
static const struct ag_lazy_point *point_of(struct trial *trial, const mpq_t x, const mpq_t y)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set_mpq(value.x, x);
    fmpq_set_mpq(value.y, y);
    ag_gallery_from_input(trial->walls, &value);
    const struct ag_lazy_point *point = ag_lazy_of_value(&trial->kernel, &value);
    ag_exact_point_clear(&value);
    return point;
}

static struct ag_curve wall_at(const struct trial *trial, uint32_t index)
{
    return ag_ring_curve(trial->walls, ag_gallery_ring_of(trial->walls, index), index);
}

/* A bit for each ring that has the point. */
static unsigned rings_at(struct trial *trial, const struct ag_point *point)
{
    unsigned rings = 0;
    for (uint32_t i = 0; i < trial->walls->point_count; i++) {
        const struct ag_curve wall = wall_at(trial, i);
        rings |= (unsigned)ag_on_curve(trial->kernel.stats, &wall, point) << ag_gallery_ring_of(trial->walls, i);
    }
    return rings;
}

static int plain_side(struct trial *trial, const struct ag_lazy_point *point)
{
    return rings_at(trial, point->rational)                                          ? 0
           : ag_gallery_contains(trial->kernel.stats, trial->walls, point->rational) ? 1
                                                                                     : -1;
}

static void check_location(struct trial *trial)
{
    struct landmark mark;
    landmark_init(&mark, trial->ctx, &trial->random, trial->scene);
    const int truth = plain_side(trial, point_of(trial, mark.x, mark.y));
    int side = 2;
    int8_t of_doubles = 2;
    assert_int_equal(arcguard_locate(trial->ctx, &side, mark.x, mark.y, trial->scene), ARCGUARD_OK);
    assert_int_equal(arcguard_locate_array(trial->ctx, &of_doubles, mark.near, 1, trial->scene), ARCGUARD_OK);
    expect(trial, side == truth && (!mark.is_double || of_doubles == truth), "side", &mark);
    trial->tally[truth + 1]++;
    landmark_clear(&mark);
}

static void points_are_located(void **state)
{
    struct trial trial = {.ctx = *state};
    run_trials(&trial, 60, check_location);
    assert_true(trial.tally[0] > 100 && trial.tally[1] > 100 && trial.tally[2] > 100);
}

/* ---- Sight ---- */

enum sight { HIDDEN, SEEN, UNSURE };

/* A segment that crosses no wall goes in or out only at the gallery's points, so it is enough to try it just before and
   after each.  Only whether it passes between two arcs where they touch is left open. */
static enum sight plain_sight(struct trial *trial, const struct ag_lazy_point *p, const struct ag_lazy_point *q)
{
    struct ag_kernel *kernel = &trial->kernel;
    const struct ag_curve way = {p->rational, q->rational, NULL};
    if (plain_side(trial, p) < 0 || plain_side(trial, q) < 0)
        return HIDDEN;
    if (ag_same_point(way.from, way.to))
        return SEEN;
    if (plain_side(trial, ag_lazy_between(kernel, p, q, 0x1p-200)) < 0)
        return HIDDEN;
    unsigned grazed = 0;
    for (uint32_t i = 0; i < trial->walls->point_count; i++) {
        const struct ag_curve wall = wall_at(trial, i);
        const struct ag_meeting meeting = ag_curves_meet(kernel->stats, &way, &wall);
        if (!meeting.overlap && meeting.crossings > 0)
            return HIDDEN;
        grazed |= (unsigned)(meeting.overlap || meeting.touches > 0) << ag_gallery_ring_of(trial->walls, i);
        if (!ag_on_curve(kernel->stats, &way, wall.from) || ag_same_point(wall.from, way.from) ||
            ag_same_point(wall.from, way.to))
            continue;
        const struct ag_lazy_point *after = ag_lazy_between(kernel, &trial->scene->prepared.points[i], q, 0x1p-200);
        if (__builtin_popcount(rings_at(trial, wall.from)) > 1 || plain_side(trial, after) < 0)
            return HIDDEN;
    }
    return __builtin_popcount(grazed) > 1 && trial->gallery->cells.rings_touch ? UNSURE : SEEN;
}

static void check_sight(struct trial *trial)
{
    struct landmark p, q;
    landmark_init(&p, trial->ctx, &trial->random, trial->scene);
    landmark_init(&q, trial->ctx, &trial->random, trial->scene);
    const enum sight truth = plain_sight(trial, point_of(trial, p.x, p.y), point_of(trial, q.x, q.y));
    const double pairs[8] = {p.near[0], p.near[1], q.near[0], q.near[1], q.near[0], q.near[1], p.near[0], p.near[1]};
    bool there, back, of_doubles[2];
    assert_int_equal(arcguard_sees(trial->ctx, &there, p.x, p.y, q.x, q.y, trial->scene), ARCGUARD_OK);
    assert_int_equal(arcguard_sees(trial->ctx, &back, q.x, q.y, p.x, p.y, trial->scene), ARCGUARD_OK);
    assert_int_equal(arcguard_sees_array(trial->ctx, of_doubles, pairs, 2, trial->scene), ARCGUARD_OK);
    const bool holds = there == back && (truth == UNSURE || there == (truth == SEEN)) &&
                       of_doubles[0] == of_doubles[1] && (!p.is_double || !q.is_double || of_doubles[0] == there);
    if (!holds)
        gmp_fprintf(stderr, "%d and %d for %d, to %Qd %Qd ", there, back, truth, q.x, q.y);
    expect(trial, holds, "sight", &p);
    trial->tally[truth]++;
    landmark_clear(&p);
    landmark_clear(&q);
}

static void sight_agrees_with_every_wall(void **state)
{
    struct trial trial = {.ctx = *state};
    run_trials(&trial, 60, check_sight);
    assert_true(trial.tally[HIDDEN] > 500 && trial.tally[SEEN] > 500 && trial.tally[UNSURE] < 100);
}

/* ---- Views ---- */

static bool is_near(const struct trial *trial, const double corner[2], double x, double y)
{
    return fmax(fabs(corner[0] - x), fabs(corner[1] - y)) <= arcguard_view_error(trial->view);
}

/* NULL for one that is not rational. */
static const struct ag_lazy_point *exact_corner(struct trial *trial, size_t index, const struct landmark *mark)
{
    size_t count;
    const double *corners = arcguard_view_corners(trial->view, &count);
    const struct ag_lazy_point *point = NULL;
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    if (arcguard_view_corner(trial->view, index, x, y)) {
        expect(trial, is_near(trial, &corners[2 * index], mpq_get_d(x), mpq_get_d(y)), "rounding", mark);
        point = point_of(trial, x, y);
    }
    expect(trial, point || trial->walls->arc_count > 0, "irrational corner", mark);
    mpq_clears(x, y, NULL);
    return point;
}

static bool is_on_edge(struct trial *trial, const size_t ends[2], const struct ag_lazy_point *point)
{
    bool is_on = false;
    for (uint32_t i = 0, numbers[2]; i < trial->walls->point_count; i++) {
        const struct ag_curve wall = wall_at(trial, i);
        ag_edge_numbers(trial->walls, numbers, i);
        is_on |=
            numbers[0] == ends[0] && numbers[1] == ends[1] && ag_on_curve(trial->kernel.stats, &wall, point->rational);
    }
    return is_on;
}

static bool runs_along_wall(struct trial *trial, const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    bool overlaps = false;
    for (uint32_t i = 0; i < trial->walls->point_count; i++) {
        const struct ag_curve wall = wall_at(trial, i), side = {a->rational, b->rational, NULL};
        overlaps |= ag_curves_meet(trial->kernel.stats, &side, &wall).overlap;
    }
    return overlaps;
}

/* Each side has two different ends, on its wall or in line with the viewpoint. */
static void check_sides(struct trial *trial, const struct landmark *mark)
{
    const struct ag_lazy_point *viewpoint = point_of(trial, mark->x, mark->y);
    size_t count, ends[2];
    arcguard_view_corners(trial->view, &count);
    for (size_t i = 0; i < count; i++) {
        const struct ag_lazy_point *a = exact_corner(trial, i, mark), *b = exact_corner(trial, (i + 1) % count, mark);
        expect(trial, !a || !b || !ag_same_point(a->rational, b->rational), "side of no length", mark);
        if (arcguard_view_wall(trial->view, i, ends))
            expect(trial, (!a || is_on_edge(trial, ends, a)) && (!b || is_on_edge(trial, ends, b)), "wall", mark);
        else
            expect(trial,
                   !a || !b || (ag_lazy_orient(&trial->kernel, viewpoint, a, b) == 0 && !runs_along_wall(trial, a, b)),
                   "shadow", mark);
    }
}

/* The outline lacks corners where walls go straight on, and has more in long arcs.  The view has all the others. */
static void check_outline(struct trial *trial, const arcguard_guards *guards, const struct landmark *mark)
{
    struct ag_placed_guards placed;
    struct ag_region region;
    size_t count;
    const double *corners = arcguard_view_corners(trial->view, &count);
    assert_int_equal(ag_placed_init(trial->ctx, &placed, trial->gallery, &trial->scene->prepared, guards), ARCGUARD_OK);
    assert_true(ag_seen_region(&region, &placed.guard_index));
    for (uint32_t i = 0; i < region.corner_count; i++) {
        struct ag_region_corner *corner = &region.corners[i];
        bool is_found = corner->curved && (i == 0 || region.ring_count > 1 || corner[-1].curved);
        ag_gallery_to_input(trial->walls, &corner->point);
        const double x = ag_nearest_double(corner->point.x), y = ag_nearest_double(corner->point.y);
        for (size_t k = 0; k < count; k++)
            is_found |= is_near(trial, &corners[2 * k], x, y);
        expect(trial, is_found, "corners", mark);
    }
    ag_region_clear(&region);
    ag_placed_clear(&placed);
}

static void check_view(struct trial *trial)
{
    arcguard_context *ctx = trial->ctx;
    struct landmark mark;
    arcguard_guards *guards;
    arcguard_region *region;
    landmark_init(&mark, ctx, &trial->random, trial->scene);
    assert_int_equal(arcguard_guards_new(ctx, &guards), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add_point(ctx, guards, mark.x, mark.y), ARCGUARD_OK);
    const arcguard_status status = mark.is_double ? arcguard_view_from(ctx, trial->view, mark.near[0], mark.near[1])
                                                  : arcguard_view_from_rationals(ctx, trial->view, mark.x, mark.y);
    assert_int_equal(arcguard_scene_visible(ctx, &region, trial->scene, guards, false), status);
    if (region) {
        check_sides(trial, &mark);
        check_outline(trial, guards, &mark);
        const double error = fabs(arcguard_view_area(trial->view) - arcguard_region_area(region));
        expect(trial, error <= 1e-9 * arcguard_gallery_area(trial->gallery), "area", &mark);
    }
    trial->tally[region ? 1 + (arcguard_region_area(region) == 0) : 0]++;
    arcguard_region_free(region);
    arcguard_guards_free(guards);
    landmark_clear(&mark);
}

static void views_agree_with_beams(void **state)
{
    struct trial trial = {.ctx = *state};
    run_trials(&trial, 16, check_view);
    assert_true(trial.tally[0] > 20 && trial.tally[1] > 500);
}

/* These views are long enough for their windows to be joined. */
static void views_among_round_pillars_agree_with_beams(void **state)
{
    char text[2000] = "0 0\n60 0\n60 60\n0 60\n";
    for (int x = 10; x < 60; x += 10)
        for (int y = 10; y < 60; y += 10)
            snprintf(text + strlen(text), sizeof text - strlen(text), "hole\n%d %d bulge 1\n%d %d bulge 1\n", x - 1, y,
                     x + 1, y);
    struct trial trial = {.ctx = *state, .random = random_start()};
    run_trial(&trial, load_gallery(trial.ctx, text), 30, check_view);
    assert_true(trial.tally[1] > 10);
}

/* ---- Regions as text ---- */

/* The area of all galleries in the text, or NaN if one is not valid. */
static double area_as_read(arcguard_context *ctx, const char *text)
{
    FILE *stream = open_bytes(text, strlen(text));
    arcguard_reader *reader;
    arcguard_gallery *gallery;
    double area = 0;
    assert_int_equal(arcguard_reader_new(ctx, &reader, stream, NULL, "arcs"), ARCGUARD_OK);
    while (arcguard_reader_next(ctx, reader, &gallery) == ARCGUARD_OK) {
        area += arcguard_gallery_area(gallery);
        arcguard_gallery_free(gallery);
    }
    arcguard_reader_free(reader);
    fclose(stream);
    return area;
}

static void check_written_region(struct trial *trial)
{
    arcguard_context *ctx = trial->ctx;
    struct landmark mark;
    arcguard_guards *guards;
    arcguard_region *region;
    arcguard_document *document;
    const char *text;
    uint32_t ends[2];
    landmark_init(&mark, ctx, &trial->random, trial->scene);
    ag_edge_numbers(trial->walls, ends, (uint32_t)random_between(&trial->random, 0, trial->walls->point_count - 1));
    const bool is_edge = random_between(&trial->random, 0, 1) == 1;
    assert_int_equal(arcguard_guards_new(ctx, &guards), ARCGUARD_OK);
    assert_int_equal(is_edge ? arcguard_guards_add(ctx, guards, ARCGUARD_GUARD_EDGE, ends[0], ends[1])
                             : arcguard_guards_add_point(ctx, guards, mark.x, mark.y),
                     ARCGUARD_OK);
    assert_int_equal(arcguard_document_new(ctx, &document, "regions", "arcs", 0), ARCGUARD_OK);
    const arcguard_status status = arcguard_scene_visible(ctx, &region, trial->scene, guards, true);
    if (status != ARCGUARD_EINVALID) {
        assert_int_equal(arcguard_document_add(ctx, document, NULL, NULL, region), ARCGUARD_OK);
        assert_int_equal(arcguard_document_take(ctx, document, true, &text), ARCGUARD_OK);
        const double area = arcguard_region_area(region);
        const bool holds = fabs(area_as_read(ctx, text) - area) <= 1e-12 * area;
        if (!holds)
            fprintf(stderr, "%s%s %u-%u, ", text, is_edge ? "edge" : "not edge", ends[0], ends[1]);
        expect(trial, holds, "text", &mark);
        trial->tally[strstr(text, "approximated") != NULL]++;
    }
    arcguard_document_free(document);
    arcguard_region_free(region);
    arcguard_guards_free(guards);
    landmark_clear(&mark);
}

static void written_regions_are_valid_galleries(void **state)
{
    struct trial trial = {.ctx = *state};
    run_trials(&trial, 6, check_written_region);
    assert_true(trial.tally[0] > 50 && trial.tally[1] > 50);
}

/* ---- Known answers ---- */

static void open_ell(struct trial *trial)
{
    trial->gallery = load_gallery(trial->ctx, "0 0\n4 0\n4 2\n2 2\n2 4\n0 4\n");
    assert_int_equal(arcguard_scene_new(trial->ctx, &trial->scene, trial->gallery), ARCGUARD_OK);
    assert_int_equal(arcguard_view_new(trial->ctx, &trial->view, trial->scene), ARCGUARD_OK);
}

static void close_ell(struct trial *trial)
{
    arcguard_view_free(trial->view);
    arcguard_scene_free(trial->scene);
    arcguard_gallery_free(trial->gallery);
}

static void a_view_names_its_walls(void **state)
{
    static const double sides[5][3] = {{0, 0, 0}, {4, 0, 1}, {4, 2, 2}, {2, 2, -1}, {0, 3, 5}};
    struct trial trial = {.ctx = *state};
    size_t count, first = 0, ends[2];
    open_ell(&trial);
    assert_int_equal(arcguard_view_from(trial.ctx, trial.view, 3, 1.5), ARCGUARD_OK);
    const double *corners = arcguard_view_corners(trial.view, &count);
    assert_int_equal(count, 5);
    while (first < count && (corners[2 * first] != 0 || corners[2 * first + 1] != 0))
        first++;
    for (size_t i = 0; i < count; i++) {
        const size_t index = (first + i) % count;
        assert_true(is_near(&trial, &corners[2 * index], sides[i][0], sides[i][1]));
        assert_true(arcguard_view_wall(trial.view, index, ends) ? (double)ends[0] == sides[i][2] : sides[i][2] < 0);
    }
    assert_false(arcguard_view_wall(trial.view, count, ends));
    assert_true(fabs(arcguard_view_area(trial.view) - 9) < 1e-12 && arcguard_view_error(trial.view) < 1e-9);
    close_ell(&trial);
}

static void extreme_doubles_are_taken_exactly(void **state)
{
    static const double points[] = {0x1p-1074, 0x1p-1074, -0x1p-1074, 1, -0.0, 1, DBL_MAX, DBL_MAX, 1, -DBL_MAX, 1, 1};
    struct trial trial = {.ctx = *state};
    int8_t sides[6];
    open_ell(&trial);
    assert_int_equal(arcguard_locate_array(trial.ctx, sides, points, 6, trial.scene), ARCGUARD_OK);
    assert_memory_equal(sides, ((int8_t[]){1, -1, 0, -1, -1, 1}), sizeof sides);
    assert_int_equal(arcguard_view_from(trial.ctx, trial.view, points[0], points[1]), ARCGUARD_OK);
    assert_true(arcguard_view_area(trial.view) == 12);
    close_ell(&trial);
}

static void bad_queries_are_refused(void **state)
{
    arcguard_context *ctx = *state;
    struct trial trial = {.ctx = ctx};
    int8_t sides[2];
    bool seen;
    size_t count;
    mpq_t broken;
    open_ell(&trial);
    assert_int_equal(arcguard_locate_array(ctx, sides, (double[]){1, 1, 1, NAN}, 2, trial.scene), ARCGUARD_EUSAGE);
    assert_string_equal(arcguard_message(ctx), "point 1 has a coordinate that is not finite");
    assert_int_equal(sides[0], 1);
    assert_int_equal(arcguard_sees_array(ctx, &seen, (double[]){1, 1, INFINITY, 1}, 1, trial.scene), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_view_from(ctx, trial.view, NAN, 1), ARCGUARD_EUSAGE);
    mpq_init(broken);
    mpz_set_ui(mpq_denref(broken), 0);
    assert_int_equal(arcguard_view_from_rationals(ctx, trial.view, broken, broken), ARCGUARD_EUSAGE);
    mpq_clear(broken);
    fesetround(FE_UPWARD);
    const arcguard_status rounding_up = arcguard_view_from(ctx, trial.view, 1, 1);
    fesetround(FE_TONEAREST);
    assert_int_equal(rounding_up, ARCGUARD_EUSAGE);

    assert_int_equal(arcguard_view_from(ctx, trial.view, 1, 1), ARCGUARD_OK);
    assert_int_equal(arcguard_view_from(ctx, trial.view, 3, 3), ARCGUARD_EINVALID);
    arcguard_view_corners(trial.view, &count);
    assert_true(count == 0 && arcguard_view_area(trial.view) == 0);
    close_ell(&trial);

    trial.gallery = load_gallery(ctx, "0 0\n4 4\n4 0\n0 4\n");
    assert_int_equal(arcguard_scene_new(ctx, &trial.scene, trial.gallery), ARCGUARD_EINVALID);
    assert_null(trial.scene);
    arcguard_gallery_free(trial.gallery);
}

int main(void)
{
    arcguard_context *ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(points_are_located, ctx),
        cmocka_unit_test_prestate(sight_agrees_with_every_wall, ctx),
        cmocka_unit_test_prestate(views_agree_with_beams, ctx),
        cmocka_unit_test_prestate(views_among_round_pillars_agree_with_beams, ctx),
        cmocka_unit_test_prestate(written_regions_are_valid_galleries, ctx),
        cmocka_unit_test_prestate(a_view_names_its_walls, ctx),
        cmocka_unit_test_prestate(extreme_doubles_are_taken_exactly, ctx),
        cmocka_unit_test_prestate(bad_queries_are_refused, ctx),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    arcguard_thread_done();
    return failed;
}
