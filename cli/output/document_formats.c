/* The formats of --to.  In each, a name from the input stays text, whatever it holds. */
#include <inttypes.h>
#include <math.h>

#include "cli/output/document.h"
#include "cli/output/json.h"

/* ---- .arcs and WKT ---- */

/* The format has no escapes.  False if the name will read back as another. */
static bool write_plain_name(struct text *text, const char *name)
{
    const size_t start = text->length;
    for (const char *at = name; *at; at++) {
        if ((unsigned char)*at > ' ')
            text_bytes(text, *at == '#' ? "_" : at, 1);
        else if (text->length > start && (unsigned char)at[1] > ' ')
            text_char(text, ' ');
    }
    return text->length - start == strlen(name) && memcmp(text->bytes + start, name, strlen(name)) == 0;
}

static void shape_as_arcs(struct job *job, const struct shape *shape)
{
    struct text *text = &job->text;
    text_string(text, job->name ? "gallery " : "gallery");
    if (job->name && !write_plain_name(text, job->name))
        text_string(&job->note, "the name is changed: .arcs holds no '#', and only single spaces between words\n");
    text_char(text, '\n');
    text_distance(text, "# approximated within ", shape->approximated, "\n");
    text_string(text, shape->geometry);
}

static const struct document arcs_document = {.name = "arcs", .geometry = "arcs", .shape = shape_as_arcs, .tail = ""};

static void shape_as_wkt(struct job *job, const struct shape *shape)
{
    text_string(&job->text, shape->geometry);
    text_char(&job->text, '\n');
    if (is_positive(job->approximated))
        text_distance(&job->note, "approximated within ", shape->approximated, "\n");
}

static const struct document wkt_document = {.name = "wkt", .geometry = "wkt", .shape = shape_as_wkt, .tail = ""};

/* ---- GeoJSON ---- */

