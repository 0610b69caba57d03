/* Roots of quartics as leaves of a pool.  They are slow to find, and like pillars have like ones, so they are kept. */
#include "predicates/number/real_node.h"

#include <flint/fmpq_poly.h>

enum { BUCKETS = 1024 };

struct ag_known_roots {
    struct ag_known_roots *next;
    fmpq_poly_t polynomial;
    qqbar_struct roots[4];
    uint32_t count;
};

void ag_reals_forget_roots(struct ag_reals *pool)
{
    for (size_t bucket = 0; pool->known_roots && bucket < BUCKETS; bucket++)
        while (pool->known_roots[bucket]) {
            struct ag_known_roots *known = pool->known_roots[bucket];
            pool->known_roots[bucket] = known->next;
            fmpq_poly_clear(known->polynomial);
            for (uint32_t i = 0; i < known->count; i++)
                qqbar_clear(&known->roots[i]);
            flint_free(known);
        }
    flint_free(pool->known_roots);
    pool->known_roots = NULL;
    pool->root_count = 0;
}

/* Drops the roots at zero, and divides the others by the power of two that brings their product near 1.  Finding roots
   far from 1 would take very long.  Returns the exponent. */
static slong balance_roots(fmpq_poly_t polynomial)
{
    while (polynomial->length > 0 && fmpz_is_zero(polynomial->coeffs))
        fmpq_poly_shift_right(polynomial, polynomial, 1);
    const slong degree = fmpq_poly_degree(polynomial);
    if (degree < 1)
        return 0;
    const slong exponent =
        ((slong)fmpz_bits(polynomial->coeffs) - (slong)fmpz_bits(polynomial->coeffs + degree)) / degree;
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set_si(factor, 2, 1);
    fmpq_pow_si(factor, factor, exponent);
    fmpq_poly_rescale(polynomial, polynomial, factor);
    fmpq_clear(factor);
    return exponent;
}

static void find_roots(struct ag_known_roots *known, fmpq_poly_t polynomial)
{
    const slong exponent = balance_roots(polynomial), degree = fmpq_poly_degree(polynomial);
    if (degree < 1)
        return;
    /* Real roots come first, falling. */
    qqbar_ptr all = _qqbar_vec_init(degree);
    qqbar_roots_fmpq_poly(all, polynomial, 0);
    for (slong i = degree; i-- > 0;)
        if (qqbar_is_real(all + i) && qqbar_sgn_re(all + i) > 0 && (i == 0 || !qqbar_equal(all + i, all + i - 1))) {
            qqbar_ptr root = &known->roots[known->count++];
            qqbar_init(root);
            qqbar_mul_2exp_si(root, all + i, exponent);
            qqbar_cache_enclosure(root, 256);
        }
    _qqbar_vec_clear(all, degree);
}

static const struct ag_known_roots *look_up(struct ag_reals *pool, fmpq_poly_t polynomial)
{
    if (!pool->known_roots)
        pool->known_roots = flint_calloc(BUCKETS, sizeof(struct ag_known_roots *));
    uint64_t hash = 0;
    for (slong i = 0; i < polynomial->length; i++)
        hash = hash * 1000003 + fmpz_fdiv_ui(polynomial->coeffs + i, 2147483647);
    struct ag_known_roots **bucket = &pool->known_roots[hash % 2147483629 % BUCKETS];
    for (const struct ag_known_roots *known = *bucket; known; known = known->next)
        if (fmpq_poly_equal(known->polynomial, polynomial))
            return known;

    struct ag_known_roots *known = flint_calloc(1, sizeof *known);
    known->next = *bucket;
    *bucket = known;
    pool->root_count++;
    fmpq_poly_init(known->polynomial);
    fmpq_poly_set(known->polynomial, polynomial);
    find_roots(known, polynomial);
    return known;
}

uint32_t ag_reals_positive_roots(struct ag_reals *pool, union ag_real roots[4], const union ag_real coefficients[5])
{
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    for (slong i = 0; i < 5; i++)
        fmpq_poly_set_coeff_fmpq(polynomial, i, ag_reals_force(pool, coefficients[i])->rational);
    const struct ag_known_roots *known = look_up(pool, polynomial);
    fmpq_poly_clear(polynomial);
    for (uint32_t i = 0; i < known->count; i++) {
        struct ag_real_node *node = ag_reals_add_node(pool);
        node->root = &known->roots[i];
        node->is_rational = qqbar_is_rational(node->root);
        if (node->is_rational)
            qqbar_get_fmpq(node->rational, node->root);
        else
            pool->algebraic = true;
        roots[i] = ag_reals_latest(pool);
    }
    return known->count;
}
