/* The reader of graphs, and the two things under it: graphs from chords, and JSON. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "algo/triangulation/chords.h"
#include "lib/formats/syntax/json.h"
#include "tests/support/graphs.h"
#include "tests/support/load.h"

static void describe_graph(FILE *out, const arcguard_graph_reader *reader, const arcguard_graph *graph)
{
    const char *name = arcguard_graph_reader_record_name(reader);
    fprintf(out, "%ju %s", arcguard_graph_reader_line(reader), name ? name : graph ? "graph" : "skipped");
    for (size_t i = 0, corners[3]; graph && i < arcguard_graph_triangle_count(graph); i++) {
        arcguard_graph_triangle(graph, i, corners);
        fprintf(out, " %zu,%zu,%zu", corners[0], corners[1], corners[2]);
    }
}

/* For each record its line and triangles, or its failure, and then a bar.  For free(). */
static char *read_all(const char *bytes, size_t length)
{
    char *text = NULL;
    size_t size = 0;
    FILE *in = open_bytes(bytes, length), *out = open_memstream(&text, &size);
    arcguard_context *ctx = arcguard_context_new();
    arcguard_graph_reader *reader;
    assert_int_equal(arcguard_graph_reader_new(ctx, &reader, in, "f"), ARCGUARD_OK);
    arcguard_graph *graph;
    for (arcguard_status status; (status = arcguard_graph_reader_next(ctx, reader, &graph)) != ARCGUARD_END;) {
        if (status == ARCGUARD_OK)
            describe_graph(out, reader, graph);
        else
            fprintf(out, "%s %s", arcguard_status_name(status), arcguard_message(ctx));
        assert_true(status == ARCGUARD_OK || strncmp(arcguard_message(ctx), "f:", 2) == 0);
        fputc('|', out);
        arcguard_graph_free(graph);
    }
    arcguard_graph_reader_free(reader);
    arcguard_context_free(ctx);
    fclose(in);
    fclose(out);
    return text;
}

static void assert_reads(const char *input, const char *expected)
{
    char *text = read_all(input, strlen(input));
    assert_string_equal(text, expected);
    free(text);
}

static void lines_of_numbers(void **state)
{
    (void)state;
    assert_reads("3\n\n# two\n 5 3 0\t0 2 # fan\r\n4 1 3",
                 "1 graph 0,1,2|4 graph 0,1,2 0,2,3 0,3,4|5 graph 0,1,3 1,2,3|");
    assert_reads("5 0 2 1 3\n3", "invalid f:1:1: no triangulation: diagonals 0-2 and 1-3 cross|2 graph 0,1,2|");
    assert_reads("5 0 2 2 0", "invalid f:1:1: no triangulation: 0-2 comes too often|");
    assert_reads("5 0 2", "invalid f:1:1: no triangulation: 5 vertices need 2 diagonals, not 1|");
    assert_reads("4 0 2 1 3", "invalid f:1:1: no triangulation: 4 vertices need 1 diagonal, not 2|");
    assert_reads("4 3 0\n4 1 1",
                 "invalid f:1:3: 3-0 is an edge, not a diagonal|invalid f:2:3: 1-1 is a vertex, not a diagonal|");
    assert_reads("4 0 4", "syntax f:1:5: expected a vertex from 0 to 3, found '4'|");
    assert_reads("4 0 4294967298", "syntax f:1:5: expected a vertex from 0 to 3, found '4294967298'|");
    assert_reads("4 0 2.5", "syntax f:1:5: expected a vertex from 0 to 3, found '2.5'|");
    assert_reads("4 0\n", "syntax f:1:4: expected a vertex from 0 to 3, found the end of the line|");
    assert_reads("2", "invalid f:1:1: a graph has at least 3 vertices|");
    assert_reads("18446744073709551619", "limit f:1:1: a graph has at most 200000000 vertices|");
    assert_reads("200000000 0 2",
                 "invalid f:1:1: no triangulation: 200000000 vertices need 199999997 diagonals, not 1|");
    assert_reads("# nothing\n", "syntax f:2:1: the input is empty|");
}

