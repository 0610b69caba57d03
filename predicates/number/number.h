/* An exact input number.  Most are short decimals, which cost no allocation; any other is a rational.

   The form is canonical: a number is short whenever it can be, and its last decimal is not zero. */
#ifndef AG_NUMBER_NUMBER_H
#define AG_NUMBER_NUMBER_H

#include "predicates/point/point.h"

/* A short number has at most so many digits, and so many decimals: 5^27 is the last such power below 2^63. */
enum { AG_SHORT_DIGITS = 18, AG_SHORT_DECIMALS = 27 };

struct ag_number {
    int64_t digits; /* a short number is digits / 10^decimals */
    uint8_t decimals;
    bool is_long;
    fmpq_t value; /* a long number; else it means nothing */
};

extern const int64_t ag_powers_of_ten[AG_SHORT_DIGITS + 1];

/* The number starts as zero. */
void ag_number_init(struct ag_number *number);
void ag_number_clear(struct ag_number *number);

/* Both arguments are within the limits of a short number. */
static inline void ag_number_set_short(struct ag_number *number, int64_t digits, unsigned decimals)
{
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    number->digits = digits;
    number->decimals = (uint8_t)decimals;
    number->is_long = false;
}

/* `value` may be the number's own. */
void ag_number_set_fmpq(struct ag_number *number, const fmpq_t value);
/* The number mantissa * 2^exponent. */
void ag_number_set_binary(struct ag_number *number, int64_t mantissa, int exponent);
/* `value` is finite. */
void ag_number_set_double(struct ag_number *number, double value);
void ag_number_set(struct ag_number *number, const struct ag_number *other);
bool ag_number_equal(const struct ag_number *a, const struct ag_number *b);

/* The number times 10^shift. */
void ag_number_get(fmpq_t value, const struct ag_number *number, int32_t shift);
/* Multiplies by 10^shift. */
void ag_shift_decimals(fmpq_t value, int64_t shift);

/* The double nearest to digits / 10^decimals, ties to even, for at most AG_SHORT_DECIMALS decimals. */
double ag_decimal_to_double(uint64_t digits, unsigned decimals);

/* Whether the number is an integer below 2^53 times a power of two. */
bool ag_number_is_binary(const struct ag_number *number);

/* The shifts from `least` to `most` are those that make a number an integer below 2^53 in size.  None is past
   AG_SHORT_DECIMALS, and there may be none at all. */
struct ag_shifts {
    int least, most;
};

static inline struct ag_shifts ag_number_shifts(const struct ag_number *number)
{
    const int64_t size = number->digits < 0 ? -number->digits : number->digits;
    if (number->is_long || size >> 53 != 0)
        return (struct ag_shifts){1, 0};
    if (size == 0)
        return (struct ag_shifts){0, AG_SHORT_DECIMALS};
    /* 3/10 is just under log10(2), so the spare bits hold this many zeros, or one more. */
    int zeros = (__builtin_clzll((unsigned long long)size) - 11) * 3 / 10;
    zeros += (size * ag_powers_of_ten[zeros + 1]) >> 53 == 0;
    const int most = number->decimals + zeros;
    return (struct ag_shifts){number->decimals, most < AG_SHORT_DECIMALS ? most : AG_SHORT_DECIMALS};
}

/* Gives digits / 10^decimals times 10^shift, if the shift is one of that short number's. */
static inline bool ag_short_to_integer(int64_t *integer, int64_t digits, unsigned decimals, int32_t shift)
{
    const int64_t zeros = (int64_t)shift - decimals;
    if (zeros < 0 || zeros > AG_SHORT_DIGITS) {
        *integer = 0;
        return digits == 0;
    }
    const int64_t bound = INT64_C(1) << 53;
    return !__builtin_mul_overflow(digits, ag_powers_of_ten[zeros], integer) && *integer > -bound && *integer < bound;
}

/* The point (xy[0], xy[1]) times 10^shift.  If it needs an exact value, it refers to `storage`. */
struct ag_point ag_point_of_numbers(struct ag_exact_point *storage, const struct ag_number xy[2], int32_t shift);

#endif
