/* Numbers as text, whatever the locale and however far beyond the range of doubles. */
#ifndef AG_SYNTAX_DECIMAL_H
#define AG_SYNTAX_DECIMAL_H

#include "lib/formats/syntax/buffer.h"
#include "predicates/number/exact.h"

enum { AG_DECIMAL_DIGITS = 17, AG_ROUNDED_BYTES = 48 };

/* Rounded to AG_DECIMAL_DIGITS significant digits, as a number of JSON without trailing zeros. */
void ag_write_decimal(struct ag_buffer *out, const fmpq_t value);
/* Exactly, in the same form.  False, with nothing written, if that takes more than `most_digits` significant digits.  A
   NULL buffer only asks. */
bool ag_write_exact_decimal(struct ag_buffer *out, const fmpq_t value, int most_digits);
/* `before`, and then the value as 3 or -22/7. */
void ag_write_fraction(struct ag_buffer *out, const char *before, const fmpq_t value);
/* As a decimal if it is one, and else as a fraction. */
void ag_write_exactly(struct ag_buffer *out, const fmpq_t value);
/* As printf's %g in the locale C, to at most AG_DECIMAL_DIGITS digits.  All return `text`. */
const char *ag_format_rounded(char text[AG_ROUNDED_BYTES], const mpfr_t value, int digits);
const char *ag_format_double(char text[AG_ROUNDED_BYTES], double value, int digits);
const char *ag_format_rational(char text[AG_ROUNDED_BYTES], const fmpq_t value, int digits);

#endif
