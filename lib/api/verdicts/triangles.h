/* What is behind arcguard_triangles. */
#ifndef AG_API_TRIANGLES_H
#define AG_API_TRIANGLES_H

#include "lib/formats/syntax/source.h"
#include "predicates/memory.h"
#include "predicates/point/point.h"

/* A corner whose number is higher than all before it.  Whatever the gallery, its first unknown number is one. */
struct ag_highest_corner {
    uint32_t corner;
    struct ag_place place;
};

/* {0} is empty.  A list has numbers or places, never both. */
struct arcguard_triangles {
    struct ag_indices numbers;     /* three for each triangle */
    struct ag_exact_point *places; /* likewise, in the input's coordinates */
    size_t place_count, place_capacity;

    char *file; /* that the numbers were read from, or NULL */
    struct ag_highest_corner *highest;
    size_t highest_count, highest_capacity;
};

static inline size_t ag_corner_count(const arcguard_triangles *triangles)
{
    return triangles->numbers.count + triangles->place_count;
}

#endif
