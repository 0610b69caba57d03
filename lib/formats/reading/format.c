/* The list of formats, and how the content of an input chooses among them. */
#include "lib/formats/reading/format.h"

#include <string.h>

/* The first that claims an input reads it.  WKT looks past the first line, so it comes last of the texts. */
static const struct ag_format *const formats[] = {
    &ag_format_arcs, &ag_format_pol,   &ag_format_wkb,         &ag_format_geojson, &ag_format_svg, &ag_format_dxf,
    &ag_format_csv,  &ag_format_rings, &ag_format_environment, &ag_format_graphml, &ag_format_wkt, &ag_format_ros};

enum { FORMAT_COUNT = sizeof formats / sizeof formats[0], LIST_BYTES = 160 };

const char *arcguard_format_name(size_t index)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the analyser overlooks the initialiser of the table */
    return index < FORMAT_COUNT ? formats[index]->name : NULL;
}

/* Appends "a, b or c". */
static void list_formats(char out[LIST_BYTES])
{
    size_t length = strlen(out);
    for (size_t i = 0; i < FORMAT_COUNT && length < LIST_BYTES; i++) {
        const char *before = i + 1 < FORMAT_COUNT ? ", " : " or ";
        length +=
            (size_t)snprintf(out + length, LIST_BYTES - length, "%s%s", i == 0 ? "" : before, arcguard_format_name(i));
    }
}

const struct ag_format *ag_format_named(arcguard_context *ctx, const char *name)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (ag_text_is((struct ag_text){name, strlen(name)}, formats[i]->name))
            return formats[i];
    char names[LIST_BYTES] = "";
    list_formats(names);
    ag_fail(ctx, ARCGUARD_EUSAGE, "unknown format '%s'; choose %s", name, names);
    return NULL;
}

static bool is_binary(const struct ag_format *format)
{
    return format->is_binary;
}

static bool heeds_space(const struct ag_format *format)
{
    return format->heeds_space;
}

static bool is_any(const struct ag_format *format)
{
    return format != NULL;
}

/* Whether the format is of that kind.  If it is not known yet, those of that kind may claim the input. */
static bool is_of_kind(struct ag_source *source, const struct ag_format **format,
                       bool (*kind)(const struct ag_format *))
{
    for (size_t i = 0; i < FORMAT_COUNT && !*format; i++)
        if (kind(formats[i]) && formats[i]->detect(ag_source_head(source)))
            *format = formats[i];
    return *format && kind(*format);
}

/* Files that people have, but that another program must open first. */
static bool require_known_kind(struct ag_source *source)
{
#define SIGNATURE(bytes)                                                                                               \
    {                                                                                                                  \
        bytes, sizeof(bytes) - 1                                                                                       \
    }
    static const struct {
        struct ag_text signature;
        const char *advice;
    } kinds[] = {{SIGNATURE("\x1F\x8B"), "compressed with gzip; pipe it through 'gzip -dc'"},
                 {SIGNATURE("PK\3\4"), "a zip archive or a spreadsheet; unpack it, or save it as CSV"},
                 {SIGNATURE("SQLite format 3\0"), "a GeoPackage or another SQLite database; convert it with ogr2ogr"},
                 {SIGNATURE("\0\0\x27\x0A"), "a shapefile; convert it with ogr2ogr"},
                 {SIGNATURE("fgb\3"), "FlatGeobuf; convert it with ogr2ogr"},
                 {SIGNATURE("P5\n"), "an image; for a robot's map, give its YAML file"},
                 {SIGNATURE("\x89PNG"), "an image; for a robot's map, convert it to PGM and give its YAML file"},
                 {SIGNATURE("%PDF-"), "a PDF; convert it to SVG"}};
#undef SIGNATURE
    const struct ag_text head = {source->cursor, (size_t)(source->end - source->cursor)};
    /* The version, as in AC1032, could also start a table. */
    const bool is_dwg = head.length > 6 && memcmp(head.bytes, "AC10", 4) == 0 && head.bytes[6] == '\0';
    const char *advice = is_dwg ? "a DWG drawing; save it as DXF" : NULL;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (head.length >= kinds[i].signature.length &&
            memcmp(head.bytes, kinds[i].signature.bytes, kinds[i].signature.length) == 0)
            advice = kinds[i].advice;
    return !advice || ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "this is %s", advice);
}

bool ag_format_start_text(struct ag_source *source)
{
    ag_source_open(source);
    return require_known_kind(source) && ag_source_require_text(source);
}

bool ag_format_start(struct ag_source *source, const struct ag_format **format)
{
    ag_source_open(source);
    const bool has_bytes = ag_source_peek(source) != EOF;
    if (has_bytes && is_of_kind(source, format, is_binary))
        return true;
    if (!require_known_kind(source) || !ag_source_require_text(source))
        return false;
    if (has_bytes && is_of_kind(source, format, heeds_space))
        return true;
    if (!ag_source_require_content(source))
        return false;
    if (is_of_kind(source, format, is_any))
        return true;
    char wanted[LIST_BYTES] = "a gallery in the format ";
    list_formats(wanted);
    return ag_source_expected(source, wanted);
}
