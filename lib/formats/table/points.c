/* The public reader of points.  A file may have millions, so a coordinate is kept as a double if it is one, else as a
   short decimal, and only failing that as a rational. */
#include "lib/formats/table/points.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/formats/mesh/point_lists.h"
#include "lib/formats/syntax/numeral.h"
#include "lib/formats/table/coordinates.h"
#include "lib/formats/table/spreadsheet.h"
#include "lib/formats/wkt/marks.h"

/* A coordinate that is no double. */
struct other {
    int64_t digits; /* or an index among the rationals */
    uint8_t decimals;
    bool is_rational;
};

struct arcguard_points {
    size_t count, width; /* rows, and coordinates in each */
    uint64_t *lines;
    double *doubles;      /* NaN where a coordinate is no double */
    struct other *others; /* at the same indices; NULL while all are doubles */
    fmpq *rationals;
    size_t rational_count;
    size_t line_capacity, double_capacity, other_capacity, rational_capacity;
    char *warnings[AG_MAX_WARNINGS];
    size_t warning_count;
};

/* NaN unless the number is exactly a double. */
static double as_double(const struct ag_number *number)
{
    if (!ag_number_is_binary(number))
        return NAN;
    if (!number->is_long) {
        const double size = ag_decimal_to_double((uint64_t)llabs(number->digits), number->decimals);
        return number->digits < 0 ? -size : size;
    }
    const fmpz *numerator = fmpq_numref(number->value);
    const flint_bitcnt_t halvings = fmpz_val2(fmpq_denref(number->value));
    return fmpz_bits(numerator) <= DBL_MAX_EXP && halvings <= DBL_MANT_DIG - DBL_MIN_EXP
               ? ldexp(fmpz_get_d(numerator), -(int)halvings)
               : NAN;
}

static bool keep_other(arcguard_points *points, size_t index, const struct ag_number *number)
{
    struct other *others = ag_grow(points->others, &points->other_capacity, index + 1, sizeof *others);
    if (!others)
        return false;
    points->others = others;
    if (!number->is_long) {
        others[index] = (struct other){.digits = number->digits, .decimals = number->decimals};
        return true;
    }
    fmpq *rationals =
        ag_grow(points->rationals, &points->rational_capacity, points->rational_count + 1, sizeof *rationals);
    if (!rationals)
        return false;
    points->rationals = rationals;
    others[index] = (struct other){.digits = (int64_t)points->rational_count, .is_rational = true};
    fmpq_init(&rationals[points->rational_count]);
    fmpq_set(&rationals[points->rational_count++], number->value);
    return true;
}

/* The coordinates of a new row, for the caller to fill and count.  NULL when out of memory. */
static double *open_row(arcguard_points *points, uint64_t line)
{
    const size_t first = points->count * points->width;
    uint64_t *lines = ag_grow(points->lines, &points->line_capacity, points->count + 1, sizeof *lines);
    points->lines = lines ? lines : points->lines;
    double *doubles = ag_grow(points->doubles, &points->double_capacity, first + points->width, sizeof *doubles);
    points->doubles = doubles ? doubles : points->doubles;
    if (!lines || !doubles)
        return NULL;
    lines[points->count] = line;
    return doubles + first;
}

bool ag_points_add(arcguard_points *points, const struct ag_number *numbers, uint64_t line)
{
    double *row = open_row(points, line);
    if (!row)
        return false;
    for (size_t i = 0; i < points->width; i++) {
        row[i] = as_double(&numbers[i]);
        if (isnan(row[i]) && !keep_other(points, points->count * points->width + i, &numbers[i]))
            return false;
    }
    points->count++;
    return true;
}

/* A row of nothing but doubles with one separator between them, up to the end of its line; or NULL.  While a decimal
   point could still mark thousands, such a row needs the table's care. */
static const char *scan_bare_row(double *row, const struct ag_coordinates *list)
{
    const struct ag_table *table = list->table;
    const char *start = table->scan.source->cursor, *next = start;
    for (size_t i = 0; next && i < table->layout.width; i++)
        next = i == 0 || *next == table->scan.separator
                   ? ag_scan_double(table->scan.source->ctx, next + (i > 0), &row[i])
                   : NULL;
    if (!next || (*next != '\n' && *next != '\r'))
        return NULL;
    return (list->mark == '.' && list->is_mark_certain) || !memchr(start, '.', (size_t)(next - start)) ? next : NULL;
}

