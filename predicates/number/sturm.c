/* By the theorem of Sturm and Tarski, the sum of the signs of g at the positive roots of f is the number of sign
   changes that the chain of negated remainders of f and f' g loses from 0 to infinity.  Where neither g nor h is zero,
   (1 + sign g)(1 + sign h) is 4 if both are positive and else 0, so four such sums give the count.  They are the last
   resort: mostly the chain of f alone encloses each root well enough to show the signs of g and h there. */
#include "predicates/number/sturm.h"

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

enum { LONGEST_CHAIN = 5, MOST_BISECTIONS = 24 };

/* f, the remainder of f' g by f, and then their negated remainders, each up to a positive factor. */
struct chain {
    fmpz_poly_struct links[LONGEST_CHAIN + 1]; /* the last is zero */
    int length;
};

/* The remainder times `sign` and a positive factor. */
static void set_remainder(fmpz_poly_t result, int sign, const fmpz_poly_t a, const fmpz_poly_t b)
{
    const slong steps = FLINT_MAX(a->length - b->length + 1, 0);
    fmpz_poly_pseudo_rem_cohen(result, a, b);
    if ((steps % 2 == 1 ? fmpz_sgn(fmpz_poly_lead(b)) : 1) != sign)
        fmpz_poly_neg(result, result);
}

/* A g of NULL is 1. */
static void chain_init(struct chain *chain, const fmpz_poly_t f, const fmpz_poly_t g)
{
    fmpz_poly_struct *links = chain->links;
    for (int i = 0; i <= LONGEST_CHAIN; i++)
        fmpz_poly_init(&links[i]);
    fmpz_poly_set(&links[0], f);
    fmpz_poly_derivative(&links[1], f);
    if (g) {
        fmpz_poly_mul(&links[2], &links[1], g);
        set_remainder(&links[1], 1, &links[2], f);
    }
    fmpz_t square;
    fmpz_init(square);
    for (chain->length = 1; !fmpz_poly_is_zero(&links[chain->length]); chain->length++) {
        const int last = chain->length;
        set_remainder(&links[last + 1], -1, &links[last - 1], &links[last]);
        /* While the degrees fall one by one, this leaves the subresultants, which are far shorter. */
        if (last > 1 && links[last].length > 1 && links[last].length == f->length - last) {
            fmpz_pow_ui(square, fmpz_poly_lead(&links[last - 1]), 2);
            fmpz_poly_scalar_divexact_fmpz(&links[last + 1], &links[last + 1], square);
        }
    }
    fmpz_clear(square);
}

static void chain_clear(struct chain *chain)
{
    for (int i = 0; i <= LONGEST_CHAIN; i++)
        fmpz_poly_clear(&chain->links[i]);
}

