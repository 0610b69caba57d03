#include "predicates/point/angle.h"

#include "predicates/number/enclosure.h"

enum { SLOPE_BITS = 52 };

/* For at most 45 degrees either way.  The tangent is 0, 1, -1 or irrational, so it is never half way. */
static void round_tangent(fmpq_t slope, const fmpq_t half_turns)
{
    arb_t sine, cosine;
    arb_init(sine);
    arb_init(cosine);
    slong precision = 64;
    do {
        precision *= 2;
        arb_set_fmpq(sine, half_turns, precision);
        arb_sin_cos_pi(sine, cosine, sine, precision);
        arb_div(sine, sine, cosine, precision);
        arb_mul_2exp_si(sine, sine, SLOPE_BITS + 1);
        arb_add_ui(sine, sine, 1, precision);
        arb_mul_2exp_si(sine, sine, -1);
        arb_floor(sine, sine, precision);
    } while (!arb_get_unique_fmpz(fmpq_numref(slope), sine));
    fmpz_one(fmpq_denref(slope));
    fmpq_div_2exp(slope, slope, SLOPE_BITS);
    arb_clear(sine);
    arb_clear(cosine);
}

void ag_direction_of_degrees(struct ag_exact_point *direction, const fmpq_t degrees)
{
    fmpq_t rest;
    fmpz_t quarters;
    fmpq_init(rest);
    fmpz_init_set_ui(quarters, 90);
    fmpq_add_si(rest, degrees, 45);
    fmpq_div_fmpz(rest, rest, quarters);
    fmpz_fdiv_q(quarters, fmpq_numref(rest), fmpq_denref(rest));
    fmpq_sub_fmpz(rest, rest, quarters);
    fmpq_mul_2exp(rest, rest, 1);
    fmpq_sub_si(rest, rest, 1);
    fmpq_div_2exp(rest, rest, 2);
    fmpq_one(direction->x);
    round_tangent(direction->y, rest);
    for (ulong turns = fmpz_fdiv_ui(quarters, 4); turns > 0; turns--) {
        fmpq_swap(direction->x, direction->y);
        fmpq_neg(direction->x, direction->x);
    }
    fmpq_clear(rest);
    fmpz_clear(quarters);
}
