/* WKT and EWKT geometries.  Each is a record, and each polygon in it a part.

   Parts are given as they are read, so the reader pauses inside a geometry, always before a member.  Only collections
   nest freely, and around at most one set of polygons.  So the count of open parentheses and the kind of that set say
   where the reader is: it needs no stack and no recursion. */
#include "lib/formats/wkt/read.h"

#include "lib/formats/reading/crs.h"
#include "lib/formats/reading/lines.h"
#include "lib/formats/syntax/numeral.h"
#include "lib/formats/wkt/sql_polygon.h"

static bool is_curve(enum ag_wkt_kind kind)
{
    return kind >= AG_WKT_LINESTRING && kind <= AG_WKT_COMPOUNDCURVE;
}

static bool is_polygon(enum ag_wkt_kind kind)
{
    return kind == AG_WKT_POLYGON || kind == AG_WKT_CURVEPOLYGON;
}

static bool read_srid(struct ag_wkt_text *text, struct ag_reading *reading)
{
    reading->crs[0] = '\0';
    if (ag_wkt_peek_kind(text) != AG_WKT_SRID)
        return true;
    ag_wkt_skip_tag(text);
    if (!ag_wkt_take(text, '='))
        return ag_source_expected(text->source, "'='");
    struct ag_number *srid = &reading->point[0];
    if (!ag_read_number(text->source, srid))
        return false;
    ag_crs_of_code(reading->crs, !srid->is_long && srid->decimals == 0 ? srid->digits : 0);
    return ag_wkt_take(text, ';') || ag_source_expected(text->source, "';'");
}

/* The list of a geometry without area.  Its words are checked so far that a missing ')' cannot swallow a polygon. */
static bool skip_list(struct ag_wkt_text *text, struct ag_number *ignored)
{
    const uint64_t depth = text->depth;
    if (!ag_wkt_open(text))
        return false;
    while (text->depth > depth) {
        const int byte = ag_wkt_peek(text);
        const bool is_member = ag_source_offset(text->source) == text->mark_offset && text->mark != ')';
        if (byte == '(' || byte == ')' || byte == ',') {
            ag_wkt_take(text, byte);
        } else if (ag_wkt_take_unknown(text)) {
            continue;
        } else if (ag_starts_number(byte)) {
            if (!ag_read_number(text->source, ignored))
                return false;
        } else if (is_member && is_curve(ag_wkt_peek_kind(text))) {
            ag_wkt_skip_tag(text);
        } else if (!ag_wkt_take_empty(text)) {
            return ag_source_expected(text->source, "a number, ',' or ')'");
        }
    }
    return true;
}

/* A point, or a set of them, each with or without parentheses of its own. */
static bool read_points(struct ag_wkt_text *text, struct ag_reading *reading)
{
    if (!ag_wkt_open(text))
        return false;
    do {
        const bool is_wrapped = ag_wkt_peek(text) == '(';
        if (is_wrapped && !ag_wkt_open(text))
            return false;
        for (unsigned i = 0; i < 2 || ag_starts_number(ag_wkt_peek(text)); i++) {
            ag_wkt_peek(text);
            if (!ag_read_number(text->source, &reading->point[i > 0]) || (i == 1 && !ag_reading_keep_point(reading)))
                return false;
        }
        if (is_wrapped && !ag_wkt_close(text))
            return false;
    } while (ag_wkt_take(text, ','));
    return ag_wkt_close(text);
}

/* Passes a member's tag, if it has one. */
static bool read_kind(struct ag_wkt *wkt, enum ag_wkt_kind *kind)
{
    *kind = ag_wkt_peek_kind(&wkt->text);
    if (wkt->text.depth == 0)
        wkt->tag_offset = ag_source_offset(wkt->text.source);
    if (wkt->set == AG_WKT_MULTIPOLYGON || (wkt->set == AG_WKT_MULTISURFACE && !is_polygon(*kind))) {
        *kind = AG_WKT_POLYGON;
        return true;
    }
    if (*kind == AG_WKT_UNKNOWN || *kind == AG_WKT_SRID)
        return ag_source_expected(wkt->text.source, "a geometry such as POLYGON");
    if (wkt->text.depth == 0)
        wkt->outermost = *kind;
    ag_wkt_skip_tag(&wkt->text);
    return true;
}

/* Opens the sets and collections that start here, and reads the first member that is neither, or is empty. */
static bool read_member(struct ag_wkt *wkt, struct ag_reading *reading, bool *is_gallery)
{
    struct ag_wkt_text *text = &wkt->text;
    for (;;) {
        ag_wkt_peek(text);
        const uint64_t line = text->source->line;
        enum ag_wkt_kind kind = AG_WKT_UNKNOWN;
        if (!read_kind(wkt, &kind))
            return false;
        if (ag_wkt_take_empty(text))
            return true;
        if (is_polygon(kind)) {
            reading->line = line;
            return ag_wkt_read_rings(text, reading, kind == AG_WKT_CURVEPOLYGON, is_gallery);
        }
        if (kind < AG_WKT_POINTS && ag_line_is_wanted(reading, line))
            return ag_wkt_read_lines(text, reading, kind);
        if (kind == AG_WKT_POINTS && reading->lone_points)
            return read_points(text, reading);
        if (kind < AG_WKT_POLYGON)
            return skip_list(text, &reading->point[0]);
        if (!ag_wkt_open(text))
            return false;
        wkt->set = kind == AG_WKT_COLLECTION ? AG_WKT_UNKNOWN : kind;
    }
}

