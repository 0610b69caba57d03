/* Doubles of like size become machine words under one power of two.  Any others become long floats. */
#include "predicates/point/doubles.h"

#include "predicates/number/int256.h"
#include "predicates/number/long_float.h"
#include "predicates/point/grid.h"

/* A word is below 2^WORD_BITS in size. */
enum { WORD_BITS = 61 };

enum fit { FITS, TOO_SPREAD, NOT_FINITE };

static inline uint64_t bits_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* All but the sign, at the top of a word. */
static inline uint64_t size_bits(double value)
{
    return bits_of(value) << 1;
}

/* Multiplies all by the power of two that fills the word of the largest.  The way back is exact and meets no subnormal
   number, so if it gives the same bits, nothing was lost. */
static inline __attribute__((always_inline)) enum fit to_words(int64_t *words, const double *values, int count)
{
    uint64_t largest = (uint64_t)WORD_BITS << DBL_MANT_DIG, lost = 0;
#pragma GCC unroll 8
    for (int i = 0; i < count; i++)
        largest = FLINT_MAX(largest, size_bits(values[i]));
    const int top = (int)(largest >> DBL_MANT_DIG), shift = WORD_BITS + DBL_MAX_EXP - 2 - top;
    if (top == AG_EXPONENT_NOT_FINITE)
        return NOT_FINITE;
#pragma GCC unroll 8
    for (int i = 0; i < count; i++) {
        words[i] = (int64_t)(values[i] * ag_power_of_two(shift));
        lost |= size_bits((double)words[i] * ag_power_of_two(-shift)) ^ size_bits(values[i]);
    }
    return lost != 0 ? TOO_SPREAD : FITS;
}

static __attribute__((noinline)) int orient_long(const double a[2], const double b[2], const double c[2])
{
    struct ag_long_vector p, q;
    struct ag_long_float cross;
    ag_long_offset(&p, a, b);
    ag_long_offset(&q, a, c);
    ag_long_cross(&cross, &p, &q);
    return cross.sign;
}

/* Walls along an axis make the commonest ties. */
static inline bool are_same(double a, double b, double c)
{
    return ((bits_of(a) ^ bits_of(b)) | (bits_of(a) ^ bits_of(c))) == 0;
}

/* Each term has one x and one y, so each axis may have its own scale. */
int ag_orient_doubles_exactly(const double a[2], const double b[2], const double c[2])
{
    if ((are_same(a[0], b[0], c[0]) || are_same(a[1], b[1], c[1])) && isfinite(a[0] + b[0] + c[0] + a[1] + b[1] + c[1]))
        return 0;
    int64_t x[3] = {0}, y[3] = {0};
    const enum fit of_x = to_words(x, (const double[]){a[0], b[0], c[0]}, 3);
    const enum fit of_y = to_words(y, (const double[]){a[1], b[1], c[1]}, 3);
    if (of_x != FITS || of_y != FITS)
        return of_x == NOT_FINITE || of_y == NOT_FINITE ? AG_NOT_FINITE : orient_long(a, b, c);
    return ag_int128_sign((ag_int128)(x[1] - x[0]) * (y[2] - y[0]) - (ag_int128)(y[1] - y[0]) * (x[2] - x[0]));
}

static __attribute__((noinline)) int incircle_long(const double *const corners[3], const double d[2])
{
    struct ag_long_vector p[3];
    struct ag_long_float square, cross, terms[3];
    for (int i = 0; i < 3; i++)
        ag_long_offset(&p[i], d, corners[i]);
    for (int i = 0; i < 3; i++) {
        ag_long_dot(&square, &p[i], &p[i]);
        ag_long_cross(&cross, &p[(i + 1) % 3], &p[(i + 2) % 3]);
        ag_long_float_mul(&terms[i], &square, &cross);
    }
    ag_long_float_add(&square, &terms[0], 1, &terms[1]);
    ag_long_float_add(&cross, &square, 1, &terms[2]);
    return cross.sign;
}

static inline void add_lifted_term(struct ag_int256 *sum, struct ag_small_offset p, struct ag_small_offset q,
                                   struct ag_small_offset r)
{
    ag_int256_addmul(sum, (ag_int128)p.x * p.x + (ag_int128)p.y * p.y, ag_small_cross(q, r));
}

int ag_incircle_doubles_exactly(const double a[2], const double b[2], const double c[2], const double d[2])
{
    int64_t w[8];
    const enum fit fit = to_words(w, (const double[]){a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1]}, 8);
    if (fit != FITS)
        return fit == NOT_FINITE ? AG_NOT_FINITE : incircle_long((const double *const[]){a, b, c}, d);
    const struct ag_small_offset p = {w[0] - w[6], w[1] - w[7]}, q = {w[2] - w[6], w[3] - w[7]},
                                 r = {w[4] - w[6], w[5] - w[7]};
    struct ag_int256 sum = {0};
    add_lifted_term(&sum, p, q, r);
    add_lifted_term(&sum, q, r, p);
    add_lifted_term(&sum, r, p, q);
    return ag_int256_sign(sum);
}
