/* earcut's nested arrays.  Each outermost array is a record with one polygon, whose rings need not be closed. */
#include "lib/formats/syntax/json_polygon.h"

struct rings {
    bool is_lost; /* the JSON is broken, so nothing tells where a next record starts */
};

struct record {
    struct ag_json_polygon polygon;
    bool has_failed;
};

/* After a failure the tokens only lead to the record's end. */
static bool take_token(void *state, const struct ag_json_token *token)
{
    struct record *record = state;
    record->has_failed = record->has_failed || !ag_json_polygon_take(&record->polygon, token);
    return true;
}

static enum ag_read_result next_rings(struct ag_reading *reading)
{
    struct rings *rings = reading->state;
    if (rings->is_lost || ag_source_skip_space(&reading->source) == EOF)
        return AG_READ_END;
    reading->record++;
    reading->line = reading->source.line;

    struct record record = {.has_failed = false};
    ag_json_polygon_init(&record.polygon, reading, false);
    rings->is_lost = !ag_json_read(&reading->source, false, take_token, &record);
    const bool has_rings = record.polygon.has_rings;
    ag_json_polygon_clear(&record.polygon);
    if (rings->is_lost || record.has_failed)
        return AG_READ_FAILED;
    return has_rings ? AG_READ_GALLERY : AG_READ_EMPTY;
}

static bool detect_rings(struct ag_text head)
{
    return head.bytes[0] == '[';
}

const struct ag_format ag_format_rings = {
    .name = "rings", .detect = detect_rings, .next = next_rings, .state_size = sizeof(struct rings)};