/* What is left on the line may be the rest of a polygon with a misplaced ')', so it fails this record, not the next. */
static bool end_record(struct ag_wkt_text *text)
{
    struct ag_source *source = text->source;
    const int separator = ag_source_skip_blanks(source);
    if (separator == ';' || separator == ',')
        ag_wkt_take(text, separator);
    return ag_ends_line(ag_source_skip_blanks(source)) || ag_wkt_peek_kind(text) != AG_WKT_UNKNOWN ||
           ag_source_expected(source, "the end of the line or another geometry");
}

/* Closes what ends after a member, and stops before the next one or after the record. */
static bool end_member(struct ag_wkt *wkt)
{
    while (wkt->text.depth > 0) {
        if (ag_wkt_take(&wkt->text, ','))
            return true;
        if (!ag_wkt_close(&wkt->text))
            return false;
        wkt->set = AG_WKT_UNKNOWN;
    }
    if (wkt->is_alone)
        return ag_wkt_peek(&wkt->text) == EOF || ag_source_expected(wkt->text.source, "nothing after the geometry");
    return end_record(&wkt->text);
}

static bool can_hold(enum ag_wkt_kind outer, enum ag_wkt_kind inner)
{
    if (outer == AG_WKT_COLLECTION)
        return inner != AG_WKT_SRID;
    return is_curve(inner) ? inner < outer : is_polygon(inner) && outer == AG_WKT_MULTISURFACE;
}

/* In a broken record the parentheses may never close.  Then a geometry starts the next one if it leads its line, is
   indented no further than the record, and cannot be a member of it. */
static bool at_next_record(struct ag_wkt *wkt)
{
    struct ag_wkt_text *text = &wkt->text;
    if (!ag_is_letter(ag_source_peek(text->source)) || ag_source_offset(text->source) == wkt->tag_offset)
        return false;
    const bool leads_line = ag_source_offset(text->source) == text->first_offset;
    const int before = ag_source_offset(text->source) == text->mark_offset ? text->mark : 0;
    const enum ag_wkt_kind kind = ag_wkt_peek_kind(text);
    const bool follows_geometry = before == ')' || (before != 0 && wkt->outermost != AG_WKT_UNKNOWN);
    if (text->depth == 0)
        return leads_line || (kind != AG_WKT_UNKNOWN && follows_geometry);
    const bool is_member = (before == '(' || before == ',') && can_hold(wkt->outermost, kind);
    return leads_line && kind != AG_WKT_UNKNOWN && ag_source_place(text->source).column <= wkt->start.column &&
           !is_member;
}

static enum ag_read_result abandon_record(struct ag_wkt *wkt)
{
    struct ag_wkt_text *text = &wkt->text;
    for (int byte = ag_wkt_peek(text); byte != EOF && !at_next_record(wkt); byte = ag_wkt_peek(text)) {
        const size_t length = ag_source_word(text->source).length;
        text->source->cursor += length;
        if (length == 0)
            ag_wkt_take(text, byte);
    }
    text->depth = 0;
    return AG_READ_FAILED;
}

static enum ag_read_result read_part(struct ag_wkt *wkt, struct ag_reading *reading)
{
    do {
        bool is_gallery = false;
        const bool was_read = read_member(wkt, reading, &is_gallery) && end_member(wkt);
        if (!was_read || is_gallery) {
            reading->part = wkt->parts++;
            reading->has_more_parts = wkt->text.depth > 0 && wkt->outermost != AG_WKT_COLLECTION;
            return was_read ? AG_READ_GALLERY : AG_READ_FAILED;
        }
    } while (wkt->text.depth > 0);
    return wkt->parts == 0 ? AG_READ_EMPTY : AG_READ_END;
}

static enum ag_read_result start_record(struct ag_wkt *wkt, struct ag_reading *reading)
{
    wkt->outermost = wkt->set = AG_WKT_UNKNOWN;
    wkt->start = ag_source_place(wkt->text.source);
    wkt->tag_offset = ag_source_offset(wkt->text.source);
    wkt->parts = 0;
    reading->part = 0;
    reading->line = wkt->start.line;
    return read_srid(&wkt->text, reading) ? read_part(wkt, reading) : AG_READ_FAILED;
}

enum ag_read_result ag_wkt_first_part(struct ag_wkt *wkt, struct ag_reading *reading, struct ag_source *source)
{
    *wkt = (struct ag_wkt){.text.source = source, .is_alone = true};
    return start_record(wkt, reading);
}

enum ag_read_result ag_wkt_next_part(struct ag_wkt *wkt, struct ag_reading *reading)
{
    return wkt->text.depth > 0 ? read_part(wkt, reading) : AG_READ_END;
}

static enum ag_read_result next_wkt(struct ag_reading *reading)
{
    struct ag_wkt *wkt = reading->state;
    wkt->text.source = &reading->source;
    enum ag_read_result result = ag_wkt_next_part(wkt, reading);
    if (result == AG_READ_END && ag_wkt_peek(&wkt->text) != EOF) {
        reading->record++;
        result = start_record(wkt, reading);
    }
    return result == AG_READ_FAILED ? abandon_record(wkt) : result;
}

/* Any of the first lines will do, so that a broken first record fails alone. */
static bool detect_wkt(struct ag_text head)
{
    while (head.length > 0) {
        if (ag_wkt_kind_of(ag_text_take_word(&head)) != AG_WKT_UNKNOWN)
            return true;
        for (char byte = 0; head.length > 0 && byte != '\n' && byte != '\r'; head.length--)
            byte = *head.bytes++;
    }
    return false;
}

const struct ag_format ag_format_wkt = {
    .name = "wkt", .detect = detect_wkt, .next = next_wkt, .state_size = sizeof(struct ag_wkt), .has_lines = true};
