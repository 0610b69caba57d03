/* Words, lines and messages.  The buffer itself is in source_stream.c. */
#include "lib/formats/syntax/source.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

enum { SNIFFED_BYTES = 256, QUOTED_BYTES = 32 };

static bool starts_with(const struct ag_source *source, const char *bytes)
{
    return strncmp(source->cursor, bytes, strlen(bytes)) == 0;
}

/* Without a byte order mark, UTF-16 shows in the zero halves of its first two characters. */
static bool looks_like_utf16(const struct ag_source *source)
{
    const char *head = source->cursor;
    return source->end - head >= 4 && !head[0] == !head[2] && !head[1] == !head[3] && !head[0] != !head[1];
}

void ag_source_open(struct ag_source *source)
{
    ag_source_refill(source);
    if (starts_with(source, "\xEF\xBB\xBF")) {
        source->cursor += 3;
        source->line_offset = 3;
    }
}

bool ag_source_require_text(struct ag_source *source)
{
    if (looks_like_utf16(source))
        return ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                              "the text is in UTF-16 without a byte order mark; save it as UTF-8");
    const size_t length = (size_t)(source->end - source->cursor);
    return !memchr(source->cursor, '\0', length < SNIFFED_BYTES ? length : SNIFFED_BYTES) ||
           ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "this is binary data, not text");
}

bool ag_source_require_content(struct ag_source *source)
{
    return ag_source_skip_space(source) != EOF ||
           ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "the input is empty");
}

bool ag_source_start(struct ag_source *source)
{
    ag_source_open(source);
    return ag_source_require_text(source);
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

bool ag_text_is_any(struct ag_text text, const char *const *keywords)
{
    while (*keywords && !ag_text_is(text, *keywords))
        keywords++;
    return *keywords != NULL;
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
