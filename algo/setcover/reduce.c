/* Three rules, applied until none fits:
   - the only column of a row is forced, and its rows go;
   - a row goes if it holds every column of another row;
   - a column goes if another column covers all its rows.
   A line can become a subset of another only by losing an entry, so it is looked at again only then. */
#include "algo/setcover/reduce.h"

#include "algo/forest.h"
#include "predicates/memory.h"

#include <stdlib.h>

/* The rows, or the columns. */
struct side {
    const struct ag_lines *lines;
    struct side *crossing;
    bool *live, *waiting;
    uint32_t *length;    /* counts live crossing lines only */
    uint64_t *signature; /* has the bit of every live crossing line, and perhaps more */
    uint32_t *stack, height;
};

struct reduction {
    struct side rows, columns;
    bool *chosen;
    uint32_t forced, *forcing_rows;
    uint64_t work;
};

static bool side_init(struct side *side, const struct ag_lines *lines, struct side *crossing)
{
    *side = (struct side){
        .lines = lines,
        .crossing = crossing,
        .live = ag_allocate_zeroed(lines->count, sizeof *side->live),
        .waiting = ag_allocate(lines->count, sizeof *side->waiting),
        .length = ag_allocate_zeroed(lines->count, sizeof *side->length),
        .signature = ag_allocate(lines->count, sizeof *side->signature),
        .stack = ag_allocate(lines->count, sizeof *side->stack),
    };
    if (!side->live || !side->waiting || !side->length || !side->signature || !side->stack)
        return false;
    for (uint32_t line = lines->count; line-- > 0;) {
        side->live[line] = side->waiting[line] = true;
        side->length[line] = ag_lines_length(lines, line);
        side->signature[line] = UINT64_MAX;
        side->stack[side->height++] = line;
    }
    return true;
}

static void side_clear(struct side *side)
{
    free(side->live);
    free(side->waiting);
    free(side->length);
    free(side->signature);
    free(side->stack);
}

static void strike(struct side *side, uint32_t line)
{
    struct side *crossing = side->crossing;
    side->live[line] = false;
    for (const uint32_t *at = ag_lines_begin(side->lines, line); at < ag_lines_end(side->lines, line); at++) {
        crossing->length[*at]--;
        if (crossing->live[*at] && !crossing->waiting[*at]) {
            crossing->waiting[*at] = true;
            crossing->stack[crossing->height++] = *at;
        }
    }
}

/* Renews a line's signature, and returns its shortest live crossing line, which every superset crosses too. */
static uint32_t survey(struct side *side, uint32_t line)
{
    const struct side *crossing = side->crossing;
    uint32_t shortest = AG_NONE;
    uint64_t signature = 0;
    for (const uint32_t *at = ag_lines_begin(side->lines, line); at < ag_lines_end(side->lines, line); at++) {
        if (!crossing->live[*at])
            continue;
        signature |= UINT64_C(1) << (*at * 0x9E3779B1U >> 26);
        if (shortest == AG_NONE || crossing->length[*at] < crossing->length[shortest])
            shortest = *at;
    }
    side->signature[line] = signature;
    return shortest;
}

/* The first place that holds at least `wanted`, by strides that double and then halve. */
static const uint32_t *seek(const uint32_t *at, const uint32_t *end, uint32_t wanted)
{
    ptrdiff_t stride = 1;
    for (; stride <= end - at && at[stride - 1] < wanted; stride *= 2)
        at += stride;
    while ((stride /= 2) > 0)
        if (stride <= end - at && at[stride - 1] < wanted)
            at += stride;
    return at;
}

/* The signature of `small` must be fresh. */
static bool is_subset(const struct side *side, uint32_t small, uint32_t large, uint64_t *work)
{
    ++*work;
    if (small == large || !side->live[large] || side->length[small] > side->length[large] ||
        (side->signature[small] & ~side->signature[large]) != 0)
        return false;
    const uint32_t *found = ag_lines_begin(side->lines, large), *end = ag_lines_end(side->lines, large);
    for (const uint32_t *at = ag_lines_begin(side->lines, small); at < ag_lines_end(side->lines, small); at++) {
        ++*work;
        if (!side->crossing->live[*at])
            continue;
        found = seek(found, end, *at);
        if (found == end || *found++ != *at)
            return false;
    }
    return true;
}

