/* Evaluates expressions with roots: on Arb's balls, in a field of a few square roots, or on qqbar's numbers. */
#include "predicates/number/real_node.h"

static void enclose_node(const struct ag_reals *pool, struct ag_real_node *node, slong precision)
{
    static void (*const apply[])(arb_ptr, arb_srcptr, arb_srcptr, slong) = {arb_add, arb_sub, arb_mul, arb_div};
    if (node->is_rational)
        arb_set_fmpq(node->enclosure, node->rational, precision);
    else if (node->is_leaf)
        qqbar_get_arb(node->enclosure, node->root, precision);
    else if (node->operation == AG_REAL_SQRT)
        arb_sqrtpos(node->enclosure, pool->nodes[node->operands[0]].enclosure, precision);
    else
        apply[node->operation](node->enclosure, pool->nodes[node->operands[0]].enclosure,
                               pool->nodes[node->operands[1]].enclosure, precision);
    node->precision = precision;
}

static arb_srcptr enclose(struct ag_reals *pool, uint32_t top, slong precision)
{
    ag_reals_mark_needed(pool, top);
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
    if (!node->number)
        node->number = _qqbar_vec_init(1);
    if (node->is_rational)
        qqbar_set_fmpq(node->number, node->rational);
    else if (node->is_leaf)
        qqbar_set(node->number, node->root);
    else if (node->operation == AG_REAL_SQRT)
        qqbar_sqrt(node->number, pool->nodes[node->operands[0]].number);
    else
        apply[node->operation](node->number, pool->nodes[node->operands[0]].number,
                               pool->nodes[node->operands[1]].number);
    node->has_number = true;
}

static qqbar_srcptr solve(struct ag_reals *pool, uint32_t top)
{
    ag_reals_mark_needed(pool, top);
    for (uint32_t i = 0; i <= top; i++) {
        struct ag_real_node *node = &pool->nodes[i];
        if (node->needed && !node->has_number)
            solve_node(pool, node);
        node->needed = false;
    }
    return pool->nodes[top].number;
}

static bool leaf_in_field(fmpq *value, struct ag_radicals *field, qqbar_srcptr root)
{
    if (qqbar_degree(root) != 2)
        return false;
    const fmpz *coefficients = QQBAR_COEFFS(root);
    fmpq_t middle, square;
    fmpq_init(middle);
    fmpq_init(square);
    fmpq_set_fmpz_frac(middle, coefficients + 1, coefficients + 2);
    fmpq_div_2exp(middle, middle, 1);
    fmpq_neg(middle, middle);
    fmpq_set_fmpz_frac(square, coefficients, coefficients + 2);
    fmpq_neg(square, square);
    fmpq_addmul(square, middle, middle);
    const bool fits = ag_radicals_sqrt(field, value, square);

    /* The polynomial is negative between its roots, so its slope tells them apart. */
    arb_t slope;
    arb_init(slope);
    for (slong precision = 192; fits && arb_contains_zero(slope); precision *= 2) {
        qqbar_get_arb(slope, root, precision);
        arb_mul_fmpz(slope, slope, coefficients + 2, precision);
        arb_mul_2exp_si(slope, slope, 1);
        arb_add_fmpz(slope, slope, coefficients + 1, precision);
    }
    for (uint32_t i = 1; arb_is_negative(slope) && i < field->term_count; i++)
        fmpq_neg(value + i, value + i);
    fmpq_set(value, middle);
    arb_clear(slope);
    fmpq_clear(middle);
    fmpq_clear(square);
    return fits;
}

static bool node_in_field(const struct ag_reals *pool, struct ag_real_node *node, struct ag_radicals *field)
{
    if (node->is_rational)
        fmpq_set(node->terms, node->rational);
    if (node->is_leaf)
        return node->is_rational || leaf_in_field(node->terms, field, node->root);
    const fmpq *a = pool->nodes[node->operands[0]].terms, *b = pool->nodes[node->operands[1]].terms;
    if (node->operation == AG_REAL_SQRT)
        return ag_radicals_vanish(field, a, 1) && ag_radicals_sqrt(field, node->terms, a);
    if (node->operation == AG_REAL_MUL || node->operation == AG_REAL_DIV) {
        (node->operation == AG_REAL_MUL ? ag_radicals_mul : ag_radicals_div)(field, node->terms, a, b);
        return true;
    }
    for (uint32_t i = 0; i < field->term_count; i++)
        (node->operation == AG_REAL_ADD ? fmpq_add : fmpq_sub)(node->terms + i, a + i, b + i);
    return true;
}