/* Takes such rows for as long as they come, several times as fast as the table would.  False when out of memory. */
static bool take_bare_rows(arcguard_points *points, const struct ag_coordinates *list)
{
    struct ag_table *table = list->table;
    struct ag_source *source = table->scan.source;
    bool is_bare = table->layout.width == points->width;
    for (size_t i = 0; i < points->width; i++)
        is_bare = is_bare && table->layout.axes[i] == i;
    if (!is_bare)
        return true;
    ag_scan_commit(&table->scan);
    double *row = open_row(points, source->line);
    for (const char *end; row && (end = scan_bare_row(row, list)); row = open_row(points, source->line)) {
        points->count++;
        source->cursor = end;
        ag_source_skip_line(source);
    }
    table->scan = ag_scan_start(source, table->scan.separator);
    return row != NULL;
}

struct row_of_wkt {
    struct ag_number *numbers;
    size_t count;
};

static bool take_mark(void *state, enum ag_mark_role role, const struct ag_number xy[2])
{
    (void)role;
    struct row_of_wkt *row = state;
    for (size_t axis = 0; axis < 2; axis++, row->count++)
        if (row->count < AG_MAX_AXES)
            ag_number_set(&row->numbers[row->count], &xy[axis]);
    return true;
}

static bool read_wkt(struct ag_table *table, struct ag_number *numbers, size_t width)
{
    struct row_of_wkt row = {numbers, 0};
    return ag_table_check_row(table) && ag_table_open_cell(table, AG_CELL_GEOMETRY) &&
           ag_wkt_read_marks(&table->cell, table->reading->point, take_mark, &row) &&
           (row.count == width ||
            ag_source_fail(&table->cell, table->row.cells[AG_CELL_GEOMETRY].place, ARCGUARD_ESYNTAX, "expected %s",
                           width == 2 ? "one point" : "a line of two points"));
}

static bool read_rows(arcguard_points *points, struct ag_table *table)
{
    struct ag_number numbers[AG_MAX_AXES];
    for (size_t i = 0; i < AG_MAX_AXES; i++)
        ag_number_init(&numbers[i]);
    struct ag_coordinates list = ag_coordinates_start(table);
    bool ok;
    do {
        ok = (table->layout.geometry == AG_NO_COLUMN ? ag_coordinates_read(&list, numbers)
                                                     : read_wkt(table, numbers, points->width)) &&
             ((ag_points_add(points, numbers, table->row.start.line) && take_bare_rows(points, &list)) ||
              ag_source_out_of_memory(table->scan.source));
        table->has_row = false;
    } while (ok && ag_table_fetch_row(table));
    for (size_t i = 0; i < AG_MAX_AXES; i++)
        ag_number_clear(&numbers[i]);
    return ok && ag_coordinates_finish(&list);
}

/* The second search is for a table under more comments than the first looks at. */
static bool read_table(arcguard_points *points, struct ag_table *table, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    if (!ag_find_point_layout(source, &table->layout, points->width)) {
        if (ag_skip_to_row(source) == EOF)
            return true;
        if (!ag_find_point_layout(source, &table->layout, points->width))
            return ag_refuse_cell_error(source) &&
                   ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                                  "expected %s in each line, or a table with such columns",
                                  points->width == 2 ? "two numbers, x y," : "four numbers, px py qx qy,");
    }
    ag_table_start(table, reading, AG_NO_COLUMN);
    return !ag_table_fetch_row(table) || read_rows(points, table);
}

static arcguard_status read_points(arcguard_points *points, struct ag_reading *reading, const arcguard_points *numbered)
{
    struct ag_source *source = &reading->source;
    struct ag_table table = {.skips_totals = true};
    const bool is_read = ag_format_start_text(source) && (points->width == 2 && ag_is_point_list(source, numbered)
                                                              ? ag_read_point_list(reading, points, numbered)
                                                              : read_table(points, &table, reading));
    const arcguard_status status = table.cell.status != ARCGUARD_OK ? table.cell.status : source->status;
    ag_table_clear(&table);
    if (!ag_source_is_sound(source))
        return source->status;
    if (reading->is_out_of_memory)
        return ag_out_of_memory(source->ctx);
    for (; points->warning_count < reading->warning_count; points->warning_count++)
        points->warnings[points->warning_count] = reading->warnings[points->warning_count];
    reading->warning_count = 0;
    return is_read ? ARCGUARD_OK : status;
}

