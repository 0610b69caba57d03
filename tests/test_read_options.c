/* The options of a reader, what it tells of its input, and drafts. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "algo/gallery/containment.h"
#include "algo/scene/location.h"
#include "lib/api/objects.h"
#include "lib/arcguard.h"
#include "lib/formats/reading/layers.h"
#include "tests/support/load.h"
#include "tests/support/transcript.h"

#define A "((0 0,4 0,0 4,0 0))"
#define B "((5 0,9 0,5 .5,5 0))"
#define IS_A " 0:0,0 1:4,0 2:0,4"
#define IS_B " 0:5,0 1:9,0 2:5,1/2"

static const char batch[] = "POLYGON" A "\nPOINT(1 1)\nPOLYGON((0 0,x))\nMULTIPOLYGON(" B "," A ")\nPOLYGON" B;

static void galleries_are_picked(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"gallery=1", "1.0" IS_A},
        {"gallery=3", "4.1" IS_A},
        {"gallery=5", "5.0 usage"},
        {"at=1,1", "1.0" IS_A " | 4.1" IS_A},
        {"at=7,1/4", "4.0" IS_B " | 5.0" IS_B},
        {"at=7,0.25000000000000000000000001", "5.0 usage"},
        {"at=1,1 gallery=2", "4.0 usage"},
        {"shard=1/2", "1.0" IS_A " | 3.0 syntax 3:14 | 5.0" IS_B},
        {"shard=2/2", "2.0 empty | 4.0" IS_B " | 4.1" IS_A},
        {"shard=9/9", ""},
        {"shard=2/2 at=0,0", "4.1" IS_A},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_transcripts_with(&(struct transcript_case){batch, cases[i][1]}, 1, NULL, cases[i][0]);
}

struct opened {
    arcguard_context *ctx;
    FILE *stream;
    arcguard_reader *reader;
};

static struct opened open_text(const char *text)
{
    struct opened input = {arcguard_context_new(), open_bytes(text, strlen(text)), NULL};
    assert_int_equal(arcguard_reader_new(input.ctx, &input.reader, input.stream, "text", NULL), ARCGUARD_OK);
    return input;
}

static void close_text(struct opened *input)
{
    arcguard_reader_free(input->reader);
    assert_int_equal(fclose(input->stream), 0);
    arcguard_context_free(input->ctx);
}

static void pass_record(const struct opened *input)
{
    arcguard_draft *draft = NULL;
    assert_int_equal(arcguard_reader_next_draft(input->ctx, input->reader, &draft), ARCGUARD_OK);
    arcguard_draft_free(draft);
}

static void bad_options_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"snap", "-1"},   {"snap", "1mm"},  {"snap", NULL}, {"tolerance", "0"}, {"rooms", "no"},
        {"layer", ""},    {"id", NULL},     {"at", "1"},    {"at", "1,2,3"},    {"gallery", "0"},
        {"shard", "0/2"}, {"shard", "3/2"}, {"shard", "1"}, {"colour", "red"},  {"gallery", "99999999999999999999"}};
    struct opened input = open_text(batch);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_int_equal(arcguard_reader_set(input.ctx, input.reader, cases[i][0], cases[i][1]), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_reader_set(input.ctx, input.reader, "gallery", "2"), ARCGUARD_OK);
    pass_record(&input);
    assert_int_equal(arcguard_reader_ordinal(input.reader), 2);
    assert_string_equal(arcguard_reader_warning(input.reader, 0),
                        "text: record 3 is left out: text:3:14: expected a number, found 'x'");
    assert_null(arcguard_reader_warning(input.reader, 1));
    assert_int_equal(arcguard_reader_set(input.ctx, input.reader, "rooms", NULL), ARCGUARD_EUSAGE);
    close_text(&input);
}

static void the_reference_system_is_each_records_own(void **state)
{
    (void)state;
    static const char *const inputs[] = {"SRID=28992;POLYGON" A "\nPOLYGON" A,
                                         "01060000204071000000000000\n010600000000000000",
                                         "{\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::"
                                         "28992\"}},\"features\":[{\"type\":"
                                         "\"Point\"}],\"type\":\"FeatureCollection\"}{\"type\":\"Point\"}"};
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        struct opened input = open_text(inputs[i]);
        pass_record(&input);
        assert_string_equal(arcguard_reader_crs(input.reader), "EPSG:28992");
        pass_record(&input);
        assert_null(arcguard_reader_crs(input.reader));
        close_text(&input);
    }
}

static void a_draft_outlives_its_reader(void **state)
{
    (void)state;
    struct opened input = open_text("POLYGON((0 0,1/3 1/3,1/3 0,0 1/3,0 0))");
    arcguard_draft *draft = NULL;
    assert_int_equal(arcguard_reader_next_draft(input.ctx, input.reader, &draft), ARCGUARD_OK);
    close_text(&input);
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *gallery = NULL;
    assert_int_equal(arcguard_draft_check(ctx, draft, &gallery), ARCGUARD_OK);
    assert_string_equal(arcguard_gallery_fault(gallery), "edges-meet");
    arcguard_gallery_free(gallery);
    arcguard_context_free(ctx);
}

/* The grid hits vertices, chords and arcs.  The other answer comes from the cells of the sweep. */
static void containment_agrees_with_point_location(void **state)
{
    (void)state;
    static const char *const galleries[] = {
        "-5 0 bulge 1\n5 0 bulge 1\n",
        "-3 4 through 0 -5\n3 4\n0 2\n",
        "0 -6\n6 -6 bulge -1/3\n6 6 control 0 2\n-6 6 bulge 1/3\n-6 -6\nhole\n0 -4 bulge -1\n0 0 bulge 1/2\n",
        "-6 -6\n0 -6 control 4 0 weight 2\n0 6 bulge -1\n-6 6\n",
    };
    for (size_t i = 0; i < sizeof galleries / sizeof *galleries; i++) {
        struct opened input = open_text(galleries[i]);
        arcguard_gallery *gallery = NULL;
        assert_int_equal(arcguard_reader_next(input.ctx, input.reader, &gallery), ARCGUARD_OK);
        assert_null(arcguard_gallery_fault(gallery));
        struct ag_stats stats = {0};
        struct ag_kernel kernel = {.stats = &stats};
        struct ag_scene scene;
        assert_true(ag_scene_init(&scene, &stats, &gallery->walls, &gallery->cells));
        for (int x = -9; x <= 9; x++)
            for (int y = -9; y <= 9; y++) {
                const struct ag_point point = ag_point_of_integers(x, y);
                const struct ag_lazy_point lazy = ag_lazy_of_point(&point);
                const struct ag_location place = ag_locate(&kernel, &scene, &lazy);
                assert_int_equal(ag_gallery_contains(&stats, &gallery->walls, &point), ag_location_side(&place) >= 0);
            }
        ag_scene_clear(&scene);
        ag_kernel_clear(&kernel);
        arcguard_gallery_free(gallery);
        close_text(&input);
    }
}

