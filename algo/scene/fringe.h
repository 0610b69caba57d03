/* The fringe of a gallery: a curved cell along each arc, such that what is left, the core, is straight.

   A convex subarc has a cap, between it and its chord.  A concave one has a shell, between it and its end tangents.
   Arcs are halved until these hold nothing else and do not overlap.  That never ends in a horn, and takes too long
   where a convex and a concave arc run close together.  There two facing subarcs share one cell, a channel, which a
   segment closes at either end. */
#ifndef AG_SCENE_FRINGE_H
#define AG_SCENE_FRINGE_H

#include "algo/arrangement/box_tree.h"
#include "algo/sweep/cells.h"
#include "predicates/visibility/subarc.h"

/* A cap has no concave subarc, and a shell no convex one.  Both run with the gallery to their left. */
struct ag_fringe_cell {
    const struct ag_subarc *convex, *concave;
    uint32_t curves[2]; /* of the gallery, in that order */
};

/* The cell's corners, counter-clockwise: the convex subarc's ends, then the concave one's.  The segments from corner 1
   to 2 and from 3 to 0 close it, unless their ends are equal. */
static inline const struct ag_lazy_point *ag_fringe_corner(const struct ag_fringe_cell *cell, uint32_t corner)
{
    if (corner < 2)
        return cell->convex ? cell->convex->ends[corner] : cell->concave->apex;
    return cell->concave ? cell->concave->ends[corner - 2] : cell->convex->ends[0];
}

/* 1 if the point is strictly inside the cell, 0 on its boundary, -1 outside.  On the boundary, bit k of *sides is set
   if it is on the side that leaves corner k. */
int ag_fringe_side(struct ag_kernel *kernel, const struct ag_fringe_cell *cell, const struct ag_lazy_point *point,
                   uint32_t *sides);

struct ag_rect ag_fringe_box(const struct ag_fringe_cell *cell);

/* Finds the cells, for free().  `points` are the gallery's.  Subarcs and their points go to the kernel's arena.  NULL
   when out of memory. */
struct ag_fringe_cell *ag_find_fringe(struct ag_kernel *kernel, uint32_t *count, const struct ag_gallery *gallery,
                                      const struct ag_cells *cells, const struct ag_lazy_point *points);

#endif
