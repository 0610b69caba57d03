#include "predicates/visibility/blend.h"

#include "predicates/visibility/formulas.h"

static void blend_coordinate(fmpq_t result, const fmpq_t a, const fmpq_t b, uint64_t over, uint64_t under, slong bits)
{
    arf_t start, gap;
    arf_init(start);
    arf_init(gap);
    arf_set_fmpq(start, a, bits, ARF_RND_NEAR);
    arf_set_fmpq(gap, b, bits, ARF_RND_NEAR);
    if (over != under) {
        arf_sub(gap, gap, start, bits, ARF_RND_NEAR);
        arf_mul_ui(gap, gap, over, bits, ARF_RND_NEAR);
        arf_div_ui(gap, gap, under, bits, ARF_RND_NEAR);
        arf_add(gap, gap, start, bits, ARF_RND_NEAR);
    }
    arf_get_fmpq(result, gap);
    arf_clear(start);
    arf_clear(gap);
}

void ag_blend(struct ag_exact_point *result, const struct ag_exact_point *a, const struct ag_exact_point *b,
              uint64_t over, uint64_t under, slong precision)
{
    blend_coordinate(result->x, a->x, b->x, over, under, precision);
    blend_coordinate(result->y, a->y, b->y, over, under, precision);
}

bool ag_deepest_on_line(struct ag_kernel *kernel, struct ag_exact_point *a, const struct ag_exact_point *b,
                        const struct ag_subarc *subarc)
{
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_conic conic = ag_conic_of(pool, &subarc->curve);
    const struct ag_vector start = {ag_reals_rational(pool, a->x), ag_reals_rational(pool, a->y)};
    const struct ag_vector end = {ag_reals_rational(pool, b->x), ag_reals_rational(pool, b->y)};
    const struct ag_vector heading = ag_vector_sub(pool, end, start);
    if (ag_sign(pool, ag_conic_value(pool, &conic, ag_direction_in(pool, &conic, heading))) <= 0)
        return false;
    const struct ag_vector deepest = ag_deepest_formula(pool, &conic, start, heading);
    return ag_reals_get_rational(pool, a->x, deepest.x) && ag_reals_get_rational(pool, a->y, deepest.y);
}

static slong magnitude(const fmpq_t value)
{
    return (slong)fmpz_sizeinbase(fmpq_numref(value), 10) - (slong)fmpz_sizeinbase(fmpq_denref(value), 10) + 2;
}

slong ag_decimal_magnitude(const struct ag_exact_point *value)
{
    return FLINT_MAX(magnitude(value->x), magnitude(value->y));
}