#define FOUR "{\"vertices\":4,\"triangles\":"

static void objects_of_json(void **state)
{
    (void)state;
    assert_reads(FOUR "[[3,2,0],[1,0,2]],\"x\":[{\"vertices\":null}]}", "1 graph 0,1,2 0,2,3|");
    assert_reads(FOUR "[[0,2,3],[0,3,7]],\"name\":\"a\\u00e9\"}\n3", "1 a\xC3\xA9 0,2,3 0,3,7|2 graph 0,1,2|");
    assert_reads("{\"record\":2,\"skipped\":\"empty\"}\n{\"vertices\":2,\"triangles\":[]}", "1 skipped|2 graph|");
    assert_reads("{\r\n \"triangles\": [[0,\r\n 1, 2]],\r\n \"vertices\": 3\r\n}\r\n3", "1 graph 0,1,2|6 graph 0,1,2|");
    assert_reads("{\n \"vertices\": true,\n \"triangles\": []\n}\n3",
                 "syntax f:2:14: expected the number of vertices, found 'true'|5 graph 0,1,2|");
    assert_reads(FOUR "[[0,1\n3",
                 "syntax f:1:32: expected the rest of the JSON, found the end of the line|2 graph 0,1,2|");
    assert_reads(FOUR "[[0,1,2],[1,2,3]]}", "invalid f:1:1: no triangulation: diagonals 0-2 and 1-3 cross|");
    assert_reads(FOUR "[[0,1,2],[0,1,3]]}", "invalid f:1:1: no triangulation: diagonals 0-2 and 1-3 cross|");
    assert_reads(FOUR "[[0,2,3],[1,2,3]]}", "invalid f:1:1: no triangulation: diagonals 1-3 and 0-2 cross|");
    assert_reads(FOUR "[[0,1,2],[0,4,5]]}", "invalid f:1:1: no triangulation: the triangles have 5 vertices, not 4|");
    assert_reads(FOUR "[[0,1,2]]}", "invalid f:1:1: no triangulation: 4 vertices need 2 triangles, not 1|");
    assert_reads(FOUR "[[0,1,1]]}", "invalid f:1:34: a triangle has the vertex 1 twice|");
    assert_reads(FOUR "[[0,1]]}", "syntax f:1:32: expected a vertex number, found ']'|");
    assert_reads(FOUR "[[0,1,2,3]]}", "syntax f:1:35: expected the end of the triangle, found '3'|");
    assert_reads(FOUR "[0,1,2]}", "syntax f:1:28: expected a triangle such as [0,1,2], found '0'|");
    assert_reads(FOUR "[],\"vertices\":2}", "syntax f:1:30: \"vertices\" comes twice|");
    assert_reads(FOUR "[[0,1,2],[0,2,3]]} 3", "syntax f:1:46: expected the end of the line, found '3'|");
    assert_reads("{\"vertices\":3}", "syntax f:1:1: the object has no \"triangles\"|");
    assert_reads("{\"vertices\" 3}",
                 "syntax f:1:13: this is not JSON: object key and value must be separated by a colon (':')|");
}

/* `count` copies of a byte between two strings, and then a good record. */
static void assert_reads_padded(const char *before, char byte, size_t count, const char *after, const char *expected)
{
    const size_t start = strlen(before), size = start + count + strlen(after) + 3;
    char *input = malloc(size);
    assert_non_null(input);
    snprintf(input, size, "%s", before);
    memset(input + start, byte, count);
    snprintf(input + start + count, size - start - count, "%s\n3", after);
    char *text = read_all(input, size - 1);
    if (!strstr(text, expected) || !strstr(text, "|2 graph 0,1,2|"))
        fail_msg("'%s' lacks '%s' or the next record", text, expected);
    free(text);
    free(input);
}

