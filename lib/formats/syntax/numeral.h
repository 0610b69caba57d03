/* Numbers as they are written: 3, -0.1, 2.5e-30, 22/7, 0x1.8p3.  Each goes straight to its exact value or, if the
   context says so, to that of the nearest double. */
#ifndef AG_SYNTAX_NUMERAL_H
#define AG_SYNTAX_NUMERAL_H

#include "lib/formats/syntax/source.h"
#include "predicates/number/number.h"

/* The largest size of an exponent, decimal or binary. */
enum { AG_MAX_EXPONENT = 100000 };

static inline bool ag_starts_number(int byte)
{
    return ag_is_digit(byte) || byte == '-' || byte == '+' || byte == '.';
}

/* Passes blanks within the line, and a number.  On failure the cursor stays before the word. */
bool ag_read_number(struct ag_source *source, struct ag_number *number);
bool ag_read_numbers(struct ag_source *source, struct ag_number *numbers, unsigned count);
/* The text, which stands at that place, is one number and nothing else. */
bool ag_text_number(struct ag_source *source, struct ag_number *number, struct ag_text text, struct ag_place place);

/* For files with millions of numbers: a plain decimal at the start of the text, if it is read as a double, and what
   follows it.  NULL says nothing about the text, except that it needs ag_read_number(). */
const char *ag_scan_double(const arcguard_context *ctx, const char *text, double *value);

/* A whole number in decimal without a sign, as 3, 3.0 or 3e0; false for any other text.  One that does not fit becomes
   UINT32_MAX. */
bool ag_read_whole_number(struct ag_text text, uint32_t *number);

/* The value of the option `name`, which is one number and not negative; else ARCGUARD_EUSAGE. */
arcguard_status ag_parse_distance(arcguard_context *ctx, fmpq_t distance, const char *name, const char *text);

#endif
