/* Times several ways to do one job.  They take turns, so that a busy moment slows them alike, and each gets the median
   of its laps in processor time. */
#ifndef AG_RACE_H
#define AG_RACE_H

#include <stddef.h>

enum { AG_LAPS = 5 };

struct ag_runner {
    void (*run)(void *data);
    void *data;
    double seconds; /* the result, for one run */
    size_t runs_a_lap;
    double laps[AG_LAPS]; /* rising */
};

/* A lap repeats its run until it lasts about `lap_seconds`.  Each runner warms up with at least one run.  If a
   lone runner takes a tenth of a second for that, it is the result, and there are no laps. */
void ag_race(struct ag_runner *runners, size_t count, double lap_seconds);

#endif
