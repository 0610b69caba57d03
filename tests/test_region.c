/* Areas, outlines and pictures of what guards see.  They are held against values known in closed form, against the
   gallery's own area, against the same scene turned, scaled and moved, and against the area of the outline's corners.
 */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "algo/region/measure.h"
#include "algo/region/region.h"
#include "lib/api/guards/placed_guards.h"
#include "tests/support/load.h"
#include "tests/support/random.h"
#include "tests/support/svg.h"

static const double PI = 3.14159265358979323846;
static const char PILLAR[] = "-2 -2\n2 -2\n2 2\n-2 2\nhole\n-1 0 bulge 1\n1 0 bulge 1\n";
static const char STEP[] = "0 0\n2 0\n4 0\n4 2\n2 2\n2 4\n0 4\n";

static arcguard_context *ctx;

struct survey {
    arcguard_gallery *gallery;
    arcguard_guards *guards;
    struct ag_placed_guards placed;
    double seen, unseen;
};

#define assert_close(value, wanted, tolerance)                                                                         \
    do {                                                                                                               \
        if (!(fabs((value) - (wanted)) <= (tolerance)*fabs(wanted)))                                                   \
            fail_msg("%.17g is not %.17g", (double)(value), (double)(wanted));                                         \
    } while (0)

/* False if a guard is not in the gallery. */
static bool survey_init(struct survey *survey, const char *gallery, const char *guards)
{
    survey->gallery = load_gallery(ctx, gallery);
    assert_null(arcguard_gallery_fault(survey->gallery));
    FILE *stream = open_bytes(guards, strlen(guards));
    arcguard_guard_reader *reader = NULL;
    assert_int_equal(arcguard_guard_reader_new(ctx, &reader, stream, "guards"), ARCGUARD_OK);
    assert_int_equal(arcguard_guard_reader_next(ctx, reader, &survey->guards), ARCGUARD_OK);
    arcguard_guard_reader_free(reader);
    fclose(stream);
    if (ag_placed_init(ctx, &survey->placed, survey->gallery, NULL, survey->guards) != ARCGUARD_OK)
        return false;
    assert_true(ag_seen_area(&survey->placed.guard_index, &survey->seen));
    assert_true(ag_unseen_area(&survey->placed.guard_index, &survey->unseen));
    if (!isnan(survey->seen + survey->unseen))
        assert_close(survey->seen + survey->unseen, arcguard_gallery_area(survey->gallery), 2e-15);
    return true;
}

static void survey_clear(struct survey *survey)
{
    ag_placed_clear(&survey->placed);
    arcguard_guards_free(survey->guards);
    arcguard_gallery_free(survey->gallery);
}

static double unseen_area(const char *gallery, const char *guards)
{
    struct survey survey;
    assert_true(survey_init(&survey, gallery, guards));
    survey_clear(&survey);
    return survey.unseen;
}

static void areas_are_the_known_ones(void **state)
{
    (void)state;
    assert_close(unseen_area(STEP, "vertex 2"), 2, 1e-15);
    assert_close(unseen_area(STEP, ""), 12, 1e-15);
    assert_true(unseen_area(STEP, "vertex 0") == 0);
    /* The tangents leave at 30 degrees.  They and the pillar enclose sqrt(3) - pi / 3 in front of it. */
    const double root = sqrt(3);
    assert_close(unseen_area(PILLAR, "point -2 0"), 16 - 4 * root - (root - PI / 3) - PI, 4e-15);
    /* A parabola over 0..2 by 0..1, and a hyperbola, xy = 1, over 1..2. */
    assert_close(unseen_area("0 0\n2 0 control 1 2\n", ""), 4.0 / 3, 1e-15);
    assert_close(unseen_area("1 0\n2 0\n2 1/2 conic 0 1 0 0 0 -1 cw\n1 1\n", ""), log(2), 1e-15);
}

static void slivers_and_giants_keep_their_digits(void **state)
{
    (void)state;
    assert_close(unseen_area("0 -2\n4 -2\n4 0\n8 -1e-30\n8 2\n0 2\n", "point 0 0"), 2e-30, 1e-15);
    assert_close(unseen_area("0 -2\n4 -2\n4 0 control 6 -3e-30\n8 0\n8 2\n0 2\n", "point 0 0"), 4e-30, 1e-15);
    assert_close(unseen_area("0 -2\n4 -2\n4 0 bulge 1e-30\n8 0\n8 2\n0 2\n", "point 0 0"), 16e-30 / 3, 1e-15);
    assert_true(isnan(unseen_area("0 -2\n4 -2\n4 0\n8 -1e-400\n8 2\n0 2\n", "point 0 0")));
    assert_true(isnan(unseen_area("0 0\n1e200 0\n0 1e200\n", "")));
}