static void reduce_row(struct reduction *r, uint32_t row)
{
    const struct ag_lines *columns = r->columns.lines;
    const uint32_t column = survey(&r->rows, row);
    const bool forces = r->rows.length[row] == 1;
    for (const uint32_t *other = ag_lines_begin(columns, column); other < ag_lines_end(columns, column); other++)
        if (forces ? r->rows.live[*other] : is_subset(&r->rows, row, *other, &r->work))
            strike(&r->rows, *other);
    if (forces) {
        r->columns.live[column] = false;
        r->forcing_rows[r->forced++] = row;
    }
}

static void reduce_column(struct reduction *r, uint32_t column)
{
    const struct ag_lines *rows = r->rows.lines;
    const uint32_t row = survey(&r->columns, column);
    if (row == AG_NONE) {
        r->columns.live[column] = r->chosen[column] = false;
        return;
    }
    for (const uint32_t *other = ag_lines_begin(rows, row); other < ag_lines_end(rows, row); other++) {
        if (!is_subset(&r->columns, column, *other, &r->work))
            continue;
        /* Of two equal columns the chosen one stays, or else the longer, which is likelier to cover later rows. */
        if (r->columns.length[column] == r->columns.length[*other] && !r->chosen[*other] &&
            (r->chosen[column] ||
             ag_lines_length(r->columns.lines, column) > ag_lines_length(r->columns.lines, *other))) {
            strike(&r->columns, *other);
            continue;
        }
        r->chosen[*other] = r->chosen[*other] || r->chosen[column];
        r->chosen[column] = false;
        strike(&r->columns, column);
        return;
    }
}

static void apply_rules(struct reduction *r, struct ag_cancellation *cancellation)
{
    struct side *side = &r->rows;
    while (r->rows.height + r->columns.height > 0 && !ag_is_cancelled_after(cancellation, r->work)) {
        if (side->height == 0)
            side = side->crossing;
        const uint32_t line = side->stack[--side->height];
        side->waiting[line] = false;
        r->work = 1;
        if (!side->live[line])
            continue;
        r->work += ag_lines_length(side->lines, line);
        if (side == &r->rows)
            reduce_row(r, line);
        else
            reduce_column(r, line);
    }
}

/* Lists the live lines of each part, given the part of each live line. */
static bool list_members(struct ag_lines *members, uint32_t parts, const struct side *side, const uint32_t *part_of)
{
    const uint32_t count = side->lines->count;
    struct ag_lines homes = {count, ag_allocate((size_t)count + 1, sizeof(uint32_t)),
                             ag_allocate(count, sizeof(uint32_t))};
    bool ok = homes.start && homes.items;
    if (ok) {
        uint32_t entries = homes.start[0] = 0;
        for (uint32_t line = 0; line < count; line++) {
            if (side->live[line])
                homes.items[entries++] = part_of[line];
            homes.start[line + 1] = entries;
        }
        ok = ag_lines_transpose(members, parts, &homes);
    }
    ag_lines_clear(&homes);
    return ok;
}

static bool split(struct ag_cover_parts *parts, struct reduction *r)
{
    const uint32_t rows = r->rows.lines->count, columns = r->columns.lines->count;
    uint32_t *group = ag_forest_new(columns);
    if (!group)
        return false;
    for (uint32_t row = 0; row < rows; row++)
        if (r->rows.live[row])
            ag_forest_join_row(group, r->rows.lines, row, r->columns.live);
    /* The stacks have done their work. */
    uint32_t *part_of_row = r->rows.stack, *part_of_column = r->columns.stack, count = 0;
    for (uint32_t column = 0; column < columns; column++)
        if (r->columns.live[column] && group[column] == column)
            part_of_column[column] = count++;
    for (uint32_t column = 0; column < columns; column++)
        part_of_column[column] = part_of_column[ag_forest_root(group, column)];
    for (uint32_t row = 0; row < rows; row++)
        if (r->rows.live[row])
            part_of_row[row] = part_of_column[survey(&r->rows, row)];
    free(group);
    return list_members(&parts->rows, count, &r->rows, part_of_row) &&
           list_members(&parts->columns, count, &r->columns, part_of_column);
}

