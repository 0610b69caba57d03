/* Nodes come after their operands, so an expression is evaluated by one pass backwards, which marks what it needs, and
   one pass forwards. */
#include "predicates/sight/real.h"

#include <flint/fmpq_poly.h>
#if __FLINT_VERSION >= 3
#include <flint/qqbar.h>
#else
#include <calcium/qqbar.h>
#endif

struct ag_real_node {
    fmpq_t rational;
    arb_t enclosure;
    qqbar_ptr number; /* made when first needed, and kept for later nodes in this place */
    slong precision;  /* of the enclosure; 0 if there is none */
    uint32_t operands[2];
    enum ag_real_operation operation;
    bool is_rational, is_leaf, has_number, needed;
};

void ag_reals_reset(struct ag_reals *pool)
{
    pool->count = 0;
    pool->algebraic = false;
}

void ag_reals_clear(struct ag_reals *pool)
{
    for (uint32_t i = 0; i < pool->capacity; i++) {
        fmpq_clear(pool->nodes[i].rational);
        arb_clear(pool->nodes[i].enclosure);
        if (pool->nodes[i].number)
            _qqbar_vec_clear(pool->nodes[i].number, 1);
    }
    flint_free(pool->nodes);
    *pool = (struct ag_reals){0};
}

/* A rational leaf, for the caller to fill.  Earlier nodes may move. */
static struct ag_real_node *add_node(struct ag_reals *pool)
{
    if (pool->count == pool->capacity) {
        const uint32_t capacity = 2 * pool->capacity + 32;
        pool->nodes = flint_realloc(pool->nodes, capacity * sizeof *pool->nodes);
        for (; pool->capacity < capacity; pool->capacity++) {
            struct ag_real_node *fresh = &pool->nodes[pool->capacity];
            fmpq_init(fresh->rational);
            arb_init(fresh->enclosure);
            fresh->number = NULL;
        }
    }
    struct ag_real_node *node = &pool->nodes[pool->count++];
    node->precision = 0;
    node->is_rational = node->is_leaf = true;
    node->has_number = node->needed = false;
    return node;
}

static union ag_real latest(const struct ag_reals *pool)
{
    return (union ag_real){.node = pool->count - 1};
}

static qqbar_ptr number_of(struct ag_real_node *node)
{
    if (!node->number)
        node->number = _qqbar_vec_init(1);
    return node->number;
}

union ag_real ag_reals_rational(struct ag_reals *pool, const fmpq_t value)
{
    fmpq_set(add_node(pool)->rational, value);
    return latest(pool);
}

union ag_real ag_reals_integer(struct ag_reals *pool, const fmpz_t value)
{
    struct ag_real_node *node = add_node(pool);
    fmpz_set(fmpq_numref(node->rational), value);
    fmpz_one(fmpq_denref(node->rational));
    return latest(pool);
}

union ag_real ag_reals_double(struct ag_reals *pool, double value)
{
    struct ag_real_node *node = add_node(pool);
    if (fabs(value) < 0x1p62 && value == (double)(slong)value) {
        fmpz_set_si(fmpq_numref(node->rational), (slong)value);
        fmpz_one(fmpq_denref(node->rational));
    } else {
        arb_set_d(node->enclosure, value);
        arf_get_fmpq(node->rational, arb_midref(node->enclosure));
    }
    return latest(pool);
}

struct ag_vector ag_reals_point(struct ag_reals *pool, const struct ag_point *point)
{
    if (point->exact)
        return (struct ag_vector){ag_reals_rational(pool, point->exact->x), ag_reals_rational(pool, point->exact->y)};
    return (struct ag_vector){ag_reals_double(pool, point->x), ag_reals_double(pool, point->y)};
}

