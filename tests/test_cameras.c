/* Verdicts and areas for cameras.  They are held against closed forms, against single sight lines, and against a double
   count: the areas that are seen once, twice and so on add up to those of the single cameras. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "predicates/point/angle.h"
#include "predicates/point/vec.h"
#include "tests/support/cameras.h"
#include "tests/support/load.h"
#include "tests/support/random.h"

static const double PI = 3.14159265358979323846;
static const char BOX[] = "0 0\n6 0\n6 8\n0 8\n";
static const char ELLIPSE[] = "5 0 conic 9 0 25 0 0 -225 ccw\n-5 0 conic 9 0 25 0 0 -225 ccw\n";

static arcguard_context *ctx;

#define assert_near(value, wanted, tolerance)                                                                          \
    do {                                                                                                               \
        if (!(fabs((value) - (wanted)) <= (tolerance)))                                                                \
            fail_msg("%.17g is not %.17g", (double)(value), (double)(wanted));                                         \
    } while (0)

struct finding {
    arcguard_status status;
    bool covered, suffices;
    double share, unseen;
};

static struct finding judge(const char *gallery_text, const char *guard_text, const char *option_text)
{
    arcguard_gallery *gallery = load_gallery(ctx, gallery_text);
    arcguard_guards *guards = load_guards(ctx, guard_text);
    arcguard_options *options = load_options(ctx, option_text);
    arcguard_coverage *coverage;
    struct finding finding = {.status = arcguard_verify(ctx, &coverage, gallery, guards, options, true)};
    if (coverage)
        finding =
            (struct finding){ARCGUARD_OK, !arcguard_coverage_fault(coverage), arcguard_coverage_suffices(coverage),
                             arcguard_coverage_share(coverage), arcguard_coverage_unseen_area(coverage)};
    arcguard_coverage_free(coverage);
    arcguard_options_free(options);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
    return finding;
}

static void angles_have_their_directions(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_exact_point direction, opposite;
    fmpq_t degrees;
    ag_exact_point_init(&direction);
    ag_exact_point_init(&opposite);
    fmpq_init(degrees);
    for (int i = 0; i < 200; i++) {
        const int64_t sevenths = i < 20 ? 7 * 45 * (int64_t)(i - 10) : random_between(&random, -9000, 9000);
        fmpq_set_si(degrees, sevenths, 7);
        ag_direction_of_degrees(&direction, degrees);
        const double x = fmpq_get_d(direction.x), y = fmpq_get_d(direction.y);
        const long double angle = (long double)sevenths / 7 / 180 * acosl(-1);
        assert_near((double)(x * sinl(angle) - y * cosl(angle)), 0, 1e-14);
        assert_true(x * cosl(angle) + y * sinl(angle) > 0);
        assert_true(i >= 20 || (x == rint(x) && y == rint(y)));
        fmpq_add_si(degrees, degrees, 180);
        ag_direction_of_degrees(&opposite, degrees);
        ag_vec_add(&opposite, &opposite, &direction);
        assert_true(fmpq_is_zero(opposite.x) && fmpq_is_zero(opposite.y));
    }
    ag_exact_point_clear(&direction);
    ag_exact_point_clear(&opposite);
    fmpq_clear(degrees);
}

static void ties_cover_and_a_hair_less_does_not(void **state)
{
    (void)state;
    static const char *const rows[][4] = {
        {BOX, "point 3 4", "range 5", "range 4.999999999999999999999999999999"},
        {BOX, "vertex 0\nvertex 1\nvertex 2\nvertex 3", "range 5", "range 4.999999999999999999999999999999"},
        {"5 0 bulge 1\n-5 0 bulge 1\n", "point 0 0", "range 5", "range 4.999999999999999999999999999999"},
        {ELLIPSE, "point 0 0", "range 5", "range 4.999999999999999999999999999999"},
        {BOX, "vertex 0 heading 45", "fov 90", "fov 89.9999999999"},
        {BOX, "3 4 heading 10\n3 4 heading 130\n3 4 heading 250", "fov 120", "fov 119.9999999999"},
        {BOX, "3 4 heading 10 fov 290\n3 4 heading 190", "fov 70", "fov 69.9999999999"},
        {BOX, "vertex 0\nvertex 2", "range 10 seen-by 2", "range 9.99999999999999999999 seen-by 2"},
        {BOX, "vertex 0\npoint 0 0\nvertex 2", "seen-by 2", "seen-by 3"},
        {BOX, "vertex 0", "range 5 targets POINT(3 4)", "range 4.99999999999999999999 targets POINT(3 4)"},
        {BOX, "vertex 0", "range 5 targets POLYGON((-9 -9,3 -9,3 4,-9 4,-9 -9))",
         "range 4.99999999999999999999 targets POLYGON((-9 -9,3 -9,3 4,-9 4,-9 -9))"}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        for (size_t k = 0; k < 2; k++) {
            const struct finding finding = judge(rows[i][0], rows[i][1], rows[i][2 + k]);
            if (finding.status != ARCGUARD_OK || finding.covered != (k == 0))
                fail_msg("row %zu, with %s: %s", i, rows[i][2 + k], arcguard_message(ctx));
        }
}

static void shares_are_certain(void **state)
{
    (void)state;
    const double lens = 2 * PI / 3 - sqrt(3) / 2;
    assert_near(judge(BOX, "3 4", "range 3").share, 9 * PI / 48 - 5e-16, 2e-15);
    assert_near(judge(BOX, "3 4\n3 5", "range 1").unseen, 48 - 2 * PI + lens, 1e-13);
    assert_near(judge(BOX, "3 4\n3 5", "range 1 seen-by 2").unseen, 48 - lens, 1e-13);
    assert_near(judge(ELLIPSE, "0 0 heading 7", "range 3 fov 250").unseen, 15 * PI - 9 * PI * 250 / 360, 1e-13);
    assert_true(judge(BOX, "3 4", "range 3 coverage 58.9048").suffices);
    assert_false(judge(BOX, "3 4", "range 3 coverage 58.9049").suffices);

    const struct finding half = judge(BOX, "3 4 fov 180 heading 10", "coverage 50");
    assert_true(half.suffices && !half.covered && half.share == 0.5);
    assert_false(judge(BOX, "3 4 fov 180 heading 10", "coverage 50.0000000000000000000001").suffices);
    assert_int_equal(judge(ELLIPSE, "0 0 fov 180 heading 10", "coverage 50").status, ARCGUARD_ELIMIT);
    assert_false(judge(BOX, "0 0 range 1", "coverage 1 targets POINT(6 8)\nPOLYGON((0 0,1 0,0 1,0 0))").suffices);
}

/* ---- Random cameras ---- */

