/* Spreadsheets write numbers as their country does.  A list must keep to one decimal mark, and where its numbers or
   columns could be read in two ways it is refused, or, if one way is far more likely, read with a warning. */
#include "lib/formats/table/coordinates.h"

#include <inttypes.h>
#include <string.h>

#include "lib/formats/syntax/numeral.h"

enum { GROUP = 3 };

struct ag_coordinates ag_coordinates_start(struct ag_table *table)
{
    const struct ag_table_layout *layout = &table->layout;
    const bool has_spare_column = layout->width > layout->axes[layout->axis_count - 1] + 1;
    return (struct ag_coordinates){.table = table,
                                   .first_line = table->row.start.line,
                                   .is_rising = true,
                                   .is_counting = !layout->names_axes && has_spare_column};
}

static size_t count_digits(const char *text)
{
    size_t count = 0;
    while (ag_is_digit(text[count]))
        count++;
    return count;
}

/* Takes the marks out of a start such as 1,234,567, unless one alone could be the decimal mark.  Gives the mark. */
static char ungroup(char *digits)
{
    const size_t lead = count_digits(digits);
    const char mark = digits[lead];
    if (lead == 0 || lead > GROUP || (mark != ',' && mark != '.'))
        return 0;
    char *end = digits + lead;
    while (*end == mark && count_digits(end + 1) == GROUP)
        end += 1 + GROUP;
    const size_t groups = (size_t)(end - digits - (ptrdiff_t)lead) / (1 + GROUP);
    if (*end == mark || groups == 0 || (groups == 1 && *end != ',' && *end != '.'))
        return 0;
    char *kept = digits;
    for (const char *next = digits; *next != '\0'; next++)
        if (next >= end || *next != mark)
            *kept++ = *next;
    memset(kept, ' ', groups);
    return mark;
}

/* As ungroup(), for what can only group: a space, a no-break space, a narrow one, or an apostrophe. */
static void close_gaps(char *digits)
{
    static const char *const gaps[] = {" ", "\xC2\xA0", "\xE2\x80\xAF", "'"};
    char *end = digits + count_digits(digits);
    if (end == digits || end - digits > GROUP || *end == '.' || *end == '\0')
        return;
    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++) {
        const size_t size = strlen(gaps[i]);
        const char *next = end;
        for (; strncmp(next, gaps[i], size) == 0 && count_digits(next + size) == GROUP;
             next += size + GROUP, end += GROUP)
            memmove(end, next + size, GROUP);
        const size_t rest = strlen(next);
        const size_t freed = (size_t)(next - end);
        memmove(end, next, rest + 1);
        memset(end + rest, ' ', freed);
    }
}

static bool note_mark(struct ag_coordinates *list, char mark, bool is_certain, struct ag_place place)
{
    if (list->mark != 0 && list->mark != mark)
        return ag_source_fail(&list->table->cell, place, ARCGUARD_ESYNTAX,
                              "the decimal mark is '%c' here, but '%c' above; write all numbers alike, and without "
                              "marks for thousands",
                              mark, list->mark);
    list->doubt = list->mark == 0 ? place : list->doubt;
    list->mark = mark;
    list->is_mark_certain |= is_certain;
    return true;
}

/* Rewrites the open cell with a decimal point and no other marks. */
static bool normalise(struct ag_coordinates *list, struct ag_place place)
{
    char *text = list->table->copy;
    if (strncmp(text, AG_MINUS_SIGN, AG_MINUS_BYTES) == 0) {
        memset(text, ' ', AG_MINUS_BYTES);
        text += AG_MINUS_BYTES - 1;
        *text = '-';
    }
    char *digits = text + (*text == '-' || *text == '+');
    close_gaps(digits);
    const char group_mark = ungroup(digits);
    if (group_mark != 0 && !note_mark(list, group_mark == ',' ? '.' : ',', true, place))
        return false;
    const size_t lead = count_digits(digits);
    const char mark = digits[lead];
    if (mark != ',' && mark != '.')
        return true;
    digits[lead] = '.';
    const bool could_group = lead > 0 && lead <= GROUP && *digits != '0' && count_digits(digits + lead + 1) == GROUP;
    /* Where the comma is decimal, cells are separated by semicolons or tabs. */
    const int separator = list->table->scan.separator;
    const bool is_usual = mark == ',' ? separator == ';' : separator != ';' && separator != '\t';
    return note_mark(list, mark, !could_group || is_usual, place);
}

