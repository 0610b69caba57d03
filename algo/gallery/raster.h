/* The galleries of a grid of free cells and wall cells.  Cells that share only a corner are not joined. */
#ifndef AG_GALLERY_RASTER_H
#define AG_GALLERY_RASTER_H

#include "predicates/memory.h"

/* Set the width of {0}, and add the cells row by row from the top.  With its border a grid has under 2^32 cells. */
struct ag_raster {
    uint32_t width;
    uint8_t *cells; /* with a border of wall, of which the left side serves for the right too */
    size_t count, capacity, next_seed;
    struct ag_indices piece;  /* the cells of the present gallery */
    struct ag_indices starts; /* those of them that have a wall above, rising */
    size_t next_start;
    struct ag_indices corners; /* x and y for each of the present ring, from the lower left corner of the grid */
};

void ag_raster_clear(struct ag_raster *raster);

/* These return false when out of memory.  The second follows the last row. */
bool ag_raster_add(struct ag_raster *raster, bool is_free);
bool ag_raster_end(struct ag_raster *raster);
/* Goes on to the next gallery, in the order of their first cells.  Past the last, `piece` is empty. */
bool ag_raster_next_gallery(struct ag_raster *raster);
/* Goes on to its next ring, the outer one first, with the gallery on the left.  Past the last, `corners` is empty. */
bool ag_raster_next_ring(struct ag_raster *raster);

#endif
