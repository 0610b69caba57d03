/* MPFR supplies the digits and the exponent; the point is placed here. */
#include "lib/write/decimal.h"

#include <string.h>

enum { WORKING_BITS = 128, MOST_LEADING_ZEROS = 5 };

/* The value is 0.DIGITS times 10^exponent. */
static void place_point(FILE *stream, const char *digits, int count, long exponent)
{
    static const char zeros[] = "00000000000000000";
    _Static_assert(sizeof zeros > AG_DECIMAL_DIGITS, "enough for any padding");
    if (exponent > AG_DECIMAL_DIGITS || exponent < -MOST_LEADING_ZEROS)
        fprintf(stream, "%c%s%.*se%ld", digits[0], count > 1 ? "." : "", count - 1, digits + 1, exponent - 1);
    else if (exponent <= 0)
        fprintf(stream, "0.%.*s%.*s", (int)-exponent, zeros, count, digits);
    else if (exponent >= count)
        fprintf(stream, "%.*s%.*s", count, digits, (int)exponent - count, zeros);
    else
        fprintf(stream, "%.*s.%.*s", (int)exponent, digits, count - (int)exponent, digits + exponent);
}

void ag_write_decimal(FILE *stream, const fmpq_t value)
{
    if (fmpq_is_zero(value)) {
        fputc('0', stream);
        return;
    }
    mpfr_t rounded;
    mpfr_init2(rounded, WORKING_BITS);
    fmpq_get_mpfr(rounded, value, MPFR_RNDN);
    char text[AG_DECIMAL_DIGITS + 2];
    mpfr_exp_t exponent;
    const char *digits = mpfr_get_str(text, &exponent, 10, AG_DECIMAL_DIGITS, rounded, MPFR_RNDN);
    mpfr_clear(rounded);
    if (*digits == '-')
        fputc(*digits++, stream);
    int count = AG_DECIMAL_DIGITS;
    while (digits[count - 1] == '0')
        count--;
    place_point(stream, digits, count, exponent);
}
