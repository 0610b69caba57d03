/* The public reader of guards.  Objects of JSON are a set each, and text with a guard a line is one set.  GeoJSON, DXF
   and tables are read whole as features, and give a set for each gallery that these name. */
#include <stdlib.h>
#include <string.h>

#include "lib/formats/dxf/pairs.h"
#include "lib/formats/guards/reading.h"
#include "lib/formats/syntax/json_polygon.h"
#include "lib/formats/syntax/numeral.h"
#include "lib/formats/table/layout.h"
#include "lib/formats/table/spreadsheet.h"

arcguard_status arcguard_guard_reader_new(arcguard_context *ctx, arcguard_guard_reader **out, FILE *stream,
                                          const char *name)
{
    arcguard_guard_reader *reader = *out = ag_allocate_zeroed(1, sizeof *reader);
    if (!reader)
        return ag_out_of_memory(ctx);
    ag_exact_point_init(&reader->entry.points[0]);
    ag_exact_point_init(&reader->entry.points[1]);
    reader->features.reader = reader;
    reader->features.reading = &reader->reading;
    if (ag_reading_init(&reader->reading, stream, name))
        return ARCGUARD_OK;
    arcguard_guard_reader_free(reader);
    *out = NULL;
    return ag_out_of_memory(ctx);
}

void arcguard_guard_reader_free(arcguard_guard_reader *reader)
{
    if (!reader)
        return;
    ag_reading_clear(&reader->reading);
    ag_guard_features_clear(&reader->features);
    ag_exact_point_clear(&reader->entry.points[0]);
    ag_exact_point_clear(&reader->entry.points[1]);
    ag_limits_clear(&reader->entry.limits);
    free(reader);
}

bool ag_read_guard_type(struct ag_text word, arcguard_guard_type *type)
{
    for (*type = 0; arcguard_guard_type_name(*type); ++*type)
        if (ag_text_is(word, arcguard_guard_type_name(*type)))
            return true;
    return false;
}

enum ag_limit ag_limit_named(struct ag_text word)
{
    enum ag_limit limit = 0;
    while (limit < AG_LIMIT_COUNT && !ag_text_is(word, arcguard_limit_name((arcguard_limit)limit)))
        limit++;
    return limit;
}

bool ag_blame_guard(struct ag_source *source, size_t index)
{
    char *message = source->status == ARCGUARD_ENOMEM ? NULL : strdup(arcguard_message(source->ctx));
    if (!message)
        return ag_source_out_of_memory(source);
    ag_fail(source->ctx, source->status, "%s, in guard %zu", message, index);
    free(message);
    return false;
}

bool ag_read_coordinate(struct ag_source *source, struct ag_text text, struct ag_place place, fmpq_t value)
{
    for (size_t i = 0; i < text.length; i++)
        if (ag_ends_word((unsigned char)text.bytes[i]))
            return ag_source_fail(source, place, ARCGUARD_ESYNTAX,
                                  "a coordinate is one number, with nothing beside it");
    const struct ag_json_token token = {.type = AG_JSON_NUMBER, .text = text, .place = place};
    struct ag_number number;
    ag_number_init(&number);
    const bool is_read = ag_token_number(source, &token, &number);
    if (is_read)
        ag_number_get(value, &number, 0);
    ag_number_clear(&number);
    return is_read;
}

bool ag_read_limit(arcguard_guard_reader *reader, enum ag_limit limit, struct ag_text text, struct ag_place place)
{
    struct ag_source *source = &reader->reading.source;
    if (reader->entry.limits.has[limit])
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "the %s comes twice",
                              arcguard_limit_name((arcguard_limit)limit));
    fmpq_t value;
    fmpq_init(value);
    const bool is_read = ag_read_coordinate(source, text, place, value) &&
                         (!ag_limit_flaw(limit, value) ||
                          ag_source_fail(source, place, ARCGUARD_ESYNTAX, "%s", ag_limit_flaw(limit, value)));
    if (is_read)
        ag_limits_set(&reader->entry.limits, limit, value);
    fmpq_clear(value);
    return is_read;
}

