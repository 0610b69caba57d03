/* The libFuzzer target of every parser.  ARCGUARD_FUZZ names the parser; run.sh builds and runs it. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/parse_all.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static const char *parser;

/* NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer's signature */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    parser = getenv("ARCGUARD_FUZZ");
    for (size_t i = 0; parser && parser_name(i); i++)
        if (strcmp(parser, parser_name(i)) == 0)
            return 0;
    fputs("set ARCGUARD_FUZZ to one of:", stderr);
    for (size_t i = 0; parser_name(i); i++)
        fprintf(stderr, " %s", parser_name(i));
    fputc('\n', stderr);
    exit(2);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *broken_promise = parse_all(parser, bytes, length).broken_promise;
    if (broken_promise) {
        fprintf(stderr, "%s\n", broken_promise);
        abort();
    }
    return 0;
}
