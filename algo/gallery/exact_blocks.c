/* Blocks double in size up to a limit, so a footprint takes one small block and a coast wastes little. */
#include "algo/gallery/exact_blocks.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 8, LARGEST_CAPACITY = 8192 };

struct ag_exact_block {
    struct ag_exact_block *older;
    uint32_t count, capacity;
    struct ag_exact_point values[];
};

/* Room for one more value, not initialised. */
static struct ag_exact_point *next_slot(struct ag_exact_block **blocks)
{
    struct ag_exact_block *block = *blocks;
    if (!block || block->count == block->capacity) {
        const uint32_t doubled = block ? 2 * block->capacity : FIRST_CAPACITY;
        const uint32_t capacity = doubled < LARGEST_CAPACITY ? doubled : LARGEST_CAPACITY;
        block = malloc(sizeof *block + capacity * sizeof block->values[0]);
        if (!block)
            return NULL;
        block->older = *blocks;
        block->count = 0;
        block->capacity = capacity;
        *blocks = block;
    }
    return &block->values[block->count++];
}

bool ag_exact_blocks_point(struct ag_exact_block **blocks, struct ag_point *point, const struct ag_number xy[2],
                           int32_t shift)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    *point = ag_point_of_numbers(&value, xy, shift);
    const bool is_needed = point->exact != NULL;
    struct ag_exact_point *slot = is_needed ? next_slot(blocks) : NULL;
    point->exact = slot;
    if (slot)
        *slot = value;
    else
        ag_exact_point_clear(&value);
    return slot || !is_needed;
}

bool ag_exact_blocks_keep(struct ag_exact_block **blocks, struct ag_point *point, const struct ag_exact_point *value)
{
    *point = ag_point_of(value);
    if (!point->exact)
        return true;
    struct ag_exact_point *slot = next_slot(blocks);
    point->exact = slot;
    if (slot) {
        ag_exact_point_init(slot);
        fmpq_set(slot->x, value->x);
        fmpq_set(slot->y, value->y);
    }
    return slot != NULL;
}

void ag_exact_blocks_clear(struct ag_exact_block **blocks)
{
    while (*blocks) {
        struct ag_exact_block *block = *blocks;
        *blocks = block->older;
        for (uint32_t i = 0; i < block->count; i++)
            ag_exact_point_clear(&block->values[i]);
        free(block);
    }
}
