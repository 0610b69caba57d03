/* The public API alone, on the galleries of tests/cases and on one gallery for each fault. */
#include <fenv.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "arcguard.h"

static arcguard_status read_first(arcguard_context *ctx, arcguard_gallery **gallery, FILE *stream)
{
    assert_non_null(stream);
    arcguard_reader *reader;
    assert_int_equal(arcguard_reader_new(ctx, &reader, stream, "input", NULL), ARCGUARD_OK);
    const arcguard_status status = arcguard_reader_next(ctx, reader, gallery);
    arcguard_reader_free(reader);
    fclose(stream);
    return status;
}

static FILE *open_text(const char *text)
{
    return fmemopen((void *)text, strlen(text), "r");
}

static arcguard_gallery *gallery_from(arcguard_context *ctx, FILE *stream)
{
    arcguard_gallery *gallery;
    assert_int_equal(read_first(ctx, &gallery, stream), ARCGUARD_OK);
    assert_non_null(gallery);
    return gallery;
}

static void describe_chains(FILE *stream, const arcguard_graph *graph)
{
    for (size_t chain = 0; chain < arcguard_graph_chain_count(graph); chain++) {
        for (size_t i = 0; i < arcguard_graph_chain_length(graph, chain); i++)
            fprintf(stream, i == 0 ? " [%zu" : " %zu", arcguard_graph_chain_vertex(graph, chain, i));
        fputc(']', stream);
    }
}

/* In the words of expected.txt.  The graph has to outlive the gallery. */
static void describe(FILE *stream, arcguard_context *ctx, const char *name)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/cases/%s", TEST_DATA, name);
    arcguard_gallery *gallery = gallery_from(ctx, fopen(path, "r"));
    arcguard_graph *graph;
    const arcguard_status status = arcguard_triangulate(ctx, &graph, gallery);
    const size_t vertices = arcguard_gallery_vertex_count(gallery);
    if (arcguard_gallery_fault(gallery)) {
        assert_int_equal(status, ARCGUARD_EINVALID);
        assert_non_null(strstr(arcguard_message(ctx), arcguard_gallery_fault_reason(gallery)));
        fprintf(stream, "%s invalid", name);
    } else {
        const bool convex = arcguard_gallery_is_piecewise_convex(gallery);
        assert_int_equal(status, convex ? ARCGUARD_OK : ARCGUARD_EMETHOD);
        fprintf(stream, "%s %zu %zu%s", name, vertices, arcguard_gallery_hole_count(gallery), convex ? "" : " other");
    }
    arcguard_gallery_free(gallery);
    if (graph) {
        assert_int_equal(arcguard_graph_triangle_count(graph), vertices - 2);
        describe_chains(stream, graph);
    }
    arcguard_graph_free(graph);
    fputc('\n', stream);
}

static void cases_give_their_expected_answers(void **state)
{
    FILE *list = fopen(TEST_DATA "/cases/expected.txt", "r");
    assert_non_null(list);
    char expected[256], name[256], got[256];
    int count = 0;
    while (fgets(expected, sizeof expected, list)) {
        if (expected[0] == '#')
            continue;
        assert_int_equal(sscanf(expected, "%255s", name), 1);
        FILE *stream = fmemopen(got, sizeof got, "w");
        assert_non_null(stream);
        describe(stream, *state, name);
        fclose(stream);
        assert_string_equal(got, expected);
        count++;
    }
    fclose(list);
    assert_true(count > 30);
}

#define SQUARE "0 0\n9 0\n9 9\n0 9\n"

