#include "tests/support/dxf.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "lib/arcguard.h"
#include "tests/support/load.h"

enum { MAX_RESULTS = 16, RESULT_BYTES = 256 };

static void put_little_endian(FILE *out, uint64_t value, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        fputc((int)(value >> 8 * i & 0xFF), out);
}

/* Knows the codes that the scripts use. */
static void put_binary_pair(FILE *out, unsigned code, const char *value, bool is_old)
{
    if (is_old && code >= 255)
        fputc(255, out);
    put_little_endian(out, code, is_old && code < 255 ? 1 : 2);
    if ((code >= 10 && code < 60) || (code >= 210 && code < 240)) {
        const double real = strtod(value, NULL);
        uint64_t bits = 0;
        memcpy(&bits, &real, sizeof bits);
        put_little_endian(out, bits, sizeof bits);
    } else if (code >= 60 && code < 100) {
        put_little_endian(out, (uint64_t)strtol(value, NULL, 10), code < 90 ? 2 : 4);
    } else if (code == 310) {
        fprintf(out, "%c%s", (int)strlen(value), value);
    } else {
        fwrite(value, 1, strlen(value) + 1, out);
    }
}

char *dxf_encode(const char *script, enum dxf_form form, size_t *length)
{
    static const char sentinel[] = "AutoCAD Binary DXF\r\n\x1a";
    char *bytes = NULL, *words = strdup(script), *rest = NULL;
    FILE *out = open_memstream(&bytes, length);
    assert_non_null(out);
    assert_non_null(words);
    if (form == DXF_WINDOWS_TEXT)
        fputs("\xEF\xBB\xBF", out);
    if (form >= DXF_BINARY)
        fwrite(sentinel, 1, sizeof sentinel, out);
    for (const char *code = strtok_r(words, " ", &rest); code; code = strtok_r(NULL, " ", &rest)) {
        const char *value = strtok_r(NULL, " ", &rest);
        assert_non_null(value);
        if (form >= DXF_BINARY)
            put_binary_pair(out, (unsigned)strtoul(code, NULL, 10), value, form == DXF_OLD_BINARY);
        else
            fprintf(out, form == DXF_TEXT ? "%s\n%s\n" : "%3s\r\n  %s \r\n\r\n", code, value);
    }
    assert_int_equal(fclose(out), 0);
    free(words);
    return bytes;
}

static double rounded(double value)
{
    return round(value * 1000) / 1000 + 0.0; /* the sum has no negative zero */
}

static void describe(char *out, const arcguard_reader *reader, const arcguard_gallery *gallery)
{
    assert_null(arcguard_gallery_fault_reason(gallery));
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    double box[4] = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; arcguard_gallery_vertex(gallery, i, x, y); i++)
        for (size_t side = 0; side < 4; side++)
            box[side] = (side < 2 ? fmin : fmax)(box[side], rounded(mpq_get_d(side % 2 ? y : x)));
    snprintf(out, RESULT_BYTES, "%g%s%.*s %g,%g %g,%g", rounded(arcguard_gallery_area(gallery)),
             arcguard_reader_approximation(reader, x) ? "~" : "", (int)arcguard_gallery_hole_count(gallery), "oooooooo",
             box[0], box[1], box[2], box[3]);
    mpq_clears(x, y, NULL);
}

static int compare_results(const void *a, const void *b)
{
    return strcmp(a, b);
}

static size_t read_results(char results[MAX_RESULTS][RESULT_BYTES], FILE *warnings, arcguard_context *ctx,
                           arcguard_reader *reader)
{
    for (size_t count = 0;; count++) {
        arcguard_gallery *gallery = NULL;
        if (arcguard_reader_next(ctx, reader, &gallery) == ARCGUARD_END)
            return count;
        assert_true(count < MAX_RESULTS);
        if (gallery)
            describe(results[count], reader, gallery);
        else
            snprintf(results[count], RESULT_BYTES, "%s", arcguard_message(ctx));
        for (size_t i = 0; arcguard_reader_warning(reader, i); i++)
            fprintf(warnings, " ! %s", arcguard_reader_warning(reader, i));
        arcguard_gallery_free(gallery);
    }
}

char *dxf_summarise(const char *bytes, size_t length, const char *option, const char *value)
{
    arcguard_context *ctx = arcguard_context_new();
    arcguard_reader *reader = NULL;
    FILE *in = open_bytes(bytes, length);
    assert_int_equal(arcguard_reader_new(ctx, &reader, in, "f", NULL), ARCGUARD_OK);
    if (option)
        assert_int_equal(arcguard_reader_set(ctx, reader, option, value), ARCGUARD_OK);

    char results[MAX_RESULTS][RESULT_BYTES], *warnings = NULL, *summary = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&warnings, &size);
    assert_non_null(out);
    const size_t count = read_results(results, out, ctx, reader);
    assert_int_equal(fclose(out), 0);
    qsort(results, count, RESULT_BYTES, compare_results);

    out = open_memstream(&summary, &size);
    assert_non_null(out);
    for (size_t i = 0; i < count; i++)
        fprintf(out, "%s%s", i > 0 ? " | " : "", results[i]);
    fputs(warnings, out);
    assert_int_equal(fclose(out), 0);
    free(warnings);
    arcguard_reader_free(reader);
    fclose(in);
    arcguard_context_free(ctx);
    return summary;
}

void assert_dxf(const char *script, enum dxf_form form, const char *option, const char *value, const char *summary)
{
    size_t length = 0;
    char *bytes = dxf_encode(script, form, &length);
    char *got = dxf_summarise(bytes, length, option, value);
    assert_string_equal(got, summary);
    free(got);
    free(bytes);
}
