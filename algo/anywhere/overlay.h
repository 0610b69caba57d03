/* The overlay of the witnesses' views, from which the candidates come.

   A point is dominated when some candidate sees every witness that it sees.  Once all points of the kind are,
   irrational ones too, the fewest candidates that see the witnesses are as few as the fewest points that do. */
#ifndef AG_ANYWHERE_OVERLAY_H
#define AG_ANYWHERE_OVERLAY_H

#include "algo/anywhere/incidence.h"
#include "algo/setcover/cover.h"

enum ag_overlay_effort {
    /* A witness with no candidate gets one in each cell or wall that it sees.  With only the nearest, guards could
       creep into a corner between concave arcs for ever. */
    AG_OVERLAY_ORPHANS,
    AG_OVERLAY_QUICK, /* the likeliest candidates for the witnesses from `first` on, with limited work */
    AG_OVERLAY_FULL   /* dominates all points, and then no witness is fresh */
};

/* Where only an irrational point sees a set of witnesses, a fresh one of them is retired.  A stop leaves the fresh
   witnesses so.  False when out of memory. */
bool ag_overlay(struct ag_incidence *incidence, enum ag_overlay_effort effort, uint32_t first,
                struct ag_cover_stop stop);

#endif
