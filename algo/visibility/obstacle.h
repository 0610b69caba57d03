/* How obstacles narrow a beam.  Private to beams and their sources. */
#ifndef AG_VISIBILITY_OBSTACLE_H
#define AG_VISIBILITY_OBSTACLE_H

#include "algo/visibility/beam.h"

/* The hand on which a beam that leaves a curved cell through that side has the concave subarc.  It runs along the
   subarc from the end of that number to the other. */
static inline uint32_t ag_concave_hand(uint32_t exit)
{
    return exit % 4 == 1;
}

/* Makes all lines have the point on that hand.  It is strictly between the bounds. */
void ag_pass_point(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand, const struct ag_lazy_point *point);

/* The same for a concave subarc, which the opposite bound does not cut; or for its part past the point `from`.  The far
   end is left to the caller.  Returns where the new bound touches the subarc, or NULL if the bound stays. */
const struct ag_lazy_point *ag_pass_subarc(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand,
                                           const struct ag_subarc *subarc, const struct ag_lazy_point *from);

/* The two halves of passing, for a source that sets up its beam: noting an obstacle, which is a point if `subarc` is
   NULL, and moving the bound on its hand. */
void ag_remember_obstacle(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand, const struct ag_subarc *subarc,
                          const struct ag_lazy_point *point);
const struct ag_lazy_point *ag_narrow(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand,
                                      const struct ag_subarc *subarc, const struct ag_lazy_point *point);

/* Whether the bounds, which are less than a half turn apart, have any line between them. */
static inline bool ag_beam_is_open(struct ag_kernel *kernel, const struct ag_beam *beam)
{
    return ag_lines_turn(kernel, beam->bounds[0], beam->bounds[1]) > 0;
}

#endif
