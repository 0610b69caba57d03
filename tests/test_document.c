/* Whole documents, against the readers and against texts that are written out here. */
#include <locale.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"

#define OK(call) assert_int_equal(call, ARCGUARD_OK)

static const char BOX[] = "0 0\n4 0\n4 3\n0 3\n", HALL[] = "-1/3 0\n4 0 bulge 1\n4 3 control 2 5 weight 2\n0 3\n";

static arcguard_document *open_document(arcguard_context *ctx, const char *subject, const char *format)
{
    arcguard_document *document;
    OK(arcguard_document_new(ctx, &document, subject, format, 0.01));
    return document;
}

static const char *take(arcguard_context *ctx, arcguard_document *document, bool is_last)
{
    const char *text;
    OK(arcguard_document_take(ctx, document, is_last, &text));
    return text;
}

static void add_gallery(arcguard_context *ctx, arcguard_document *document, const char *name, const char *text)
{
    arcguard_gallery *gallery = load_gallery(ctx, text);
    OK(arcguard_document_set(ctx, document, "name", name));
    OK(arcguard_document_add(ctx, document, gallery, NULL, NULL));
    arcguard_gallery_free(gallery);
}

/* One of each type, for BOX. */
static arcguard_guards *make_guards(arcguard_context *ctx)
{
    arcguard_guards *guards;
    mpq_t third, one;
    mpq_inits(third, one, NULL);
    mpq_set_si(third, 1, 3);
    mpq_set_si(one, 1, 1);
    OK(arcguard_guards_new(ctx, &guards));
    OK(arcguard_guards_add(ctx, guards, ARCGUARD_GUARD_VERTEX, 2, 0));
    OK(arcguard_guards_add(ctx, guards, ARCGUARD_GUARD_EDGE, 3, 0));
    OK(arcguard_guards_add(ctx, guards, ARCGUARD_GUARD_DIAGONAL, 1, 3));
    OK(arcguard_guards_add_point(ctx, guards, third, one));
    OK(arcguard_guards_add_segment(ctx, guards, one, one, one, third));
    mpq_clears(third, one, NULL);
    return guards;
}

static void assert_guards_give(arcguard_context *ctx, const arcguard_guards *guards, const char *format,
                               const char *wanted)
{
    arcguard_gallery *box = load_gallery(ctx, BOX);
    arcguard_document *document = open_document(ctx, "cameras", format);
    OK(arcguard_document_set(ctx, document, "record", "7"));
    OK(arcguard_document_add(ctx, document, box, guards, NULL));
    assert_string_equal(take(ctx, document, true), wanted);
    arcguard_document_free(document);
    arcguard_gallery_free(box);
}

static void guard_files_are_exact_and_read_back(void **state)
{
    static const char text[] = "vertex 2\nedge 3 0\ndiagonal 1 3\npoint 1/3 1\nsegment 1 1 1 1/3\n";
    static const char json[] =
        "{\"record\":7,\"guards\":[{\"type\":\"vertex\",\"at\":2},{\"type\":\"edge\",\"from\":3,\"to\":0},"
        "{\"type\":\"diagonal\",\"from\":1,\"to\":3},{\"type\":\"point\",\"at\":[\"1/3\",\"1\"]},"
        "{\"type\":\"segment\",\"from\":[\"1\",\"1\"],\"to\":[\"1\",\"1/3\"]}]}\n";
    for (const char *input = text; input; input = input == text ? json : NULL) {
        FILE *stream = fmemopen((void *)input, strlen(input), "r");
        arcguard_guard_reader *reader;
        arcguard_guards *guards;
        OK(arcguard_guard_reader_new(*state, &reader, stream, NULL));
        OK(arcguard_guard_reader_next(*state, reader, &guards));
        assert_guards_give(*state, guards, "guards", text);
        assert_guards_give(*state, guards, "json", json);
        arcguard_guards_free(guards);
        arcguard_guard_reader_free(reader);
        fclose(stream);
    }
}

static void free_guards_have_no_vertex_numbers(void **state)
{
    arcguard_guards *guards = make_guards(*state);
    arcguard_gallery *box = load_gallery(*state, BOX);
    arcguard_document *narrow = open_document(*state, "guards", "csv");
    assert_int_equal(arcguard_document_add(*state, narrow, box, guards, NULL), ARCGUARD_EUSAGE);
    assert_string_equal(take(*state, narrow, true), "WKT,record,part,name,guard,type,from,to,crs,approximated\n");
    arcguard_document_free(narrow);
    arcguard_gallery_free(box);
    assert_guards_give(*state, guards, "csv",
                       "WKT,record,part,name,guard,type,from,to,crs,approximated,range,fov,heading,exact\n"
                       "\"POINT(4 3)\",7,,,0,vertex,2,2,,,,,,\n"
                       "\"LINESTRING(0 3,0 0)\",7,,,1,edge,3,0,,,,,,\n"
                       "\"LINESTRING(4 0,0 3)\",7,,,2,diagonal,1,3,,,,,,\n"
                       "\"POINT(0.33333333333333333 1)\",7,,,3,point,,,,3.34e-17,,,,point 1/3 1\n"
                       "\"LINESTRING(1 1,1 0.33333333333333333)\",7,,,4,segment,,,,3.34e-17,,,,segment 1 1 1 1/3\n");
    arcguard_guards_free(guards);
}

