/* A closed ring changes sides an even number of times, so a third change in one lap means at least four. */
#include "algo/domination/monotone_walk.h"

bool ag_find_reversals(struct ag_stats *stats, struct ag_reversals *reversals, const struct ag_gallery *gallery,
                       const struct ag_direction *across)
{
    const struct ag_walk start = ag_walk_from(gallery, 0);
    *reversals = (struct ag_reversals){start, start};
    struct ag_walk walk = start;
    int last_side = 0, runs = 0;
    do {
        const int side = ag_direction_cross(stats, across, &walk.direction);
        if (side != 0 && side != last_side) {
            /* A third run is the true beginning of the first. */
            if (++runs > 3)
                return false;
            *(side > 0 ? &reversals->to_left : &reversals->to_right) = walk;
            last_side = side;
        }
        ag_walk_on(&walk, gallery);
    } while (!ag_same_place(&walk, &start));
    return true;
}