static void each_fault_has_its_word_and_reason(void **state)
{
    static const struct {
        const char *text, *fault, *reason;
    } cases[] = {
        {"1 1\n", "short-ring", "the outer ring has fewer than two vertices"},
        {"0 0 conic 1 0 1 0 0 -1 ccw\n1 0\n0 1\n", "bad-arc", "edge 0-1 is no arc: an end is off the conic"},
        {"0 0\n4 4\n4 0\n0 4\n", "edges-meet", "edges 0-1 and 2-3 cross"},
        {"0 0 bulge 1\n4 0\n5 -2\n-1 -2\n", "edges-meet", "edges 0-1 and 2-3 touch"},
        {"0 0\n4 0\n", "edges-meet", " overlap"},
        {SQUARE "hole\n0 4\n4 3\n9 4\n4 5\n", "disconnected", "touch, which cuts the interior in two"},
        {SQUARE "hole\n11 1\n12 1\n12 2\n", "hole-outside", "hole 1 is not inside the outer ring"},
        {SQUARE "hole\n1 1\n8 1\n8 8\nhole\n5 2\n6 2\n6 3\n", "hole-in-hole", "hole 2 is inside another hole"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        arcguard_gallery *gallery = gallery_from(*state, open_text(cases[i].text));
        assert_non_null(arcguard_gallery_fault(gallery));
        assert_string_equal(arcguard_gallery_fault(gallery), cases[i].fault);
        if (!strstr(arcguard_gallery_fault_reason(gallery), cases[i].reason))
            fail_msg("'%s' lacks '%s'", arcguard_gallery_fault_reason(gallery), cases[i].reason);
        assert_false(arcguard_gallery_is_piecewise_convex(gallery));
        assert_true(isnan(arcguard_gallery_area(gallery)));
        assert_int_equal(arcguard_gallery_vertex_count(gallery) + arcguard_gallery_hole_count(gallery), 0);
        double low[2], high[2];
        arcguard_gallery_box(gallery, low, high);
        assert_true(low[0] > high[0] && low[1] > high[1]);
        mpq_t x, y;
        mpq_inits(x, y, NULL);
        const bool has_vertices = strcmp(cases[i].fault, "short-ring") != 0 && strcmp(cases[i].fault, "bad-arc") != 0;
        assert_int_equal(arcguard_gallery_vertex(gallery, 0, x, y), has_vertices);
        mpq_clears(x, y, NULL);
        arcguard_gallery_free(gallery);
    }
}

/* A joint uses up no number, and a repeated point uses up one that stands for the same vertex. */
static void vertices_keep_their_numbers_and_values(void **state)
{
    static const char *const expected[] = {"0 0", "41/10 0", "41/10 0", "22/7 3", "0 3", "0 0", NULL};
    arcguard_gallery *gallery =
        gallery_from(*state, open_text("0 0\n+ 1 -1\n+ 3 -1\n4.1 0\n4.1 0\n22/7 3\n0 3\n0 0\n"));
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t number = 0; number < sizeof expected / sizeof *expected; number++) {
        assert_int_equal(arcguard_gallery_vertex(gallery, number, x, y), expected[number] != NULL);
        char got[32];
        gmp_snprintf(got, sizeof got, "%Qd %Qd", x, y);
        if (expected[number])
            assert_string_equal(got, expected[number]);
    }
    mpq_clears(x, y, NULL);

    arcguard_graph *graph;
    assert_int_equal(arcguard_triangulate(*state, &graph, gallery), ARCGUARD_OK);
    unsigned used = 0;
    for (size_t i = 0, corners[3]; i < arcguard_graph_triangle_count(graph); i++) {
        arcguard_graph_triangle(graph, i, corners);
        used |= 1U << corners[0] | 1U << corners[1] | 1U << corners[2];
    }
    assert_int_equal(used, 1U << 0 | 1U << 1 | 1U << 3 | 1U << 4);
    arcguard_graph_free(graph);
    arcguard_gallery_free(gallery);
}

static void directed_rounding_is_refused(void **state)
{
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    arcguard_gallery *square = gallery_from(*state, open_text(SQUARE));
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        arcguard_gallery *gallery;
        arcguard_graph *graph;
        assert_int_equal(fesetround(modes[i]), 0);
        const arcguard_status reading = read_first(*state, &gallery, open_text(SQUARE));
        const arcguard_status triangulating = arcguard_triangulate(*state, &graph, square);
        fesetround(FE_TONEAREST);
        assert_int_equal(reading, ARCGUARD_EUSAGE);
        assert_int_equal(triangulating, ARCGUARD_EUSAGE);
        assert_null(gallery);
        assert_null(graph);
    }
    arcguard_gallery_free(square);
}

