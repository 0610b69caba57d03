#include "lib/formats/svg/values.h"

#include <string.h>

#include "lib/formats/syntax/numeral.h"
#include "lib/formats/syntax/xml.h"

static bool starts_with(struct ag_text text, const char *start)
{
    return text.length >= strlen(start) && ag_text_is((struct ag_text){text.bytes, strlen(start)}, start);
}

bool ag_css_is_clear(struct ag_text opacity)
{
    size_t length = 0;
    while (length < opacity.length && (opacity.bytes[length] == '0' || opacity.bytes[length] == '.'))
        length++;
    return length > 0 ? length == opacity.length || opacity.bytes[length] == '%' || opacity.bytes[length] == 'e'
                      : starts_with(opacity, "-");
}

/* As in rgba(0, 0, 0, 0) and hsl(0 0% 0% / 0). */
static bool has_clear_alpha(struct ag_text colour)
{
    size_t commas = 0;
    for (size_t i = 0; i + 1 < colour.length; i++) {
        commas += colour.bytes[i] == ',';
        if (commas == 3 || colour.bytes[i] == '/')
            return ag_css_is_clear(ag_xml_trim((struct ag_text){colour.bytes + i + 1, colour.length - i - 2}));
    }
    return false;
}

bool ag_css_paints_nothing(struct ag_text paint)
{
    if (starts_with(paint, "#"))
        return (paint.length == strlen("#rgba") && paint.bytes[4] == '0') ||
               (paint.length == strlen("#rrggbbaa") && paint.bytes[7] == '0' && paint.bytes[8] == '0');
    if (paint.length > 0 && paint.bytes[paint.length - 1] == ')')
        return !starts_with(paint, "url") && !starts_with(paint, "var") && has_clear_alpha(paint);
    return ag_text_is(paint, "none") || ag_text_is(paint, "transparent");
}

/* An e between digits is part of a number. */
static bool has_only(struct ag_text text, const char *const *units, const char *const *words)
{
    static const char *const lengths[] = {"px", "in", "cm", "mm", "q", "pt", "pc", NULL};
    for (size_t start = 0, stop = 0; start < text.length; start = stop + 1) {
        for (stop = start; stop < text.length && (ag_is_letter(text.bytes[stop]) || text.bytes[stop] == '%');)
            stop++;
        const struct ag_text word = {text.bytes + start, stop - start};
        const bool is_unit = start > 0 && ag_starts_number(text.bytes[start - 1]);
        if (word.length > 0 &&
            !(is_unit ? ag_text_is(word, "e") || ag_text_is_any(word, lengths) || ag_text_is_any(word, units)
                      : ag_text_is_any(word, words)))
            return false;
    }
    return text.length > 0;
}

static const char *const percent[] = {"%", NULL};

bool ag_css_knows_length(struct ag_text length)
{
    return has_only(length, percent, (const char *const[]){"auto", NULL});
}

bool ag_css_knows_transform(struct ag_text transform)
{
    static const char *const angles[] = {"deg", "grad", "turn", NULL};
    static const char *const functions[] = {"none",   "matrix", "translate", "translatex", "translatey", "scale",
                                            "scalex", "scaley", "rotate",    "skewx",      "skewy",      NULL};
    return has_only(transform, angles, functions);
}

bool ag_css_knows_origin(struct ag_text origin)
{
    return has_only(origin, percent, (const char *const[]){"left", "right", "top", "bottom", "center", NULL});
}

bool ag_css_unwrap_path(struct ag_text *path)
{
    if (!starts_with(*path, "path(") || path->bytes[path->length - 1] != ')')
        return ag_text_is(*path, "none");
    const struct ag_text quoted =
        ag_xml_trim((struct ag_text){path->bytes + strlen("path("), path->length - strlen("path()")});
    if (quoted.length < 2 || !strchr("\"'", quoted.bytes[0]) || quoted.bytes[quoted.length - 1] != quoted.bytes[0])
        return false;
    *path = (struct ag_text){quoted.bytes + 1, quoted.length - 2};
    return true;
}
