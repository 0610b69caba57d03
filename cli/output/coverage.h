/* The verdict on a job's guards, for `verify guards` and `guard --verify`. */
#ifndef CLI_COVERAGE_H
#define CLI_COVERAGE_H

#include "cli/batch/batch.h"

/* Verifies the job's guards, adds the verdict to its text, and says what --svg can draw. */
arcguard_status write_coverage(struct job *job);

/* A share from the library, rounded down to four decimals of a percent. */
void text_percentage(struct text *text, double share);

#endif