static void indices_past_the_end_are_safe(void **state)
{
    arcguard_gallery *gallery = gallery_from(*state, open_text("0 0 bulge 1\n8 0\n5 -1\n3 -1\n"));
    arcguard_graph *graph;
    arcguard_guards *guards;
    assert_int_equal(arcguard_triangulate(*state, &graph, gallery), ARCGUARD_OK);
    assert_int_equal(arcguard_guards_new(*state, &guards), ARCGUARD_OK);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    assert_int_equal(arcguard_guards_add_point(*state, guards, x, y), ARCGUARD_OK);
    size_t numbers[3];
    assert_true(arcguard_graph_triangle(graph, 1, numbers) && arcguard_graph_weak(graph, 0, numbers));
    assert_int_equal(arcguard_graph_chain_vertex(graph, 0, 3), 1);
    assert_true(arcguard_guards_point(guards, 0, 1, x, y));
    static const size_t excesses[] = {0, SIZE_MAX - 4};
    for (const size_t *excess = excesses; excess < excesses + 2; excess++) {
        assert_false(arcguard_graph_triangle(graph, 2 + *excess, numbers));
        assert_false(arcguard_graph_weak(graph, 1 + *excess, numbers));
        assert_int_equal(arcguard_graph_chain_length(graph, 1 + *excess), 0);
        assert_int_equal(arcguard_graph_chain_vertex(graph, 1 + *excess, 0), SIZE_MAX);
        assert_int_equal(arcguard_graph_chain_vertex(graph, 0, 4 + *excess), SIZE_MAX);
        assert_int_equal(arcguard_guards_get(guards, 1 + *excess, numbers), ARCGUARD_GUARD_NONE);
        assert_false(arcguard_guards_point(guards, 1 + *excess, 0, x, y));
        assert_false(arcguard_guards_point(guards, 0, 2 + *excess, x, y));
    }
    assert_null(arcguard_guard_type_name(ARCGUARD_GUARD_NONE));
    mpq_clears(x, y, NULL);
    arcguard_guards_free(guards);
    arcguard_graph_free(graph);
    arcguard_gallery_free(gallery);
}

static void a_missing_gallery_is_refused(void **state)
{
    arcguard_gallery *gallery;
    assert_int_equal(read_first(*state, &gallery, open_text("POLYGON EMPTY")), ARCGUARD_OK);
    arcguard_graph *graph;
    arcguard_guards *guards;
    arcguard_writer *writer;
    arcguard_coverage *coverage;
    arcguard_region *region;
    assert_int_equal(arcguard_triangulate(*state, &graph, gallery), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_writer_new(*state, &writer, gallery, "wkt", 0), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_guard(*state, &guards, gallery, ARCGUARD_KIND_EDGE, ARCGUARD_METHOD_AUTO),
                     ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_guards_new(*state, &guards), ARCGUARD_OK);
    assert_int_equal(arcguard_verify_guards(*state, &coverage, gallery, guards, false), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_visible(*state, &region, gallery, guards, false), ARCGUARD_EUSAGE);
    arcguard_guards_free(guards);
}

static void failed_streams_are_reported(void **state)
{
    arcguard_reader *reader;
    arcguard_gallery *gallery;
    assert_int_equal(arcguard_reader_new(*state, &reader, NULL, NULL, NULL), ARCGUARD_OK);
    assert_int_equal(arcguard_reader_next(*state, reader, &gallery), ARCGUARD_EIO);
    assert_non_null(strstr(arcguard_message(*state), "input: cannot read"));
    assert_int_equal(arcguard_reader_next(*state, reader, &gallery), ARCGUARD_END);
    arcguard_reader_free(reader);

    FILE *full = fopen("/dev/full", "r+");
    if (full) {
        assert_int_equal(arcguard_generate(*state, full, "fan", 3, 1), ARCGUARD_EIO);
        fclose(full);
    }
}

static int set_up(void **state)
{
    *state = arcguard_context_new();
    return *state ? 0 : -1;
}

static int tear_down(void **state)
{
    arcguard_context_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cases_give_their_expected_answers),
        cmocka_unit_test(each_fault_has_its_word_and_reason),
        cmocka_unit_test(vertices_keep_their_numbers_and_values),
        cmocka_unit_test(directed_rounding_is_refused),
        cmocka_unit_test(indices_past_the_end_are_safe),
        cmocka_unit_test(a_missing_gallery_is_refused),
        cmocka_unit_test(failed_streams_are_reported),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
