#include "lib/formats/syntax/json_polygon.h"

#include <stdlib.h>
#include <string.h>

#include "lib/formats/syntax/numeral.h"

enum { IN_POLYGON = 1, IN_RING = 2, IN_POINT = 3 };

/* The number parser gets a source that holds just this word, in its true place. */
bool ag_token_number(struct ag_source *source, const struct ag_json_token *token, struct ag_number *number)
{
    char on_stack[64];
    const size_t length = token->text.length;
    char *word = length + 2 <= sizeof on_stack ? on_stack : malloc(length + 2);
    if (!word)
        return ag_source_out_of_memory(source);
    memcpy(word, token->text.bytes, length);
    word[length] = ' ';
    word[length + 1] = '\0';
    struct ag_source window = {.ctx = source->ctx, .name = source->name};
    ag_source_view(&window, (struct ag_text){word, token->text.length}, token->place);
    const bool is_read = ag_read_number(&window, number);
    if (!is_read)
        source->status = window.status;
    if (word != on_stack)
        free(word);
    return is_read;
}

bool ag_token_is(const struct ag_json_token *token, enum ag_json_type type, const char *word)
{
    return token->type == type && token->text.length == strlen(word) &&
           memcmp(token->text.bytes, word, token->text.length) == 0;
}

void ag_json_polygon_init(struct ag_json_polygon *polygon, struct ag_reading *reading, bool is_geojson)
{
    *polygon = (struct ag_json_polygon){.reading = reading, .is_geojson = is_geojson};
    ag_number_init(&polygon->first[0]);
    ag_number_init(&polygon->first[1]);
}

void ag_json_polygon_clear(struct ag_json_polygon *polygon)
{
    ag_number_clear(&polygon->first[0]);
    ag_number_clear(&polygon->first[1]);
}

static bool refuse_point(const struct ag_json_polygon *polygon, const char *cause)
{
    return ag_source_fail(&polygon->reading->source, polygon->place, ARCGUARD_ESYNTAX, "%s", cause);
}

static bool end_point(struct ag_json_polygon *polygon)
{
    const struct ag_number *point = polygon->reading->point;
    if (polygon->is_hollow)
        return refuse_point(polygon, "the polygon has a hole but no outer ring");
    if (polygon->points++ == 0) {
        ag_number_set(&polygon->first[0], &point[0]);
        ag_number_set(&polygon->first[1], &point[1]);
    }
    polygon->depth = IN_RING;
    return ag_reading_add_point(polygon->reading, point, false);
}

/* An unknown height is often written as null or NaN. */
static bool take_ordinate(struct ag_json_polygon *polygon, const struct ag_json_token *token)
{
    struct ag_reading *reading = polygon->reading;
    const uint64_t index = polygon->ordinates++;
    if (index < 2)
        return token->type == AG_JSON_NUMBER ? ag_token_number(&reading->source, token, &reading->point[index])
                                             : ag_json_expected(&reading->source, token, "a number");
    if (token->type == AG_JSON_END)
        return end_point(polygon);
    const bool is_unknown = token->type == AG_JSON_LITERAL && !strchr("tf", token->text.bytes[0]);
    return token->type == AG_JSON_NUMBER || is_unknown ||
           ag_json_expected(&reading->source, token, "a number or the end of the point");
}

static bool end_ring(struct ag_json_polygon *polygon)
{
    const struct ag_number *last = polygon->reading->point;
    if (polygon->points == 0) {
        polygon->is_hollow = !polygon->has_rings;
        return true;
    }
    if (polygon->is_geojson &&
        !(ag_number_equal(&polygon->first[0], &last[0]) && ag_number_equal(&polygon->first[1], &last[1])))
        return refuse_point(polygon, "the ring is not closed: its last point must repeat its first");
    if (polygon->is_geojson && polygon->points < 4)
        return refuse_point(polygon, "a ring of GeoJSON has four or more points");
    polygon->points = 0;
    polygon->has_rings = true;
    return ag_reading_end_ring(polygon->reading);
}

bool ag_json_polygon_take(struct ag_json_polygon *polygon, const struct ag_json_token *token)
{
    static const char *const wanted[IN_POINT] = {"an array of rings", "a ring such as [[0,0],[4,0],...]",
                                                 "a point such as [0,0] (a polygon is an array of rings of points)"};
    if (polygon->depth >= IN_POINT)
        return take_ordinate(polygon, token);
    if (token->type == AG_JSON_END && polygon->depth >= IN_POLYGON)
        return polygon->depth-- == IN_POLYGON || end_ring(polygon);
    if (token->type != AG_JSON_ARRAY)
        return ag_json_expected(&polygon->reading->source, token, wanted[polygon->depth]);
    polygon->depth++;
    polygon->ordinates = 0;
    polygon->place = token->place;
    return true;
}
