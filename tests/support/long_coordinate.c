/* The generator's text is copied with the decimals put in. */
#include "tests/support/long_coordinate.h"

#include <stdlib.h>
#include <string.h>

enum { LEADING_ZEROS = 30 };

/* The offset of the blank after x on the first such line past the middle, or 0.  Both it and the line before it are
   two plain integers. */
static size_t find_place(const char *text, size_t length)
{
    bool follows_segment = false;
    for (const char *end = strchr(text + length / 2, '\n'); end && end[1]; end = strchr(end + 1, '\n')) {
        const bool is_plain = end[1 + strspn(end + 1, "-0123456789 ")] == '\n';
        if (is_plain && follows_segment)
            return (size_t)(end - text) + strcspn(end, " ");
        follows_segment = is_plain;
    }
    return 0;
}

char *long_coordinate_text(arcguard_context *ctx, const char *family, uint64_t size, size_t digits)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        return NULL;
    const bool is_written = arcguard_generate(ctx, stream, family, size, 1) == ARCGUARD_OK;
    const size_t place = fclose(stream) == 0 && is_written ? find_place(text, length) : 0;
    char *longer = place > 0 ? realloc(text, length + digits + 2) : NULL;
    if (!longer) {
        free(text);
    } else if (digits > 0) {
        memmove(longer + place + 1 + digits, longer + place, length + 1 - place);
        longer[place] = '.';
        for (size_t i = 0; i < digits; i++)
            longer[place + 1 + i] = (char)(i < LEADING_ZEROS ? '0' : '1' + i * i % 7);
    }
    return longer;
}

size_t guard_text(arcguard_context *ctx, char *text)
{
    FILE *stream = fmemopen(text, strlen(text), "r");
    if (!stream)
        return 0;
    arcguard_reader *reader = NULL;
    arcguard_gallery *gallery = NULL;
    arcguard_guards *guards = NULL;
    const bool is_guarded =
        arcguard_reader_new(ctx, &reader, stream, "text", "arcs") == ARCGUARD_OK &&
        arcguard_reader_next(ctx, reader, &gallery) == ARCGUARD_OK &&
        arcguard_guard(ctx, &guards, gallery, ARCGUARD_KIND_MOBILE, ARCGUARD_METHOD_DOMINANCE) == ARCGUARD_OK;
    const size_t count = is_guarded ? arcguard_guards_count(guards) : 0;
    arcguard_guards_free(guards);
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
    fclose(stream);
    return count;
}
