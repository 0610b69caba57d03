/* Guards that come back from CAD, GIS and spreadsheets. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lib/api/objects.h"
#include "lib/formats/writing/document.h"
#include "tests/support/dxf.h"
#include "tests/support/load.h"

#define OK(call) assert_int_equal(call, ARCGUARD_OK)

/* No vertex but the first is a short decimal.  The edges are a segment, a circle, a parabola that goes on past a joint,
   and a segment. */
static const char hall[] = "0 0\n26/3 1/7 bulge 2/3\n25/3 19/3 control 6 9\n+ 4 22/3\n1/7 17/3\n";

/* Each set is "RECORD.PART:" and its guards, each with a semicolon; then come any warnings, or a failure's message. */
static char *read_back(const char *bytes, size_t length)
{
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *gallery;
    arcguard_guard_reader *reader;
    FILE *stream = open_bytes(bytes, length);
    OK(arcguard_gallery_parse(ctx, &gallery, hall, strlen(hall), NULL));
    OK(arcguard_guard_reader_new(ctx, &reader, stream, "f"));
    struct ag_buffer text = {0};
    arcguard_guards *guards;
    for (arcguard_status status; (status = arcguard_guard_reader_next(ctx, reader, &guards)) != ARCGUARD_END;) {
        if (status == ARCGUARD_OK && arcguard_guards_restore(ctx, guards, gallery) == ARCGUARD_OK) {
            ag_put_format(&text, "%d.%d:", (int)arcguard_guard_reader_record(reader),
                          (int)arcguard_guard_reader_part(reader));
            for (size_t i = 0; i < arcguard_guards_count(guards); i++) {
                ag_put_guard_text(&text, guards, i);
                ag_put(&text, ";");
            }
            ag_put_field(&text, "", arcguard_guard_reader_warning(reader, 0), "");
        } else {
            ag_put(&text, arcguard_message(ctx));
        }
        arcguard_guards_free(guards);
    }
    arcguard_guard_reader_free(reader);
    assert_int_equal(fclose(stream), 0);
    arcguard_gallery_free(gallery);
    arcguard_context_free(ctx);
    assert_non_null(ag_buffer_string(&text));
    return text.bytes;
}

/* A transcript that ends in "..." is only the start. */
static void assert_cases(const struct transcript_case *cases, size_t count, bool is_dxf)
{
    for (size_t i = 0; i < count; i++) {
        size_t length = strlen(cases[i].input);
        char *encoded = is_dxf ? dxf_encode(cases[i].input, DXF_TEXT, &length) : NULL;
        char *got = read_back(encoded ? encoded : cases[i].input, length);
        const char *wanted = cases[i].transcript, *dots = strstr(wanted, "...");
        if (dots ? strncmp(got, wanted, (size_t)(dots - wanted)) != 0 : strcmp(got, wanted) != 0)
            fail_msg("%s\n gives: %s\n   not: %s", cases[i].input, got, wanted);
        free(got);
        free(encoded);
    }
}

#define ASSERT_CASES(cases, is_dxf) assert_cases(cases, sizeof(cases) / sizeof((cases)[0]), is_dxf)

static void an_export_stands_for_its_guards(void **state)
{
    (void)state;
    static const char *const formats[] = {"csv", "geojson", "dxf"};
    char text[1000] = "vertex 1 range 1/3\nedge 0 1\nedge 1 2\nedge 2 3\nedge 3 0\ndiagonal 3 1\npoint 1/3 2 fov 90 "
                      "heading 7\nsegment -1/3 1 2 1/1";
    for (size_t end = strlen(text), i = 0; i < 300; i++)
        text[end + i] = '3';
    char wanted[sizeof text + sizeof "7.2:;"];
    snprintf(wanted, sizeof wanted, "7.2:%s;", text);
    for (char *next = wanted; (next = strchr(next, '\n')) != NULL;)
        *next = ';';
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *gallery;
    arcguard_guard_reader *reader;
    arcguard_guards *guards;
    FILE *stream = open_bytes(text, strlen(text));
    OK(arcguard_gallery_parse(ctx, &gallery, hall, strlen(hall), NULL));
    OK(arcguard_guard_reader_new(ctx, &reader, stream, NULL));
    OK(arcguard_guard_reader_next(ctx, reader, &guards));
    for (size_t i = 0; i < 6; i++) {
        arcguard_document *document;
        const char *export;
        OK(arcguard_document_new(ctx, &document, "cameras", formats[i / 2], i % 2 == 0 ? 1e-3 : 10));
        OK(arcguard_document_set(ctx, document, "record", "7"));
        OK(arcguard_document_set(ctx, document, "part", "2"));
        OK(arcguard_document_add(ctx, document, gallery, guards, NULL));
        OK(arcguard_document_take(ctx, document, true, &export));
        char *got = read_back(export, strlen(export));
        assert_string_equal(got, wanted);
        free(got);
        arcguard_document_free(document);
    }
    arcguard_guards_free(guards);
    arcguard_guard_reader_free(reader);
    assert_int_equal(fclose(stream), 0);
    arcguard_gallery_free(gallery);
    arcguard_context_free(ctx);
}

