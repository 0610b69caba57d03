#include "lib/formats/geojson/record.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "lib/formats/reading/lines.h"
#include "lib/formats/syntax/json_polygon.h"

enum member {
    MEMBER_TYPE,
    MEMBER_ID,
    MEMBER_GEOMETRY,
    MEMBER_GEOMETRIES,
    MEMBER_COORDINATES,
    MEMBER_PROPERTY,
    MEMBER_OTHER
};

/* On the tape, "properties" has just the value of the property that names the record. */
static const char *const keys[MEMBER_OTHER] = {"type", "id", "geometry", "geometries", "coordinates", "properties"};

struct object {
    struct ag_place place;
    size_t values[MEMBER_OTHER]; /* their positions on the tape; 0 for none */
    struct ag_json_token type;
};

struct search {
    struct ag_geojson_record *record;
    const struct ag_tape *tape;
    struct ag_source *source;
    struct ag_reading *reading;
};

static enum member member_of(const struct ag_json_token *key)
{
    enum member member = MEMBER_TYPE;
    while (member < MEMBER_OTHER && !ag_token_is(key, AG_JSON_KEY, keys[member]))
        member++;
    return member;
}

void ag_geojson_record_reset(struct ag_geojson_record *record)
{
    *record = (struct ag_geojson_record){.tape = {.bytes = record->tape.bytes, .capacity = record->tape.capacity},
                                         .id = record->id,
                                         .has_warned = record->has_warned,
                                         .polygons = record->polygons,
                                         .polygon_capacity = record->polygon_capacity};
}

void ag_geojson_record_clear(struct ag_geojson_record *record)
{
    free(record->tape.bytes);
    free(record->polygons);
    *record = (struct ag_geojson_record){0};
}

static bool skip_token(struct ag_geojson_record *record, const struct ag_json_token *token)
{
    const bool is_name = record->at_name && (token->type == AG_JSON_STRING || token->type == AG_JSON_NUMBER);
    record->at_name = record->in_properties && record->skipped_open == 1 && ag_token_is(token, AG_JSON_KEY, record->id);
    record->skipped_open += ag_token_nesting(token);
    record->is_skipping = record->skipped_open > 0;
    if (!is_name)
        return true;
    const char *key = keys[MEMBER_PROPERTY];
    record->in_properties = false;
    return ag_tape_add(&record->tape, &(struct ag_json_token){AG_JSON_KEY, {key, strlen(key)}, 0, token->place}) &&
           ag_tape_add(&record->tape, token);
}

bool ag_geojson_record_take(struct ag_geojson_record *record, const struct ag_json_token *token)
{
    if (record->is_skipping)
        return skip_token(record, token);
    if (token->type == AG_JSON_KEY) {
        const enum member member = member_of(token);
        record->is_skipping = member >= MEMBER_PROPERTY;
        record->in_properties = member == MEMBER_PROPERTY && record->id;
    }
    return record->is_skipping || ag_tape_add(&record->tape, token);
}

static bool has_type(const struct object *object, const char *type)
{
    return ag_token_is(&object->type, AG_JSON_STRING, type);
}

/* Finds the members of the object at the position, and moves past it. */
static bool scan_object(const struct search *search, size_t *position, struct object *object, const char *what)
{
    struct ag_json_token token = ag_tape_next(search->tape, position);
    *object = (struct object){.place = token.place};
    if (token.type != AG_JSON_OBJECT)
        return ag_json_expected(search->source, &token, what);
    for (token = ag_tape_next(search->tape, position); token.type == AG_JSON_KEY;
         token = ag_tape_next(search->tape, position)) {
        const enum member member = member_of(&token);
        if (member < MEMBER_OTHER && object->values[member] != 0)
            return ag_source_fail(search->source, token.place, ARCGUARD_ESYNTAX, "\"%s\" comes twice", keys[member]);
        if (member < MEMBER_OTHER)
            object->values[member] = *position;
        ag_tape_skip(search->tape, position);
    }
    return true;
}

static bool require(const struct search *search, const struct object *object, enum member member)
{
    return object->values[member] != 0 ||
           ag_source_fail(search->source, object->place, ARCGUARD_ESYNTAX, "the object has no \"%s\"", keys[member]);
}

static bool find_type(const struct search *search, struct object *object)
{
    if (!require(search, object, MEMBER_TYPE))
        return false;
    object->type = ag_tape_peek(search->tape, object->values[MEMBER_TYPE]);
    return true;
}

