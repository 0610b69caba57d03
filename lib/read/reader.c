/* The public reader: it finds the format, lets it fill the builder one gallery at a time, and has each one checked. */
#include <stdlib.h>
#include <string.h>

#include "lib/objects.h"
#include "lib/read/format.h"

/* The first that claims an input reads it. */
static const struct ag_format *const formats[] = {&ag_format_arcs, &ag_format_pol, &ag_format_geojson, &ag_format_rings,
                                                  &ag_format_wkt};

enum { FORMAT_COUNT = sizeof formats / sizeof formats[0] };

struct arcguard_reader {
    struct ag_reading reading;
    const struct ag_format *format; /* NULL until it is known */
    bool has_started, has_ended;
};

const char *arcguard_format_name(size_t index)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the analyser overlooks the initialiser of the table */
    return index < FORMAT_COUNT ? formats[index]->name : NULL;
}

/* As "a, b or c". */
static void list_formats(char *out, size_t size)
{
    size_t length = 0;
    for (size_t i = 0; i < FORMAT_COUNT && length < size; i++) {
        const char *before = i + 1 < FORMAT_COUNT ? ", " : " or ";
        length += (size_t)snprintf(out + length, size - length, "%s%s", i == 0 ? "" : before, arcguard_format_name(i));
    }
}

static const struct ag_format *format_named(const char *name)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (ag_text_is((struct ag_text){name, strlen(name)}, formats[i]->name))
            return formats[i];
    return NULL;
}

arcguard_status arcguard_reader_new(arcguard_context *ctx, arcguard_reader **out, FILE *stream, const char *name,
                                    const char *format)
{
    *out = NULL;
    const struct ag_format *chosen = format ? format_named(format) : NULL;
    if (format && !chosen) {
        char names[128];
        list_formats(names, sizeof names);
        return ag_fail(ctx, ARCGUARD_EUSAGE, "unknown format '%s'; choose %s", format, names);
    }
    arcguard_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return ag_out_of_memory(ctx);
    reader->format = chosen;
    if (!ag_reading_init(&reader->reading, stream, name)) {
        arcguard_reader_free(reader);
        return ag_out_of_memory(ctx);
    }
    *out = reader;
    return ARCGUARD_OK;
}

void arcguard_reader_free(arcguard_reader *reader)
{
    if (!reader)
        return;
    ag_reading_clear(&reader->reading);
    free(reader);
}

static bool detect_format(arcguard_reader *reader)
{
    struct ag_source *source = &reader->reading.source;
    const struct ag_text head = ag_source_head(source);
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (formats[i]->detect(head)) {
            reader->format = formats[i];
            return true;
        }
    char wanted[160] = "a gallery in the format ";
    list_formats(wanted + strlen(wanted), sizeof wanted - strlen(wanted));
    return ag_source_expected(source, wanted);
}

static bool start(arcguard_reader *reader)
{
    return ag_reading_start(&reader->reading) && (reader->format || detect_format(reader)) &&
           ag_reading_prepare(&reader->reading, reader->format);
}

static enum ag_read_result read_next(arcguard_reader *reader)
{
    if (!reader->has_started) {
        reader->has_started = true;
        if (!start(reader)) {
            reader->has_ended = true;
            reader->reading.record = 1;
            reader->reading.line = reader->reading.source.line;
            return AG_READ_FAILED;
        }
    }
    return reader->format->next(&reader->reading);
}

static arcguard_status finish_gallery(arcguard_context *ctx, struct ag_builder *builder, arcguard_gallery **out)
{
    struct ag_gallery walls;
    struct ag_fault fault;
    ag_fault_init(&fault);
    const arcguard_status status =
        ag_builder_finish(builder, &walls, &fault) ? ag_gallery_adopt(ctx, out, &walls, &fault) : ag_out_of_memory(ctx);
    ag_fault_clear(&fault);
    return status;
}

arcguard_status arcguard_reader_next(arcguard_context *ctx, arcguard_reader *reader, arcguard_gallery **out)
{
    *out = NULL;
    if (reader->has_ended)
        return ARCGUARD_END;
    struct ag_reading *reading = &reader->reading;
    reading->source.ctx = ctx;
    enum ag_read_result result = read_next(reader);
    if (!ag_source_is_sound(&reading->source)) {
        reader->has_ended = true;
        result = AG_READ_FAILED;
    }
    switch (result) {
    case AG_READ_GALLERY:
        return finish_gallery(ctx, &reading->builder, out);
    case AG_READ_EMPTY:
        return ARCGUARD_OK;
    case AG_READ_FAILED:
        ag_builder_reset(&reading->builder);
        return reading->source.status;
    case AG_READ_END:
        break;
    }
    reader->has_ended = true;
    return ARCGUARD_END;
}

uint64_t arcguard_reader_record(const arcguard_reader *reader)
{
    return reader->reading.record;
}

uint64_t arcguard_reader_part(const arcguard_reader *reader)
{
    return reader->reading.part;
}

uint64_t arcguard_reader_line(const arcguard_reader *reader)
{
    return reader->reading.line;
}

const char *arcguard_reader_record_name(const arcguard_reader *reader)
{
    return reader->reading.name[0] != '\0' ? reader->reading.name : NULL;
}
