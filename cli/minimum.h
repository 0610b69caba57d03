/* The search for the minimum as a person meets it: a time limit, Ctrl-C, and a line of progress. */
#ifndef CLI_MINIMUM_H
#define CLI_MINIMUM_H

#include "cli/batch/batch.h"

/* Reads --time-limit; infinite without it.  On bad usage it complains and returns false. */
bool read_time_limit(double *seconds, const struct options *options);

/* Fills the job's guards.  After Ctrl-C this search and all later ones end as soon as they have a cover. */
arcguard_status find_minimum(struct job *job, double time_limit);

#endif