/* At infinity for NULL. */
static int sign_at(const fmpz_poly_t f, const arf_t t)
{
    if (!t)
        return fmpz_sgn(fmpz_poly_lead(f));
    arf_t value;
    arf_init(value);
    for (slong i = f->length; i-- > 0;) {
        arf_mul(value, value, t, ARF_PREC_EXACT, ARF_RND_DOWN);
        arf_add_fmpz(value, value, &f->coeffs[i], ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    const int sign = arf_sgn(value);
    arf_clear(value);
    return sign;
}

/* The roots above 0 and not above t, each counted with the sign of g there. */
static int roots_up_to(const struct chain *chain, const arf_t t)
{
    struct sign_changes at_zero = {0, 0}, at_t = {0, 0};
    for (int i = 0; i < chain->length; i++) {
        add_sign(&at_zero, fmpz_sgn(chain->links[i].coeffs));
        add_sign(&at_t, sign_at(&chain->links[i], t));
    }
    return at_zero.count - at_t.count;
}

static int sum_of_signs(const fmpz_poly_t f, const fmpz_poly_t g)
{
    struct chain chain;
    chain_init(&chain, f, g);
    const int sum = roots_up_to(&chain, NULL);
    chain_clear(&chain);
    return sum;
}

/* The chains of f' g and f' h have far longer coefficients than that of f alone. */
static int count_by_sums(const fmpz_poly_t f, const fmpz_poly_t g, const fmpz_poly_t h)
{
    fmpz_poly_t product, rest;
    fmpz_poly_init(product);
    fmpz_poly_init(rest);
    fmpz_poly_mul(product, g, h);
    fmpz_poly_gcd(rest, f, product);
    fmpz_poly_div(rest, f, rest);
    int sum = sum_of_signs(rest, NULL);
    if (sum > 0)
        sum += sum_of_signs(rest, g) + sum_of_signs(rest, h) + sum_of_signs(rest, product);
    fmpz_poly_clear(product);
    fmpz_poly_clear(rest);
    return sum / 4;
}

/* Encloses the root between neighbouring powers of two.  Cauchy's bound limits the exponent both ways. */
static bool find_binade(arb_t root, const struct chain *chain, int rank)
{
    slong high = FLINT_ABS(fmpz_poly_max_bits(&chain->links[0])) + 1, low = -high;
    if (roots_up_to(chain, NULL) <= rank)
        return false;
    while (high - low > 1) {
        /* Most roots are near 1, so the steps away from it start small. */
        const slong middle =
            FLINT_MAX(FLINT_MIN(low + (high - low) / 2, 2 * FLINT_MAX(low, 0) + 1), 2 * FLINT_MIN(high, 0) - 1);
        arf_set_si_2exp_si(arb_midref(root), 1, middle);
        if (roots_up_to(chain, arb_midref(root)) > rank)
            high = middle;
        else
            low = middle;
    }
    arf_set_si_2exp_si(arb_midref(root), 3, low - 1);
    mag_set_ui_2exp_si(arb_radref(root), 1, low - 1);
    return true;
}

static void bisect(arb_t root, const struct chain *chain, int rank)
{
    arf_t step;
    arf_init(step);
    mag_mul_2exp_si(arb_radref(root), arb_radref(root), -1);
    arf_set_mag(step, arb_radref(root));
    if (roots_up_to(chain, arb_midref(root)) > rank)
        arf_neg(step, step);
    arf_add(arb_midref(root), arb_midref(root), step, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(step);
}

/* 1 if both polynomials are positive all over the ball, -1 if one is negative, else 0. */
static int sign_of_both(const fmpz_poly_t g, const fmpz_poly_t h, const arb_t ball)
{
    arb_t value, other;
    arb_init(value);
    arb_init(other);
    arb_fmpz_poly_evaluate_arb(value, g, ball, 2 * (slong)FLINT_BITS);
    arb_fmpz_poly_evaluate_arb(other, h, ball, 2 * (slong)FLINT_BITS);
    const int sign =
        (arb_is_positive(value) && arb_is_positive(other)) - (arb_is_negative(value) || arb_is_negative(other));
    arb_clear(value);
    arb_clear(other);
    return sign;
}

/* Roots that are very close to each other need not be told apart, unless they are also close to a root of g or h. */
int ag_count_positive_roots(const fmpz_poly_t f, const fmpz_poly_t g, const fmpz_poly_t h)
{
    struct chain chain;
    arb_t root;
    chain_init(&chain, f, NULL);
    arb_init(root);
    int count = 0, sign = 1;
    for (int rank = 0; sign != 0 && find_binade(root, &chain, rank); rank++) {
        for (int step = 0; (sign = sign_of_both(g, h, root)) == 0 && step < MOST_BISECTIONS; step++)
            bisect(root, &chain, rank);
        count += sign > 0;
    }
    arb_clear(root);
    chain_clear(&chain);
    return sign != 0 ? count : count_by_sums(f, g, h);
}

/* Newton's step on an interval keeps every root in it.  It is taken only if it beats bisection. */
static bool newton_step(arb_t root, const struct chain *chain)
{
    /* Between four close roots, f cancels to four times their depth. */
    const slong precision = 4 * arb_rel_accuracy_bits(root) + FLINT_BITS;
    arb_t next, value, slope;
    arb_init(next);
    arb_init(value);
    arb_init(slope);
    arb_get_mid_arb(next, root);
    arb_fmpz_poly_evaluate_arb(value, &chain->links[0], next, precision);
    arb_fmpz_poly_evaluate_arb(slope, &chain->links[1], root, precision);
    arb_div(value, value, slope, precision);
    arb_sub(next, next, value, precision / 2);
    mag_mul_2exp_si(arb_radref(slope), arb_radref(root), -1);
    const bool better = arb_is_finite(next) && mag_cmp(arb_radref(next), arb_radref(slope)) < 0;
    if (better)
        arb_swap(root, next);
    arb_clear(next);
    arb_clear(value);
    arb_clear(slope);
    return better;
}

/* Arb's own root finder starts near the unit circle, and takes minutes to reach a root such as 10^800. */
bool ag_positive_root(arb_t root, const fmpz_poly_t f, int rank, slong precision)
{
    struct chain chain;
    chain_init(&chain, f, NULL);
    const bool exists = find_binade(root, &chain, rank);
    while (exists && arb_rel_accuracy_bits(root) < precision)
        if (!newton_step(root, &chain))
            bisect(root, &chain, rank);
    chain_clear(&chain);
    return exists;
}
