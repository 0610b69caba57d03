/* Exact signs of expressions with roots: identities that are zero by algebra, and the same moved by a hair. */
#include "predicates/number/quartic.h"
#include "predicates/number/real.h"
#include "tests/support/random.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static void assert_just_zero(struct ag_reals *pool, union ag_real value)
{
    assert_int_equal(ag_sign(pool, value), 0);
    union ag_real hair = ag_constant(pool, 0x1p-900);
    assert_int_equal(ag_sign(pool, ag_add(pool, value, hair)), 1);
    assert_int_equal(ag_sign(pool, ag_sub(pool, value, hair)), -1);
}

static union ag_real root_of(struct ag_reals *pool, double square)
{
    return ag_sqrt(pool, ag_constant(pool, square));
}

/* (x + y) / z against (x z + y z) / z^2, with roots that are independent, equal up to a square, or a product of others.
 */
static void sums_of_square_roots(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_reals reals = {0}, *pool = &reals;
    for (int round = 0; round < 100; round++) {
        ag_reals_reset(pool);
        double a = (double)random_between(&random, 1, 20), b = (double)random_between(&random, 1, 20) / 4;
        double c = (double)random_between(&random, 1, 20);
        union ag_real z = ag_add(pool, root_of(pool, c), root_of(pool, 2 * a));
        union ag_real left =
            ag_div(pool, ag_mul(pool, root_of(pool, a), ag_sub(pool, root_of(pool, b), root_of(pool, c))), z);
        union ag_real top = ag_mul(pool, ag_sub(pool, root_of(pool, a * b), root_of(pool, a * c)), z);
        assert_just_zero(pool, ag_sub(pool, left, ag_div(pool, top, ag_mul(pool, z, z))));
    }
    ag_reals_clear(pool);
}

static void nested_roots(void **state)
{
    (void)state;
    struct ag_reals reals = {0}, *pool = &reals;
    union ag_real nested = ag_sqrt(pool, ag_add(pool, ag_constant(pool, 5), root_of(pool, 24)));
    assert_just_zero(pool, ag_sub(pool, nested, ag_add(pool, root_of(pool, 2), root_of(pool, 3))));
    assert_true(pool->algebraic);
    ag_reals_clear(pool);
}

/* Arithmetic on long numbers is put off, which may change no sign and no value. */
static void long_rationals_wait_until_they_tie(void **state)
{
    (void)state;
    fmpq_t value, back;
    fmpq_init(value);
    fmpq_init(back);
    for (slong exponent = -4000; exponent <= 4000; exponent += 500) {
        struct ag_reals reals = {0}, *pool = &reals;
        fmpq_set_si(value, 7, 3);
        fmpq_pow_si(value, value, exponent);
        const union ag_real a = ag_reals_rational(pool, value), one = ag_constant(pool, 1), b = ag_add(pool, a, one);
        const union ag_real square = ag_mul(pool, a, a), lifted = ag_mul(pool, b, ag_sub(pool, a, one));
        const union ag_real unit = ag_sub(pool, square, lifted), zero = ag_sub(pool, unit, one);
        assert_int_equal(ag_sign(pool, ag_sub(pool, lifted, square)), -1);
        const struct ag_ball ball = ag_reals_ball(pool, ag_sub(pool, square, lifted));
        assert_true(ball.mid == 1 && ball.rad < 0x1p-50);
        const union ag_real nothing = ag_mul(pool, zero, ag_sqrt(pool, ag_constant(pool, 2)));
        assert_true(ag_reals_get_rational(pool, back, ag_add(pool, ag_sqrt(pool, square), nothing)));
        assert_true(fmpq_equal(back, value));
        assert_int_equal(ag_sign(pool, ag_sub(pool, ag_div(pool, square, a), a)), 0);
        assert_false(pool->algebraic);
        union ag_real roots[4];
        const union ag_real quadratic[5] = {ag_neg(pool, ag_mul(pool, b, b)), zero, unit, zero, zero};
        assert_int_equal(ag_reals_positive_roots(pool, roots, quadratic), 1);
        assert_int_equal(ag_sign(pool, ag_sub(pool, roots[0], b)), 0);
        ag_reals_clear(pool);
    }
    fmpq_clear(value);
    fmpq_clear(back);
}

static uint32_t roots_of(struct ag_reals *pool, union ag_real roots[4], const double coefficients[5])
{
    union ag_real exact[5];
    for (int i = 0; i < 5; i++)
        exact[i] = ag_constant(pool, coefficients[i]);
    return ag_reals_positive_roots(pool, roots, exact);
}

static void roots_of_quartics(void **state)
{
    (void)state;
    struct ag_reals reals = {0}, *pool = &reals;
    union ag_real roots[4];
    assert_int_equal(roots_of(pool, roots, (double[]){1, 0, -10, 0, 1}), 2);
    assert_just_zero(pool, ag_sub(pool, roots[0], ag_sub(pool, root_of(pool, 3), root_of(pool, 2))));
    /* t (t - 3) (t^2 - 4 t + 2) */
    assert_int_equal(roots_of(pool, roots, (double[]){0, -6, 14, -7, 1}), 3);
    assert_just_zero(pool, ag_sub(pool, ag_add(pool, roots[0], root_of(pool, 2)), ag_constant(pool, 2)));
    assert_just_zero(pool, ag_sub(pool, roots[1], ag_constant(pool, 3)));
    assert_just_zero(pool, ag_sub(pool, ag_sub(pool, roots[2], root_of(pool, 2)), ag_constant(pool, 2)));
    assert_int_equal(roots_of(pool, roots, (double[]){4, 0, -4, 0, 1}), 1);
    ag_reals_clear(pool);
}

static void the_quartic_filter_encloses_the_exact_roots(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_reals reals = {0}, *pool = &reals;
    int sure = 0, unsure = 0;
    for (int round = 0; round < 400; round++) {
        double coefficients[5];
        struct ag_ball balls[5], found[4];
        for (int i = 0; i < 5; i++)
            balls[i] = ag_ball_exact(coefficients[i] = (double)random_between(&random, -6, 6));
        int count = ag_quartic_roots(found, balls);
        *(count < 0 ? &unsure : &sure) += 1;
        union ag_real roots[4];
        ag_reals_reset(pool);
        assert_true(count < 0 || roots_of(pool, roots, coefficients) == (uint32_t)count);
        for (int i = 0; i < count; i++) {
            union ag_real s = ag_div(pool, roots[i], ag_add(pool, roots[i], ag_constant(pool, 1)));
            union ag_real error = ag_sub(pool, s, ag_constant(pool, found[i].mid));
            assert_true(ag_sign(pool, ag_sub(pool, error, ag_constant(pool, found[i].rad))) < 0);
            assert_true(ag_sign(pool, ag_add(pool, error, ag_constant(pool, found[i].rad))) > 0);
        }
    }
    assert_true(sure > 200 && unsure > 0);
    ag_reals_clear(pool);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(sums_of_square_roots), cmocka_unit_test(nested_roots),
                                       cmocka_unit_test(long_rationals_wait_until_they_tie),
                                       cmocka_unit_test(roots_of_quartics),
                                       cmocka_unit_test(the_quartic_filter_encloses_the_exact_roots)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
