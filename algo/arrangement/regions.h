/* The regions that a drawing bounds, each of which makes a gallery.  False means out of memory. */
#ifndef AG_ARRANGEMENT_REGIONS_H
#define AG_ARRANGEMENT_REGIONS_H

#include "algo/arrangement/linework.h"

enum ag_region_rule {
    AG_FILL_EVEN_ODD, /* as SVG fills: every path is a loop, closed by a segment if need be, and nothing is snapped */
    AG_FILL_NONZERO,
    AG_JOIN_ENDS, /* open paths are joined within the snap, and loops nest even-odd */
    AG_FIND_FACES /* all linework is split where it meets, and every bounded face is a region */
};

/* {0} is no regions.  Region k has the loops in `order` from ends[k - 1], or 0, up to ends[k], its outer ring first. */
struct ag_regions {
    struct ag_drawing loops;
    struct ag_indices order, ends;
    struct ag_indices outline; /* of regions by winding number: the loops that border the unbounded face */
    fmpq *moved;               /* for each loop, a bound on how far snapping and rounding have moved it */
    size_t moved_count, moved_capacity;
};

void ag_regions_clear(struct ag_regions *regions);

static inline size_t ag_regions_count(const struct ag_regions *regions)
{
    return regions->ends.count;
}

/* Fills empty regions.  `work`, which starts as {0}, is left with the linework that was not closed as drawn.
   `tolerance` is what the approximated paths were drawn to.  `settled` is set to false, and there are then no regions,
   if rounding the crossings of arcs keeps making new ones. */
bool ag_regions_of_drawing(struct ag_regions *regions, struct ag_linework *work, struct ag_stats *stats,
                           const struct ag_drawing *drawing, enum ag_region_rule rule, const fmpq_t snap,
                           const fmpq_t tolerance, bool *settled);

#endif