/* Round pillars on a grid, one of which may be out of line, after x has gained `shear` times y. */
static double unseen_among_pillars(const char *guards, double shear, double offset)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    assert_non_null(stream);
    fprintf(stream, "0 0\n50 0\n%a 40\n%a 40\n", 50 + 40 * shear, 40 * shear);
    for (int column = 1; column <= 4; column++)
        for (int row = 1; row <= 3; row++) {
            const double y = 10 * row, x = 10 * column + shear * y + (column == 3 && row == 3 ? offset : 0);
            fputs("hole\n", stream);
            for (int side = -2; side <= 2; side += 4)
                fprintf(stream, "%a %a conic 1 %a %a %a %a %a ccw\n", x + side, y, -2 * shear, 1 + shear * shear,
                        -2 * (x - shear * y), 2 * shear * (x - shear * y) - 2 * y,
                        (x - shear * y) * (x - shear * y) + y * y - 4);
        }
    fclose(stream);
    const double area = unseen_area(text, guards);
    free(text);
    return area;
}

/* Upright, the grid has contacts straight above each other, tangents at the ends of arcs, and cells of no width.  A
   shear keeps all areas and leaves none of that. */
static void a_grid_of_pillars_is_seen_as_its_shear_is(void **state)
{
    (void)state;
    static const char *const guards[] = {"edge 6 7\nedge 7 6", "edge 3 0", "vertex 7\nvertex 13\ndiagonal 4 8"};
    for (size_t i = 0; i < sizeof guards / sizeof *guards; i++) {
        const double offset = i % 2 == 0 ? 0 : 0x1p-20;
        assert_close(unseen_among_pillars(guards[i], 0, offset), unseen_among_pillars(guards[i], 0x1p-6, offset),
                     2e-15);
    }
}

/* Curved sides by Simpson's rule. */
static double ring_area(const struct ag_region *region, const struct ag_region_ring *ring)
{
    enum { STEPS = 512 };
    const struct ag_region_corner *corners = region->corners + ring->first;
    double twice = 0;
    for (uint32_t i = 0; i < ring->count; i++) {
        const struct ag_exact_point *a = &corners[i].point, *b = &corners[(i + 1) % ring->count].point;
        const double ax = fmpq_get_d(a->x), ay = fmpq_get_d(a->y), bx = fmpq_get_d(b->x), by = fmpq_get_d(b->y);
        twice += ax * by - ay * bx;
        const double weight = corners[i].weight;
        const double height =
            (fmpq_get_d(corners[i].shoulder.x) - ax) * (by - ay) - (fmpq_get_d(corners[i].shoulder.y) - ay) * (bx - ax);
        for (int k = 1; corners[i].curved && k <= STEPS; k++) {
            const double t = (double)k / STEPS, under = 1 + 2 * (weight - 1) * t * (1 - t);
            twice +=
                (k == STEPS ? 1 : 2 + 2 * (k % 2)) * 2 * (1 + weight) * height * t * t / (under * under * 3 * STEPS);
        }
    }
    return twice / 2;
}

/* Clears the region, and returns how many rings it had. */
static uint32_t check_region(struct ag_region *region, const struct survey *survey, double area)
{
    const double unit = pow(100, survey->gallery->walls.decimals);
    double sum = 0;
    for (uint32_t i = 0; i < region->ring_count; i++) {
        const double part = ring_area(region, &region->rings[i]) / unit;
        if (fabs(part) > 1e-9)
            assert_int_equal(part < 0, region->rings[i].hole);
        sum += part;
    }
    assert_true(fabs(sum - area) <= 1e-8 * arcguard_gallery_area(survey->gallery));
    const uint32_t count = region->ring_count;
    ag_region_clear(region);
    return count;
}

static void check_rings(const char *gallery, const char *guards, uint32_t seen_rings, uint32_t unseen_rings)
{
    struct survey survey;
    struct ag_region region;
    assert_true(survey_init(&survey, gallery, guards));
    assert_true(ag_seen_region(&region, &survey.placed.guard_index));
    assert_int_equal(check_region(&region, &survey, survey.seen), seen_rings);
    assert_true(ag_unseen_region(&region, &survey.placed.guard_index));
    assert_int_equal(check_region(&region, &survey, survey.unseen), unseen_rings);
    survey_clear(&survey);
}

