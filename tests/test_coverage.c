/* Guards of the caller's own, through the public API: built, read, verified, and what they see. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/load.h"

/* A tenth of the size of an L, so that the gallery's coordinates are not the input's. */
static const char ELL[] = "0 0\n0.4 0\n0.4 0.2\n0.2 0.2\n0.2 0.4\n0 0.4\n";

static void describe_guards(FILE *stream, const arcguard_guards *guards)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0, ends[2]; i < arcguard_guards_count(guards); i++) {
        fprintf(stream, " %s", arcguard_guard_type_name(arcguard_guards_get(guards, i, ends)));
        for (size_t end = 0; end < 2; end++)
            if (arcguard_guards_point(guards, i, end, x, y))
                gmp_fprintf(stream, " %Qd,%Qd", x, y);
            else
                fprintf(stream, " %zu", ends[end]);
    }
    mpq_clears(x, y, NULL);
}

/* Each set as "[RECORD.PART GUARDS]", and each failure as its message in brackets. */
static void expect_reading(arcguard_context *ctx, const char *text, const char *expected)
{
    char *found;
    size_t length;
    FILE *input = open_bytes(text, strlen(text)), *stream = open_memstream(&found, &length);
    arcguard_guard_reader *reader;
    assert_int_equal(arcguard_guard_reader_new(ctx, &reader, input, "g"), ARCGUARD_OK);
    arcguard_guards *guards;
    while (arcguard_guard_reader_next(ctx, reader, &guards) != ARCGUARD_END) {
        if (guards) {
            fprintf(stream, "[%d.%d", (int)arcguard_guard_reader_record(reader),
                    (int)arcguard_guard_reader_part(reader));
            describe_guards(stream, guards);
        } else {
            fprintf(stream, "[%s", arcguard_message(ctx));
        }
        fputc(']', stream);
        arcguard_guards_free(guards);
    }
    arcguard_guard_reader_free(reader);
    fclose(input);
    fclose(stream);
    assert_string_equal(found, expected);
    free(found);
}

