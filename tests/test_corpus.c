/* Replays the fuzzers' corpus, tests/corpus/PARSER/, whole and cut short. */
#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

#include <cmocka.h>

#include "tests/support/parse_all.h"

enum { LARGEST_FILE = 16384, CUTS = 8 };

static size_t replay(const char *parser, const char *path)
{
    static char bytes[LARGEST_FILE];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t length = fread(bytes, 1, sizeof bytes, file);
    assert_true(feof(file));
    assert_int_equal(fclose(file), 0);
    struct parse_tally tally = {0};
    for (size_t cut = 0; cut <= CUTS; cut++) {
        tally = parse_all(parser, bytes, length * cut / CUTS);
        if (tally.broken_promise)
            fail_msg("%s, first %zu bytes: %s", path, length * cut / CUTS, tally.broken_promise);
    }
    return tally.results;
}

static void every_parser_has_a_corpus_and_keeps_its_promises(void **state)
{
    (void)state;
    for (size_t i = 0; parser_name(i); i++) {
        char pattern[4096];
        snprintf(pattern, sizeof pattern, "%s/corpus/%s/*", TEST_DATA, parser_name(i));
        glob_t files;
        if (glob(pattern, 0, NULL, &files) != 0)
            fail_msg("nothing matches %s", pattern);
        size_t results = 0;
        for (size_t file = 0; file < files.gl_pathc; file++)
            results += replay(parser_name(i), files.gl_pathv[file]);
        globfree(&files);
        if (results == 0)
            fail_msg("nothing in %s can be read", pattern);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_parser_has_a_corpus_and_keeps_its_promises)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
