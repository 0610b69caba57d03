/* A merge sort from the bottom up. */
#include "algo/sight/rank.h"

#include <stdlib.h>

static void merge(uint32_t *to, const uint32_t *from, size_t middle, size_t end, ag_item_order *compare, void *closure)
{
    const bool in_order = middle == end || compare(closure, from[middle - 1], from[middle]) <= 0;
    for (size_t left = 0, right = middle; left < middle || right < end;) {
        const bool take_left =
            left < middle && (in_order || right == end || compare(closure, from[left], from[right]) <= 0);
        *to++ = take_left ? from[left++] : from[right++];
    }
}

uint32_t *ag_rank(uint32_t count, ag_item_order *compare, void *closure)
{
    uint32_t *order = ag_allocate(count, sizeof *order), *spare = ag_allocate(count, sizeof *spare);
    if (!order || !spare) {
        free(order);
        free(spare);
        return NULL;
    }
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start < count; start += 2 * width) {
            const size_t rest = count - start;
            merge(spare + start, order + start, rest < width ? rest : width, rest < 2 * width ? rest : 2 * width,
                  compare, closure);
        }
        uint32_t *merged = spare;
        spare = order;
        order = merged;
    }
    free(spare);
    return order;
}
