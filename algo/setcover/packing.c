/* A packing of disjoint rows, and an exhaustive search that is cut short by packings. */
#include "algo/setcover/bounds.h"

#include "predicates/memory.h"

#include <stdlib.h>

static int compare_keys(const void *a, const void *b)
{
    const uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

/* The rows, in the low halves of keys; first come those that meet the fewest others.  NULL when out of memory. */
static uint64_t *rows_by_conflicts(const struct ag_cover_problem *problem)
{
    const struct ag_lines *rows = &problem->rows;
    uint64_t *keys = ag_allocate(rows->count, sizeof *keys);
    if (!keys)
        return NULL;
    for (uint32_t row = 0; row < rows->count; row++) {
        uint64_t conflicts = 0;
        for (const uint32_t *column = ag_lines_begin(rows, row); column < ag_lines_end(rows, row); column++)
            conflicts += ag_lines_length(&problem->columns, *column);
        keys[row] = conflicts << 32 | row;
    }
    qsort(keys, rows->count, sizeof *keys, compare_keys);
    return keys;
}

bool ag_cover_pack(struct ag_cover_problem *problem)
{
    uint64_t *order = rows_by_conflicts(problem);
    bool *used = ag_allocate_zeroed(problem->columns.count, sizeof *used);
    const bool ok = order && used;
    uint32_t packed = 0;
    for (uint32_t i = 0; ok && i < problem->rows.count; i++) {
        const uint32_t *begin = ag_lines_begin(&problem->rows, (uint32_t)order[i]), *column = begin;
        const uint32_t *end = ag_lines_end(&problem->rows, (uint32_t)order[i]);
        while (column < end && !used[*column])
            column++;
        if (column < end)
            continue;
        packed++;
        for (column = begin; column < end; column++)
            used[*column] = true;
    }
    if (packed > problem->bound)
        problem->bound = packed;
    free(order);
    free(used);
    return ok;
}

enum { WORD_BITS = 64 };

/* A node of the search.  Sets of columns are words. */
struct level {
    uint64_t *rows; /* those still bare, without the columns that are ruled out */
    uint32_t count;
    uint64_t taken;
    uint64_t branches, tried; /* the columns of its shortest row; `tried` are ruled out from now on */
};

static uint32_t count_bits(uint64_t word)
{
    uint32_t count = 0;
    for (; word != 0; word &= word - 1)
        count++;
    return count;
}

/* Fills a level with the parent's rows that `column` leaves bare.  It has no branches unless it might be completed
   with fewer than `spare` columns. */
static void descend(struct level *level, const struct level *parent, uint64_t column, uint32_t spare)
{
    *level = (struct level){.rows = parent->rows + parent->count, .taken = parent->taken | column};
    uint64_t packed = 0;
    uint32_t needed = 0, shortest = WORD_BITS + 1;
    for (uint32_t i = 0; i < parent->count && needed < spare; i++) {
        const uint64_t row = parent->rows[i] & ~parent->tried;
        if ((row & column) != 0)
            continue;
        level->rows[level->count++] = row;
        if ((row & packed) == 0) {
            packed |= row;
            needed++;
        }
        const uint32_t length = count_bits(row);
        if (length < shortest) {
            shortest = length;
            level->branches = row;
        }
    }
    if (needed >= spare)
        level->branches = 0;
}

static void offer_word(struct ag_cover_problem *problem, uint64_t word)
{
    bool offer[WORD_BITS];
    for (uint32_t column = 0; column < WORD_BITS; column++)
        offer[column] = (word >> column & 1) != 0;
    ag_cover_offer(problem, offer);
}

/* Was the search finished?  A node at depth d has taken d columns. */
static bool search(struct ag_cover_problem *problem, const struct level *all, uint64_t work,
                   struct ag_cancellation *cancellation)
{
    struct level levels[WORD_BITS + 1];
    descend(&levels[0], all, 0, problem->count);
    uint32_t depth = 0;
    while (ag_cover_is_open(problem)) {
        struct level *level = &levels[depth];
        const uint64_t left = level->branches & ~level->tried, column = left & -left;
        if (left == 0 || depth + 1 >= problem->count) {
            if (depth-- == 0)
                break;
            continue;
        }
        if (work < level->count || ag_is_cancelled_after(cancellation, level->count))
            return false;
        work -= level->count;
        depth++;
        descend(&levels[depth], level, column, problem->count - depth);
        level->tried |= column;
        if (levels[depth].count == 0)
            offer_word(problem, levels[depth].taken);
    }
    return true;
}

bool ag_cover_exhaust(struct ag_cover_problem *problem, uint64_t work, struct ag_cancellation *cancellation)
{
    const uint32_t rows = problem->rows.count;
    if (problem->columns.count > WORD_BITS || rows > work / WORD_BITS || !ag_cover_is_open(problem))
        return true;
    uint64_t *order = rows_by_conflicts(problem);
    uint64_t *words = ag_allocate_zeroed((size_t)rows * (problem->count + 1), sizeof *words);
    const bool ok = order && words;
    for (uint32_t i = 0; ok && i < rows; i++) {
        const uint32_t *end = ag_lines_end(&problem->rows, (uint32_t)order[i]);
        for (const uint32_t *column = ag_lines_begin(&problem->rows, (uint32_t)order[i]); column < end; column++)
            words[i] |= UINT64_C(1) << *column;
    }
    if (ok && search(problem, &(struct level){.rows = words, .count = rows}, work, cancellation))
        problem->bound = problem->count;
    free(order);
    free(words);
    return ok;
}
