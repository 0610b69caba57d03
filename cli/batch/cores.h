/* How many threads a batch may use. */
#ifndef CLI_CORES_H
#define CLI_CORES_H

#include "cli/options.h"

/* Reads --jobs; without it, the cores that this process may use.  On bad usage it complains and returns false. */
bool read_jobs(size_t *jobs, const struct options *options);

#endif