enum { MOST_CAMERAS = 5 };

struct camera {
    int x, y, range, fov, heading; /* a range of 0 is none */
};

static bool sees(const arcguard_scene *scene, const struct camera *camera, double x, double y)
{
    const double off = remainder(atan2(y - camera->y, x - camera->x) * 180 / PI - camera->heading, 360);
    bool is_seen = false;
    assert_int_equal(arcguard_sees_array(ctx, &is_seen, (const double[]){camera->x, camera->y, x, y}, 1, scene),
                     ARCGUARD_OK);
    return is_seen && fabs(off) <= camera->fov / 2.0 &&
           (camera->range == 0 || hypot(x - camera->x, y - camera->y) <= camera->range);
}

static bool is_inside(const arcguard_scene *scene, double x, double y)
{
    int8_t side = 0;
    assert_int_equal(arcguard_locate_array(ctx, &side, (const double[]){x, y}, 1, scene), ARCGUARD_OK);
    return side >= 0;
}

static double sampled_share(const arcguard_scene *scene, const struct camera *cameras, int count, int times)
{
    enum { SAMPLES = 1500 };
    int inside = 0, seen = 0;
    for (int i = 0; i < SAMPLES; i++) {
        const double x = 12 * (i + 0.31) / SAMPLES - 6, y = 12 * fmod(i * 0.6180339887498949 + 0.01, 1) - 6;
        int seers = 0;
        for (int k = 0; k < count; k++)
            seers += sees(scene, &cameras[k], x, y);
        inside += is_inside(scene, x, y);
        seen += seers >= times;
    }
    return (double)seen / inside;
}

