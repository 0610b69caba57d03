#include "tests/support/load.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

FILE *open_bytes(const char *bytes, size_t length)
{
    FILE *stream = fmemopen(NULL, length + 1, "w+");
    assert_non_null(stream);
    assert_int_equal(fwrite(bytes, 1, length, stream), length);
    rewind(stream);
    return stream;
}

static arcguard_gallery *load_and_close(arcguard_context *ctx, FILE *stream, const char *name)
{
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    assert_int_equal(arcguard_reader_new(ctx, &reader, stream, name, NULL), ARCGUARD_OK);
    const arcguard_status status = arcguard_reader_next(ctx, reader, &gallery);
    arcguard_reader_free(reader);
    assert_int_equal(fclose(stream), 0);
    if (status != ARCGUARD_OK)
        fail_msg("%s", arcguard_message(ctx));
    assert_non_null(gallery);
    return gallery;
}

arcguard_gallery *load_gallery(arcguard_context *ctx, const char *text)
{
    return load_and_close(ctx, open_bytes(text, strlen(text)), "text");
}

arcguard_gallery *load_gallery_file(arcguard_context *ctx, const char *path)
{
    FILE *stream = fopen(path, "rb");
    if (!stream)
        fail_msg("cannot open %s", path);
    return load_and_close(ctx, stream, path);
}
