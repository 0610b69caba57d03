#include "predicates/point/vec.h"

void ag_vec_set(struct ag_exact_point *result, const struct ag_exact_point *a)
{
    fmpq_set(result->x, a->x);
    fmpq_set(result->y, a->y);
}

bool ag_vec_equal(const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    return fmpq_equal(a->x, b->x) && fmpq_equal(a->y, b->y);
}

int ag_vec_compare(const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    return ag_sign_of(fmpq_equal(a->x, b->x) ? fmpq_cmp(a->y, b->y) : fmpq_cmp(a->x, b->x));
}

void ag_vec_add(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    fmpq_add(result->x, a->x, b->x);
    fmpq_add(result->y, a->y, b->y);
}

void ag_vec_sub(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    fmpq_sub(result->x, a->x, b->x);
    fmpq_sub(result->y, a->y, b->y);
}

void ag_vec_scale(struct ag_exact_point *result, const struct ag_exact_point *a, const fmpq_t factor)
{
    fmpq_mul(result->x, a->x, factor);
    fmpq_mul(result->y, a->y, factor);
}

void ag_vec_addmul(struct ag_exact_point *result, const struct ag_exact_point *a, const fmpq_t factor)
{
    fmpq_addmul(result->x, a->x, factor);
    fmpq_addmul(result->y, a->y, factor);
}

void ag_vec_mul(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    struct ag_exact_point product;
    ag_exact_point_init(&product);
    fmpq_mul(product.x, a->x, b->x);
    fmpq_submul(product.x, a->y, b->y);
    fmpq_mul(product.y, a->x, b->y);
    fmpq_addmul(product.y, a->y, b->x);
    ag_exact_point_clear(result);
    *result = product;
}

void ag_vec_div(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    struct ag_exact_point product;
    fmpq_t norm;
    ag_exact_point_init(&product);
    fmpq_init(norm);
    ag_vec_dot(product.x, b, a);
    ag_vec_cross(product.y, b, a);
    ag_vec_dot(norm, b, b);
    fmpq_inv(norm, norm);
    ag_vec_scale(result, &product, norm);
    fmpq_clear(norm);
    ag_exact_point_clear(&product);
}

void ag_vec_dot(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    fmpq_mul(result, a->x, b->x);
    fmpq_addmul(result, a->y, b->y);
}

void ag_vec_cross(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    fmpq_mul(result, a->x, b->y);
    fmpq_submul(result, a->y, b->x);
}

void ag_vec_distance_squared(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    struct ag_exact_point offset;
    ag_exact_point_init(&offset);
    ag_vec_sub(&offset, a, b);
    ag_vec_dot(result, &offset, &offset);
    ag_exact_point_clear(&offset);
}

int ag_vec_cross_sign(const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    fmpq_t cross;
    fmpq_init(cross);
    ag_vec_cross(cross, a, b);
    const int sign = fmpq_sgn(cross);
    fmpq_clear(cross);
    return sign;
}

bool ag_vec_within(const struct ag_exact_point *a, const struct ag_exact_point *b, const fmpq_t distance)
{
    fmpq_t excess;
    fmpq_init(excess);
    ag_vec_distance_squared(excess, a, b);
    fmpq_submul(excess, distance, distance);
    const bool within = fmpq_sgn(excess) <= 0;
    fmpq_clear(excess);
    return within;
}

void ag_vec_distance(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b, int digits,
                     enum ag_rounding rounding)
{
    ag_vec_distance_squared(result, a, b);
    ag_rounded_root(result, result, digits, rounding);
}

void ag_vec_round(struct ag_exact_point *point, int64_t exponent)
{
    ag_round_to_decimal(point->x, exponent);
    ag_round_to_decimal(point->y, exponent);
}
