/* Text that grows in memory, with numbers written by hand because printf is several times slower. */
#include "cli/output/text.h"

#include <float.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <mpfr.h>

#include "cli/exit.h"

void text_clear(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}

void text_grow(struct text *text, size_t extra)
{
    const bool fits = text->length < SIZE_MAX / 8 && extra < SIZE_MAX / 8;
    text->capacity = 2 * (text->length + extra) + 256;
    text->bytes = allocated(fits ? realloc(text->bytes, text->capacity) : NULL);
}

void text_number(struct text *text, uint64_t number)
{
    static const char pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233343536373839"
                                "40414243444546474849505152535455565758596061626364656667686970717273747576777879"
                                "8081828384858687888990919293949596979899";
    size_t digits = 1;
    for (uint64_t power = 10; digits < 20 && number >= power; power *= 10)
        digits++;
    char *start = text_extend(text, digits);
    for (; digits >= 2; digits -= 2, number /= 100)
        memcpy(start + digits - 2, pairs + 2 * (number % 100), 2);
    if (digits == 1)
        *start = (char)('0' + number);
}

void text_rational(struct text *text, const mpq_t value)
{
    const size_t room = mpz_sizeinbase(mpq_numref(value), 10) + mpz_sizeinbase(mpq_denref(value), 10) + 3;
    const char *digits = mpq_get_str(text_extend(text, room), 10, value);
    text->length -= room - strlen(digits);
}

const char *text_keep_rational(struct text *text, const mpq_t value)
{
    text->length = 0;
    text_rational(text, value);
    return text->bytes;
}

void text_distance(struct text *text, const char *before, const char *fraction, const char *after)
{
    if (!fraction)
        return;
    mpq_t exact;
    mpq_init(exact);
    mpq_set_str(exact, fraction, 10);
    MPFR_DECL_INIT(value, DBL_MANT_DIG);
    mpfr_set_q(value, exact, MPFR_RNDZ);
    mpq_clear(exact);
    if (mpfr_cmp_d(value, DBL_MIN) < 0)
        mpfr_set_d(value, DBL_MIN, MPFR_RNDN);
    char digits[48];
    if (mpfr_cmp_d(value, DBL_MAX) <= 0) /* many times faster */
        snprintf(digits, sizeof digits, "%.15g", mpfr_get_d(value, MPFR_RNDN));
    else
        mpfr_snprintf(digits, sizeof digits, "%.15Rg", value);
    text_format(text, "%s%s%s", before, digits, after);
}

void text_count(struct text *text, uint64_t count, const char *singular, const char *plural)
{
    text_number(text, count);
    text_char(text, ' ');
    text_string(text, count == 1 ? singular : plural);
}

void text_item(struct text *text, const char *word, const size_t *numbers, size_t count)
{
    text_string(text, "  ");
    text_string(text, word);
    for (size_t i = 0; i < count; i++) {
        text_char(text, ' ');
        text_number(text, numbers[i]);
    }
    text_char(text, '\n');
}

void text_format(struct text *text, const char *format, ...)
{
    char brief[128];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(brief, sizeof brief, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    if ((size_t)length < sizeof brief) {
        text_bytes(text, brief, (size_t)length);
        return;
    }
    va_start(arguments, format);
    vsnprintf(text_extend(text, (size_t)length + 1), (size_t)length + 1, format, arguments);
    va_end(arguments);
    text->length--;
}

/* Decodes one character and returns its length, or 0 for bytes that are cut short, overlong or no scalar value. */
static size_t decode_utf8(const unsigned char *bytes, uint32_t *code)
{
    static const uint32_t least[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xc0 || *code >= 0xf8)
        return 0;
    const size_t length = *code < 0xe0 ? 2 : *code < 0xf0 ? 3 : 4;
    *code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    const bool surrogate = *code >= 0xd800 && *code <= 0xdfff;
    return *code < least[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

/* With the line and paragraph separators, at which some readers of JSON lines would split. */
static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0x2028 || code == 0x2029;
}

void text_escaped(struct text *text, const char *string, const char *quoted)
{
    while (*string) {
        uint32_t code;
        const size_t length = decode_utf8((const unsigned char *)string, &code);
        if (length == 0) {
            text_string(text, "\xef\xbf\xbd");
        } else if (is_control(code)) {
            text_format(text, "\\u%04x", (unsigned)code);
        } else {
            if (strchr(quoted, *string))
                text_char(text, '\\');
            text_bytes(text, string, length);
        }
        string += length ? length : 1;
    }
}
