/* Predicate queries as text. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

#include "tests/support/load.h"

/* Each answer after its line number, and each failure's message, one a line. */
static void assert_answers(const char *text, const char *wanted)
{
    char got[2048] = "";
    FILE *out = fmemopen(got, sizeof got, "w");
    assert_non_null(out);
    FILE *in = open_bytes(text, strlen(text));
    arcguard_context *ctx = arcguard_context_new();
    arcguard_query_reader *queries = NULL;
    assert_int_equal(arcguard_query_reader_new(ctx, &queries, in, "q"), ARCGUARD_OK);
    const char *answer = NULL;
    for (arcguard_status status; (status = arcguard_query_reader_next(ctx, queries, &answer)) != ARCGUARD_END;)
        if (status == ARCGUARD_OK)
            fprintf(out, "%" PRIu64 " %s\n", arcguard_query_reader_line(queries), answer);
        else
            fprintf(out, "%s %s\n", arcguard_status_name(status), arcguard_message(ctx));
    arcguard_query_reader_free(queries);
    arcguard_context_free(ctx);
    assert_int_equal(fclose(in), 0);
    assert_int_equal(fclose(out), 0);
    assert_string_equal(got, wanted);
}

static void every_answer_is_given(void **state)
{
    (void)state;
    assert_answers("orient 0 0 1 0 1/2 1e-30\norient .1 .3 .2 .6 .3 .9\norient 0 0 0 1 1 0",
                   "1 left\n2 collinear\n3 right\n");
    assert_answers("room 0 .5 1 0 bulge 1 -1 0\nroom .6 .8 1 0 through 0 1 -1 0\nroom 0 1 0 0 line 1 0",
                   "1 inside\n2 boundary\n3 outside\n");
    assert_answers("hull 1/3 1/3 0 0 1 0 0 1\nhull 1/3 2/3 0 0 1 0 0 1\nhull 1 1 0 0",
                   "1 inside\n2 boundary\n3 outside\n");
    assert_answers("on-arc 1 1 0 0 control 1 2 2 0\non-arc 1 1 0 0 control 1 2 weight 2 2 0", "1 yes\n2 no\n");
    assert_answers(
        "meet 0 0 line 1 0 0 1 line 1 1\nmeet 1 0 bulge 1 -1 0 -1 1 line 1 1\n"
        "meet 2 0 conic 1 0 4 0 0 -4 cw 0 1 0 2 conic 4 0 1 0 0 -4 ccw 1 0\nmeet 0 0 line 2 0 1 0 bulge 0 3 0",
        "1 0\n2 1\n3 3\n4 overlap\n");
}

static void comments_and_claims_are_passed_over(void **state)
{
    (void)state;
    assert_answers(
        "\xEF\xBB\xBF# head\r\n\r\nORIENT 0 0 1 0 0 1 = right\r\n= what\r\n\thull 0 0 0 0=x\rorient 0 0 1 0 0 1#",
        "3 left\n5 boundary\n6 left\n");
}

static void a_line_fails_alone(void **state)
{
    (void)state;
    assert_answers("# nothing", "syntax q:1:10: the input holds no query\n");
    assert_answers(
        "turn 0 0\norient 0 0 1 0 0\norient 0 0 1 0 0 1 2\nhull 0 0\nhull 0 0 1 1 2 = 3\n"
        "meet 1/3 0 bulge 1 1 0 1 1 line 1 1\nroom 0 0 0 0 1 0\norient 0 0 1 0 0 1\n",
        "syntax q:1:1: expected a query (orient, incircle, room, hull, on-arc, meet or intersect), found 'turn'\n"
        "syntax q:2:17: expected a number, found the end of the line\n"
        "syntax q:3:20: expected the end of the query, found '2'\n"
        "syntax q:4:9: expected a number, found the end of the line\n"
        "syntax q:5:16: expected a number, found '='\n"
        "invalid q:6:24: this is no arc: its ends are the same point\n"
        "syntax q:7:14: expected an edge (line, through, bulge, control or conic), found '1'\n"
        "8 left\n");
}

/* The pipe does not block, so reading past the line would show as a failure. */
static void an_answer_waits_for_no_more_input(void **state)
{
    (void)state;
    static const char line[] = "orient 0 0 1 0 0 1\n";
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[0], F_SETFL, O_NONBLOCK), 0);
    FILE *in = fdopen(ends[0], "r");
    arcguard_context *ctx = arcguard_context_new();
    arcguard_query_reader *queries = NULL;
    const char *answer = NULL;
    assert_int_equal(arcguard_query_reader_new(ctx, &queries, in, "pipe"), ARCGUARD_OK);
    for (int round = 0; round < 2; round++) {
        assert_int_equal(write(ends[1], line, sizeof line - 1), sizeof line - 1);
        assert_int_equal(arcguard_query_reader_next(ctx, queries, &answer), ARCGUARD_OK);
        assert_string_equal(answer, "left");
    }
    assert_int_equal(close(ends[1]), 0);
    assert_int_equal(arcguard_query_reader_next(ctx, queries, &answer), ARCGUARD_END);
    arcguard_query_reader_free(queries);
    arcguard_context_free(ctx);
    assert_int_equal(fclose(in), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_answer_is_given),
        cmocka_unit_test(comments_and_claims_are_passed_over),
        cmocka_unit_test(a_line_fails_alone),
        cmocka_unit_test(an_answer_waits_for_no_more_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
