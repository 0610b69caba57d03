#include "predicates/memory.h"

#include <stdlib.h>

void *ag_allocate(size_t count, size_t size)
{
    if (count > SIZE_MAX / size)
        return NULL;
    return malloc(count == 0 ? size : count * size);
}

void *ag_allocate_zeroed(size_t count, size_t size)
{
    return calloc(count == 0 ? 1 : count, size);
}

void *ag_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    size_t wanted = *capacity + *capacity / 2 + 16;
    if (wanted < needed)
        wanted = needed;
    void *grown = wanted > SIZE_MAX / size ? NULL : realloc(items, wanted * size);
    if (grown)
        *capacity = wanted;
    return grown;
}

bool ag_indices_reserve(struct ag_indices *list, size_t needed)
{
    uint32_t *items = ag_grow(list->items, &list->capacity, needed, sizeof *items);
    if (items)
        list->items = items;
    return items != NULL;
}

void ag_indices_clear(struct ag_indices *list)
{
    free(list->items);
    *list = (struct ag_indices){0};
}
