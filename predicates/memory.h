/* Flat arrays with 32-bit indices.  Every function that allocates reports failure to its caller. */
#ifndef AG_MEMORY_H
#define AG_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* No such index. */
#define AG_NONE UINT32_MAX

/* An array for free(), even of no items; NULL only when out of memory. */
void *ag_allocate(size_t count, size_t size);
void *ag_allocate_zeroed(size_t count, size_t size);

/* The array with room for at least `needed` items, moved if need be.  NULL when out of memory; `items` then stays. */
void *ag_grow(void *items, size_t *capacity, size_t needed, size_t size);

/* A list of indices that grows.  {0} is empty. */
struct ag_indices {
    uint32_t *items;
    size_t count, capacity;
};

bool ag_indices_reserve(struct ag_indices *list, size_t needed);
void ag_indices_clear(struct ag_indices *list);

static inline bool ag_indices_push(struct ag_indices *list, uint32_t index)
{
    if (list->count == list->capacity && !ag_indices_reserve(list, list->count + 1))
        return false;
    list->items[list->count++] = index;
    return true;
}

#endif
