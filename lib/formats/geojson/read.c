/* GeoJSON, and sequences of it.  Each feature or bare geometry is a record, and each polygon in it a part.

   The parser of JSON cannot pause, so the marks of an outermost object and of its "features" are read here, and only
   the values between them by the parser.  That keeps one feature in memory at a time. */
#include <string.h>

#include "lib/formats/geojson/record.h"
#include "lib/formats/reading/crs.h"
#include "lib/formats/syntax/json_polygon.h"

enum { RECORD_SEPARATOR = 0x1E };

enum stage { BETWEEN_OBJECTS, AMONG_MEMBERS, AMONG_FEATURES, AFTER_ALL };
enum key { KEY_TYPE, KEY_FEATURES, KEY_CRS, KEY_OTHER };
enum type { TYPE_UNSEEN, TYPE_COLLECTION, TYPE_OTHER };

/* What one step through the input came to. */
enum step { STEP_ON, STEP_RECORD, STEP_BAD_RECORD, STEP_BAD_JSON };

struct geojson {
    struct ag_source *source;
    struct ag_geojson_record record;
    enum stage stage;
    bool is_first;       /* no member or feature has come yet */
    bool in_coordinates; /* that key has come, and no other key or closing brace since */

    /* Of the outermost object. */
    struct ag_place start;
    enum key key;
    enum type type;
    bool has_features;
    bool is_array;    /* of features, with no object round it */
    char *crs;        /* the reading's */
    bool at_crs_name; /* the next token is that */
};

static bool keep_token(void *state, const struct ag_json_token *token)
{
    struct geojson *geojson = state;
    if (token->type == AG_JSON_KEY || ag_token_is(token, AG_JSON_END, "}"))
        geojson->in_coordinates = !geojson->record.is_skipping && ag_token_is(token, AG_JSON_KEY, "coordinates");
    /* A line that was cut short must not swallow the next. */
    if (token->type == AG_JSON_OBJECT && token->place.column == 1 && geojson->in_coordinates &&
        geojson->stage == AMONG_MEMBERS)
        return ag_json_expected(geojson->source, token, "the rest of the coordinates");
    return ag_geojson_record_take(&geojson->record, token) || ag_source_out_of_memory(geojson->source);
}

/* Read alone, a key is a string. */
static bool keep_key(void *state, const struct ag_json_token *string)
{
    struct geojson *geojson = state;
    struct ag_json_token key = *string;
    key.type = AG_JSON_KEY;
    geojson->key = ag_token_is(&key, AG_JSON_KEY, "type") ? KEY_TYPE : KEY_OTHER;
    if (geojson->type != TYPE_OTHER && ag_token_is(&key, AG_JSON_KEY, "features"))
        geojson->key = KEY_FEATURES;
    if (ag_token_is(&key, AG_JSON_KEY, "crs") || ag_token_is(&key, AG_JSON_KEY, "spatialReference"))
        geojson->key = KEY_CRS;
    return keep_token(geojson, &key);
}

static bool keep_type(void *state, const struct ag_json_token *token)
{
    struct geojson *geojson = state;
    geojson->type = ag_token_is(token, AG_JSON_STRING, "FeatureCollection") ? TYPE_COLLECTION : TYPE_OTHER;
    return keep_token(geojson, token);
}

/* As in {"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::28992"}}.  Drafts of GeoJSON had a "code" or a "urn"
   there, ArcGIS has a "wkid", and some programs write the name alone. */
static bool keep_crs(void *state, const struct ag_json_token *token)
{
    static const char *const codes[] = {"code", "urn", "wkid", "latestWkid", NULL};
    struct geojson *geojson = state;
    if ((geojson->at_crs_name || token->depth == 0) && (token->type == AG_JSON_STRING || token->type == AG_JSON_NUMBER))
        ag_crs_of_name(geojson->crs, token->text);
    geojson->at_crs_name = (token->depth == 2 && ag_token_is(token, AG_JSON_KEY, "name")) ||
                           (token->depth <= 2 && token->type == AG_JSON_KEY && ag_text_is_any(token->text, codes));
    return keep_token(geojson, token);
}

/* Passes the brace at the cursor. */
static bool keep_brace(struct geojson *geojson, enum ag_json_type type)
{
    const struct ag_json_token token = {type, {geojson->source->cursor, 1}, 0, ag_source_place(geojson->source)};
    geojson->source->cursor++;
    return ag_geojson_record_take(&geojson->record, &token) || ag_source_out_of_memory(geojson->source);
}

static bool take_mark(struct ag_source *source, int mark, const char *what)
{
    if (ag_source_skip_space(source) != mark)
        return ag_source_expected(source, what);
    source->cursor++;
    return true;
}

/* Passes the comma before any member or feature but the first, and the space after it. */
static bool separate(struct geojson *geojson, const char *what)
{
    if (!geojson->is_first && !take_mark(geojson->source, ',', what))
        return false;
    geojson->is_first = false;
    ag_source_skip_space(geojson->source);
    return true;
}

