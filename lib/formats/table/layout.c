/* Each of the first lines is tried with each separator: first for a geometry, then for a heading that names the axes,
   and last for two numbers.  A line is passed over as a title or heading only where it cannot be a damaged row. */
#include "lib/formats/table/layout.h"

#include <string.h>

enum { SEARCHED_ROWS = 100 };

static struct ag_scan with_separator(struct ag_scan scan, int separator)
{
    scan.separator = separator;
    ag_scan_row(&scan);
    return scan;
}

static struct ag_row_summary summarise_as(struct ag_scan line, int separator)
{
    line = with_separator(line, separator);
    return ag_summarise_row(&line);
}

/* What the rest of the line starts with.  It lasts until a scan goes on. */
static struct ag_text line_text(struct ag_scan line)
{
    struct ag_scan end = line;
    ag_scan_skip_line(&end);
    return (struct ag_text){line.source->cursor + line.offset, end.offset - line.offset};
}

static bool starts_with_numbers(struct ag_scan line)
{
    return summarise_as(line, ' ').pair == 0;
}

struct ag_text ag_cell_in_column(struct ag_scan row, size_t column)
{
    struct ag_cell_span cell;
    for (size_t i = 0; ag_scan_cell(&row, &cell); i++)
        if (i == column)
            return ag_cell_text(&row, &cell);
    return (struct ag_text){"", 0};
}

static bool cell_can_head(struct ag_scan scan, size_t column)
{
    const struct ag_text text = ag_cell_in_column(scan, column);
    return !ag_is_null_cell(text) && ag_is_letter(text.bytes[0]) && !memchr(text.bytes, '(', text.length);
}

/* Of several columns with polygons, a heading settles which is meant. */
static bool heading_prevails(struct ag_scan row, size_t column)
{
    const struct ag_text text = ag_cell_in_column(row, column);
    bool has_area;
    return ag_is_geometry_cell(text, &has_area) && has_area;
}

/* Among the rows above the first geometry: one that calls its column a geometry, or else the first full one of words.
 */
static void find_geometry_heading(struct ag_table_layout *layout, struct ag_scan geometry_row)
{
    size_t most = 1;
    uint64_t first_line = with_separator(layout->body, layout->body.separator).line; /* below any titles */
    for (struct ag_scan scan = layout->body; ag_scan_row(&scan) && scan.line < geometry_row.line;) {
        const struct ag_scan start = scan;
        const struct ag_row_summary row = ag_summarise_row(&scan);
        const bool is_title = row.filled == 1 && layout->geometry > 0;
        if (is_title && row.width == 1 && row.numbers == 0 && !scan.is_broken && start.line == first_line) {
            layout->body = scan;
            first_line = with_separator(scan, scan.separator).line;
        }
        const bool is_named =
            !is_title && row.geometry_name != AG_NO_COLUMN && !ag_scan_is_comment(&start) && row.numbers == 0;
        if (!is_named && (row.filled <= most || row.numbers > 0 || row.width < layout->width ||
                          ag_scan_is_comment(&start) || !cell_can_head(start, layout->geometry)))
            continue;
        if (is_named && (row.width != layout->width || !cell_can_head(start, layout->geometry) ||
                         heading_prevails(geometry_row, row.geometry_name)))
            layout->geometry = row.geometry_name;
        most = row.filled;
        layout->has_heading = true;
        layout->heading = start;
        layout->body = scan;
        layout->width = row.width;
        if (is_named)
            return;
    }
}

/* Without quotes or a heading, only a tab or a bar tells a row from WKT with something wrong after it. */
static bool try_geometry(struct ag_table_layout *layout, struct ag_scan top, struct ag_scan line, int separator)
{
    line = with_separator(line, separator);
    const struct ag_scan start = line;
    if (ag_scan_is_comment(&line) || !ag_may_hold_geometry(line_text(line)))
        return false;
    const struct ag_row_summary row = ag_summarise_row(&line);
    if (row.geometry == AG_NO_COLUMN || line.is_broken)
        return false;
    top.separator = separator;
    layout->body = top;
    layout->geometry = row.geometry;
    layout->width = row.width;
    find_geometry_heading(layout, start);
    /* A lone cell suits every separator; the heading may tell them apart. */
    if (row.width == 1 && !layout->has_heading && separator != ',') {
        layout->geometry = AG_NO_COLUMN;
        return false;
    }
    const bool has_fields =
        row.filled > row.geometries && !row.has_remark && (row.geometry > 0 || separator == '\t' || separator == '|');
    layout->is_plain = row.is_bare_wkt && !layout->has_heading && !has_fields;
    return true;
}

