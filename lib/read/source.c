/* The buffer has room for the longest word and one more chunk, but only long words ever reach past the first chunks. */
#include "lib/read/source.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK = 65536, SNIFFED_BYTES = 256, QUOTED_BYTES = 32 };

bool ag_source_init(struct ag_source *source, FILE *stream, const char *name)
{
    *source = (struct ag_source){.stream = stream, .line = 1};
    source->name = strdup(name);
    source->buffer = malloc(AG_MAX_WORD + CHUNK + 1);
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

static size_t read_line(FILE *stream, char *bytes)
{
    size_t count = 0;
    flockfile(stream);
    for (int byte = 0; count < CHUNK && byte != '\n' && (byte = getc_unlocked(stream)) != EOF;)
        bytes[count++] = (char)byte;
    funlockfile(stream);
    return count;
}

bool ag_source_refill(struct ag_source *source)
{
    if (source->has_ended)
        return false;
    const size_t kept = (size_t)(source->end - source->cursor);
    memmove(source->buffer, source->cursor, kept);
    source->cursor = source->buffer;

    char *fresh = source->buffer + kept;
    errno = 0;
    const size_t count = source->by_line ? read_line(source->stream, fresh) : fread(fresh, 1, CHUNK, source->stream);
    if (ferror(source->stream))
        source->stream_error = errno != 0 ? errno : EIO;
    source->has_ended = source->stream_error != 0 || feof(source->stream);
    source->end = fresh + count;
    source->end_offset += count;
    fresh[count] = '\0';
    return count > 0;
}

bool ag_source_is_sound(struct ag_source *source)
{
    if (source->stream_error == 0)
        return true;
    char cause[128];
    if (strerror_r(source->stream_error, cause, sizeof cause) != 0)
        cause[0] = '\0';
    source->status = ag_fail(source->ctx, ARCGUARD_EIO, "%s: cannot read: %s", source->name, cause);
    return false;
}

static bool starts_with(const struct ag_source *source, const char *bytes)
{
    return strncmp(source->cursor, bytes, strlen(bytes)) == 0;
}

/* Without a byte order mark, UTF-16 shows in the zero halves of its first two characters. */
static bool looks_like_utf16(const struct ag_source *source)
{
    const char *head = source->cursor;
    if (starts_with(source, "\xFF\xFE") || starts_with(source, "\xFE\xFF"))
        return true;
    return source->end - head >= 4 && !head[0] == !head[2] && !head[1] == !head[3] && !head[0] != !head[1];
}

bool ag_source_start(struct ag_source *source)
{
    ag_source_refill(source);
    if (looks_like_utf16(source))
        return ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                              "the text is in UTF-16; save it as UTF-8");
    const size_t length = (size_t)(source->end - source->cursor);
    if (memchr(source->cursor, '\0', length < SNIFFED_BYTES ? length : SNIFFED_BYTES))
        return ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "this is binary data, not text");
    if (starts_with(source, "\xEF\xBB\xBF")) {
        source->cursor += 3;
        source->line_offset = 3;
    }
    return true;
}

void ag_source_skip_line(struct ag_source *source)
{
    int byte = ag_source_peek(source);
    for (; byte != '\n' && byte != '\r'; byte = ag_source_peek(source)) {
        if (byte == EOF)
            return;
        source->cursor++;
    }
    source->cursor++;
    if (byte == '\r' && ag_source_peek(source) == '\n')
        source->cursor++;
    source->line++;
    source->line_offset = ag_source_offset(source);
}

struct ag_text ag_source_word(struct ag_source *source)
{
    size_t length = 0;
    while (length <= AG_MAX_WORD && (source->cursor + length < source->end || ag_source_refill(source)) &&
           !ag_ends_word((unsigned char)source->cursor[length]))
        length++;
    return (struct ag_text){source->cursor, length};
}

bool ag_source_take(struct ag_source *source, const char *keyword)
{
    if ((ag_source_skip_blanks(source) | ' ') != keyword[0])
        return false;
    const struct ag_text word = ag_source_word(source);
    if (!ag_text_is(word, keyword))
        return false;
    source->cursor += word.length;
    return true;
}

struct ag_text ag_source_head(struct ag_source *source)
{
    if (source->end - source->cursor < CHUNK / 2)
        ag_source_refill(source);
    return (struct ag_text){source->cursor, (size_t)(source->end - source->cursor)};
}

/* Not strncasecmp(), whose idea of case follows the locale. */
bool ag_text_is(struct ag_text text, const char *keyword)
{
    for (size_t i = 0; i < text.length; i++) {
        const int byte = (unsigned char)text.bytes[i];
        if (keyword[i] == '\0' || ag_lower_case(byte) != ag_lower_case((unsigned char)keyword[i]))
            return false;
    }
    return keyword[text.length] == '\0';
}

struct ag_text ag_text_take_word(struct ag_text *text)
{
    const char *end = text->bytes + text->length;
    const char *start = text->bytes;
    while (start < end && ag_is_blank(*start))
        start++;
    const char *stop = start;
    while (stop < end && !ag_ends_word((unsigned char)*stop))
        stop++;
    *text = (struct ag_text){stop, (size_t)(end - stop)};
    return (struct ag_text){start, (size_t)(stop - start)};
}

bool ag_source_fail(struct ag_source *source, struct ag_place place, arcguard_status status, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    source->status =
        ag_fail(source->ctx, status, "%s:%" PRIu64 ":%" PRIu64 ": %s", source->name, place.line, place.column, cause);
    return false;
}

/* The start of the text in printable ASCII, which also shows up a no-break space or a typographic minus. */
static void quote(char out[4 * QUOTED_BYTES + 1], struct ag_text text)
{
    static const char hex[] = "0123456789ABCDEF";
    for (size_t i = 0; i < text.length && i < QUOTED_BYTES; i++) {
        const unsigned char byte = (unsigned char)text.bytes[i];
        if (byte >= ' ' && byte <= '~') {
            *out++ = (char)byte;
            continue;
        }
        *out++ = '\\';
        *out++ = 'x';
        *out++ = hex[byte >> 4];
        *out++ = hex[byte & 15];
    }
    *out = '\0';
}

bool ag_source_expected(struct ag_source *source, const char *what)
{
    const int byte = ag_source_peek(source);
    const struct ag_place place = ag_source_place(source);
    if (ag_ends_line(byte))
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "expected %s, found the end of the %s", what,
                              byte == EOF ? "input" : "line");
    struct ag_text found = ag_source_word(source);
    found.length += found.length == 0;
    char quoted[4 * QUOTED_BYTES + 1];
    quote(quoted, found);
    return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "expected %s, found '%s%s'", what, quoted,
                          found.length > QUOTED_BYTES ? "..." : "");
}

bool ag_source_out_of_memory(struct ag_source *source)
{
    source->status = ag_out_of_memory(source->ctx);
    return false;
}
