/* Balls against GMP's rationals: every result must enclose the true value, through underflow and overflow. */
#include "tests/support/scene.h"

enum { POOL = 6 };

struct number {
    struct ag_ball ball;
    mpq_t value;
};

/* With `squared`, the value is the square of what the ball encloses. */
static void assert_encloses(struct ag_ball ball, const mpq_t value, bool squared)
{
    const double reach = ball.rad * AG_BALL_SLACK;
    if (!isfinite(ball.mid) || !isfinite(reach)) {
        assert_int_equal(ag_ball_sign(ball), 0);
        return;
    }
    mpq_t mid, end;
    mpq_inits(mid, end, NULL);
    mpq_set_d(mid, ball.mid);
    for (int side = -1; side <= 1; side += 2) {
        mpq_set_d(end, side * reach);
        mpq_add(end, end, mid);
        if (squared && mpq_sgn(end) > 0)
            mpq_mul(end, end, end);
        assert_true(side * ag_sign_of(mpq_cmp(end, value)) >= 0);
    }
    assert_true(ag_ball_sign(ball) == 0 || ag_ball_sign(ball) == mpq_sgn(value));
    mpq_clears(mid, end, NULL);
}

/* An exact double, or a rounded one whose true value is at the very rim of its ball. */
static void draw(struct number *number, struct random *random, int exponent)
{
    const int64_t spread = INT64_C(1) << random_between(random, 0, 51);
    const int64_t mantissa = (INT64_C(1) << 52) + random_between(random, 0, spread);
    const double mid = ldexp((double)(random_bits(random) % 2 ? mantissa : -mantissa), exponent - 52);
    const int64_t side = random_between(random, -1, 1);
    number->ball = side == 0 ? ag_ball_exact(mid) : ag_ball_rounded(mid);
    mpq_t error;
    mpq_init(error);
    mpq_set_d(error, (double)side * number->ball.rad);
    mpq_set_d(number->value, mid);
    mpq_add(number->value, number->value, error);
    mpq_clear(error);
}

static void combine(struct number *a, const struct number *b, uint64_t operation)
{
    if (operation == 0) {
        a->ball = ag_ball_add(a->ball, b->ball);
        mpq_add(a->value, a->value, b->value);
    } else if (operation == 1) {
        a->ball = ag_ball_sub(a->ball, b->ball);
        mpq_sub(a->value, a->value, b->value);
    } else if (operation == 2) {
        a->ball = ag_ball_mul(a->ball, b->ball);
        mpq_mul(a->value, a->value, b->value);
    } else if (mpq_sgn(b->value) != 0) {
        a->ball = ag_ball_div(a->ball, b->ball);
        mpq_div(a->value, a->value, b->value);
    } else {
        assert_true(isnan(ag_ball_div(a->ball, b->ball).mid));
    }
}

static void random_expressions_stay_enclosed(void **state)
{
    (void)state;
    struct random random = random_start();
    struct number pool[POOL];
    int certain = 0, uncertain = 0;
    for (int i = 0; i < POOL; i++)
        mpq_init(pool[i].value);
    for (int round = 0; round < 4000; round++) {
        const int exponent = round % 2 ? 0 : (int)random_between(&random, -890, 1020);
        for (int i = 0; i < POOL; i++)
            draw(&pool[i], &random, random_bits(&random) % 4 ? exponent : (int)random_between(&random, -600, 600));
        for (int step = 0; step < 10; step++) {
            struct number *a = &pool[random_bits(&random) % POOL], *b = &pool[random_bits(&random) % POOL];
            combine(a, b, random_bits(&random) % 4);
            assert_encloses(a->ball, a->value, false);
            assert_encloses(ag_ball_sqrt(a->ball), a->value, true);
            ++*(ag_ball_sign(a->ball) != 0 ? &certain : &uncertain);
        }
    }
    assert_true(certain > uncertain && uncertain > 0);
    for (int i = 0; i < POOL; i++)
        mpq_clear(pool[i].value);
}

/* Rounding towards zero loses the most just under the second double of a binade. */
static void rounded_coordinates_are_enclosed(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_exact_point exact;
    mpq_t value;
    ag_exact_point_init(&exact);
    mpq_init(value);
    for (int round = 0; round < 500; round++) {
        const int64_t excess = round % 2 ? 511 : random_between(&random, 1, INT64_C(1) << 61);
        fmpq_set_si(exact.x, (INT64_C(1) << 61) + excess, round % 3 ? 1 : 3);
        fmpq_mul_2exp(exact.x, exact.x, (ulong)random_between(&random, 0, 420));
        fmpq_div_2exp(exact.x, exact.x, 270);
        fmpq_neg(exact.y, exact.x);
        const struct ag_point point = ag_point_of(&exact);
        fmpq_get_mpq(value, exact.x);
        assert_encloses(ag_point_x(&point), value, false);
        fmpq_get_mpq(value, exact.y);
        assert_encloses(ag_point_y(&point), value, false);
    }
    mpq_clear(value);
    ag_exact_point_clear(&exact);
}

static void nothing_is_certain_after_overflow(void **state)
{
    (void)state;
    const struct ag_ball huge = ag_ball_exact(DBL_MAX), one = ag_ball_exact(1);
    const struct ag_ball lost[] = {ag_ball_add(huge, huge), ag_ball_mul(huge, huge), ag_ball_rounded(NAN)};
    for (size_t i = 0; i < sizeof lost / sizeof *lost; i++) {
        assert_int_equal(ag_ball_sign(lost[i]), 0);
        assert_int_equal(ag_ball_sign(ag_ball_div(one, lost[i])), 0);
        assert_int_equal(ag_ball_sign(ag_ball_sqrt(lost[i])), 0);
        assert_int_equal(ag_ball_sign(ag_ball_add(one, ag_ball_mul(ag_ball_exact(0), lost[i]))), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_expressions_stay_enclosed),
        cmocka_unit_test(rounded_coordinates_are_enclosed),
        cmocka_unit_test(nothing_is_certain_after_overflow),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    flint_cleanup();
    return failed;
}
