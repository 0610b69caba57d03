/* Points go straight to the builder; only a ring's first and latest are kept, to see that strings join and close. */
#include "lib/formats/wkt/sql_polygon.h"

#include <inttypes.h>

void ag_sql_polygon_init(struct ag_sql_polygon *polygon, struct ag_reading *reading, struct ag_source *source)
{
    *polygon = (struct ag_sql_polygon){.reading = reading, .source = source};
    for (unsigned axis = 0; axis < 2; axis++) {
        ag_number_init(&polygon->first[axis]);
        ag_number_init(&polygon->latest[axis]);
    }
}

void ag_sql_polygon_clear(struct ag_sql_polygon *polygon)
{
    for (unsigned axis = 0; axis < 2; axis++) {
        ag_number_clear(&polygon->first[axis]);
        ag_number_clear(&polygon->latest[axis]);
    }
}

static bool same_point(const struct ag_number a[2], const struct ag_number b[2])
{
    return ag_number_equal(&a[0], &b[0]) && ag_number_equal(&a[1], &b[1]);
}

static void copy_point(struct ag_number to[2], const struct ag_number from[2])
{
    ag_number_set(&to[0], &from[0]);
    ag_number_set(&to[1], &from[1]);
}

bool ag_sql_refuse(const struct ag_sql_polygon *polygon, const char *cause)
{
    return ag_source_fail(polygon->source, polygon->place, ARCGUARD_ESYNTAX, "%s", cause);
}

bool ag_sql_add_segment(struct ag_sql_polygon *polygon)
{
    copy_point(polygon->latest, polygon->reading->point);
    return ag_reading_add_point(polygon->reading, polygon->latest, false);
}

/* After another string, the first point only restates where that one ended. */
bool ag_sql_start_string(struct ag_sql_polygon *polygon)
{
    const struct ag_number *point = polygon->reading->point;
    if (polygon->is_hollow)
        return ag_sql_refuse(polygon, "the polygon has a hole but no outer ring");
    if (polygon->ring_has_points)
        return same_point(point, polygon->latest) ||
               ag_sql_refuse(polygon, "this part of the curve does not start where the one before it ends");
    polygon->ring_has_points = true;
    copy_point(polygon->first, point);
    return ag_sql_add_segment(polygon);
}

/* Two half circles, counter-clockwise, with a vertex at the middle point. */
static bool add_full_circle(struct ag_sql_polygon *polygon)
{
    struct ag_reading *reading = polygon->reading;
    copy_point(polygon->latest, reading->edge.values);
    reading->edge.kind = AG_DESCRIBE_BULGE;
    ag_number_set_short(&reading->edge.values[0], 1, 0);
    return ag_reading_describe(reading) && ag_reading_add_point(reading, polygon->latest, false) &&
           ag_reading_describe(reading) && ag_sql_add_segment(polygon);
}

bool ag_sql_add_arc(struct ag_sql_polygon *polygon)
{
    struct ag_reading *reading = polygon->reading;
    if (same_point(reading->point, polygon->latest))
        return add_full_circle(polygon);
    reading->edge.kind = AG_DESCRIBE_THROUGH;
    return ag_reading_describe(reading) && ag_sql_add_segment(polygon);
}

bool ag_sql_end_ring(struct ag_sql_polygon *polygon)
{
    if (!polygon->ring_has_points) {
        polygon->is_hollow = !polygon->has_rings;
        return true;
    }
    if (!same_point(polygon->first, polygon->latest))
        return ag_sql_refuse(polygon, "the ring is not closed: its last point must repeat its first");
    polygon->ring_has_points = false;
    polygon->has_rings = true;
    return ag_reading_end_ring(polygon->reading);
}

void ag_sql_set_srid(struct ag_reading *reading, int64_t srid)
{
    reading->crs[0] = '\0';
    if (srid > 0)
        (void)snprintf(reading->crs, sizeof reading->crs, "EPSG:%" PRId64, srid);
}