/* On whole coordinates, where ties abound, and each at a place of its own. */
static struct camera random_camera(struct random *random, const arcguard_scene *scene, const struct camera *others,
                                   int count)
{
    static const int fovs[] = {360, 360, 90, 180, 270, 100};
    struct camera camera;
    for (bool fits = false; !fits;) {
        camera.x = (int)random_between(random, -6, 6);
        camera.y = (int)random_between(random, -6, 6);
        fits = is_inside(scene, camera.x, camera.y);
        for (int i = 0; i < count; i++)
            fits = fits && (others[i].x != camera.x || others[i].y != camera.y);
    }
    camera.range = (int)random_between(random, 0, 8);
    camera.fov = fovs[random_between(random, 0, 5)];
    camera.heading = 45 * (int)random_between(random, 0, 7);
    return camera;
}

static double seen_area(const arcguard_gallery *gallery, const char *text)
{
    arcguard_guards *guards = load_guards(ctx, text);
    arcguard_region *region;
    assert_int_equal(arcguard_visible(ctx, &region, gallery, guards, true), ARCGUARD_OK);
    const double area = arcguard_region_area(region);
    arcguard_region_free(region);
    arcguard_guards_free(guards);
    return area;
}

static void check_random_cameras(struct random *random, const char *gallery_text)
{
    arcguard_gallery *gallery = load_gallery(ctx, gallery_text);
    arcguard_scene *scene;
    assert_int_equal(arcguard_scene_new(ctx, &scene, gallery), ARCGUARD_OK);
    const int count = (int)random_between(random, 2, MOST_CAMERAS);
    struct camera cameras[MOST_CAMERAS];
    char text[64 * MOST_CAMERAS] = "", option[32];
    double total = 0;
    for (int i = 0; i < count; i++) {
        const struct camera camera = cameras[i] = random_camera(random, scene, cameras, i);
        char *line = text + strlen(text);
        snprintf(option, sizeof option, " range %d", camera.range);
        snprintf(line, 64, "point %d %d fov %d heading %d%s\n", camera.x, camera.y, camera.fov, camera.heading,
                 camera.range > 0 ? option : "");
        total += seen_area(gallery, line);
    }
    const double area = arcguard_gallery_area(gallery);
    for (int times = 1; times <= count; times++) {
        snprintf(option, sizeof option, "seen-by %d", times);
        const struct finding finding = judge(gallery_text, text, option);
        total -= area - finding.unseen;
        assert_int_equal(finding.covered, finding.unseen == 0);
        if ((times <= 2 && fabs(finding.share - sampled_share(scene, cameras, count, times)) > 0.04) ||
            (times == 1 && fabs(seen_area(gallery, text) + finding.unseen - area) > 1e-11) ||
            (times == count && fabs(total) > 1e-11))
            fail_msg("seen by %d: the share %g is wrong for\n%s\n%s", times, finding.share, gallery_text, text);
    }
    arcguard_scene_free(scene);
    arcguard_gallery_free(gallery);
}

static void random_cameras_count_double(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 3; round++)
        for (size_t i = 0; CAMERA_GALLERIES[i]; i++)
            check_random_cameras(&random, CAMERA_GALLERIES[i]);
}

int main(void)
{
    ctx = arcguard_context_new();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(angles_have_their_directions), cmocka_unit_test(ties_cover_and_a_hair_less_does_not),
        cmocka_unit_test(shares_are_certain), cmocka_unit_test(random_cameras_count_double)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failures;
}
