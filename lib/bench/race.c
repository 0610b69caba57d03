/* The warm-up finds how many runs fill a lap, so that the clock is read only twice in each. */
#include "lib/bench/race.h"

#include <time.h>

/* Ends the warm-up even if the clock stands still. */
enum { MOST_RUNS = 1 << 20 };
#define LONG_RUN_SECONDS 0.1

static double time_lap(const struct ag_runner *runner)
{
    struct timespec start = {0}, end = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start);
    for (size_t i = 0; i < runner->runs_a_lap; i++)
        runner->run(runner->data);
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &end);
    return (double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec);
}

static void run_lap(struct ag_runner *runner, size_t lap)
{
    const double seconds = time_lap(runner) / (double)runner->runs_a_lap;
    for (; lap > 0 && runner->laps[lap - 1] > seconds; lap--)
        runner->laps[lap] = runner->laps[lap - 1];
    runner->laps[lap] = seconds;
}

void ag_race(struct ag_runner *runners, size_t count, double lap_seconds)
{
    for (struct ag_runner *runner = runners; runner < runners + count; runner++) {
        runner->runs_a_lap = 1;
        while ((runner->seconds = time_lap(runner)) < lap_seconds && runner->runs_a_lap < MOST_RUNS)
            runner->runs_a_lap *= 2;
    }
    if (count == 1 && runners->runs_a_lap == 1 && runners->seconds > LONG_RUN_SECONDS)
        return;
    for (size_t lap = 0; lap < AG_LAPS; lap++)
        for (size_t i = 0; i < count; i++)
            run_lap(&runners[i], lap);
    for (size_t i = 0; i < count; i++)
        runners[i].seconds = runners[i].laps[AG_LAPS / 2];
}
