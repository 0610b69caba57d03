/* Since AutoCAD 2007 names are in UTF-8.  Before that they were in a code page, with escapes for what it lacks. Writers
   often misstate which, so a name that is sound UTF-8 is taken as such. */
#include <iconv.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "lib/read/dxf_model.h"

enum { WESTERN_CODE_PAGE = 1252, ESCAPE_DIGITS = 4, ESCAPE_LENGTH = 3 + ESCAPE_DIGITS };

static bool is_ascii(const char *name)
{
    while (*name != '\0' && (unsigned char)*name < 0x80)
        name++;
    return *name == '\0';
}

static bool convert(char *out, const char *name, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    char copy[AG_DXF_MAX_NAME + 1], *next = copy;
    size_t left = strlen(name) + 1, room = AG_DXF_MAX_DECODED + 1;
    memcpy(copy, name, left);
    const bool is_sound = iconv(converter, &next, &left, &out, &room) != (size_t)-1;
    iconv_close(converter);
    return is_sound;
}

/* The character of an escape at the start of the text, or 0. */
static unsigned escaped_character(const char *text)
{
    if (strncmp(text, "\\U+", 3) != 0 || strspn(text + 3, "0123456789abcdefABCDEF") < ESCAPE_DIGITS)
        return 0;
    char digits[ESCAPE_DIGITS + 1] = "";
    memcpy(digits, text + 3, ESCAPE_DIGITS);
    const unsigned character = (unsigned)strtoul(digits, NULL, 16);
    const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    return character >= 0xA0 && !is_surrogate ? character : 0;
}

/* In place, as an escape is longer than its character. */
static void replace_escapes(char *text)
{
    char *out = text;
    while (*text != '\0') {
        const unsigned character = escaped_character(text);
        if (character == 0) {
            *out++ = (char)((unsigned char)*text < ' ' || *text == 0x7F ? '?' : *text);
            text++;
            continue;
        }
        if (character >= 0x800)
            *out++ = (char)(0xE0 | character >> 12);
        *out++ = (char)((character >= 0x800 ? 0x80 : 0xC0) | (character >> 6 & 0x3F));
        *out++ = (char)(0x80 | (character & 0x3F));
        text += ESCAPE_LENGTH;
    }
    *out = '\0';
}

void ag_dxf_decode_name(char out[AG_DXF_MAX_DECODED + 1], const char *name, uint32_t code_page)
{
    bool is_converted = false;
    if (!is_ascii(name)) {
        char encoding[16];
        (void)snprintf(encoding, sizeof encoding, "CP%" PRIu32, code_page != 0 ? code_page : WESTERN_CODE_PAGE);
        is_converted = convert(out, name, "UTF-8") || convert(out, name, encoding) || convert(out, name, "ISO-8859-1");
    }
    if (!is_converted)
        memcpy(out, name, strlen(name) + 1);
    replace_escapes(out);
}