static void outlines_have_few_rings(void **state)
{
    (void)state;
    check_rings(PILLAR, "", 0, 2);
    check_rings(PILLAR, "point -2 0", 1, 1);
    check_rings(PILLAR, "edge 0 1\nedge 2 3", 2, 0);
    check_rings(PILLAR, "vertex 0\nvertex 2", 2, 2);
    /* The hole touches the shell at its least corner. */
    check_rings("0 0\n9 -6\n9 6\nhole\n0 0\n4 1\n4 -1\n", "", 0, 2);
    check_rings("0 0\n9 -6\n9 6\nhole\n0 0\n4 1\n4 -1\n", "vertex 0", 2, 1);
}

/* The caller frees the text, which is a gallery. */
static char *ring_text(const struct survey *survey)
{
    struct ag_region region;
    assert_true(ag_seen_ring(&region, &survey->placed.guard_index));
    assert_int_equal(region.ring_count, 1);
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    for (uint32_t i = 0; i < region.corner_count; i++) {
        ag_gallery_to_input(&survey->gallery->walls, &region.corners[i].point);
        fmpq_fprint(stream, region.corners[i].point.x);
        fputc(' ', stream);
        fmpq_fprint(stream, region.corners[i].point.y);
        fputc('\n', stream);
    }
    fclose(stream);
    ag_region_clear(&region);
    return text;
}

static void check_ring(const char *gallery, const char *guard, const char *wanted)
{
    struct survey survey;
    assert_true(survey_init(&survey, gallery, guard));
    char *text = ring_text(&survey);
    assert_string_equal(text, wanted);
    free(text);
    survey_clear(&survey);
}

static void rings_are_the_known_ones(void **state)
{
    (void)state;
    check_ring(STEP, "vertex 4", "0 0\n4 0\n4 2\n2 2\n2 4\n0 4\n");
    check_ring(STEP, "point 3.5 1", "0 0\n4 0\n4 2\n2 2\n0 10/3\n");
    /* The line between the two holes' corners is seen to the far wall, but has no area. */
    check_ring("0 -4\n9 -4\n9 4\n0 4\nhole\n2 0\n2 1\n3 1\nhole\n4 0\n4 -2\n5 -1\n", "point 0 0",
               "0 -4\n8 -4\n4 -2\n4 0\n2 0\n2 1\n8 4\n0 4\n");
    check_ring("0 0\n8 0\n8 8\n0 8\nhole\n4 0\n6 2\n2 2\n", "vertex 4", "4 0\n0 4\n0 0\n4 0\n8 0\n8 4\n");
}

/* The point (x, y) times the complex number `turn`, over `under`, plus (offset, -offset). */
struct motion {
    long turn[2], under;
    const char *offset;
};

static void put_point(FILE *stream, const struct motion *motion, long x, long y)
{
    const long turned[2] = {motion->turn[0] * x - motion->turn[1] * y, motion->turn[1] * x + motion->turn[0] * y};
    mpz_t sum;
    mpz_init(sum);
    for (int axis = 0; axis < 2; axis++) {
        mpz_set_str(sum, motion->offset, 10);
        mpz_mul_si(sum, sum, axis == 0 ? motion->under : -motion->under);
        (turned[axis] < 0 ? mpz_sub_ui : mpz_add_ui)(sum, sum, (unsigned long)labs(turned[axis]));
        gmp_fprintf(stream, " %Zd/%ld", sum, motion->under);
    }
    mpz_clear(sum);
}

/* Each side bows to its right, or its left, by at most 1. */
static void put_ring(FILE *stream, struct random *random, const struct motion *motion, const long (*corners)[2],
                     int count, bool curved)
{
    static const char *const weights[] = {"1/2", "1", "3"};
    for (int i = 0; i < count; i++) {
        const long *a = corners[i], *b = corners[(i + 1) % count];
        put_point(stream, motion, a[0], a[1]);
        const long way = curved ? random_between(random, -1, 1) : 0, kind = random_between(random, 0, 3);
        if (way != 0 && kind == 3) {
            fprintf(stream, " bulge %ld/%ld", way, labs(b[0] - a[0]) + labs(b[1] - a[1]));
        } else if (way != 0) {
            fputs(" control", stream);
            put_point(stream, motion, (a[0] + b[0]) / 2 + (a[0] == b[0] ? way : 0),
                      (a[1] + b[1]) / 2 + (a[0] == b[0] ? 0 : way));
            fprintf(stream, " weight %s", weights[kind]);
        }
        fputc('\n', stream);
    }
}

