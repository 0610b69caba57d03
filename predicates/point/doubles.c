/* Doubles of like size become machine words under one power of two.  Any others become long floats. */
#include "predicates/point/doubles.h"

#include "predicates/number/int256.h"
#include "predicates/number/long_float.h"
#include "predicates/point/grid.h"

/* A mantissa is shifted up by at most this much, so a word is below 2^61 in size. */
enum { SPARE_BITS = 8, MOST_DOUBLES = 8 };

enum fit { FITS, TOO_SPREAD, NOT_FINITE };

/* Multiplies all by the power of two that fills the word of the largest.  It has no branch, for speed near ties. */
static inline __attribute__((always_inline)) enum fit to_words(int64_t *words, const double *values, int count)
{
    struct ag_double_parts parts[MOST_DOUBLES];
    int top = 0;
#pragma GCC unroll 8
    for (int i = 0; i < count; i++) {
        parts[i] = ag_parts_of_double(values[i]);
        top = FLINT_MAX(top, parts[i].exponent);
    }
    uint64_t lost = 0;
#pragma GCC unroll 8
    for (int i = 0; i < count; i++) {
        const int drop = FLINT_MIN(top - parts[i].exponent, FLINT_BITS - 1);
        const uint64_t whole = parts[i].mantissa << SPARE_BITS, kept = whole >> drop;
        const int64_t flip = -(int64_t)parts[i].is_negative;
        lost |= whole ^ kept << drop;
        words[i] = ((int64_t)kept ^ flip) - flip;
    }
    return top == AG_EXPONENT_NOT_FINITE ? NOT_FINITE : lost != 0 ? TOO_SPREAD : FITS;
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

/* Each term has one x and one y, so each axis may have its own scale. */
int ag_orient_doubles_exactly(const double a[2], const double b[2], const double c[2])
{
    int64_t x[3], y[3];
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
