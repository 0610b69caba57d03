/* Input numbers: the change between the short and the long form, scaling by powers of ten, and doubles. */
#include "predicates/number/number.h"

#include <stdlib.h>

const int64_t ag_powers_of_ten[AG_SHORT_DIGITS + 1] = {1,
                                                       10,
                                                       100,
                                                       1000,
                                                       10000,
                                                       100000,
                                                       1000000,
                                                       10000000,
                                                       100000000,
                                                       1000000000,
                                                       10000000000,
                                                       100000000000,
                                                       1000000000000,
                                                       10000000000000,
                                                       100000000000000,
                                                       1000000000000000,
                                                       10000000000000000,
                                                       100000000000000000,
                                                       1000000000000000000};

void ag_number_init(struct ag_number *number)
{
    ag_number_set_short(number, 0, 0);
    fmpq_init(number->value);
}

void ag_number_clear(struct ag_number *number)
{
    fmpq_clear(number->value);
}

/* False unless the value is 2^twos 5^fives, with an odd part that fits a word. */
static bool split_denominator(const fmpz_t value, unsigned *twos, unsigned *fives)
{
    const flint_bitcnt_t zeros = fmpz_val2(value);
    if (zeros > AG_SHORT_DECIMALS || fmpz_bits(value) - zeros > 63)
        return false;
    fmpz_t odd;
    fmpz_init(odd);
    fmpz_tdiv_q_2exp(odd, value, zeros);
    ulong rest = fmpz_get_ui(odd);
    fmpz_clear(odd);
    *twos = (unsigned)zeros;
    for (*fives = 0; rest % 5 == 0; rest /= 5)
        ++*fives;
    return rest == 1;
}

static bool has_short_digits(int64_t digits)
{
    return digits > -ag_powers_of_ten[AG_SHORT_DIGITS] && digits < ag_powers_of_ten[AG_SHORT_DIGITS];
}

static bool try_short(struct ag_number *number, const fmpq *value)
{
    unsigned twos = 0;
    unsigned fives = 0;
    if (!fmpz_fits_si(fmpq_numref(value)) || !split_denominator(fmpq_denref(value), &twos, &fives))
        return false;
    int64_t digits = fmpz_get_si(fmpq_numref(value));
    for (; twos < fives && has_short_digits(digits); twos++)
        digits *= 2;
    for (; fives < twos && has_short_digits(digits); fives++)
        digits *= 5;
    if (!has_short_digits(digits))
        return false;
    ag_number_set_short(number, digits, twos);
    return true;
}

void ag_number_set_fmpq(struct ag_number *number, const fmpq_t value)
{
    if (try_short(number, value))
        return;
    number->is_long = true;
    fmpq_set(number->value, value);
}

void ag_number_set_binary(struct ag_number *number, int64_t mantissa, int exponent)
{
    if (mantissa == 0) {
        ag_number_set_short(number, 0, 0);
        return;
    }
    const int zeros = __builtin_ctzll((unsigned long long)mantissa);
    exponent += zeros;
    fmpz_set_si(fmpq_numref(number->value), mantissa >> zeros);
    fmpz_one(fmpq_denref(number->value));
    fmpz *scaled = exponent < 0 ? fmpq_denref(number->value) : fmpq_numref(number->value);
    fmpz_mul_2exp(scaled, scaled, (ulong)abs(exponent));
    number->is_long = !try_short(number, number->value);
}

void ag_number_set_double(struct ag_number *number, double value)
{
    int exponent = 0;
    const int64_t mantissa = (int64_t)(frexp(value, &exponent) * 0x1p53);
    ag_number_set_binary(number, mantissa, exponent - DBL_MANT_DIG);
}

void ag_number_set(struct ag_number *number, const struct ag_number *other)
{
    number->digits = other->digits;
    number->decimals = other->decimals;
    number->is_long = other->is_long;
    if (other->is_long)
        fmpq_set(number->value, other->value);
}

bool ag_number_equal(const struct ag_number *a, const struct ag_number *b)
{
    if (a->is_long || b->is_long)
        return a->is_long && b->is_long && fmpq_equal(a->value, b->value);
    return a->digits == b->digits && a->decimals == b->decimals;
}

void ag_shift_decimals(fmpq_t value, int64_t shift)
{
    if (shift == 0)
        return;
    const ulong size = (ulong)(shift < 0 ? -shift : shift);
    fmpz_t power;
    fmpz_init_set_si(power, size <= AG_SHORT_DIGITS ? ag_powers_of_ten[size] : 10);
    if (size > AG_SHORT_DIGITS)
        fmpz_pow_ui(power, power, size);
    if (shift > 0)
        fmpq_mul_fmpz(value, value, power);
    else
        fmpq_div_fmpz(value, value, power);
    fmpz_clear(power);
}

void ag_number_get(fmpq_t value, const struct ag_number *number, int32_t shift)
{
    if (number->is_long) {
        fmpq_set(value, number->value);
        ag_shift_decimals(value, shift);
        return;
    }
    fmpz_set_si(fmpq_numref(value), number->digits);
    fmpz_one(fmpq_denref(value));
    ag_shift_decimals(value, (int64_t)shift - number->decimals);
}

/* Divides by 5^decimals to 62 or 63 bits, the last of which also tells of a remainder, so the conversion of the
   quotient is the only rounding. */
double ag_decimal_to_double(uint64_t digits, unsigned decimals)
{
    if (digits == 0)
        return 0;
    const unsigned half = decimals / 2;
    const int64_t fives = (ag_powers_of_ten[half] >> half) * (ag_powers_of_ten[decimals - half] >> (decimals - half));
    const int shift = 64 + __builtin_clzll(digits) - __builtin_clzll((unsigned long long)fives);
    const ag_int128 dividend = (ag_int128)digits << shift, divisor = (ag_int128)fives * 4;
    const ag_int128 quotient = dividend / divisor;
    return (double)((int64_t)quotient | (quotient * divisor != dividend)) * ag_power_of_two(2 - shift - (int)decimals);
}

bool ag_number_is_binary(const struct ag_number *number)
{
    if (number->is_long)
        return fmpz_bits(fmpq_numref(number->value)) <= fmpz_val2(fmpq_numref(number->value)) + 53 &&
               fmpz_bits(fmpq_denref(number->value)) == fmpz_val2(fmpq_denref(number->value)) + 1;
    int64_t size = number->digits < 0 ? -number->digits : number->digits;
    for (unsigned fives = 0; fives < number->decimals; fives++, size /= 5)
        if (size % 5 != 0)
            return false;
    return size >> 53 == 0 || size >> __builtin_ctzll((unsigned long long)size) >> 53 == 0;
}

struct ag_point ag_point_of_numbers(struct ag_exact_point *storage, const struct ag_number xy[2], int32_t shift)
{
    int64_t x = 0;
    int64_t y = 0;
    if (!xy[0].is_long && !xy[1].is_long && ag_short_to_integer(&x, xy[0].digits, xy[0].decimals, shift) &&
        ag_short_to_integer(&y, xy[1].digits, xy[1].decimals, shift))
        return ag_point_of_integers(x, y);
    ag_number_get(storage->x, &xy[0], shift);
    ag_number_get(storage->y, &xy[1], shift);
    return ag_point_of(storage);
}
