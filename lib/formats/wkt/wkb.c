/* Every member of a collection has a header of its own, so the nesting does not matter: one count of the geometries
   still to come says where the reader is.  No count is trusted with memory; a false one runs into the end of the input.
 */
#include "lib/formats/wkt/wkb.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lib/formats/reading/crs.h"
#include "lib/formats/reading/lines.h"
#include "lib/formats/wkt/sql_polygon.h"

enum type {
    POINT = 1,
    LINESTRING = 2,
    POLYGON = 3,
    MULTIPOINT = 4,
    MULTILINESTRING = 5,
    MULTIPOLYGON = 6,
    COLLECTION = 7,
    CIRCULARSTRING = 8,
    COMPOUNDCURVE = 9,
    CURVEPOLYGON = 10,
    MULTICURVE = 11,
    MULTISURFACE = 12,
    POLYHEDRALSURFACE = 15,
    TIN = 16,
    TRIANGLE = 17
};

/* EWKB tells of further ordinates by flags, ISO by thousands. */
#define FLAG_Z UINT32_C(0x80000000)
enum { FLAG_M = 0x40000000, FLAG_SRID = 0x20000000, ISO_STEP = 1000, ISO_ZM = 3 };

enum { WORD_BYTES = 4, DOUBLE_BYTES = 8, HEADER_BYTES = 1 + WORD_BYTES, NOT_HEX = 0x100 };
enum { CIRCLE_POINTS = 4 };

struct header {
    struct ag_place place;
    enum type type;
    bool is_big_endian;
    unsigned ordinates;
};

static unsigned hex_value(char digit)
{
    if (ag_is_digit(digit))
        return (unsigned)(digit - '0');
    const int lower = digit | ' ';
    return lower >= 'a' && lower <= 'f' ? (unsigned)(lower - 'a' + 10) : NOT_HEX;
}

/* NOT_HEX or more if those are no digits. */
static unsigned byte_at(const char *text, size_t index, bool is_hex)
{
    return is_hex ? hex_value(text[2 * index]) << 4 | hex_value(text[2 * index + 1]) : (unsigned char)text[index];
}

static bool decode(uint64_t *value, const char *text, unsigned size, bool is_hex, bool is_big_endian)
{
    unsigned all = 0;
    *value = 0;
    for (unsigned i = 0; i < size; i++) {
        const unsigned byte = byte_at(text, is_big_endian ? i : size - 1 - i, is_hex);
        all |= byte;
        *value = *value << 8 | byte;
    }
    return all < NOT_HEX;
}

static bool decode_type(struct header *header, uint64_t code)
{
    const uint64_t plain = code & (FLAG_SRID - 1);
    const uint64_t thousands = plain / ISO_STEP;
    const uint64_t type = plain % ISO_STEP;
    if (thousands > ISO_ZM || type < POINT || type > TRIANGLE || (type > MULTISURFACE && type < POLYHEDRALSURFACE))
        return false;
    header->type = (enum type)type;
    header->ordinates = 2U + ((code & FLAG_Z) || (thousands & 1)) + ((code & FLAG_M) || (thousands & 2));
    return true;
}

/* COPY doubles the backslash. */
static size_t prefix_length(struct ag_text text)
{
    static const char *const prefixes[] = {"\\x", "\\\\x", "0x"};
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        const size_t length = strlen(prefixes[i]);
        if (text.length >= length && ag_text_is((struct ag_text){text.bytes, length}, prefixes[i]))
            return length;
    }
    return 0;
}

bool ag_wkb_starts(struct ag_text text, bool is_hex, bool *may_have_area)
{
    const size_t width = is_hex ? 2 : 1;
    const size_t prefix = is_hex ? prefix_length(text) : 0;
    const char *start = text.bytes + prefix;
    if (text.length < prefix + width * (HEADER_BYTES + WORD_BYTES))
        return false;
    const unsigned order = byte_at(start, 0, is_hex);
    uint64_t code = 0;
    struct header header;
    if (order > 1 || !decode(&code, start + width, WORD_BYTES, is_hex, order == 0) || !decode_type(&header, code))
        return false;
    *may_have_area = header.type == POLYGON || header.type == MULTIPOLYGON || header.type == COLLECTION ||
                     header.type == CURVEPOLYGON || header.type >= MULTISURFACE;
    return true;
}