static void layers_are_matched_and_counted_in_any_case(void **state)
{
    (void)state;
    assert_true(ag_glob_matches("*a-wall", "xref$0$A-WALL"));
    assert_true(ag_glob_matches("w?nde*", "W\xC3\xA4nde"));
    assert_true(ag_glob_matches("*ab*c", "aabacc"));
    assert_false(ag_glob_matches("*a-wall", "A-WALL-2"));
    assert_false(ag_glob_matches("a?", "a"));

    struct ag_layers layers = {0};
    char name[16];
    for (int i = 0; i < 600; i++) {
        snprintf(name, sizeof name, "%s%d", i < 200 ? "Wall" : "WALL", i % 200);
        assert_true(ag_layers_count(&layers, name));
    }
    assert_int_equal(layers.count, 200);
    assert_string_equal(layers.items[199].name, "Wall199");
    assert_int_equal(layers.items[199].shape_count, 3);
    ag_layers_clear(&layers);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(galleries_are_picked),
        cmocka_unit_test(bad_options_are_refused),
        cmocka_unit_test(the_reference_system_is_each_records_own),
        cmocka_unit_test(a_draft_outlives_its_reader),
        cmocka_unit_test(containment_agrees_with_point_location),
        cmocka_unit_test(layers_are_matched_and_counted_in_any_case),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