static void what_was_moved_is_where_it_is_drawn(void **state)
{
    (void)state;
#define HEAD "WKT,record,part,type,from,to,exact\n"
#define CORNER "8.66666666666667 0.142857142857143"
    static const struct transcript_case cases[] = {
        {HEAD "POINT Z (" CORNER " 3),1,0,vertex,1,1,\n", "1.0:vertex 1;"},
        {HEAD "POINT(8.6666666666 0.15),1,0,vertex,1,1,\n", "1.0:point 43333333333/5000000000 3/20;"},
        {HEAD "POINT(" CORNER "),1,0,dome,1,1,\n", "1.0:vertex 1;"},
        {HEAD "POINT(0 0),1,0,vertex,9,9,\n", "1.0:point 0 0;"},
        {HEAD "POINT(0.333333333333333 2),1,0,point,,,point 1/3 2\nPOINT(0.5 2),1,0,point,,,point 1/3 2\n",
         "1.0:point 1/3 2;point 1/2 2;"},
        {HEAD "\"MULTILINESTRING((0 0," CORNER "))\",1,0,edge,0,1,\n", "1.0:edge 0 1;"},
        {HEAD "\"LINESTRING(1 1," CORNER ")\",1,0,edge,0,1,\n", "1.0:segment 1 1 26/3 1/7;"},
        {HEAD "\"LINESTRING(" CORNER ",8.33333333333333 6.33333333333333)\",1,0,edge,1,2,\n",
         "1.0:segment 26/3 1/7 25/3 19/3;"},
        {HEAD "\"CIRCULARSTRING(" CORNER ",9 3,8.33333333333333 6.33333333333333)\",1,0,edge,1,2,\n",
         "f:2:2: guard 0 was exported as the edge from 1 to 2, but does not follow it..."},
        {HEAD "\"LINESTRING(1 1,2 2,3 1)\",1,0,diagonal,0,2,\n", "1.0:segment 1 1 2 2;segment 2 2 3 1;"},
        {HEAD "\"CIRCULARSTRING(1 1,2 2,3 1)\",,,,,,\n", "f:2:2: a curved guard must be an edge..."},
        {HEAD "POINT(1 1),2,0,,,,\nPOINT(2 2),1,1,,,,\nPOINT(3 3),2,0,,,,\n", "1.1:point 2 2;2.0:point 1 1;point 3 3;"},
        {HEAD "POINT(1 1),2,0,,,,\nPOINT(2 2),,,,,,\n", "2.0:point 1 1;point 2 2;"},
        {HEAD "POINT(1 1),2,0,,,,\nPOINT(2 2),,,,,,\nPOINT(3 3),1,0,,,,\n",
         "f:3:1: this guard has no record and part..."},
        {HEAD "\"POLYGON((0 0,1 0,0 1,0 0))\",,,,,,\n", "f:2:2: expected a point or a line in WKT, found 'POLYGON'"},
    };
    ASSERT_CASES(cases, false);
}

static void spreadsheets_need_headings(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"\xEF\xBB\xBF"
         "Cameras\r\n\r\nId;Y ;X \r\n1;3,5;1\r\n;;\r\n",
         "0.0:point 1 7/2;"},
        {"name,x,y,z,type,record,range\nPoint 1,3.5,1,2.8,dome,7,\n", "0.0:point 7/2 1;"},
        {"x;y\n1;2\n1,5;2\n", "0.0:point 1 2;point 3/2 2;"},
        {"name,x,y\n", "0.0:"},
        {"door,1,2\n", "0.0:point 1 2;"},
        {"n,x,y\nA,1,2\nSum,1,2\n", "0.0:point 1 2;f: line 3 looks like a row of totals..."},
        {"1 2 15\n", "f:1:1: the columns of the guards' coordinates need the headings x and y"},
        {"from,to\n0,1\n", "f:1:1: the columns of the guards' coordinates need the headings x and y"},
        {"edge,0,1\nedje,1,2\n", "f:2:1: expected vertex, edge..."},
    };
    ASSERT_CASES(cases, false);
}

