/* Verdicts on known lists of triangles, in every notation. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"

#define SQUARE "0 0\n4 0\n4 4\n0 4\n"
#define DART "0 0\n4 0\n1 1\n0 4\n"
#define FLAT_CORNER "0 0\n2 0\n4 0\n0 4\n"
#define FRAME "0 0\n9 0\n0 9\nhole\n1 1\n2 1\n1 2\n"
#define FRAME_TILES "0 1 4\n0 4 3\n1 2 5\n1 5 4\n2 0 3\n2 3 5\n"

struct known {
    const char *gallery, *triangles, *verdicts;
};

static void write_verdict(FILE *out, arcguard_context *ctx, const arcguard_gallery *gallery,
                          const arcguard_triangles *triangles, bool strict)
{
    arcguard_tiling *tiling;
    if (arcguard_verify_triangles(ctx, &tiling, gallery, triangles, strict) != ARCGUARD_OK)
        fputs(arcguard_message(ctx), out);
    else if (arcguard_tiling_fault(tiling))
        fprintf(out, "%s: %s", arcguard_tiling_fault(tiling), arcguard_tiling_fault_reason(tiling));
    else
        fputs("tiles", out);
    arcguard_tiling_free(tiling);
}

/* The verdict or message for each list of the text, with " | " between them. */
static char *verdicts_on(const char *walls, const char *text, size_t length, bool strict)
{
    char *verdicts;
    size_t size;
    FILE *out = open_memstream(&verdicts, &size), *stream = open_bytes(text, length);
    arcguard_context *ctx = arcguard_context_new();
    arcguard_gallery *gallery = load_gallery(ctx, walls);
    arcguard_triangle_reader *reader;
    arcguard_triangles *triangles;
    assert_int_equal(arcguard_triangle_reader_new(ctx, &reader, stream, "t"), ARCGUARD_OK);
    for (size_t i = 0; arcguard_triangle_reader_next(ctx, reader, &triangles) != ARCGUARD_END; i++) {
        assert_true(i <= length);
        fputs(i > 0 ? " | " : "", out);
        if (triangles)
            write_verdict(out, ctx, gallery, triangles, strict);
        else
            fputs(arcguard_message(ctx), out);
        arcguard_triangles_free(triangles);
    }
    arcguard_triangle_reader_free(reader);
    arcguard_gallery_free(gallery);
    arcguard_context_free(ctx);
    fclose(stream);
    fclose(out);
    return verdicts;
}

static void assert_verdicts(const struct known *cases, size_t count, bool strict)
{
    for (size_t i = 0; i < count; i++) {
        char *verdicts = verdicts_on(cases[i].gallery, cases[i].triangles, strlen(cases[i].triangles), strict);
        assert_string_equal(verdicts, cases[i].verdicts);
        free(verdicts);
    }
}

static void faults_are_named(void **state)
{
    (void)state;
    static const struct known cases[] = {
        {FRAME, FRAME_TILES, "tiles"},
        {SQUARE, "2 1 0\n3 2 0", "tiles"},
        {SQUARE, "0 1 2\n3 2 0", "flipped: triangle 1 is flipped"},
        {FRAME, "3 5 4\n" FRAME_TILES, "flipped: triangle 0 is flipped"},
        {FRAME, FRAME_TILES "3 4 5", "outside: triangle 6 is outside the gallery next to vertex 3"},
        {DART, "0 1 3", "outside: triangle 0 is outside the gallery next to vertex 3"},
        {SQUARE, "0 1 2\n0 1 3", "overlap: triangle 1 overlaps triangle 0 next to vertex 0"},
        {SQUARE, "0 1 2\n0 2 3\n0 2 3", "overlap: triangle 2 overlaps triangle 1 next to vertex 0"},
        {SQUARE, "0 1 2", "gap: there is a gap beside triangle 0 next to vertex 0"},
        {SQUARE, "[]", "gap: there is a gap along edge 0-1 next to vertex 0"},
        {"0 0\n2 1e-30\n4 0\n0 4", "0 2 3", "outside: triangle 0 is outside the gallery next to vertex 0"},
        {"0 0\n2 -1e-30\n4 0\n0 4", "0 2 3", "gap: there is a gap along edge 0-1 next to vertex 0"},
        {SQUARE, "0 1 2\n0 4 9", "bad-triangle: t:2:3: triangle 1 has the vertex 4, but the numbers run from 0 to 3"},
        {SQUARE "0 0", "4 1 2\n0 2 3", "tiles"},
        {"0 0\n4 0 bulge 1\n0 4", "0 1 2", "triangles tile only a straight gallery, but edge 1-2 is curved"},
        {"0 0\n4 0\n+ 4 4\n0 4", "POLYGON((0 0,4 0,4 4,0 0)) POLYGON((0 0,4 4,0 4,0 0))", "tiles"},
    };
    assert_verdicts(cases, sizeof cases / sizeof cases[0], false);
    assert_verdicts(cases, sizeof cases / sizeof cases[0], true);
}

