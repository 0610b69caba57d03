/* Points go straight to the builder; only a ring's first and latest are kept, to see that strings join and close. */
#include "lib/formats/wkt/sql_polygon.h"

#include "lib/formats/reading/lines.h"
#include "predicates/point/vec.h"

void ag_sql_polygon_init(struct ag_sql_polygon *polygon, struct ag_reading *reading, struct ag_source *source)
{
    *polygon = (struct ag_sql_polygon){.reading = reading, .source = source};
    for (unsigned axis = 0; axis < 2; axis++) {
        ag_number_init(&polygon->first[axis]);
        ag_number_init(&polygon->latest[axis]);
        ag_number_init(&polygon->start[axis]);
        ag_number_init(&polygon->middle[axis]);
    }
}

void ag_sql_polygon_clear(struct ag_sql_polygon *polygon)
{
    for (unsigned axis = 0; axis < 2; axis++) {
        ag_number_clear(&polygon->first[axis]);
        ag_number_clear(&polygon->latest[axis]);
        ag_number_clear(&polygon->start[axis]);
        ag_number_clear(&polygon->middle[axis]);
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
    if (polygon->is_line)
        return ag_line_add_segment(polygon->reading);
    return ag_reading_add_point(polygon->reading, polygon->latest, false);
}

/* After another string, the first point only restates where that one ended. */
bool ag_sql_start_string(struct ag_sql_polygon *polygon)
{
    const struct ag_number *point = polygon->reading->point;
    copy_point(polygon->start, point);
    polygon->string_points = 1;
    if (polygon->is_line) {
        const bool goes_on = polygon->ring_has_points && same_point(point, polygon->latest);
        polygon->ring_has_points = true;
        copy_point(polygon->latest, point);
        return goes_on || ag_line_start(polygon->reading, polygon->place.line);
    }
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
    copy_point(polygon->middle, reading->edge.values);
    polygon->string_points += 2;
    if (polygon->is_line) {
        copy_point(polygon->latest, reading->point);
        return ag_line_add_arc(reading, reading->edge.values);
    }
    if (same_point(reading->point, polygon->latest))
        return add_full_circle(polygon);
    reading->edge.kind = AG_DESCRIBE_THROUGH;
    return ag_reading_describe(reading) && ag_sql_add_segment(polygon);
}

bool ag_sql_closes_circle(const struct ag_sql_polygon *polygon)
{
    const struct ag_reading *reading = polygon->reading;
    return polygon->string_points == 3 && same_point(reading->edge.values, polygon->start) &&
           !same_point(reading->point, polygon->start);
}

/* The chord from B through the middle M of AC ends on the other arc, at M + (M - B) |AM|^2 / |BM|^2. */
bool ag_sql_add_rest_of_circle(struct ag_sql_polygon *polygon)
{
    struct ag_reading *reading = polygon->reading;
    struct ag_exact_point middle, half, step;
    fmpq_t ratio, divisor;
    fmpq *const numbers[] = {middle.x, middle.y, half.x, half.y, step.x, step.y, ratio, divisor};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++)
        fmpq_init(numbers[i]);
    for (size_t axis = 0; axis < 2; axis++) {
        ag_number_get(numbers[axis], &polygon->start[axis], 0);
        ag_number_get(numbers[2 + axis], &reading->point[axis], 0);
        ag_number_get(numbers[4 + axis], &polygon->middle[axis], 0);
    }
    fmpq_set_si(ratio, 1, 2);
    ag_vec_sub(&half, &half, &middle);
    ag_vec_scale(&half, &half, ratio);
    ag_vec_add(&middle, &middle, &half);
    ag_vec_sub(&step, &middle, &step);
    ag_vec_dot(ratio, &half, &half);
    ag_vec_dot(divisor, &step, &step);
    if (!fmpq_is_zero(divisor))
        fmpq_div(ratio, ratio, divisor);
    ag_vec_addmul(&middle, &step, ratio);
    ag_number_set_fmpq(&reading->edge.values[0], middle.x);
    ag_number_set_fmpq(&reading->edge.values[1], middle.y);
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++)
        fmpq_clear(numbers[i]);
    copy_point(reading->point, polygon->start);
    return ag_sql_add_arc(polygon);
}

bool ag_sql_end_ring(struct ag_sql_polygon *polygon)
{
    polygon->ring_has_points &= !polygon->is_line;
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
