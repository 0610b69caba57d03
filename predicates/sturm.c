/* By the theorem of Sturm and Tarski, the sum of the signs of g at the positive roots of f is the number of sign
   changes that the chain of negated remainders of f and f' g loses from 0 to infinity.  Where neither g nor h is zero,
   (1 + sign g)(1 + sign h) is 4 if both are positive and else 0, so four such sums give the count. */
#include "predicates/sturm.h"

#include <flint/fmpq_poly.h>

struct sign_changes {
    int last, count;
};

static void add_sign(struct sign_changes *changes, int sign)
{
    if (sign == 0)
        return;
    changes->count += sign == -changes->last;
    changes->last = sign;
}

static int sum_of_signs(const fmpz_poly_t f, const fmpz_poly_t g)
{
    fmpq_poly_t current, next;
    fmpq_poly_init(current);
    fmpq_poly_init(next);
    fmpq_poly_set_fmpz_poly(current, f);
    fmpq_poly_derivative(current, current);
    fmpq_poly_set_fmpz_poly(next, g);
    fmpq_poly_mul(next, next, current);
    fmpq_poly_set_fmpz_poly(current, f);
    fmpq_poly_rem(next, next, current);
    struct sign_changes at_zero = {0, 0}, at_infinity = {0, 0};
    while (true) {
        /* The denominator is positive. */
        add_sign(&at_zero, fmpz_sgn(fmpq_poly_numref(current)));
        add_sign(&at_infinity, fmpz_sgn(fmpq_poly_numref(current) + fmpq_poly_degree(current)));
        if (fmpq_poly_is_zero(next))
            break;
        fmpq_poly_rem(current, current, next);
        fmpq_poly_neg(current, current);
        fmpq_poly_swap(current, next);
    }
    fmpq_poly_clear(current);
    fmpq_poly_clear(next);
    return at_zero.count - at_infinity.count;
}

int ag_count_positive_roots(const fmpz_poly_t f, const fmpz_poly_t g, const fmpz_poly_t h)
{
    fmpz_poly_t product, rest, one;
    fmpz_poly_init(product);
    fmpz_poly_init(rest);
    fmpz_poly_init(one);
    fmpz_poly_one(one);
    fmpz_poly_mul(product, g, h);
    fmpz_poly_gcd(rest, f, product);
    fmpz_poly_div(rest, f, rest);
    int sum = sum_of_signs(rest, one);
    if (sum > 0)
        sum += sum_of_signs(rest, g) + sum_of_signs(rest, h) + sum_of_signs(rest, product);
    fmpz_poly_clear(product);
    fmpz_poly_clear(rest);
    fmpz_poly_clear(one);
    return sum / 4;
}