/* Gives the position of the member's first element. */
static bool open_array(const struct search *search, const struct object *object, enum member member, size_t *position)
{
    if (!require(search, object, member))
        return false;
    *position = object->values[member];
    const struct ag_json_token token = ag_tape_next(search->tape, position);
    return token.type == AG_JSON_ARRAY || ag_json_expected(search->source, &token, "an array");
}

static bool has_element(const struct search *search, size_t position)
{
    return ag_tape_peek(search->tape, position).type != AG_JSON_END;
}

static bool add_polygon(const struct search *search, size_t position)
{
    struct ag_geojson_record *record = search->record;
    size_t *polygons =
        ag_grow(record->polygons, &record->polygon_capacity, record->polygon_count + 1, sizeof *polygons);
    if (!polygons)
        return ag_source_out_of_memory(search->source);
    record->polygons = polygons;
    polygons[record->polygon_count++] = position;
    return true;
}

static bool add_polygons(const struct search *search, const struct object *object)
{
    size_t position = 0;
    bool ok = open_array(search, object, MEMBER_COORDINATES, &position);
    for (; ok && has_element(search, position); ag_tape_skip(search->tape, &position))
        ok = add_polygon(search, position);
    return ok;
}

static bool open_nested(const struct search *search, size_t *position, const char *what)
{
    const struct ag_json_token token = ag_tape_next(search->tape, position);
    return token.type == AG_JSON_ARRAY || ag_json_expected(search->source, &token, what);
}

static bool read_ordinate(const struct search *search, size_t *position, struct ag_number *number)
{
    const struct ag_json_token token = ag_tape_next(search->tape, position);
    return token.type == AG_JSON_NUMBER ? ag_token_number(search->source, &token, number)
                                        : ag_json_expected(search->source, &token, "a number");
}

static bool add_line(const struct search *search, size_t position)
{
    struct ag_reading *reading = search->reading;
    bool ok = open_nested(search, &position, "an array of points");
    for (bool is_first = true; ok && has_element(search, position); is_first = false) {
        size_t inner = position;
        ok = open_nested(search, &inner, "a point such as [0,0]") &&
             read_ordinate(search, &inner, &reading->point[0]) && read_ordinate(search, &inner, &reading->point[1]) &&
             (is_first ? ag_line_start(reading, reading->line) : ag_line_add_segment(reading));
        ag_tape_skip(search->tape, &position);
    }
    return ok;
}

static bool add_lines(const struct search *search, const struct object *object)
{
    if (!ag_line_is_wanted(search->reading, object->place.line))
        return true;
    size_t position = 0;
    bool ok = open_array(search, object, MEMBER_COORDINATES, &position);
    if (has_type(object, "LineString"))
        return ok && add_line(search, object->values[MEMBER_COORDINATES]);
    for (; ok && has_element(search, position); ag_tape_skip(search->tape, &position))
        ok = add_line(search, position);
    return ok;
}

static bool add_point(const struct search *search, size_t position)
{
    struct ag_reading *reading = search->reading;
    return open_nested(search, &position, "a point such as [0,0]") &&
           read_ordinate(search, &position, &reading->point[0]) &&
           read_ordinate(search, &position, &reading->point[1]) && ag_reading_keep_point(reading);
}

