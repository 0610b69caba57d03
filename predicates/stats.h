/* Counts of predicate calls, by predicate and by the stage that decided them.  Every predicate takes the counters as
   its first argument and adds exactly one to them, so the library needs no global state to measure itself. */
#ifndef AG_STATS_H
#define AG_STATS_H

#include <stdint.h>

enum ag_stage {
    AG_STAGE_FILTER,    /* doubles with a proven error bound */
    AG_STAGE_INTEGER,   /* fixed-width integers */
    AG_STAGE_RATIONAL,  /* FLINT's integers and rationals */
    AG_STAGE_ALGEBRAIC, /* square roots and roots of polynomials */
    AG_STAGE_COUNT
};

enum ag_predicate {
    AG_PREDICATE_ORIENT,
    AG_PREDICATE_COMPARE,
    AG_PREDICATE_DIRECTION,
    AG_PREDICATE_ROOM,
    AG_PREDICATE_ON_ARC,
    AG_PREDICATE_HULL,
    AG_PREDICATE_SIDE,
    AG_PREDICATE_ORDER,
    AG_PREDICATE_MEET,
    AG_PREDICATE_SIGHT,
    AG_PREDICATE_TANGENT,
    AG_PREDICATE_INCIRCLE,
    AG_PREDICATE_COUNT
};

struct ag_stats {
    uint64_t calls[AG_PREDICATE_COUNT][AG_STAGE_COUNT];
};

/* Records that `stage` decided a call, and passes the answer through. */
static inline int ag_decided(struct ag_stats *stats, enum ag_predicate predicate, enum ag_stage stage, int answer)
{
    stats->calls[predicate][stage]++;
    return answer;
}

#endif
