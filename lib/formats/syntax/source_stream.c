/* The buffer of a source, and how a stream fills it.  It starts small, doubles with each read until reads are of full
   size, and after that only while a long word or row has to stay in it.  UTF-16 becomes UTF-8 on the way in. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/formats/syntax/source.h"

enum { FULL_READ = 65536, SHORT_HEAD = 32768, LONG_HEAD = 1 << 20, LONGEST_CHARACTER = 4 };
enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATE_BITS = 10, REPLACEMENT = 0xFFFD };

bool ag_source_init(struct ag_source *source, FILE *stream, const char *name)
{
    *source = (struct ag_source){.stream = stream, .line = 1, .capacity = AG_FIRST_READ};
    source->has_ended = !stream;
    source->stream_error = stream ? 0 : EBADF;
    source->name = strdup(name ? name : "input");
    source->buffer = malloc(source->capacity + 1);
    if (!source->name || !source->buffer)
        return false;
    source->cursor = source->end = source->buffer;
    source->buffer[0] = '\0';
    return true;
}

void ag_source_clear(struct ag_source *source)
{
    free(source->name);
    free(source->buffer);
}

void ag_source_view(struct ag_source *source, struct ag_text text, struct ag_place place)
{
    source->cursor = text.bytes;
    source->end = text.bytes + text.length;
    source->end_offset = place.column - 1 + text.length;
    source->line = place.line;
    source->line_offset = 0;
    source->has_ended = true;
}

/* EOF at the end, and U+FFFD for half a unit. */
static int32_t read_unit(const struct ag_source *source)
{
    const int first = getc_unlocked(source->stream);
    const int second = first == EOF ? EOF : getc_unlocked(source->stream);
    if (second == EOF)
        return first == EOF ? EOF : REPLACEMENT;
    return source->encoding == AG_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static bool is_surrogate(int32_t unit, int32_t kind)
{
    return unit >= kind && unit < kind + (1 << SURROGATE_BITS);
}

static size_t put_utf8(char *bytes, int32_t code)
{
    static const int32_t leads[LONGEST_CHARACTER] = {0, 0xC0, 0xE0, 0xF0};
    const size_t last = (size_t)(code >= 0x80) + (size_t)(code >= 0x800) + (size_t)(code >= 0x10000);
    for (size_t i = last; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(leads[last] | code);
    return last + 1;
}

/* Gives at most twice the longest character: a high surrogate without its partner must not swallow what follows. */
static size_t read_character(const struct ag_source *source, char *bytes)
{
    size_t count = 0;
    int32_t code = read_unit(source);
    if (is_surrogate(code, HIGH_SURROGATE)) {
        const int32_t high = code - HIGH_SURROGATE;
        code = read_unit(source);
        if (is_surrogate(code, LOW_SURROGATE))
            return put_utf8(bytes, 0x10000 + (high << SURROGATE_BITS) + code - LOW_SURROGATE);
        count = put_utf8(bytes, REPLACEMENT);
    }
    if (is_surrogate(code, HIGH_SURROGATE) || is_surrogate(code, LOW_SURROGATE))
        code = REPLACEMENT;
    return code == EOF ? count : count + put_utf8(bytes + count, code);
}

static size_t read_byte(const struct ag_source *source, char *bytes)
{
    const int byte = getc_unlocked(source->stream);
    *bytes = (char)byte;
    return byte != EOF;
}

static size_t read_some(const struct ag_source *source, char *bytes, size_t room)
{
    if (source->encoding == AG_UTF8 && !source->by_line)
        return fread(bytes, 1, room, source->stream);
    size_t count = 0;
    flockfile(source->stream);
    while (count + 2 * (size_t)LONGEST_CHARACTER <= room) {
        const size_t added = (source->encoding == AG_UTF8 ? read_byte : read_character)(source, bytes + count);
        count += added;
        if (added == 0 || (source->by_line && bytes[count - 1] == '\n'))
            break;
    }
    funlockfile(source->stream);
    return count;
}

/* Takes a byte order mark of UTF-16 off the stream.  Returns how many bytes it had to put in the buffer instead. */
static size_t find_encoding(struct ag_source *source, char *bytes)
{
    source->encoding = AG_UTF8;
    const int first = getc(source->stream);
    const bool may_be_mark = first == 0xFF || first == 0xFE;
    const int last = may_be_mark ? getc(source->stream) : first;
    if (may_be_mark && last == (first ^ 1)) {
        source->encoding = first == 0xFF ? AG_UTF16_LITTLE : AG_UTF16_BIG;
        return 0;
    }
    (void)ungetc(last, source->stream);
    *bytes = (char)first;
    return may_be_mark;
}

/* Moves what is kept to the start, and leaves at least half of the buffer free. */
static bool make_room(struct ag_source *source, size_t kept)
{
    if (source->cursor != source->buffer)
        memmove(source->buffer, source->cursor, kept + 1);
    bool has_room = true;
    if (kept > source->capacity / 2 || (source->capacity < FULL_READ && source->end_offset >= source->capacity)) {
        char *buffer = source->capacity < SIZE_MAX / 2 ? realloc(source->buffer, 2 * source->capacity + 1) : NULL;
        has_room = buffer != NULL;
        if (has_room) {
            source->buffer = buffer;
            source->capacity *= 2;
        }
    }
    source->cursor = source->buffer;
    source->end = source->buffer + kept;
    return has_room;
}

bool ag_source_refill(struct ag_source *source)
{
    if (source->has_ended)
        return false;
    const size_t kept = (size_t)(source->end - source->cursor);
    if (!make_room(source, kept)) {
        source->stream_error = ENOMEM;
        source->has_ended = true;
        return false;
    }
    char *fresh = source->buffer + kept;
    const size_t room = source->capacity - kept;
    errno = 0;
    size_t count = source->encoding == AG_ENCODING_UNKNOWN ? find_encoding(source, fresh) : 0;
    count += read_some(source, fresh + count, (room < FULL_READ ? room : FULL_READ) - count);
    if (ferror(source->stream))
        source->stream_error = errno != 0 ? errno : EIO;
    source->has_ended = source->stream_error != 0 || feof(source->stream);
    source->end = fresh + count;
    source->end_offset += count;
    fresh[count] = '\0';
    return count > 0;
}

struct ag_text ag_source_head(struct ag_source *source)
{
    for (;;) {
        const size_t length = (size_t)(source->end - source->cursor);
        const bool is_enough =
            length >= LONG_HEAD || (length >= SHORT_HEAD && strcspn(source->cursor, "\r\n") < length);
        if (is_enough || !ag_source_refill(source))
            return (struct ag_text){source->cursor, (size_t)(source->end - source->cursor)};
    }
}

bool ag_source_is_sound(struct ag_source *source)
{
    if (source->stream_error == 0)
        return true;
    if (source->stream_error == ENOMEM)
        return ag_source_out_of_memory(source);
    char cause[128];
    if (strerror_r(source->stream_error, cause, sizeof cause) != 0)
        cause[0] = '\0';
    source->status = ag_fail(source->ctx, ARCGUARD_EIO, "%s: cannot read: %s", source->name, cause);
    return false;
}