static arcguard_status read_stream(arcguard_context *ctx, arcguard_points **out, FILE *stream, const char *name,
                                   size_t ends, const arcguard_points *numbered)
{
    *out = NULL;
    if (ends < 1 || ends > 2)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a row has 1 or 2 points, not %zu", ends);
    arcguard_points *points = ag_allocate_zeroed(1, sizeof *points);
    if (!points)
        return ag_out_of_memory(ctx);
    points->width = 2 * ends;
    struct ag_reading reading = {0};
    const bool is_ready = ag_reading_init(&reading, stream, name);
    reading.source.ctx = ctx;
    const arcguard_status status = is_ready ? read_points(points, &reading, numbered) : ag_out_of_memory(ctx);
    ag_reading_clear(&reading);
    if (status == ARCGUARD_OK)
        *out = points;
    else
        arcguard_points_free(points);
    return status;
}

arcguard_status arcguard_points_read(arcguard_context *ctx, arcguard_points **out, FILE *stream, const char *name,
                                     size_t ends)
{
    return read_stream(ctx, out, stream, name, ends, NULL);
}

arcguard_status arcguard_hull_read(arcguard_context *ctx, arcguard_points **out, FILE *stream, const char *name,
                                   const arcguard_points *points)
{
    return read_stream(ctx, out, stream, name, 1, points);
}

arcguard_status arcguard_points_new(arcguard_context *ctx, arcguard_points **out, const double *coordinates,
                                    size_t count)
{
    *out = NULL;
    for (size_t i = 0; i < 2 * count; i++)
        if (!isfinite(coordinates[i]))
            return ag_fail(ctx, ARCGUARD_EUSAGE, "point %zu has a coordinate that is not finite", i / 2);
    arcguard_points *points = ag_allocate_zeroed(1, sizeof *points);
    if (points && count > 0) {
        points->lines = ag_allocate_zeroed(count, sizeof *points->lines);
        points->doubles = ag_allocate(count, 2 * sizeof *coordinates);
    }
    if (!points || (count > 0 && (!points->lines || !points->doubles))) {
        arcguard_points_free(points);
        return ag_out_of_memory(ctx);
    }
    points->count = count;
    points->width = 2;
    for (size_t i = 0; i < 2 * count; i++)
        points->doubles[i] = coordinates[i];
    *out = points;
    return ARCGUARD_OK;
}

void arcguard_points_free(arcguard_points *points)
{
    if (!points)
        return;
    for (size_t i = 0; i < points->rational_count; i++)
        fmpq_clear(&points->rationals[i]);
    for (size_t i = 0; i < points->warning_count; i++)
        free(points->warnings[i]);
    free(points->lines);
    free(points->doubles);
    free(points->others);
    free(points->rationals);
    free(points);
}

size_t arcguard_points_count(const arcguard_points *points)
{
    return points->count;
}

size_t ag_points_ends(const arcguard_points *points)
{
    return points->width / 2;
}

void ag_points_get(struct ag_number xy[2], const arcguard_points *points, size_t row)
{
    for (size_t axis = 0; axis < 2; axis++) {
        const size_t index = row * points->width + axis;
        if (!isnan(points->doubles[index]))
            ag_number_set_double(&xy[axis], points->doubles[index]);
        else if (points->others[index].is_rational)
            ag_number_set_fmpq(&xy[axis], &points->rationals[points->others[index].digits]);
        else
            ag_number_set_short(&xy[axis], points->others[index].digits, points->others[index].decimals);
    }
}

static void get_coordinate(mpq_t value, const arcguard_points *points, size_t index)
{
    if (!isnan(points->doubles[index])) {
        mpq_set_d(value, points->doubles[index]);
        return;
    }
    const struct other *other = &points->others[index];
    if (other->is_rational) {
        fmpq_get_mpq(value, &points->rationals[other->digits]);
        return;
    }
    mpz_set_si(mpq_numref(value), other->digits);
    mpz_ui_pow_ui(mpq_denref(value), 10, other->decimals);
    mpq_canonicalize(value);
}

bool arcguard_points_get(const arcguard_points *points, size_t row, size_t end, mpq_t x, mpq_t y)
{
    if (row >= points->count || end >= points->width / 2)
        return false;
    get_coordinate(x, points, row * points->width + 2 * end);
    get_coordinate(y, points, row * points->width + 2 * end + 1);
    return true;
}

const double *arcguard_points_doubles(const arcguard_points *points)
{
    return points->others ? NULL : points->doubles;
}

uint64_t arcguard_points_line(const arcguard_points *points, size_t row)
{
    return row < points->count ? points->lines[row] : 0;
}

const char *arcguard_points_warning(const arcguard_points *points, size_t index)
{
    return index < points->warning_count ? points->warnings[index] : NULL;
}