static enum step open_object(struct geojson *geojson, struct ag_reading *reading)
{
    struct ag_source *source = geojson->source;
    while (ag_source_skip_space(source) == RECORD_SEPARATOR)
        source->cursor++;
    const int byte = ag_source_peek(source);
    *geojson = (struct geojson){.source = source,
                                .record = geojson->record,
                                .stage = byte == EOF ? AFTER_ALL : AMONG_MEMBERS,
                                .is_first = true,
                                .crs = reading->crs,
                                .start = ag_source_place(source)};
    reading->line = source->line;
    if (byte == EOF) {
        if (reading->record > 0)
            return STEP_ON;
        ag_source_fail(source, geojson->start, ARCGUARD_ESYNTAX, "the input has no feature");
        return STEP_BAD_RECORD;
    }
    ag_geojson_record_reset(&geojson->record);
    reading->crs[0] = '\0';
    if (byte == '[' && reading->record == 0) {
        source->cursor++;
        geojson->stage = AMONG_FEATURES;
        geojson->has_features = geojson->is_array = true;
        return STEP_ON;
    }
    const bool is_open = byte == '{' ? keep_brace(geojson, AG_JSON_OBJECT) : ag_source_expected(source, "'{'");
    return is_open ? STEP_ON : STEP_BAD_JSON;
}

static enum step close_object(struct geojson *geojson)
{
    if (!keep_brace(geojson, AG_JSON_END))
        return STEP_BAD_JSON;
    geojson->stage = BETWEEN_OBJECTS;
    if (!geojson->has_features)
        return STEP_RECORD;
    if (geojson->type == TYPE_COLLECTION)
        return STEP_ON;
    ag_source_fail(geojson->source, geojson->start, ARCGUARD_ESYNTAX,
                   "an object with \"features\" needs the \"type\" \"FeatureCollection\"");
    return STEP_BAD_RECORD;
}

static bool read_member(struct geojson *geojson)
{
    static ag_json_handler *const handlers[] = {
        [KEY_TYPE] = keep_type, [KEY_FEATURES] = keep_token, [KEY_CRS] = keep_crs, [KEY_OTHER] = keep_token};
    struct ag_source *source = geojson->source;
    if (!separate(geojson, "',' or '}'"))
        return false;
    if (ag_source_peek(source) != '"')
        return ag_source_expected(source, "a key in quotes");
    if (!ag_json_read(source, false, keep_key, geojson) || !take_mark(source, ':', "':'"))
        return false;
    if (ag_source_skip_space(source) != '[' || geojson->key != KEY_FEATURES)
        return ag_json_read(source, false, handlers[geojson->key], geojson);
    source->cursor++;
    geojson->stage = AMONG_FEATURES;
    geojson->has_features = geojson->is_first = true;
    return true;
}

static enum step read_feature(struct geojson *geojson, struct ag_reading *reading)
{
    struct ag_source *source = geojson->source;
    ag_geojson_record_reset(&geojson->record);
    if (ag_source_skip_space(source) == ']') {
        source->cursor++;
        geojson->stage = geojson->is_array ? BETWEEN_OBJECTS : AMONG_MEMBERS;
        geojson->is_first = false;
        return STEP_ON;
    }
    const bool is_separate = separate(geojson, "',' or ']'");
    reading->line = source->line;
    return is_separate && ag_json_read(source, false, keep_token, geojson) ? STEP_RECORD : STEP_BAD_JSON;
}

static enum step step(struct geojson *geojson, struct ag_reading *reading)
{
    if (geojson->stage == BETWEEN_OBJECTS)
        return open_object(geojson, reading);
    if (geojson->stage == AMONG_FEATURES)
        return read_feature(geojson, reading);
    if (ag_source_skip_space(geojson->source) == '}')
        return close_object(geojson);
    return read_member(geojson) ? STEP_ON : STEP_BAD_JSON;
}

/* After broken JSON, a sequence goes on at the next line that starts an object.  A collection cannot go on. */
static void abandon_object(struct geojson *geojson)
{
    struct ag_source *source = geojson->source;
    geojson->stage = geojson->has_features ? AFTER_ALL : BETWEEN_OBJECTS;
    while (geojson->stage != AFTER_ALL) {
        const int byte = ag_source_peek(source);
        if (byte == EOF || ((byte == '{' || byte == RECORD_SEPARATOR) && ag_source_place(source).column == 1 &&
                            source->line > geojson->start.line))
            return;
        ag_source_skip_line(source);
    }
}

static void clear_geojson(void *state)
{
    ag_geojson_record_clear(&((struct geojson *)state)->record);
}

static enum ag_read_result next_geojson(struct ag_reading *reading)
{
    struct geojson *geojson = reading->state;
    geojson->source = &reading->source;
    geojson->record.id = reading->options.id;
    enum ag_read_result result = ag_geojson_record_next(&geojson->record, reading);
    if (result != AG_READ_END)
        return result;

    enum step outcome = STEP_ON;
    while (outcome == STEP_ON && geojson->stage != AFTER_ALL)
        outcome = step(geojson, reading);
    if (outcome == STEP_ON)
        return AG_READ_END;
    reading->record++;
    reading->part = 0;
    reading->name[0] = '\0';
    if (outcome == STEP_BAD_JSON)
        abandon_object(geojson);
    if (outcome != STEP_RECORD || !ag_geojson_record_open(&geojson->record, reading))
        return AG_READ_FAILED;
    result = ag_geojson_record_next(&geojson->record, reading);
    return result == AG_READ_END ? AG_READ_EMPTY : result;
}

static bool detect_geojson(struct ag_text head)
{
    if (head.bytes[0] == '[') {
        size_t next = 1;
        while (next < head.length && (unsigned char)head.bytes[next] <= ' ')
            next++;
        return next < head.length && head.bytes[next] == '{';
    }
    return head.bytes[0] == '{' || head.bytes[0] == RECORD_SEPARATOR;
}

const struct ag_format ag_format_geojson = {.name = "geojson",
                                            .detect = detect_geojson,
                                            .next = next_geojson,
                                            .state_size = sizeof(struct geojson),
                                            .clear = clear_geojson,
                                            .has_lines = true,
                                            .has_names = true};
