/* Lists of points: one ring, or one for each run of rows with the same name.

   Spreadsheets write numbers as their country does.  A ring must keep to one decimal mark, and where its numbers or
   columns could be read in two ways it is refused, or, if one way is far more likely, read with a warning. */
#include <inttypes.h>
#include <string.h>

#include "lib/formats/syntax/numeral.h"
#include "lib/formats/table/read.h"

enum { GROUP = 3 };

struct ring {
    struct ag_table *table;
    char mark;             /* the decimal mark, or 0 before the first */
    bool is_mark_certain;  /* some number has shown that it does not group thousands */
    struct ag_place doubt; /* of the first number with the mark */
    bool is_counting;      /* x has risen by one in every row */
    bool is_rising;        /* x is whole, and has risen in every row */
    int64_t rows, last_x;
};

static size_t count_digits(const char *text)
{
    return strspn(text, "0123456789");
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
    if (end == digits || end - digits > GROUP)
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

static bool note_mark(struct ring *ring, char mark, bool is_certain, struct ag_place place)
{
    if (ring->mark != 0 && ring->mark != mark)
        return ag_source_fail(&ring->table->cell, place, ARCGUARD_ESYNTAX,
                              "the decimal mark is '%c' here, but '%c' above; write all numbers alike, and without "
                              "marks for thousands",
                              mark, ring->mark);
    ring->doubt = ring->mark == 0 ? place : ring->doubt;
    ring->mark = mark;
    ring->is_mark_certain |= is_certain;
    return true;
}

/* Rewrites the open cell with a decimal point and no other marks. */
static bool normalise(struct ring *ring, struct ag_place place)
{
    char *text = ring->table->copy;
    if (strncmp(text, AG_MINUS_SIGN, AG_MINUS_BYTES) == 0) {
        memset(text, ' ', AG_MINUS_BYTES);
        text += AG_MINUS_BYTES - 1;
        *text = '-';
    }
    char *digits = text + (*text == '-' || *text == '+');
    close_gaps(digits);
    const char group_mark = ungroup(digits);
    if (group_mark != 0 && !note_mark(ring, group_mark == ',' ? '.' : ',', true, place))
        return false;
    const size_t lead = count_digits(digits);
    const char mark = digits[lead];
    if (mark != ',' && mark != '.')
        return true;
    digits[lead] = '.';
    const bool could_group = lead > 0 && lead <= GROUP && *digits != '0' && count_digits(digits + lead + 1) == GROUP;
    /* Where the comma is decimal, cells are separated by semicolons or tabs. */
    const int separator = ring->table->scan.separator;
    const bool is_usual = mark == ',' ? separator == ';' : separator != ';' && separator != '\t';
    return note_mark(ring, mark, !could_group || is_usual, place);
}

static bool read_coordinate(struct ring *ring, enum ag_table_role role, struct ag_number *number)
{
    struct ag_table *table = ring->table;
    const struct ag_cell_span *cell = &table->row.cells[role];
    if (cell->length == 0)
        return ag_source_fail(table->scan.source, cell->place, ARCGUARD_ESYNTAX, "the cell for %c is empty",
                              "xy"[role]);
    if (ag_cell_text(&table->scan, cell).bytes[0] == '#')
        return ag_source_fail(table->scan.source, cell->place, ARCGUARD_ESYNTAX,
                              "expected a number, found a spreadsheet's error");
    return ag_table_open_cell(table, role) && normalise(ring, cell->place) && ag_read_number(&table->cell, number) &&
           (ag_source_skip_blanks(&table->cell) == EOF || ag_source_expected(&table->cell, "the end of the number"));
}

static bool read_point(struct ring *ring, struct ag_reading *reading)
{
    struct ag_number *point = reading->point;
    if (!ag_table_check_row(ring->table) || !read_coordinate(ring, AG_CELL_X, &point[0]) ||
        !read_coordinate(ring, AG_CELL_Y, &point[1]))
        return false;
    const bool is_first = ring->rows++ == 0;
    ring->is_rising &= !point->is_long && point->decimals == 0 && (is_first || point->digits > ring->last_x);
    ring->is_counting &= ring->is_rising && (is_first || point->digits == ring->last_x + 1);
    ring->last_x = point->digits;
    return ag_reading_add_point(reading, point, false);
}

static bool is_unambiguous(const struct ring *ring, struct ag_reading *reading)
{
    if (ring->mark == ',' && !ring->is_mark_certain)
        return ag_source_fail(&reading->source, ring->doubt, ARCGUARD_ESYNTAX,
                              "this comma may mark decimals or thousands; use a decimal point, or separate the cells "
                              "with semicolons");
    return !ring->is_counting || ring->rows < 3 ||
           ag_source_fail(&reading->source, (struct ag_place){reading->line, 1}, ARCGUARD_ESYNTAX,
                          "the first column may be x or may number the points; add a heading such as n,x,y");
}

static void warn_of_guesses(const struct ring *ring, struct ag_reading *reading)
{
    struct ag_table *table = ring->table;
    const struct ag_table_layout *layout = &table->layout;
    if (ring->mark == '.' && !ring->is_mark_certain && !table->has_warned_of_mark) {
        ag_reading_warn(reading, "line %" PRIu64 ": points are taken as decimal; if they mark thousands, remove them",
                        ring->doubt.line);
        table->has_warned_of_mark = true;
    }
    if (!layout->names_axes && layout->has_third_number && (layout->has_heading || ring->is_rising) &&
        !table->has_warned_of_columns) {
        ag_reading_warn(reading, "columns %zu and %zu are taken as x and y; to choose others, head them x and y",
                        layout->axes[0] + 1, layout->axes[1] + 1);
        table->has_warned_of_columns = true;
    }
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

enum ag_read_result ag_table_read_points(struct ag_table *table, struct ag_reading *reading)
{
    const struct ag_table_layout *layout = &table->layout;
    struct ring ring = {
        .table = table, .is_rising = true, .is_counting = !layout->names_axes && layout->width > layout->axes[1] + 1};
    bool ok = ag_table_copy_name(table, reading->name);
    do {
        ok = ok && read_point(&ring, reading);
        table->has_row = false;
    } while (ag_table_fetch_row(table) && has_same_name(table, reading->name));
    if (!ok || !is_unambiguous(&ring, reading))
        return AG_READ_FAILED;
    warn_of_guesses(&ring, reading);
    return ag_reading_end_ring(reading) ? AG_READ_GALLERY : AG_READ_FAILED;
}