bool ag_cover_reduce(struct ag_cover_parts *parts, struct ag_cover_problem *whole, struct ag_cancellation *cancellation)
{
    *parts = (struct ag_cover_parts){.forcing_rows = ag_allocate(whole->rows.count, sizeof(uint32_t))};
    struct reduction r = {.chosen = whole->chosen, .forcing_rows = parts->forcing_rows};
    bool ok = r.forcing_rows && side_init(&r.rows, &whole->rows, &r.columns) &&
              side_init(&r.columns, &whole->columns, &r.rows);
    if (ok) {
        for (uint32_t row = 0; row < whole->rows.count; row++)
            survey(&r.rows, row);
        apply_rules(&r, cancellation);
        whole->count = ag_cover_count(whole->chosen, whole->columns.count);
        parts->forced = r.forced;
        ok = split(parts, &r);
    }
    side_clear(&r.rows);
    side_clear(&r.columns);
    return ok;
}

void ag_cover_parts_clear(struct ag_cover_parts *parts)
{
    ag_lines_clear(&parts->rows);
    ag_lines_clear(&parts->columns);
    free(parts->forcing_rows);
    parts->forcing_rows = NULL;
}

void ag_cover_place_columns(uint32_t *place, const struct ag_cover_problem *whole, const struct ag_cover_parts *parts)
{
    for (uint32_t column = 0; column < whole->columns.count; column++)
        place[column] = AG_NONE;
    for (uint32_t index = 0; index < parts->columns.count; index++)
        for (uint32_t i = 0; i < ag_lines_length(&parts->columns, index); i++)
            place[ag_lines_begin(&parts->columns, index)[i]] = i;
}

bool ag_cover_part_init(struct ag_cover_problem *part, const struct ag_cover_problem *whole,
                        const struct ag_cover_parts *parts, uint32_t index, const uint32_t *place)
{
    const struct ag_lines *all = &whole->rows;
    const uint32_t *rows = ag_lines_begin(&parts->rows, index), *columns = ag_lines_begin(&parts->columns, index);
    const uint32_t height = ag_lines_length(&parts->rows, index), width = ag_lines_length(&parts->columns, index);
    size_t most = 0;
    for (uint32_t row = 0; row < height; row++)
        most += ag_lines_length(all, rows[row]);
    *part = (struct ag_cover_problem){
        .rows = {height, ag_allocate((size_t)height + 1, sizeof(uint32_t)), ag_allocate(most, sizeof(uint32_t))},
        .chosen = ag_allocate(width, sizeof *part->chosen),
    };
    if (!part->rows.start || !part->rows.items || !part->chosen)
        return false;
    for (uint32_t column = 0; column < width; column++)
        part->chosen[column] = whole->chosen[columns[column]];
    part->count = ag_cover_count(part->chosen, width);
    uint32_t entries = part->rows.start[0] = 0;
    for (uint32_t row = 0; row < height; row++) {
        for (const uint32_t *column = ag_lines_begin(all, rows[row]); column < ag_lines_end(all, rows[row]); column++)
            if (place[*column] != AG_NONE)
                part->rows.items[entries++] = place[*column];
        part->rows.start[row + 1] = entries;
    }
    return ag_lines_transpose(&part->columns, width, &part->rows);
}

void ag_cover_part_clear(struct ag_cover_problem *part)
{
    ag_lines_clear(&part->rows);
    ag_lines_clear(&part->columns);
    free(part->chosen);
}
