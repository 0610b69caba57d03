/* Thinning plays the search again without geometry.  It starts with no witness, and takes in those that the current
   cover misses, shortest rows first and no two with a guard in common, until the bound is back. */
#include "algo/placement/witnesses.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SOLVES = 12, EXCHANGES_PER_ROW = 4 };

bool ag_witnesses_add(struct ag_witnesses *witnesses, const struct ag_point *point, const struct ag_indices *row)
{
    struct ag_indices *entries = &witnesses->entries;
    struct ag_witness *items = ag_grow(witnesses->items, &witnesses->capacity, witnesses->count + 1, sizeof *items);
    if (!items)
        return false;
    witnesses->items = items;
    if (!ag_indices_reserve(entries, entries->count + row->count))
        return false;
    items[witnesses->count++] = (struct ag_witness){point, entries->count, (uint32_t)row->count};
    memcpy(entries->items + entries->count, row->items, row->count * sizeof *row->items);
    entries->count += row->count;
    return true;
}

void ag_witnesses_clear(struct ag_witnesses *witnesses)
{
    free(witnesses->items);
    ag_indices_clear(&witnesses->entries);
    *witnesses = (struct ag_witnesses){0};
}

struct thinning {
    struct ag_witnesses *witnesses;
    struct ag_cover *cover;
    uint32_t *blocked; /* by column: the last round in which it was chosen, or in a row that was taken */
    bool *taken;       /* by witness */
    uint32_t round;
};

static int compare_lengths(const void *left, const void *right)
{
    const struct ag_witness *a = left, *b = right;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

static bool take_missed(struct thinning *thinning, const struct ag_cover_answer *chosen)
{
    const struct ag_witnesses *witnesses = thinning->witnesses;
    const uint32_t round = ++thinning->round;
    for (uint32_t i = 0; i < chosen->count; i++)
        thinning->blocked[chosen->columns[i]] = round;
    for (size_t i = 0; i < witnesses->count; i++) {
        const uint32_t *row = witnesses->entries.items + witnesses->items[i].start;
        const uint32_t length = witnesses->items[i].length;
        uint32_t at = 0;
        while (at < length && thinning->blocked[row[at]] != round)
            at++;
        if (at < length)
            continue;
        while (at > 0)
            thinning->blocked[row[--at]] = round;
        thinning->taken[i] = true;
        if (!ag_cover_add_row(thinning->cover, row, length))
            return false;
    }
    return true;
}

static void keep_taken(const struct thinning *thinning)
{
    struct ag_witnesses *witnesses = thinning->witnesses;
    size_t kept = 0;
    for (size_t i = 0; i < witnesses->count; i++)
        if (thinning->taken[i])
            witnesses->items[kept++] = witnesses->items[i];
    witnesses->count = kept;
}

static bool thin(struct thinning *thinning, uint32_t needed, uint32_t bound, struct ag_cover_stop stop)
{
    const enum ag_cover_effort effort = bound == needed ? AG_COVER_BOUND : AG_COVER_MINIMUM;
    struct ag_cover_answer chosen = {0};
    for (uint32_t solves = 0; chosen.count < needed && solves < MOST_SOLVES && !chosen.stopped;) {
        const uint32_t rows = ag_cover_rows(thinning->cover);
        if (!take_missed(thinning, &chosen))
            return false;
        /* Fewer columns cover all the rows only if the solver's word was wrong. */
        if (ag_cover_rows(thinning->cover) == rows)
            return true;
        if (ag_cover_improve(thinning->cover, (uint64_t)EXCHANGES_PER_ROW * rows, stop, &chosen) != AG_COVER_OK)
            return false;
        if (chosen.count < needed)
            continue;
        solves++;
        if (ag_cover_solve(thinning->cover, effort, stop, &chosen) != AG_COVER_OK)
            return false;
    }
    if (chosen.count == needed && chosen.proof != AG_COVER_UNPROVEN && chosen.lower_bound >= bound)
        keep_taken(thinning);
    return true;
}

bool ag_witnesses_thin(struct ag_witnesses *witnesses, uint32_t columns, uint32_t needed, uint32_t bound,
                       struct ag_cover_stop stop)
{
    qsort(witnesses->items, witnesses->count, sizeof *witnesses->items, compare_lengths);
    struct thinning thinning = {witnesses, ag_cover_new(columns), ag_allocate_zeroed(columns, sizeof(uint32_t)),
                                ag_allocate_zeroed(witnesses->count, sizeof(bool)), 0};
    const bool ok = thinning.cover && thinning.blocked && thinning.taken && thin(&thinning, needed, bound, stop);
    ag_cover_free(thinning.cover);
    free(thinning.blocked);
    free(thinning.taken);
    return ok;
}
