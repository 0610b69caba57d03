/* Orientation and incircle for any doubles, in any rounding mode, and whether or not subnormals are flushed to zero.

   The filters are inline, and the exact stages use integers on the stack.  The proofs are in doc/predicates.md. */
#ifndef AG_POINT_DOUBLES_H
#define AG_POINT_DOUBLES_H

#include "predicates/number/ball.h"

/* In the place of a sign, if a coordinate is infinite or NaN. */
enum { AG_NOT_FINITE = 2 };

/* The exact stages alone. */
int ag_orient_doubles_exactly(const double a[2], const double b[2], const double c[2]);
int ag_incircle_doubles_exactly(const double a[2], const double b[2], const double c[2], const double d[2]);

/* x and y in one register. */
typedef double ag_xy_pair __attribute__((vector_size(2 * sizeof(double))));

static inline ag_xy_pair ag_pair_offset(const double from[2], const double to[2])
{
    return (ag_xy_pair){to[0], to[1]} - (ag_xy_pair){from[0], from[1]};
}

static inline ag_xy_pair ag_pair_sizes(ag_xy_pair pair)
{
    typedef int64_t words __attribute__((vector_size(sizeof pair)));
    return (ag_xy_pair)((words)pair & INT64_MAX);
}

static inline double ag_pair_cross(ag_xy_pair a, ag_xy_pair b)
{
    const ag_xy_pair products = a * (ag_xy_pair){b[1], b[0]};
    return products[0] - products[1];
}

static inline double ag_pair_square(ag_xy_pair a)
{
    const ag_xy_pair squares = a * a;
    return squares[0] + squares[1];
}

/* A determinant in doubles.  Unless it may have overflowed, it is off by less than the error. */
struct ag_estimate {
    double value, error;
    bool is_bounded;
};

static inline bool ag_estimate_is_certain(struct ag_estimate estimate)
{
    return __builtin_expect(fabs(estimate.value) > estimate.error && estimate.is_bounded, 1);
}

/* No branch, since for random points it could not be predicted. */
static inline int ag_estimate_sign(struct ag_estimate estimate)
{
    return 2 * (estimate.value > 0) - 1;
}

static inline struct ag_estimate ag_orient_estimate(const double a[2], const double b[2], const double c[2])
{
    const ag_xy_pair p = ag_pair_offset(a, b), q = ag_pair_offset(a, c);
    const ag_xy_pair size = ag_pair_sizes(p) + ag_pair_sizes(q) + 0x1p-450;
    return (struct ag_estimate){ag_pair_cross(p, q), 0x1p-49 * size[0] * size[1], size[0] + size[1] < 0x1p500};
}

#define AG_INCIRCLE_ROUNDOFF 0x1p-48
#define AG_INCIRCLE_LEAST_SIZE 0x1p-200
#define AG_INCIRCLE_MOST_SIZE 0x1p250

static inline struct ag_estimate ag_incircle_estimate(const double a[2], const double b[2], const double c[2],
                                                      const double d[2])
{
    const ag_xy_pair p = ag_pair_offset(d, a), q = ag_pair_offset(d, b), r = ag_pair_offset(d, c);
    const ag_xy_pair size = ag_pair_sizes(p) + ag_pair_sizes(q) + (ag_pair_sizes(r) + AG_INCIRCLE_LEAST_SIZE);
    return (struct ag_estimate){ag_pair_square(p) * ag_pair_cross(q, r) + ag_pair_square(q) * ag_pair_cross(r, p) +
                                    ag_pair_square(r) * ag_pair_cross(p, q),
                                AG_INCIRCLE_ROUNDOFF * size[0] * size[1] * ag_pair_square(size),
                                size[0] + size[1] < AG_INCIRCLE_MOST_SIZE};
}

/* As ag_orient(), or AG_NOT_FINITE. */
static inline int ag_orient_doubles(const double a[2], const double b[2], const double c[2])
{
    const struct ag_estimate estimate = ag_orient_estimate(a, b, c);
    return ag_estimate_is_certain(estimate) ? ag_estimate_sign(estimate) : ag_orient_doubles_exactly(a, b, c);
}

/* As ag_incircle(), or AG_NOT_FINITE. */
static inline int ag_incircle_doubles(const double a[2], const double b[2], const double c[2], const double d[2])
{
    const struct ag_estimate estimate = ag_incircle_estimate(a, b, c, d);
    return ag_estimate_is_certain(estimate) ? ag_estimate_sign(estimate) : ag_incircle_doubles_exactly(a, b, c, d);
}

#endif
