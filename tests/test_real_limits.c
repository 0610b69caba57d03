/* Real numbers past what each quicker stage can hold. */
#include "predicates/number/quartic.h"
#include "predicates/number/radicals.h"
#include "predicates/number/real.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

static union ag_real root_of(struct ag_reals *pool, double square)
{
    return ag_sqrt(pool, ag_constant(pool, square));
}

/* The positive root of t^degree = value. */
static union ag_real solve(struct ag_reals *pool, int degree, double value)
{
    union ag_real coefficients[5], roots[4];
    for (int i = 0; i < 5; i++)
        coefficients[i] = ag_constant(pool, i == 0 ? -value : i == degree);
    assert_int_equal(ag_reals_positive_roots(pool, roots, coefficients), 1);
    return roots[0];
}

static void more_square_roots_than_a_field_holds(void **state)
{
    (void)state;
    static const double primes[AG_MOST_RADICALS] = {2, 3, 5, 7, 11};
    struct ag_reals reals = {0}, *pool = &reals;
    for (int as_leaf = 0; as_leaf < 2; as_leaf++) {
        ag_reals_reset(pool);
        union ag_real product = ag_constant(pool, 1);
        for (int i = 0; i < AG_MOST_RADICALS; i++)
            product = ag_mul(pool, product, root_of(pool, primes[i]));
        product = ag_mul(pool, product, as_leaf ? solve(pool, 2, 13) : root_of(pool, 13));
        const union ag_real zero = ag_sub(pool, product, root_of(pool, 30030));
        assert_int_equal(ag_sign(pool, zero), 0);
        assert_int_equal(ag_sign(pool, ag_add(pool, zero, ag_constant(pool, 0x1p-900))), 1);
        assert_int_equal(ag_sign(pool, ag_sub(pool, zero, ag_constant(pool, 0x1p-900))), -1);
    }
    ag_reals_clear(pool);
}

static void forgotten_roots_are_found_again(void **state)
{
    (void)state;
    struct ag_reals reals = {0}, *pool = &reals;
    for (int i = 0; i < AG_REALS_KEPT_ROOTS + 10; i++) {
        ag_reals_reset(pool);
        const double value = 1 + i % (AG_REALS_KEPT_ROOTS + 1);
        assert_int_equal(ag_sign(pool, ag_sub(pool, solve(pool, 1, value), ag_constant(pool, value))), 0);
    }
    assert_int_equal(pool->root_count, 9);
    ag_reals_clear(pool);
}

static void a_huge_number_gives_a_ball_without_a_sign(void **state)
{
    (void)state;
    struct ag_reals reals = {0}, *pool = &reals;
    assert_int_equal(ag_ball_sign(ag_reals_ball(pool, root_of(pool, 0x1p301))), 1);
    assert_int_equal(ag_ball_sign(ag_reals_ball(pool, root_of(pool, 0x1p501))), 0);
    ag_reals_clear(pool);
}

static void the_quartic_filter_gives_up_at_a_double_root(void **state)
{
    (void)state;
    const struct ag_ball square[5] = {{4, 0}, {0, 0}, {-4, 0}, {0, 0}, {1, 0}};
    struct ag_ball roots[4];
    assert_int_equal(ag_quartic_roots(roots, square), -1);
}

/* Within these balls are quartics whose root is t = 1/2, and t = 2. */
static void wide_coefficients_give_a_wide_root(void **state)
{
    (void)state;
    const struct ag_ball wide[5] = {{-1, 0.99}, {-0x1p-20, 0}, {-0x1p-20, 0}, {0x1p-20, 0}, {1, 0.99}};
    struct ag_ball roots[4];
    assert_int_equal(ag_quartic_roots(roots, wide), 1);
    assert_true(roots[0].mid - roots[0].rad < 1.0 / 3 && roots[0].mid + roots[0].rad > 2.0 / 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(more_square_roots_than_a_field_holds),
        cmocka_unit_test(forgotten_roots_are_found_again),
        cmocka_unit_test(a_huge_number_gives_a_ball_without_a_sign),
        cmocka_unit_test(the_quartic_filter_gives_up_at_a_double_root),
        cmocka_unit_test(wide_coefficients_give_a_wide_root),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
