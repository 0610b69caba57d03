/* Numbers as text, whatever the locale and however far beyond the range of doubles. */
#ifndef AG_SYNTAX_DECIMAL_H
#define AG_SYNTAX_DECIMAL_H

#include <stdio.h>

#include "predicates/number/exact.h"

enum { AG_DECIMAL_DIGITS = 17 };

/* Rounded to AG_DECIMAL_DIGITS significant digits, as a number of JSON without trailing zeros. */
void ag_write_decimal(FILE *stream, const fmpq_t value);
/* Exactly, in the same form.  False, with nothing written, if that takes more than `most_digits` significant digits.  A
 * NULL stream only asks. */
bool ag_write_exact_decimal(FILE *stream, const fmpq_t value, int most_digits);

#endif
