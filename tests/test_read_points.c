/* Files of points and of pairs. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/random.h"
#include "tests/support/transcript.h"

static arcguard_status read_text(arcguard_context *ctx, arcguard_points **points, const char *text, size_t ends)
{
    FILE *stream = tmpfile();
    assert_non_null(stream);
    fputs(text, stream);
    rewind(stream);
    const arcguard_status status = arcguard_points_read(ctx, points, stream, "text", ends);
    assert_int_equal(fclose(stream), 0);
    return status;
}

/* A transcript is "LINE: X,Y;" for each row and then the warnings, or else the failure's message. */
static void assert_rows(const struct transcript_case *cases, size_t count, size_t ends)
{
    arcguard_context *ctx = arcguard_context_new();
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t i = 0; i < count; i++) {
        char *text = NULL;
        size_t length = 0;
        FILE *out = open_memstream(&text, &length);
        arcguard_points *points;
        if (read_text(ctx, &points, cases[i].input, ends) != ARCGUARD_OK)
            fputs(arcguard_message(ctx), out);
        for (size_t row = 0; points && row < arcguard_points_count(points); row++) {
            fprintf(out, "%d:", (int)arcguard_points_line(points, row));
            for (size_t end = 0; arcguard_points_get(points, row, end, x, y); end++)
                gmp_fprintf(out, " %Qd,%Qd", x, y);
            fputc(';', out);
        }
        for (size_t warning = 0; points && arcguard_points_warning(points, warning); warning++)
            fputs(arcguard_points_warning(points, warning), out);
        assert_int_equal(fclose(out), 0);
        assert_string_equal(text, cases[i].transcript);
        free(text);
        arcguard_points_free(points);
    }
    mpq_clears(x, y, NULL);
    arcguard_context_free(ctx);
}

static void points_are_exact_and_know_their_lines(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"", ""},
        {"# none\n\n", ""},
        {"x,y\n", ""},
        {"1 2", "1: 1,2;"},
        {"# eyes\n0.1 -2.5 # door\n\n1/3\t1e-20 #hall\r\n", "2: 1/10,-5/2;4: 1/3,1/100000000000000000000;"},
        {"1\t2\n3 4\n", "1: 1,2;2: 3,4;"},
        {"0x1p-1 -0x1.8p1\n1 2\n", "1: 1/2,-3;2: 1,2;"},
        {"1 0\n2 0\n3 0\n", "1: 1,0;2: 2,0;3: 3,0;"},
        {"Cameras\n\nId;Y ;X\n1;3,5;1\n;;\n", "4: 1,7/2;"},
        {"name,x,y,z\nPoint (A),3.5,1,2.8\n", "2: 7/2,1;"},
        {"name,x,y\nA,1,2\n# B,3,4\n",
         "2: 1,2;text: line 3 is a full row, but is skipped as a comment; to keep it, put its first cell in quotes"},
        {"name,x,y\nA,1,2\nTotal,1,2\n",
         "2: 1,2;text: line 3 looks like a row of totals, and is skipped; to keep it, give it another name"},
        {"WKT,a,b\n\"POINT Z (1 2 nan)\",7,8\n", "2: 1,2;"},
        {"WKT\n\"MULTIPOINT(1 2,3 4)\"\n", "text:2:2: expected one point"},
        {"1 2\n#N/A #N/A\n", "text:2:1: expected a number, found a spreadsheet's error"},
        {"1 2\n3\n", "text:2:1: expected 2 cells in the row, found 1"},
        {"1 2\n3 4 5\n", "text:2:1: expected 2 cells in the row, found 3"},
        {"1 x\n3 4\n", "text:1:3: expected a number, found 'x'"},
        {"inf inf\n3 4\n", "text:1:1: expected a number, found 'inf'"},
        {"1\n2\n", "text:1:1: expected two numbers, x y, in each line, or a table with such columns"},
        {"1 5 5\n2 6 6\n3 7 7\n",
         "text:1:1: the first column may be x or may number the points; add a heading such as n,x,y"},
    };
    assert_rows(cases, sizeof cases / sizeof *cases, 1);
}

