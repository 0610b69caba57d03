/* The simplest fraction in a range of positive numbers has both the least numerator and the least denominator. */
#include "predicates/conic/slope.h"

static void find_slope(fmpq_t slope, const struct ag_direction *direction)
{
    struct ag_reals pool = {0};
    const struct ag_vector vector = ag_direction_vector(&pool, direction);
    ag_reals_get_rational(&pool, slope, ag_div(&pool, vector.y, vector.x));
    ag_reals_clear(&pool);
}

void ag_shortest_normal(struct ag_exact_point *normal, const struct ag_direction *a, const struct ag_direction *b)
{
    fmpq_t first, second, simplest;
    fmpq_init(first);
    fmpq_init(second);
    fmpq_init(simplest);
    find_slope(first, a);
    find_slope(second, b);
    const int sign = fmpq_sgn(first);
    fmpq_abs(first, first);
    fmpq_abs(second, second);
    fmpq_simplest_between(simplest, first, second);
    fmpq_zero(normal->x);
    fmpq_zero(normal->y);
    fmpz_set(fmpq_numref(normal->x), fmpq_numref(simplest));
    fmpz_mul_si(fmpq_numref(normal->y), fmpq_denref(simplest), -sign);
    fmpq_clear(first);
    fmpq_clear(second);
    fmpq_clear(simplest);
}
