#include "tests/support/event_reference.h"

#include <stdlib.h>

static void for_all_numbers(struct reference *reference, void (*action)(qqbar_t))
{
    for (int i = 0; i < 4; i++) {
        action(&reference->t[i]);
        action(&reference->event_x[i]);
        action(&reference->event_y[i]);
        if (i < 3) {
            action(&reference->x[i]);
            action(&reference->y[i]);
            action(&reference->w[i]);
        }
    }
}

static void evaluate(qqbar_t value, const qqbar_struct *polynomial, const qqbar_t t)
{
    qqbar_mul(value, &polynomial[2], t);
    qqbar_add(value, value, &polynomial[1]);
    qqbar_mul(value, value, t);
    qqbar_add(value, value, &polynomial[0]);
}

static void coordinate_at(qqbar_t value, const qqbar_struct *top, const qqbar_struct *bottom, const qqbar_t t)
{
    qqbar_t weight;
    qqbar_init(weight);
    evaluate(value, top, t);
    evaluate(weight, bottom, t);
    qqbar_div(value, value, weight);
    qqbar_clear(weight);
}

/* The simple real roots of a polynomial of degree 2 or less, rising. */
static int solve(qqbar_struct *roots, const qqbar_struct *c)
{
    if (qqbar_is_zero(&c[2])) {
        if (qqbar_is_zero(&c[1]))
            return 0;
        qqbar_div(&roots[0], &c[0], &c[1]);
        qqbar_neg(&roots[0], &roots[0]);
        return 1;
    }
    qqbar_t middle, spread;
    qqbar_init(middle);
    qqbar_init(spread);
    qqbar_div(middle, &c[1], &c[2]);
    qqbar_div_si(middle, middle, -2);
    qqbar_div(&roots[0], &c[0], &c[2]);
    qqbar_sqr(spread, middle);
    qqbar_sub(spread, spread, &roots[0]);
    const int count = qqbar_sgn_re(spread) > 0 ? 2 : 0;
    qqbar_sqrt(spread, spread);
    qqbar_sub(&roots[0], middle, spread);
    qqbar_add(&roots[1], middle, spread);
    qqbar_clear(middle);
    qqbar_clear(spread);
    return count;
}

/* a w(t) + u t + beta (b - a) t^2 */
static void set_numerator(qqbar_struct *top, const qqbar_struct *w, const fmpq_t a, const fmpq_t b, const fmpz *u)
{
    qqbar_set_fmpq(&top[0], a);
    qqbar_mul_fmpq(&top[1], &w[1], a);
    if (u)
        qqbar_add_fmpz(&top[1], &top[1], u);
    else
        qqbar_set_fmpq(&top[1], b);
    qqbar_mul_fmpq(&top[2], &w[2], b);
}

/* The positive roots of x' w - x w'. */
static void add_extremes(struct reference *reference)
{
    qqbar_ptr slope = _qqbar_vec_init(3), roots = _qqbar_vec_init(2);
    for (int i = 0; i < 3; i++) {
        const int high = i == 0 ? 1 : 2, low = i == 2 ? 1 : 0;
        qqbar_mul(&slope[i], &reference->x[high], &reference->w[low]);
        qqbar_mul(&roots[0], &reference->x[low], &reference->w[high]);
        qqbar_sub(&slope[i], &slope[i], &roots[0]);
        qqbar_mul_si(&slope[i], &slope[i], high - low);
    }
    const int count = solve(roots, slope);
    for (int i = 0; i < count; i++)
        if (qqbar_sgn_re(&roots[i]) > 0) {
            const int event = reference->event_count++;
            qqbar_set(&reference->t[event], &roots[i]);
            coordinate_at(&reference->event_x[event], reference->x, reference->w, &roots[i]);
            coordinate_at(&reference->event_y[event], reference->y, reference->w, &roots[i]);
        }
    _qqbar_vec_clear(slope, 3);
    _qqbar_vec_clear(roots, 2);
}

static void add_end(struct reference *reference, const struct ag_exact_point *end)
{
    qqbar_set_fmpq(&reference->event_x[reference->event_count], end->x);
    qqbar_set_fmpq(&reference->event_y[reference->event_count++], end->y);
}

void reference_init(struct reference *reference, const struct ag_curve *curve)
{
    for_all_numbers(reference, qqbar_init);
    struct ag_exact_point a, b;
    ag_exact_point_init(&a);
    ag_exact_point_init(&b);
    ag_point_get(&a, curve->from);
    ag_point_get(&b, curve->to);
    const struct ag_arc *arc = curve->arc;
    qqbar_one(&reference->w[0]);
    qqbar_one(&reference->w[1]);
    if (arc) {
        qqbar_set_fmpz(&reference->w[1], arc->exact_z);
        qqbar_set_fmpz(&reference->w[2], arc->exact_beta);
    }
    set_numerator(reference->x, reference->w, a.x, b.x, arc ? arc->exact_ux : NULL);
    set_numerator(reference->y, reference->w, a.y, b.y, arc ? arc->exact_uy : NULL);
    reference->event_count = 0;
    add_end(reference, &a);
    add_extremes(reference);
    add_end(reference, &b);
    ag_exact_point_clear(&a);
    ag_exact_point_clear(&b);
}

void reference_clear(struct reference *reference)
{
    for_all_numbers(reference, qqbar_clear);
}

int reference_compare(const struct reference *a, int event_a, const struct reference *b, int event_b)
{
    const int by_x = qqbar_cmp_re(&a->event_x[event_a], &b->event_x[event_b]);
    return ag_sign_of(by_x != 0 ? by_x : qqbar_cmp_re(&a->event_y[event_a], &b->event_y[event_b]));
}

void reference_height(qqbar_t y, const struct reference *reference, int x_arc, const qqbar_t x)
{
    for (int event = x_arc; event <= x_arc + 1; event++)
        if (qqbar_equal(x, &reference->event_x[event])) {
            qqbar_set(y, &reference->event_y[event]);
            return;
        }
    qqbar_ptr equation = _qqbar_vec_init(3), roots = _qqbar_vec_init(2);
    for (int i = 0; i < 3; i++) {
        qqbar_mul(&equation[i], &reference->w[i], x);
        qqbar_sub(&equation[i], &equation[i], &reference->x[i]);
    }
    int found = 0;
    for (int i = solve(roots, equation); i-- > 0;)
        if (qqbar_cmp_re(&roots[i], &reference->t[x_arc]) > 0 &&
            (x_arc + 2 == reference->event_count || qqbar_cmp_re(&roots[i], &reference->t[x_arc + 1]) < 0)) {
            coordinate_at(y, reference->y, reference->w, &roots[i]);
            found++;
        }
    if (found != 1)
        abort();
    _qqbar_vec_clear(equation, 3);
    _qqbar_vec_clear(roots, 2);
}
