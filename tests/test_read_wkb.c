/* WKB, against the WKT of the same geometries. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/transcript.h"

struct style {
    bool is_big_endian, is_iso, has_z, has_m;
};

static void put(FILE *out, struct style style, uint64_t value, int size)
{
    for (int i = 0; i < size; i++)
        fputc((int)(value >> 8 * (style.is_big_endian ? size - 1 - i : i) & 0xFF), out);
}

static void put_double(FILE *out, struct style style, double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put(out, style, bits, 8);
}

/* A recipe has tTYPE for a header, nCOUNT for a count, and X,Y for a point. */
static char *encode(const char *recipe, struct style style, size_t *length)
{
    char *bytes = NULL;
    FILE *out = open_memstream(&bytes, length);
    for (char *next = (char *)recipe; *next != '\0'; next += *next == ' ') {
        if (*next == 't') {
            const bool has_srid = next == recipe && !style.is_iso;
            const uint64_t extra = style.is_iso ? 1000U * style.has_z + 2000U * style.has_m
                                                : 0x80000000U * style.has_z + 0x40000000U * style.has_m;
            put(out, style, !style.is_big_endian, 1);
            put(out, style, strtoull(next + 1, &next, 10) + extra + 0x20000000U * has_srid, 4);
            put(out, style, 28992, 4 * has_srid);
        } else if (*next == 'n') {
            put(out, style, strtoull(next + 1, &next, 10), 4);
        } else {
            put_double(out, style, strtod(next, &next));
            put_double(out, style, strtod(next + 1, &next));
            for (int i = 0; i < style.has_z + style.has_m; i++)
                put_double(out, style, strtod("nan", NULL));
        }
    }
    assert_int_equal(fclose(out), 0);
    return bytes;
}

static char *to_hex(const char *bytes, size_t length)
{
    char *hex = malloc(2 * length + 1);
    assert_non_null(hex);
    for (size_t i = 0; i < length; i++)
        snprintf(hex + 2 * i, 3, i % 2 ? "%02x" : "%02X", (unsigned char)bytes[i]);
    return hex;
}

static void assert_reads_as(arcguard_context *ctx, const char *bytes, size_t length, const char *expected)
{
    for (int told = 0; told < 2; told++) {
        char *transcript = transcribe(ctx, bytes, length, told ? "wkb" : NULL);
        assert_string_equal(transcript, expected);
        free(transcript);
    }
}

#define RING "n4 0,0 4,0 0,4 0,0"
#define RING_TEXT "(0 0,4 0,0 4,0 0)"

static const char *const twins[][2] = {
    {"t3 n2 n4 -0.5,0 9,0 0,9 -0.5,0 n4 1,1 2,1 1,2 1,1", "POLYGON((-.5 0,9 0,0 9,-.5 0),(1 1,2 1,1 2,1 1))"},
    {"t3 n1 n4 0,0 0.1,0 0,1 0,0", "POLYGON((0 0,0x1.999999999999ap-4 0,0 1,0 0))"},
    {"t10 n2 t9 n3 t2 n2 0,0 8,0 t8 n3 8,0 11,3 8,6 t2 n3 8,6 0,6 0,0 t8 n3 2,3 4,3 2,3",
     "CURVEPOLYGON(COMPOUNDCURVE((0 0,8 0),CIRCULARSTRING(8 0,11 3,8 6),(8 6,0 6,0 0)),CIRCULARSTRING(2 3,4 3,2 3))"},
    {"t7 n5 t1 1,1 t6 n2 t3 n0 t3 n1 " RING " t11 n1 t9 n1 t2 n2 0,0 1,1 t12 n1 t10 n1 t2 " RING " t16 n1 t17 n1 " RING,
     "MULTIPOLYGON((" RING_TEXT "),(" RING_TEXT "),(" RING_TEXT "))"},
    {"t6 n0", "MULTIPOLYGON EMPTY"},
    {"t1 NAN,NAN", "POINT EMPTY"},
};

static void every_style_reads_as_wkt_does(void **state)
{
    (void)state;
    arcguard_context *ctx = arcguard_context_new();
    for (size_t i = 0; i < sizeof twins / sizeof *twins; i++) {
        char *expected = transcribe(ctx, twins[i][1], strlen(twins[i][1]), "wkt");
        assert_null(strstr(expected, "syntax"));
        for (int bits = 0; bits < 16; bits++) {
            size_t length = 0;
            char *bytes = encode(twins[i][0], (struct style){bits & 1, bits & 2, bits & 4, bits & 8}, &length);
            char *hex = to_hex(bytes, length);
            assert_reads_as(ctx, bytes, length, expected);
            assert_reads_as(ctx, hex, 2 * length, expected);
            free(hex);
            free(bytes);
        }
        free(expected);
    }
    arcguard_context_free(ctx);
}

static void bad_geometries_fail_at_their_byte(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"t3 n1 n4294967295", "1.0 syntax 1:14"},
        {"t7 n4294967295 t3 n1 " RING, "1.0 0:0,0 1:4,0 2:0,4 | 1.1 syntax 1:87"},
        {"t3 n1 n3 0,0 4,0 0,4", "1.0 syntax 1:46"},
        {"t3 n1 n4 0,0 inf,0 0,4 0,0", "1.0 syntax 1:30"},
        {"t10 n1 t8 n4 0,0 4,0 0,4 1,1", "1.0 syntax 1:10"},
        {"t10 n1 t3 n1 " RING, "1.0 syntax 1:10"},
        {"t3 n1 " RING " t13 n0 t3 n1 " RING, "1.0 0:0,0 1:4,0 2:0,4 | 2.0 syntax 1:78"},
    };
    arcguard_context *ctx = arcguard_context_new();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        size_t length = 0;
        char *bytes = encode(cases[i][0], (struct style){.is_iso = true}, &length);
        assert_reads_as(ctx, bytes, length, cases[i][1]);
        free(bytes);
    }
    arcguard_context_free(ctx);
}

static void a_line_of_digits_fails_alone(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {"0103000000010000\n010600000000000000\n\\N\n01060000000000000000\n0106000000000g0000\n",
         "1.0 syntax 1:17 | 2.0 empty | 3.0 empty | 4.0 syntax 4:19 | 5.0 syntax 5:14"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
}

static void no_prefix_passes_for_the_whole(void **state)
{
    (void)state;
    arcguard_context *ctx = arcguard_context_new();
    size_t length = 0;
    char *bytes = encode(twins[2][0], (struct style){.has_z = true}, &length);
    for (size_t cut = 0; cut < length; cut++) {
        char *transcript = transcribe(ctx, bytes, cut, "wkb");
        assert_memory_equal(transcript, "1.0 syntax", 10);
        free(transcript);
    }
    free(bytes);
    arcguard_context_free(ctx);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_style_reads_as_wkt_does),
        cmocka_unit_test(bad_geometries_fail_at_their_byte),
        cmocka_unit_test(a_line_of_digits_fails_alone),
        cmocka_unit_test(no_prefix_passes_for_the_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
