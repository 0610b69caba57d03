#include "lib/formats/syntax/buffer.h"

#include <stdarg.h>
#include <stdlib.h>

#include "predicates/memory.h"

void ag_buffer_clear(struct ag_buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (struct ag_buffer){0};
}

bool ag_buffer_grow(struct ag_buffer *buffer, size_t count)
{
    enum { SLACK = 100 };
    char *grown = buffer->failed ? NULL : ag_grow(buffer->bytes, &buffer->capacity, buffer->length + count + SLACK, 1);
    buffer->bytes = grown ? grown : buffer->bytes;
    buffer->failed = !grown;
    return grown != NULL;
}

const char *ag_buffer_string(struct ag_buffer *buffer)
{
    if (!ag_put_bytes(buffer, "", 1))
        return NULL;
    buffer->length--;
    return buffer->bytes;
}

void ag_buffer_write(const struct ag_buffer *buffer, FILE *stream)
{
    if (buffer->length > 0 && !ferror(stream))
        (void)fwrite(buffer->bytes, 1, buffer->length, stream);
}

void ag_put_integer(struct ag_buffer *buffer, const char *before, int64_t number)
{
    char digits[sizeof "-9223372036854775808"];
    size_t start = sizeof digits;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        digits[--start] = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    if (number < 0)
        digits[--start] = '-';
    ag_put(buffer, before);
    ag_put_bytes(buffer, digits + start, sizeof digits - start);
}

void ag_put_format(struct ag_buffer *buffer, const char *format, ...)
{
    /* The first try tells the length, if that does not fit. */
    for (size_t length = 0; ag_buffer_grow(buffer, length);) {
        va_list arguments;
        va_start(arguments, format);
        const size_t room = buffer->capacity - buffer->length;
        const int result = vsnprintf(buffer->bytes + buffer->length, room, format, arguments);
        va_end(arguments);
        buffer->failed = result < 0;
        length = (size_t)result;
        if (length < room) {
            buffer->length += length;
            return;
        }
    }
}
