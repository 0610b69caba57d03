#include "predicates/point/vec.h"

#include "predicates/point/whole.h"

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

/* In no lowest terms. */
static void find_square(fmpq_t square, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    struct ag_whole way;
    ag_whole_init(&way, a, b);
    ag_whole_dot(fmpq_numref(square), &way, &way);
    fmpz_mul(fmpq_denref(square), way.scale, way.scale);
    ag_whole_clear(&way);
}

bool ag_vec_within(const struct ag_exact_point *a, const struct ag_exact_point *b, const fmpq_t distance)
{
    fmpq_t square;
    fmpq_init(square);
    find_square(square, a, b);
    for (int i = 0; i < 2; i++) {
        fmpz_mul(fmpq_numref(square), fmpq_numref(square), fmpq_denref(distance));
        fmpz_mul(fmpq_denref(square), fmpq_denref(square), fmpq_numref(distance));
    }
    const bool within = fmpz_cmp(fmpq_numref(square), fmpq_denref(square)) <= 0;
    fmpq_clear(square);
    return within;
}

bool ag_vec_is_nearer(const struct ag_exact_point *from, const struct ag_exact_point *a, const struct ag_exact_point *b)
{
    fmpq_t first, second;
    fmpq_init(first);
    fmpq_init(second);
    find_square(first, from, a);
    find_square(second, from, b);
    fmpz_mul(fmpq_numref(first), fmpq_numref(first), fmpq_denref(second));
    fmpz_mul(fmpq_numref(second), fmpq_numref(second), fmpq_denref(first));
    const bool is_nearer = fmpz_cmp(fmpq_numref(first), fmpq_numref(second)) < 0;
    fmpq_clear(first);
    fmpq_clear(second);
    return is_nearer;
}

void ag_vec_distance(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b, int digits,
                     enum ag_rounding rounding)
{
    if (ag_vec_equal(a, b)) {
        fmpq_zero(result);
        return;
    }
    find_square(result, a, b);
    ag_rounded_root(result, result, digits, rounding);
}

void ag_vec_round(struct ag_exact_point *point, int64_t exponent)
{
    ag_round_to_decimal(point->x, exponent);
    ag_round_to_decimal(point->y, exponent);
}
