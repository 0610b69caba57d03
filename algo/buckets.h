/* Lists of indices, one for each key, in two flat arrays. */
#ifndef AG_BUCKETS_H
#define AG_BUCKETS_H

#include "predicates/memory.h"

/* {0} is empty.  Key k has items[starts[k]] up to items[starts[k + 1]]. */
struct ag_buckets {
    uint32_t *starts, *items;
};

struct ag_bucket {
    const uint32_t *items;
    uint32_t count;
};

static inline struct ag_bucket ag_bucket_of(const struct ag_buckets *buckets, uint32_t key)
{
    return (struct ag_bucket){buckets->items + buckets->starts[key], buckets->starts[key + 1] - buckets->starts[key]};
}

/* Both return false when out of memory. */

static inline bool ag_push_pair(struct ag_indices *pairs, uint32_t key, uint32_t item)
{
    return ag_indices_push(pairs, key) && ag_indices_push(pairs, item);
}

/* Replaces the buckets by those of the pairs, in their order, and clears the pairs. */
bool ag_buckets_fill(struct ag_buckets *buckets, uint32_t key_count, struct ag_indices *pairs);

void ag_buckets_clear(struct ag_buckets *buckets);

#endif
