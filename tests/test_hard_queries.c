/* The family hard-predicates: its numbers are doubles, and it has every form and every answer. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lib/formats/queries/hard_queries.h"
#include "lib/formats/queries/query.h"
#include "tests/support/random.h"

enum { ROUNDS = 1500 };

static void numbers_are_exactly_what_strtod_reads(void **state)
{
    (void)state;
    struct ag_random random = {random_start().state};
    mpfr_t exact;
    mpfr_init2(exact, 53);
    for (unsigned round = 0; round < AG_QUERY_KINDS * ROUNDS; round++) {
        struct ag_buffer line = {0};
        assert_true(ag_write_hard_query(&line, round % AG_QUERY_KINDS, &random) && ag_buffer_string(&line));
        char *rest = NULL;
        for (const char *word = strtok_r(line.bytes, " ", &rest); *word != '='; word = strtok_r(NULL, " ", &rest)) {
            if (*word > '9')
                continue;
            if (mpfr_strtofr(exact, word, NULL, 10, MPFR_RNDN) != 0 || mpfr_cmp_d(exact, strtod(word, NULL)) != 0)
                fail_msg("%s is no double", word);
        }
        ag_buffer_clear(&line);
    }
    mpfr_clear(exact);
}

/* The least number of lines of that kind, in a hundred, that must have the text.  Ties are all but impossible by
   chance, so their share shows that the constructions are right. */
static void ties_and_forms_have_their_share(void **state)
{
    (void)state;
    static const struct {
        enum ag_query_kind kind;
        unsigned percent;
        const char *edge, *answer;
    } shares[] = {{AG_QUERY_ORIENT, 15, "", "= collinear"},
                  {AG_QUERY_ORIENT, 25, "", "= left"},
                  {AG_QUERY_ORIENT, 25, "", "= right"},
                  {AG_QUERY_INCIRCLE, 25, "", "= boundary"},
                  {AG_QUERY_INCIRCLE, 25, "", "= inside"},
                  {AG_QUERY_INCIRCLE, 25, "", "= outside"},
                  {AG_QUERY_HULL, 15, "", "= boundary"},
                  {AG_QUERY_HULL, 15, "", "= inside"},
                  {AG_QUERY_HULL, 25, "", "= outside"},
                  {AG_QUERY_ROOM, 25, "", "= boundary"},
                  {AG_QUERY_ROOM, 20, "", "= inside"},
                  {AG_QUERY_ROOM, 20, "", "= outside"},
                  {AG_QUERY_ON_ARC, 1, "line", "= yes"},
                  {AG_QUERY_ON_ARC, 3, "through", "= yes"},
                  {AG_QUERY_ON_ARC, 3, "bulge", "= yes"},
                  {AG_QUERY_ON_ARC, 1, " ccw", "= yes"},
                  {AG_QUERY_ON_ARC, 1, " cw", "= yes"},
                  {AG_QUERY_ON_ARC, 1, "weight 0.", "= yes"},
                  {AG_QUERY_ON_ARC, 1, "weight 1 ", "= yes"},
                  {AG_QUERY_ON_ARC, 1, "weight 1.", "= yes"},
                  {AG_QUERY_MEET, 8, "", "= 0"},
                  {AG_QUERY_MEET, 15, "", "= 1"},
                  {AG_QUERY_MEET, 8, "", "= 2"},
                  {AG_QUERY_MEET, 4, "", "= 3"},
                  {AG_QUERY_MEET, 4, "", "= 4"},
                  {AG_QUERY_MEET, 3, "", "= overlap"}};
    enum { SHARES = sizeof shares / sizeof *shares };
    unsigned counts[SHARES] = {0};
    struct ag_random random = {1};
    for (unsigned round = 0; round < AG_QUERY_KINDS * ROUNDS; round++) {
        struct ag_buffer line = {0};
        assert_true(ag_write_hard_query(&line, round % AG_QUERY_KINDS, &random) && ag_buffer_string(&line));
        for (size_t i = 0; i < SHARES; i++)
            counts[i] += shares[i].kind == round % AG_QUERY_KINDS && strstr(line.bytes, shares[i].edge) &&
                         strstr(line.bytes, shares[i].answer);
        ag_buffer_clear(&line);
    }
    for (size_t i = 0; i < SHARES; i++)
        if (100 * counts[i] < shares[i].percent * ROUNDS)
            fail_msg("only %u times %s %s %s", counts[i], ag_query_forms[shares[i].kind].word, shares[i].edge,
                     shares[i].answer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_exactly_what_strtod_reads),
        cmocka_unit_test(ties_and_forms_have_their_share),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
