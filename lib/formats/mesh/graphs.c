/* The public reader of triangulation graphs.  A record is a line with n and the n - 3 diagonals, or an object of JSON.
 */
#include <inttypes.h>
#include <stdlib.h>

#include "lib/formats/mesh/graph_reading.h"

arcguard_status arcguard_graph_reader_new(arcguard_context *ctx, arcguard_graph_reader **out, FILE *stream,
                                          const char *name)
{
    *out = ag_allocate_zeroed(1, sizeof **out);
    if (*out && ag_source_init(&(*out)->source, stream, name))
        return ARCGUARD_OK;
    arcguard_graph_reader_free(*out);
    *out = NULL;
    return ag_out_of_memory(ctx);
}

void arcguard_graph_reader_free(arcguard_graph_reader *reader)
{
    if (!reader)
        return;
    ag_source_clear(&reader->source);
    free(reader->chords);
    free(reader);
}

/* Leaves the cursor at a number above `most`. */
static bool take_number(struct ag_source *source, uint32_t *number, uint32_t most)
{
    ag_source_skip_blanks(source);
    const struct ag_text word = ag_source_word(source);
    if (word.length > AG_MAX_WORD || !ag_read_whole_number(word, number) || *number > most)
        return false;
    source->cursor += word.length;
    return true;
}

static bool read_diagonal(arcguard_graph_reader *reader, uint32_t vertex_count)
{
    struct ag_source *source = &reader->source;
    const struct ag_place place = ag_source_place(source);
    uint32_t a, b;
    if (!take_number(source, &a, vertex_count - 1) || !take_number(source, &b, vertex_count - 1)) {
        char what[64];
        snprintf(what, sizeof what, "a vertex from 0 to %" PRIu32, vertex_count - 1);
        return ag_source_expected(source, what);
    }
    const struct ag_base chord = a < b ? (struct ag_base){a, b} : (struct ag_base){b, a};
    if (chord.high - chord.low < 2 || chord.high - chord.low == vertex_count - 1)
        return ag_source_fail(source, place, ARCGUARD_EINVALID, "%" PRIu32 "-%" PRIu32 " is %s, not a diagonal", a, b,
                              a == b ? "a vertex" : "an edge");
    return ag_add_chord(reader, chord);
}

static bool read_numbers(arcguard_graph_reader *reader, arcguard_graph *graph)
{
    struct ag_source *source = &reader->source;
    uint32_t count;
    if (!take_number(source, &count, UINT32_MAX))
        return ag_source_expected(source, "the number of vertices, or an object of JSON");
    if (!ag_check_graph_size(reader, reader->start, count, 3))
        return false;
    while (!ag_ends_line(ag_source_skip_blanks(source)))
        if (!read_diagonal(reader, count))
            return false;
    if (reader->chord_count != count - 3)
        return ag_source_fail(source, reader->start, ARCGUARD_EINVALID,
                              "no triangulation: %" PRIu32 " vertices need %" PRIu32 " %s, not %zu", count, count - 3,
                              count == 4 ? "diagonal" : "diagonals", reader->chord_count);
    return ag_add_chord(reader, (struct ag_base){0, count - 1}) && ag_assemble_graph(reader, graph, count);
}

/* Passes the line of the cursor, and what is left of an object that was laid out for reading. */
static void skip_indented_lines(struct ag_source *source)
{
    do
        ag_source_skip_line(source);
    while (ag_is_blank(ag_source_peek(source)) || ag_source_peek(source) == '}');
}

/* An object that was laid out for reading starts with a line of just its brace.  Any other ends with its line, so that
   a broken record cannot swallow the next. */
static bool read_object(arcguard_graph_reader *reader, arcguard_graph *graph)
{
    struct ag_source *source = &reader->source;
    const struct ag_text head = ag_source_head(source);
    const bool is_laid_out = head.length > 1 && (head.bytes[1] == '\n' || head.bytes[1] == '\r');
    return ag_read_graph_json(reader, graph, !is_laid_out) &&
           (ag_ends_line(ag_source_skip_blanks(source)) || ag_source_expected(source, "the end of the line"));
}

static bool start(arcguard_graph_reader *reader)
{
    struct ag_source *source = &reader->source;
    reader->has_started = true;
    reader->start = ag_source_place(source);
    if (!ag_source_start(source))
        return false;
    return ag_source_skip_space(source) != EOF ||
           ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "the input is empty");
}

static arcguard_status read_record(arcguard_graph_reader *reader, arcguard_graph *graph)
{
    struct ag_source *source = &reader->source;
    if (!reader->has_started && !start(reader)) {
        reader->has_ended = true;
        return source->status;
    }
    const int byte = ag_source_skip_space(source);
    if (byte == EOF)
        return ARCGUARD_END;
    reader->start = ag_source_place(source);
    reader->name[0] = '\0';
    reader->chord_count = 0;
    const bool is_read = byte == '{' ? read_object(reader, graph) : read_numbers(reader, graph);
    if (!is_read && source->line > reader->start.line)
        skip_indented_lines(source);
    else
        ag_source_skip_line(source);
    return is_read ? ARCGUARD_OK : source->status;
}

arcguard_status arcguard_graph_reader_next(arcguard_context *ctx, arcguard_graph_reader *reader, arcguard_graph **out)
{
    *out = NULL;
    if (reader->has_ended)
        return ARCGUARD_END;
    arcguard_graph *graph = ag_allocate_zeroed(1, sizeof *graph);
    if (!graph)
        return ag_out_of_memory(ctx);
    reader->source.ctx = ctx;
    arcguard_status status = read_record(reader, graph);
    if (!ag_source_is_sound(&reader->source)) {
        reader->has_ended = true;
        status = reader->source.status;
    }
    if (status == ARCGUARD_OK && graph->numbers)
        *out = graph;
    else
        arcguard_graph_free(graph);
    return status;
}

uint64_t arcguard_graph_reader_line(const arcguard_graph_reader *reader)
{
    return reader->start.line;
}

const char *arcguard_graph_reader_record_name(const arcguard_graph_reader *reader)
{
    return reader->name[0] != '\0' ? reader->name : NULL;
}