/* Each root at most doubles the terms of the field. */
static bool is_root(const struct ag_real_node *node)
{
    return node->is_leaf ? !node->is_rational : node->operation == AG_REAL_SQRT;
}

/* Ties mostly come from symmetry among circles, and have only a few square roots of rationals.  True proves a zero. */
static bool vanishes_in_radicals(struct ag_reals *pool, uint32_t top)
{
    ag_reals_mark_needed(pool, top);
    slong node_count = 0, width = 1;
    for (uint32_t i = 0; i <= top; i++) {
        const struct ag_real_node *node = &pool->nodes[i];
        node_count += node->needed;
        if (node->needed && width < AG_RADICAL_TERMS && is_root(node))
            width *= 2;
    }
    fmpq *const terms = _fmpq_vec_init(node_count * width), *unused = terms;
    struct ag_radicals field;
    ag_radicals_init(&field);
    bool fits = true;
    for (struct ag_real_node *node = pool->nodes; node <= &pool->nodes[top]; node++) {
        if (fits && node->needed) {
            node->terms = unused;
            unused += width;
            fits = node_in_field(pool, node, &field);
        }
        node->needed = false;
    }
    const bool zero = fits && ag_radicals_vanish(&field, pool->nodes[top].terms, 0);
    _fmpq_vec_clear(terms, node_count * width);
    ag_radicals_clear(&field);
    return zero;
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
    if (pool->nodes[a.node].is_deferred) {
        arb_srcptr rough = enclose(pool, a.node, 2 * (slong)FLINT_BITS);
        if (arb_contains_zero(rough))
            rough = enclose(pool, a.node, telling_precision(pool) / 2);
        if (!arb_contains_zero(rough))
            return arf_sgn(arb_midref(rough));
    }
    if (ag_reals_force(pool, a)->is_rational)
        return fmpq_sgn(pool->nodes[a.node].rational);
    pool->algebraic = true;
    arb_srcptr enclosure = enclose(pool, a.node, 192);
    if (arb_contains_zero(enclosure)) {
        if (vanishes_in_radicals(pool, a.node))
            return 0;
        enclosure = enclose(pool, a.node, telling_precision(pool));
    }
    return arb_contains_zero(enclosure) ? qqbar_sgn_re(solve(pool, a.node)) : arf_sgn(arb_midref(enclosure));
}

/* Rationals cancel without loss, and their balls do not. */
static void force_if_vague(struct ag_reals *pool, union ag_real a, slong precision)
{
    if (pool->nodes[a.node].is_deferred && arb_rel_accuracy_bits(enclose(pool, a.node, precision)) < precision / 2)
        ag_reals_force(pool, a);
}

void ag_reals_enclose(struct ag_reals *pool, arb_t enclosure, union ag_real a, slong precision)
{
    force_if_vague(pool, a, precision);
    do {
        arb_set(enclosure, enclose(pool, a.node, precision));
        precision *= 2;
    } while (!arb_is_finite(enclosure));
}

bool ag_reals_get_rational(const struct ag_reals *pool, fmpq_t value, union ag_real a)
{
    if (ag_reals_force(pool, a)->is_rational)
        fmpq_set(value, pool->nodes[a.node].rational);
    return pool->nodes[a.node].is_rational;
}

void ag_reals_approximate(struct ag_reals *pool, fmpq_t value, union ag_real a, slong bits)
{
    fmpq_zero(value);
    if (ag_reals_get_rational(pool, value, a) || ag_reals_sign(pool, a) == 0)
        return;
    slong precision = 2 * bits;
    while (arb_rel_accuracy_bits(enclose(pool, a.node, precision)) <= bits)
        precision *= 2;
    arf_get_fmpq(value, arb_midref(pool->nodes[a.node].enclosure));
}

struct ag_ball ag_reals_ball(struct ag_reals *pool, union ag_real a)
{
    force_if_vague(pool, a, 192);
    arb_srcptr enclosure = enclose(pool, a.node, 192);
    if (!arb_is_finite(enclosure) || arf_cmpabs_2exp_si(arb_midref(enclosure), AG_RANGE_BITS) > 0)
        return (struct ag_ball){NAN, NAN};
    const double mid = arf_get_d(arb_midref(enclosure), ARF_RND_NEAR);
    return (struct ag_ball){mid, mag_get_d(arb_radref(enclosure)) + (0x1p-52 * fabs(mid) + AG_BALL_FLOOR)};
}