/* False for the root of what is no square. */
static bool apply_to_rationals(fmpq *result, enum ag_real_operation operation, const fmpq *a, const fmpq *b)
{
    static void (*const rational[])(fmpq *, const fmpq *, const fmpq *) = {fmpq_add, fmpq_sub, fmpq_mul, fmpq_div};
    static void (*const integral[])(fmpz *, const fmpz *, const fmpz *) = {fmpz_add, fmpz_sub, fmpz_mul};
    if (operation == AG_REAL_SQRT) {
        if (!fmpz_is_square(fmpq_numref(a)) || !fmpz_is_square(fmpq_denref(a)))
            return false;
        fmpz_sqrt(fmpq_numref(result), fmpq_numref(a));
        fmpz_sqrt(fmpq_denref(result), fmpq_denref(a));
    } else if (operation != AG_REAL_DIV && fmpz_is_one(fmpq_denref(a)) && fmpz_is_one(fmpq_denref(b))) {
        integral[operation](fmpq_numref(result), fmpq_numref(a), fmpq_numref(b));
        fmpz_one(fmpq_denref(result));
    } else {
        rational[operation](result, a, b);
    }
    return true;
}

static bool is_zero(const struct ag_real_node *node)
{
    return node->is_rational && fmpq_is_zero(node->rational);
}

union ag_real ag_reals_apply(struct ag_reals *pool, enum ag_real_operation operation, union ag_real a, union ag_real b)
{
    /* Walls along the axes make many zeros, and these keep roots out of the result. */
    if (is_zero(&pool->nodes[b.node]) && operation <= AG_REAL_MUL)
        return operation == AG_REAL_MUL ? b : a;
    if (is_zero(&pool->nodes[a.node]) && operation != AG_REAL_SUB)
        return operation == AG_REAL_ADD ? b : a;

    struct ag_real_node *node = add_node(pool);
    const struct ag_real_node *left = &pool->nodes[a.node], *right = &pool->nodes[b.node];
    if (left->is_rational && right->is_rational &&
        apply_to_rationals(node->rational, operation, left->rational, right->rational))
        return latest(pool);
    node->is_rational = node->is_leaf = false;
    node->operation = operation;
    node->operands[0] = a.node;
    node->operands[1] = b.node;
    return latest(pool);
}

static void mark_needed(struct ag_reals *pool, uint32_t top)
{
    pool->nodes[top].needed = true;
    for (uint32_t i = top + 1; i-- > 0;) {
        const struct ag_real_node *node = &pool->nodes[i];
        if (node->needed && !node->is_leaf)
            pool->nodes[node->operands[0]].needed = pool->nodes[node->operands[1]].needed = true;
    }
}

static void enclose_node(const struct ag_reals *pool, struct ag_real_node *node, slong precision)
{
    static void (*const apply[])(arb_ptr, arb_srcptr, arb_srcptr, slong) = {arb_add, arb_sub, arb_mul, arb_div};
    if (node->is_rational)
        arb_set_fmpq(node->enclosure, node->rational, precision);
    else if (node->is_leaf)
        qqbar_get_arb(node->enclosure, node->number, precision);
    else if (node->operation == AG_REAL_SQRT)
        arb_sqrtpos(node->enclosure, pool->nodes[node->operands[0]].enclosure, precision);
    else
        apply[node->operation](node->enclosure, pool->nodes[node->operands[0]].enclosure,
                               pool->nodes[node->operands[1]].enclosure, precision);
    node->precision = precision;
}

static arb_srcptr enclose(struct ag_reals *pool, uint32_t top, slong precision)
{
    mark_needed(pool, top);
    for (uint32_t i = 0; i <= top; i++) {
        struct ag_real_node *node = &pool->nodes[i];
        if (node->needed && node->precision < precision)
            enclose_node(pool, node, precision);
        node->needed = false;
    }
    return pool->nodes[top].enclosure;
}

static void solve_node(const struct ag_reals *pool, struct ag_real_node *node)
{
    static void (*const apply[])(qqbar_ptr, qqbar_srcptr, qqbar_srcptr) = {qqbar_add, qqbar_sub, qqbar_mul, qqbar_div};
    if (node->is_rational)
        qqbar_set_fmpq(number_of(node), node->rational);
    else if (node->operation == AG_REAL_SQRT)
        qqbar_sqrt(number_of(node), pool->nodes[node->operands[0]].number);
    else
        apply[node->operation](number_of(node), pool->nodes[node->operands[0]].number,
                               pool->nodes[node->operands[1]].number);
    node->has_number = true;
}

