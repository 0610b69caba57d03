/* The public reader of lists of triangles.  Polygons come through the readers of galleries, but are not swept, since a
   triangle may be flat. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "algo/verification/tiling_check.h"
#include "lib/formats/mesh/triangle_reading.h"
#include "lib/formats/syntax/json_polygon.h"
#include "lib/formats/syntax/numeral.h"
#include "lib/formats/table/spreadsheet.h"

enum notation { NOTATION_UNKNOWN, NOTATION_TEXT, NOTATION_JSON, NOTATION_POLYGONS };

struct arcguard_triangle_reader {
    struct ag_reading reading;
    enum notation notation;
    const struct ag_format *format; /* of polygons */
    bool has_ended;
};

arcguard_status arcguard_triangle_reader_new(arcguard_context *ctx, arcguard_triangle_reader **out, FILE *stream,
                                             const char *name)
{
    *out = ag_allocate_zeroed(1, sizeof **out);
    if (*out && ag_reading_init(&(*out)->reading, stream, name))
        return ARCGUARD_OK;
    arcguard_triangle_reader_free(*out);
    *out = NULL;
    return ag_out_of_memory(ctx);
}

void arcguard_triangle_reader_free(arcguard_triangle_reader *reader)
{
    if (!reader)
        return;
    ag_reading_clear(&reader->reading);
    free(reader);
}

static bool has_room(struct ag_source *source, const arcguard_triangles *triangles, struct ag_place place)
{
    return ag_corner_count(triangles) / 3 < AG_MAX_TRIANGLES ||
           ag_source_fail(source, place, ARCGUARD_ELIMIT, "a list has at most %" PRIu32 " triangles", AG_MAX_TRIANGLES);
}

static bool note_if_highest(arcguard_triangles *triangles, uint32_t number, struct ag_place place)
{
    const size_t count = triangles->highest_count;
    if (count > 0 && number <= triangles->numbers.items[triangles->highest[count - 1].corner])
        return true;
    struct ag_highest_corner *highest =
        ag_grow(triangles->highest, &triangles->highest_capacity, count + 1, sizeof *highest);
    if (!highest)
        return false;
    triangles->highest = highest;
    highest[triangles->highest_count++] = (struct ag_highest_corner){(uint32_t)triangles->numbers.count, place};
    return true;
}

struct ag_corner_phrase ag_wanted_corner(const arcguard_triangles *triangles)
{
    struct ag_corner_phrase phrase;
    (void)snprintf(phrase.words, sizeof phrase.words, "a vertex number for triangle %zu", triangles->numbers.count / 3);
    return phrase;
}

bool ag_add_corner(struct ag_reading *reading, arcguard_triangles *triangles, struct ag_place place)
{
    const struct ag_number *number = &reading->point[0];
    if (number->is_long || number->decimals > 0 || number->digits < 0 || number->digits >= AG_NONE)
        return ag_source_fail(&reading->source, place, ARCGUARD_ESYNTAX,
                              "triangle %zu has a vertex number that is not a whole number from 0 to %" PRIu32,
                              triangles->numbers.count / 3, AG_NONE - 1);
    if (!has_room(&reading->source, triangles, place))
        return false;
    const uint32_t vertex = (uint32_t)number->digits;
    return (note_if_highest(triangles, vertex, place) && ag_indices_push(&triangles->numbers, vertex)) ||
           ag_source_out_of_memory(&reading->source);
}

bool ag_end_triangle(struct ag_source *source, const arcguard_triangles *triangles, struct ag_place place,
                     const char *what)
{
    const size_t count = triangles->numbers.count;
    return count % 3 == 0 ||
           ag_source_fail(source, place, ARCGUARD_ESYNTAX,
                          "the %s ends after %zu of the 3 vertex numbers of triangle %zu", what, count % 3, count / 3);
}

static bool read_cell(struct ag_reading *reading, const arcguard_triangles *triangles)
{
    struct ag_source *source = &reading->source;
    if (ag_starts_number(ag_source_peek(source)))
        return ag_read_number(source, &reading->point[0]);
    const struct ag_text word = ag_source_word(source);
    struct ag_json_token cell = {.type = AG_JSON_NUMBER, .text = ag_unquoted(word), .place = ag_source_place(source)};
    if (cell.text.length == word.length)
        return ag_source_expected(source, ag_wanted_corner(triangles).words);
    cell.place.column++;
    source->cursor += word.length;
    return ag_token_number(source, &cell, &reading->point[0]);
}

