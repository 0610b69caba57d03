/* Arithmetic on pairs of rationals, as vectors and as complex numbers.  A result may be any of the operands. */
#ifndef AG_POINT_VEC_H
#define AG_POINT_VEC_H

#include "predicates/number/rounding.h"
#include "predicates/point/point.h"

void ag_vec_set(struct ag_exact_point *result, const struct ag_exact_point *a);
bool ag_vec_equal(const struct ag_exact_point *a, const struct ag_exact_point *b);
/* The sign of a - b by x, then by y. */
int ag_vec_compare(const struct ag_exact_point *a, const struct ag_exact_point *b);

void ag_vec_add(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b);
void ag_vec_sub(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b);
void ag_vec_scale(struct ag_exact_point *result, const struct ag_exact_point *a, const fmpq_t factor);
/* Adds factor * a to the result. */
void ag_vec_addmul(struct ag_exact_point *result, const struct ag_exact_point *a, const fmpq_t factor);
void ag_vec_mul(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b);
/* b is not zero. */
void ag_vec_div(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b);

/* These results are no part of an operand. */
void ag_vec_dot(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b);
void ag_vec_cross(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b);
void ag_vec_distance_squared(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b);
int ag_vec_cross_sign(const struct ag_exact_point *a, const struct ag_exact_point *b);
bool ag_vec_within(const struct ag_exact_point *a, const struct ag_exact_point *b, const fmpq_t distance);
/* Whether a is nearer to `from` than b is. */
bool ag_vec_is_nearer(const struct ag_exact_point *from, const struct ag_exact_point *a,
                      const struct ag_exact_point *b);

/* Rounded to so many significant decimal digits. */
void ag_vec_distance(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b, int digits,
                     enum ag_rounding rounding);

/* Rounds both coordinates to the nearest multiple of 10^exponent. */
void ag_vec_round(struct ag_exact_point *point, int64_t exponent);

#endif
