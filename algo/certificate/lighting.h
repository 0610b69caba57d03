/* The light that a certificate can name: that of single points.

   A guard that stands still is such a point.  One that patrols is replaced by some of its points, and by pivots:
   corners past which it sees, and which so pass on its light as if it were their own. */
#ifndef AG_CERTIFICATE_LIGHTING_H
#define AG_CERTIFICATE_LIGHTING_H

#include "algo/visibility/lookout.h"

struct ag_light {
    struct ag_wedge wedge;           /* what the eye sees of one cell */
    const struct ag_lazy_point *eye; /* rational */
    const struct ag_lazy_point
        *base[2];                /* of a pivot, which is to their left: what it sees of the guard.  Else NULL. */
    const struct ag_disc *range; /* NULL unless it may end in the cell */
    uint32_t guard;
    const struct ag_light *next;
};

/* It must not move. */
struct ag_lighting {
    const struct ag_guard_index *index;
    const struct ag_guards *guards;
    const struct ag_light **lights; /* by cell, the newest first */
    uint32_t cell;                  /* in hand; those before it get no more light */
    struct ag_kernel kernel;        /* holds the lights */
    struct ag_walker walker;
    struct ag_light shining; /* all but the wedge of the lights that are being made */
};

/* Lights the cells near the guards, and all that those with a range see.  False when out of memory.  Either way it is
   ready for ag_lighting_clear(). */
bool ag_lighting_init(struct ag_lighting *lighting, const struct ag_guard_index *index, const struct ag_guards *guards);
void ag_lighting_clear(struct ag_lighting *lighting);

enum ag_lighting_result {
    AG_LIGHTING_NONE,    /* none was found, which happens to a probe that is not generic */
    AG_LIGHTING_EXACT,   /* one of the finitely many that the source has */
    AG_LIGHTING_SAMPLED, /* from a point that was picked for this probe */
    AG_LIGHTING_NO_MEMORY
};

/* Gives the cell in hand a light that holds the lookout's point, from the source that the lookout has just found.  A
   pivot's base may be shorter than it could be, by 2^-bits of a cell. */
enum ag_lighting_result ag_light_probe(struct ag_lighting *lighting, const struct ag_lookout *lookout,
                                       const struct ag_filed_source *filed, slong bits);

#endif
