/* Sums of products of 128-bit integers, for the signs of formulas of degree 4 in machine words. */
#ifndef AG_NUMBER_INT256_H
#define AG_NUMBER_INT256_H

#include "predicates/number/exact.h"

__extension__ typedef unsigned __int128 ag_uint128;

/* high * 2^128 + low.  {0} is zero. */
struct ag_int256 {
    ag_uint128 low;
    ag_int128 high;
};

/* The factors are below 2^126 in size, so the two middle products fit together, and so do eight calls. */
static inline void ag_int256_addmul(struct ag_int256 *sum, ag_int128 a, ag_int128 b)
{
    const int64_t a_high = (int64_t)(a >> 64), b_high = (int64_t)(b >> 64);
    const uint64_t a_low = (uint64_t)a, b_low = (uint64_t)b;
    const ag_uint128 bottom = (ag_uint128)a_low * b_low;
    const ag_int128 middle = (ag_int128)a_high * b_low + (ag_int128)b_high * a_low + (uint64_t)(bottom >> 64);
    const ag_uint128 low = (ag_uint128)middle << 64 | (uint64_t)bottom;
    sum->low += low;
    sum->high += (ag_int128)a_high * b_high + (middle >> 64) + (sum->low < low);
}

static inline int ag_int256_sign(struct ag_int256 value)
{
    return value.high != 0 ? ag_int128_sign(value.high) : value.low != 0;
}

#endif