static qqbar_srcptr solve(struct ag_reals *pool, uint32_t top)
{
    mark_needed(pool, top);
    for (uint32_t i = 0; i <= top; i++) {
        struct ag_real_node *node = &pool->nodes[i];
        if (node->needed && !node->has_number)
            solve_node(pool, node);
        node->needed = false;
    }
    return pool->nodes[top].number;
}

/* A precision at which a ball that straddles zero is very likely a tie.  It only chooses the cheaper way. */
static slong telling_precision(const struct ag_reals *pool)
{
    flint_bitcnt_t bits = 0;
    for (uint32_t i = 0; i < pool->count; i++)
        if (pool->nodes[i].is_rational && fmpq_height_bits(pool->nodes[i].rational) > bits)
            bits = fmpq_height_bits(pool->nodes[i].rational);
    return 512 + 4 * (slong)bits;
}

int ag_reals_sign(struct ag_reals *pool, union ag_real a)
{
    if (pool->nodes[a.node].is_rational)
        return fmpq_sgn(pool->nodes[a.node].rational);
    pool->algebraic = true;
    arb_srcptr enclosure = enclose(pool, a.node, 192);
    if (arb_contains_zero(enclosure))
        enclosure = enclose(pool, a.node, telling_precision(pool));
    return arb_contains_zero(enclosure) ? qqbar_sgn_re(solve(pool, a.node)) : arf_sgn(arb_midref(enclosure));
}

static union ag_real add_number(struct ag_reals *pool, qqbar_srcptr number, slong exponent)
{
    struct ag_real_node *node = add_node(pool);
    node->is_rational = qqbar_is_rational(number);
    node->has_number = true;
    qqbar_mul_2exp_si(number_of(node), number, exponent);
    if (node->is_rational)
        qqbar_get_fmpq(node->rational, node->number);
    return latest(pool);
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

uint32_t ag_reals_positive_roots(struct ag_reals *pool, union ag_real roots[4], const union ag_real coefficients[5])
{
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    for (slong i = 0; i < 5; i++)
        fmpq_poly_set_coeff_fmpq(polynomial, i, pool->nodes[coefficients[i].node].rational);
    const slong exponent = balance_roots(polynomial), degree = fmpq_poly_degree(polynomial);
    uint32_t count = 0;
    if (degree > 0) {
        /* Real roots come first, falling. */
        qqbar_ptr all = _qqbar_vec_init(degree);
        qqbar_roots_fmpq_poly(all, polynomial, 0);
        for (slong i = degree; i-- > 0;)
            if (qqbar_is_real(all + i) && qqbar_sgn_re(all + i) > 0 && (i == 0 || !qqbar_equal(all + i, all + i - 1)))
                roots[count++] = add_number(pool, all + i, exponent);
        _qqbar_vec_clear(all, degree);
        pool->algebraic = true;
    }
    fmpq_poly_clear(polynomial);
    return count;
}

void ag_reals_enclose(struct ag_reals *pool, arb_t enclosure, union ag_real a, slong precision)
{
    do {
        arb_set(enclosure, enclose(pool, a.node, precision));
        precision *= 2;
    } while (!arb_is_finite(enclosure));
}

bool ag_reals_get_rational(const struct ag_reals *pool, fmpq_t value, union ag_real a)
{
    if (pool->nodes[a.node].is_rational)
        fmpq_set(value, pool->nodes[a.node].rational);
    return pool->nodes[a.node].is_rational;
}

struct ag_ball ag_reals_ball(struct ag_reals *pool, union ag_real a)
{
    arb_srcptr enclosure = enclose(pool, a.node, 192);
    if (!arb_is_finite(enclosure) || arf_cmpabs_2exp_si(arb_midref(enclosure), 200) > 0)
        return (struct ag_ball){NAN, NAN};
    const double mid = arf_get_d(arb_midref(enclosure), ARF_RND_NEAR);
    return (struct ag_ball){mid, mag_get_d(arb_radref(enclosure)) + (0x1p-52 * fabs(mid) + AG_BALL_FLOOR)};
}
