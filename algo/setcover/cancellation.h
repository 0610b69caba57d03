/* How a long job checks, now and then, whether its caller has cancelled it.  After one yes it asks no more. */
#ifndef AG_SETCOVER_CANCELLATION_H
#define AG_SETCOVER_CANCELLATION_H

#include "algo/setcover/cover.h"

struct ag_cancellation {
    struct ag_cover_stop stop;
    uint64_t work; /* entries visited since the last check */
    bool stopped;
};

static inline bool ag_is_cancelled(struct ag_cancellation *cancellation)
{
    cancellation->work = 0;
    if (!cancellation->stopped && cancellation->stop.wanted)
        cancellation->stopped = cancellation->stop.wanted(cancellation->stop.data);
    return cancellation->stopped;
}

/* Checks only after some tenths of a millisecond of work. */
static inline bool ag_is_cancelled_after(struct ag_cancellation *cancellation, uint64_t work)
{
    cancellation->work += work;
    return cancellation->work < 1U << 16 ? cancellation->stopped : ag_is_cancelled(cancellation);
}

#endif