/* A hall with four pillars on a coarse grid, which makes ties common. */
static void put_hall(FILE *stream, struct random *random, const struct motion *motion, bool curved)
{
    put_ring(stream, random, motion, (const long[][2]){{0, 0}, {12, 0}, {24, 0}, {24, 24}, {0, 24}}, 5, curved);
    for (long i = 0; i < 4; i++) {
        const long x = 4 + i % 2 * 10 + 2 * random_between(random, 0, 1);
        const long y = 4 + i / 2 * 10 + 2 * random_between(random, 0, 1);
        fputs("hole\n", stream);
        if (curved && random_between(random, 0, 1)) {
            for (long k = 0; k < 2; k++) {
                put_point(stream, motion, x + 4 * k, y + 2);
                fputs(" bulge 1\n", stream);
            }
        } else {
            put_ring(stream, random, motion, (const long[][2]){{x, y}, {x + 4, y}, {x + 4, y + 4}, {x, y + 4}}, 4,
                     curved);
        }
    }
}

static void put_guard(FILE *stream, struct random *random, const struct motion *motion, bool mobile)
{
    const long type = random_between(random, 0, mobile ? 3 : 1), vertex = random_between(random, 0, 12);
    if (type == 0) {
        fprintf(stream, "vertex %ld\n", vertex);
    } else if (type == 2) {
        fprintf(stream, "edge %ld %ld\n", vertex % 6, vertex % 6 == 4 ? 0 : vertex % 6 + 1);
    } else {
        fputs(type == 1 ? "point" : "segment", stream);
        for (long end = 0; end < (type == 1 ? 1 : 2); end++) {
            const long x = 2 * random_between(random, 1, 11);
            put_point(stream, motion, x, 2 * random_between(random, 1, 11));
        }
        fputc('\n', stream);
    }
}

/* The same state of `random` gives the same scene under any motion. */
static bool survey_hall(struct survey *survey, struct random random, const struct motion *motion, bool curved,
                        int guard_count, bool mobile)
{
    char gallery[8192], guards[2048];
    FILE *stream = fmemopen(gallery, sizeof gallery, "w");
    put_hall(stream, &random, motion, curved);
    fclose(stream);
    stream = fmemopen(guards, sizeof guards, "w");
    for (int i = 0; i < guard_count; i++)
        put_guard(stream, &random, motion, mobile);
    fclose(stream);
    return survey_init(survey, gallery, guards);
}

static const struct motion STILL = {{1, 0}, 1, "0"};

static void areas_follow_motions_and_match_outlines(void **state)
{
    (void)state;
    static const struct motion motions[] = {
        {{0, 1}, 1, "0"}, {{3, 4}, 5, "0"}, {{-12, 5}, 1000, "0"}, {{1, 1}, 1, "1000000000000000000000000000000"}};
    struct random random = random_start();
    for (int round = 0; round < 48; round++) {
        const struct random scene = {random_bits(&random)};
        const struct motion *motion = &motions[round / 3 % 4];
        const int guard_count = (int)random_between(&random, 1, 3);
        struct survey still, moved;
        const bool inside = survey_hall(&still, scene, &STILL, round % 3 != 0, guard_count, true);
        assert_int_equal(survey_hall(&moved, scene, motion, round % 3 != 0, guard_count, true), inside);
        if (inside) {
            const double growth = (double)(motion->turn[0] * motion->turn[0] + motion->turn[1] * motion->turn[1]) /
                                  (double)(motion->under * motion->under);
            assert_close(moved.seen, growth * still.seen, 1e-15);
            assert_close(moved.unseen, growth * still.unseen, 1e-15);
            struct ag_region region, other;
            assert_true(ag_seen_region(&region, &still.placed.guard_index));
            check_region(&region, &still, still.seen);
            assert_true(ag_unseen_region(&region, &still.placed.guard_index));
            assert_true(ag_unseen_region(&other, &moved.placed.guard_index));
            assert_int_equal(check_region(&region, &still, still.unseen), other.ring_count);
            ag_region_clear(&other);
        }
        survey_clear(&still);
        survey_clear(&moved);
    }
}

static void a_ring_is_a_gallery_that_its_guard_covers(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 100; round++) {
        struct survey survey;
        if (survey_hall(&survey, (struct random){random_bits(&random)}, &STILL, false, 1, false)) {
            char *text = ring_text(&survey), guard[64];
            const struct ag_point *point_source = survey.placed.guard_index.sources[0].source.ends[0]->rational;
            snprintf(guard, sizeof guard, "point %d %d", (int)point_source->x, (int)point_source->y);
            struct survey inner;
            assert_true(survey_init(&inner, text, guard));
            assert_true(inner.unseen == 0);
            assert_close(inner.seen, survey.seen, 1e-15);
            const struct ag_gallery *walls = &inner.gallery->walls;
            for (uint32_t i = 0; i < walls->point_count; i++)
                assert_int_not_equal(ag_orient(&(struct ag_stats){0}, &walls->points[ag_ring_previous(walls, 0, i)],
                                               &walls->points[i], &walls->points[ag_ring_next(walls, 0, i)]),
                                     0);
            survey_clear(&inner);
            free(text);
        }
        survey_clear(&survey);
    }
}

