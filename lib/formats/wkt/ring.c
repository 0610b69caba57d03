/* The rings of one WKT polygon: lists of points, circular strings, and compounds of both. */
#include "lib/formats/syntax/numeral.h"
#include "lib/formats/wkt/sql_polygon.h"
#include "lib/formats/wkt/text.h"

enum { MOST_ORDINATES = 4 };

struct polygon {
    struct ag_sql_polygon rings;
    struct ag_wkt_text *text;
    struct ag_reading *reading;
    unsigned ordinates;       /* of each point; 0 before the first */
    struct ag_number ignored; /* z or m */
};

/* All points must have equally many ordinates, or a missing comma would pass for z and m. */
static bool read_point(struct polygon *polygon, struct ag_number xy[2])
{
    struct ag_wkt_text *text = polygon->text;
    ag_wkt_peek(text);
    polygon->rings.place = ag_source_place(text->source);
    if (!ag_read_number(text->source, &xy[0]))
        return false;
    text->source->cursor += *text->source->cursor == ' ';
    ag_wkt_peek(text);
    if (!ag_read_number(text->source, &xy[1]))
        return false;
    unsigned count = 2;
    for (; count < MOST_ORDINATES && ag_wkt_peek(text) != ','; count++) {
        if (ag_wkt_take_unknown(text))
            continue;
        if (!ag_starts_number(ag_wkt_peek(text)))
            break;
        if (!ag_read_number(text->source, &polygon->ignored))
            return false;
    }
    if (polygon->ordinates == 0)
        polygon->ordinates = count;
    return count == polygon->ordinates ||
           ag_source_fail(text->source, polygon->rings.place, ARCGUARD_ESYNTAX,
                          "this point has %u ordinates, but the polygon's first has %u", count, polygon->ordinates);
}

static bool read_start(struct polygon *polygon)
{
    return ag_wkt_open(polygon->text) && read_point(polygon, polygon->reading->point) &&
           ag_sql_start_string(&polygon->rings);
}

static bool read_segment(struct polygon *polygon)
{
    return read_point(polygon, polygon->reading->point) && ag_sql_add_segment(&polygon->rings);
}

static bool read_arc(struct polygon *polygon)
{
    struct ag_reading *reading = polygon->reading;
    if (!read_point(polygon, reading->edge.values))
        return false;
    if (ag_wkt_peek(polygon->text) == ')' && ag_sql_closes_circle(&polygon->rings))
        return ag_sql_add_rest_of_circle(&polygon->rings);
    if (!ag_wkt_take(polygon->text, ','))
        return ag_source_expected(polygon->text->source,
                                  "',' and the end of the arc (a CIRCULARSTRING has an odd number "
                                  "of points)");
    return read_point(polygon, reading->point) && ag_sql_add_arc(&polygon->rings);
}

static bool read_points(struct polygon *polygon, bool is_circular)
{
    struct ag_wkt_text *text = polygon->text;
    if (!read_start(polygon))
        return false;
    if (is_circular && ag_wkt_peek(text) == ')')
        return ag_sql_refuse(&polygon->rings, "a CIRCULARSTRING has at least three points");
    while (ag_wkt_take(text, ','))
        if (!(is_circular ? read_arc(polygon) : read_segment(polygon)))
            return false;
    return ag_wkt_close(text);
}

/* A bare list of points, or with `allows_tag` a LINESTRING or CIRCULARSTRING too. */
static bool read_string(struct polygon *polygon, bool allows_tag)
{
    struct ag_wkt_text *text = polygon->text;
    const enum ag_wkt_kind kind = allows_tag ? ag_wkt_peek_kind(text) : AG_WKT_UNKNOWN;
    const bool is_circular = kind == AG_WKT_CIRCULARSTRING;
    if (is_circular || kind == AG_WKT_LINESTRING)
        ag_wkt_skip_tag(text);
    if (ag_wkt_take_empty(text))
        return true;
    return read_points(polygon, is_circular);
}

/* After its tag. */
static bool read_compound(struct polygon *polygon)
{
    struct ag_wkt_text *text = polygon->text;
    if (ag_wkt_take_empty(text))
        return true;
    if (!ag_wkt_open(text))
        return false;
    do {
        if (!read_string(polygon, true))
            return false;
    } while (ag_wkt_take(text, ','));
    return ag_wkt_close(text);
}

static bool read_ring(struct polygon *polygon, bool allows_curves)
{
    const bool is_compound = allows_curves && ag_wkt_peek_kind(polygon->text) == AG_WKT_COMPOUNDCURVE;
    if (is_compound)
        ag_wkt_skip_tag(polygon->text);
    return (is_compound ? read_compound(polygon) : read_string(polygon, allows_curves)) &&
           ag_sql_end_ring(&polygon->rings);
}

static bool read_rings(struct polygon *polygon, bool allows_curves)
{
    if (!ag_wkt_open(polygon->text))
        return false;
    do {
        if (!read_ring(polygon, allows_curves))
            return false;
    } while (ag_wkt_take(polygon->text, ','));
    return ag_wkt_close(polygon->text);
}

bool ag_wkt_read_rings(struct ag_wkt_text *text, struct ag_reading *reading, bool allows_curves, bool *has_rings)
{
    struct polygon polygon = {.text = text, .reading = reading};
    ag_sql_polygon_init(&polygon.rings, reading, text->source);
    ag_number_init(&polygon.ignored);
    const bool was_read = read_rings(&polygon, allows_curves);
    *has_rings = polygon.rings.has_rings;
    ag_number_clear(&polygon.ignored);
    ag_sql_polygon_clear(&polygon.rings);
    return was_read;
}

/* A set of curves is written like the rings of a polygon. */
bool ag_wkt_read_lines(struct ag_wkt_text *text, struct ag_reading *reading, enum ag_wkt_kind kind)
{
    struct polygon line = {.text = text, .reading = reading};
    ag_sql_polygon_init(&line.rings, reading, text->source);
    ag_number_init(&line.ignored);
    line.rings.is_line = true;
    const bool was_read = kind == AG_WKT_CURVES          ? read_rings(&line, true)
                          : kind == AG_WKT_COMPOUNDCURVE ? read_compound(&line)
                                                         : read_points(&line, kind == AG_WKT_CIRCULARSTRING);
    ag_number_clear(&line.ignored);
    ag_sql_polygon_clear(&line.rings);
    return was_read;
}