static bool refuse_bytes(const struct ag_wkb *wkb)
{
    struct ag_source *source = wkb->source;
    while (wkb->is_hex && source->cursor < source->end && hex_value(*source->cursor) != NOT_HEX)
        source->cursor++;
    if (wkb->is_hex && source->cursor < source->end)
        return ag_source_expected(source, "a hexadecimal digit");
    source->cursor = source->end;
    return ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                          "the WKB ends too soon: it was cut short, or a count in it is wrong");
}

static bool read_integer(const struct ag_wkb *wkb, const struct header *header, unsigned size, uint64_t *value)
{
    struct ag_source *source = wkb->source;
    const ptrdiff_t length = (ptrdiff_t)size * (wkb->is_hex ? 2 : 1);
    while (source->end - source->cursor < length)
        if (!ag_source_refill(source))
            return refuse_bytes(wkb);
    if (!decode(value, source->cursor, size, wkb->is_hex, header->is_big_endian))
        return refuse_bytes(wkb);
    source->cursor += length;
    return true;
}

static bool read_header(const struct ag_wkb *wkb, struct ag_reading *reading, struct header *header)
{
    *header = (struct header){.place = ag_source_place(wkb->source)};
    uint64_t value = 0;
    if (!read_integer(wkb, header, 1, &value))
        return false;
    if (value > 1)
        return ag_source_fail(wkb->source, header->place, ARCGUARD_ESYNTAX,
                              "expected the byte order of WKB, 0 or 1, found %" PRIu64, value);
    header->is_big_endian = value == 0;
    if (!read_integer(wkb, header, WORD_BYTES, &value))
        return false;
    if (!decode_type(header, value))
        return ag_source_fail(wkb->source, header->place, ARCGUARD_ESYNTAX, "%" PRIu64 " is no type of WKB", value);
    if (!(value & FLAG_SRID))
        return true;
    if (!read_integer(wkb, header, WORD_BYTES, &value))
        return false;
    ag_crs_of_code(reading->crs, value <= INT32_MAX ? (int64_t)value : 0);
    return true;
}

static bool skip_doubles(const struct ag_wkb *wkb, const struct header *header, uint64_t count)
{
    for (uint64_t ignored = 0; count > 0; count--)
        if (!read_integer(wkb, header, DOUBLE_BYTES, &ignored))
            return false;
    return true;
}

static bool read_point(const struct ag_wkb *wkb, const struct header *header, struct ag_sql_polygon *polygon,
                       struct ag_number xy[2])
{
    polygon->place = ag_source_place(wkb->source);
    for (unsigned axis = 0; axis < 2; axis++) {
        uint64_t bits = 0;
        if (!read_integer(wkb, header, DOUBLE_BYTES, &bits))
            return false;
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        if (!isfinite(value))
            return ag_sql_refuse(polygon, "a coordinate of this point is infinite or not a number");
        ag_number_set_double(&xy[axis], value);
    }
    return skip_doubles(wkb, header, header->ordinates - 2);
}

static bool refuse_count(const struct ag_wkb *wkb, const struct header *header)
{
    return ag_source_fail(wkb->source, header->place, ARCGUARD_ESYNTAX,
                          "a CIRCULARSTRING has an odd number of points, and at least three");
}

/* A count and that many points. */
static bool read_string(const struct ag_wkb *wkb, const struct header *header, struct ag_sql_polygon *polygon)
{
    struct ag_reading *reading = polygon->reading;
    const bool is_circular = header->type == CIRCULARSTRING;
    uint64_t count = 0;
    if (!read_integer(wkb, header, WORD_BYTES, &count))
        return false;
    if (is_circular && count > 0 && count != CIRCLE_POINTS && (count == 1 || count % 2 == 0))
        return refuse_count(wkb, header);
    for (uint64_t i = 0; i < count; i++) {
        const bool is_middle = is_circular && i % 2 == 1;
        if (!read_point(wkb, header, polygon, is_middle ? reading->edge.values : reading->point))
            return false;
        if (!is_middle && !(i == 0 ? ag_sql_start_string : is_circular ? ag_sql_add_arc : ag_sql_add_segment)(polygon))
            return false;
    }
    return !is_circular || count != CIRCLE_POINTS ||
           (ag_sql_closes_circle(polygon) ? ag_sql_add_rest_of_circle(polygon) : refuse_count(wkb, header));
}

