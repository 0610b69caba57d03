/* The format "csv".  One row is in memory at a time, and it is scanned to its end before any cell is read: the name
   may follow the geometry, and a failure then cannot reach the next row. */
#include "lib/formats/table/read.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "lib/formats/table/coordinates.h"
#include "lib/formats/table/spreadsheet.h"

void ag_table_clear(struct ag_table *table)
{
    free(table->copy);
}

static void scan_cells(struct ag_table *table)
{
    struct ag_table_row *row = &table->row;
    *row = (struct ag_table_row){0};
    for (struct ag_cell_span cell; ag_scan_cell(&table->scan, &cell); row->width++) {
        row->start = row->width == 0 ? cell.place : row->start;
        row->last = cell.place;
        row->label = row->filled_width == 0 ? cell : row->label;
        row->filled_width = cell.length > 0 ? row->width + 1 : row->filled_width;
        for (unsigned role = 0; role < AG_CELL_ROLES; role++)
            if (table->columns[role] == row->width)
                row->cells[role] = cell;
    }
}

/* A name such as "# 12 Main St" makes a comment of its row, which must not be lost in silence. */
static void skip_comment(struct ag_table *table)
{
    const struct ag_table_layout *layout = &table->layout;
    const struct ag_scan line = table->scan;
    ag_scan_skip_line(&table->scan);
    bool has_area;
    const bool is_full = layout->geometry != AG_NO_COLUMN
                             ? ag_is_geometry_cell(ag_cell_in_column(line, layout->geometry), &has_area)
                             : ag_is_number_cell(ag_cell_in_column(line, layout->axes[0])) &&
                                   ag_is_number_cell(ag_cell_in_column(line, layout->axes[1]));
    if (is_full)
        ag_reading_warn(table->reading,
                        "line %" PRIu64
                        " is a full row, but is skipped as a comment; to keep it, put its first cell in quotes",
                        line.line);
}

/* A point whose x is #REF! is no comment. */
static bool starts_with_error(const struct ag_table *table)
{
    struct ag_scan end = table->scan;
    ag_scan_skip_line(&end);
    struct ag_source line = {0};
    ag_source_view(&line, (struct ag_text){end.source->cursor + table->scan.offset, end.offset - table->scan.offset},
                   (struct ag_place){1, 1});
    return table->layout.geometry == AG_NO_COLUMN && ag_is_cell_error(&line);
}

static bool is_skipped_total(const struct ag_table *table)
{
    const struct ag_text label = ag_cell_text(&table->scan, &table->row.label);
    const bool is_total = ag_is_letter(label.bytes[0]) && ag_is_total_label(label) &&
                          (table->skips_totals || table->layout.geometry == AG_NO_COLUMN);
    if (is_total)
        ag_reading_warn(table->reading, "line %" PRIu64 " looks like a row of totals, %s", table->row.start.line,
                        table->skips_totals ? "and is skipped; to keep it, give it another name"
                                            : "but is read as a point");
    return is_total && table->skips_totals;
}

bool ag_table_fetch_row(struct ag_table *table)
{
    while (!table->has_row) {
        ag_scan_commit(&table->scan);
        /* Blank lines are passed here, so that a run of them does not have to fit the buffer. */
        while (ag_source_peek(table->scan.source) == '\n' || ag_source_peek(table->scan.source) == '\r')
            ag_source_skip_line(table->scan.source);
        table->scan = ag_scan_start(table->scan.source, table->scan.separator);
        if (!ag_scan_row(&table->scan))
            return false;
        if (ag_scan_is_comment(&table->scan) && !starts_with_error(table)) {
            skip_comment(table);
            continue;
        }
        scan_cells(table);
        table->has_row = table->row.filled_width > 0 && !is_skipped_total(table);
    }
    return true;
}

/* A row of another width has its cells in the wrong columns, as after a decimal comma between commas. */
bool ag_table_check_row(const struct ag_table *table)
{
    const struct ag_table_row *row = &table->row;
    struct ag_source *source = table->scan.source;
    if (table->scan.is_broken)
        return ag_source_fail(source, row->last, ARCGUARD_ESYNTAX, "this quote is not closed at the end of its cell");
    bool fits = row->filled_width <= table->layout.width;
    for (unsigned role = 0; role < AG_CELL_NAME; role++)
        fits &= table->columns[role] == AG_NO_COLUMN || table->columns[role] < row->width;
    return fits || ag_source_fail(source, row->start, ARCGUARD_ESYNTAX, "expected %zu cells in the row, found %zu",
                                  table->layout.width, row->width);
}

