/* How a long job asks, now and then, whether to stop.  Once told so, it asks no more. */
#ifndef AG_COVER_BRAKE_H
#define AG_COVER_BRAKE_H

#include "algo/cover/cover.h"

struct ag_cover_brake {
    struct ag_cover_stop stop;
    uint64_t work; /* entries visited since the last question */
    bool stopped;
};

static inline bool ag_brake_ask(struct ag_cover_brake *brake)
{
    brake->work = 0;
    if (!brake->stopped && brake->stop.wanted)
        brake->stopped = brake->stop.wanted(brake->stop.data);
    return brake->stopped;
}

/* Asks only after some tenths of a millisecond of work. */
static inline bool ag_brake_after(struct ag_cover_brake *brake, uint64_t work)
{
    brake->work += work;
    return brake->work < 1U << 16 ? brake->stopped : ag_brake_ask(brake);
}

#endif
