/* The public builder and arcguard_gallery_parse(), against known areas and against the same gallery as text. */
#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "lib/arcguard.h"
#include "tests/support/load.h"

enum { HOLE = -1, MOST_NUMBERS = 8, MOST_STEPS = 6 };
enum number_type { DOUBLES, INTEGERS, RATIONALS, NUMBER_TYPES };

/* A list of steps ends with the first that is all zeros. */
struct step {
    int item;
    size_t count;
    int64_t numbers[MOST_NUMBERS];
};

#define VERTICES ARCGUARD_ITEM_VERTICES

static arcguard_context *ctx;
/* All tests share it, so each also shows that finishing leaves it as new. */
static arcguard_builder *builder;

static arcguard_status take_step(const struct step *step, enum number_type type)
{
    if (step->item == HOLE)
        return arcguard_builder_start_hole(ctx, builder);
    const arcguard_item item = (arcguard_item)step->item;
    double doubles[MOST_NUMBERS];
    mpq_t rationals[MOST_NUMBERS];
    mpq_srcptr pointers[MOST_NUMBERS];
    for (size_t i = 0; i < MOST_NUMBERS; i++) {
        doubles[i] = (double)step->numbers[i];
        /* Not in lowest terms, and with the sign below. */
        mpq_init(rationals[i]);
        mpz_set_si(mpq_numref(rationals[i]), -3 * step->numbers[i]);
        mpz_set_si(mpq_denref(rationals[i]), -3);
        pointers[i] = rationals[i];
    }
    const arcguard_status status =
        type == DOUBLES    ? arcguard_builder_add_doubles(ctx, builder, item, doubles, step->count)
        : type == INTEGERS ? arcguard_builder_add_integers(ctx, builder, item, step->numbers, step->count)
                           : arcguard_builder_add_rationals(ctx, builder, item, pointers, step->count);
    for (size_t i = 0; i < MOST_NUMBERS; i++)
        mpq_clear(rationals[i]);
    return status;
}

/* Gives the status of the last step. */
static arcguard_status take_steps(const struct step *steps, enum number_type type)
{
    arcguard_status status = ARCGUARD_OK;
    for (; steps->item != VERTICES || steps->count > 0; steps++)
        status = take_step(steps, type);
    return status;
}

static arcguard_gallery *finish(void)
{
    arcguard_gallery *gallery = NULL;
    assert_int_equal(arcguard_builder_finish(ctx, builder, &gallery), ARCGUARD_OK);
    return gallery;
}

static void assert_finish_fails(const char *message)
{
    arcguard_gallery *gallery = (arcguard_gallery *)builder;
    assert_int_equal(arcguard_builder_finish(ctx, builder, &gallery), ARCGUARD_EUSAGE);
    assert_null(gallery);
    assert_string_equal(arcguard_message(ctx), message);
}

/* Frees the gallery. */
static void assert_matches_text(arcguard_gallery *built, const char *text)
{
    arcguard_gallery *read = load_gallery(ctx, text);
    if (arcguard_gallery_fault(read)) {
        assert_non_null(arcguard_gallery_fault(built));
        assert_string_equal(arcguard_gallery_fault_reason(built), arcguard_gallery_fault_reason(read));
    } else {
        assert_null(arcguard_gallery_fault(built));
        assert_int_equal(arcguard_gallery_vertex_count(built), arcguard_gallery_vertex_count(read));
        assert_int_equal(arcguard_gallery_hole_count(built), arcguard_gallery_hole_count(read));
        const double areas[] = {arcguard_gallery_area(built), arcguard_gallery_area(read)};
        assert_true(areas[0] == areas[1] || (isnan(areas[0]) && isnan(areas[1])));
        mpq_t x, y, read_x, read_y;
        mpq_inits(x, y, read_x, read_y, NULL);
        size_t number = 0;
        for (; arcguard_gallery_vertex(read, number, read_x, read_y); number++)
            assert_true(arcguard_gallery_vertex(built, number, x, y) && mpq_equal(x, read_x) && mpq_equal(y, read_y));
        assert_false(arcguard_gallery_vertex(built, number, x, y));
        mpq_clears(x, y, read_x, read_y, NULL);
    }
    arcguard_gallery_free(read);
    arcguard_gallery_free(built);
}

