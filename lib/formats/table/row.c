/* Cells are judged by their looks alone; whether they can be read shows later. */
#include "lib/formats/table/row.h"

#include <string.h>

#include "lib/formats/syntax/numeral.h"
#include "lib/formats/wkt/text.h"
#include "lib/formats/wkt/wkb.h"

static bool is_among(struct ag_text text, const char *const *words)
{
    for (; *words; words++)
        if (ag_text_is(text, *words))
            return true;
    return false;
}

bool ag_is_null_cell(struct ag_text text)
{
    static const char *const words[] = {"", "\\N", "null", "none", "na", "nan", NULL};
    return is_among(text, words);
}

/* Without a power of two, a long one is WKB. */
static bool is_hexadecimal(struct ag_text text)
{
    enum { LONGEST_INTEGER = sizeof "-0x0123456789abcdef" - 1 };
    const size_t sign = text.length > 0 && (text.bytes[0] == '-' || text.bytes[0] == '+');
    return text.length > sign + 2 && text.bytes[sign] == '0' && ag_lower_case(text.bytes[sign + 1]) == 'x' &&
           (text.length < LONGEST_INTEGER || memchr(text.bytes, 'p', text.length) ||
            memchr(text.bytes, 'P', text.length));
}

bool ag_is_number_cell(struct ag_text text)
{
    if (is_hexadecimal(text))
        return true;
    bool has_digit = false;
    const bool has_minus = text.length > AG_MINUS_BYTES && memcmp(text.bytes, AG_MINUS_SIGN, AG_MINUS_BYTES) == 0;
    for (size_t i = has_minus ? AG_MINUS_BYTES : 0; i < text.length; i++) {
        if (!ag_starts_number(text.bytes[i]) && (i == 0 || text.bytes[i] == '\0' || !strchr(",/eE", text.bytes[i])))
            return false;
        has_digit |= ag_is_digit(text.bytes[i]);
    }
    return has_digit;
}

/* Its first parenthesis closes at its very end. */
static bool is_whole_wkt(struct ag_text text)
{
    size_t depth = 0;
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.bytes[i];
        depth += byte == '(';
        if (byte == ')' && depth-- <= 1)
            return i + 1 == text.length;
        if (depth == 0 && (byte == ',' || byte == '\t' || byte == '|'))
            return false;
    }
    return depth == 0 && ag_lower_case(text.bytes[text.length - 1]) == 'y';
}

/* What tells WKT from a name such as "Triangle (west)". */
static bool has_point_or_is_empty(struct ag_text text)
{
    for (size_t i = 1; i + 1 < text.length; i++)
        if (ag_is_blank(text.bytes[i]) && ag_starts_number(text.bytes[i - 1]))
            return true;
    const char *end = text.bytes + text.length;
    const char *open = memchr(text.bytes, '(', text.length);
    return !open || memchr(open + 1, '(', (size_t)(end - open - 1)) ||
           (text.length > strlen("empty)") &&
            ag_text_is((struct ag_text){end - strlen("empty)"), strlen("empty)")}, "empty)"));
}

static bool wkt_may_have_area(struct ag_text text)
{
    const char *semicolon = memchr(text.bytes, ';', text.length);
    if (semicolon)
        text = (struct ag_text){semicolon + 1, text.length - (size_t)(semicolon + 1 - text.bytes)};
    return ag_wkt_kind_of(ag_text_take_word(&text)) >= AG_WKT_POLYGON;
}

static bool is_one_word(struct ag_text text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!ag_is_digit(text.bytes[i]) && !ag_is_letter(text.bytes[i]) && text.bytes[i] != '\\')
            return false;
    return true;
}

/* WKT has a parenthesis or the y of EMPTY, WKB is a long word, and a quote may carry the row on to the next line. */
bool ag_may_hold_geometry(struct ag_text line)
{
    enum { SHORTEST_WKB = 18 };
    size_t word = 0;
    for (size_t i = 0; i < line.length; i++) {
        const int byte = ag_lower_case((unsigned char)line.bytes[i]);
        word = ag_is_digit(byte) || ag_is_letter(byte) ? word + 1 : 0;
        if (byte == '(' || byte == 'y' || byte == '"' || word == SHORTEST_WKB)
            return true;
    }
    return false;
}

bool ag_is_geometry_cell(struct ag_text text, bool *has_area)
{
    *has_area = false;
    if (!ag_starts_wkt(text))
        return ag_wkb_starts(text, true, has_area) && is_one_word(text);
    *has_area = wkt_may_have_area(text);
    return is_whole_wkt(text) && has_point_or_is_empty(text);
}

static void note_geometry(struct ag_row_summary *row, struct ag_text text, bool is_quoted)
{
    bool has_area;
    if (!ag_is_geometry_cell(text, &has_area))
        return;
    if (row->geometries++ > 0 && (row->has_area || !has_area))
        return;
    row->geometry = row->width;
    row->has_area = has_area;
    row->is_bare_wkt = ag_starts_wkt(text) && !is_quoted;
}

