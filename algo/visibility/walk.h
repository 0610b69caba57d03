/* Follows a beam through the cells, down every branch. */
#ifndef AG_VISIBILITY_WALK_H
#define AG_VISIBILITY_WALK_H

#include "algo/visibility/beam.h"

/* No limit to a walk. */
#define AG_ENDLESS UINT32_MAX

/* Gets what a beam lights in one cell.  Returns false when out of memory. */
typedef bool ag_light_visitor(void *closure, uint32_t cell, const struct ag_step *step);

struct ag_pending_beam;

/* Room for walks, to be used again and again.  {0} is empty. */
struct ag_walker {
    struct ag_pending_beam *stack;
    size_t capacity;
};

void ag_walker_clear(struct ag_walker *walker);

/* Visits each cell that the beam reaches within `reach` cells of where it is, or of its segment source; where it
   splits, the branches share what is left.  A cell is visited once for each way there past the holes.  False when out
   of memory. */
bool ag_walk(struct ag_kernel *kernel, struct ag_walker *walker, const struct ag_trapezoidal_map *map,
             const struct ag_beam *beam, uint32_t reach, ag_light_visitor *visit, void *closure);

#endif
