/* The reader of WKT and EWKT. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/transcript.h"

#define RINGS "((0 0,4 0,0 4,0 0))"
#define TRIANGLE " 0:0,0 1:4,0 2:0,4"

static void polygons_are_read_in_any_dress(void **state)
{
    (void)state;
    static const char *const inputs[] = {
        "POLYGON" RINGS,
        "\xEF\xBB\xBFpolygon\r\n(\r\n\t( 0 0 , 4.\r\n0e0 , .0 +4 , 0 0 )\r\n) ;\r\n",
        "SRID=4326;Triangle " RINGS " # a comment",
        "POLYGON Z ((0 0 1,4 0 2,0 4 3,0 0 4))",
        "POLYGONM((0 0 1,4 0 2,0 4 3,0 0 4))",
        "CurvePolygonZM (LineString ZM (0 0 1 1,4 0 2 2,0 4 3 3,0 0 4 4))",
        "POLYGON((0 0 1 1,4 0 2 2,0 4 3 3,0 0 4 4),EMPTY)",
        "MULTIPOLYGON(EMPTY," RINGS ",EMPTY)",
        "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0,1 0,4 0),LINESTRING EMPTY,(4 0,0 4),(0 4,0 0)))",
    };
    for (size_t i = 0; i < sizeof inputs / sizeof inputs[0]; i++)
        assert_transcripts(&(struct transcript_case){inputs[i], "1.0" TRIANGLE}, 1, NULL);
}

static void curves_number_their_vertices(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"CURVEPOLYGON(CIRCULARSTRING(0 0,2 -2,4 0,2 -1,0 0))", "1.0 0:0,0 ccw 1:4,0 cw"},
        {"CURVEPOLYGON(COMPOUNDCURVE((0 0,8 0),CIRCULARSTRING(8 0,11 3,8 6),(8 6,8 6,0 6,0 0)),(1 1,2 1,1 2,1 1))",
         "1.0 0:0,0 1:8,0 ccw 2:8,6 4:0,6 / 6:1,1 7:2,1 8:1,2"},
        {"CURVEPOLYGON(CIRCULARSTRING(0 0,9 0,0 0),CIRCULARSTRING(1/3 0,2 0,1/3 0))",
         "1.0 0:0,0 ccw 1:9,0 ccw / 3:1/3,0 ccw 4:2,0 ccw"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void records_have_parts(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"MULTIPOLYGON(" RINGS "," RINGS ") POLYGON" RINGS, "1.0" TRIANGLE " | 1.1" TRIANGLE " | 2.0" TRIANGLE},
        {"MULTISURFACE(" RINGS ",POLYGON" RINGS ",CURVEPOLYGON" RINGS ")",
         "1.0" TRIANGLE " | 1.1" TRIANGLE " | 1.2" TRIANGLE},
        {"GEOMETRYCOLLECTION(POINT(1 1),GEOMETRYCOLLECTION(MULTIPOLYGON(" RINGS "),MULTIPOLYGON EMPTY),TIN(" RINGS
         "),LINESTRING(0 0,1 1))\nPOINT(1 1)",
         "1.0" TRIANGLE " | 1.1" TRIANGLE " | 2.0 empty"},
        {"POLYGON EMPTY\nPOLYGON Z EMPTY\nPOLYGON(EMPTY)\nGEOMETRYCOLLECTION(POINT EMPTY)\n"
         "MULTICURVE((0 0,1 1),CIRCULARSTRING Z (0 0 0,1 1 0,2 0 0),EMPTY)",
         "1.0 empty | 2.0 empty | 3.0 empty | 4.0 empty | 5.0 empty"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void a_record_fails_alone(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"POLYGON((0 0,4 x,0 4,0 0))", "syntax 1:16"},
        {"POLYGON((0 0,4 NaN,0 4,0 0))", "syntax 1:16"},
        {"POLYGON((0 0,4 1e999999,0 4,0 0))", "limit 1:16"},
        {"POLYGON((0 0,4 0,0 4))", "syntax 1:18"},
        {"POLYGON((0 0,4 0 4 4,0 4,0 0))", "syntax 1:14"},
        {"POLYGON((0 0,4 0,0 4,0 0)", "syntax 2:1"},
        {"POLYGON((0 0,4 0,", "syntax 2:1"},
        {"POLYGON", "syntax 2:1"},
        {"POLYGON" RINGS ",(1 1,2 1,1 2,1 1))", "syntax 1:28"},
        {"POLYGON" RINGS ")", "syntax 1:27"},
        {"POLYGON(EMPTY,(0 0,4 0,0 4,0 0))", "syntax 1:16"},
        {"POLYGON(CIRCULARSTRING(0 0,4 0,0 0))", "syntax 1:9"},
        {"POLYGN" RINGS, "syntax 1:1"},
        {"SRID=x;POLYGON" RINGS, "syntax 1:6"},
        {"SRID=1;\nPOLYGN" RINGS, "syntax 2:1"},
        {"LINESTRING(0 0,1 1", "syntax 2:1"},
        {"CURVEPOLYGON(CIRCULARSTRING(0 0,1 1,2 0,1 0))", "syntax 1:44"},
        {"CURVEPOLYGON(CIRCULARSTRING(0 0))", "syntax 1:29"},
        {"CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 1,0 0)))", "syntax 1:39"},
        {"CURVEPOLYGON(\n(0 x),\nCIRCULARSTRING(0 0,4 0,0 0))", "syntax 2:4"},
        {"MULTISURFACE(\nPOLYGON((0 x)),\nPOLYGON" RINGS ")", "syntax 2:12"},
        {"MULTISURFACE(\n  POLYGON" RINGS "\n  POLYGON" RINGS ")", "syntax 3:3"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        char input[256];
        char transcript[256];
        snprintf(input, sizeof input, "%s\nPOLYGON" RINGS "\n", cases[i].input);
        snprintf(transcript, sizeof transcript, "1.0 %s | 2.0" TRIANGLE, cases[i].transcript);
        assert_transcripts(&(struct transcript_case){input, transcript}, 1, NULL);
    }
}

static void failures_keep_the_count_of_records(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"POLYGON((x)) POLYGON" RINGS, "1.0 syntax 1:10 | 2.0" TRIANGLE},
        {"one\ntwo(1 2)\nPOLYGON" RINGS, "1.0 syntax 1:1 | 2.0 syntax 2:1 | 3.0" TRIANGLE},
        {"MULTIPOLYGON(" RINGS ",((x))," RINGS ")\nPOINT(0 0)", "1.0" TRIANGLE " | 1.1 syntax 1:36 | 2.0 empty"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void collections_nest_without_limit(void **state)
{
    (void)state;
    enum { DEPTH = 100000 };
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    assert_non_null(out);
    for (int i = 0; i < DEPTH; i++)
        fputs("GEOMETRYCOLLECTION(", out);
    fputs("POLYGON" RINGS, out);
    for (int i = 0; i < DEPTH; i++)
        fputc(')', out);
    assert_int_equal(fclose(out), 0);
    assert_transcripts(&(struct transcript_case){text, "1.0" TRIANGLE}, 1, NULL);
    assert_message(text, size - 1, "text:1:2000026: expected ',' or ')', found the end of the input");
    free(text);
}

static void damage_is_survived(void **state)
{
    (void)state;
    assert_survives_damage("SRID=1;GEOMETRYCOLLECTION(POINT Z(1 1 1),MULTISURFACE(" RINGS ",CURVEPOLYGON(COMPOUNDCURVE("
                           "(0 0,8 0),CIRCULARSTRING(8 0,4 4,0 0)),CIRCULARSTRING(3 1,4 1,3 1))))\nPOLYGON EMPTY\n",
                           "wkt");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polygons_are_read_in_any_dress),
        cmocka_unit_test(curves_number_their_vertices),
        cmocka_unit_test(records_have_parts),
        cmocka_unit_test(a_record_fails_alone),
        cmocka_unit_test(failures_keep_the_count_of_records),
        cmocka_unit_test(collections_nest_without_limit),
        cmocka_unit_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
