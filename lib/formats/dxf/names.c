/* Since AutoCAD 2007 names are in UTF-8.  Before that they were in a code page, with escapes for what it lacks. Writers
   often misstate which, so a name that is sound UTF-8 is taken as such. */
#include <stdlib.h>
#include <string.h>

#include "lib/formats/dxf/model.h"
#include "lib/formats/syntax/encoding.h"

enum { ESCAPE_DIGITS = 4, ESCAPE_LENGTH = 3 + ESCAPE_DIGITS };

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
    if (!ag_recode_name(out, AG_DXF_MAX_DECODED + 1, name, code_page))
        memcpy(out, name, strlen(name) + 1);
    replace_escapes(out);
}