static void take_heading(struct ag_table_layout *layout, struct ag_scan heading)
{
    layout->has_heading = true;
    layout->heading = layout->body = heading;
    layout->width = ag_summarise_row(&layout->body).width;
}

static bool try_geometry_heading(struct ag_table_layout *layout, struct ag_scan top, struct ag_scan line, int separator)
{
    (void)top;
    const struct ag_row_summary row = summarise_as(line, separator);
    if (row.geometry_name == AG_NO_COLUMN || row.has_remark)
        return false;
    take_heading(layout, with_separator(line, separator));
    layout->geometry = row.geometry_name;
    return true;
}

/* A line of .arcs, or a comment in it, may happen to name both axes. */
static bool try_axes(struct ag_table_layout *layout, struct ag_scan top, struct ag_scan line, int separator)
{
    (void)top;
    line = with_separator(line, separator);
    const struct ag_row_summary row = summarise_as(line, separator);
    struct ag_text text = line_text(line);
    if (row.axes[0] == AG_NO_COLUMN || row.axes[1] == AG_NO_COLUMN || row.axes[0] == row.axes[1] ||
        (separator == ' ' && (text.bytes[0] == '/' || ag_text_is(ag_text_take_word(&text), "gallery"))))
        return false;
    struct ag_table_layout found = *layout;
    take_heading(&found, line);
    struct ag_scan below = found.body;
    if (ag_scan_is_comment(&line) && (ag_is_blank(separator) || !ag_scan_row(&below) || ag_scan_is_comment(&below) ||
                                      ag_summarise_row(&below).numbers < 2))
        return false;
    below = found.body;
    if (ag_scan_row(&below) && ag_is_unit_row(&below))
        found.body = below;
    *layout = found;
    layout->names_axes = true;
    memcpy(layout->axes, row.axes, sizeof row.axes);
    return true;
}

/* Of two columns, the one whose heading sorts first comes first, so px goes with py wherever they stand. */
static void order_by_heading(struct ag_scan heading, size_t *first, size_t *second)
{
    const struct ag_text a = ag_cell_in_column(heading, *first), b = ag_cell_in_column(heading, *second);
    size_t i = 0;
    while (i < a.length && i < b.length && ag_lower_case(a.bytes[i]) == ag_lower_case(b.bytes[i]))
        i++;
    if (i < a.length && (i == b.length || ag_lower_case(b.bytes[i]) < ag_lower_case(a.bytes[i]))) {
        const size_t column = *first;
        *first = *second;
        *second = column;
    }
}

static bool try_ends(struct ag_table_layout *layout, struct ag_scan top, struct ag_scan line, int separator)
{
    (void)top;
    line = with_separator(line, separator);
    if (ag_scan_is_comment(&line))
        return false;
    size_t axes[AG_MAX_AXES] = {0};
    size_t counts[2] = {0, 0};
    struct ag_scan scan = line;
    struct ag_cell_span cell;
    for (size_t column = 0; ag_scan_cell(&scan, &cell); column++) {
        const struct ag_text text = ag_cell_text(&scan, &cell);
        const int axis = ag_axis_of_end(text);
        if (ag_is_number_cell(text) || (axis >= 0 && counts[axis] == 2))
            return false;
        if (axis >= 0)
            axes[2 * counts[axis]++ + (size_t)axis] = column;
    }
    if (counts[0] < 2 || counts[1] < 2)
        return false;
    take_heading(layout, line);
    layout->names_axes = true;
    order_by_heading(line, &axes[0], &axes[2]);
    order_by_heading(line, &axes[1], &axes[3]);
    memcpy(layout->axes, axes, sizeof axes);
    return true;
}

/* pandas calls nameless columns 0, 1 and so on, and leaves the cell above its index empty. */
static bool try_numbered_heading(struct ag_table_layout *layout, struct ag_scan line)
{
    struct ag_scan scan = line;
    struct ag_cell_span cell;
    for (int column = 0; ag_scan_cell(&scan, &cell); column++)
        if (column == 0 ? cell.length > 0 : cell.length != 1 || *ag_cell_text(&scan, &cell).bytes != '0' + column - 1)
            return false;
    if (!ag_scan_row(&scan) || ag_summarise_row(&scan).pair != 0)
        return false;
    take_heading(layout, line);
    layout->names_axes = true;
    return true;
}

