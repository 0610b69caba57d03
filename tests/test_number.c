/* Input numbers and their spelling, against GMP's rationals. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lib/formats/syntax/numeral.h"
#include "tests/support/load.h"
#include "tests/support/random.h"

static arcguard_status parse(struct ag_number *number, const char *text)
{
    FILE *stream = open_bytes(text, strlen(text));
    struct ag_source source;
    assert_true(ag_source_init(&source, stream, "text"));
    source.ctx = arcguard_context_new();
    const arcguard_status status = ag_read_number(&source, number) ? ARCGUARD_OK : source.status;
    arcguard_context_free(source.ctx);
    ag_source_clear(&source);
    assert_int_equal(fclose(stream), 0);
    return status;
}

static void assert_value(const struct ag_number *number, const char *fraction)
{
    mpq_t plain;
    fmpq_t wanted;
    fmpq_t got;
    mpq_init(plain);
    fmpq_init(wanted);
    fmpq_init(got);
    assert_int_equal(mpq_set_str(plain, fraction, 10), 0);
    mpq_canonicalize(plain);
    fmpq_set_mpq(wanted, plain);
    ag_number_get(got, number, 0);
    if (!fmpq_equal(got, wanted))
        fail_msg("the number is not %s", fraction);
    mpq_clear(plain);
    fmpq_clear(wanted);
    fmpq_clear(got);
}

static void every_spelling_is_exact(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"3", "3"},
                                           {"-0.1", "-1/10"},
                                           {"1.", "1"},
                                           {".5", "1/2"},
                                           {"-.5", "-1/2"},
                                           {"+6", "6"},
                                           {"-0", "0"},
                                           {"007", "7"},
                                           {"2.5e-30", "25/10000000000000000000000000000000"},
                                           {"1E+3", "1000"},
                                           {"1.e1", "10"},
                                           {"22/7", "22/7"},
                                           {"-1.5/-2e1", "3/40"},
                                           {"0x1.8p3", "12"},
                                           {"-0X.Cp-1", "-3/8"},
                                           {"0x1e2", "482"},
                                           {"0xffffffffffffffff", "18446744073709551615"},
                                           {"0x10000000000000000", "18446744073709551616"},
                                           {"999999999999999999", "999999999999999999"},
                                           {"9999999999999999999", "9999999999999999999"},
                                           {"18446744073709551616", "18446744073709551616"},
                                           {"-9223372036854775808", "-9223372036854775808"},
                                           {"1e0000000000000000000000001", "10"},
                                           {"1.000000000000000000000000000000", "1"}};
    struct ag_number number;
    ag_number_init(&number);
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        /* Only a number with a byte after it can take the quick path. */
        char spaced[64];
        snprintf(spaced, sizeof spaced, "%s ", cases[i][0]);
        assert_int_equal(parse(&number, spaced), ARCGUARD_OK);
        assert_value(&number, cases[i][1]);
        assert_int_equal(parse(&number, cases[i][0]), ARCGUARD_OK);
        assert_value(&number, cases[i][1]);
    }
    ag_number_clear(&number);
}

static void other_words_are_refused(void **state)
{
    (void)state;
    static const char *const words[] = {"",      ". ",    "- ",  "--1",    "nan", "inf",  "1/0",   "0/0",
                                        "1/0.0", "1/",    "/2",  "1/2/3",  "1e",  "1e+",  "e5",    "1e1.5",
                                        "0x",    "0x.p1", "1p3", "1.2.3 ", "1x ", "1-2 ", "1_000 "};
    struct ag_number number;
    ag_number_init(&number);
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++)
        if (parse(&number, words[i]) != ARCGUARD_ESYNTAX)
            fail_msg("'%s' is not refused", words[i]);
    ag_number_clear(&number);
}

static void limits_hold_to_the_digit(void **state)
{
    (void)state;
    struct ag_number number;
    ag_number_init(&number);
    assert_int_equal(parse(&number, "1e-100000"), ARCGUARD_OK);
    assert_int_equal(parse(&number, "1e100001"), ARCGUARD_ELIMIT);
    assert_int_equal(parse(&number, "1/1e-999999999"), ARCGUARD_ELIMIT);
    assert_int_equal(parse(&number, "0x1p18446744073709551617"), ARCGUARD_ELIMIT);

    char *zeros = calloc(AG_MAX_WORD + 2, 1);
    assert_non_null(zeros);
    memset(zeros, '0', AG_MAX_WORD);
    zeros[AG_MAX_WORD] = '7';
    assert_int_equal(parse(&number, zeros), ARCGUARD_ELIMIT);
    assert_int_equal(parse(&number, zeros + 1), ARCGUARD_OK);
    assert_value(&number, "7");
    free(zeros);
    ag_number_clear(&number);
}

static int64_t random_digits(struct random *random)
{
    const int64_t bound = ag_powers_of_ten[random_between(random, 0, AG_SHORT_DIGITS)] - 1;
    return random_between(random, -bound, bound);
}

static void equal_values_have_one_form(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_number direct;
    struct ag_number converted;
    ag_number_init(&direct);
    ag_number_init(&converted);
    for (int round = 0; round < 20000; round++) {
        ag_number_set_short(&direct, random_digits(&random), (unsigned)random_between(&random, 0, AG_SHORT_DECIMALS));
        ag_number_get(converted.value, &direct, 0);
        ag_number_set_fmpq(&converted, converted.value);
        assert_true(ag_number_equal(&direct, &converted));
        fmpz_add_ui(fmpq_numref(converted.value), fmpq_numref(converted.value), 1);
        fmpq_canonicalise(converted.value);
        ag_number_set_fmpq(&converted, converted.value);
        assert_false(ag_number_equal(&direct, &converted));
    }
    ag_number_clear(&direct);
    ag_number_clear(&converted);
}

static void assert_shifts(int64_t digits, unsigned decimals)
{
    struct ag_number number;
    fmpq_t value;
    ag_number_init(&number);
    fmpq_init(value);
    ag_number_set_short(&number, digits, decimals);
    const struct ag_shifts shifts = ag_number_shifts(&number);
    for (int shift = 0; shift <= AG_SHORT_DECIMALS; shift++) {
        ag_number_get(value, &number, shift);
        const bool fits = fmpz_is_one(fmpq_denref(value)) && fmpz_bits(fmpq_numref(value)) <= 53;
        int64_t integer = 0;
        assert_int_equal(shifts.least <= shift && shift <= shifts.most, fits);
        assert_int_equal(ag_short_to_integer(&integer, number.digits, number.decimals, shift), fits);
        assert_true(!fits || fmpz_equal_si(fmpq_numref(value), integer));
    }
    fmpq_clear(value);
    ag_number_clear(&number);
}

static void shifts_are_those_that_give_small_integers(void **state)
{
    (void)state;
    struct random random = random_start();
    for (int round = 0; round < 2000; round++)
        assert_shifts(random_digits(&random), (unsigned)random_between(&random, 0, AG_SHORT_DECIMALS));
    for (int64_t step = -1; step <= 1; step++) {
        for (int zeros = 0; zeros <= 16; zeros++)
            assert_shifts((INT64_C(1) << 53) / ag_powers_of_ten[zeros] + step, 3);
        for (int bits = 0; bits < 59; bits++)
            assert_shifts(-(INT64_C(1) << bits) + step, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_spelling_is_exact),
        cmocka_unit_test(other_words_are_refused),
        cmocka_unit_test(limits_hold_to_the_digit),
        cmocka_unit_test(equal_values_have_one_form),
        cmocka_unit_test(shifts_are_those_that_give_small_integers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
