#include "algo/verification/evidence.h"

#include <stdlib.h>

enum { SIZE_BITS = 128 };

bool ag_point_list_push(struct ag_point_list *list, const struct ag_point *point)
{
    struct ag_point *items = ag_grow(list->items, &list->capacity, list->count + 1, sizeof *items);
    if (!items)
        return false;
    list->items = items;
    items[list->count++] = *point;
    return true;
}

bool ag_point_list_push_value(struct ag_point_list *list, const struct ag_exact_point *value)
{
    struct ag_point point;
    return ag_exact_blocks_keep(&list->exact_values, &point, value) && ag_point_list_push(list, &point);
}

void ag_point_list_clear(struct ag_point_list *list)
{
    ag_exact_blocks_clear(&list->exact_values);
    free(list->items);
    *list = (struct ag_point_list){0};
}

void ag_evidence_init(struct ag_evidence *evidence)
{
    *evidence = (struct ag_evidence){0};
    fmpq_init(evidence->area);
    fmpq_init(evidence->distance);
    ag_exact_point_init(&evidence->place);
}

void ag_evidence_clear(struct ag_evidence *evidence)
{
    fmpq_clear(evidence->area);
    fmpq_clear(evidence->distance);
    ag_exact_point_clear(&evidence->place);
    ag_point_list_clear(&evidence->pieces);
}

void ag_evidence_set_place(struct ag_evidence *evidence, const struct ag_point *place)
{
    ag_point_get(&evidence->place, place);
    evidence->has_place = true;
}

void ag_add_to_size(fmpq_t sum, const fmpq_t term)
{
    fmpq_add(sum, sum, term);
    const flint_bitcnt_t above = fmpz_bits(fmpq_numref(sum)), below = fmpz_bits(fmpq_denref(sum));
    const flint_bitcnt_t shorter = above < below ? above : below;
    if (shorter <= SIZE_BITS)
        return;
    fmpz_tdiv_q_2exp(fmpq_numref(sum), fmpq_numref(sum), shorter - SIZE_BITS);
    fmpz_tdiv_q_2exp(fmpq_denref(sum), fmpq_denref(sum), shorter - SIZE_BITS);
    fmpq_canonicalise(sum);
}