/* .arcs has no decimal commas. */
static bool has_comma_in_number(struct ag_scan scan)
{
    for (int rows = 0; rows < SEARCHED_ROWS && ag_scan_row(&scan); rows++)
        if (ag_scan_is_comment(&scan))
            ag_scan_skip_line(&scan);
        else if (ag_summarise_row(&scan).has_comma_in_number)
            return true;
    return false;
}

/* The body starts at the first row with any number, so that a damaged first point is not taken for a heading. */
static bool try_numbers(struct ag_table_layout *layout, struct ag_scan top, struct ag_scan line, int separator)
{
    const struct ag_row_summary row = summarise_as(line, separator);
    line = with_separator(line, separator);
    if (row.pair == AG_NO_COLUMN || (separator == ' ' && row.pair > 0) || ag_scan_is_comment(&line))
        return false;
    for (size_t axis = 0; axis < layout->axis_count; axis++)
        layout->axes[axis] = row.pair + axis;
    layout->width = row.width > row.pair + layout->axis_count ? row.width : row.pair + layout->axis_count;
    layout->has_spare_number = row.numbers > layout->axis_count;
    if (try_numbered_heading(layout, line))
        return true;
    top.separator = separator;
    layout->is_plain = ag_is_blank(separator) && row.pair == 0 && !(separator == '\t' && has_comma_in_number(line));
    for (layout->body = top; ag_scan_row(&top) && top.line < line.line;) {
        const struct ag_scan start = top;
        const struct ag_row_summary above = ag_summarise_row(&top);
        if (ag_scan_is_comment(&start))
            continue;
        if (above.numbers > 0 || above.nulls >= 2)
            break;
        layout->body = top;
        if (above.filled >= 2) {
            layout->has_heading = true;
            layout->heading = start;
        }
    }
    return true;
}

typedef bool attempt(struct ag_table_layout *layout, struct ag_scan top, struct ag_scan line, int separator);

/* The search ends where the input shows itself to be WKT or a list of numbers between blanks. */
static bool search(struct ag_source *source, struct ag_table_layout *layout, attempt *try_line, const char *separators)
{
    const struct ag_scan top = ag_scan_start(source, '\t');
    struct ag_scan line = top;
    for (int rows = 0; rows < SEARCHED_ROWS && ag_scan_row(&line); rows++, ag_scan_skip_line(&line)) {
        for (const char *separator = separators; *separator != '\0'; separator++)
            if (try_line(layout, top, line, *separator))
                return true;
        if (rows == 0 && ag_starts_wkt(line_text(line)) && summarise_as(line, '\t').width == 1)
            return false;
        if (try_line != try_geometry && starts_with_numbers(line))
            return false;
    }
    return false;
}

static struct ag_table_layout unknown_layout(size_t axis_count)
{
    return (struct ag_table_layout){.geometry = AG_NO_COLUMN,
                                    .axes = {AG_NO_COLUMN, AG_NO_COLUMN, AG_NO_COLUMN, AG_NO_COLUMN},
                                    .axis_count = axis_count};
}

bool ag_find_point_layout(struct ag_source *source, struct ag_table_layout *layout, size_t axis_count)
{
    *layout = unknown_layout(axis_count);
    if (search(source, layout, axis_count == 2 ? try_axes : try_ends, "\t|;, ") ||
        search(source, layout, try_geometry, "\t|;,") || search(source, layout, try_geometry_heading, ",\t|;"))
        return true;
    if (!search(source, layout, try_numbers, "\t|;, "))
        return false;
    /* Bare numbers may have a tab between them in one line, and a space in the next. */
    if (layout->is_plain && !layout->has_heading && layout->width == axis_count)
        layout->body.separator = ' ';
    return true;
}

bool ag_find_table_layout(struct ag_source *source, struct ag_table_layout *layout)
{
    *layout = unknown_layout(2);
    return search(source, layout, try_geometry, "\t|;,") || search(source, layout, try_axes, "\t|;, ") ||
           search(source, layout, try_geometry_heading, ",\t|;") || search(source, layout, try_numbers, "\t|;, ");
}

size_t ag_table_column(const struct ag_table_layout *layout, const char *name)
{
    struct ag_scan scan = layout->heading;
    struct ag_cell_span cell;
    for (size_t column = 0; layout->has_heading && ag_scan_cell(&scan, &cell); column++)
        if (ag_text_is(ag_cell_text(&scan, &cell), name))
            return column;
    return AG_NO_COLUMN;
}
