/* A merge sort from the bottom up, of one item for each value.  When two runs hold the same value, one of its items
   follows the other from then on. */
#include "algo/rank.h"

#include <stdlib.h>

#include "algo/forest.h"

struct ranker {
    ag_item_order *compare;
    void *closure;
    uint32_t *leaders; /* a forest of equal items */
};

/* A run rises strictly, and ends at `end` or at the first AG_NONE. */
struct run {
    const uint32_t *next, *end;
};

static bool is_spent(struct run run)
{
    return run.next == run.end || *run.next == AG_NONE;
}

static void merge(const struct ranker *ranker, uint32_t *to, const uint32_t *from, size_t middle, size_t end)
{
    struct run left = {from, from + middle}, right = {from + middle, from + end};
    size_t count = 0;
    while (!is_spent(left) || !is_spent(right)) {
        int order = (int)is_spent(left) - (int)is_spent(right);
        if (order == 0)
            order = ranker->compare(ranker->closure, *left.next, *right.next);
        if (order == 0)
            ranker->leaders[*right.next++] = *left.next;
        to[count++] = order <= 0 ? *left.next++ : *right.next++;
    }
    if (count < end)
        to[count] = AG_NONE;
}

/* Returns whichever of the two arrays ends up with the run. */
static const uint32_t *sort(const struct ranker *ranker, uint32_t *order, uint32_t *spare, size_t count)
{
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start < count; start += 2 * width) {
            const size_t rest = count - start;
            merge(ranker, spare + start, order + start, rest < width ? rest : width,
                  rest < 2 * width ? rest : 2 * width);
        }
        uint32_t *merged = spare;
        spare = order;
        order = merged;
    }
    return order;
}

uint32_t ag_rank(uint32_t *ranks, uint32_t count, ag_item_order *compare, void *closure)
{
    uint32_t *room = ag_allocate(count, 3 * sizeof *room);
    if (!room)
        return AG_NONE;
    const struct ranker ranker = {compare, closure, room + 2 * (size_t)count};
    for (uint32_t i = 0; i < count; i++)
        room[i] = ranker.leaders[i] = i;
    const uint32_t *order = sort(&ranker, room, room + count, count);
    uint32_t values = 0;
    for (; values < count && order[values] != AG_NONE; values++)
        ranks[order[values]] = values;
    for (uint32_t i = 0; i < count; i++)
        ranks[i] = ranks[ag_forest_root(ranker.leaders, i)];
    free(room);
    return values;
}

int ag_order_indices(const void *first, const void *second)
{
    const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}
