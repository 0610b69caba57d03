/* Follows beams through the cells, down every branch. */
#ifndef AG_VISIBILITY_WALK_H
#define AG_VISIBILITY_WALK_H

#include "algo/visibility/source.h"
#include "predicates/visibility/disc.h"

/* No limit to a walk. */
#define AG_ENDLESS UINT32_MAX

/* A visitor that keeps a wedge, or takes anything from the arena, says so.  A walk gives back all else. */
enum ag_light_use { AG_LIGHT_DROPPED, AG_LIGHT_KEPT, AG_LIGHT_STOP };

/* Gets what is lit in one cell. */
typedef enum ag_light_use ag_light_visitor(void *closure, uint32_t cell, const struct ag_step *step);

struct ag_pending_beam;

/* With the first four filled in and the rest zero, it is ready for any number of walks. */
struct ag_walker {
    struct ag_kernel *kernel;
    const struct ag_scene *scene;
    ag_light_visitor *visit;
    void *closure;
    uint64_t steps;              /* of all its walks */
    const struct ag_disc *range; /* unless NULL, beams may end at portals beyond it */
    struct ag_pending_beam *stack;
    size_t capacity;
};

void ag_walker_clear(struct ag_walker *walker);

/* These visit each cell that the light reaches within `reach` more; where it splits, the branches share what is left.
   A cell is visited once for each way there past the holes.  False when stopped, or out of memory. */
bool ag_walk_beam(struct ag_walker *walker, const struct ag_beam *beam, uint32_t reach);
bool ag_walk_source(struct ag_walker *walker, const struct ag_source *source, uint32_t reach);

#endif
