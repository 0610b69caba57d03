/* Every part goes through a stage before any part goes through the next and dearer one, so that a solve that is
   stopped has spread its time.  A part with the same rows and columns as in the last solve goes on where that ended. */
#include "algo/setcover/exact.h"

#include "algo/setcover/bounds.h"
#include "algo/setcover/local.h"
#include "predicates/memory.h"

#include <stdlib.h>
#include <string.h>

enum stage { STAGE_PACK, STAGE_RELAX, STAGE_SEARCH, STAGE_CONFIRM };

struct ag_part_result {
    uint32_t bound, claimed; /* the first is certain, and the second rests on CBC's word */
    uint32_t stages;         /* how many it has been through, with a cover of `count` columns at their end */
    uint32_t count;
};

/* Budgets.  The work of a branch is about the number of entries plus a constant. */
enum {
    EXHAUST_WORK = 1 << 18,
    STEPS_PER_ROW = 4,
    LAST_STEPS_PER_ROW = 40,
    BRANCH_WORK = 1 << 20,
    CONFIRM_WORK = 1 << 24,
    WORK_PER_BRANCH = 2000,
};

struct solve {
    struct ag_cover_problem *whole;
    struct ag_cover_memory *memory;
    struct ag_cancellation *cancellation;
    uint32_t *place; /* of each column of the whole within its part, or AG_NONE */
};

/* The caller clears it, also after a failure. */
static bool part_init(struct ag_cover_problem *part, const struct solve *solve, uint32_t index)
{
    const bool ok = ag_cover_part_init(part, solve->whole, &solve->memory->parts, index, solve->place);
    part->bound = solve->memory->results[index].bound;
    return ok;
}

static bool calls_for_solver(const struct solve *solve, const struct ag_cover_problem *part)
{
    return ag_cover_is_open(part) && !solve->memory->solver.fault && !solve->cancellation->stopped;
}

static bool relax(const struct solve *solve, struct ag_cover_problem *part)
{
    if (!ag_cover_exchange(part, (uint64_t)STEPS_PER_ROW * part->rows.count, solve->cancellation) ||
        !ag_cover_exhaust(part, EXHAUST_WORK, solve->cancellation) || !ag_cover_raise_duals(part, solve->cancellation))
        return false;
    return !calls_for_solver(solve, part) || ag_cover_relax(part, &solve->memory->solver, 0, NULL, solve->cancellation);
}

static bool search(const struct solve *solve, struct ag_cover_problem *part, bool *claimed)
{
    if (!ag_cover_exchange(part, (uint64_t)LAST_STEPS_PER_ROW * part->rows.count, solve->cancellation))
        return false;
    struct ag_solver *solver = &solve->memory->solver;
    const uint32_t branches = BRANCH_WORK / (ag_lines_entries(&part->rows) + WORK_PER_BRANCH);
    if (calls_for_solver(solve, part) && branches > 0 &&
        !ag_cover_relax(part, solver, branches, NULL, solve->cancellation))
        return false;
    return !calls_for_solver(solve, part) || ag_solver_search(solver, part, claimed, solve->cancellation);
}

static bool confirm(const struct solve *solve, struct ag_cover_problem *part)
{
    const uint32_t branches = CONFIRM_WORK / (ag_lines_entries(&part->rows) + WORK_PER_BRANCH);
    return !calls_for_solver(solve, part) ||
           ag_cover_relax(part, &solve->memory->solver, branches, NULL, solve->cancellation);
}

static bool work_on(const struct solve *solve, uint32_t index, enum stage stage)
{
    struct ag_part_result *result = &solve->memory->results[index];
    if (result->stages > stage || result->count <= result->bound ||
        (result->count <= result->claimed) != (stage == STAGE_CONFIRM))
        return true;
    struct ag_cover_problem part;
    bool claimed = false;
    const bool ok = part_init(&part, solve, index) && (stage == STAGE_PACK     ? ag_cover_pack(&part)
                                                       : stage == STAGE_RELAX  ? relax(solve, &part)
                                                       : stage == STAGE_SEARCH ? search(solve, &part, &claimed)
                                                                               : confirm(solve, &part));
    if (ok) {
        const uint32_t *columns = ag_lines_begin(&solve->memory->parts.columns, index);
        for (uint32_t column = 0; column < part.columns.count; column++)
            solve->whole->chosen[columns[column]] = part.chosen[column];
        result->count = part.count;
        result->bound = part.bound;
        result->claimed = claimed ? part.count : result->claimed;
        result->stages += !solve->cancellation->stopped;
    }
    ag_cover_part_clear(&part);
    return ok;
}

