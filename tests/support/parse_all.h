/* Reads any bytes to their end with one of the parsers, for the fuzzer and for the test that replays its corpus. */
#ifndef TEST_PARSE_ALL_H
#define TEST_PARSE_ALL_H

#include <stdbool.h>
#include <stddef.h>

struct parse_tally {
    size_t results, failures;
    const char *broken_promise; /* or NULL */
};

/* From index 0 until NULL: the formats, then "detect", "guards", "triangles", "queries" and "graphs". */
const char *parser_name(size_t index);

/* A first byte "!" is not read, but turns on the options of a reader of galleries; and "|" those of a floor. */
struct parse_tally parse_all(const char *parser, const void *bytes, size_t length);

#endif
