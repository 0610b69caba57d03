/* Text in a code page is hardly ever sound UTF-8 by chance, so what is sound is taken as such. */
#include "lib/formats/syntax/encoding.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { WESTERN_CODE_PAGE = 1252 };

uint32_t ag_decode_utf8(const char *text, size_t *length)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *length = 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return 0;
    const size_t count = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> count);
    for (size_t i = 1; i < count; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < least[count] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        return 0;
    *length = count;
    return code;
}

/* Some readers of JSON lines would split at the line and paragraph separators. */
void ag_put_escaped(struct ag_buffer *out, const char *text, char escape)
{
    for (size_t length; *text; text += length) {
        const uint32_t code = ag_decode_utf8(text, &length);
        ag_put_bytes(out, &escape, *text == '"' || *text == escape);
        if (code == 0)
            ag_put(out, "\xef\xbf\xbd");
        else if (code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029)
            ag_put_format(out, "\\u%04" PRIx32, code);
        else
            ag_put_bytes(out, text, length);
    }
}

/* By the lengths of its sequences alone. */
static bool is_utf8(const char *name)
{
    for (const unsigned char *next = (const unsigned char *)name; *next != '\0';) {
        const unsigned lead = *next++;
        if (lead >= 0x80 && (lead < 0xC2 || lead > 0xF4))
            return false;
        for (int more = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0); more > 0; more--)
            if ((*next++ & 0xC0) != 0x80)
                return false;
    }
    return true;
}

static bool convert(char *out, size_t size, const char *name, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char *next = (char *)name; /* iconv() does not write to it */
    size_t left = strlen(name) + 1;
    const bool is_sound = iconv(converter, &next, &left, &out, &size) != (size_t)-1;
    iconv_close(converter);
    return is_sound;
}

bool ag_recode_name(char *out, size_t size, const char *name, uint32_t code_page)
{
    if (is_utf8(name))
        return false;
    char encoding[16];
    (void)snprintf(encoding, sizeof encoding, "CP%" PRIu32, code_page != 0 ? code_page : WESTERN_CODE_PAGE);
    return convert(out, size, name, encoding) || convert(out, size, name, "ISO-8859-1");
}

size_t ag_recode_source(iconv_t converter, struct ag_source *source, char *out, size_t size)
{
    static const char replacement[] = {'\xEF', '\xBF', '\xBD'};
    size_t room = size;
    while (room > AG_RECODING_SLACK && ag_source_peek(source) != EOF) {
        char *next = (char *)source->cursor; /* iconv() does not write to it */
        size_t left = (size_t)(source->end - source->cursor);
        const int error = iconv(converter, &next, &left, &out, &room) == (size_t)-1 ? errno : 0;
        source->cursor = next;
        if (error == 0 || (error == EINVAL && ag_source_refill(source)) || room <= AG_RECODING_SLACK)
            continue;
        source->cursor += source->cursor < source->end;
        memcpy(out, replacement, sizeof replacement);
        out += sizeof replacement;
        room -= sizeof replacement;
    }
    /* Some converters hold a character back, in case an accent follows. */
    if (room > AG_RECODING_SLACK)
        (void)iconv(converter, NULL, NULL, &out, &room);
    return size - room;
}
