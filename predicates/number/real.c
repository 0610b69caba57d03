/* The pool, and arithmetic on it. */
#include "predicates/number/real_node.h"

void ag_reals_reset(struct ag_reals *pool)
{
    pool->count = 0;
    pool->algebraic = false;
    if (pool->root_count > AG_REALS_KEPT_ROOTS)
        ag_reals_forget_roots(pool);
}

void ag_reals_clear(struct ag_reals *pool)
{
    for (uint32_t i = 0; i < pool->ready; i++) {
        fmpq_clear(pool->nodes[i].rational);
        arb_clear(pool->nodes[i].enclosure);
        if (pool->nodes[i].number)
            _qqbar_vec_clear(pool->nodes[i].number, 1);
    }
    flint_free(pool->nodes);
    ag_reals_forget_roots(pool);
    *pool = (struct ag_reals){0};
}

struct ag_real_node *ag_reals_add_node(struct ag_reals *pool)
{
    if (pool->count == pool->capacity) {
        pool->capacity = 2 * pool->capacity + 128;
        pool->nodes = flint_realloc(pool->nodes, pool->capacity * sizeof *pool->nodes);
    }
    struct ag_real_node *node = &pool->nodes[pool->count++];
    if (pool->count > pool->ready) {
        pool->ready++;
        fmpq_init(node->rational);
        arb_init(node->enclosure);
        node->number = NULL;
    }
    node->precision = 0;
    node->is_rational = node->is_leaf = true;
    node->has_number = node->needed = node->is_deferred = false;
    return node;
}

union ag_real ag_reals_rational(struct ag_reals *pool, const fmpq_t value)
{
    fmpq_set(ag_reals_add_node(pool)->rational, value);
    return ag_reals_latest(pool);
}

union ag_real ag_reals_integer(struct ag_reals *pool, const fmpz_t value)
{
    struct ag_real_node *node = ag_reals_add_node(pool);
    fmpz_set(fmpq_numref(node->rational), value);
    fmpz_one(fmpq_denref(node->rational));
    return ag_reals_latest(pool);
}

union ag_real ag_reals_double(struct ag_reals *pool, double value)
{
    struct ag_real_node *node = ag_reals_add_node(pool);
    if (ag_is_integer_below(value, 0x1p62)) {
        fmpz_set_si(fmpq_numref(node->rational), (slong)value);
        fmpz_one(fmpq_denref(node->rational));
    } else {
        arb_set_d(node->enclosure, value);
        arf_get_fmpq(node->rational, arb_midref(node->enclosure));
    }
    return ag_reals_latest(pool);
}

struct ag_vector ag_reals_vector(struct ag_reals *pool, const struct ag_exact_point *value)
{
    return (struct ag_vector){ag_reals_rational(pool, value->x), ag_reals_rational(pool, value->y)};
}

struct ag_vector ag_reals_point(struct ag_reals *pool, const struct ag_point *point)
{
    if (point->exact)
        return ag_reals_vector(pool, point->exact);
    return (struct ag_vector){ag_reals_double(pool, point->x), ag_reals_double(pool, point->y)};
}

/* False for the root of what is no square. */
static bool apply_to_rationals(fmpq *result, enum ag_real_operation operation, const fmpq *a, const fmpq *b)
{
    static void (*const rational[])(fmpq *, const fmpq *, const fmpq *) = {fmpq_add, fmpq_sub, fmpq_mul, fmpq_div};
    static void (*const integral[])(fmpz *, const fmpz *, const fmpz *) = {fmpz_add, fmpz_sub, fmpz_mul};
    if (operation == AG_REAL_SQRT)
        return ag_rational_root(result, a);
    if (operation != AG_REAL_DIV && fmpz_is_one(fmpq_denref(a)) && fmpz_is_one(fmpq_denref(b))) {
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

/* Arithmetic on such a number costs many times as much as on Arb's balls, which take any exponent. */
static bool is_long(const struct ag_real_node *node)
{
    enum { SHORT_LIMBS = 8 };
    const fmpz *top = fmpq_numref(node->rational), *bottom = fmpq_denref(node->rational);
    return (!ag_fmpz_is_small(top) && fmpz_size(top) > SHORT_LIMBS) ||
           (!ag_fmpz_is_small(bottom) && fmpz_size(bottom) > SHORT_LIMBS / 2);
}

union ag_real ag_reals_apply(struct ag_reals *pool, enum ag_real_operation operation, union ag_real a, union ag_real b)
{
    /* Walls along the axes make many zeros, and these keep roots out of the result. */
    if (is_zero(&pool->nodes[b.node]) && operation <= AG_REAL_MUL)
        return operation == AG_REAL_MUL ? b : a;
    if (is_zero(&pool->nodes[a.node]) && operation != AG_REAL_SUB)
        return operation == AG_REAL_ADD ? b : a;

    struct ag_real_node *node = ag_reals_add_node(pool);
    const struct ag_real_node *left = &pool->nodes[a.node], *right = &pool->nodes[b.node];
    const bool are_rational = left->is_rational && right->is_rational;
    node->is_deferred = are_rational ? is_long(left) || is_long(right) : left->is_deferred || right->is_deferred;
    if (are_rational && !node->is_deferred &&
        apply_to_rationals(node->rational, operation, left->rational, right->rational))
        return ag_reals_latest(pool);
    node->is_rational = node->is_leaf = false;
    node->operation = operation;
    node->operands[0] = a.node;
    node->operands[1] = b.node;
    return ag_reals_latest(pool);
}

void ag_reals_mark_needed(const struct ag_reals *pool, uint32_t top)
{
    pool->nodes[top].needed = true;
    for (uint32_t i = top + 1; i-- > 0;) {
        const struct ag_real_node *node = &pool->nodes[i];
        if (node->needed && !node->is_leaf)
            pool->nodes[node->operands[0]].needed = pool->nodes[node->operands[1]].needed = true;
    }
}

static void force_node(const struct ag_reals *pool, struct ag_real_node *node)
{
    const struct ag_real_node *left = &pool->nodes[node->operands[0]], *right = &pool->nodes[node->operands[1]];
    const bool vanishes = node->operation >= AG_REAL_MUL && (is_zero(left) || is_zero(right));
    if (vanishes)
        fmpq_zero(node->rational);
    node->is_rational = node->is_leaf =
        vanishes || (left->is_rational && right->is_rational &&
                     apply_to_rationals(node->rational, node->operation, left->rational, right->rational));
    node->is_deferred = false;
    node->precision = 0;
}

const struct ag_real_node *ag_reals_force(const struct ag_reals *pool, union ag_real a)
{
    struct ag_real_node *const top = &pool->nodes[a.node];
    if (!top->is_deferred)
        return top;
    ag_reals_mark_needed(pool, a.node);
    for (struct ag_real_node *node = pool->nodes; node <= top; node++) {
        if (node->needed && node->is_deferred)
            force_node(pool, node);
        node->needed = false;
    }
    return top;
}
