/* Exact values of curves and events.  doc/sweep-predicates.md derives the parameter of an extreme. */
#include "predicates/sweep/event_numbers.h"

static void set_integer(fmpq_t result, const fmpz_t value)
{
    fmpz_set(fmpq_numref(result), value);
    fmpz_one(fmpq_denref(result));
}

void ag_curve_rationals_init(struct ag_curve_rationals *numbers, const struct ag_curve *curve)
{
    ag_exact_point_init(&numbers->a);
    ag_exact_point_init(&numbers->d);
    ag_exact_point_init(&numbers->u);
    ag_exact_point_init(&numbers->v);
    fmpq_init(numbers->z);
    fmpq_init(numbers->beta);
    ag_point_get(&numbers->a, curve->from);
    ag_point_get(&numbers->d, curve->to);
    fmpq_sub(numbers->d.x, numbers->d.x, numbers->a.x);
    fmpq_sub(numbers->d.y, numbers->d.y, numbers->a.y);
    if (curve->arc) {
        set_integer(numbers->u.x, curve->arc->exact_ux);
        set_integer(numbers->u.y, curve->arc->exact_uy);
        set_integer(numbers->z, curve->arc->exact_z);
        set_integer(numbers->beta, curve->arc->exact_beta);
    } else {
        fmpq_set(numbers->u.x, numbers->d.x);
        fmpq_set(numbers->u.y, numbers->d.y);
        fmpq_set_si(numbers->z, 2, 1);
        fmpq_one(numbers->beta);
    }
    fmpq_neg(numbers->v.x, numbers->u.x);
    fmpq_neg(numbers->v.y, numbers->u.y);
    fmpq_addmul(numbers->v.x, numbers->z, numbers->d.x);
    fmpq_addmul(numbers->v.y, numbers->z, numbers->d.y);
}

void ag_curve_rationals_clear(struct ag_curve_rationals *numbers)
{
    ag_exact_point_clear(&numbers->a);
    ag_exact_point_clear(&numbers->d);
    ag_exact_point_clear(&numbers->u);
    ag_exact_point_clear(&numbers->v);
    fmpq_clear(numbers->z);
    fmpq_clear(numbers->beta);
}

enum ag_stage ag_arc_x_signs(int signs[3], const struct ag_curve *curve, const struct ag_curve_balls *balls)
{
    signs[0] = fmpz_sgn(curve->arc->exact_ux);
    signs[1] = ag_ball_sign(balls->d.x);
    const bool vertical_chord = !curve->from->exact && !curve->to->exact && curve->from->x == curve->to->x;
    const int z = fmpz_sgn(curve->arc->exact_z);
    if ((signs[1] != 0 || vertical_chord) && z * signs[1] * signs[0] <= 0) {
        /* The terms of v = z d - u do not cancel. */
        signs[2] = ag_sign_of(z * signs[1] - signs[0]);
        return AG_STAGE_FILTER;
    }
    signs[2] = ag_ball_sign(balls->v.x);
    if (signs[1] != 0 && signs[2] != 0)
        return AG_STAGE_FILTER;
    struct ag_curve_rationals numbers;
    ag_curve_rationals_init(&numbers, curve);
    signs[1] = fmpq_sgn(numbers.d.x);
    signs[2] = fmpq_sgn(numbers.v.x);
    ag_curve_rationals_clear(&numbers);
    return AG_STAGE_RATIONAL;
}

void ag_surd_pair_init(struct ag_surd_pair *pair)
{
    ag_surd_init(&pair->x);
    ag_surd_init(&pair->y);
}

void ag_surd_pair_clear(struct ag_surd_pair *pair)
{
    ag_surd_clear(&pair->x);
    ag_surd_clear(&pair->y);
}

/* The root of ux + 2 beta dx t + beta vx t^2 on the given side.  It is linear when vx is zero. */
static void get_extreme_parameter(struct ag_surd *t, const struct ag_curve_rationals *arc, int side)
{
    fmpq_t middle, leading, discriminant;
    fmpq_init(middle);
    fmpq_init(leading);
    fmpq_init(discriminant);
    fmpq_mul(middle, arc->beta, arc->d.x);
    fmpq_mul(leading, arc->beta, arc->v.x);
    fmpq_mul(discriminant, middle, middle);
    fmpq_submul(discriminant, leading, arc->u.x);
    if (fmpq_is_zero(leading)) {
        fmpq_div(middle, arc->u.x, middle);
        fmpq_div_2exp(middle, middle, 1);
        fmpq_neg(middle, middle);
        ag_surd_set_fmpq(t, middle);
    } else {
        ag_surd_set_sqrt(t, discriminant);
        if (side > 0)
            ag_surd_neg(t, t);
        ag_surd_sub_fmpq(t, t, middle);
        fmpq_inv(leading, leading);
        ag_surd_mul_fmpq(t, t, leading);
    }
    fmpq_clear(middle);
    fmpq_clear(leading);
    fmpq_clear(discriminant);
}

static void get_extreme(struct ag_surd_pair *place, const struct ag_curve_rationals *arc, int side)
{
    struct ag_surd along_u, along_d, weight;
    ag_surd_init(&along_u);
    ag_surd_init(&along_d);
    ag_surd_init(&weight);
    get_extreme_parameter(&along_u, arc, side);
    ag_surd_mul(&along_d, &along_u, &along_u);
    ag_surd_mul_fmpq(&along_d, &along_d, arc->beta);
    fmpq_one(weight.rational);
    ag_surd_addmul_fmpq(&weight, &along_u, arc->z);
    ag_surd_add(&weight, &weight, &along_d);
    ag_surd_div(&along_u, &along_u, &weight);
    ag_surd_div(&along_d, &along_d, &weight);
    ag_surd_set_fmpq(&place->x, arc->a.x);
    ag_surd_set_fmpq(&place->y, arc->a.y);
    ag_surd_addmul_fmpq(&place->x, &along_u, arc->u.x);
    ag_surd_addmul_fmpq(&place->y, &along_u, arc->u.y);
    ag_surd_addmul_fmpq(&place->x, &along_d, arc->d.x);
    ag_surd_addmul_fmpq(&place->y, &along_d, arc->d.y);
    ag_surd_clear(&along_u);
    ag_surd_clear(&along_d);
    ag_surd_clear(&weight);
}

void ag_surd_pair_init_event(struct ag_surd_pair *pair, const struct ag_event *event)
{
    ag_surd_pair_init(pair);
    if (event->point) {
        struct ag_exact_point value;
        ag_exact_point_init(&value);
        ag_point_get(&value, event->point);
        fmpq_swap(pair->x.rational, value.x);
        fmpq_swap(pair->y.rational, value.y);
        ag_exact_point_clear(&value);
    } else {
        struct ag_curve_rationals arc;
        ag_curve_rationals_init(&arc, &event->curve);
        get_extreme(pair, &arc, event->extreme->side);
        ag_curve_rationals_clear(&arc);
    }
}