/* A comma or semicolon may follow each number, and spreadsheets leave more of them at the end of a row. */
static bool read_line(struct ag_reading *reading, arcguard_triangles *triangles)
{
    struct ag_source *source = &reading->source;
    for (int byte = ag_source_skip_blanks(source); !ag_ends_line(byte); byte = ag_source_skip_blanks(source)) {
        const struct ag_place place = ag_source_place(source);
        if (byte == ',' || byte == ';')
            source->cursor++;
        else if (!read_cell(reading, triangles) || !ag_add_corner(reading, triangles, place))
            return false;
    }
    return ag_refuse_cell_error(source) && ag_end_triangle(source, triangles, ag_source_place(source), "line");
}

/* The usual line, which is three short numbers with one blank or comma between them; or NULL. */
static const char *scan_bare_line(const char *next, uint32_t corners[3])
{
    enum { MOST_DIGITS = 9 };
    for (int i = 0; i < 3; i++) {
        if (i > 0 && *next != ' ' && *next != ',')
            return NULL;
        const char *start = next += i > 0;
        uint32_t number = 0;
        for (; ag_is_digit(*next); next++)
            number = 10 * number + (uint32_t)(*next - '0');
        if (next == start || next - start > MOST_DIGITS)
            return NULL;
        corners[i] = number;
    }
    return *next == '\n' || *next == '\r' ? next : NULL;
}

/* Takes such lines for as long as they come and bring no new highest number, whose place would have to be kept. */
static bool take_bare_lines(struct ag_source *source, arcguard_triangles *triangles)
{
    struct ag_indices *numbers = &triangles->numbers;
    if (triangles->highest_count == 0)
        return true;
    const uint32_t highest = numbers->items[triangles->highest[triangles->highest_count - 1].corner];
    while (numbers->count / 3 < AG_MAX_TRIANGLES) {
        if (numbers->count + 3 > numbers->capacity && !ag_indices_reserve(numbers, numbers->count + 3))
            return ag_source_out_of_memory(source);
        uint32_t *corners = numbers->items + numbers->count;
        const char *end = scan_bare_line(source->cursor, corners);
        if (!end || corners[0] > highest || corners[1] > highest || corners[2] > highest)
            break;
        numbers->count += 3;
        source->cursor = end;
        ag_source_skip_line(source);
    }
    return true;
}

static bool read_text(struct ag_reading *reading, arcguard_triangles *triangles)
{
    while (ag_skip_to_row(&reading->source) != EOF) {
        if (!read_line(reading, triangles))
            return false;
        ag_source_skip_line(&reading->source);
        if (!take_bare_lines(&reading->source, triangles))
            return false;
    }
    return true;
}

/* The builder has merged equal corners, so the last one stands for those that are missing.  If just one is left, the
   builder makes no ring of it, and the fault has its place. */
static bool add_polygon(struct ag_reading *reading, arcguard_triangles *triangles, const struct ag_gallery *polygon,
                        const struct ag_fault *fault)
{
    struct ag_exact_point *places =
        ag_grow(triangles->places, &triangles->place_capacity, triangles->place_count + 3, sizeof *places);
    if (!places)
        return ag_source_out_of_memory(&reading->source);
    triangles->places = places;
    for (uint32_t corner = 0; corner < 3; corner++) {
        struct ag_exact_point *place = &places[triangles->place_count++];
        ag_exact_point_init(place);
        if (polygon->point_count == 0) {
            fmpq_set(place->x, fault->place.x);
            fmpq_set(place->y, fault->place.y);
        } else {
            ag_point_get(place, &polygon->points[corner < polygon->point_count ? corner : polygon->point_count - 1]);
            ag_gallery_to_input(polygon, place);
        }
    }
    return true;
}

