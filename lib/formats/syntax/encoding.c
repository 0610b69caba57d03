/* Text in a code page is hardly ever sound UTF-8 by chance, so what is sound is taken as such. */
#include "lib/formats/syntax/encoding.h"

#include <iconv.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { WESTERN_CODE_PAGE = 1252 };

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
