/* Guards in GeoJSON: points and lines, as features of a collection or in a row.  Members come in any order, so each
   outermost object waits on a tape until it is complete. */
#include <stdlib.h>

#include "lib/formats/guards/features.h"
#include "lib/formats/syntax/json_polygon.h"
#include "lib/formats/syntax/json_tape.h"

enum { RECORD_SEPARATOR = 0x1E };

struct geojson {
    struct ag_guard_features *features;
    struct ag_source *source;
    struct ag_tape tape;
};

static bool sniff(void *is_geojson, const struct ag_json_token *token)
{
    static const char *const keys[] = {"features", "geometry", "coordinates", NULL};
    if (token->depth != 1 || token->type != AG_JSON_KEY)
        return true;
    const bool is_set = ag_text_is(token->text, "guards") || ag_text_is(token->text, "record");
    *(bool *)is_geojson = !is_set && (*(bool *)is_geojson || ag_text_is_any(token->text, keys));
    return !is_set;
}

bool ag_starts_geojson(struct ag_source *source)
{
    struct ag_source head = {.ctx = source->ctx, .name = source->name};
    ag_source_view(&head, ag_source_head(source), (struct ag_place){1, 1});
    bool is_geojson = *head.cursor == RECORD_SEPARATOR;
    if (*head.cursor == '{')
        ag_json_read(&head, false, sniff, &is_geojson);
    return is_geojson;
}

static bool keep_token(void *state, const struct ag_json_token *token)
{
    struct geojson *geojson = state;
    return ag_tape_add(&geojson->tape, token) || ag_source_out_of_memory(geojson->source);
}

/* Moves into the object or array at the position. */
static bool enter(const struct geojson *geojson, size_t *position, enum ag_json_type type, const char *what)
{
    const struct ag_json_token token = ag_tape_next(&geojson->tape, position);
    return token.type == type || ag_json_expected(geojson->source, &token, what);
}

static bool has_more(const struct geojson *geojson, size_t position)
{
    return ag_tape_peek(&geojson->tape, position).type != AG_JSON_END;
}

/* The position of a value in the object that has been entered, or 0. */
static size_t find_member(const struct geojson *geojson, size_t position, const char *name)
{
    for (; has_more(geojson, position); ag_tape_skip(&geojson->tape, &position)) {
        const struct ag_json_token key = ag_tape_next(&geojson->tape, &position);
        if (ag_token_is(&key, AG_JSON_KEY, name))
            return position;
    }
    return 0;
}

static bool has_type(const struct geojson *geojson, size_t members, const char *type)
{
    const struct ag_json_token value = ag_tape_peek(&geojson->tape, find_member(geojson, members, "type"));
    return ag_token_is(&value, AG_JSON_STRING, type);
}

static bool read_position(const struct geojson *geojson, size_t position, enum ag_mark_role role)
{
    struct ag_number *xy = geojson->features->reading->point;
    bool ok = enter(geojson, &position, AG_JSON_ARRAY, "a point such as [0,0]");
    for (size_t axis = 0; ok && axis < 2; axis++) {
        const struct ag_json_token token = ag_tape_next(&geojson->tape, &position);
        ok = token.type == AG_JSON_NUMBER ? ag_token_number(geojson->source, &token, &xy[axis])
                                          : ag_json_expected(geojson->source, &token, "a number");
    }
    return ok && ag_feature_mark(geojson->features, role, xy);
}

static bool read_positions(const struct geojson *geojson, size_t position, bool is_line)
{
    bool ok = enter(geojson, &position, AG_JSON_ARRAY, "an array of points");
    for (bool is_first = true; ok && has_more(geojson, position);
         is_first = false, ag_tape_skip(&geojson->tape, &position))
        ok = read_position(geojson, position, !is_line ? AG_MARK_POINT : is_first ? AG_MARK_START : AG_MARK_NEXT);
    return ok;
}

static bool read_geometry(const struct geojson *geojson, size_t members, struct ag_place place)
{
    size_t position = find_member(geojson, members, "coordinates");
    const bool is_line = has_type(geojson, members, "LineString");
    if (position > 0 && has_type(geojson, members, "Point"))
        return read_position(geojson, position, AG_MARK_POINT);
    if (position > 0 && (is_line || has_type(geojson, members, "MultiPoint")))
        return read_positions(geojson, position, is_line);
    if (position == 0 || !has_type(geojson, members, "MultiLineString"))
        return ag_source_fail(geojson->source, place, ARCGUARD_ESYNTAX,
                              "a guard is a Point, MultiPoint, LineString or MultiLineString, with coordinates");
    bool ok = enter(geojson, &position, AG_JSON_ARRAY, "an array of lines");
    for (; ok && has_more(geojson, position); ag_tape_skip(&geojson->tape, &position))
        ok = read_positions(geojson, position, true);
    return ok;
}

static bool read_properties(const struct geojson *geojson, size_t position)
{
    bool ok = true;
    if (position == 0 || ag_tape_next(&geojson->tape, &position).type != AG_JSON_OBJECT)
        return ok;
    for (; ok && has_more(geojson, position); ag_tape_skip(&geojson->tape, &position)) {
        const enum ag_guard_key key = ag_guard_key_named(ag_tape_next(&geojson->tape, &position).text);
        const struct ag_json_token value = ag_tape_peek(&geojson->tape, position);
        ok = ag_feature_field(geojson->features, key, value.text, value.place);
    }
    return ok;
}

/* Or a bare geometry. */
static bool read_feature(const struct geojson *geojson, size_t position)
{
    const struct ag_place place = ag_tape_peek(&geojson->tape, position).place;
    ag_feature_begin(geojson->features, place);
    if (!enter(geojson, &position, AG_JSON_OBJECT, "a feature") ||
        !read_properties(geojson, find_member(geojson, position, "properties")))
        return false;
    size_t geometry = find_member(geojson, position, "geometry");
    return (geometry == 0 || enter(geojson, &geometry, AG_JSON_OBJECT, "the geometry of a guard")) &&
           read_geometry(geojson, geometry > 0 ? geometry : position, place) && ag_feature_end(geojson->features);
}

static bool read_object(const struct geojson *geojson)
{
    size_t position = 0;
    if (!enter(geojson, &position, AG_JSON_OBJECT, "an object of GeoJSON"))
        return false;
    position = find_member(geojson, position, "features");
    if (position == 0)
        return read_feature(geojson, 0);
    bool ok = enter(geojson, &position, AG_JSON_ARRAY, "an array of features");
    for (; ok && has_more(geojson, position); ag_tape_skip(&geojson->tape, &position))
        ok = read_feature(geojson, position);
    return ok;
}

bool ag_read_guard_geojson(struct ag_guard_features *features)
{
    struct ag_source *source = &features->reading->source;
    struct geojson geojson = {.features = features, .source = source};
    bool ok = true;
    for (int byte; ok && (byte = ag_source_skip_space(source)) != EOF; geojson.tape.length = 0)
        if (byte == RECORD_SEPARATOR)
            source->cursor++;
        else
            ok = ag_json_read(source, false, keep_token, &geojson) && read_object(&geojson);
    free(geojson.tape.bytes);
    return ok;
}