static bool take_polygon(struct ag_reading *reading, arcguard_triangles *triangles)
{
    struct ag_source *source = &reading->source;
    const struct ag_builder *builder = &reading->builder;
    const struct ag_place place = {reading->line, reading->line == source->line ? ag_source_place(source).column : 1};
    if (builder->ring_ends.count > 1 || builder->numbers.count > 3 || builder->description_count > 0)
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "polygon %zu is no triangle: it has %s",
                              triangles->place_count / 3,
                              builder->description_count > 0 ? "an arc" : "more than three corners");
    struct ag_gallery polygon;
    struct ag_fault fault;
    ag_fault_init(&fault);
    const bool ok = (ag_builder_finish(&reading->builder, &polygon, &fault) || ag_source_out_of_memory(source)) &&
                    has_room(source, triangles, place) && add_polygon(reading, triangles, &polygon, &fault);
    ag_gallery_clear(&polygon);
    ag_fault_clear(&fault);
    return ok;
}

static bool read_polygons(struct ag_reading *reading, const struct ag_format *format, arcguard_triangles *triangles)
{
    if (!ag_reading_prepare(reading, format))
        return false;
    for (enum ag_read_result result = format->next(reading); result != AG_READ_END; result = format->next(reading))
        if (result == AG_READ_FAILED || (result == AG_READ_GALLERY && !take_polygon(reading, triangles)))
            return false;
    return true;
}

static bool detect_notation(arcguard_triangle_reader *reader)
{
    struct ag_source *source = &reader->reading.source;
    if (ag_skip_to_row(source) == EOF)
        return ag_source_require_content(source);
    if (ag_source_peek(source) != '[' && ag_source_peek(source) != '{' && !ag_format_wkt.detect(ag_source_head(source)))
        ag_skip_titles(source);
    const int first = ag_source_skip_blanks(source);
    const struct ag_text head = ag_source_head(source);
    if (ag_starts_number(first) || first == '"' || first == '#') {
        reader->notation = NOTATION_TEXT;
    } else if (head.bytes[0] == '[' || (head.bytes[0] == '{' && ag_is_triangle_object(head))) {
        reader->notation = NOTATION_JSON;
    } else {
        reader->notation = NOTATION_POLYGONS;
        reader->format = ag_format_geojson.detect(head) ? &ag_format_geojson : &ag_format_wkt;
        return reader->format->detect(head) ||
               ag_source_expected(source, "triangles as vertex numbers, JSON, WKT or GeoJSON");
    }
    return true;
}

static arcguard_status read_json(arcguard_triangle_reader *reader, arcguard_triangles *triangles)
{
    enum ag_list_result result = AG_LIST_NONE;
    while (result == AG_LIST_NONE && ag_source_skip_space(&reader->reading.source) != EOF)
        result = ag_read_triangle_json(&reader->reading, triangles);
    reader->has_ended = result == AG_LIST_NONE || result == AG_LIST_LOST;
    if (result == AG_LIST_NONE)
        return ARCGUARD_END;
    return result == AG_LIST_READ ? ARCGUARD_OK : reader->reading.source.status;
}

static arcguard_status read_list(arcguard_triangle_reader *reader, arcguard_triangles *triangles)
{
    struct ag_reading *reading = &reader->reading;
    if (reader->has_ended)
        return ARCGUARD_END;
    reader->has_ended = true;
    if (reader->notation == NOTATION_UNKNOWN && !(ag_source_start(&reading->source) && detect_notation(reader)))
        return reading->source.status;
    if (reader->notation == NOTATION_JSON)
        return read_json(reader, triangles);
    const bool is_read = reader->notation == NOTATION_TEXT ? read_text(reading, triangles)
                                                           : read_polygons(reading, reader->format, triangles);
    return is_read ? ARCGUARD_OK : reading->source.status;
}

arcguard_status arcguard_triangle_reader_next(arcguard_context *ctx, arcguard_triangle_reader *reader,
                                              arcguard_triangles **out)
{
    struct ag_source *source = &reader->reading.source;
    source->ctx = ctx;
    arcguard_status status = arcguard_triangles_new(ctx, out, NULL, 0);
    if (status != ARCGUARD_OK)
        return status;
    const bool had_ended = reader->has_ended;
    (*out)->file = strdup(source->name);
    status = (*out)->file ? read_list(reader, *out) : ag_out_of_memory(ctx);
    if (!had_ended && !ag_source_is_sound(source)) {
        reader->has_ended = true;
        status = source->status;
    }
    if (status != ARCGUARD_OK) {
        arcguard_triangles_free(*out);
        *out = NULL;
    }
    return status;
}