bool ag_table_copy_name(const struct ag_table *table, char name[AG_MAX_NAME + 1])
{
    const struct ag_cell_span *cell = &table->row.cells[AG_CELL_NAME];
    const struct ag_text text = ag_cell_text(&table->scan, cell);
    struct ag_source *source = table->scan.source;
    name[0] = '\0';
    if (ag_text_is(text, "\\N"))
        return true;
    if (memchr(text.bytes, '\0', text.length))
        return ag_source_fail(source, cell->place, ARCGUARD_ESYNTAX, "a name cannot hold the character U+0000");
    size_t length = 0;
    for (size_t i = 0; i < text.length; i += cell->is_quoted && text.bytes[i] == '"' ? 2 : 1) {
        if (length == AG_MAX_NAME) {
            name[0] = '\0';
            return ag_source_fail(source, cell->place, ARCGUARD_ELIMIT, "a name has at most %d bytes", AG_MAX_NAME);
        }
        name[length++] = text.bytes[i];
    }
    name[length] = '\0';
    return true;
}

bool ag_table_open_cell(struct ag_table *table, enum ag_table_role role)
{
    struct ag_source *source = table->scan.source;
    const struct ag_cell_span *cell = &table->row.cells[role];
    char *copy = ag_grow(table->copy, &table->copy_capacity, cell->length + 1, 1);
    if (!copy)
        return ag_source_out_of_memory(source);
    table->copy = copy;
    memcpy(copy, ag_cell_text(&table->scan, cell).bytes, cell->length);
    copy[cell->length] = '\0';
    table->cell = (struct ag_source){.ctx = source->ctx, .name = source->name};
    ag_source_view(&table->cell, (struct ag_text){copy, cell->length}, cell->place);
    return true;
}

/* A column is given by its heading, or by its number from 1. */
static size_t column_called(const struct ag_table_layout *layout, const char *name)
{
    const size_t column = ag_table_column(layout, name);
    if (column != AG_NO_COLUMN || name[strspn(name, "0123456789")] != '\0')
        return column;
    const unsigned long long number = strtoull(name, NULL, 10);
    return number >= 1 && number <= layout->width ? (size_t)number - 1 : AG_NO_COLUMN;
}

static size_t default_name_column(const struct ag_table_layout *layout)
{
    static const char *const names[] = {"id", "fid", "gid", "ogc_fid", "objectid", "name"};
    if (layout->geometry == AG_NO_COLUMN)
        return AG_NO_COLUMN;
    if (!layout->has_heading)
        return layout->geometry == 0 ? 1 : 0;
    size_t column = AG_NO_COLUMN;
    for (size_t i = 0; i < sizeof names / sizeof *names && column == AG_NO_COLUMN; i++)
        column = ag_table_column(layout, names[i]);
    return column;
}

void ag_table_start(struct ag_table *table, struct ag_reading *reading, size_t name_column)
{
    table->reading = reading;
    memcpy(&table->columns[AG_CELL_X], table->layout.axes, sizeof table->layout.axes);
    table->columns[AG_CELL_GEOMETRY] = table->layout.geometry;
    table->columns[AG_CELL_NAME] = name_column;
    table->scan = table->layout.body;
}

static bool open_table(struct ag_table *table, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    struct ag_table_layout *layout = &table->layout;
    const char *id = reading->options.id;
    if (!ag_find_table_layout(source, layout))
        return ag_source_require_content(source) &&
               ag_source_expected(source, "a table with a column of WKT or WKB, or with columns x and y");
    ag_table_start(table, reading, id ? column_called(layout, id) : default_name_column(layout));
    if (id && table->columns[AG_CELL_NAME] == AG_NO_COLUMN)
        return ag_source_fail(source, (struct ag_place){layout->has_heading ? layout->heading.line : source->line, 1},
                              ARCGUARD_EUSAGE, "the table has no column '%s'%s", id,
                              layout->has_heading ? "" : "; without a heading, give its number from 1");
    return ag_table_fetch_row(table) ||
           ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX, "the table has no rows");
}