static bool same_line(const struct ag_lines *a, uint32_t i, const struct ag_lines *b, uint32_t j)
{
    return ag_lines_length(a, i) == ag_lines_length(b, j) &&
           memcmp(ag_lines_begin(a, i), ag_lines_begin(b, j), ag_lines_length(a, i) * sizeof *a->items) == 0;
}

static void clear_places(const struct solve *solve)
{
    memset(solve->place, 0xFF, solve->whole->columns.count * sizeof *solve->place);
}

/* Starts the results of the new parts.  Meanwhile `place` leads from its first column to an old part. */
static void recall(const struct solve *solve, const struct ag_cover_memory *old)
{
    const struct ag_cover_parts *parts = &solve->memory->parts;
    clear_places(solve);
    for (uint32_t index = 0; index < old->parts.columns.count; index++)
        solve->place[*ag_lines_begin(&old->parts.columns, index)] = index;
    for (uint32_t index = 0; index < parts->columns.count; index++) {
        struct ag_part_result *result = &solve->memory->results[index];
        const uint32_t *column = ag_lines_begin(&parts->columns, index), twin = solve->place[*column];
        if (twin != AG_NONE && same_line(&parts->columns, index, &old->parts.columns, twin) &&
            same_line(&parts->rows, index, &old->parts.rows, twin))
            *result = old->results[twin];
        uint32_t count = 0;
        for (; column < ag_lines_end(&parts->columns, index); column++)
            count += solve->whole->chosen[*column];
        if (count > result->count)
            result->stages = 0;
        result->count = count;
    }
}

static void forget_parts(struct ag_cover_memory *memory)
{
    ag_cover_parts_clear(&memory->parts);
    free(memory->results);
    memory->results = NULL;
}

static bool renew_parts(const struct solve *solve)
{
    struct ag_cover_memory *memory = solve->memory, old = *memory;
    const bool reduced = ag_cover_reduce(&memory->parts, solve->whole, solve->cancellation);
    memory->results = reduced ? ag_allocate_zeroed(memory->parts.rows.count, sizeof *memory->results) : NULL;
    if (memory->results) {
        recall(solve, &old);
        ag_cover_place_columns(solve->place, solve->whole, &memory->parts);
    } else {
        forget_parts(memory);
    }
    forget_parts(&old);
    return memory->results != NULL;
}

/* Returns the claimed bound. */
static uint32_t add_up(struct ag_cover_problem *whole, const struct ag_cover_memory *memory)
{
    uint32_t bound = memory->parts.forced, claimed = bound;
    whole->count = bound;
    for (uint32_t index = 0; index < memory->parts.rows.count; index++) {
        const struct ag_part_result *result = &memory->results[index];
        whole->count += result->count;
        bound += result->bound;
        claimed += result->claimed > result->bound ? result->claimed : result->bound;
    }
    if (bound > whole->bound)
        whole->bound = bound;
    return claimed;
}

bool ag_cover_solve_parts(struct ag_cover_problem *whole, struct ag_cover_memory *memory, enum ag_cover_effort effort,
                          uint32_t *claimed, struct ag_cancellation *cancellation)
{
    const struct solve solve = {whole, memory, cancellation, ag_allocate(whole->columns.count, sizeof(uint32_t))};
    bool ok = solve.place && renew_parts(&solve);
    const enum stage last = effort == AG_COVER_BOUND     ? STAGE_RELAX
                            : effort == AG_COVER_MINIMUM ? STAGE_SEARCH
                                                         : STAGE_CONFIRM;
    for (enum stage stage = STAGE_PACK; ok && stage <= last && ag_cover_is_open(whole); stage++) {
        /* Packing takes about linear time, and gives even a stopped solve a bound. */
        for (uint32_t index = 0; ok && index < memory->parts.rows.count; index++)
            if (stage == STAGE_PACK || !cancellation->stopped)
                ok = work_on(&solve, index, stage);
        *claimed = add_up(whole, memory);
    }
    free(solve.place);
    return ok;
}

void ag_cover_memory_clear(struct ag_cover_memory *memory)
{
    forget_parts(memory);
    ag_solver_clear(&memory->solver);
    *memory = (struct ag_cover_memory){0};
}
