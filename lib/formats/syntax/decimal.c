/* MPFR supplies the digits and the exponent; the point is placed here. */
#include "lib/formats/syntax/decimal.h"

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

/* Sets `digits` to |value| times 10^decimals, for the fewest decimals that make it whole.  False if none do. */
static bool make_whole(fmpz_t digits, long *decimals, const fmpq_t value)
{
    const fmpz five = 5, ten = 10;
    const long twos = (long)fmpz_val2(fmpq_denref(value));
    fmpz_tdiv_q_2exp(digits, fmpq_denref(value), (ulong)twos);
    const long fives = fmpz_remove(digits, digits, &five);
    if (!fmpz_is_one(digits))
        return false;
    *decimals = FLINT_MAX(twos, fives);
    fmpz_pow_ui(digits, &ten, (ulong)*decimals);
    fmpz_divexact(digits, digits, fmpq_denref(value));
    fmpz_mul(digits, digits, fmpq_numref(value));
    fmpz_abs(digits, digits);
    return true;
}

bool ag_write_exact_decimal(FILE *stream, const fmpq_t value, int most_digits)
{
    if (fmpq_is_zero(value)) {
        if (stream)
            fputc('0', stream);
        return true;
    }
    fmpz_t whole;
    fmpz_init(whole);
    long decimals = 0;
    bool fits = make_whole(whole, &decimals, value);
    if (fits) {
        char *digits = fmpz_get_str(NULL, 10, whole);
        const long length = (long)strlen(digits);
        long count = length;
        while (digits[count - 1] == '0')
            count--;
        fits = count <= most_digits;
        if (fits && stream) {
            fputs(fmpq_sgn(value) < 0 ? "-" : "", stream);
            place_point(stream, digits, (int)count, length - decimals);
        }
        flint_free(digits);
    }
    fmpz_clear(whole);
    return fits;
}