static void only_a_strict_check_minds_blemishes(void **state)
{
    (void)state;
    static const struct known cases[] = {
        {FLAT_CORNER, "0 2 3\n0 1 2", "zero-area: triangle 1 has no area"},
        {FLAT_CORNER, "0 2 3", "unused-vertex: no triangle has a corner at vertex 1"},
        {SQUARE, "MULTIPOLYGON(((0 0,4 0,4 4,0 0)),((0 0,1.5 1.5,0 4,0 0)),((1.5 1.5,4 4,0 4,1.5 1.5)))",
         "t-junction: a side of triangle 0 passes through a corner at the point 1.5 1.5"},
        {"0 0\n4 0\n0 4", "TRIANGLE((0 0,4 0,0 4,0 0)) POLYGON((7 7,7 7,7 7,7 7)) POLYGON((7 7,7 7,8 8,7 7))",
         "zero-area: triangle 1 has no area"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        assert_verdicts(&cases[i], 1, true);
        assert_verdicts(&(struct known){cases[i].gallery, cases[i].triangles, "tiles"}, 1, false);
    }
}

static void every_notation_is_read(void **state)
{
    (void)state;
    static const struct known cases[] = {
        {SQUARE, "\xEF\xBB\xBF# two\r\n0,1,2,\r\n\r\n0.0e+00; 2\t3 # done", "tiles"},
        {SQUARE, "0 1 2 0 2 3", "tiles"},
        {SQUARE, "[0,1,2,\n0,2,3] [[0,1,2],[0,2,3]]", "tiles | tiles"},
        {SQUARE,
         "{\"record\":1,\"skipped\":\"empty\"}\n{\"record\":2,\"error\":\"syntax\"}\n"
         "{\"vertices\":4,\"triangles\":[[0,1,2],[0,2,3]],\"weak\":[[9,9]]}",
         "t:2:1: the object has no \"triangles\" | tiles"},
        {SQUARE, "{\"name\":\"geometry\",\"x\":{\"features\":1},\"triangles\" :[0,1,2,0,2,3]}", "tiles"},
        {"0 0\n0.5 0\n0 0.5", "GEOMETRYCOLLECTION(POLYGON((0 0,1/3 0,0 .5,0 0)),POLYGON((1/3 0,.5 0,0 .5,1/3 0)))",
         "tiles"},
        {"0 0\n4 0\n0 4",
         "{\"properties\":{\"triangles\":1},\"type\":\"Feature\","
         "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[4,0],[0,4],[0,0]]]}}",
         "tiles"},
        {SQUARE, "", "t:1:1: the input is empty"},
        {SQUARE, "a b c", "t:1:1: expected triangles as vertex numbers, JSON, WKT or GeoJSON, found 'a'"},
        {SQUARE, "0 1 2\n0 2\n3", "t:2:4: the line ends after 2 of the 3 vertex numbers of triangle 1"},
        {SQUARE, "[0,1,2,0]", "t:1:9: the array ends after 1 of the 3 vertex numbers of triangle 1"},
        {SQUARE, "[[0,1,2],[0,1,2,3]] [0,1,2,0,2,3]", "t:1:18: triangle 1 has 4 vertex numbers, not 3 | tiles"},
        {SQUARE, "[[]] [0,[1]]",
         "t:1:3: triangle 0 has 0 vertex numbers, not 3 | t:1:9: expected a vertex number for triangle 0, found '['"},
        {SQUARE, "0 1 -2", "t:1:5: triangle 0 has a vertex number that is not a whole number from 0 to 4294967294"},
        {SQUARE, "POLYGON((0 0,4 0,4 4,0 4,0 0))", "t:1:31: polygon 0 is no triangle: it has more than three corners"},
    };
    assert_verdicts(cases, sizeof cases / sizeof cases[0], true);
}

static void no_beginning_of_a_list_tiles(void **state)
{
    (void)state;
    static const char *const samples[] = {"0 1 2\n0 2 3", "{\"a\\\"\":[],\"triangles\":[[0,1,2],[0,2,3]]}",
                                          "POLYGON((0 0,4 0,4 4,0 0))\nPOLYGON((0 0,4 4,0 4,0 0))"};
    for (size_t i = 0; i < sizeof samples / sizeof samples[0]; i++)
        for (size_t length = 0; length <= strlen(samples[i]); length++) {
            char *verdicts = verdicts_on(SQUARE, samples[i], length, false);
            assert_int_equal(strcmp(verdicts, "tiles") == 0, length == strlen(samples[i]));
            free(verdicts);
        }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(only_a_strict_check_minds_blemishes),
        cmocka_unit_test(every_notation_is_read),
        cmocka_unit_test(no_beginning_of_a_list_tiles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
