/* CSV with a column of WKT and one for each field.  Control characters become escapes, so a row is a line. */
#include "lib/formats/syntax/encoding.h"
#include "lib/formats/writing/document.h"

/* Programs load these files into tables with fixed columns, so only cameras bring theirs. */
static bool has_column(const struct ag_heading *heading, enum ag_field field)
{
    if (field >= AG_FIELD_RANGE)
        return heading->has_cameras;
    return ag_fields[field].only_for == 0 || (ag_fields[field].only_for & heading->subject);
}

static void put_head(struct ag_buffer *out, const struct ag_heading *heading)
{
    ag_put(out, "WKT");
    for (enum ag_field field = 0; field < AG_FIELD_COUNT; field++)
        ag_put_field(out, ",", has_column(heading, field) ? ag_fields[field].key : NULL, "");
    ag_put(out, "\n");
}

/* A spreadsheet takes a negative number, as ids often are, for no formula. */
static bool may_be_formula(const char *cell)
{
    const size_t digits = cell[0] == '-' ? strspn(cell + 1, "0123456789") : 0;
    const char first = cell[strspn(cell, " ")];
    return first != '\0' && strchr("=+-@", first) && (digits == 0 || cell[1 + digits] != '\0');
}

static void put_row(struct ag_buffer *out, const struct ag_feature *feature)
{
    ag_put_field(out, "\"", feature->geometry, "\"");
    for (enum ag_field field = 0; field < AG_FIELD_COUNT; field++) {
        const char *cell = feature->fields[field];
        const bool is_text = cell && ag_fields[field].value == AG_VALUE_TEXT;
        if (has_column(&feature->heading, field))
            ag_put(out, !is_text ? "," : may_be_formula(cell) ? ",\"'" : ",\"");
        ag_put_escaped(out, cell ? cell : "", '"');
        ag_put(out, is_text ? "\"" : "");
    }
    ag_put(out, "\n");
}

const struct ag_document_format ag_document_csv = {"csv", "wkt", AG_OF_GALLERIES | AG_OF_GUARDS, put_row,
                                                   .head = put_head};
