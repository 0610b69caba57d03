/* A set of guards, set out in a map as the beams that they send.

   Every vertex, joint and end of a guard is a point source, which looks both ways into each cell that it touches. Every
   x-monotone arc and straight part between them is a segment source.  A beam is filed under the cell where it starts,
   and again, as it then is, under each cell that it rides some way through.  So whoever sees a guard finds one of its
   beams in a cell of the same view. */
#ifndef AG_VISIBILITY_GUARD_INDEX_H
#define AG_VISIBILITY_GUARD_INDEX_H

#include "algo/guards.h"
#include "algo/visibility/beam.h"

struct ag_filed_beam {
    struct ag_beam beam;
    uint32_t post;
    uint32_t next; /* under the same cell, or AG_NONE */
    bool starts;   /* it is not what another filed beam has become */
};

/* It refers to the map, to the free points, and to the sight's arena. */
struct ag_guard_index {
    struct ag_kernel *kernel;
    const struct ag_trapezoidal_map *map;
    struct ag_point *free_points;
    struct ag_filed_beam *beams; /* in the order of the guards */
    size_t beam_count, beam_capacity;
    uint32_t *first_beams; /* by cell */
    uint32_t stray_guard;  /* the first that is not in the closed gallery, or AG_NONE.  Such guards send no beams. */
};

/* False when out of memory.  Either way the guard index is ready for ag_guard_index_clear(). */
bool ag_guard_index_init(struct ag_guard_index *guard_index, struct ag_kernel *kernel,
                         const struct ag_trapezoidal_map *map, const struct ag_guards *guards);
void ag_guard_index_clear(struct ag_guard_index *guard_index);

#endif
