/* Moves a few points to a common integer grid, where hand-written exact stages and constructions work
   without fractions.

   All forms give the offsets of points[1..count] from points[0], all multiplied by one positive scale. */
#ifndef AG_POINT_GRID_H
#define AG_POINT_GRID_H

#include <stddef.h>

#include "predicates/point/point.h"

struct ag_small_offset {
    int64_t x, y;
};

struct ag_big_offset {
    fmpz_t x, y;
};

/* The most offsets that one call gives. */
enum { AG_GRID_OFFSETS = 4 };

/* Offsets below 2^62 in size at the scale 2^*shift, which is 1 for integers below 2^61.  False if there are none. */
bool ag_small_offsets(struct ag_small_offset *offsets, int *shift, const struct ag_point *const *points, size_t count);

static inline bool ag_small_offset_below(struct ag_small_offset offset, int bits)
{
    const int64_t limit = INT64_C(1) << bits;
    return offset.x < limit && offset.x > -limit && offset.y < limit && offset.y > -limit;
}

static inline ag_int128 ag_small_cross(struct ag_small_offset a, struct ag_small_offset b)
{
    return (ag_int128)a.x * b.y - (ag_int128)a.y * b.x;
}

struct ag_wide_offset {
    ag_int128 x, y;
};

/* Offsets below 2^126 in size, which long decimals have.  It allocates nothing.  False if it finds none. */
bool ag_wide_offsets(struct ag_wide_offset *offsets, const struct ag_point *const *points, size_t count);

struct ag_grid {
    struct ag_big_offset offsets[AG_GRID_OFFSETS]; /* the unused ones are zero, and free for the caller */
    fmpz_t scale;
};

void ag_grid_init(struct ag_grid *grid, const struct ag_point *const *points, size_t count);
void ag_grid_clear(struct ag_grid *grid);

void ag_big_offset_init(struct ag_big_offset *offset);
void ag_big_offset_clear(struct ag_big_offset *offset);

static inline void ag_big_cross(fmpz_t cross, const struct ag_big_offset *a, const struct ag_big_offset *b)
{
    fmpz_fmms(cross, a->x, b->y, a->y, b->x);
}

#endif