static bool add_points(const struct search *search, const struct object *object)
{
    size_t position = 0;
    bool ok = open_array(search, object, MEMBER_COORDINATES, &position);
    if (has_type(object, "Point"))
        return ok && add_point(search, object->values[MEMBER_COORDINATES]);
    for (; ok && has_element(search, position); ag_tape_skip(search->tape, &position))
        ok = add_point(search, position);
    return ok;
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than AG_MAX_JSON_DEPTH */
static bool add_geometry(const struct search *search, const struct object *object)
{
    if (has_type(object, "Polygon"))
        return require(search, object, MEMBER_COORDINATES) && add_polygon(search, object->values[MEMBER_COORDINATES]);
    if (has_type(object, "MultiPolygon"))
        return add_polygons(search, object);
    if (has_type(object, "GeometryCollection")) {
        search->record->has_collection = true;
        size_t position = 0;
        bool ok = open_array(search, object, MEMBER_GEOMETRIES, &position);
        for (struct object member; ok && has_element(search, position);)
            ok = scan_object(search, &position, &member, "a geometry") && find_type(search, &member) &&
                 add_geometry(search, &member);
        return ok;
    }
    if (has_type(object, "LineString") || has_type(object, "MultiLineString"))
        return add_lines(search, object);
    if (has_type(object, "Point") || has_type(object, "MultiPoint"))
        return !search->reading->lone_points || add_points(search, object);
    return ag_source_fail(search->source, object->type.place, ARCGUARD_ESYNTAX, "%s",
                          has_type(object, "FeatureCollection")
                              ? "a FeatureCollection stands at the top, and has an array \"features\""
                              : "expected a type such as \"Polygon\"; types are case-sensitive");
}

static bool add_feature(const struct search *search, const struct object *feature)
{
    if (!require(search, feature, MEMBER_GEOMETRY))
        return false;
    size_t position = feature->values[MEMBER_GEOMETRY];
    const struct ag_json_token first = ag_tape_peek(search->tape, position);
    struct object geometry;
    return ag_token_is(&first, AG_JSON_LITERAL, "null") ||
           (scan_object(search, &position, &geometry, "a geometry or null") && find_type(search, &geometry) &&
            add_geometry(search, &geometry));
}

/* An id that is neither a string nor a number is no name. */
static bool copy_name(const struct search *search, const struct object *object, char *name)
{
    const char *wanted = search->record->id;
    size_t position = object->values[MEMBER_PROPERTY];
    if (position == 0 && (!wanted || strcmp(wanted, keys[MEMBER_ID]) == 0))
        position = object->values[MEMBER_ID];
    if (position == 0)
        return true;
    const struct ag_json_token id = ag_tape_peek(search->tape, position);
    if (id.type != AG_JSON_STRING && id.type != AG_JSON_NUMBER)
        return true;
    if (id.text.length > AG_MAX_NAME)
        return ag_source_fail(search->source, id.place, ARCGUARD_ELIMIT, "a name has at most %d bytes", AG_MAX_NAME);
    if (memchr(id.text.bytes, '\0', id.text.length))
        return ag_source_fail(search->source, id.place, ARCGUARD_ESYNTAX, "a name cannot hold the character U+0000");
    memcpy(name, id.text.bytes, id.text.length);
    name[id.text.length] = '\0';
    return true;
}

static void warn_if_nameless(struct ag_geojson_record *record, struct ag_reading *reading)
{
    if (!record->id || reading->name[0] != '\0' || record->has_warned)
        return;
    ag_reading_warn(reading, "record %" PRIu64 " is the first without a property '%s' to name it", reading->record,
                    record->id);
    record->has_warned = true;
}

bool ag_geojson_record_open(struct ag_geojson_record *record, struct ag_reading *reading)
{
    const struct search search = {record, &record->tape, &reading->source, reading};
    size_t position = 0;
    struct object object;
    if (scan_object(&search, &position, &object, "a feature") && copy_name(&search, &object, reading->name) &&
        find_type(&search, &object) && (has_type(&object, "Feature") ? add_feature : add_geometry)(&search, &object)) {
        warn_if_nameless(record, reading);
        return true;
    }
    record->polygon_count = 0;
    return false;
}

static enum ag_read_result read_polygon(const struct ag_tape *tape, size_t position, struct ag_reading *reading)
{
    struct ag_json_polygon polygon;
    ag_json_polygon_init(&polygon, reading, true);
    bool ok = true;
    do {
        const struct ag_json_token token = ag_tape_next(tape, &position);
        ok = ag_json_polygon_take(&polygon, &token);
    } while (ok && polygon.depth > 0);
    const enum ag_read_result result = polygon.has_rings ? AG_READ_GALLERY : AG_READ_EMPTY;
    ag_json_polygon_clear(&polygon);
    return ok ? result : AG_READ_FAILED;
}

enum ag_read_result ag_geojson_record_next(struct ag_geojson_record *record, struct ag_reading *reading)
{
    while (record->next_polygon < record->polygon_count) {
        const size_t position = record->polygons[record->next_polygon++];
        const enum ag_read_result result = read_polygon(&record->tape, position, reading);
        if (result == AG_READ_EMPTY)
            continue;
        if (result == AG_READ_FAILED)
            record->next_polygon = record->polygon_count;
        if (record->parts > 0)
            reading->line = ag_tape_peek(&record->tape, position).place.line;
        reading->part = record->parts++;
        reading->has_more_parts = record->next_polygon < record->polygon_count && !record->has_collection;
        return result;
    }
    return AG_READ_END;
}