static void limits_are_written_exactly(void **state)
{
    const char text[] = "point 1 1 heading -1/3 range 1.5 fov 90\nvertex 0\nvertex 2 range 4\n";
    FILE *stream = open_bytes(text, strlen(text));
    arcguard_guard_reader *reader;
    arcguard_guards *guards;
    assert_int_equal(arcguard_guard_reader_new(*state, &reader, stream, NULL), ARCGUARD_OK);
    assert_int_equal(arcguard_guard_reader_next(*state, reader, &guards), ARCGUARD_OK);
    assert_guards_give(*state, guards, "guards",
                       "point 1 1 range 1.5 fov 90 heading -1/3\nvertex 0\nvertex 2 range 4\n");
    assert_guards_give(
        *state, guards, "json",
        "{\"record\":7,\"guards\":[{\"type\":\"point\",\"at\":[\"1\",\"1\"],\"range\":\"1.5\",\"fov\":\"90\","
        "\"heading\":\"-1/3\"},{\"type\":\"vertex\",\"at\":0},{\"type\":\"vertex\",\"at\":2,\"range\":\"4\"}]}\n");
    assert_guards_give(*state, guards, "csv",
                       "WKT,record,part,name,guard,type,from,to,crs,approximated,range,fov,heading,exact\n"
                       "\"POINT(1 1)\",7,,,0,point,,,,,1.5,90,-1/3,\n"
                       "\"POINT(0 0)\",7,,,1,vertex,0,0,,,,,,\n"
                       "\"POINT(4 3)\",7,,,2,vertex,2,2,,,4,,,\n");
    arcguard_guards_free(guards);
    arcguard_guard_reader_free(reader);
    fclose(stream);
}

static size_t count_galleries(arcguard_context *ctx, const char *text)
{
    FILE *stream = fmemopen((void *)text, strlen(text), "r");
    arcguard_reader *reader;
    OK(arcguard_reader_new(ctx, &reader, stream, NULL, NULL));
    size_t count = 0;
    for (arcguard_gallery *gallery; arcguard_reader_next(ctx, reader, &gallery) == ARCGUARD_OK;) {
        count += gallery && !arcguard_gallery_fault(gallery);
        arcguard_gallery_free(gallery);
    }
    arcguard_reader_free(reader);
    fclose(stream);
    return count;
}

static void joining_and_taking_in_steps_change_nothing(void **state)
{
    static const char *const formats[] = {"arcs", "wkt", "geojson", "csv", "svg", "dxf"};
    static const char *const galleries[] = {HALL, "20 0\n24 0\n20 -9\n", "40 0\n44 0\n40 9\n"};
    arcguard_context *ctx = *state;
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        arcguard_document *whole = open_document(ctx, "galleries", formats[i]);
        arcguard_document *joined = open_document(ctx, "galleries", formats[i]);
        char *steps;
        size_t length;
        FILE *stream = open_memstream(&steps, &length);
        for (size_t k = 0; k < 3; k++) {
            arcguard_document *piece = open_document(ctx, "galleries", formats[i]);
            OK(arcguard_document_join(ctx, joined, piece));
            fputs(take(ctx, joined, false), stream);
            add_gallery(ctx, whole, k == 1 ? NULL : "Hall", galleries[k]);
            add_gallery(ctx, piece, k == 1 ? NULL : "Hall", galleries[k]);
            OK(arcguard_document_join(ctx, joined, piece));
            arcguard_document_free(piece);
        }
        fputs(take(ctx, joined, true), stream);
        fclose(stream);
        assert_string_equal(take(ctx, whole, true), steps);
        assert_int_equal(count_galleries(ctx, steps), 3);
        assert_int_equal(arcguard_document_warning(joined, 0) == NULL, strcmp(formats[i], "arcs") == 0);
        assert_null(arcguard_document_warning(joined, 1));
        assert_string_equal(take(ctx, whole, true), "");
        free(steps);
        arcguard_document_free(joined);
        arcguard_document_free(whole);
    }
}