static bool read_coordinate(struct ag_coordinates *list, enum ag_table_role role, struct ag_number *number)
{
    struct ag_table *table = list->table;
    const struct ag_cell_span *cell = &table->row.cells[role];
    if (cell->length == 0)
        return ag_source_fail(table->scan.source, cell->place, ARCGUARD_ESYNTAX, "the cell for %c is empty",
                              "xy"[role % 2]);
    if (ag_cell_text(&table->scan, cell).bytes[0] == '#')
        return ag_source_fail(table->scan.source, cell->place, ARCGUARD_ESYNTAX,
                              "expected a number, found a spreadsheet's error");
    return ag_table_open_cell(table, role) && normalise(list, cell->place) && ag_read_number(&table->cell, number) &&
           (ag_source_skip_blanks(&table->cell) == EOF || ag_source_expected(&table->cell, "the end of the number"));
}

bool ag_coordinates_read(struct ag_coordinates *list, struct ag_number *numbers)
{
    struct ag_table *table = list->table;
    if (!ag_table_check_row(table))
        return false;
    for (unsigned axis = 0; axis < table->layout.axis_count; axis++)
        if (!read_coordinate(list, AG_CELL_X + axis, &numbers[axis]))
            return false;
    const bool is_first = list->rows++ == 0;
    list->is_rising &= !numbers->is_long && numbers->decimals == 0 && (is_first || numbers->digits > list->last_x);
    list->is_counting &= list->is_rising && (is_first || numbers->digits == list->last_x + 1);
    list->last_x = numbers->digits;
    return true;
}

static bool is_unambiguous(const struct ag_coordinates *list)
{
    struct ag_source *source = list->table->scan.source;
    if (list->mark == ',' && !list->is_mark_certain)
        return ag_source_fail(source, list->doubt, ARCGUARD_ESYNTAX,
                              "this comma may mark decimals or thousands; use a decimal point, or separate the cells "
                              "with semicolons");
    return !list->is_counting || list->rows < 3 ||
           ag_source_fail(source, (struct ag_place){list->first_line, 1}, ARCGUARD_ESYNTAX,
                          "the first column may be x or may number the points; add a heading such as %s",
                          list->table->layout.axis_count == 2 ? "n,x,y" : "n,px,py,qx,qy");
}

static void warn_of_guesses(const struct ag_coordinates *list)
{
    struct ag_table *table = list->table;
    const struct ag_table_layout *layout = &table->layout;
    if (list->mark == '.' && !list->is_mark_certain && !table->has_warned_of_mark) {
        ag_reading_warn(table->reading,
                        "line %" PRIu64 ": points are taken as decimal; if they mark thousands, remove them",
                        list->doubt.line);
        table->has_warned_of_mark = true;
    }
    if (!layout->names_axes && layout->has_spare_number && (layout->has_heading || list->is_rising) &&
        !table->has_warned_of_columns) {
        const bool is_pair = layout->axis_count > 2;
        const char *names = is_pair ? "px, py, qx and qy" : "x and y";
        ag_reading_warn(table->reading, "columns %zu %s %zu are taken as %s; to choose others, head them %s",
                        layout->axes[0] + 1, is_pair ? "to" : "and", layout->axes[layout->axis_count - 1] + 1, names,
                        names);
        table->has_warned_of_columns = true;
    }
}

bool ag_coordinates_finish(const struct ag_coordinates *list)
{
    if (!is_unambiguous(list))
        return false;
    warn_of_guesses(list);
    return true;
}
