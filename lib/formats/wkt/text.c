/* The keywords of WKT.  Dimension tags are passed over: the first point of a polygon shows how many ordinates it has.
 */
#include "lib/formats/wkt/text.h"

static const struct {
    const char *word;
    enum ag_wkt_kind kind;
} keywords[] = {
    {"polygon", AG_WKT_POLYGON},
    {"multipolygon", AG_WKT_MULTIPOLYGON},
    {"curvepolygon", AG_WKT_CURVEPOLYGON},
    {"circularstring", AG_WKT_CIRCULARSTRING},
    {"compoundcurve", AG_WKT_COMPOUNDCURVE},
    {"linestring", AG_WKT_LINESTRING},
    {"multisurface", AG_WKT_MULTISURFACE},
    {"geometrycollection", AG_WKT_COLLECTION},
    {"srid", AG_WKT_SRID},
    {"triangle", AG_WKT_POLYGON},
    {"tin", AG_WKT_MULTIPOLYGON},
    {"polyhedralsurface", AG_WKT_MULTIPOLYGON},
    {"point", AG_WKT_POINTS},
    {"multipoint", AG_WKT_POINTS},
    {"linearring", AG_WKT_LINESTRING},
    {"multilinestring", AG_WKT_CURVES},
    {"multicurve", AG_WKT_CURVES},
};

int ag_wkt_peek_slowly(struct ag_wkt_text *text)
{
    struct ag_source *source = text->source;
    const bool is_after_mark = ag_source_offset(source) == text->mark_offset;
    const uint64_t line = source->line;
    const int byte = ag_source_skip_space(source);
    if (source->line != line)
        text->first_offset = ag_source_offset(source);
    if (is_after_mark)
        text->mark_offset = ag_source_offset(source);
    return byte;
}

bool ag_wkt_open(struct ag_wkt_text *text)
{
    return ag_wkt_take(text, '(') || ag_source_expected(text->source, "'('");
}

bool ag_wkt_close(struct ag_wkt_text *text)
{
    return ag_wkt_take(text, ')') || ag_source_expected(text->source, "',' or ')'");
}

static void drop_last(struct ag_text *word, char letter)
{
    if (word->length > 0 && (word->bytes[word->length - 1] | ' ') == letter)
        word->length--;
}

/* No keyword ends in M or Z by itself. */
enum ag_wkt_kind ag_wkt_kind_of(struct ag_text word)
{
    drop_last(&word, 'm');
    drop_last(&word, 'z');
    for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++)
        if (ag_text_is(word, keywords[i].word))
            return keywords[i].kind;
    return AG_WKT_UNKNOWN;
}

enum ag_wkt_kind ag_wkt_peek_kind(struct ag_wkt_text *text)
{
    return ag_is_letter(ag_wkt_peek(text)) ? ag_wkt_kind_of(ag_source_word(text->source)) : AG_WKT_UNKNOWN;
}

void ag_wkt_skip_tag(struct ag_wkt_text *text)
{
    struct ag_source *source = text->source;
    const size_t length = ag_source_word(source).length;
    source->cursor += length;
    if (ag_is_letter(ag_wkt_peek(text)) && !ag_source_take(source, "z") && !ag_source_take(source, "m"))
        ag_source_take(source, "zm");
}

bool ag_wkt_take_empty(struct ag_wkt_text *text)
{
    return ag_is_letter(ag_wkt_peek(text)) && ag_source_take(text->source, "empty");
}

bool ag_wkt_take_unknown(struct ag_wkt_text *text)
{
    static const char *const words[] = {"nan",  "-nan",     "+nan",      "inf",  "-inf",
                                        "+inf", "infinity", "-infinity", "null", NULL};
    const int first = ag_wkt_peek(text);
    if (!ag_is_letter(first) && !((first == '-' || first == '+') && !ag_is_digit(text->source->cursor[1])))
        return false;
    const struct ag_text word = ag_source_word(text->source);
    const bool is_unknown = ag_text_is_any(word, words);
    text->source->cursor += is_unknown ? word.length : 0;
    return is_unknown;
}
