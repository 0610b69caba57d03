/* The cells of a valid gallery: vertical trapezoids, each with a floor, a ceiling and one event on each wall.

   Events 0 to point_count - 1 are the gallery's points, and the extremes of its arcs follow.  An x-monotone arc has the
   index of the event that it leaves in the input's direction.  A cell between two events of equal x has no width. */
#ifndef AG_SWEEP_CELLS_H
#define AG_SWEEP_CELLS_H

#include "algo/gallery/gallery.h"
#include "predicates/sweep/sort.h"

struct ag_cell {
    uint32_t floor, ceiling; /* x-monotone arcs */
    uint32_t left, right;    /* events; of equal events, the one with the least index */
};

struct ag_cells {
    uint32_t cell_count, extreme_count;
    struct ag_cell *cells; /* in the order of their right events, and upwards where those are equal */
    struct ag_extreme *extremes;
    uint32_t *extreme_curves; /* for each extreme its curve, rising */
    int8_t *interior_sides;   /* for each ring, 1 if the gallery lies to its left and -1 if to its right */
    bool rings_touch;
};

/* {0} is empty, which this leaves too. */
void ag_cells_clear(struct ag_cells *cells);

static inline uint32_t ag_curve_of_x_arc(const struct ag_gallery *gallery, const struct ag_cells *cells, uint32_t x_arc)
{
    return x_arc < gallery->point_count ? x_arc : cells->extreme_curves[x_arc - gallery->point_count];
}

#endif