bool ag_add_guard_entry(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    struct ag_source *source = &reader->reading.source;
    struct ag_guard_entry *entry = &reader->entry;
    if (ag_guard_end_count(entry->type) > 1 && !ag_limits_are_empty(&entry->limits))
        return ag_source_fail(source, entry->place, ARCGUARD_ESYNTAX,
                              "only a point or vertex guard can have a range, fov or heading, in guard %zu",
                              guards->set.count);
    struct ag_origin *origins =
        ag_grow(guards->origins, &guards->origin_capacity, guards->origin_count + 1, sizeof *origins);
    if (!origins)
        return ag_source_out_of_memory(source);
    guards->origins = origins;
    const arcguard_status status =
        ag_has_free_ends(entry->type)
            ? ag_guards_add_free(source->ctx, guards, entry->points, ag_guard_end_count(entry->type))
            : arcguard_guards_add(source->ctx, guards, entry->type, entry->numbers[0], entry->numbers[1]);
    if (status != ARCGUARD_OK)
        return ag_source_fail(source, entry->place, status, "%s, in guard %zu", arcguard_message(source->ctx),
                              guards->set.count);
    origins[guards->origin_count++] = (struct ag_origin){entry->place.line, entry->place.column};
    const bool has_limits = ag_guards_complete_limits(&guards->set, guards->set.count - 1, &entry->limits);
    ag_limits_clear(&entry->limits);
    return has_limits || ag_source_out_of_memory(source);
}

/* Passes blanks and the marks that may stand between words, as in "point (1, 2)", and peeks. */
static int skip_separators(struct ag_source *source)
{
    int byte = ag_source_skip_blanks(source);
    for (; byte == ',' || byte == ';' || byte == '(' || byte == ')'; byte = ag_source_skip_blanks(source))
        source->cursor++;
    return byte;
}

/* The next word of the line, up to any //.  The cursor stays before it. */
static struct ag_text next_word(struct ag_source *source)
{
    skip_separators(source);
    struct ag_text word = ag_source_word(source);
    for (size_t i = 0; i + 1 < word.length; i++)
        if (word.bytes[i] == '/' && word.bytes[i + 1] == '/')
            word.length = i;
    return word;
}

static bool line_is_done(struct ag_source *source)
{
    const int byte = skip_separators(source);
    return (ag_ends_line(byte) && !ag_is_cell_error(source)) || (byte == '/' && next_word(source).length == 0);
}

static bool expected_for_guard(struct ag_source *source, const char *what, size_t index)
{
    if (!ag_refuse_cell_error(source))
        return ag_blame_guard(source, index);
    char phrase[128];
    (void)snprintf(phrase, sizeof phrase, "%s guard %zu", what, index);
    return ag_source_expected(source, phrase);
}

static bool take_coordinate(struct ag_source *source, fmpq_t value, size_t index)
{
    const struct ag_text word = next_word(source);
    if (word.length == 0)
        return expected_for_guard(source, "a coordinate of", index);
    if (!ag_read_coordinate(source, ag_unquoted(word), ag_source_place(source), value))
        return ag_blame_guard(source, index);
    source->cursor += word.length;
    return true;
}

static bool take_vertex(struct ag_source *source, uint32_t *number, size_t index)
{
    const struct ag_text word = next_word(source);
    if (word.length > AG_MAX_WORD || !ag_read_whole_number(ag_unquoted(word), number))
        return expected_for_guard(source, "a vertex number for", index);
    source->cursor += word.length;
    return true;
}

/* As in "range 15 fov 90 heading 45". */
static bool take_limits(arcguard_guard_reader *reader, size_t index)
{
    struct ag_source *source = &reader->reading.source;
    while (!line_is_done(source)) {
        const struct ag_text name = next_word(source);
        const enum ag_limit limit = ag_limit_named(ag_unquoted(name));
        if (limit == AG_LIMIT_COUNT)
            return expected_for_guard(source, "the end of the line after", index);
        source->cursor += name.length;
        const struct ag_text word = next_word(source);
        if (word.length == 0)
            return expected_for_guard(source, "a number for that limit of", index);
        if (!ag_read_limit(reader, limit, ag_unquoted(word), ag_source_place(source)))
            return ag_blame_guard(source, index);
        source->cursor += word.length;
    }
    return true;
}

