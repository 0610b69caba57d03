/* Numbers are written from integers, because printf's decimal point follows the locale. */
#include "lib/picture/markup.h"

#include <math.h>
#include <stdlib.h>

#include "lib/formats/syntax/encoding.h"

enum { FIRST_WIDE_CHARACTER = 0x1100 };

void ag_markup_number(struct ag_buffer *markup, const char *before, double value)
{
    const long long thousandths = llround(value * 1000);
    ag_put(markup, before);
    ag_put_integer(markup, thousandths < 0 ? "-" : "", llabs(thousandths) / 1000);
    const char *point = ".";
    for (long long rest = llabs(thousandths) % 1000; rest > 0; rest = rest % 100 * 10, point = "")
        ag_put_integer(markup, point, rest / 100);
}

void ag_markup_point(struct ag_buffer *markup, const char *before, struct ag_xy point)
{
    ag_markup_number(markup, before, point.x);
    ag_markup_number(markup, " ", point.y);
}

void ag_markup_attribute(struct ag_buffer *markup, const char *name, double value)
{
    ag_put(markup, " ");
    ag_put(markup, name);
    ag_markup_number(markup, "=\"", value);
    ag_put(markup, "\"");
}

void ag_markup_circle(struct ag_buffer *markup, struct ag_xy centre, double radius)
{
    ag_put(markup, "<circle");
    ag_markup_attribute(markup, "cx", centre.x);
    ag_markup_attribute(markup, "cy", centre.y);
    ag_markup_attribute(markup, "r", radius);
    ag_put(markup, "/>\n");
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

void ag_markup_text(struct ag_buffer *markup, const char *text, size_t columns)
{
    size_t used = 0;
    while (*text) {
        size_t length = 0;
        const uint32_t code = ag_decode_utf8(text, &length);
        used += code < FIRST_WIDE_CHARACTER ? 1 : 2;
        if (used + (text[length] != '\0') > columns) {
            ag_put(markup, "&#x2026;");
            return;
        }
        const char *escaped = substitute(code);
        if (escaped)
            ag_put(markup, escaped);
        else
            ag_put_bytes(markup, text, length);
        text += length;
    }
}

void ag_markup_label(struct ag_buffer *markup, struct ag_xy place, const char *text, size_t columns)
{
    ag_put(markup, "<text");
    ag_markup_attribute(markup, "x", round(place.x));
    ag_markup_attribute(markup, "y", round(place.y));
    ag_put(markup, ">");
    ag_markup_text(markup, text, columns);
    ag_put(markup, "</text>\n");
}
