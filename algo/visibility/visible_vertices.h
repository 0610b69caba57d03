/* A vertex search: the events that a point sees.  Unlike a view it needs no guard index, and tries no segment sources.
 */
#ifndef AG_VISIBILITY_VISIBLE_VERTICES_H
#define AG_VISIBILITY_VISIBLE_VERTICES_H

#include "algo/visibility/walk.h"

/* {.sight = sight, .map = map} is ready for use. */
struct ag_visible_vertices {
    struct ag_kernel *kernel;
    const struct ag_trapezoidal_map *map;
    struct ag_indices events; /* each is seen, if only along a single line */
    size_t steps;             /* from cell to cell, which it took */
    struct ag_walker walker;
    int way;
};

/* From a point that the cell holds strictly.  False when out of memory. */
bool ag_visible_vertices(struct ag_visible_vertices *visible_vertices, const struct ag_lazy_point *point_source,
                         uint32_t cell);
void ag_visible_vertices_clear(struct ag_visible_vertices *visible_vertices);

#endif