static bool read_line(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    struct ag_source *source = &reader->reading.source;
    struct ag_guard_entry *entry = &reader->entry;
    const size_t index = guards->set.count;
    const struct ag_text word = next_word(source);
    entry->place = ag_source_place(source);
    if (ag_read_guard_type(ag_unquoted(word), &entry->type))
        source->cursor += word.length;
    else if (ag_starts_number(ag_unquoted(word).bytes[0]))
        entry->type = ARCGUARD_GUARD_POINT;
    else
        return expected_for_guard(source, "vertex, edge, diagonal, point or segment for", index);
    for (uint32_t end = 0; end < ag_guard_end_count(entry->type); end++) {
        const bool is_read = ag_has_free_ends(entry->type) ? take_coordinate(source, entry->points[end].x, index) &&
                                                                 take_coordinate(source, entry->points[end].y, index)
                                                           : take_vertex(source, &entry->numbers[end], index);
        if (!is_read)
            return false;
    }
    return take_limits(reader, index) && ag_add_guard_entry(reader, guards);
}

/* Only "sep=;" and then x and y: under any other heading the columns may mean something else. */
static void skip_heading(struct ag_source *source)
{
    if (ag_text_is(next_word(source), "sep") && source->cursor[strlen("sep")] == '=')
        ag_source_skip_line(source);
    struct ag_text line = ag_source_head(source);
    const struct ag_text x = ag_text_take_word(&line);
    if (line.length > 0 && (line.bytes[0] == ',' || line.bytes[0] == ';'))
        line = (struct ag_text){line.bytes + 1, line.length - 1};
    const struct ag_text y = ag_text_take_word(&line);
    if (ag_text_is(ag_unquoted(x), "x") && ag_text_is(ag_unquoted(y), "y"))
        source->cursor = line.bytes;
}

static bool read_text(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    skip_heading(&reader->reading.source);
    for (struct ag_source *source = &reader->reading.source; ag_source_peek(source) != EOF; ag_source_skip_line(source))
        if (!line_is_done(source) && !read_line(reader, guards))
            return false;
    return true;
}

/* Passes empty lines and comments, and peeks. */
static int skip_to_entry(struct ag_source *source)
{
    while (line_is_done(source) && ag_source_peek(source) != EOF)
        ag_source_skip_line(source);
    return ag_source_peek(source);
}

/* After a failure, the next object is at the start of a later line.  That may be the line at fault, if the object
   before it was cut short. */
static void find_next_object(struct ag_source *source, struct ag_place start)
{
    while (ag_source_peek(source) != EOF &&
           (source->line == start.line || ag_source_place(source).column > 1 || ag_source_peek(source) != '{'))
        ag_source_skip_line(source);
}

static arcguard_status read_objects(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    struct ag_source *source = &reader->reading.source;
    for (bool has_guards = false; !has_guards;) {
        reader->record = reader->part = 0;
        const int byte = skip_to_entry(source);
        if (byte == EOF)
            return ARCGUARD_END;
        const struct ag_place start = ag_source_place(source);
        if (!(byte == '{' ? ag_read_guards_json(reader, guards, &has_guards)
                          : ag_source_expected(source, "an object of JSON"))) {
            find_next_object(source, start);
            return source->status;
        }
    }
    return ARCGUARD_OK;
}

/* Such as "vertex 5", but not "POINT(1 2)".  The whole input is in the buffer. */
static bool has_worded_line(struct ag_source source)
{
    for (arcguard_guard_type type; skip_to_entry(&source) != EOF; ag_source_skip_line(&source)) {
        const struct ag_text word = next_word(&source);
        source.cursor += word.length;
        if (ag_read_guard_type(ag_unquoted(word), &type) && ag_source_skip_blanks(&source) != '(')
            return true;
    }
    return false;
}

/* Without a heading, a damaged first row might pass for a title. */
static bool skips_digits(const struct ag_source *source, const struct ag_table_layout *layout)
{
    return strcspn(source->cursor, "0123456789") < layout->body.offset;
}

