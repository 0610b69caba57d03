/* Why a description is no arc, in words that follow "is no arc: ". */
#ifndef AG_API_ARC_FLAW_H
#define AG_API_ARC_FLAW_H

#include "predicates/conic/arc.h"

/* NULL for an arc or a segment. */
static inline const char *ag_arc_flaw(enum ag_arc_verdict verdict)
{
    static const char *const flaws[] = {
        [AG_ARC_SAME_ENDS] = "its ends are the same point",    [AG_ARC_DOUBLES_BACK] = "it is flat and doubles back",
        [AG_ARC_BAD_WEIGHT] = "its weight is not positive",    [AG_ARC_END_OFF_CONIC] = "an end is off the conic",
        [AG_ARC_DEGENERATE_CONIC] = "the conic is degenerate", [AG_ARC_UNBOUNDED] = "it passes through infinity"};
    return flaws[verdict];
}

#endif