#define FEATURE(properties, type, coordinates)                                                                         \
    "{\"geometry\":{\"coordinates\":" coordinates ",\"type\":\"" type "\"},\"properties\":" properties                 \
    ",\"type\":\"Feature\"}"

static void no_limit_is_dropped(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"x;y;Range (m);FOV;heading\n1;1;;NULL;\n1;2;7,5;90;-45\n",
         "0.0:point 1 1;point 1 2 range 7.5 fov 90 heading -45;"},
        {"WKT,from,to,range\nPOINT(0 0),0,0,1/3\n", "0.0:vertex 0 range 1/3;"},
        {FEATURE("{\"range\":null,\"fov\":9,\"heading\":\"1\"}", "MultiPoint", "[[1,1],[2,2]]"),
         "0.0:point 1 1 fov 9 heading 1;point 2 2 fov 9 heading 1;"},
        {"x,y,range\n1,1,far\n", "f:2:5: expected a number, found 'far'"},
        {"x,y,range_min,range_max\n1,1,1,2\n", "f:2:7: the range comes twice"},
        {"WKT,range\n\"LINESTRING(1 1,2 2)\",5\n", "f:2:2: only a point or vertex guard can have..."},
    };
    ASSERT_CASES(cases, false);
}

static void geojson_has_points_and_lines(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"\x1E" FEATURE("null", "MultiPoint", "[[1,1,NaN],[2,2]]") "\n\x1E{\"type\":\"Point\",\"coordinates\":[3,3]}",
         "0.0:point 1 1;point 2 2;point 3 3;"},
        {"{\"features\":[" FEATURE("{\"record\":\"3\",\"part\":0.0}", "MultiLineString",
                                   "[[[1,1],[2,2]],[[3,3],[4,4]]]") "]}",
         "3.0:segment 1 1 2 2;segment 3 3 4 4;"},
        {"{\"type\":\"FeatureCollection\",\"features\":[]}", "0.0:"},
        {"{\"geometry\":1,\"guards\":[]}", "0.0:"},
        {FEATURE("{}", "Polygon", "[]"), "f:1:1: a guard is a Point..."},
    };
    ASSERT_CASES(cases, false);
}

static void dxf_has_a_layer_of_guards(void **state)
{
    (void)state;
#define TAGS "1001 ARCGUARD 1000 record=1 1000 part=0 1000 type=vertex 1000 from=0 1000 to=0 "
    static const struct transcript_case cases[] = {
        {DXF_MODEL(DXF_TRIANGLE "0 POINT 10 9 0 POINT 8 Guards " TAGS "1001 OTHER 1000 from=1 "), "1.0:vertex 0;"},
        {DXF_MODEL("0 POINT 8 GUARDS 10 1 20 2 " TAGS "0 INSERT 8 GUARDS 2 CAM 10 3 20 4 230 -1 0 LINE 8 GUARDS 11 5 "),
         "1.0:point 1 2;point -3 4;segment 0 0 5 0;"},
        {DXF_MODEL("0 LWPOLYLINE 8 GUARDS 10 1 20 1 10 2 20 1 0 TEXT 8 GUARDS "),
         "0.0:segment 1 1 2 1;f: line 18: this TEXT on the layer GUARDS is skipped"},
        {DXF_MODEL("0 CIRCLE 8 GUARDS 40 1 "), "f:6:1: a guard is a point, a line..."},
        {DXF_MODEL("0 POINT 8 GUARDS 1001 ARCGUARD 1000 range=5 "), "0.0:point 0 0 range 5;"},
        {DXF_MODEL(DXF_TRIANGLE), "f:1:1: the drawing has no point or line on the layer GUARDS..."},
    };
    ASSERT_CASES(cases, true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_export_stands_for_its_guards), cmocka_unit_test(what_was_moved_is_where_it_is_drawn),
        cmocka_unit_test(spreadsheets_need_headings),      cmocka_unit_test(no_limit_is_dropped),
        cmocka_unit_test(geojson_has_points_and_lines),    cmocka_unit_test(dxf_has_a_layer_of_guards)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