static bool take_features(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    return ag_guard_features_sort(&reader->features) && ag_take_drawn_set(reader, guards);
}

/* What can be read as lines of guards is no table.  If it is neither, the message is that of the likelier. */
static bool read_text_or_table(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    struct ag_source *source = &reader->reading.source;
    while (ag_source_refill(source))
        continue;
    struct ag_source start = *source;
    skip_to_entry(source);
    if (read_text(reader, guards))
        return true;
    struct ag_table_layout layout;
    if (source->status != ARCGUARD_ESYNTAX || !ag_find_table_layout(&start, &layout))
        return false;
    const bool is_headed = layout.names_axes || (layout.geometry != AG_NO_COLUMN && layout.has_heading);
    if (!is_headed && (has_worded_line(start) || (!layout.has_heading && skips_digits(&start, &layout))))
        return false;
    *source = start;
    layout.body.source = layout.heading.source = source;
    ag_guards_clear(&guards->set);
    guards->origin_count = 0;
    return ag_read_guard_table(&reader->features, &layout) && take_features(reader, guards);
}

/* Without moving the cursor, since a comment may be a table's heading. */
static bool starts_json(struct ag_source *source)
{
    for (;;) {
        struct ag_source ahead = *source;
        ahead.has_ended = true;
        const int byte = skip_to_entry(&ahead);
        if (ahead.end - ahead.cursor > 1 || !ag_source_refill(source))
            return byte == '{' || byte == '\x1E';
    }
}

static arcguard_status read_first_set(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    struct ag_source *source = &reader->reading.source;
    reader->has_started = true;
    ag_source_open(source);
    const bool is_dxf = ag_dxf_detect(ag_source_head(source));
    bool ok = is_dxf || ag_format_start_text(source);
    if (is_dxf) {
        ok = ag_read_guard_dxf(&reader->features) && take_features(reader, guards);
    } else if (ok && starts_json(source)) {
        skip_to_entry(source);
        if (!ag_starts_geojson(source))
            return read_objects(reader, guards);
        ok = ag_read_guard_geojson(&reader->features) && take_features(reader, guards);
    } else {
        ok = ok && read_text_or_table(reader, guards);
    }
    reader->has_ended = !ok || reader->features.given == reader->features.count;
    return ok ? ARCGUARD_OK : source->status;
}

static arcguard_status read_set(arcguard_guard_reader *reader, arcguard_guards *guards)
{
    if (!reader->has_started)
        return read_first_set(reader, guards);
    if (reader->features.count == 0)
        return read_objects(reader, guards);
    const bool ok = ag_take_drawn_set(reader, guards);
    reader->has_ended = reader->features.given == reader->features.count;
    return ok ? ARCGUARD_OK : reader->reading.source.status;
}

arcguard_status arcguard_guard_reader_next(arcguard_context *ctx, arcguard_guard_reader *reader, arcguard_guards **out)
{
    *out = NULL;
    ag_reading_forget_warnings(&reader->reading);
    if (reader->has_ended)
        return ARCGUARD_END;
    reader->reading.source.ctx = ctx;
    arcguard_status status = arcguard_guards_new(ctx, out);
    if (status != ARCGUARD_OK)
        return status;
    (*out)->file = strdup(reader->reading.source.name);
    status = (*out)->file ? read_set(reader, *out) : ag_out_of_memory(ctx);
    if (!ag_source_is_sound(&reader->reading.source) ||
        (reader->reading.is_out_of_memory && !ag_source_out_of_memory(&reader->reading.source))) {
        reader->has_ended = true;
        status = reader->reading.source.status;
    }
    if (status != ARCGUARD_OK) {
        arcguard_guards_free(*out);
        *out = NULL;
    }
    return status;
}

uint64_t arcguard_guard_reader_record(const arcguard_guard_reader *reader)
{
    return reader->record;
}

uint64_t arcguard_guard_reader_part(const arcguard_guard_reader *reader)
{
    return reader->record > 0 ? reader->part : 0;
}

const char *arcguard_guard_reader_warning(const arcguard_guard_reader *reader, size_t index)
{
    return index < reader->reading.warning_count ? reader->reading.warnings[index] : NULL;
}
