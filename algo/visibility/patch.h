/* Patches: convex polygons of positive area between the walls of a cell, which stand for their part of the cell.

   A patch stays within a straight floor or ceiling, but may reach past a curved one.  Patches live in the sight's arena
   and never change. */
#ifndef AG_VISIBILITY_PATCH_H
#define AG_VISIBILITY_PATCH_H

#include "algo/visibility/beam.h"

/* A corner and the side that leaves it, counter-clockwise.  Neighbouring corners may coincide. */
struct ag_corner {
    const struct ag_lazy_point *point;
    const struct ag_line *line;
    int inward; /* the patch is above the line (1) or below it (-1) */
};

struct ag_patch {
    uint32_t count;
    struct ag_corner corners[];
};

struct ag_patch_list {
    const struct ag_patch *patch;
    const struct ag_patch_list *next;
};

/* A list of one patch round the whole cell, or the empty list, NULL, if the cell has no width. */
const struct ag_patch_list *ag_patches_of_cell(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map,
                                               uint32_t cell);

/* What a wedge leaves of the patches.  Each that is left has some area in the cell. */
const struct ag_patch_list *ag_patches_without(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map,
                                               uint32_t cell, const struct ag_patch_list *patches,
                                               const struct ag_wedge *wedge);

/* The part of a patch in a wedge, or NULL if that has no area in the cell. */
const struct ag_patch *ag_patch_within(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                                       const struct ag_patch *patch, const struct ag_wedge *wedge);

/* Strictly. */
bool ag_patch_holds(struct ag_kernel *kernel, const struct ag_patch *patch, const struct ag_lazy_point *point);

/* A corner strictly on the cell's side of its floor or ceiling, or else the start of a side that reaches there, and
   then sets `dips`; AG_NONE if the patch does not. */
uint32_t ag_patch_reach(struct ag_kernel *kernel, const struct ag_patch *patch, const struct ag_wall *wall,
                        uint32_t side, bool *dips);

#endif
