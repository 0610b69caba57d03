/* The reader of AGPLIB's .pol format. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/transcript.h"

static void rings_are_read(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"3 0/1 0/1 9/2 0/1 -1/3 4/1 \n", "1.0 0:0,0 1:9/2,0 2:-1/3,4"},
        {"3\r\n0 0\r\n4 0\r\n0 4\r\n0\r\n", "1.0 0:0,0 1:4,0 2:0,4"},
        {"# made by hand\n4 0 0 4 0 0 4 0 0\nSolution: 1 guard", "1.0 0:0,0 1:4,0 2:0,4"},
        {"3 0 0 9 0 0 9 2 3 1 1 2 1 1 2\n3 4 1 5 1 4 2",
         "1.0 0:0,0 1:9,0 2:0,9 / 3:1,1 4:2,1 5:1,2 / 6:4,1 7:5,1 8:4,2"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "pol");
}

static void wrong_counts_are_refused(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"4000000000 0/1 0/1", "1.0 limit 1:1"},
        {"18446744073709551619 0 0 4 0 0 4", "1.0 limit 1:1"},
        {"3 0 0 4 0 0 4 4000000000", "1.0 limit 1:15"},
        {"3 0/1 0/1 4/1 0/1 4/1 4/1 0/1 4/1", "1.0 syntax 1:27"},
        {"3 0 0 4 0 4 4 0 4", "1.0 syntax 1:17"},
        {"3 0 0 4 0 4 4 x", "1.0 syntax 1:15"},
        {"3 0 0 9 0 0 9 2 3 1 1 2 1 1 2", "1.0 syntax 1:30"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_MESSAGE("199999999 0/1 0/1 4/1", "text:1:22: the input ends after 1 of the ring's 199999999 vertices");
}

static void damage_is_survived(void **state)
{
    (void)state;
    assert_survives_damage("3 0/1 0/1 19/2 0/1 -1/3 9/1 1 3 1 1 2 1 1 2\n", "pol");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rings_are_read),
        cmocka_unit_test(wrong_counts_are_refused),
        cmocka_unit_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
