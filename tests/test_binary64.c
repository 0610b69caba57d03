/* Numbers rounded to doubles as they are read, against MPFR. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include <inttypes.h>

#include "lib/api/objects.h"
#include "lib/formats/syntax/numeral.h"
#include "tests/support/load.h"
#include "tests/support/random.h"

static arcguard_context *ctx;

/* MPFR with the precision and the range of doubles. */
static double nearest_by_mpfr(const char *word)
{
    const mpfr_exp_t least = mpfr_get_emin(), most = mpfr_get_emax();
    mpfr_set_emin(-1073);
    mpfr_set_emax(1024);
    mpfr_t value;
    mpfr_init2(value, 53);
    mpq_t quotient;
    mpq_init(quotient);
    int direction = 0;
    if (strchr(word, '/')) {
        assert_int_equal(mpq_set_str(quotient, word, 10), 0);
        mpq_canonicalize(quotient);
        direction = mpfr_set_q(value, quotient, MPFR_RNDN);
    } else {
        direction = mpfr_strtofr(value, word, NULL, 0, MPFR_RNDN);
    }
    mpfr_subnormalize(value, direction, MPFR_RNDN);
    const double nearest = mpfr_get_d(value, MPFR_RNDN);
    mpq_clear(quotient);
    mpfr_clear(value);
    mpfr_set_emin(least);
    mpfr_set_emax(most);
    return nearest;
}

/* Words wait in a stream, so that one source reads many. */
struct batch {
    FILE *stream;
    char *text;
    size_t length;
};

static void batch_open(struct batch *batch)
{
    batch->stream = open_memstream(&batch->text, &batch->length);
    assert_non_null(batch->stream);
}

static void assert_next_is_rounded(struct ag_source *source, const char *word)
{
    struct ag_number got, wanted;
    mpq_t plain;
    ag_number_init(&got);
    ag_number_init(&wanted);
    mpq_init(plain);
    const double nearest = nearest_by_mpfr(word);
    if (ag_read_number(source, &got) == (isinf(nearest) != 0))
        fail_msg("%s should be %a", word, nearest);
    if (isinf(nearest)) {
        assert_int_equal(source->status, ARCGUARD_ELIMIT);
    } else {
        mpq_set_d(plain, nearest);
        fmpq_set_mpq(wanted.value, plain);
        ag_number_set_fmpq(&wanted, wanted.value);
        if (!ag_number_equal(&got, &wanted) || !ag_number_is_binary(&got))
            fail_msg("%s should be %a", word, nearest);
    }
    ag_source_skip_line(source);
    ag_number_clear(&got);
    ag_number_clear(&wanted);
    mpq_clear(plain);
}

static void assert_batch_is_rounded(struct batch *batch)
{
    assert_int_equal(fclose(batch->stream), 0);
    FILE *stream = open_bytes(batch->text, batch->length);
    struct ag_source source;
    assert_true(ag_source_init(&source, stream, "words"));
    source.ctx = ctx;
    char *copy = strdup(batch->text), *rest = NULL;
    for (const char *word = strtok_r(copy, "\n", &rest); word; word = strtok_r(NULL, "\n", &rest))
        assert_next_is_rounded(&source, word);
    assert_int_equal(ag_source_peek(&source), EOF);
    ag_source_clear(&source);
    assert_int_equal(fclose(stream), 0);
    free(copy);
    free(batch->text);
}

static void the_ends_of_the_range_round_as_in_mpfr(void **state)
{
    (void)state;
    struct batch batch;
    batch_open(&batch);
    fputs("0\n-0.0\n0.1\n1/3\n-22/7\n1e23\n9007199254740993\n9007199254740995\n4503599627370496.5\n"
          "4503599627370497.5\n4503599627370496.51\n18446744073709551615\n18446744073709551617\n1e-27\n1e-28\n"
          "0x1p-1074\n0x1p-1075\n0x1.00000000000000001p-1075\n-0x3p-1075\n0x5p-1075\n2.4703282292062327e-324\n"
          "2.4703282292062328e-324\n2.2250738585072011e-308\n0x0.fffffffffffff8p-1022\n1e-100000\n"
          "1.7976931348623158e308\n1.7976931348623159e308\n0x1.fffffffffffff7ffp1023\n0x1.fffffffffffff8p1023\n"
          "-1e309\n1e100000\n",
          batch.stream);
    assert_batch_is_rounded(&batch);
}

