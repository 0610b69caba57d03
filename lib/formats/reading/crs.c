#include "lib/formats/reading/crs.h"

#include <inttypes.h>
#include <string.h>

#include "lib/formats/syntax/numeral.h"

/* PostGIS and ArcGIS number both registers as one, but GDAL does not know ESRI's codes under the name EPSG. */
void ag_crs_of_code(char crs[AG_MAX_NAME + 1], int64_t code)
{
    const bool is_esri =
        (code >= 37000 && code < 38000) || (code >= 53000 && code < 55000) || (code >= 102000 && code < 105000);
    crs[0] = '\0';
    if (code > 0)
        (void)snprintf(crs, AG_MAX_NAME + 1, "%s:%" PRId64, is_esri ? "ESRI" : "EPSG", code);
}

static bool starts_with(struct ag_text text, const char *start)
{
    return text.length >= strlen(start) && ag_text_is((struct ag_text){text.bytes, strlen(start)}, start);
}

/* Only a version may stand between the register and the code. */
static bool is_before_code(struct ag_text text)
{
    static const char *const registers[] = {"epsg:",
                                            "esri:",
                                            "urn:ogc:def:crs:epsg:",
                                            "urn:ogc:def:crs:esri:",
                                            "urn:x-ogc:def:crs:epsg:",
                                            "http://www.opengis.net/def/crs/epsg/",
                                            "https://www.opengis.net/def/crs/epsg/",
                                            "http://www.opengis.net/gml/srs/epsg.xml#"};
    for (size_t i = 0; i < sizeof registers / sizeof *registers; i++) {
        size_t end = strlen(registers[i]);
        if (!starts_with(text, registers[i]))
            continue;
        while (end < text.length && (ag_is_digit(text.bytes[end]) || text.bytes[end] == '.'))
            end++;
        return end + 1 >= text.length && (end == text.length || text.bytes[end] == ':' || text.bytes[end] == '/');
    }
    return text.length == 0;
}

void ag_crs_of_name(char crs[AG_MAX_NAME + 1], struct ag_text name)
{
    size_t start = name.length;
    while (start > 0 && ag_is_digit(name.bytes[start - 1]))
        start--;
    uint32_t code = 0;
    if (is_before_code((struct ag_text){name.bytes, start}) &&
        ag_read_whole_number((struct ag_text){name.bytes + start, name.length - start}, &code) && code < UINT32_MAX)
        ag_crs_of_code(crs, code);
    else if (name.length <= AG_MAX_NAME)
        (void)snprintf(crs, AG_MAX_NAME + 1, "%.*s", (int)name.length, name.bytes);
}