/* Longitude and latitude need no "crs", and under EPSG's name some readers would swap them. */
static void write_crs(struct text *text, const char *crs)
{
    if (!crs || strcmp(crs, "EPSG:4326") == 0)
        return;
    const bool is_code = strncmp(crs, "EPSG:", strlen("EPSG:")) == 0;
    text_string(text, ",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"");
    text_string(text, is_code ? "urn:ogc:def:crs:EPSG:" : "");
    text_escaped(text, is_code ? crs + strlen("EPSG") : crs, "\"\\");
    text_string(text, "\"}}");
}

static void head_of_geojson(struct text *text, const struct binding *binding)
{
    text_string(text, "{\"type\":\"FeatureCollection\"");
    write_crs(text, binding->crs);
    text_string(text, ",\"features\":[");
}

static void tail_of_geojson(struct text *text, const char *crs)
{
    text_string(text, "\n]");
    write_crs(text, crs);
    text_string(text, "}\n");
}

static void shape_as_geojson(struct job *job, const struct shape *shape)
{
    struct text *text = &job->text;
    text_string(text, FEATURE_START "{");
    json_number(text, "record", job->record);
    json_number(text, "part", job->part);
    if (job->name)
        json_string(text, "name", job->name);
    if (shape->is_guard) {
        json_number(text, "guard", shape->index);
        json_word(text, "type", arcguard_guard_type_name(shape->type));
        json_number(text, "from", shape->ends[0]);
        json_number(text, "to", shape->ends[1]);
    }
    json_distance(text, "approximated", shape->approximated);
    text_string(text, "},\"geometry\":");
    text_string(text, shape->geometry);
    text_char(text, '}');
}

const struct document geojson_document = {.name = "geojson",
                                          .geometry = "geojson",
                                          .head = head_of_geojson,
                                          .shape = shape_as_geojson,
                                          .tail = "\n]}\n",
                                          .tail_with_crs = tail_of_geojson,
                                          .has_one_crs = true};

/* ---- CSV ---- */

/* A spreadsheet takes a negative number, as ids often are, for no formula. */
static bool may_be_formula(const char *cell)
{
    const size_t digits = cell[0] == '-' ? strspn(cell + 1, "0123456789") : 0;
    const char first = cell[strspn(cell, " ")];
    return first != '\0' && strchr("=+-@", first) && (digits == 0 || cell[1 + digits] != '\0');
}

/* Control characters become escapes, so a row is a line. */
static void write_cell(struct text *text, const char *string)
{
    text_char(text, ',');
    if (!string)
        return;
    struct text clean = {0};
    text_escaped(&clean, string, "");
    text_string(text, may_be_formula(string) ? "\"'" : "\"");
    for (size_t i = 0; i < clean.length; i++) {
        if (clean.bytes[i] == '"')
            text_char(text, '"');
        text_char(text, clean.bytes[i]);
    }
    text_char(text, '"');
    text_clear(&clean);
}

static void write_number_cell(struct text *text, uint64_t number)
{
    text_char(text, ',');
    text_number(text, number);
}

static void shape_as_csv(struct job *job, const struct shape *shape)
{
    struct text *text = &job->text;
    text_char(text, '"');
    text_string(text, shape->geometry);
    text_char(text, '"');
    write_number_cell(text, job->record);
    write_number_cell(text, job->part);
    write_cell(text, job->name);
    if (shape->is_guard) {
        write_number_cell(text, shape->index);
        text_char(text, ',');
        text_string(text, arcguard_guard_type_name(shape->type));
        write_number_cell(text, shape->ends[0]);
        write_number_cell(text, shape->ends[1]);
    }
    write_cell(text, job->crs);
    text_char(text, ',');
    text_distance(text, "", shape->approximated, "");
    text_char(text, '\n');
}

static void head_of_galleries(struct text *text, const struct binding *binding)
{
    (void)binding;
    text_string(text, "WKT,record,part,name,crs,approximated\n");
}

static void head_of_guards(struct text *text, const struct binding *binding)
{
    (void)binding;
    text_string(text, "WKT,record,part,name,guard,type,from,to,crs,approximated\n");
}

static const struct document csv_of_galleries = {
    .name = "csv", .geometry = "wkt", .head = head_of_galleries, .shape = shape_as_csv, .tail = ""};
static const struct document csv_of_guards = {
    .name = "csv", .geometry = "wkt", .head = head_of_guards, .shape = shape_as_csv, .tail = ""};

/* ---- SVG ---- */

static void write_xml(struct text *text, const char *string)
{
    while (*string) {
        const char *start = string;
        const uint32_t code = take_character(&string);
        if (code == REPLACEMENT_CHARACTER || code == 0xfffe || code == 0xffff || code < ' ')
            text_string(text, "&#xFFFD;");
        else if (code < 0x80 && strchr("<>&\"", (int)code))
            text_format(text, "&#%" PRIu32 ";", code);
        else
            text_bytes(text, start, (size_t)(string - start));
    }
}

static void head_of_svg(struct text *text, const struct binding *binding)
{
    const struct box *box = &binding->box;
    const double width = box->high[0] - box->low[0], height = box->high[1] - box->low[1];
    const double margin = fmax(width, height) / 50;
    text_format(text,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"%.15g %.15g %.15g %.15g\" fill=\"#ddd\" "
                "fill-rule=\"evenodd\" stroke=\"#000\" stroke-width=\"%.3g\">\n",
                box->low[0] - margin, box->low[1] - margin, width + 2 * margin, height + 2 * margin, margin / 20);
}

static void shape_as_svg(struct job *job, const struct shape *shape)
{
    struct text *text = &job->text;
    text_string(text, "<path");
    if (job->name) {
        text_string(text, job->part == 0 ? " id=\"" : " data-name=\"");
        write_xml(text, job->name);
        text_char(text, '"');
    }
    text_format(text, " data-record=\"%" PRIu64 "\" data-part=\"%" PRIu64 "\"", job->record, job->part);
    text_distance(text, " data-approximated=\"", shape->approximated, "\"");
    text_string(text, " d=\"");
    text_string(text, shape->geometry);
    text_string(text, "\"/>\n");
}

static const struct document svg_document = {.name = "svg",
                                             .geometry = "svg",
                                             .head = head_of_svg,
                                             .shape = shape_as_svg,
                                             .tail = "</svg>\n",
                                             .needs_box = true};

/* ---- DXF ---- */

/* A string of extended data has at most 255 bytes, and a character takes up to 14. */
enum { LONGEST_STRING = 230 };

static void write_dxf_character(struct text *text, uint32_t code)
{
    if (code >= ' ' && code < 0x7f && code != '\\' && code != '^')
        text_char(text, (char)code);
    else if (code <= 0xffff)
        text_format(text, "\\U+%04" PRIX32, code);
    else
        text_format(text, "\\U+%04" PRIX32 "\\U+%04" PRIX32, 0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
}

static void tags_of_dxf(struct text *text, const struct job *job, const struct shape *shape)
{
    text_format(text, "1001\nARCGUARD\n1000\nrecord=%" PRIu64 "\n1000\npart=%" PRIu64 "\n", job->record, job->part);
    for (const char *name = job->name; name && *name;) {
        text_string(text, "1000\nname=");
        for (const size_t start = text->length; *name && text->length - start < LONGEST_STRING;)
            write_dxf_character(text, take_character(&name));
        text_char(text, '\n');
    }
    if (shape->is_guard)
        text_format(text, "1000\nguard=%zu\n1000\ntype=%s\n1000\nfrom=%zu\n1000\nto=%zu\n", shape->index,
                    arcguard_guard_type_name(shape->type), shape->ends[0], shape->ends[1]);
}

static void head_of_dxf(struct text *text, const struct binding *binding)
{
    (void)binding;
    text_string(text, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n0\nENDSEC\n"
                      "0\nSECTION\n2\nTABLES\n"
                      "0\nTABLE\n2\nLTYPE\n70\n1\n0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid\n72\n65\n73\n0\n40\n0\n"
                      "0\nENDTAB\n"
                      "0\nTABLE\n2\nLAYER\n70\n2\n0\nLAYER\n2\nWALLS\n70\n0\n62\n7\n6\nCONTINUOUS\n"
                      "0\nLAYER\n2\nGUARDS\n70\n0\n62\n1\n6\nCONTINUOUS\n0\nENDTAB\n"
                      "0\nTABLE\n2\nAPPID\n70\n1\n0\nAPPID\n2\nARCGUARD\n70\n0\n0\nENDTAB\n0\nENDSEC\n"
                      "0\nSECTION\n2\nENTITIES\n");
}

static void shape_as_dxf(struct job *job, const struct shape *shape)
{
    text_distance(&job->text, "999\napproximated within ", shape->approximated, "\n");
    text_string(&job->text, shape->geometry);
}

static const struct document dxf_document = {.name = "dxf",
                                             .geometry = "dxf",
                                             .head = head_of_dxf,
                                             .shape = shape_as_dxf,
                                             .tags = tags_of_dxf,
                                             .tail = "0\nENDSEC\n0\nEOF\n"};

const struct document *document_for_galleries(size_t index)
{
    static const struct document *const documents[] = {&arcs_document,    &wkt_document, &geojson_document,
                                                       &csv_of_galleries, &svg_document, &dxf_document};
    return index < sizeof documents / sizeof documents[0] ? documents[index] : NULL;
}

const struct document *document_for_guards(size_t index)
{
    static const struct document *const documents[] = {&geojson_document, &csv_of_guards, &dxf_document};
    return index < sizeof documents / sizeof documents[0] ? documents[index] : NULL;
}
