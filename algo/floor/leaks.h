/* A room with an open outer door is a part of the outside, and so no piece of the floor.  This looks for such rooms so
   that the user can be told.  It works on a grid and may miss some; no gallery and no verdict depends on it. */
#ifndef AG_FLOOR_LEAKS_H
#define AG_FLOOR_LEAKS_H

#include "algo/arrangement/regions.h"

struct ag_leaks {
    size_t count;               /* of spaces that are clearly wider than their widest way out */
    struct ag_exact_point room; /* a point in the one whose way out is widest */
    fmpq_t width;               /* which is at most this, between the sides of the walls */
    bool is_located;            /* false where the opening is too narrow for the grid */
    struct ag_exact_point opening;
};

void ag_leaks_init(struct ag_leaks *leaks);
void ag_leaks_clear(struct ag_leaks *leaks);

/* Searches the outside of a floor, and adds a line from the middle of each opening that it locates to `marks`.  Spaces
   narrower than `min_width`, which may be NULL, do not count.  False when out of memory. */
bool ag_find_leaks(struct ag_leaks *leaks, struct ag_drawing *marks, const struct ag_regions *floor,
                   const fmpq *min_width);

#endif
