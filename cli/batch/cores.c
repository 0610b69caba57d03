/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the C library's own switch */
#define _GNU_SOURCE
#include "cli/batch/cores.h"

#include <sched.h>
#include <unistd.h>

#include "cli/exit.h"

enum { MOST_JOBS = 1024 };

/* A container or taskset may leave fewer than the machine has. */
static long count_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
    return sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 1;
#endif
}

bool read_jobs(size_t *jobs, const struct options *options)
{
    const char *word = options->values[FLAG_JOBS];
    if (!word) {
        const long cores = count_cores();
        *jobs = cores > 1 ? (size_t)cores : 1;
        return true;
    }
    uint64_t number;
    if (!options_whole_number(&number, "--jobs", word))
        return false;
    *jobs = (size_t)number;
    if (number >= 1 && number <= MOST_JOBS)
        return true;
    complain("--jobs cannot be '%s'; it runs from 1 to %d", word, MOST_JOBS);
    return false;
}
