/* Binary numbers that never round and never allocate: the last stage for doubles.

   A number is an integer of some limbs times a power of two, so a common scale costs nothing.  All doubles together
   span 33 limbs, which bounds the length of any formula by its degree. */
#ifndef AG_NUMBER_LONG_FLOAT_H
#define AG_NUMBER_LONG_FLOAT_H

#include "predicates/number/exact.h"

#include <string.h>

/* There is room for a formula of degree 4 in doubles, with two factors more that are integers of AG_FACTOR_LIMBS. */
enum { AG_FACTOR_LIMBS = 16, AG_LONG_FLOAT_LIMBS = 4 * 35 + 2 * AG_FACTOR_LIMBS };

struct ag_long_float {
    int sign, count, exponent;
    mp_limb_t limbs[AG_LONG_FLOAT_LIMBS]; /* the lowest first */
};

/* A double is sign * mantissa * 2^(exponent - AG_DOUBLE_BIAS).  This reads the bits, since a processor can be set to
   take subnormal numbers for zero. */
struct ag_double_parts {
    uint64_t mantissa;
    int exponent;
    bool is_negative;
};

enum { AG_DOUBLE_BIAS = 1075, AG_EXPONENT_NOT_FINITE = 2047 };

static inline struct ag_double_parts ag_parts_of_double(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const uint64_t size = bits & INT64_MAX, biased = size >> 52, exponent = biased + (biased == 0);
    return (struct ag_double_parts){size - ((exponent - 1) << 52), (int)exponent, bits >> 63};
}

/* No result is one of the operands. */

/* a - b, for finite doubles. */
void ag_long_float_set_difference(struct ag_long_float *result, double a, double b);
/* False if the integer has more than `most_limbs`. */
bool ag_long_float_set_integer(struct ag_long_float *result, const fmpz_t value, int most_limbs);
/* a + sign * b */
void ag_long_float_add(struct ag_long_float *result, const struct ag_long_float *a, int sign,
                       const struct ag_long_float *b);
void ag_long_float_mul(struct ag_long_float *result, const struct ag_long_float *a, const struct ag_long_float *b);

struct ag_long_vector {
    struct ag_long_float x, y;
};

void ag_long_cross(struct ag_long_float *result, const struct ag_long_vector *a, const struct ag_long_vector *b);
void ag_long_dot(struct ag_long_float *result, const struct ag_long_vector *a, const struct ag_long_vector *b);

/* to - from */
static inline void ag_long_offset(struct ag_long_vector *result, const double from[2], const double to[2])
{
    ag_long_float_set_difference(&result->x, to[0], from[0]);
    ag_long_float_set_difference(&result->y, to[1], from[1]);
}

#endif