static void text_is_read(void **state)
{
    static const char *const cases[][2] = {
        {"", "[0.0]"},
        {"\xEF\xBB\xBF// none\r\n# at all", "[0.0]"},
        {"Vertex 5//five\redge\t0,1\ndiagonal 3 7 # x", "[0.0 vertex 5 5 edge 0 1 diagonal 3 7]"},
        {"1/3 -0.5// a\n,,\nPOINT (1e2, 0x.8p0)", "[0.0 point 1/3,-1/2 1/3,-1/2 point 100,1/2 100,1/2]"},
        {"segment 1 2 3 4", "[0.0 segment 1,2 3,4]"},
        {"1 2\n1,5 2,5\n", "[0.0 point 1,2 1,2 point 3/2,5/2 3/2,5/2]"},
        {"vertex 1 2\n", "[g:1:10: expected the end of the line after guard 0, found '2']"},
        {"segment 1 2 3\n4", "[g:1:14: expected a coordinate of guard 0, found the end of the line]"},
        {"point 1 2x", "[g:1:9: expected a number, found '2x', in guard 0]"},
        {"vertex -1", "[g:1:8: expected a vertex number for guard 0, found '-1']"},
        {" vertex 4294967296", "[g:1:2: a vertex number must be below 2147483648, in guard 0]"},
        {"/ 1", "[g:1:1: expected vertex, edge, diagonal, point or segment for guard 0, found '/']"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_reading(*state, cases[i][0], cases[i][1]);
}

/* Written with ' for ". */
static void json_is_read(void **state)
{
    static const char *const cases[][2] = {
        {"{'guards':[{'to':1,'from':0,'x':{'at':[]},'type':'edge'}],'part':2,'record':7}", "[7.2 edge 0 1]"},
        {"{'guards':[\n{'type':'segment','from':['1/3',0.1],'to':[2,'3']}\n]}{'guards':[]}",
         "[0.0 segment 1/3,1/10 2,3][0.0]"},
        {"{'record':1,'skipped':'empty'}\n{'record':2,'error':'syntax'}\n{'record':3,'guards':[]}", "[3.0]"},
        {"{'gaurds':[]}\n{'guards':[]}", "[g:1:1: the object has no \"guards\"][0.0]"},
        {"{'guards':[5]}", "[g:1:12: expected a guard such as {\"type\":\"vertex\",\"at\":5}, found '5', in guard 0]"},
        {"{'guards':[{'at':1}]}", "[g:1:12: guard 0 has no \"type\"]"},
        {"{'guards':[{'at':1,'at':1}]}", "[g:1:20: \"at\" comes twice, in guard 0]"},
        {"{'guards':[{'type':'point','at':1}]}",
         "[g:1:12: guard 0, of type point, needs just \"at\", as a point such as [1,2]]"},
        {"{'guards':[{'type':'edge','from':1}]}",
         "[g:1:12: guard 0, of type edge, needs just \"from\" and \"to\", each as a vertex number]"},
        {"{'guards':[{'type':'vertex','at':1},{'type':'eye'}]}",
         "[g:1:45: the type is none of vertex, edge, diagonal, point and segment, in guard 1]"},
        {"{'guards':[{'at':[1]}]}", "[g:1:20: expected a coordinate, found ']', in guard 0]"},
        {"{'guards':[{'at':[1,2,3]}]}", "[g:1:23: expected the end of the point, found '3', in guard 0]"},
        {"{'guards':[{'at':['1 2',3]}]}", "[g:1:20: a coordinate is one number, with nothing beside it, in guard 0]"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char *text = strdup(cases[i][0]);
        for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\''))
            *quote = '"';
        expect_reading(*state, text, cases[i][1]);
        free(text);
    }
}

static arcguard_guards *new_guards(arcguard_context *ctx, arcguard_guard_type type, size_t from, size_t to)
{
    arcguard_guards *guards;
    assert_int_equal(arcguard_guards_new(ctx, &guards), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add(ctx, guards, type, from, to), ARCGUARD_OK);
    return guards;
}

static arcguard_coverage *verify_in_ell(arcguard_context *ctx, const arcguard_guards *guards)
{
    arcguard_gallery *gallery = load_gallery(ctx, ELL);
    arcguard_coverage *coverage;
    assert_int_equal(arcguard_verify_guards(ctx, &coverage, gallery, guards, true), ARCGUARD_OK);
    arcguard_gallery_free(gallery);
    return coverage;
}

/* Vertex 1 misses the triangle with x + y > 0.4, x < 0.2 and y < 0.4, which is convex. */
static void a_guard_on_the_witness_completes_the_cover(void **state)
{
    arcguard_guards *guards = new_guards(*state, ARCGUARD_GUARD_VERTEX, 1, 0);
    arcguard_coverage *coverage = verify_in_ell(*state, guards);
    mpq_t x, y, sum;
    mpq_inits(x, y, sum, NULL);
    assert_string_equal(arcguard_coverage_fault(coverage), "unseen");
    assert_true(fabs(arcguard_coverage_unseen_area(coverage) - 0.02) < 1e-16);
    assert_true(arcguard_coverage_witness(coverage, x, y));
    mpq_add(sum, x, y);
    assert_true(mpq_cmp_si(sum, 2, 5) > 0 && mpq_cmp_si(x, 1, 5) < 0 && mpq_cmp_si(y, 2, 5) < 0);
    arcguard_coverage_free(coverage);

    assert_int_equal(arcguard_guards_add_point(*state, guards, x, y), ARCGUARD_OK);
    coverage = verify_in_ell(*state, guards);
    assert_null(arcguard_coverage_fault(coverage));
    assert_false(arcguard_coverage_witness(coverage, x, y));
    assert_true(arcguard_coverage_unseen_area(coverage) == 0);
    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    mpq_clears(x, y, sum, NULL);
}

/* Vertex 0 misses the triangle with the corners (4, 0), (8, 0) and (8, -1e-3000). */
static void a_sliver_along_an_axis_has_one_long_coordinate(void **state)
{
    arcguard_gallery *gallery = load_gallery(*state, "0 0\n0 -2\n4 -2\n4 0\n8 -1e-3000\n8 2\n0 2\n");
    arcguard_guards *guards = new_guards(*state, ARCGUARD_GUARD_VERTEX, 0, 0);
    arcguard_coverage *coverage;
    assert_int_equal(arcguard_verify_guards(*state, &coverage, gallery, guards, false), ARCGUARD_OK);
    mpq_t x, y, wall;
    mpq_inits(x, y, wall, NULL);
    assert_true(arcguard_coverage_witness(coverage, x, y));
    assert_true(mpz_cmp_ui(mpq_denref(x), 10) <= 0 && mpz_sizeinbase(mpq_numref(y), 10) <= 3);

    /* The wall is at x = 4 - 4e3000 y. */
    mpz_ui_pow_ui(mpq_numref(wall), 10, 3000);
    mpq_mul(wall, wall, y);
    mpq_mul_2exp(wall, wall, 2);
    mpq_add(wall, wall, x);
    assert_true(mpq_sgn(y) < 0 && mpq_cmp_si(x, 8, 1) < 0 && mpq_cmp_si(wall, 4, 1) > 0);
    mpq_clears(x, y, wall, NULL);
    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
}

static void the_first_bad_guard_is_named(void **state)
{
    static const struct {
        arcguard_guard_type type;
        size_t from, to;
        const char *reason;
    } cases[] = {
        {ARCGUARD_GUARD_EDGE, 5, 0, "guard 1 names vertex 9, but the numbers run from 0 to 5"},
        {ARCGUARD_GUARD_DIAGONAL, 0, 1, "guard 1 names vertex 9, but the numbers run from 0 to 5"},
        {ARCGUARD_GUARD_DIAGONAL, 1, 5, "guard 1 names vertex 9, but the numbers run from 0 to 5"},
        {ARCGUARD_GUARD_DIAGONAL, 1, 4, "guard 0 leaves the gallery"},
        {ARCGUARD_GUARD_DIAGONAL, 2, 2, "guard 0 is no diagonal: both ends are vertex 2"},
        {ARCGUARD_GUARD_EDGE, 1, 0, "guard 0 is no edge: the edge from 1 runs to 2, not 0"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        arcguard_guards *guards = new_guards(*state, cases[i].type, cases[i].from, cases[i].to);
        assert_int_equal(arcguard_guards_add(*state, guards, ARCGUARD_GUARD_VERTEX, 9, 9), ARCGUARD_OK);
        assert_int_equal(arcguard_guards_add(*state, guards, ARCGUARD_GUARD_POINT, 0, 0), ARCGUARD_EUSAGE);
        arcguard_coverage *coverage = verify_in_ell(*state, guards);
        size_t index;
        assert_string_equal(arcguard_coverage_fault(coverage), "bad-guard");
        assert_string_equal(arcguard_coverage_bad_guard(coverage, &index), cases[i].reason);
        assert_int_equal(index, cases[i].reason[6] - '0');
        assert_true(isnan(arcguard_coverage_unseen_area(coverage)));
        arcguard_coverage_free(coverage);
        arcguard_guards_free(guards);
    }
}

/* Edge 1-2, given as a segment in terms that are not the lowest, sees what vertex 1 sees. */
static void a_region_outlives_its_gallery(void **state)
{
    mpq_t x, low, high;
    mpq_inits(x, low, high, NULL);
    mpq_set_si(x, 4, 10);
    mpq_set_si(high, 2, 10);
    arcguard_guards *guards;
    assert_int_equal(arcguard_guards_new(*state, &guards), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_add_segment(*state, guards, x, low, x, high), ARCGUARD_OK);
    arcguard_gallery *gallery = load_gallery(*state, ELL);
    arcguard_region *region, *bare;
    assert_int_equal(arcguard_visible(*state, &region, gallery, guards, true), ARCGUARD_OK);
    assert_int_equal(arcguard_visible(*state, &bare, gallery, guards, false), ARCGUARD_OK);
    arcguard_gallery_free(gallery);
    arcguard_guards_free(guards);
    assert_true(fabs(arcguard_region_area(region) - 0.1) < 1e-15);
    assert_false(arcguard_region_corner(region, 0, x, low));

    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    assert_true(arcguard_region_area(bare) == arcguard_region_area(region));
    assert_int_equal(arcguard_region_write(*state, bare, stream, "arcs"), ARCGUARD_EUSAGE);
    arcguard_region_free(bare);
    assert_int_equal(arcguard_region_write(*state, region, stream, "wkb"), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_region_write(*state, region, stream, "arcs"), ARCGUARD_OK);
    fclose(stream);
    gallery = load_gallery(*state, text);
    assert_int_equal(arcguard_gallery_vertex_count(gallery), 5);
    assert_true(fabs(arcguard_gallery_area(gallery) - 0.1) < 1e-15);
    arcguard_gallery_free(gallery);
    arcguard_region_free(region);
    free(text);
    mpq_clears(x, low, high, NULL);
}

static int make_context(void **state)
{
    *state = arcguard_context_new();
    return *state ? 0 : -1;
}

static int free_context(void **state)
{
    arcguard_context_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_is_read),
        cmocka_unit_test(json_is_read),
        cmocka_unit_test(a_guard_on_the_witness_completes_the_cover),
        cmocka_unit_test(a_sliver_along_an_axis_has_one_long_coordinate),
        cmocka_unit_test(the_first_bad_guard_is_named),
        cmocka_unit_test(a_region_outlives_its_gallery),
    };
    return cmocka_run_group_tests(tests, make_context, free_context);
}
