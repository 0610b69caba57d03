/* How obstacles narrow a beam.  Private to the beam. */
#ifndef AG_VISIBILITY_OBSTACLE_H
#define AG_VISIBILITY_OBSTACLE_H

#include "algo/visibility/beam.h"
#include "predicates/visibility/tangent.h"

/* A point, in ends[0] with no wall, or a stretch of a concave wall.  Lists run back towards the source. */
struct ag_beam_obstacle {
    struct ag_stretch stretch;
    const struct ag_beam_obstacle *earlier;
    uint32_t depth;
};

/* A line past an obstacle, and where it grazes that. */
struct ag_graze {
    const struct ag_line *line;
    const struct ag_lazy_point *contact;
};

/* Adds an obstacle to a side's list, for the bounds that later ones on the other side will make. */
void ag_beam_remember(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t side, struct ag_stretch obstacle);

/* Moves a side's bound as far as a new obstacle there demands.  Returns where the new bound grazes the obstacle, or
   NULL if the bound stays. */
const struct ag_lazy_point *ag_beam_narrow(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t side,
                                           const struct ag_stretch *obstacle);

#endif