/* The caller frees the text. */
static char *picture_of(const char *gallery, const char *guards)
{
    struct survey survey;
    assert_true(survey_init(&survey, gallery, guards));
    arcguard_picture *picture = NULL;
    assert_int_equal(arcguard_picture_new(ctx, &picture), ARCGUARD_OK);
    assert_int_equal(arcguard_picture_add_gallery(ctx, picture, survey.gallery, NULL), ARCGUARD_OK);
    assert_int_equal(arcguard_picture_add_sight(ctx, picture, survey.gallery, survey.guards), ARCGUARD_OK);
    assert_int_equal(arcguard_picture_add_guards(ctx, picture, survey.gallery, survey.guards), ARCGUARD_OK);
    char *svg = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&svg, &size);
    assert_int_equal(arcguard_picture_write(ctx, picture, stream), ARCGUARD_OK);
    fclose(stream);
    arcguard_picture_free(picture);
    survey_clear(&survey);
    return svg;
}

static double layer_area(const char *svg, const char *layer)
{
    struct trace *trace = svg_trace(svg, layer);
    double twice = 0;
    for (size_t i = 0; i < trace->count; i++) {
        const struct ag_xy a = trace->samples[i], b = trace->samples[(i + 1) % trace->count];
        twice += a.x * b.y - a.y * b.x;
    }
    free(trace);
    return fabs(twice / 2);
}

static void pictures_shade_the_right_areas(void **state)
{
    (void)state;
    char *svg = picture_of(PILLAR, "point -2 0");
    const double scale = (svg_dot(svg, "vertices", 1).x - svg_dot(svg, "vertices", 0).x) / 4;
    const double seen = 5 * sqrt(3) - PI / 3;
    assert_close(layer_area(svg, "seen-0"), seen * scale * scale, 1e-3);
    assert_close(layer_area(svg, "unseen"), (16 - PI - seen) * scale * scale, 1e-3);
    assert_close(svg_dot(svg, "point-guards", 0).y, svg_dot(svg, "vertices", 4).y, 1e-9);
    assert_null(strstr(svg, "gap-rings"));
    free(svg);

    svg = picture_of(STEP, "segment 1 1 3 1\nvertex 2");
    assert_close(layer_area(svg, "seen-1"), layer_area(svg, "seen-0") * 10 / 12, 1e-5);
    assert_non_null(strstr(svg, "segment-guards"));
    assert_null(strstr(svg, "unseen"));
    free(svg);
}

static void a_gap_of_no_size_is_ringed_among_many_guards(void **state)
{
    (void)state;
    char guards[4096] = "";
    for (int i = 0; i < 100; i++)
        strcat(guards, "vertex 1\nvertex 3\nvertex 5\n");
    char *svg = picture_of("2 1e-30\n4 0\n0 2\n0 4\n-2 -2\n-4 -4\n", guards);
    const struct ag_xy ring = svg_dot(svg, "gap-rings", 0);
    assert_close(ring.x, svg_dot(svg, "vertices", 2).x, 1e-5);
    assert_close(ring.y, svg_dot(svg, "vertices", 1).y, 1e-5);
    assert_non_null(strstr(svg, "seen by some guard"));
    assert_null(strstr(svg, "seen-0"));
    free(svg);
}

int main(void)
{
    ctx = arcguard_context_new();
    if (!ctx)
        return 1;
    const struct CMUnitTest tests[] = {cmocka_unit_test(areas_are_the_known_ones),
                                       cmocka_unit_test(slivers_and_giants_keep_their_digits),
                                       cmocka_unit_test(a_grid_of_pillars_is_seen_as_its_shear_is),
                                       cmocka_unit_test(outlines_have_few_rings),
                                       cmocka_unit_test(rings_are_the_known_ones),
                                       cmocka_unit_test(areas_follow_motions_and_match_outlines),
                                       cmocka_unit_test(a_ring_is_a_gallery_that_its_guard_covers),
                                       cmocka_unit_test(pictures_shade_the_right_areas),
                                       cmocka_unit_test(a_gap_of_no_size_is_ringed_among_many_guards)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failures;
}
