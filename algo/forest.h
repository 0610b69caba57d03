/* Disjoint sets of indices, as a forest in which a root is its own parent. */
#ifndef AG_FOREST_H
#define AG_FOREST_H

#include "predicates/memory.h"

/* Parents for free(), with each member in a set of its own.  NULL when out of memory. */
static inline uint32_t *ag_forest_new(uint32_t count)
{
    uint32_t *parents = ag_allocate(count, sizeof *parents);
    for (uint32_t member = 0; parents && member < count; member++)
        parents[member] = member;
    return parents;
}

/* It halves the path on its way. */
static inline uint32_t ag_forest_root(uint32_t *parents, uint32_t member)
{
    for (; parents[member] != member; member = parents[member])
        parents[member] = parents[parents[member]];
    return member;
}

#endif