static struct ag_text take_letters(struct ag_text *text)
{
    size_t start = 0;
    while (start < text->length && !ag_is_letter(text->bytes[start]))
        start++;
    size_t end = start;
    while (end < text->length && ag_is_letter(text->bytes[end]))
        end++;
    const struct ag_text letters = {text->bytes + start, end - start};
    *text = (struct ag_text){text->bytes + end, text->length - end};
    return letters;
}

/* "X" ranks before "X (m)", and that before "Easting".  0 for no name of that axis. */
static int axis_rank(struct ag_text text, unsigned axis)
{
    enum { MOST_WORDS = 3 };
    static const char *const names[2][11] = {
        {"x", "xcoord", "easting", "east", "lon", "long", "lng", "longitude", "rechtswert", NULL},
        {"y", "ycoord", "northing", "north", "lat", "latitude", "hochwert", NULL}};
    if (ag_text_is(text, names[axis][0]))
        return 3;
    int rank = ag_text_is(text, axis == 0 ? "e" : "n");
    for (int words = 0; words < MOST_WORDS; words++) {
        const struct ag_text word = take_letters(&text);
        if (rank < 2 && is_among(word, names[axis]))
            rank = ag_text_is(word, names[axis][0]) ? 2 : 1;
    }
    return take_letters(&text).length == 0 ? rank : 0;
}

int ag_axis_of_end(struct ag_text text)
{
    for (int axis = 0; axis < 2; axis++) {
        const bool is_short = text.length == 2 && (ag_lower_case(text.bytes[0]) == "xy"[axis] ||
                                                   ag_lower_case(text.bytes[1]) == "xy"[axis]);
        if (is_short || (text.length > 1 && axis_rank(text, (unsigned)axis) > 0) || axis_rank(text, (unsigned)axis) > 1)
            return axis;
    }
    return -1;
}

bool ag_is_total_label(struct ag_text text)
{
    static const char *const words[] = {"total", "totals", "subtotal", "sum",  "summe",   "gesamt", "somme",
                                        "suma",  "totaal", "totale",   "mean", "average", NULL};
    const struct ag_text first = take_letters(&text);
    return is_among(ag_text_is(first, "grand") ? take_letters(&text) : first, words) && take_letters(&text).length == 0;
}

static void note_heading(struct ag_row_summary *row, struct ag_text text)
{
    static const char *const names[] = {"wkt",       "ewkt",      "wkb",         "ewkb",      "wkt_geom",
                                        "geom",      "the_geom",  "geog",        "geometry",  "wkb_geometry",
                                        "st_astext", "st_asewkt", "st_asbinary", "st_asewkb", NULL};
    if (row->geometry_name == AG_NO_COLUMN && is_among(text, names))
        row->geometry_name = row->width;
    for (unsigned axis = 0; axis < 2; axis++) {
        const int rank = axis_rank(text, axis);
        /* Two columns with equal claims, such as x1 and x2, leave it to neither. */
        if (rank > 0 && rank >= row->axis_ranks[axis]) {
            row->axes[axis] = rank > row->axis_ranks[axis] ? row->width : AG_NO_COLUMN;
            row->axis_ranks[axis] = rank;
        }
    }
}

struct ag_row_summary ag_summarise_row(struct ag_scan *scan)
{
    static const char *const not_finite[] = {"inf", "-inf", "infinity", "-infinity", "-nan", NULL};
    struct ag_row_summary row = {.geometry = AG_NO_COLUMN,
                                 .geometry_name = AG_NO_COLUMN,
                                 .pair = AG_NO_COLUMN,
                                 .axes = {AG_NO_COLUMN, AG_NO_COLUMN}};
    bool follows_number = false;
    for (struct ag_cell_span cell; ag_scan_cell(scan, &cell); row.width++) {
        const struct ag_text text = ag_cell_text(scan, &cell);
        const bool is_numeric = ag_is_number_cell(text);
        if (is_numeric && follows_number && row.pair == AG_NO_COLUMN)
            row.pair = row.width - 1;
        follows_number = is_numeric;
        row.numbers += is_numeric;
        row.has_comma_in_number |= is_numeric && memchr(text.bytes, ',', text.length);
        row.nulls += text.length > 0 && (ag_is_null_cell(text) || is_among(text, not_finite));
        row.filled += text.length > 0;
        row.has_remark |= text.length > 0 && text.bytes[0] == '#';
        note_geometry(&row, text, cell.is_quoted);
        if (!is_numeric)
            note_heading(&row, text);
    }
    return row;
}

bool ag_is_unit_row(struct ag_scan *scan)
{
    static const char *const units[] = {"", "mm", "cm", "m", "km", "in", "ft", "deg", "px", NULL};
    bool has_unit = false;
    for (struct ag_cell_span cell; ag_scan_cell(scan, &cell);) {
        struct ag_text text = ag_cell_text(scan, &cell);
        for (size_t i = 0; i < text.length; i++)
            if (ag_is_digit(text.bytes[i]))
                return false;
        const struct ag_text word = take_letters(&text);
        if (!is_among(word, units))
            return false;
        has_unit |= word.length > 0;
    }
    return has_unit;
}