static void random_words_round_as_in_mpfr(void **state)
{
    (void)state;
    struct random random = random_start();
    struct batch batch;
    batch_open(&batch);
    for (int round = 0; round < 10000; round++) {
        const uint64_t bits = random_bits(&random);
        const uint64_t digits = bits >> random_between(&random, 0, 63);
        const char *sign = round % 2 ? "-" : "";
        const int decimals = (int)random_between(&random, 1, 18);
        const uint64_t unit = (uint64_t)ag_powers_of_ten[decimals];
        fprintf(batch.stream, "%s%" PRIu64 "\n", sign, digits);
        fprintf(batch.stream, "%s%" PRIu64 ".%0*" PRIu64 "\n", sign, digits / unit, decimals, digits % unit);
        fprintf(batch.stream, "%s%" PRIu64 "e%d\n", sign, digits, (int)random_between(&random, -30, 2));
        fprintf(batch.stream, "%s%" PRIu64 "e%d\n", sign, digits, (int)random_between(&random, -350, 310));
        fprintf(batch.stream, "%s0x%" PRIx64 "p%d\n", sign, digits, (int)random_between(&random, -1140, -1020));
        fprintf(batch.stream, "%s%" PRIu64 "/%" PRIu64 "\n", sign, digits, random_bits(&random) | 1);
        /* Half way between two doubles, and a last digit to either side. */
        const uint64_t middle = (bits >> 10 | UINT64_C(1) << 53 | 1) * 125;
        for (uint64_t near = middle - 1; near <= middle + 1; near++)
            fprintf(batch.stream, "%s%" PRIu64 "e-3\n", sign, near);
    }
    assert_batch_is_rounded(&batch);
}

static void assert_plain_doubles(const char *const *words, size_t point_count)
{
    char text[512] = "";
    for (size_t i = 0; i < 2 * point_count; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%c", words[i], i % 2 ? '\n' : ' ');
    arcguard_gallery *gallery = load_gallery(ctx, text);
    assert_null(arcguard_gallery_fault(gallery));
    assert_int_equal(gallery->walls.decimals, 0);
    for (size_t i = 0; i < point_count; i++) {
        const struct ag_point *point = &gallery->walls.points[i];
        assert_null(point->exact);
        assert_true(point->x == nearest_by_mpfr(words[2 * i]) && point->y == nearest_by_mpfr(words[2 * i + 1]));
    }
    arcguard_gallery_free(gallery);
}

static void points_stay_plain_doubles(void **state)
{
    (void)state;
    static const char *const tenths[] = {"0.1", "1e-40", "1e30", "-0.001", "3", "1/3"};
    static const char *const mostly_halves[] = {"0.5", "0.5", "9.5", "0.5", "9.5", "7.5", "0.1", "7.3"};
    assert_plain_doubles(tenths, 3);
    assert_plain_doubles(mostly_halves, 4);
}

static void every_format_is_rounded(void **state)
{
    (void)state;
    /* The first two points differ only before rounding. */
    static const char *const texts[] = {"0.1 0\n0.100000000000000001 0\n4 0\n0 4\n",
                                        "4\n1/10 0 0.100000000000000001 0 4 0 0 4\n",
                                        "POLYGON((0.1 0,0.100000000000000001 0,4 0,0 4,0.1 0))"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        for (int rounds = 0; rounds <= 1; rounds++) {
            arcguard_context_set_binary64(ctx, rounds);
            arcguard_gallery *gallery = load_gallery(ctx, texts[i]);
            assert_int_equal(arcguard_gallery_vertex_count(gallery), 4 - rounds);
            arcguard_gallery_free(gallery);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ends_of_the_range_round_as_in_mpfr),
        cmocka_unit_test(random_words_round_as_in_mpfr),
        cmocka_unit_test(points_stay_plain_doubles),
        cmocka_unit_test(every_format_is_rounded),
    };
    ctx = arcguard_context_new();
    if (!ctx)
        return 1;
    arcguard_context_set_binary64(ctx, true);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failures;
}
