/* MPFR supplies the digits and the exponent; the point is placed here. */
#include "lib/formats/syntax/decimal.h"

#include <string.h>

enum { WORKING_BITS = 128, MOST_LEADING_ZEROS = 5 };

/* The value is 0.DIGITS times 10^exponent. */
static void place_point(struct ag_buffer *out, const char *digits, int count, long exponent)
{
    static const char zeros[] = "00000000000000000";
    _Static_assert(sizeof zeros > AG_DECIMAL_DIGITS, "enough for any padding");
    const bool is_scientific = exponent > AG_DECIMAL_DIGITS || exponent < -MOST_LEADING_ZEROS;
    const long point = is_scientific ? 1 : exponent, whole = FLINT_MIN(FLINT_MAX(point, 0), count);
    ag_put_bytes(out, digits, (size_t)whole);
    ag_put_bytes(out, zeros, (size_t)(point > 0 ? point - whole : 1));
    ag_put_bytes(out, ".", whole < count);
    ag_put_bytes(out, zeros, (size_t)FLINT_MAX(-point, 0));
    ag_put_bytes(out, digits + whole, (size_t)(count - whole));
    if (is_scientific)
        ag_put_integer(out, "e", exponent - 1);
}

void ag_write_decimal(struct ag_buffer *out, const fmpq_t value)
{
    if (fmpq_is_zero(value)) {
        ag_put(out, "0");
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
        ag_put_bytes(out, digits++, 1);
    int count = AG_DECIMAL_DIGITS;
    while (digits[count - 1] == '0')
        count--;
    place_point(out, digits, count, exponent);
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

bool ag_write_exact_decimal(struct ag_buffer *out, const fmpq_t value, int most_digits)
{
    if (fmpq_is_zero(value)) {
        if (out)
            ag_put(out, "0");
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
        if (fits && out) {
            ag_put(out, fmpq_sgn(value) < 0 ? "-" : "");
            place_point(out, digits, (int)count, length - decimals);
        }
        flint_free(digits);
    }
    fmpz_clear(whole);
    return fits;
}

void ag_write_fraction(struct ag_buffer *out, const char *before, const fmpq_t value)
{
    char *text = fmpq_get_str(NULL, 10, value);
    ag_put_format(out, "%s%s", before, text);
    flint_free(text);
}

const char *ag_format_rounded(char text[AG_ROUNDED_BYTES], const mpfr_t value, int digits)
{
    mpfr_snprintf(text, AG_ROUNDED_BYTES, "%.*Rg", digits, value);
    char *point = text + strspn(text, "-0123456789");
    if (mpfr_number_p(value) && *point != '\0' && *point != 'e')
        *point = '.';
    return text;
}

const char *ag_format_double(char text[AG_ROUNDED_BYTES], double value, int digits)
{
    MPFR_DECL_INIT(wide, WORKING_BITS);
    mpfr_set_d(wide, value, MPFR_RNDN);
    return ag_format_rounded(text, wide, digits);
}

const char *ag_format_rational(char text[AG_ROUNDED_BYTES], const fmpq_t value, int digits)
{
    MPFR_DECL_INIT(wide, WORKING_BITS);
    fmpq_get_mpfr(wide, value, MPFR_RNDN);
    return ag_format_rounded(text, wide, digits);
}

void ag_write_exactly(struct ag_buffer *out, const fmpq_t value)
{
    enum { MOST_DIGITS = 100 };
    if (!ag_write_exact_decimal(out, value, MOST_DIGITS))
        ag_write_fraction(out, "", value);
}
