/* Numbers are written from integers, because printf's decimal point follows the locale. */
#include "lib/picture/markup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "predicates/memory.h"

enum { DECIMALS = 3, FIRST_WIDE_CHARACTER = 0x1100 };

void ag_markup_clear(struct ag_markup *markup)
{
    free(markup->bytes);
    *markup = (struct ag_markup){0};
}

void ag_markup_bytes(struct ag_markup *markup, const char *bytes, size_t length)
{
    if (markup->failed || length == 0)
        return;
    if (length > markup->capacity - markup->length) {
        char *grown = ag_grow(markup->bytes, &markup->capacity, markup->length + length, 1);
        if (!grown) {
            markup->failed = true;
            return;
        }
        markup->bytes = grown;
    }
    memcpy(markup->bytes + markup->length, bytes, length);
    markup->length += length;
}

void ag_markup_put(struct ag_markup *markup, const char *text)
{
    ag_markup_bytes(markup, text, strlen(text));
}

void ag_markup_number(struct ag_markup *markup, const char *before, double value)
{
    const long long thousandths = llround(value * 1000);
    long long rest = llabs(thousandths);
    int decimals = DECIMALS;
    for (; decimals > 0 && rest % 10 == 0; decimals--)
        rest /= 10;

    char digits[24];
    size_t start = sizeof digits;
    for (int written = 0; rest > 0 || written <= decimals; written++) {
        if (written == decimals && decimals > 0)
            digits[--start] = '.';
        digits[--start] = (char)('0' + rest % 10);
        rest /= 10;
    }
    if (thousandths < 0)
        digits[--start] = '-';
    ag_markup_put(markup, before);
    ag_markup_bytes(markup, digits + start, sizeof digits - start);
}

void ag_markup_point(struct ag_markup *markup, const char *before, struct ag_xy point)
{
    ag_markup_number(markup, before, point.x);
    ag_markup_number(markup, " ", point.y);
}

void ag_markup_attribute(struct ag_markup *markup, const char *name, double value)
{
    ag_markup_put(markup, " ");
    ag_markup_put(markup, name);
    ag_markup_number(markup, "=\"", value);
    ag_markup_put(markup, "\"");
}

void ag_markup_circle(struct ag_markup *markup, struct ag_xy centre, double radius)
{
    ag_markup_put(markup, "<circle");
    ag_markup_attribute(markup, "cx", centre.x);
    ag_markup_attribute(markup, "cy", centre.y);
    ag_markup_attribute(markup, "r", radius);
    ag_markup_put(markup, "/>\n");
}

/* The character at `text` and its length in bytes.  A byte that starts no character gives 0, of length 1. */
static uint32_t decode(const char *text, size_t *length)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *length = 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return 0;
    const size_t count = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> count);
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[count] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        return 0;
    *length = count;
    return code;
}

/* What stands for a character in XML text; NULL if it may stand for itself. */
static const char *substitute(uint32_t code)
{
    if (code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF)
        return "&#xFFFD;";
    switch (code) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    default:
        return NULL;
    }
}

void ag_markup_text(struct ag_markup *markup, const char *text, size_t columns)
{
    size_t used = 0;
    while (*text) {
        size_t length = 0;
        const uint32_t code = decode(text, &length);
        used += code < FIRST_WIDE_CHARACTER ? 1 : 2;
        if (used + (text[length] != '\0') > columns) {
            ag_markup_put(markup, "&#x2026;");
            return;
        }
        const char *escaped = substitute(code);
        if (escaped)
            ag_markup_put(markup, escaped);
        else
            ag_markup_bytes(markup, text, length);
        text += length;
    }
}
