/* Guards in a table: a row for each, with a column of WKT, or with columns for x and y. */
#include <stdlib.h>
#include <string.h>

#include "lib/formats/guards/features.h"
#include "lib/formats/table/coordinates.h"

/* One for each column; NULL when out of memory. */
static enum ag_guard_key *find_keys(const struct ag_table_layout *layout)
{
    enum ag_guard_key *keys = ag_allocate(layout->width, sizeof *keys);
    struct ag_scan heading = layout->heading;
    struct ag_cell_span cell;
    for (size_t column = 0; keys && column < layout->width; column++)
        keys[column] = layout->has_heading && ag_scan_cell(&heading, &cell)
                           ? ag_guard_key_named(ag_cell_text(&heading, &cell))
                           : AG_KEY_OTHER;
    return keys;
}

/* Between semicolons a comma is a decimal mark. */
static bool read_field(struct ag_guard_features *features, enum ag_guard_key key, const struct ag_scan *scan,
                       const struct ag_cell_span *cell)
{
    enum { LONGEST_LIMIT = 64 };
    struct ag_text text = ag_cell_text(scan, cell);
    const char *comma = memchr(text.bytes, ',', text.length);
    char copy[LONGEST_LIMIT];
    if (comma && scan->separator == ';' && text.length <= sizeof copy) {
        memcpy(copy, text.bytes, text.length);
        copy[comma - text.bytes] = '.';
        text.bytes = copy;
    }
    return ag_feature_field(features, key, text, cell->place);
}

/* The cursor stays before a row until the next is fetched. */
static bool read_fields(struct ag_guard_features *features, const struct ag_table *table, const enum ag_guard_key *keys)
{
    struct ag_scan scan = ag_scan_start(table->scan.source, table->scan.separator);
    struct ag_cell_span cell;
    ag_scan_row(&scan);
    for (size_t column = 0; column < table->layout.width && ag_scan_cell(&scan, &cell); column++)
        if (!read_field(features, keys[column], &scan, &cell))
            return false;
    return true;
}

static bool read_rows(struct ag_guard_features *features, struct ag_table *table, const enum ag_guard_key *keys)
{
    struct ag_number *xy = features->reading->point;
    struct ag_coordinates list = ag_coordinates_start(table);
    bool ok;
    do {
        ag_feature_begin(features, table->row.start);
        ok = (table->layout.geometry == AG_NO_COLUMN
                  ? ag_coordinates_read(&list, xy) && ag_feature_mark(features, AG_MARK_POINT, xy)
                  : ag_table_check_row(table) && ag_table_open_cell(table, AG_CELL_GEOMETRY) &&
                        ag_wkt_read_marks(&table->cell, xy, ag_feature_mark, features)) &&
             read_fields(features, table, keys) && ag_feature_end(features);
        table->has_row = false;
    } while (ok && ag_table_fetch_row(table));
    return ok && ag_coordinates_finish(&list);
}

/* Two numbers might as well be vertices, and a third a range, so nothing is guessed. */
bool ag_read_guard_table(struct ag_guard_features *features, const struct ag_table_layout *layout)
{
    struct ag_source *source = &features->reading->source;
    if (layout->geometry == AG_NO_COLUMN && !layout->names_axes && (layout->has_heading || layout->has_spare_number))
        return ag_source_fail(source,
                              (struct ag_place){layout->has_heading ? layout->heading.line : layout->body.line, 1},
                              ARCGUARD_ESYNTAX, "the columns of the guards' coordinates need the headings x and y");
    enum ag_guard_key *keys = find_keys(layout);
    if (!keys)
        return ag_source_out_of_memory(source);
    struct ag_table table = {.layout = *layout, .skips_totals = true};
    ag_table_start(&table, features->reading, AG_NO_COLUMN);
    const bool ok = !ag_table_fetch_row(&table) || read_rows(features, &table, keys);
    if (table.cell.status != ARCGUARD_OK)
        source->status = table.cell.status;
    ag_table_clear(&table);
    free(keys);
    return ok;
}
