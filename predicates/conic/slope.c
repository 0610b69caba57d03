/* The simplest fraction in a range of positive numbers has both the least numerator and the least denominator. */
#include "predicates/conic/slope.h"

#include "predicates/sweep/event_numbers.h"

static void find_slope(fmpq_t slope, const struct ag_direction *direction)
{
    struct ag_curve_rationals numbers;
    ag_curve_rationals_init(&numbers, &direction->curve);
    const struct ag_exact_point *vector = &numbers.d;
    if (direction->heading != AG_HEADING_CHORD)
        vector = direction->heading == AG_HEADING_START ? &numbers.u : &numbers.v;
    fmpq_div(slope, vector->y, vector->x);
    ag_curve_rationals_clear(&numbers);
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
