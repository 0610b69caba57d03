/* Patches: convex polygons of positive area in the polygon of a cell, which stand for their part of the cell.

   A patch may reach past a curved wall, but has some area in the cell.  Patches live in a kernel's arena and never
   change. */
#ifndef AG_COVERAGE_PATCH_H
#define AG_COVERAGE_PATCH_H

#include "algo/visibility/beam.h"

/* A corner and the side that leaves it, counter-clockwise. */
struct ag_corner {
    const struct ag_lazy_point *point;
    const struct ag_line *line;
    int inward; /* the patch is to the left of the line (1) or to its right (-1) */
};

struct ag_patch {
    uint32_t count, cell;
    struct ag_corner corners[];
};

/* A patch as a wedge divides it. */
struct ag_patch_parts {
    const struct ag_patch *lit, *dark[AG_WEDGE_LINES];
    uint32_t dark_count;
};

/* With no corners yet, and room for so many. */
struct ag_patch *ag_new_patch(struct ag_kernel *kernel, uint32_t cell, uint32_t capacity);

const struct ag_patch *ag_patch_of_cell(struct ag_kernel *kernel, const struct ag_scene *scene, uint32_t cell);

/* False, with nothing taken from the arena, if the wedge lights no area of the patch. */
bool ag_patch_divide(struct ag_kernel *kernel, struct ag_patch_parts *parts, const struct ag_scene *scene,
                     const struct ag_patch *patch, const struct ag_wedge *wedge);

/* Strictly, and in its cell too. */
bool ag_patch_holds(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                    const struct ag_lazy_point *point);

/* A corner strictly on the gallery's side of a subarc, or else the start of a side that reaches there, and then sets
   `dips`; AG_NONE if the patch does not. */
uint32_t ag_patch_reach(struct ag_kernel *kernel, const struct ag_patch *patch, const struct ag_subarc *subarc,
                        bool *dips);

#endif
