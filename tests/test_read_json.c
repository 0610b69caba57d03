/* The readers of earcut's rings and of GeoJSON. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"
#include "tests/support/transcript.h"

#define RINGS "[[[0,0],[4,0],[0,4],[0,0]]]"
#define READ "0:0,0 1:4,0 2:0,4"
#define POLYGON "{\"type\":\"Polygon\",\"coordinates\":" RINGS "}"
#define FEATURE(id, geometry) "{\"type\":\"Feature\",\"id\":" id ",\"geometry\":" geometry "}"
#define COLLECTION(features) "{\"type\":\"FeatureCollection\",\"features\":[" features "]}"

static void rings_are_read(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"[[[0,0],[0.1,0,7],[-2.5e-1,4,null,1]]]", "1.0 0:0,0 1:1/10,0 2:-1/4,4"},
        {"\xEF\xBB\xBF[\r\n[[0,0],[9,0],[0,9],[0,0]],\r\n[],[[1,1],[2,1],[1,2]]\r\n]\r\n",
         "1.0 0:0,0 1:9,0 2:0,9 / 4:1,1 5:2,1 6:1,2"},
        {"[] [[]]\n" RINGS, "1.0 empty | 2.0 empty | 3.0 " READ},
        {"[[[0,0],[4,0],[0,4]],[[1,1]]]", "1.0 invalid short-ring"},
        {"[[0,0],[4,0],[0,4]]\n" RINGS, "1.0 syntax 1:3 | 2.0 " READ},
        {"[[[0,0],[4],[0,4]]] [[[0,\"1\"]]]", "1.0 syntax 1:11 | 2.0 syntax 1:26"},
        {"[[],[[0,0]]] [[[0,0,[1]]]]", "1.0 syntax 1:6 | 2.0 syntax 1:21"},
        {"[[[0,0],\n [1e999999,0]]] 7", "1.0 limit 2:3 | 2.0 syntax 2:17"},
        {"[[[0,0] [4,0]]]\n" RINGS, "1.0 syntax 1:9"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "rings");
}

static void members_come_in_any_order(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {POLYGON, "1.0 " READ},
        {"{\"geometry\":{\"coordinates\":" RINGS ",\"type\":\"Polygon\"},\"id\":\"a\\u00e9\",\"type\":\"Feature\"}",
         "1.0 'a\xC3\xA9' " READ},
        {"{\"features\":[" FEATURE("7", POLYGON) "," FEATURE("null", POLYGON) "],\"type\":\"FeatureCollection\"}",
         "1.0 '7' " READ " | 2.0 " READ},
        {"{\"properties\":{\"id\":1,\"type\":\"Point\",\"features\":[1],\"geometry\":{\"coordinates\":[]}},"
         "\"bbox\":[0,0],\"crs\":null,\"Type\":3,\"type\":\"Feature\",\"geometry\":" POLYGON "}",
         "1.0 " READ},
        {"{\"coordinates\":[[0,0],[1,1]],\"geometry\":" POLYGON ",\"type\":\"LineString\"}", "1.0 empty"},
        {"{\"coordinates\":[" RINGS ",[]," RINGS "],\"type\":\"MultiPolygon\"}", "1.0 " READ " | 1.1 " READ},
        {"{\"geometries\":[\n" POLYGON ",\n{\"type\":\"Point\",\"coordinates\":[0,0]},\n"
         "{\"type\":\"GeometryCollection\",\"geometries\":[" POLYGON "]}],\"type\":\"GeometryCollection\"}",
         "1.0 " READ " | 1.1 " READ},
        {COLLECTION(FEATURE("1", "null") "," FEATURE("2", "{\"type\":\"Polygon\",\"coordinates\":[]}")),
         "1.0 '1' empty | 2.0 '2' empty"},
        {"\x1E" POLYGON "\r\n\x1E" COLLECTION("") COLLECTION(POLYGON) "\n" POLYGON,
         "1.0 " READ " | 2.0 " READ " | 3.0 " READ},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "geojson");
}

static void a_bad_feature_fails_alone(void **state)
{
    (void)state;
#define AMONG(bad) COLLECTION(POLYGON ",\n" bad "," POLYGON)
#define FAILS(how) "1.0 " READ " | 2.0 " how " | 3.0 " READ
    static const struct transcript_case cases[] = {
        {AMONG("5"), FAILS("syntax 2:1")},
        {AMONG("{}"), FAILS("syntax 2:1")},
        {AMONG("{\"type\":\"polygon\"}"), FAILS("syntax 2:9")},
        {AMONG("{\"type\":\"Polygon\"}"), FAILS("syntax 2:1")},
        {AMONG("{\"type\":\"Point\",\"type\":\"Point\"}"), FAILS("syntax 2:17")},
        {AMONG("{\"id\":\"\\u0000\"}"), FAILS("syntax 2:12")},
        {AMONG(COLLECTION(POLYGON)), FAILS("syntax 2:9")},
        {AMONG("{\"geometry\":3,\"type\":\"Feature\",\"id\":\"x\"}"), FAILS("'x' syntax 2:13")},
        {AMONG("{\"coordinates\":[[[0,0],[4,0],[0,4],[1,1]]],\"type\":\"Polygon\"}"), FAILS("syntax 2:36")},
        {AMONG("{\"coordinates\":[[[0,0],[4,0],[0,0]]],\"type\":\"Polygon\"}"), FAILS("syntax 2:30")},
        {AMONG("{\"coordinates\":[" RINGS "],\"type\":\"Polygon\"}"), FAILS("syntax 2:19")},
        {AMONG("{\"coordinates\":" RINGS ",\"type\":\"MultiPolygon\"}"), FAILS("syntax 2:19")},
        {"{\"coordinates\":[" RINGS ",\n0," RINGS "],\"type\":\"MultiPolygon\"}", "1.0 " READ " | 1.1 syntax 2:1"},
        {"{\"features\":[" POLYGON "]}", "1.0 " READ " | 2.0 syntax 1:1"},
        {COLLECTION(""), "1.0 syntax 1:43"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void broken_json_ends_a_collection_but_not_a_sequence(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {COLLECTION(POLYGON ",\n{oops},\n" POLYGON), "1.0 " READ " | 2.0 syntax 2:2"},
        {"{\"features\":[" POLYGON "\n", "1.0 " READ " | 2.0 syntax 2:1"},
        {"{oops}\n" POLYGON, "1.0 syntax 1:2 | 2.0 " READ},
        {"{\"type\":\"Polygon\"\n" POLYGON, "1.0 syntax 2:1 | 2.0 " READ},
        {"{\"coordinates\":[[[0,0],\n" POLYGON, "1.0 syntax 2:1 | 2.0 " READ},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void a_feature_is_given_before_the_rest_is_read(void **state)
{
    (void)state;
    enum { FEATURES = 25000 };
    char *text;
    size_t length;
    FILE *writer = open_memstream(&text, &length);
    fputs("{\"features\":[" POLYGON, writer);
    for (int i = 1; i < FEATURES; i++)
        fprintf(writer, "," FEATURE("%d", POLYGON), i);
    fputs("],\"type\":\"FeatureCollection\"}", writer);
    fclose(writer);

    arcguard_context *ctx = arcguard_context_new();
    FILE *stream = open_bytes(text, length);
    arcguard_reader *reader;
    arcguard_gallery *gallery;
    assert_int_equal(arcguard_reader_new(ctx, &reader, stream, "text", NULL), ARCGUARD_OK);
    for (int i = 0; i < FEATURES; i++) {
        assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_OK);
        assert_true(arcguard_gallery_area(gallery) == 8);
        assert_true(i > 0 || ftell(stream) < (long)length / 2);
        arcguard_gallery_free(gallery);
    }
    assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_END);
    arcguard_reader_free(reader);
    arcguard_context_free(ctx);
    fclose(stream);
    free(text);
}

static void damage_is_survived(void **state)
{
    (void)state;
    assert_survives_damage("[[[0,0],[9.5,0,1],[0,9]],\n[[1,1],[2,1],[1,2]]]\n" RINGS, "rings");
    assert_survives_damage(COLLECTION(FEATURE("\"a\"", POLYGON) ",\n" FEATURE("2", "null")) "\n" POLYGON, "geojson");
    assert_survives_damage("{\"geometries\":[{\"type\":\"MultiPolygon\",\"coordinates\":[" RINGS "]}],\"x\":{\"y\":[]},"
                           "\"type\":\"GeometryCollection\"}\n" POLYGON,
                           "geojson");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rings_are_read),
        cmocka_unit_test(members_come_in_any_order),
        cmocka_unit_test(a_bad_feature_fails_alone),
        cmocka_unit_test(broken_json_ends_a_collection_but_not_a_sequence),
        cmocka_unit_test(a_feature_is_given_before_the_rest_is_read),
        cmocka_unit_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
