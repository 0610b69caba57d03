/* Pairs of rationals, and decimal rounding by integer arithmetic. */
#include "predicates/vec.h"

#include "predicates/number.h"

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

int64_t ag_decimal_exponent(const fmpq_t value)
{
    /* Either count of digits may be one too high, so this starts no lower than the answer. */
    int64_t exponent =
        (int64_t)fmpz_sizeinbase(fmpq_numref(value), 10) - (int64_t)fmpz_sizeinbase(fmpq_denref(value), 10) + 1;
    fmpq_t scaled;
    fmpq_init(scaled);
    fmpq_set(scaled, value);
    ag_shift_decimals(scaled, -exponent);
    for (; fmpz_cmp(fmpq_numref(scaled), fmpq_denref(scaled)) < 0; exponent--)
        ag_shift_decimals(scaled, 1);
    fmpq_clear(scaled);
    return exponent;
}

void ag_rounded_root(fmpq_t root, const fmpq_t square, int digits, enum ag_rounding rounding)
{
    fmpq_set(root, square);
    if (fmpq_is_zero(root))
        return;
    const int64_t exponent = ag_decimal_exponent(root);
    const int64_t shift = digits - 1 - (exponent - (exponent % 2 != 0)) / 2;
    ag_shift_decimals(root, 2 * shift);
    fmpz_t whole, rest;
    fmpz_init(whole);
    fmpz_init(rest);
    fmpz_fdiv_q(whole, fmpq_numref(root), fmpq_denref(root));
    fmpz_sqrtrem(fmpq_numref(root), rest, whole);
    if (rounding == AG_ROUND_UP && !(fmpz_is_zero(rest) && fmpz_is_one(fmpq_denref(root))))
        fmpz_add_ui(fmpq_numref(root), fmpq_numref(root), 1);
    fmpz_one(fmpq_denref(root));
    ag_shift_decimals(root, -shift);
    fmpz_clear(whole);
    fmpz_clear(rest);
}

void ag_vec_distance(fmpq_t result, const struct ag_exact_point *a, const struct ag_exact_point *b, int digits,
                     enum ag_rounding rounding)
{
    ag_vec_distance_squared(result, a, b);
    ag_rounded_root(result, result, digits, rounding);
}

static void round_to_multiple(fmpq_t value, int64_t exponent)
{
    ag_shift_decimals(value, -exponent);
    fmpz *top = fmpq_numref(value), *bottom = fmpq_denref(value);
    fmpz_mul_2exp(top, top, 1);
    fmpz_add(top, top, bottom);
    fmpz_mul_2exp(bottom, bottom, 1);
    fmpz_fdiv_q(top, top, bottom);
    fmpz_one(bottom);
    ag_shift_decimals(value, exponent);
}

void ag_vec_round(struct ag_exact_point *point, int64_t exponent)
{
    round_to_multiple(point->x, exponent);
    round_to_multiple(point->y, exponent);
}