static void a_failure_adds_nothing(void **state)
{
    arcguard_context *ctx = *state;
    arcguard_gallery *triangle = load_gallery(ctx, "0 0\n4 0\n4 3\n");
    arcguard_guards *guards = make_guards(ctx);
    arcguard_document *document = open_document(ctx, "guards", "geojson");
    assert_int_equal(arcguard_document_add(ctx, document, triangle, guards, NULL), ARCGUARD_EINVALID);
    assert_int_equal(arcguard_document_add(ctx, document, triangle, NULL, NULL), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_document_add(ctx, document, NULL, guards, NULL), ARCGUARD_EUSAGE);
    assert_string_equal(take(ctx, document, true), "{\"type\":\"FeatureCollection\",\"features\":[\n]}\n");
    arcguard_document_free(document);
    arcguard_guards_free(guards);
    arcguard_gallery_free(triangle);
}

static void misuse_is_refused(void **state)
{
    arcguard_context *ctx = *state;
    arcguard_document *document, *other = open_document(ctx, "guards", "json");
    assert_int_equal(arcguard_document_new(ctx, &document, "guards", "svg", 0), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_document_new(ctx, &document, "walls", "arcs", 0), ARCGUARD_EUSAGE);
    assert_null(document);
    document = open_document(ctx, "guards", "guards");
    static const char *const fields[][2] = {{"record", ""},          {"record", "01"},        {"part", "-1"},
                                            {"part", "1/2"},         {"approximated", "1/0"}, {"approximated", "1/"},
                                            {"approximated", "0.5"}, {"approximated", "/2"},  {"type", "edge"},
                                            {"colour", "red"}};
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        assert_int_equal(arcguard_document_set(ctx, document, fields[i][0], fields[i][1]), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_document_join(ctx, document, other), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_document_join(ctx, document, document), ARCGUARD_EUSAGE);

    arcguard_guards *guards = make_guards(ctx);
    OK(arcguard_document_add(ctx, document, NULL, guards, NULL));
    assert_int_equal(arcguard_document_add(ctx, document, NULL, guards, NULL), ARCGUARD_EUSAGE);
    assert_string_equal(take(ctx, other, true), "");
    assert_int_equal(arcguard_document_add(ctx, other, NULL, guards, NULL), ARCGUARD_EUSAGE);
    arcguard_guards_free(guards);
    arcguard_document_free(other);
    arcguard_document_free(document);
}

static void a_region_has_its_area(void **state)
{
    arcguard_context *ctx = *state;
    arcguard_gallery *gallery = load_gallery(ctx, "0 0\n5 0\n0 1\n");
    arcguard_guards *guards;
    arcguard_region *region;
    OK(arcguard_guards_new(ctx, &guards));
    OK(arcguard_guards_add(ctx, guards, ARCGUARD_GUARD_VERTEX, 0, 0));
    OK(arcguard_visible(ctx, &region, gallery, guards, true));
    arcguard_document *document = open_document(ctx, "regions", "geojson");
    OK(arcguard_document_add(ctx, document, NULL, NULL, NULL));
    OK(arcguard_document_set(ctx, document, "approximated", "2/8"));
    OK(arcguard_document_add(ctx, document, NULL, NULL, region));
    const char *text = take(ctx, document, true);
    assert_non_null(strstr(text, "{\"type\":\"Feature\",\"properties\":{},\"geometry\":null},\n"));
    assert_non_null(
        strstr(text, "\"properties\":{\"approximated\":0.25,\"area\":2.5},\"geometry\":{\"type\":\"Polygon\""));
    arcguard_document_free(document);
    arcguard_region_free(region);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

/* Runs in the locale C, too, where there is none with a decimal comma. */
static void the_locale_changes_no_number(void **state)
{
    setlocale(LC_NUMERIC, "de_DE.UTF-8");
    arcguard_document *document = open_document(*state, "galleries", "svg");
    OK(arcguard_document_set(*state, document, "approximated", "3/200000"));
    add_gallery(*state, document, NULL, BOX);
    assert_string_equal(take(*state, document, true),
                        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"1000\" height=\"760\" viewBox=\"-0.08 -0.08 "
                        "4.16 3.16\" fill=\"#ddd\" "
                        "fill-rule=\"evenodd\" stroke=\"#000\" stroke-width=\"0.004\">\n"
                        "<path data-approximated=\"1.5e-05\" d=\"M0 0L4 0L4 3L0 3L0 0Z\"/>\n</svg>\n");
    arcguard_document_free(document);
    setlocale(LC_NUMERIC, "C");
}

static int set_up(void **state)
{
    *state = arcguard_context_new();
    return *state == NULL;
}

static int tear_down(void **state)
{
    arcguard_context_free(*state);
    arcguard_thread_done();
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(guard_files_are_exact_and_read_back),
        cmocka_unit_test(free_guards_have_no_vertex_numbers),
        cmocka_unit_test(limits_are_written_exactly),
        cmocka_unit_test(joining_and_taking_in_steps_change_nothing),
        cmocka_unit_test(a_failure_adds_nothing),
        cmocka_unit_test(misuse_is_refused),
        cmocka_unit_test(a_region_has_its_area),
        cmocka_unit_test(the_locale_changes_no_number),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
