/* The list of formats, and how the content of an input chooses among them. */
#include "lib/read/format.h"

#include <string.h>

/* The first that claims an input reads it.  WKT looks past the first line, so it comes last. */
static const struct ag_format *const formats[] = {
    &ag_format_arcs, &ag_format_pol,   &ag_format_wkb,         &ag_format_geojson, &ag_format_svg, &ag_format_dxf,
    &ag_format_csv,  &ag_format_rings, &ag_format_environment, &ag_format_graphml, &ag_format_wkt};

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

bool ag_format_start(struct ag_source *source, const struct ag_format **format)
{
    ag_source_open(source);
    const bool has_bytes = ag_source_peek(source) != EOF;
    if (has_bytes && is_of_kind(source, format, is_binary))
        return true;
    if (!ag_source_require_text(source))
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
