/* Rational points for angles.  After whole quarter turns are taken out, s = tan(angle / 2) is rounded, and
   ((1 - s^2) / (1 + s^2), 2 s / (1 + s^2)) lies exactly on the unit circle.  It moves at most twice as far as s. */
#include "lib/formats/drawing/curves.h"

#include "predicates/number/enclosure.h"
#include "predicates/point/vec.h"

enum { FIRST_PRECISION = 96, QUARTER_TURN = 90, HALF_TURN = 180 };

/* tan(radians + pi * half_turns), which is finite, within `error`.
   Ties go to even, so opposite values stay opposite. */
static void round_tangent(fmpq_t tangent, const fmpq_t radians, const fmpq_t half_turns, const fmpq_t error)
{
    arb_t angle;
    arb_t term;
    mag_t allowed;
    arb_init(angle);
    arb_init(term);
    mag_init(allowed);
    arb_set_fmpq(term, error, FIRST_PRECISION);
    arb_get_mag_lower(allowed, term);
    mag_mul_2exp_si(allowed, allowed, -20); /* far more than enough, so that Arb's last bits do not show */
    slong precision = FIRST_PRECISION;
    do {
        arb_const_pi(angle, precision);
        arb_set_fmpq(term, half_turns, precision);
        arb_mul(angle, angle, term, precision);
        arb_set_fmpq(term, radians, precision);
        arb_add(angle, angle, term, precision);
        arb_tan(term, angle, precision);
        precision *= 2;
    } while (!arb_is_finite(term) || mag_cmp(arb_radref(term), allowed) > 0);
    arf_get_fmpq(tangent, arb_midref(term));
    ag_round_to_step(tangent, error);
    mag_clear(allowed);
    arb_clear(term);
    arb_clear(angle);
}

static void turn_by_quarters(struct ag_exact_point *turn, const fmpz_t quarters)
{
    for (ulong left = fmpz_fdiv_ui(quarters, 4); left > 0; left--) {
        fmpq_swap(turn->x, turn->y);
        fmpq_neg(turn->x, turn->x);
    }
}

void ag_turn_of_half_slope(struct ag_exact_point *turn, const fmpq_t slope)
{
    fmpq_set(turn->y, slope);
    fmpq_mul(turn->x, turn->y, turn->y);
    fmpq_add_si(turn->x, turn->x, 1);
    fmpq_inv(turn->x, turn->x);
    fmpq_mul_2exp(turn->x, turn->x, 1);
    fmpq_mul(turn->y, turn->y, turn->x);
    fmpq_sub_si(turn->x, turn->x, 1);
}

/* The point at the angle 2 (radians + pi * half_turns), which is at most about 45 degrees in size. */
static void turn_of_half_angle(struct ag_exact_point *turn, const fmpq_t radians, const fmpq_t half_turns,
                               const fmpq_t error)
{
    fmpq_t half_error;
    fmpq_init(half_error);
    fmpq_div_2exp(half_error, error, 1);
    round_tangent(turn->y, radians, half_turns, half_error);
    fmpq_clear(half_error);
    ag_turn_of_half_slope(turn, turn->y);
}

bool ag_turn_of_degrees(struct ag_exact_point *turn, const fmpq_t degrees, const fmpq_t error)
{
    const fmpq zero = {0, 1};
    fmpq_t rest;
    fmpz_t quarters;
    fmpq_init(rest);
    fmpz_init(quarters);
    fmpq_set_si(rest, 1, QUARTER_TURN);
    fmpq_mul(rest, rest, degrees);
    ag_nearest_integer(quarters, rest);
    fmpq_sub_fmpz(rest, rest, quarters);
    fmpq_div_2exp(rest, rest, 2);
    const bool is_exact = fmpq_is_zero(rest);
    fmpq_one(turn->x);
    fmpq_zero(turn->y);
    if (!is_exact)
        turn_of_half_angle(turn, &zero, rest, error);
    turn_by_quarters(turn, quarters);
    fmpz_clear(quarters);
    fmpq_clear(rest);
    return is_exact;
}

static void nearest_quarter_turns(fmpz_t quarters, const fmpq_t radians)
{
    const slong precision = FIRST_PRECISION + (slong)fmpz_bits(fmpq_numref(radians));
    arb_t count;
    arb_t pi;
    arb_init(count);
    arb_init(pi);
    arb_const_pi(pi, precision);
    arb_set_fmpq(count, radians, precision);
    arb_div(count, count, pi, precision);
    arb_mul_2exp_si(count, count, 1);
    arf_get_fmpz(quarters, arb_midref(count), ARF_RND_NEAR);
    arb_clear(pi);
    arb_clear(count);
}

bool ag_turn_of_radians(struct ag_exact_point *turn, const fmpq_t radians, const fmpq_t error)
{
    const bool is_exact = fmpq_is_zero(radians);
    fmpq_t half;
    fmpq_t taken_out;
    fmpz_t quarters;
    fmpq_init(half);
    fmpq_init(taken_out);
    fmpz_init(quarters);
    nearest_quarter_turns(quarters, radians);
    fmpq_div_2exp(half, radians, 1);
    fmpq_set_si(taken_out, -1, 4);
    fmpq_mul_fmpz(taken_out, taken_out, quarters);
    turn_of_half_angle(turn, half, taken_out, error);
    turn_by_quarters(turn, quarters);
    fmpz_clear(quarters);
    fmpq_clear(taken_out);
    fmpq_clear(half);
    return is_exact;
}

bool ag_slope_of_degrees(fmpq_t slope, const fmpq_t degrees, const fmpq_t error)
{
    const fmpq zero = {0, 1};
    fmpq_t half_turns;
    fmpq_init(half_turns);
    fmpq_set_si(half_turns, 1, HALF_TURN);
    fmpq_mul(half_turns, half_turns, degrees);
    fmpz_mod(fmpq_numref(half_turns), fmpq_numref(half_turns), fmpq_denref(half_turns));
    const bool is_exact = fmpq_is_zero(half_turns) || fmpz_equal_ui(fmpq_denref(half_turns), 4);
    if (is_exact)
        fmpq_set_si(slope, fmpq_is_zero(half_turns) ? 0 : 2 - fmpz_get_si(fmpq_numref(half_turns)), 1);
    else
        round_tangent(slope, &zero, half_turns, error);
    fmpq_clear(half_turns);
    return is_exact;
}
