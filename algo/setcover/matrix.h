/* What the parts of the set cover share: the sparse matrix, with the best cover and bound that are known. */
#ifndef AG_SETCOVER_MATRIX_H
#define AG_SETCOVER_MATRIX_H

#include "algo/setcover/cancellation.h"

/* The rows of a matrix, or its columns.  Line i crosses the lines items[start[i]] up to items[start[i + 1]] of the
   other kind, which ascend. */
struct ag_lines {
    uint32_t count;
    uint32_t *start, *items;
};

static inline const uint32_t *ag_lines_begin(const struct ag_lines *lines, uint32_t line)
{
    return lines->items + lines->start[line];
}

static inline const uint32_t *ag_lines_end(const struct ag_lines *lines, uint32_t line)
{
    return lines->items + lines->start[line + 1];
}

static inline uint32_t ag_lines_length(const struct ag_lines *lines, uint32_t line)
{
    return lines->start[line + 1] - lines->start[line];
}

static inline uint32_t ag_lines_entries(const struct ag_lines *lines)
{
    return lines->start[lines->count];
}

/* Makes the `count` lines that cross these.  The caller clears them, also after a failure. */
bool ag_lines_transpose(struct ag_lines *crossing, uint32_t count, const struct ag_lines *lines);
void ag_lines_clear(struct ag_lines *lines);

/* A matrix without an empty row, with the best that is known of it. */
struct ag_cover_problem {
    struct ag_lines rows, columns;
    bool *chosen;
    uint32_t count; /* of the chosen columns */
    uint32_t bound; /* no cover is smaller, for certain */
};

static inline bool ag_cover_is_open(const struct ag_cover_problem *problem)
{
    return problem->count > problem->bound;
}

/* Takes `offer`, a flag for each column, if it is a cover and is smaller than the chosen one. */
bool ag_cover_offer(struct ag_cover_problem *problem, const bool *offer);
bool ag_cover_holds(const struct ag_lines *rows, const bool *chosen);
uint32_t ag_cover_count(const bool *chosen, uint32_t columns);

/* Joins, in a forest of columns, those of a row that are flagged in `member`. */
void ag_forest_join_row(uint32_t *parent, const struct ag_lines *rows, uint32_t row, const bool *member);

#endif