static void long_and_deep_json(void **state)
{
    (void)state;
    assert_reads_padded("{\"x\":", '[', 100000, "", "limit f:1:261: JSON may be nested at most 256 deep");
    assert_reads_padded("{\"x\":\"", 'a', 3 * AG_MAX_WORD, "\"}", "a string or number is too long");
    assert_reads_padded("{\"name\":\"", 'a', 1001, "\"}", "limit f:1:9: a name has at most 1000 bytes");
    /* The number crosses the end of the source's first chunk. */
    for (size_t blanks = 65518; blanks < 65526; blanks++) {
        char expected[64];
        snprintf(expected, sizeof expected, "f:1:%zu: expected the number of vertices, found '-1234'", blanks + 13);
        assert_reads_padded("{\"vertices\":", ' ', blanks, "-1234}", expected);
    }
}

static void damaged_input_ends_with_places(void **state)
{
    (void)state;
    static const char sample[] = "6 0 2 2 4 0 4\n" FOUR "[[0,2,3],[0,3,7]],\"name\":\"a\"}\n{\n \"vertices\":3\n}\n";
    static const char bytes[] = "0129 \n\r\"{}[],:-\\\xFF";
    struct random random = random_start();
    for (int round = 0; round < 1500; round++) {
        char input[sizeof sample];
        memcpy(input, sample, sizeof sample);
        for (int i = 0; i < 2; i++) {
            const int64_t place = random_between(&random, 0, sizeof sample - 2);
            input[place] = bytes[random_between(&random, 0, sizeof bytes - 1)];
        }
        char *text = read_all(input, sizeof sample - 1);
        assert_non_null(strchr(text, '|'));
        free(text);
    }
}

static bool cross(struct ag_base a, struct ag_base b)
{
    return a.low < b.low && b.low < a.high && a.high < b.high;
}

static size_t occurrences(const struct ag_base *chords, size_t count, struct ag_base chord)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += chords[i].low == chord.low && chords[i].high == chord.high;
    return found;
}

/* Every list of four chords of a hexagon: a triangulation has 24 orders, and any other list two true culprits. */
static void chords_fit_exactly_when_they_triangulate(void **state)
{
    (void)state;
    static const struct ag_base all[] = {{0, 2}, {0, 3}, {0, 4}, {0, 5}, {1, 3},
                                         {1, 4}, {1, 5}, {2, 4}, {2, 5}, {3, 5}};
    struct ag_graph graph;
    assert_true(ag_graph_init(&graph, 6));
    uint64_t fitting = 0;
    for (int code = 0; code < 10000; code++) {
        const struct ag_base chords[] = {all[code % 10], all[code / 10 % 10], all[code / 100 % 10], all[code / 1000]};
        struct ag_base culprits[2];
        const enum ag_chords_verdict verdict = ag_graph_from_chords(&graph, chords, culprits);
        fitting += verdict == AG_CHORDS_FIT;
        if (verdict == AG_CHORDS_FIT)
            for (uint32_t apex = 1; apex < 5; apex++) {
                assert_int_equal(occurrences(chords, 4, graph.bases[apex]), 1);
                assert_in_range(apex, graph.bases[apex].low + 1, graph.bases[apex].high - 1);
            }
        else if (verdict == AG_CHORDS_REPEAT)
            assert_true(occurrences(chords, 4, culprits[0]) > 1);
        else
            assert_true(cross(culprits[0], culprits[1]) && occurrences(chords, 4, culprits[0]) > 0 &&
                        occurrences(chords, 4, culprits[1]) > 0);
    }
    assert_int_equal(fitting, 24 * graphs_count(6));
    ag_graph_clear(&graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_of_numbers),
        cmocka_unit_test(objects_of_json),
        cmocka_unit_test(long_and_deep_json),
        cmocka_unit_test(damaged_input_ends_with_places),
        cmocka_unit_test(chords_fit_exactly_when_they_triangulate),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