static void pairs_have_four_numbers(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"1 2 3 4\n2 0 0 1/3\n3 0 0 0\n", "1: 1,2 3,4;2: 2,0 0,1/3;3: 3,0 0,0;"},
        {"n px py qx qy\nA 1 2 3 4\n", "2: 1,2 3,4;"},
        {"qx,px,py,qy\n3,1,2,4\n", "2: 1,2 3,4;"},
        {"id,x1,x2,y1,y2\n7,1,3,2,4\n", "2: 1,2 3,4;"},
        {"from_y;from_x;to_y;to_x\n2;1,5;4;3\n", "2: 3/2,2 3,4;"},
        {"LINESTRING(1 2,3 4)\n", "1: 1,2 3,4;"},
        {"1 2\n3 4\n", "text:1:1: expected 4 cells in the row, found 2"},
        {"1 2 3 4\n1 2 3\n", "text:2:1: expected 4 cells in the row, found 3"},
    };
    assert_rows(cases, sizeof cases / sizeof *cases, 2);
}

static void doubles_are_given_only_when_exact(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        bool is_exact;
        double x;
    } cases[] = {{"-0.375 1", true, -0.375},
                 {"0x1p-1074 1", true, 0x1p-1074},
                 {"0x1.8p-1074 1", false, 0x1p-1073},
                 {"0x1.fffffffffffffp1023 1", true, 0x1.fffffffffffffp1023},
                 {"0.1 1", false, 0.1},
                 {"9007199254740993 1", false, 0x1p53},
                 {"1/3 1", false, 1.0 / 3}};
    arcguard_context *ctx = arcguard_context_new();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (int rounds = 0; rounds < 2; rounds++) {
            arcguard_context_set_binary64(ctx, rounds);
            arcguard_points *points;
            assert_int_equal(read_text(ctx, &points, cases[i].text, 1), ARCGUARD_OK);
            const double *doubles = arcguard_points_doubles(points);
            assert_int_equal(doubles != NULL, rounds || cases[i].is_exact);
            assert_true(!doubles || (doubles[0] == cases[i].x && doubles[1] == 1));
            arcguard_points_free(points);
        }
    arcguard_points *points;
    assert_int_equal(read_text(ctx, &points, "1 2 3 4 5 6", 3), ARCGUARD_EUSAGE);
    assert_int_equal(arcguard_points_read(ctx, &points, NULL, NULL, 1), ARCGUARD_EIO);
    arcguard_context_free(ctx);
}

/* Most of these rows bypass the table, and some straddle the end of a buffer. */
static void a_long_file_is_read_as_strtod_reads_it(void **state)
{
    (void)state;
    enum { ROWS = 5000 };
    static const char *const marks[3][2] = {{" ", "\n"}, {",", "\r\n"}, {"\t", "\n"}};
    static double wanted[2 * ROWS];
    struct random random = random_start();
    arcguard_context *ctx = arcguard_context_new();
    arcguard_context_set_binary64(ctx, true);
    for (int style = 0; style < 3; style++) {
        char *text = NULL, word[64];
        size_t length = 0;
        FILE *out = open_memstream(&text, &length);
        for (size_t i = 0; i < 2 * (size_t)ROWS; i++) {
            const double value = ldexp((double)(int64_t)random_bits(&random), (int)random_between(&random, -100, 5));
            const int digits = (int)random_between(&random, 0, 20);
            snprintf(word, sizeof word, random_bits(&random) % 2 ? "%.*e" : "%.*f", digits, value);
            wanted[i] = strtod(word, NULL);
            fprintf(out, "%s%s", word, marks[style][i % 2]);
        }
        assert_int_equal(fclose(out), 0);
        arcguard_points *points;
        assert_int_equal(read_text(ctx, &points, text, 1), ARCGUARD_OK);
        assert_int_equal(arcguard_points_count(points), ROWS);
        for (size_t i = 0; i < 2 * (size_t)ROWS; i++)
            assert_true(arcguard_points_doubles(points)[i] == wanted[i] &&
                        arcguard_points_line(points, i / 2) == i / 2 + 1);
        arcguard_points_free(points);
        free(text);
    }
    arcguard_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_are_exact_and_know_their_lines), cmocka_unit_test(pairs_have_four_numbers),
        cmocka_unit_test(a_long_file_is_read_as_strtod_reads_it), cmocka_unit_test(doubles_are_given_only_when_exact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
