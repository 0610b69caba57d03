/* Zero has no limbs, and no other number has a zero for its highest or lowest. */
#include "predicates/number/long_float.h"

#include "predicates/number/int256.h"

static void set(struct ag_long_float *result, int sign, const mp_limb_t *limbs, int count, int exponent)
{
    while (count > 0 && limbs[count - 1] == 0)
        count--;
    int first = 0;
    while (first < count && limbs[first] == 0)
        first++;
    if (limbs + first != result->limbs)
        memmove(result->limbs, limbs + first, (size_t)(count - first) * sizeof *limbs);
    result->sign = count > 0 ? sign : 0;
    result->count = count - first;
    result->exponent = exponent + first;
}

/* value * 2^shift, for a value below 2^127 in size. */
static void set_shifted(struct ag_long_float *result, ag_int128 value, int shift)
{
    const ag_uint128 size = (ag_uint128)(value < 0 ? -value : value);
    const int bits = shift & (FLINT_BITS - 1);
    const ag_uint128 low = size << bits, high = size >> (FLINT_BITS - bits);
    const int skips = (mp_limb_t)low == 0;
    result->limbs[0] = (mp_limb_t)low;
    result->limbs[1 - skips] = (mp_limb_t)high;
    result->limbs[2 - skips] = (mp_limb_t)(high >> FLINT_BITS);
    set(result, ag_int128_sign(value), result->limbs, 3 - skips, (shift - bits) / FLINT_BITS + skips);
}

static ag_int128 signed_mantissa(struct ag_double_parts parts)
{
    return parts.is_negative ? -(int64_t)parts.mantissa : (int64_t)parts.mantissa;
}

void ag_long_float_set_difference(struct ag_long_float *result, double a, double b)
{
    const struct ag_double_parts first = ag_parts_of_double(a), second = ag_parts_of_double(b);
    const int least = FLINT_MIN(first.exponent, second.exponent);
    if (FLINT_MAX(first.exponent, second.exponent) - least < FLINT_BITS - 1) {
        const ag_int128 difference = signed_mantissa(first) * (INT64_C(1) << (first.exponent - least)) -
                                     signed_mantissa(second) * (INT64_C(1) << (second.exponent - least));
        set_shifted(result, difference, least - AG_DOUBLE_BIAS);
        return;
    }
    struct ag_long_float terms[2];
    set_shifted(&terms[0], signed_mantissa(first), first.exponent - AG_DOUBLE_BIAS);
    set_shifted(&terms[1], signed_mantissa(second), second.exponent - AG_DOUBLE_BIAS);
    ag_long_float_add(result, &terms[0], -1, &terms[1]);
}

bool ag_long_float_set_integer(struct ag_long_float *result, const fmpz_t value, int most_limbs)
{
    if (ag_fmpz_is_small(value)) {
        set_shifted(result, *value, 0);
        return true;
    }
    const mpz_srcptr big = COEFF_TO_PTR(*value);
    if (mpz_size(big) > (size_t)most_limbs)
        return false;
    set(result, mpz_sgn(big), mpz_limbs_read(big), (int)mpz_size(big), 0);
    return true;
}

static mp_limb_t limb_at(const struct ag_long_float *number, int exponent)
{
    const unsigned index = (unsigned)(exponent - number->exponent);
    return index < (unsigned)number->count ? number->limbs[index] : 0;
}

/* Adds to a's size or takes from it, in two's complement. */
void ag_long_float_add(struct ag_long_float *result, const struct ag_long_float *a, int sign,
                       const struct ag_long_float *b)
{
    if (a->sign == 0 || b->sign == 0) {
        const struct ag_long_float *other = a->sign == 0 ? b : a;
        set(result, a->sign + sign * b->sign, other->limbs, other->count, other->exponent);
        return;
    }
    const int low = FLINT_MIN(a->exponent, b->exponent);
    const int count = FLINT_MAX(a->exponent + a->count, b->exponent + b->count) - low;
    const mp_limb_t takes = a->sign != sign * b->sign;
    ag_uint128 sum = takes;
    for (int i = 0; i < count; i++, sum >>= FLINT_BITS) {
        sum += (ag_uint128)limb_at(a, low + i) + (limb_at(b, low + i) ^ -takes);
        result->limbs[i] = (mp_limb_t)sum;
    }
    const mp_limb_t is_negative = takes > sum;
    result->limbs[count] = sum > takes;
    sum = is_negative;
    for (int i = 0; i < count; i++, sum >>= FLINT_BITS) {
        sum += result->limbs[i] ^ -is_negative;
        result->limbs[i] = (mp_limb_t)sum;
    }
    set(result, is_negative ? -a->sign : a->sign, result->limbs, count + 1, low);
}

void ag_long_float_mul(struct ag_long_float *result, const struct ag_long_float *a, const struct ag_long_float *b)
{
    const struct ag_long_float *longer = a->count >= b->count ? a : b, *shorter = a->count >= b->count ? b : a;
    if (shorter->count > 0)
        mpn_mul(result->limbs, longer->limbs, longer->count, shorter->limbs, shorter->count);
    set(result, a->sign * b->sign, result->limbs, shorter->count > 0 ? a->count + b->count : 0,
        a->exponent + b->exponent);
}

void ag_long_cross(struct ag_long_float *result, const struct ag_long_vector *a, const struct ag_long_vector *b)
{
    struct ag_long_float left, right;
    ag_long_float_mul(&left, &a->x, &b->y);
    ag_long_float_mul(&right, &a->y, &b->x);
    ag_long_float_add(result, &left, -1, &right);
}

void ag_long_dot(struct ag_long_float *result, const struct ag_long_vector *a, const struct ag_long_vector *b)
{
    struct ag_long_float left, right;
    ag_long_float_mul(&left, &a->x, &b->x);
    ag_long_float_mul(&right, &a->y, &b->y);
    ag_long_float_add(result, &left, 1, &right);
}
