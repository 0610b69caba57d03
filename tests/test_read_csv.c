/* Tables: lists of points, and columns of WKT or WKB. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/transcript.h"

#define TRIANGLE " 0:0,0 1:4,0 2:0,4"
#define HALVES " 0:0,0 1:15/2,0 2:0,6"
#define WKT "POLYGON((0 0,4 0,0 4,0 0))"
#define ZERO "0000000000000000"
#define FOUR "0000000000001040"
#define HEX "01030000000100000004000000" ZERO ZERO FOUR ZERO ZERO FOUR ZERO ZERO

static void points_are_read_as_people_save_them(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"0,0\n7.5,0\n0,6", "1.0" HALVES},
        {"x,y,\n0, 0\n\"7.5\",\"0\"\n 0 ,6,\n0,0\n", "1.0" HALVES},
        {"\xEF\xBB\xBFHall B;\r\n\r\nX;Y\r\n0;0\r\n;\r\n7,5;0\r\n0;6\r\n;\r\n", "1.0" HALVES},
        {"Gallery 3\nScale,100\nPoint,Y (m),X (m)\n1,0,0\n2,0,7.5\n3,6,0\n", "1.0" HALVES},
        {"#,Northing,Easting\n1,0,0\n2,0,\"7,5\"\n# west\n3,6,0\n", "1.0" HALVES},
        {"\tx\ty\tnote\n0\t0\t0\n1\t7,5\t0\t\"a\n\"\"b\"\n2\t0\t6\t\"c\" d\n", "1.0" HALVES},
        {"lat lon\n0 0\n0 \t7.5\n6 0 \n", "1.0" HALVES},
        {"lat,lon,x,y\n9,9,0,0\n8,9,7.5,0\n9,8,0,6\n", "1.0" HALVES},
        {"Hall\nfirst,second\n0,0\n7.5,0\n0,6", "1.0" HALVES},
        {"x;y\n[m];[m]\n0;0\n1\xC2\xA0"
         "207,5;0\n0;1 000 000",
         "1.0 0:0,0 1:2415/2,0 2:0,1000000"},
        {",0,1\n0,0,0\n1,7.5,0\n2,0,6", "1.0" HALVES},
        {",0,1\n,4,0\n,0,4", "1.0 0:0,1 1:4,0 2:0,4"},
        {"0\t0\n7,5\t0\n0\t6", "1.0" HALVES},
        {"Punkt;Hochwert;Rechtswert\n1;0;0\n2;0;7,5\n5;6;0", "1.0" HALVES},
        {"| x | y |\n|---|--:|\n| 0 | 0 |\n| 7.5 | 0 |\n| 0 | 6 |\n", "1.0" HALVES},
        {"\xE2\x88\x92"
         "1,5;0\n4;0\n0;4",
         "1.0 0:-3/2,0 1:4,0 2:0,4"},
        {"A,0,0\nB,7.5,0\nC,0,6", "1.0" HALVES},
        {"0,0,1\n7.5,0,1\n0,6,1", "1.0" HALVES},
        {"x;y\n0;0\n-1.234,5;0\n0;1.000.000\n1,250;0", "1.0 0:0,0 1:-2469/2,0 2:0,1000000 3:5/4,0"},
        {"x,y\n0,0\n\"1,234.5\",0\n0,1.250", "1.0 0:0,0 1:2469/2,0 2:0,5/4"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "csv");
}

static void doubtful_points_are_refused(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"x,y\n0,0\n7,5,0\n0,6", "1.0 syntax 3:1"},        {"x,y\n0,0\n7\n0,6", "1.0 syntax 3:1"},
        {"x,y\n0,0\n7,\n0,6", "1.0 syntax 3:3"},           {"x,y\n0,0\n7 m,0\n0,6", "1.0 syntax 3:3"},
        {"O,0\n4,0\n4,4\n0,4", "1.0 syntax 1:1"},          {"NaN,NaN\n0,0\n4,0\n0,4", "1.0 syntax 1:1"},
        {"x,y\nNaN,NaN\n0,0\n4,0\n0,4", "1.0 syntax 2:1"}, {"x,y\n#REF!,0\n0,0\n4,0\n0,4", "1.0 syntax 2:1"},
        {"1,0,0\n2,4,0\n3,0,4", "1.0 syntax 1:1"},         {"x;y\n0;0\n1.234;0\n0;6,5", "1.0 syntax 4:3"},
        {"x\ty\n0\t0\n1,234\t0\n0\t6", "1.0 syntax 3:1"},  {"x,y\n", "1.0 syntax 2:1"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void guesses_are_warned_of(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"x;y\n0;0\n1.208;0\n0;625", "f: line 3: points are taken as decimal"},
        {"x;y\n0;0\n1.208;0\n0;6.25", NULL},
        {"x,y\n0,0\n1.208,0\n0,625", NULL},
        {"101,0,0\n102,4,0\n104,0,4", "f: columns 1 and 2 are taken as x and y"},
        {"Nr,A,B\n7,0,0\n2,4,0\n4,0,4", "f: columns 1 and 2 are taken as x and y"},
        {"0,0,1\n4,0,1\n0,4,1", NULL},
    };
    arcguard_context *ctx = arcguard_context_new();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        FILE *stream = fmemopen((void *)cases[i][0], strlen(cases[i][0]), "r");
        arcguard_reader *reader = NULL;
        arcguard_gallery *gallery = NULL;
        assert_int_equal(arcguard_reader_new(ctx, &reader, stream, "f", NULL), ARCGUARD_OK);
        assert_int_equal(arcguard_reader_next(ctx, reader, &gallery), ARCGUARD_OK);
        const char *warning = arcguard_reader_warning(reader, 0), *wanted = cases[i][1];
        assert_true(wanted ? warning && strncmp(warning, wanted, strlen(wanted)) == 0 : !warning);
        arcguard_gallery_free(gallery);
        arcguard_reader_free(reader);
        assert_int_equal(fclose(stream), 0);
    }
    arcguard_context_free(ctx);
}

static void files_of_other_programs_are_named(void **state)
{
    (void)state;
    ASSERT_MESSAGE("PK\3\4\24\0", "text:1:1: this is a zip archive or a spreadsheet; unpack it, or save it as CSV");
    ASSERT_MESSAGE("\0\0\x27\x0A\0\0", "text:1:1: this is a shapefile; convert it with ogr2ogr");
    ASSERT_MESSAGE("AC1032\0\0", "text:1:1: this is a DWG drawing; save it as DXF");
    static const struct transcript_case cases[] = {{"AC1032\t" WKT, "1.0 'AC1032'" TRIANGLE}};
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void other_formats_are_not_taken_for_tables(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"# x, y\n# x\ty\ngallery x y\n0\t0\n4\t0\tbulge\t0\n0\t4", "1.0 'x y'" TRIANGLE},
        {"# y,x\n0 0\n4 0\n0 4", "1.0" TRIANGLE},
        {"\t" WKT "\t# hall\n", "1.0" TRIANGLE},
        {WKT ",\n" WKT ";", "1.0" TRIANGLE " | 2.0" TRIANGLE},
        {WKT ",(1 1,2 1,1 2,1 1))", "1.0 syntax 1:28"},
        {"GEOMETRYCOLLECTION(\nPOINT(1 1), " WKT ",\n" WKT ")", "1.0" TRIANGLE " | 1.1" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void a_column_holds_geometries(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"WKT,\n\"" WKT "\"\n", "1.0" TRIANGLE},
        {"WKT,ID\n,a\n\"" WKT "\",\"b \"\"c\"\"\"\n", "1.0 'a' empty | 2.0 'b \"c\"'" TRIANGLE},
        {"wkt_geom\tfid\n" WKT "\t7\nNULL\t8", "1.0 '7'" TRIANGLE " | 2.0 '8' empty"},
        {WKT "\tSmith, J (old)\n", "1.0 'Smith, J (old)'" TRIANGLE},
        {"1\t\\N\n2\t" HEX "\n3\t\\\\x" HEX "\n", "1.0 '1' empty | 2.0 '2'" TRIANGLE " | 3.0 '3'" TRIANGLE},
        {"7|SRID=4326;" WKT "\n", "1.0 '7'" TRIANGLE},
        {"Plots;;\n\nid;outline;area\n7;SRID=4326;" WKT ";8,0\n;;\n", "1.0 '7'" TRIANGLE},
        {"Plots\nof today\n\n7\t" HEX, "1.0 '7'" TRIANGLE},
        {"7," WKT ",x\n", "1.0 '7'" TRIANGLE},
        {"centre,outline\nPOINT(1 1),\"MULTIPOLYGON(((0 0,4 0,0 4,0 0)),\n((0 0,4 0,0 4,0 0)))\"",
         "1.0" TRIANGLE " | 1.1" TRIANGLE},
        {" id | st_astext\n----+------\n  7 | " WKT "\n(1 row)\n\n", "1.0 '7'" TRIANGLE},
        {" st_astext\n-----\n " WKT "\n " WKT "\n(2 rows)\n", "1.0" TRIANGLE " | 2.0" TRIANGLE},
        {"name;WKT\nCaf\xE9 \x80;" WKT, "1.0 'Caf\xC3\xA9 \xE2\x82\xAC'" TRIANGLE},
        {"geom\n" WKT "\n\n\\x" HEX, "1.0" TRIANGLE " | 2.0" TRIANGLE},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "csv");
}

static void a_row_fails_alone(void **state)
{
    (void)state;
#define GOOD "9,\"" WKT "\"\n"
#define THEN " | 2.0 '9'" TRIANGLE
    static const struct transcript_case cases[] = {
        {"id,WKT\n1,\"POLYGON((0 0,4\n" GOOD, "1.0 '1' syntax 2:3" THEN},
        {"id,WKT\n1,\"POLYGON((0 0,\n4 x))\"\n" GOOD, "1.0 '1' syntax 3:3" THEN},
        {"id,WKT\n1,\"" WKT " " WKT "\"\n" GOOD, "1.0 '1' syntax 2:31" THEN},
        {"id,WKT\n1,2,\"" WKT "\"\n" GOOD, "1.0 '1' syntax 2:1" THEN},
        {"id,WKT\n1\n" GOOD, "1.0 '1' syntax 2:1" THEN},
        {"id,WKT\n1,\"POLYGON((0 0,1e999999 0))\"\n" GOOD, "1.0 '1' limit 2:17" THEN},
        {"1,\"POLYGN((0 0))\"\n" GOOD, "1.0 '1' syntax 1:4" THEN},
        {"id,WKT\n1,0103\n" GOOD, "1.0 '1' syntax 2:7" THEN},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void id_picks_the_name(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"id,Room,WKT\n1,hall,\"" WKT "\"", "1.0 'hall'" TRIANGLE},
        {"id,WKT\n1,\"" WKT "\"", "1.0 usage"},
        {"room,x,y\na,0,0\n,4,0\na,0,4\nb,0,?\nb,1,1\nc,0,0\nc,4,0\nc,0,4",
         "1.0 'a'" TRIANGLE " | 2.0 'b' syntax 5:5 | 3.0 'c'" TRIANGLE},
        {"{\"type\":\"Feature\",\"id\":1,\"geometry\":null,\"properties\":{\"a\":{\"room\":2},\"room\":\"hall\"}}\n"
         "{\"properties\":{\"room\":null,\"b\":3},\"type\":\"Feature\",\"id\":1,\"geometry\":null}",
         "1.0 'hall' empty | 2.0 empty"},
    };
    ASSERT_TRANSCRIPTS_WITH(cases, "id=room");
    static const struct transcript_case by_number[] = {{"1\t" HEX "\thall", "1.0 'hall'" TRIANGLE}};
    ASSERT_TRANSCRIPTS_WITH(by_number, "id=3");
}

/* The rows grow, so that the buffer ends in ever other places, and at last has to grow for one row. */
static void rows_may_outgrow_the_buffer(void **state)
{
    (void)state;
    enum { ROWS = 60 };
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    fputs("WKT,id\r\n", out);
    for (int row = 0; row < ROWS; row++)
        fprintf(out, "\"POLYGON((0 0,%*s4 0,0 4,0 0))\",a\r\n", row * row * row, "");
    assert_int_equal(fclose(out), 0);
    arcguard_context *ctx = arcguard_context_new();
    char *transcript = transcribe(ctx, text, length, NULL);
    size_t count = 0;
    for (const char *next = transcript; (next = strstr(next, "'a'" TRIANGLE)); next++)
        count++;
    assert_int_equal(count, ROWS);
    free(transcript);
    free(text);
    arcguard_context_free(ctx);
}

static void damage_is_survived(void **state)
{
    (void)state;
    assert_survives_damage("id,WKT\n1,\"" WKT "\"\n2," HEX "\n", "csv");
    assert_survives_damage("Hall\nn;Y;X\n1;0;0\n2;0;1.234,5\n3;\"6\";0\n", "csv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_are_read_as_people_save_them),
        cmocka_unit_test(doubtful_points_are_refused),
        cmocka_unit_test(guesses_are_warned_of),
        cmocka_unit_test(files_of_other_programs_are_named),
        cmocka_unit_test(other_formats_are_not_taken_for_tables),
        cmocka_unit_test(a_column_holds_geometries),
        cmocka_unit_test(a_row_fails_alone),
        cmocka_unit_test(id_picks_the_name),
        cmocka_unit_test(rows_may_outgrow_the_buffer),
        cmocka_unit_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
