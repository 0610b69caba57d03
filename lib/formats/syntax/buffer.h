/* Text that grows in memory, for all that the library writes.  Running out of memory sets `failed` for good, so a
   caller checks once, at the end. */
#ifndef AG_SYNTAX_BUFFER_H
#define AG_SYNTAX_BUFFER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

/* {0} is empty.  The bytes have no terminator. */
struct ag_buffer {
    char *bytes;
    size_t length, capacity;
    bool failed;
};

void ag_buffer_clear(struct ag_buffer *buffer);
/* The bytes with a terminator, until the next change.  NULL if the buffer has failed. */
const char *ag_buffer_string(struct ag_buffer *buffer);
/* A failure stays in the stream's error flag, and nothing more is written after it. */
void ag_buffer_write(const struct ag_buffer *buffer, FILE *stream);

/* Makes room for `count` more bytes and a terminator.  False if the buffer has failed. */
bool ag_buffer_grow(struct ag_buffer *buffer, size_t count);

/* Several times faster than printf. */
void ag_put_integer(struct ag_buffer *buffer, const char *before, int64_t number);
/* Not for doubles, whose decimal point would follow the locale. */
void ag_put_format(struct ag_buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* False if the buffer has failed. */
static inline bool ag_put_bytes(struct ag_buffer *buffer, const char *bytes, size_t length)
{
    if (length > 0 && (length < buffer->capacity - buffer->length || ag_buffer_grow(buffer, length))) {
        memcpy(buffer->bytes + buffer->length, bytes, length);
        buffer->length += length;
    }
    return !buffer->failed;
}

static inline void ag_put(struct ag_buffer *buffer, const char *text)
{
    ag_put_bytes(buffer, text, strlen(text));
}

#endif
