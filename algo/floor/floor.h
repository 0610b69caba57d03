/* Floors: every stroke of a drawing is a wall of some width, and each bounded piece of what is left is a region.

   False means out of memory. */
#ifndef AG_FLOOR_FLOOR_H
#define AG_FLOOR_FLOOR_H

#include "algo/arrangement/regions.h"

struct ag_floor_rules {
    const fmpq *snap, *tolerance, *wall_width; /* the last two are positive */
    const fmpq *door_width, *min_width;        /* positive, or NULL */
};

/* Fills empty linework with the middle lines of the walls, arranged, and with their doors shut. */
bool ag_floor_linework(struct ag_linework *work, struct ag_stats *stats, const struct ag_drawing *drawing,
                       const struct ag_floor_rules *rules, bool *settled);

/* Fills empty regions from such linework, and counts those that are left out as too narrow. */
bool ag_floor_regions(struct ag_regions *regions, size_t *narrow_count, struct ag_stats *stats,
                      const struct ag_linework *work, const struct ag_floor_rules *rules, bool *settled);

/* Adds a segment across each opening narrower than `width` between a loose end of arranged linework and another wall.
   The linework then needs arranging again, with that snap. */
bool ag_linework_shut_doors(struct ag_linework *work, struct ag_stats *stats, const fmpq_t width, const fmpq_t snap);

#endif
