/* Surds against algebraic numbers, and against continued fractions for near-ties. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "predicates/number/surd.h"
#include "tests/support/event_reference.h"
#include "tests/support/random.h"

/* Sets both to a + b sqrt(square / 4), for small random a and b. */
static void set_random(struct ag_surd *x, qqbar_t twin, int square, struct random *random)
{
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, square, 4);
    ag_surd_set_sqrt(x, value);
    qqbar_set_fmpq(twin, value);
    qqbar_sqrt(twin, twin);
    fmpq_set_si(value, random_between(random, -2, 2), (ulong)random_between(random, 1, 2));
    ag_surd_mul_fmpq(x, x, value);
    qqbar_mul_fmpq(twin, twin, value);
    fmpq_set_si(value, random_between(random, -1, 1), 1);
    ag_surd_add_fmpq(x, x, value);
    qqbar_add_fmpq(twin, twin, value);
    fmpq_clear(value);
}

static void assert_same(const struct ag_surd *x, const qqbar_t twin)
{
    qqbar_t value;
    qqbar_init(value);
    qqbar_set_fmpz(value, x->radicand);
    qqbar_sqrt(value, value);
    qqbar_mul_fmpq(value, value, x->factor);
    qqbar_add_fmpq(value, value, x->rational);
    assert_true(qqbar_equal(value, twin));
    assert_int_equal(ag_surd_sign(x), qqbar_sgn_re(twin));
    assert_int_equal(ag_surd_is_rational(x), qqbar_is_rational(twin));
    qqbar_clear(value);
}

static void operations_match_algebraic_numbers(void **state)
{
    static const struct {
        void (*on_surds)(struct ag_surd *, const struct ag_surd *, const struct ag_surd *);
        void (*on_twins)(qqbar_t, const qqbar_t, const qqbar_t);
    } operations[] = {
        {ag_surd_add, qqbar_add}, {ag_surd_sub, qqbar_sub}, {ag_surd_mul, qqbar_mul}, {ag_surd_div, qqbar_div}};
    struct ag_surd x, y;
    ag_surd_init(&x);
    ag_surd_init(&y);
    qqbar_ptr twins = _qqbar_vec_init(2);
    for (int round = 0; round < 4000; round++) {
        const int square = (int)random_between(*state, 0, 12);
        set_random(&x, &twins[0], square, *state);
        set_random(&y, &twins[1], (int)random_between(*state, 0, 12), *state);
        assert_int_equal(ag_surd_compare(&x, &y), ag_sign_of(qqbar_cmp_re(&twins[0], &twins[1])));
        set_random(&y, &twins[1], square, *state);
        if (qqbar_is_zero(&twins[1]))
            continue;
        const int target = round / 4 % 2;
        operations[round % 4].on_surds(target ? &y : &x, &x, &y);
        operations[round % 4].on_twins(&twins[0], &twins[0], &twins[1]);
        assert_same(target ? &y : &x, &twins[0]);
    }
    _qqbar_vec_clear(twins, 2);
    ag_surd_clear(&x);
    ag_surd_clear(&y);
}

/* (1 - sqrt 2)^n is tiny, alternates in sign, and is the difference of two huge terms. */
static void powers_of_a_unit_keep_their_sign_and_digits(void **state)
{
    (void)state;
    struct ag_surd unit, power, other;
    fmpq_t value;
    ag_surd_init(&unit);
    ag_surd_init(&power);
    ag_surd_init(&other);
    fmpq_init(value);
    fmpq_set_si(value, 2, 1);
    ag_surd_set_sqrt(&unit, value);
    ag_surd_neg(&unit, &unit);
    fmpq_one(unit.rational);
    fmpq_one(power.rational);
    for (int n = 1; n <= 500; n++) {
        const int sign = n % 2 ? -1 : 1;
        ag_surd_mul(&power, &power, &unit);
        assert_int_equal(ag_surd_sign(&power), sign);
        ag_surd_approximate(value, &power, 60);
        assert_true(fabs(fmpq_get_d(value) / pow(1 - sqrt(2), n) - 1) < 1e-12);

        fmpq_set_si(value, 8, 1);
        ag_surd_set_sqrt(&other, value);
        fmpq_div_2exp(value, power.factor, 1);
        ag_surd_mul_fmpq(&other, &other, value);
        ag_surd_add_fmpq(&other, &other, power.rational);
        assert_int_equal(ag_surd_compare(&power, &other), 0);
        fmpq_set_si(value, sign, 1);
        fmpq_div_2exp(value, value, 3 * (ulong)n);
        ag_surd_sub_fmpq(&other, &other, value);
        assert_int_equal(ag_surd_compare(&power, &other), sign);
    }
    ag_surd_clear(&unit);
    ag_surd_clear(&power);
    ag_surd_clear(&other);
    fmpq_clear(value);
}

int main(void)
{
    struct random random = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(operations_match_algebraic_numbers, &random),
        cmocka_unit_test(powers_of_a_unit_keep_their_sign_and_digits),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failures;
}
