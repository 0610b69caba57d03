#include "algo/setcover/matrix.h"

#include "algo/forest.h"

#include <stdlib.h>
#include <string.h>

bool ag_lines_transpose(struct ag_lines *crossing, uint32_t count, const struct ag_lines *lines)
{
    const uint32_t entries = ag_lines_entries(lines);
    uint32_t *start = ag_allocate_zeroed((size_t)count + 1, sizeof *start);
    uint32_t *items = ag_allocate(entries, sizeof *items);
    *crossing = (struct ag_lines){count, start, items};
    if (!start || !items)
        return false;
    for (uint32_t entry = 0; entry < entries; entry++)
        start[lines->items[entry]]++;
    for (uint32_t line = 0; line < count; line++)
        start[line + 1] += start[line];
    for (uint32_t line = lines->count; line-- > 0;)
        for (const uint32_t *item = ag_lines_begin(lines, line); item < ag_lines_end(lines, line); item++)
            items[--start[*item]] = line;
    return true;
}

void ag_lines_clear(struct ag_lines *lines)
{
    free(lines->start);
    free(lines->items);
    *lines = (struct ag_lines){0};
}

bool ag_cover_holds(const struct ag_lines *rows, const bool *chosen)
{
    for (uint32_t row = 0; row < rows->count; row++) {
        const uint32_t *column = ag_lines_begin(rows, row), *end = ag_lines_end(rows, row);
        while (column < end && !chosen[*column])
            column++;
        if (column == end)
            return false;
    }
    return true;
}

uint32_t ag_cover_count(const bool *chosen, uint32_t columns)
{
    uint32_t count = 0;
    for (uint32_t column = 0; column < columns; column++)
        count += chosen[column];
    return count;
}

bool ag_cover_offer(struct ag_cover_problem *problem, const bool *offer)
{
    const uint32_t count = ag_cover_count(offer, problem->columns.count);
    if (count >= problem->count || !ag_cover_holds(&problem->rows, offer))
        return false;
    memcpy(problem->chosen, offer, problem->columns.count * sizeof *offer);
    problem->count = count;
    return true;
}

void ag_forest_join_row(uint32_t *parent, const struct ag_lines *rows, uint32_t row, const bool *member)
{
    uint32_t root = AG_NONE;
    for (const uint32_t *column = ag_lines_begin(rows, row); column < ag_lines_end(rows, row); column++) {
        if (!member[*column])
            continue;
        const uint32_t other = ag_forest_root(parent, *column);
        if (root == AG_NONE)
            root = other;
        parent[other] = root;
    }
}