static void every_item_means_what_its_text_does(void **state)
{
    (void)state;
    const double pi = acos(-1);
    const struct {
        const char *text;
        double area; /* 0 if the gallery is invalid */
        struct step steps[MOST_STEPS];
    } cases[] = {
        {"0 0\n4 0\n4 0\n4 3\n0 0", 6, {{VERTICES, 4, {0, 0, 4, 0}}, {VERTICES, 6, {4, 0, 4, 3, 0, 0}}}},
        {"0 0\n4 0\n+4 3\n0 3",
         12,
         {{VERTICES, 4, {0, 0, 4, 0}}, {ARCGUARD_ITEM_JOINTS, 2, {4, 3}}, {VERTICES, 2, {0, 3}}}},
        {"-2 0\n2 0 bulge 1", 2 * pi, {{VERTICES, 4, {-2, 0, 2, 0}}, {ARCGUARD_ITEM_BULGE, 1, {1}}}},
        {"-5 0\n5 0 through 3 4", 12.5 * pi, {{VERTICES, 4, {-5, 0, 5, 0}}, {ARCGUARD_ITEM_THROUGH, 2, {3, 4}}}},
        {"0 0\n6 0 control 3 3 weight 0", 0, {{VERTICES, 4, {0, 0, 6, 0}}, {ARCGUARD_ITEM_CONTROL, 3, {3, 3, 0}}}},
        {"0 0\n6 0 control 3 3", 6, {{VERTICES, 4, {0, 0, 6, 0}}, {ARCGUARD_ITEM_CONTROL, 2, {3, 3}}}},
        {"0 2\n2 0 conic 1 0 1 0 0 -4 ccw",
         pi - 2,
         {{VERTICES, 4, {0, 2, 2, 0}}, {ARCGUARD_ITEM_CONIC_CCW, 6, {1, 0, 1, 0, 0, -4}}}},
        {"0 2\n2 0 conic 1 0 1 0 0 -4 cw",
         3 * pi + 2,
         {{VERTICES, 4, {0, 2, 2, 0}}, {ARCGUARD_ITEM_CONIC_CW, 6, {1, 0, 1, 0, 0, -4}}}},
        {"0 0\n9 0\n0 9\nhole\n1 1\n2 1\n1 2",
         40,
         {{VERTICES, 6, {0, 0, 9, 0, 0, 9}}, {HOLE}, {VERTICES, 6, {1, 1, 2, 1, 1, 2}}}},
        {"0 0\n9 0\n0 9\nhole", 0, {{VERTICES, 6, {0, 0, 9, 0, 0, 9}}, {HOLE}}},
        {"0 0\n4 4\n4 0\n0 4", 0, {{VERTICES, 8, {0, 0, 4, 4, 4, 0, 0, 4}}}},
        {"+1 1\n0 0\n4 0", 0, {{ARCGUARD_ITEM_JOINTS, 2, {1, 1}}, {VERTICES, 4, {0, 0, 4, 0}}}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (enum number_type type = DOUBLES; type < NUMBER_TYPES; type++) {
            assert_int_equal(take_steps(cases[i].steps, type), ARCGUARD_OK);
            arcguard_gallery *gallery = finish();
            assert_int_equal(arcguard_gallery_fault(gallery) != NULL, cases[i].area == 0);
            if (cases[i].area > 0)
                assert_true(fabs(arcguard_gallery_area(gallery) / cases[i].area - 1) < 1e-14);
            assert_matches_text(gallery, cases[i].text);
        }
}

static void extreme_numbers_stay_exact(void **state)
{
    (void)state;
    const double doubles[] = {-0.0, DBL_TRUE_MIN, DBL_MAX, 0.1, 0.5, DBL_MAX};
    arcguard_builder_add_doubles(ctx, builder, VERTICES, doubles, 6);
    assert_matches_text(finish(),
                        "0 0x1p-1074\n0x1.fffffffffffffp1023 0x1.999999999999ap-4\n0.5 0x1.fffffffffffffp1023");

    const int64_t integers[] = {INT64_MIN, -7, INT64_MAX, 0, 1000000000000000000, 9007199254740993};
    arcguard_builder_add_integers(ctx, builder, VERTICES, integers, 6);
    assert_matches_text(finish(), "-9223372036854775808 -7\n9223372036854775807 0\n1e18 9007199254740993");

    mpq_t third, tenth;
    mpq_inits(third, tenth, NULL);
    mpq_set_ui(third, 1, 3);
    mpq_set_ui(tenth, 1, 10);
    arcguard_context_set_binary64(ctx, true);
    arcguard_builder_add_rationals(ctx, builder, VERTICES, (mpq_srcptr[]){third, tenth, tenth, third, third, third}, 6);
    arcguard_gallery *gallery = finish();
    arcguard_context_set_binary64(ctx, false);
    assert_matches_text(gallery, "1/3 0.1\n0.1 1/3\n1/3 1/3");
    mpq_clears(third, tenth, NULL);
}

static void misuse_spoils_the_gallery(void **state)
{
    (void)state;
    const struct step two = {VERTICES, 4, {0, 0, 4, 0}}, bulge = {ARCGUARD_ITEM_BULGE, 1, {1}};
    const struct {
        const char *message;
        struct step steps[MOST_STEPS];
    } cases[] = {
        {"at the start: a bulge must follow a vertex or a joint", {bulge}},
        {"after vertex 1: a bulge must follow a vertex or a joint", {two, bulge, bulge}},
        {"after vertex 1: a bulge must follow a vertex or a joint", {two, {HOLE}, bulge}},
        {"at the start: a vertex takes 2 numbers", {{VERTICES, 3}}},
        {"after vertex 1: a bulge takes 1 number", {two, {ARCGUARD_ITEM_BULGE, 0}}},
        {"after vertex 1: a control point takes 2 or 3 numbers", {two, {ARCGUARD_ITEM_CONTROL, 4}}},
        {"after vertex 1: a conic takes 6 numbers", {two, {ARCGUARD_ITEM_CONIC_CW, 8}}},
        {"there is no item numbered 7", {two, {7, 2}}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(take_steps(cases[i].steps, DOUBLES), ARCGUARD_EUSAGE);
        assert_int_equal(take_step(&two, INTEGERS), ARCGUARD_EUSAGE);
        assert_int_equal(arcguard_builder_start_hole(ctx, builder), ARCGUARD_EUSAGE);
        assert_finish_fails(cases[i].message);
    }
    assert_int_equal(arcguard_builder_add_doubles(ctx, builder, VERTICES, NULL, 2), ARCGUARD_EUSAGE);
    assert_finish_fails("at the start: a vertex has NULL for its numbers");
    assert_int_equal(arcguard_builder_add_doubles(ctx, builder, VERTICES, NULL, 0), ARCGUARD_OK);
    assert_finish_fails("a gallery needs vertices");
}

static void numbers_must_be_finite(void **state)
{
    (void)state;
    const double bad[] = {NAN, INFINITY, -INFINITY};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const double ring[] = {0, 0, 4, 0, 4, 3, 0, bad[i]};
        arcguard_builder_add_doubles(ctx, builder, VERTICES, ring, 8);
        assert_finish_fails("after vertex 2: a vertex needs finite numbers");
        arcguard_builder_add_doubles(ctx, builder, VERTICES, ring, 4);
        arcguard_builder_add_doubles(ctx, builder, ARCGUARD_ITEM_BULGE, &bad[i], 1);
        assert_finish_fails("after vertex 1: a bulge needs finite numbers");
    }
    mpq_t undefined;
    mpq_init(undefined);
    mpz_set_ui(mpq_denref(undefined), 0);
    arcguard_builder_add_rationals(ctx, builder, VERTICES, (mpq_srcptr[]){undefined, undefined}, 2);
    assert_finish_fails("at the start: a vertex needs finite numbers");
    mpq_clear(undefined);
}

static void text_gives_its_one_gallery(void **state)
{
    (void)state;
    const char *const texts[] = {"0 0\n4 0\n4 3", "gallery\ngallery\n0 0\n4 0\n4 3\ngallery",
                                 "POLYGON ((0 0, 4 0, 4 3, 0 0))",
                                 "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[4,0],[4,3],[0,0]]]}"};
    arcguard_gallery *gallery = NULL;
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        assert_int_equal(arcguard_gallery_parse(ctx, &gallery, texts[i], strlen(texts[i]), NULL), ARCGUARD_OK);
        assert_true(arcguard_gallery_area(gallery) == 6);
        arcguard_gallery_free(gallery);
    }
    assert_int_equal(arcguard_gallery_parse(ctx, &gallery, "0 0\n4 0\n4 35", 11, "arcs"), ARCGUARD_OK);
    assert_matches_text(gallery, texts[0]);
}

static void other_text_is_refused(void **state)
{
    (void)state;
    const struct {
        const char *text, *format, *message;
        arcguard_status status;
    } cases[] = {
        {"", NULL, "text:1:1: the input is empty", ARCGUARD_ESYNTAX},
        {"0 0\n4 x", NULL, "text:2:3: ", ARCGUARD_ESYNTAX},
        {"0 0\n4 0\n4 3\ngallery\n4 x", NULL, "text:5:3: ", ARCGUARD_ESYNTAX},
        {"0 0\n4 0\n4 3", "wkt", "text:1:", ARCGUARD_ESYNTAX},
        {"0 0\n4 0\n4 3", "runes", "runes", ARCGUARD_EUSAGE},
        {"POLYGON EMPTY", NULL, "there is no gallery", ARCGUARD_EUSAGE},
        {"0 0\n4 0\n4 3\ngallery\n0 0\n4 0\n4 3", NULL, "more than one gallery", ARCGUARD_EUSAGE},
    };
    arcguard_gallery *gallery = NULL;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_equal(arcguard_gallery_parse(ctx, &gallery, cases[i].text, strlen(cases[i].text), cases[i].format),
                         cases[i].status);
        assert_null(gallery);
        assert_non_null(strstr(arcguard_message(ctx), cases[i].message));
    }
    assert_int_equal(arcguard_gallery_parse(ctx, &gallery, NULL, 1, NULL), ARCGUARD_EUSAGE);
}

static int set_up(void **state)
{
    (void)state;
    ctx = arcguard_context_new();
    return !ctx || arcguard_builder_new(ctx, &builder) != ARCGUARD_OK;
}

static int tear_down(void **state)
{
    (void)state;
    arcguard_builder_free(builder);
    arcguard_builder_free(NULL);
    arcguard_context_free(ctx);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(misuse_spoils_the_gallery),  cmocka_unit_test(every_item_means_what_its_text_does),
        cmocka_unit_test(numbers_must_be_finite),     cmocka_unit_test(extreme_numbers_stay_exact),
        cmocka_unit_test(text_gives_its_one_gallery), cmocka_unit_test(other_text_is_refused),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
