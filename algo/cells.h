/* The cells of a valid gallery: vertical trapezoids, each with a floor, a ceiling and one site on each wall.

   Sites 0 to point_count - 1 are the gallery's points, and the extremes of its arcs follow.  A piece has the index of
   the site that it leaves in the input's direction.  A cell between two sites of equal x has no width. */
#ifndef AG_CELLS_H
#define AG_CELLS_H

#include "algo/gallery.h"
#include "predicates/sort.h"

struct ag_cell {
    uint32_t floor, ceiling; /* pieces */
    uint32_t left, right;    /* sites; of equal sites, the one with the least index */
};

struct ag_cells {
    uint32_t cell_count, extreme_count;
    struct ag_cell *cells; /* in the order of their right sites, and upwards where those are equal */
    struct ag_extreme *extremes;
    uint32_t *extreme_curves; /* for each extreme its curve, rising */
    int8_t *interior_sides;   /* for each ring, 1 if the gallery lies to its left and -1 if to its right */
    bool rings_touch;
};

/* {0} is empty, which this leaves too. */
void ag_cells_clear(struct ag_cells *cells);

static inline uint32_t ag_curve_of_piece(const struct ag_gallery *gallery, const struct ag_cells *cells, uint32_t piece)
{
    return piece < gallery->point_count ? piece : cells->extreme_curves[piece - gallery->point_count];
}

#endif