static bool read_tagged_string(const struct ag_wkb *wkb, const struct header *header, struct ag_sql_polygon *polygon)
{
    if (header->type != LINESTRING && header->type != CIRCULARSTRING)
        return ag_source_fail(wkb->source, header->place, ARCGUARD_ESYNTAX,
                              "a geometry of type %d cannot be part of a ring", (int)header->type);
    return read_string(wkb, header, polygon);
}

static bool read_curved_ring(const struct ag_wkb *wkb, struct ag_sql_polygon *polygon)
{
    struct header header;
    if (!read_header(wkb, polygon->reading, &header))
        return false;
    if (header.type != COMPOUNDCURVE)
        return read_tagged_string(wkb, &header, polygon);
    uint64_t count = 0;
    bool ok = read_integer(wkb, &header, WORD_BYTES, &count);
    for (; ok && count > 0; count--)
        ok = read_header(wkb, polygon->reading, &header) && read_tagged_string(wkb, &header, polygon);
    return ok;
}

static bool read_rings(const struct ag_wkb *wkb, struct ag_reading *reading, const struct header *header,
                       uint64_t count, bool *has_rings)
{
    struct ag_sql_polygon polygon;
    ag_sql_polygon_init(&polygon, reading, wkb->source);
    bool ok = true;
    for (; ok && count > 0; count--)
        ok = (header->type == CURVEPOLYGON ? read_curved_ring(wkb, &polygon) : read_string(wkb, header, &polygon)) &&
             ag_sql_end_ring(&polygon);
    *has_rings = polygon.has_rings;
    ag_sql_polygon_clear(&polygon);
    return ok;
}

static bool read_line(const struct ag_wkb *wkb, struct ag_reading *reading, const struct header *header)
{
    struct ag_sql_polygon line;
    ag_sql_polygon_init(&line, reading, wkb->source);
    line.is_line = true;
    const bool ok = read_string(wkb, header, &line);
    ag_sql_polygon_clear(&line);
    return ok;
}

static bool read_geometry(struct ag_wkb *wkb, struct ag_reading *reading, bool *is_gallery)
{
    struct header header;
    uint64_t count = 1;
    wkb->pending--;
    if (!read_header(wkb, reading, &header))
        return false;
    if ((header.type == LINESTRING || header.type == CIRCULARSTRING) && ag_line_is_wanted(reading, header.place.line))
        return read_line(wkb, reading, &header);
    if (header.type != POINT && !read_integer(wkb, &header, WORD_BYTES, &count))
        return false;
    switch (header.type) {
    case POINT:
    case LINESTRING:
    case CIRCULARSTRING:
        return skip_doubles(wkb, &header, count * header.ordinates);
    case POLYGON:
    case TRIANGLE:
    case CURVEPOLYGON:
        return read_rings(wkb, reading, &header, count, is_gallery);
    default:
        wkb->has_collection |= header.type == COLLECTION;
        return !__builtin_add_overflow(wkb->pending, count, &wkb->pending) || refuse_bytes(wkb);
    }
}

enum ag_read_result ag_wkb_next_part(struct ag_wkb *wkb, struct ag_reading *reading)
{
    while (wkb->pending > 0) {
        bool is_gallery = false;
        const bool was_read = read_geometry(wkb, reading, &is_gallery) &&
                              (wkb->pending > 0 || !wkb->is_hex || ag_source_peek(wkb->source) == EOF ||
                               ag_source_expected(wkb->source, "nothing after the WKB"));
        if (!was_read || is_gallery) {
            reading->part = wkb->parts++;
            reading->has_more_parts = wkb->pending > 0 && !wkb->has_collection;
            return was_read ? AG_READ_GALLERY : AG_READ_FAILED;
        }
    }
    return AG_READ_END;
}

enum ag_read_result ag_wkb_first_part(struct ag_wkb *wkb, struct ag_reading *reading, struct ag_source *source,
                                      bool is_hex)
{
    *wkb = (struct ag_wkb){.source = source, .is_hex = is_hex, .pending = 1};
    reading->part = 0;
    reading->crs[0] = '\0';
    if (is_hex)
        source->cursor += prefix_length(ag_source_head(source));
    const enum ag_read_result result = ag_wkb_next_part(wkb, reading);
    return result == AG_READ_END ? AG_READ_EMPTY : result;
}
