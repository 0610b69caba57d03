/* The highest limb is not zero, and zero has no limbs. */
#include "predicates/number/long_float.h"

#include "predicates/number/int256.h"

/* Completes a number whose limbs are written. */
static void finish(struct ag_long_float *result, int sign, int count, int exponent)
{
    while (count > 0 && result->limbs[count - 1] == 0)
        count--;
    result->sign = count > 0 ? sign : 0;
    result->count = count;
    result->exponent = exponent;
}

static void set(struct ag_long_float *result, int sign, const mp_limb_t *limbs, int count, int exponent)
{
    memcpy(result->limbs, limbs, (size_t)count * sizeof *limbs);
    finish(result, sign, count, exponent);
}

/* value * 2^exponent */
static void set_shifted(struct ag_long_float *result, ag_int128 value, int exponent)
{
    const ag_int128 flip = value >> (2 * FLINT_BITS - 1);
    const ag_uint128 size = (ag_uint128)((value ^ flip) - flip);
    result->limbs[0] = (mp_limb_t)size;
    result->limbs[1] = (mp_limb_t)(size >> FLINT_BITS);
    finish(result, (int)flip | 1, 2, exponent);
}

static ag_int128 signed_mantissa(struct ag_double_parts parts)
{
    return (int64_t)parts.mantissa * (1 - 2 * parts.is_negative);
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

/* The operand with the higher exponent is shifted into the result, and the other is added to it or taken from it. */
void ag_long_float_add(struct ag_long_float *result, const struct ag_long_float *a, int sign,
                       const struct ag_long_float *b)
{
    if (a->sign == 0 || b->sign == 0) {
        const struct ag_long_float *other = a->sign == 0 ? b : a;
        set(result, a->sign + sign * b->sign, other->limbs, other->count, other->exponent);
        return;
    }
    const bool is_a_higher = a->exponent > b->exponent;
    const struct ag_long_float *high = is_a_higher ? a : b, *low = is_a_higher ? b : a;
    const int zeros = (high->exponent - low->exponent) / FLINT_BITS,
              bits = (high->exponent - low->exponent) % FLINT_BITS;
    const int count = FLINT_MAX(zeros + high->count, low->count) + 1;
    mp_limb_t *limbs = result->limbs;
    memset(limbs, 0, (size_t)count * sizeof *limbs);
    limbs[zeros + high->count] = mpn_mul_1(limbs + zeros, high->limbs, high->count, (mp_limb_t)1 << bits);
    int sum_sign = is_a_higher ? a->sign : sign * b->sign;
    if (a->sign == sign * b->sign) {
        mpn_add(limbs, limbs, count, low->limbs, low->count);
    } else if (mpn_sub(limbs, limbs, count, low->limbs, low->count) != 0) {
        mpn_neg(limbs, limbs, count);
        sum_sign = -sum_sign;
    }
    finish(result, sum_sign, count, low->exponent);
}

void ag_long_float_mul(struct ag_long_float *result, const struct ag_long_float *a, const struct ag_long_float *b)
{
    const struct ag_long_float *longer = a->count >= b->count ? a : b, *shorter = a->count >= b->count ? b : a;
    if (shorter->count == 1)
        result->limbs[longer->count] = mpn_mul_1(result->limbs, longer->limbs, longer->count, shorter->limbs[0]);
    else if (shorter->count > 1)
        mpn_mul(result->limbs, longer->limbs, longer->count, shorter->limbs, shorter->count);
    finish(result, a->sign * b->sign, shorter->count > 0 ? a->count + b->count : 0, a->exponent + b->exponent);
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
