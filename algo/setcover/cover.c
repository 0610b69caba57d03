/* The growing instance.  It keeps its rows; the columns are made anew for each solve. */
#include "algo/setcover/cover.h"

#include "algo/rank.h"
#include "algo/setcover/exact.h"
#include "algo/setcover/local.h"
#include "predicates/memory.h"

#include <stdlib.h>
#include <string.h>

struct ag_cover {
    uint32_t columns;
    struct ag_indices start, items; /* the rows, as in ag_lines */
    bool has_empty_row;
    bool *chosen;
    uint32_t *listed;        /* the chosen columns, for the answer */
    uint32_t bound, claimed; /* new rows cannot make either untrue */
    struct ag_cover_memory memory;
};

struct ag_cover *ag_cover_new(uint32_t columns)
{
    struct ag_cover *cover = malloc(sizeof *cover);
    if (!cover)
        return NULL;
    *cover = (struct ag_cover){
        .columns = columns,
        .chosen = ag_allocate_zeroed(columns, sizeof *cover->chosen),
        .listed = ag_allocate(columns, sizeof *cover->listed),
    };
    if (cover->chosen && cover->listed && ag_indices_push(&cover->start, 0))
        return cover;
    ag_cover_free(cover);
    return NULL;
}

void ag_cover_free(struct ag_cover *cover)
{
    if (!cover)
        return;
    ag_indices_clear(&cover->start);
    ag_indices_clear(&cover->items);
    ag_cover_memory_clear(&cover->memory);
    free(cover->chosen);
    free(cover->listed);
    free(cover);
}

/* Copies the columns in ascending order without repeats, and returns how many that leaves. */
static size_t copy_as_set(uint32_t *row, const uint32_t *columns, size_t count)
{
    bool ascending = true;
    for (size_t i = 0; i < count; i++) {
        row[i] = columns[i];
        ascending = ascending && (i == 0 || row[i - 1] < row[i]);
    }
    if (ascending)
        return count;
    qsort(row, count, sizeof *row, ag_order_indices);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (row[i] != row[kept - 1])
            row[kept++] = row[i];
    return kept;
}

bool ag_cover_add_row(struct ag_cover *cover, const uint32_t *columns, size_t count)
{
    struct ag_indices *items = &cover->items;
    if (count > INT32_MAX - items->count || !ag_indices_reserve(items, items->count + count))
        return false;
    const size_t end = items->count + copy_as_set(items->items + items->count, columns, count);
    if (!ag_indices_push(&cover->start, (uint32_t)end))
        return false;
    items->count = end;
    cover->has_empty_row = cover->has_empty_row || count == 0;
    return true;
}

uint32_t ag_cover_rows(const struct ag_cover *cover)
{
    return (uint32_t)cover->start.count - 1;
}

/* The results of the parts stay true, since each is about its own rows and columns alone. */
bool ag_cover_widen(struct ag_cover *cover, uint32_t columns, uint32_t bound)
{
    bool *chosen = ag_allocate_zeroed(columns, sizeof *chosen);
    uint32_t *listed = ag_allocate(columns, sizeof *listed);
    if (!chosen || !listed) {
        free(chosen);
        free(listed);
        return false;
    }
    memcpy(chosen, cover->chosen, cover->columns * sizeof *chosen);
    free(cover->chosen);
    free(cover->listed);
    cover->start.count = 1;
    cover->items.count = 0;
    *cover = (struct ag_cover){columns, cover->start, cover->items, false, chosen, listed, bound, 0, cover->memory};
    return true;
}

/* Makes the problem, with the last answer completed to a cover.  end() follows, also after a failure. */
static bool begin(struct ag_cover_problem *problem, const struct ag_cover *cover)
{
    *problem = (struct ag_cover_problem){
        .rows = {ag_cover_rows(cover), cover->start.items, cover->items.items},
        .chosen = cover->chosen,
        .bound = cover->bound,
    };
    return ag_lines_transpose(&problem->columns, cover->columns, &problem->rows) && ag_cover_complete(problem);
}

static enum ag_cover_status end(struct ag_cover_problem *problem, struct ag_cover *cover, bool ok,
                                const struct ag_cancellation *cancellation, struct ag_cover_answer *answer)
{
    ag_lines_clear(&problem->columns);
    if (!ok)
        return AG_COVER_NO_MEMORY;
    uint32_t count = 0;
    for (uint32_t column = 0; column < cover->columns; column++)
        if (cover->chosen[column])
            cover->listed[count++] = column;
    cover->bound = problem->bound;
    /* A smaller cover shows that CBC was wrong. */
    if (cover->claimed > count)
        cover->claimed = 0;
    const enum ag_cover_proof proof = count == cover->bound     ? AG_COVER_EXACT
                                      : count == cover->claimed ? AG_COVER_BY_SOLVER
                                                                : AG_COVER_UNPROVEN;
    *answer = (struct ag_cover_answer){
        cover->listed, count, cover->bound, proof, cancellation->stopped, cover->memory.solver.fault};
    return AG_COVER_OK;
}

enum ag_cover_status ag_cover_improve(struct ag_cover *cover, uint64_t steps, struct ag_cover_stop stop,
                                      struct ag_cover_answer *answer)
{
    if (cover->has_empty_row)
        return AG_COVER_IMPOSSIBLE;
    struct ag_cancellation cancellation = {.stop = stop};
    struct ag_cover_problem problem;
    const bool ok = begin(&problem, cover) && ag_cover_exchange(&problem, steps, &cancellation);
    return end(&problem, cover, ok, &cancellation, answer);
}

/* The parts work on a copy of the cover, since the reductions exchange columns even where that saves none.  Their
   result is checked against the rows of the instance itself. */
static bool solve_copy(struct ag_cover *cover, struct ag_cover_problem *problem, enum ag_cover_effort effort,
                       struct ag_cancellation *cancellation)
{
    struct ag_cover_problem copy = *problem;
    copy.chosen = ag_allocate(cover->columns, sizeof *copy.chosen);
    if (!copy.chosen)
        return false;
    memcpy(copy.chosen, problem->chosen, cover->columns * sizeof *copy.chosen);
    uint32_t claimed = 0;
    const bool ok = ag_cover_solve_parts(&copy, &cover->memory, effort, &claimed, cancellation) &&
                    (copy.count == problem->count || ag_cover_complete(&copy));
    if (ok) {
        ag_cover_offer(problem, copy.chosen);
        problem->bound = copy.bound;
        cover->claimed = claimed > cover->claimed ? claimed : cover->claimed;
    }
    free(copy.chosen);
    return ok;
}

enum ag_cover_status ag_cover_solve(struct ag_cover *cover, enum ag_cover_effort effort, struct ag_cover_stop stop,
                                    struct ag_cover_answer *answer)
{
    if (cover->has_empty_row)
        return AG_COVER_IMPOSSIBLE;
    struct ag_cancellation cancellation = {.stop = stop};
    struct ag_cover_problem problem;
    const bool ok =
        begin(&problem, cover) && (!ag_cover_is_open(&problem) || solve_copy(cover, &problem, effort, &cancellation));
    return end(&problem, cover, ok, &cancellation, answer);
}
