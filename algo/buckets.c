#include "algo/buckets.h"

#include <stdlib.h>

bool ag_buckets_fill(struct ag_buckets *buckets, uint32_t key_count, struct ag_indices *pairs)
{
    ag_buckets_clear(buckets);
    buckets->starts = ag_allocate_zeroed((size_t)key_count + 1, sizeof *buckets->starts);
    buckets->items = ag_allocate(pairs->count / 2, sizeof *buckets->items);
    const bool ok = buckets->starts && buckets->items && pairs->count / 2 < AG_NONE;
    for (size_t i = 0; ok && i < pairs->count; i += 2)
        buckets->starts[pairs->items[i]]++;
    for (uint32_t key = 0; ok && key < key_count; key++)
        buckets->starts[key + 1] += buckets->starts[key];
    for (size_t i = pairs->count; ok && i > 0; i -= 2)
        buckets->items[--buckets->starts[pairs->items[i - 2]]] = pairs->items[i - 1];
    ag_indices_clear(pairs);
    return ok;
}

void ag_buckets_clear(struct ag_buckets *buckets)
{
    free(buckets->starts);
    free(buckets->items);
    *buckets = (struct ag_buckets){0};
}
