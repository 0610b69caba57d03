/* A gallery from bytes in memory: a reader on a stream of them, which must give exactly one. */
#include "lib/api/context.h"
#include "lib/formats/reading/reader.h"

#define NAME "text"

/* Passes records without a polygon. */
static arcguard_status next_gallery(arcguard_context *ctx, arcguard_reader *reader, arcguard_gallery **out)
{
    arcguard_status status = ARCGUARD_OK;
    while (status == ARCGUARD_OK && !*out)
        status = arcguard_reader_next(ctx, reader, out);
    return status;
}

static arcguard_status read_only_gallery(arcguard_context *ctx, arcguard_reader *reader, arcguard_gallery **out)
{
    reader->skips_lines = true;
    arcguard_status status = next_gallery(ctx, reader, out);
    if (status != ARCGUARD_OK)
        return status == ARCGUARD_END ? ag_fail(ctx, ARCGUARD_EUSAGE, NAME ": there is no gallery") : status;
    arcguard_gallery *second = NULL;
    status = next_gallery(ctx, reader, &second);
    if (status == ARCGUARD_END)
        return ARCGUARD_OK;
    arcguard_gallery_free(second);
    arcguard_gallery_free(*out);
    *out = NULL;
    return status == ARCGUARD_OK ? ag_fail(ctx, ARCGUARD_EUSAGE, NAME ": there is more than one gallery") : status;
}

arcguard_status arcguard_gallery_parse(arcguard_context *ctx, arcguard_gallery **out, const char *bytes, size_t length,
                                       const char *format)
{
    *out = NULL;
    /* POSIX lets fmemopen() refuse a length of zero. */
    if (length == 0)
        return ag_fail(ctx, ARCGUARD_ESYNTAX, NAME ":1:1: the input is empty");
    if (!bytes)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "the text is NULL");
    FILE *stream = fmemopen((void *)bytes, length, "r");
    if (!stream)
        return ag_out_of_memory(ctx);
    arcguard_reader *reader = NULL;
    arcguard_status status = arcguard_reader_new(ctx, &reader, stream, NAME, format);
    if (status == ARCGUARD_OK)
        status = read_only_gallery(ctx, reader, out);
    arcguard_reader_free(reader);
    (void)fclose(stream);
    return status;
}
