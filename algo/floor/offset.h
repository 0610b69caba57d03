/* Offset curves: closed walks, moved to their left by a distance.

   Between each stroke and its offset lies a strip, and at each right turn a wedge between two strips.  The offset
   curve is what is left of the walk when the borders of all these are taken from it.  It may cross itself anywhere, but
   its winding number round a point is the walk's, less one for each strip or wedge that covers the point.

   False means out of memory. */
#ifndef AG_FLOOR_OFFSET_H
#define AG_FLOOR_OFFSET_H

#include "algo/arrangement/regions.h"

enum ag_join {
    AG_JOIN_MITRE, /* a turn of more than 120 degrees is cut off square */
    AG_JOIN_ROUND
};

struct ag_offset {
    enum ag_join join;
    fmpq_t distance, distance_squared;
    fmpq_t slack; /* points this close are one: the lesser of a tenth of the tolerance and a 50th of the distance */
    fmpq_t conic_error; /* how far the offset of an arc that is no circle may be from the true one */
    int64_t grid;       /* points are multiples of 10^grid, which is at most a tenth of the slack */
};

/* Both numbers are positive. */
void ag_offset_init(struct ag_offset *offset, enum ag_join join, const fmpq_t distance, const fmpq_t tolerance);
void ag_offset_clear(struct ag_offset *offset);

/* Adds the offset of a walk to `curves`, as walls of weight 1.  Each wall of the walk starts where the one before it
   ends, and none is nearly full. */
bool ag_offset_walk(struct ag_linework *curves, const struct ag_linework *walk, const struct ag_offset *offset);

/* Arranges the curves, and fills empty regions with the bounded faces that they wind round so often. */
bool ag_offset_regions(struct ag_regions *regions, struct ag_stats *stats, struct ag_linework *curves,
                       const struct ag_offset *offset, int64_t winding, bool *settled);

#endif
