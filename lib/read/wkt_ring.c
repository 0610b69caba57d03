/* The rings of one WKT polygon: lists of points, circular strings, and compounds of both. */
#include "lib/read/numeral.h"
#include "lib/read/wkt_text.h"

enum { MOST_ORDINATES = 4 };

struct polygon {
    struct ag_wkt_text *text;
    struct ag_reading *reading;
    bool is_hollow;     /* its outer ring is EMPTY */
    unsigned ordinates; /* of each point; 0 before the first */
    bool ring_has_points;
    struct ag_place place;                /* of the point that was read last */
    struct ag_number first[2], latest[2]; /* of the ring */
    struct ag_number ignored;             /* z or m */
};

static bool same_point(const struct ag_number a[2], const struct ag_number b[2])
{
    return ag_number_equal(&a[0], &b[0]) && ag_number_equal(&a[1], &b[1]);
}

static void copy_point(struct ag_number to[2], const struct ag_number from[2])
{
    ag_number_set(&to[0], &from[0]);
    ag_number_set(&to[1], &from[1]);
}

static bool refuse_point(const struct polygon *polygon, const char *cause)
{
    return ag_source_fail(polygon->text->source, polygon->place, ARCGUARD_ESYNTAX, "%s", cause);
}

/* All points must have equally many ordinates, or a missing comma would pass for z and m. */
static bool read_point(struct polygon *polygon, struct ag_number xy[2])
{
    struct ag_wkt_text *text = polygon->text;
    ag_wkt_peek(text);
    polygon->place = ag_source_place(text->source);
    if (!ag_read_number(text->source, &xy[0]))
        return false;
    ag_wkt_peek(text);
    if (!ag_read_number(text->source, &xy[1]))
        return false;
    unsigned count = 2;
    for (; count < MOST_ORDINATES && ag_starts_number(ag_wkt_peek(text)); count++)
        if (!ag_read_number(text->source, &polygon->ignored))
            return false;
    if (polygon->ordinates == 0)
        polygon->ordinates = count;
    return count == polygon->ordinates ||
           ag_source_fail(text->source, polygon->place, ARCGUARD_ESYNTAX,
                          "this point has %u ordinates, but the polygon's first has %u", count, polygon->ordinates);
}

static bool add_vertex(struct polygon *polygon, const struct ag_number xy[2])
{
    copy_point(polygon->latest, xy);
    return ag_reading_add_point(polygon->reading, xy, false);
}

/* The first point of a string.  After another string it only restates where that one ended. */
static bool read_start(struct polygon *polygon)
{
    struct ag_number *point = polygon->reading->point;
    if (!ag_wkt_open(polygon->text) || !read_point(polygon, point))
        return false;
    if (polygon->is_hollow)
        return refuse_point(polygon, "the polygon has a hole but no outer ring");
    if (polygon->ring_has_points)
        return same_point(point, polygon->latest) ||
               refuse_point(polygon, "this part of the curve does not start where the one before it ends");
    polygon->ring_has_points = true;
    copy_point(polygon->first, point);
    return add_vertex(polygon, point);
}

static bool read_segment(struct polygon *polygon)
{
    return read_point(polygon, polygon->reading->point) && add_vertex(polygon, polygon->reading->point);
}

/* Two half circles, counter-clockwise, with a vertex at the middle point. */
static bool add_full_circle(struct polygon *polygon)
{
    struct ag_reading *reading = polygon->reading;
    copy_point(polygon->latest, reading->edge.values);
    reading->edge.kind = AG_DESCRIBE_BULGE;
    ag_number_set_short(&reading->edge.values[0], 1, 0);
    return ag_reading_describe(reading) && ag_reading_add_point(reading, polygon->latest, false) &&
           ag_reading_describe(reading) && add_vertex(polygon, reading->point);
}

static bool read_arc(struct polygon *polygon)
{
    struct ag_reading *reading = polygon->reading;
    if (!read_point(polygon, reading->edge.values))
        return false;
    if (!ag_wkt_take(polygon->text, ','))
        return ag_source_expected(&reading->source, "',' and the end of the arc (a CIRCULARSTRING has an odd number "
                                                    "of points)");
    if (!read_point(polygon, reading->point))
        return false;
    if (same_point(reading->point, polygon->latest))
        return add_full_circle(polygon);
    reading->edge.kind = AG_DESCRIBE_THROUGH;
    return ag_reading_describe(reading) && add_vertex(polygon, reading->point);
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
    if (!read_start(polygon))
        return false;
    if (is_circular && ag_wkt_peek(text) == ')')
        return refuse_point(polygon, "a CIRCULARSTRING has at least three points");
    while (ag_wkt_take(text, ','))
        if (!(is_circular ? read_arc(polygon) : read_segment(polygon)))
            return false;
    return ag_wkt_close(text);
}

static bool read_compound(struct polygon *polygon)
{
    struct ag_wkt_text *text = polygon->text;
    ag_wkt_skip_tag(text);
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
    polygon->ring_has_points = false;
    const bool is_compound = allows_curves && ag_wkt_peek_kind(polygon->text) == AG_WKT_COMPOUNDCURVE;
    if (!(is_compound ? read_compound(polygon) : read_string(polygon, allows_curves)))
        return false;
    if (!polygon->ring_has_points) {
        polygon->is_hollow = polygon->ordinates == 0;
        return true;
    }
    if (!same_point(polygon->first, polygon->latest))
        return refuse_point(polygon, "the ring is not closed: its last point must repeat its first");
    return ag_reading_end_ring(polygon->reading);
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
    struct ag_number *const numbers[] = {&polygon.first[0], &polygon.first[1], &polygon.latest[0], &polygon.latest[1],
                                         &polygon.ignored};
    const size_t count = sizeof numbers / sizeof numbers[0];
    for (size_t i = 0; i < count; i++)
        ag_number_init(numbers[i]);
    const bool was_read = read_rings(&polygon, allows_curves);
    for (size_t i = 0; i < count; i++)
        ag_number_clear(numbers[i]);
    *has_rings = polygon.ordinates != 0;
    return was_read;
}
