/* A file of targets: points as a table, or any file of galleries, in which the points of WKT and GeoJSON count too.

   A list of coordinates could be a polygon as well as points.  It is points, unless it has a line "gallery". */
#include <inttypes.h>

#include "lib/api/guards/options.h"
#include "lib/formats/reading/reader.h"
#include "lib/formats/syntax/buffer.h"

static bool has_gallery_line(const char *text)
{
    for (const char *line = text; line; line = strchr(line, '\n')) {
        line += strspn(line, " \t\r\n");
        if (strncmp(line, "gallery", strlen("gallery")) == 0)
            return true;
    }
    return false;
}

static arcguard_status read_table(arcguard_context *ctx, arcguard_options *options, FILE *stream, const char *name)
{
    arcguard_points *points;
    arcguard_status status = arcguard_points_read(ctx, &points, stream, name, 1);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    for (size_t row = 0; status == ARCGUARD_OK && arcguard_points_get(points, row, 0, x, y); row++)
        status = arcguard_options_add_target_point(ctx, options, x, y);
    mpq_clears(x, y, NULL);
    arcguard_points_free(points);
    return status;
}

static arcguard_status add_polygon(arcguard_context *ctx, arcguard_options *options, const arcguard_reader *reader,
                                   const arcguard_gallery *polygon)
{
    const char *flaw = arcguard_gallery_fault_reason(polygon);
    if (!flaw && polygon->walls.arc_count == 0)
        return arcguard_options_add_target(ctx, options, polygon);
    return ag_fail(ctx, ARCGUARD_EINVALID, "%s:%" PRIu64 ": this target is no straight polygon: %s",
                   reader->reading.source.name, arcguard_reader_line(reader), flaw ? flaw : "it has an arc");
}

static arcguard_status read_shapes(arcguard_context *ctx, arcguard_options *options, FILE *stream, const char *name)
{
    arcguard_reader *reader;
    arcguard_status status = arcguard_reader_new(ctx, &reader, stream, name, NULL);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_value_list *points = reader->reading.lone_points = &options->all.duty.points;
    reader->skips_lines = true;
    while (status == ARCGUARD_OK) {
        const size_t before = points->count;
        arcguard_gallery *polygon;
        status = arcguard_reader_next(ctx, reader, &polygon);
        if (status == ARCGUARD_OK && polygon)
            status = add_polygon(ctx, options, reader, polygon);
        else if (status == ARCGUARD_OK && points->count == before)
            status = ag_fail(ctx, ARCGUARD_EINVALID, "%s:%" PRIu64 ": this target is neither a point nor a polygon",
                             reader->reading.source.name, arcguard_reader_line(reader));
        arcguard_gallery_free(polygon);
    }
    arcguard_reader_free(reader);
    return status == ARCGUARD_END ? ARCGUARD_OK : status;
}

/* NULL if it is none that is known. */
static const struct ag_format *format_of(arcguard_context *ctx, FILE *stream)
{
    const struct ag_format *format = NULL;
    struct ag_source source = {0};
    if (ag_source_init(&source, stream, NULL)) {
        source.ctx = ctx;
        ag_format_start(&source, &format);
    }
    ag_source_clear(&source);
    rewind(stream);
    return format;
}

static arcguard_status read_text(arcguard_context *ctx, arcguard_options *options, struct ag_buffer *text,
                                 const char *name)
{
    FILE *stream = ag_buffer_string(text) ? fmemopen(text->bytes, text->length, "r") : NULL;
    if (!stream)
        return ag_out_of_memory(ctx);
    const struct ag_format *format = format_of(ctx, stream);
    const bool is_list = format == &ag_format_arcs && !has_gallery_line(text->bytes);
    arcguard_status status =
        is_list || format == &ag_format_csv ? read_table(ctx, options, stream, name) : ARCGUARD_ESYNTAX;
    rewind(stream);
    if (status == ARCGUARD_ESYNTAX && !is_list)
        status = read_shapes(ctx, options, stream, name);
    (void)fclose(stream);
    return status;
}

arcguard_status arcguard_options_read_targets(arcguard_context *ctx, arcguard_options *options, FILE *stream,
                                              const char *name)
{
    struct ag_buffer text = {0};
    char block[4096];
    for (size_t length = sizeof block; stream && length == sizeof block;) {
        length = fread(block, 1, sizeof block, stream);
        ag_put_bytes(&text, block, length);
    }
    const char *shown = name ? name : "targets";
    arcguard_status status = ARCGUARD_OK;
    if (!stream || ferror(stream))
        status = ag_fail(ctx, ARCGUARD_EIO, "%s: it cannot be read", shown);
    else if (text.length > 0 || text.failed)
        status = read_text(ctx, options, &text, shown);
    if (status == ARCGUARD_OK && !ag_duty_has_targets(&options->all.duty))
        status = ag_fail(ctx, ARCGUARD_ESYNTAX, "%s:1:1: there is no target", shown);
    ag_buffer_clear(&text);
    return status;
}