static enum ag_read_result read_geometry_row(struct ag_table *table, struct ag_reading *reading)
{
    table->has_row = false;
    if (!ag_table_copy_name(table, reading->name) || !ag_table_check_row(table))
        return AG_READ_FAILED;
    const struct ag_text text = ag_cell_text(&table->scan, &table->row.cells[AG_CELL_GEOMETRY]);
    if (ag_is_null_cell(text))
        return AG_READ_EMPTY;
    const bool is_hex = text.bytes[0] == '0' || text.bytes[0] == '\\';
    if (!ag_table_open_cell(table, AG_CELL_GEOMETRY))
        return AG_READ_FAILED;
    table->stage = is_hex ? AG_TABLE_IN_WKB : AG_TABLE_IN_WKT;
    return is_hex ? ag_wkb_first_part(&table->wkb, reading, &table->cell, true)
                  : ag_wkt_first_part(&table->wkt, reading, &table->cell);
}

/* An empty cell continues the name above it. */
static bool has_same_name(const struct ag_table *table, const char *name)
{
    const struct ag_cell_span *cell = &table->row.cells[AG_CELL_NAME];
    const struct ag_text text = ag_cell_text(&table->scan, cell);
    for (size_t i = 0; i < text.length; i += cell->is_quoted && text.bytes[i] == '"' ? 2 : 1)
        if (*name == '\0' || *name++ != text.bytes[i])
            return false;
    return text.length == 0 || *name == '\0';
}

/* The points of the rows that share a name, from the waiting row on. */
static enum ag_read_result read_ring(struct ag_table *table, struct ag_reading *reading)
{
    struct ag_coordinates list = ag_coordinates_start(table);
    bool ok = ag_table_copy_name(table, reading->name);
    do {
        ok = ok && ag_coordinates_read(&list, reading->point) && ag_reading_add_point(reading, reading->point, false);
        table->has_row = false;
    } while (ag_table_fetch_row(table) && has_same_name(table, reading->name));
    return ok && ag_coordinates_finish(&list) && ag_reading_end_ring(reading) ? AG_READ_GALLERY : AG_READ_FAILED;
}

static enum ag_read_result next_record(struct ag_table *table, struct ag_reading *reading)
{
    const bool is_open = table->stage != AG_TABLE_NEW || open_table(table, reading);
    table->stage = is_open ? AG_TABLE_OPEN : AG_TABLE_ENDED;
    if (is_open && !ag_table_fetch_row(table))
        return AG_READ_END;
    reading->record++;
    reading->part = 0;
    reading->line = is_open ? table->row.start.line : reading->source.line;
    if (!is_open)
        return AG_READ_FAILED;
    return (table->layout.geometry == AG_NO_COLUMN ? read_ring : read_geometry_row)(table, reading);
}

enum ag_read_result ag_table_next(struct ag_table *table, struct ag_reading *reading)
{
    if (table->stage == AG_TABLE_ENDED)
        return AG_READ_END;
    table->cell.ctx = reading->source.ctx;
    table->cell.status = ARCGUARD_OK;
    enum ag_read_result result = AG_READ_END;
    if (table->stage == AG_TABLE_IN_WKT)
        result = ag_wkt_next_part(&table->wkt, reading);
    if (table->stage == AG_TABLE_IN_WKB)
        result = ag_wkb_next_part(&table->wkb, reading);
    if (result == AG_READ_END)
        result = next_record(table, reading);
    if (table->cell.status != ARCGUARD_OK)
        reading->source.status = table->cell.status;
    if (result != AG_READ_GALLERY && table->stage != AG_TABLE_ENDED)
        table->stage = AG_TABLE_OPEN;
    return result;
}

static enum ag_read_result next_csv(struct ag_reading *reading)
{
    return ag_table_next(reading->state, reading);
}

static void clear_csv(void *state)
{
    ag_table_clear(state);
}

/* JSON and XML may hold anything between their commas. */
static bool detect_csv(struct ag_text head)
{
    struct ag_source view = {0};
    ag_source_view(&view, head, (struct ag_place){1, 1});
    struct ag_source start = view;
    const int first = ag_source_skip_space(&start);
    struct ag_table_layout layout;
    return first != '{' && first != '[' && first != '<' && first >= ' ' && ag_find_table_layout(&view, &layout) &&
           !layout.is_plain;
}

const struct ag_format ag_format_csv = {.name = "csv",
                                        .detect = detect_csv,
                                        .next = next_csv,
                                        .state_size = sizeof(struct ag_table),
                                        .clear = clear_csv,
                                        .heeds_space = true,
                                        .has_lines = true,
                                        .has_names = true};
