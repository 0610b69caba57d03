/* Whether, how and how often two curves meet. */
#ifndef AG_CONIC_MEET_H
#define AG_CONIC_MEET_H

#include "predicates/conic/arc.h"

/* Counts of distinct common points.  They mean nothing when the curves overlap. */
struct ag_meeting {
    bool overlap;
    uint8_t at_ends;   /* an end of either curve */
    uint8_t crossings; /* inside both, where they change sides */
    uint8_t touches;   /* inside both, where they do not */
};

struct ag_meeting ag_curves_meet(struct ag_stats *stats, const struct ag_curve *a, const struct ag_curve *b);

/* For messages: a common point of curves that have one, good to 20 digits.  A crossing comes before a touch, and a
   touch before an end. */
void ag_curves_meeting_place(struct ag_exact_point *place, const struct ag_curve *a, const struct ag_curve *b);

#endif
