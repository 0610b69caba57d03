/* Arithmetic in Q(sqrt d).  The sign of a sum of two terms with opposite signs is that of the term with the larger
   square, and squaring removes a root. */
#include "predicates/number/surd.h"

void ag_surd_init(struct ag_surd *x)
{
    fmpq_init(x->rational);
    fmpq_init(x->factor);
    fmpz_init(x->radicand);
}

void ag_surd_clear(struct ag_surd *x)
{
    fmpq_clear(x->rational);
    fmpq_clear(x->factor);
    fmpz_clear(x->radicand);
}

void ag_surd_set_fmpq(struct ag_surd *result, const fmpq_t value)
{
    fmpq_set(result->rational, value);
    fmpq_zero(result->factor);
}

/* sqrt(p / q) = sqrt(p q) / q */
void ag_surd_set_sqrt(struct ag_surd *result, const fmpq_t square)
{
    fmpz_mul(result->radicand, fmpq_numref(square), fmpq_denref(square));
    fmpq_zero(result->rational);
    fmpq_zero(result->factor);
    if (fmpz_is_square(result->radicand)) {
        fmpz_sqrt(result->radicand, result->radicand);
        fmpq_set_fmpz_frac(result->rational, result->radicand, fmpq_denref(square));
    } else {
        fmpz_one(fmpq_numref(result->factor));
        fmpz_set(fmpq_denref(result->factor), fmpq_denref(square));
    }
}

static void take_radicand(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y)
{
    fmpz_set(result->radicand, ag_surd_is_rational(x) ? y->radicand : x->radicand);
}

void ag_surd_neg(struct ag_surd *result, const struct ag_surd *x)
{
    fmpz_set(result->radicand, x->radicand);
    fmpq_neg(result->rational, x->rational);
    fmpq_neg(result->factor, x->factor);
}

void ag_surd_add(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y)
{
    take_radicand(result, x, y);
    fmpq_add(result->rational, x->rational, y->rational);
    fmpq_add(result->factor, x->factor, y->factor);
}

void ag_surd_sub(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y)
{
    take_radicand(result, x, y);
    fmpq_sub(result->rational, x->rational, y->rational);
    fmpq_sub(result->factor, x->factor, y->factor);
}

void ag_surd_mul(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y)
{
    fmpq_t rational, factor;
    fmpq_init(rational);
    fmpq_init(factor);
    take_radicand(result, x, y);
    fmpq_mul(rational, x->factor, y->factor);
    fmpq_mul_fmpz(rational, rational, result->radicand);
    fmpq_addmul(rational, x->rational, y->rational);
    fmpq_mul(factor, x->rational, y->factor);
    fmpq_addmul(factor, x->factor, y->rational);
    fmpq_swap(result->rational, rational);
    fmpq_swap(result->factor, factor);
    fmpq_clear(rational);
    fmpq_clear(factor);
}

/* a^2 - b^2 d, which is x times its conjugate a - b sqrt(d). */
static void get_norm(fmpq_t norm, const struct ag_surd *x)
{
    fmpq_mul(norm, x->factor, x->factor);
    fmpq_mul_fmpz(norm, norm, x->radicand);
    fmpq_neg(norm, norm);
    fmpq_addmul(norm, x->rational, x->rational);
}

void ag_surd_div(struct ag_surd *result, const struct ag_surd *x, const struct ag_surd *y)
{
    struct ag_surd inverse;
    fmpq_t norm;
    ag_surd_init(&inverse);
    fmpq_init(norm);
    get_norm(norm, y);
    fmpq_inv(norm, norm);
    ag_surd_mul_fmpq(&inverse, y, norm);
    fmpq_neg(inverse.factor, inverse.factor);
    ag_surd_mul(result, x, &inverse);
    fmpq_clear(norm);
    ag_surd_clear(&inverse);
}

void ag_surd_add_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y)
{
    fmpz_set(result->radicand, x->radicand);
    fmpq_add(result->rational, x->rational, y);
    fmpq_set(result->factor, x->factor);
}

void ag_surd_sub_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y)
{
    fmpz_set(result->radicand, x->radicand);
    fmpq_sub(result->rational, x->rational, y);
    fmpq_set(result->factor, x->factor);
}

void ag_surd_mul_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y)
{
    fmpz_set(result->radicand, x->radicand);
    fmpq_mul(result->rational, x->rational, y);
    fmpq_mul(result->factor, x->factor, y);
}

void ag_surd_addmul_fmpq(struct ag_surd *result, const struct ag_surd *x, const fmpq_t y)
{
    take_radicand(result, result, x);
    fmpq_addmul(result->rational, x->rational, y);
    fmpq_addmul(result->factor, x->factor, y);
}

int ag_surd_sign(const struct ag_surd *x)
{
    const int rational = fmpq_sgn(x->rational), root = fmpq_sgn(x->factor);
    if (rational * root >= 0)
        return ag_sign_of(rational + root);
    fmpq_t norm;
    fmpq_init(norm);
    get_norm(norm, x);
    const int sign = rational * fmpq_sgn(norm);
    fmpq_clear(norm);
    return sign;
}

/* The sign of x^2 - (b sqrt(d))^2, where b and d are y's. */
static int compare_square_to_root(const struct ag_surd *x, const struct ag_surd *y)
{
    struct ag_surd excess;
    fmpq_t square;
    ag_surd_init(&excess);
    fmpq_init(square);
    fmpq_mul(square, y->factor, y->factor);
    fmpq_mul_fmpz(square, square, y->radicand);
    ag_surd_mul(&excess, x, x);
    ag_surd_sub_fmpq(&excess, &excess, square);
    const int sign = ag_surd_sign(&excess);
    fmpq_clear(square);
    ag_surd_clear(&excess);
    return sign;
}

int ag_surd_compare(const struct ag_surd *x, const struct ag_surd *y)
{
    struct ag_surd rest;
    ag_surd_init(&rest);
    int sign;
    if (ag_surd_is_rational(x) || ag_surd_is_rational(y) || fmpz_equal(x->radicand, y->radicand)) {
        ag_surd_sub(&rest, x, y);
        sign = ag_surd_sign(&rest);
    } else {
        ag_surd_sub_fmpq(&rest, x, y->rational);
        const int root = fmpq_sgn(y->factor);
        sign = ag_surd_sign(&rest) == root ? root * compare_square_to_root(&rest, y) : -root;
    }
    ag_surd_clear(&rest);
    return sign;
}

/* Terms of opposite signs would cancel, so the norm is then divided by the conjugate, whose terms do not. */
void ag_surd_approximate(fmpq_t result, const struct ag_surd *x, flint_bitcnt_t bits)
{
    if (ag_surd_is_rational(x)) {
        fmpq_set(result, x->rational);
        return;
    }
    fmpq_t root;
    fmpq_init(root);
    fmpz_mul_2exp(fmpq_numref(root), x->radicand, 2 * (bits + 1));
    fmpz_sqrt(fmpq_numref(root), fmpq_numref(root));
    fmpq_div_2exp(root, root, bits + 1);
    fmpq_mul(root, root, x->factor);
    if (fmpq_sgn(x->rational) == -fmpq_sgn(root)) {
        fmpq_sub(root, x->rational, root);
        get_norm(result, x);
        fmpq_div(result, result, root);
    } else {
        fmpq_add(result, x->rational, root);
    }
    fmpq_clear(root);
}
