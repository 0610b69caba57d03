/* The local search on a layout.  All of it only chooses, and decides nothing. */
#ifndef AG_CAMERAS_MOVES_H
#define AG_CAMERAS_MOVES_H

#include "algo/cameras/layout.h"

/* What a layout should come to: no dark mark, and no more than so many samples that are dark or given up. */
struct ag_goal {
    double darkness;
    size_t most_cameras;
    size_t least_cameras; /* it is proven that no fewer will do */
};

bool ag_layout_meets(const struct ag_layout *layout, const struct ag_goal *goal);

/* Adds cameras, and moves them as it goes, until the goal is met or has no more cameras. */
void ag_layout_build(struct ag_layout *layout, const struct ag_goal *goal);

/* The same for a layout that lacks little.  It moves cameras so many times before it adds any. */
void ag_layout_repair(struct ag_layout *layout, const struct ag_goal *goal, uint32_t sweeps);

/* Spends so much work on doing without cameras, and ends with the smallest layout that has met the goal.  If none has,
   it ends with the least dark. */
void ag_layout_squeeze(struct ag_layout *layout, const struct ag_goal *goal, double work, struct ag_cover_stop stop);

/* Adds a camera though nothing may be dark: at a place of its own, or else with a view of its own.  False if it finds
   none. */
bool ag_layout_add_spare(struct ag_layout *layout);

#endif
