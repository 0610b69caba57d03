/* What a planner wants to know of each camera. */
#ifndef CLI_OUTPUT_CAMERAS_H
#define CLI_OUTPUT_CAMERAS_H

#include "cli/batch/batch.h"

/* A comment for the line of one of the job's guards: its number, where a vertex is, and the share that is seen with the
   guards so far.  Each share takes an exact survey, so a long list gets only some. */
void write_camera_remark(struct job *job, size_t index);

/* If there are fewer guards than --count asks, it says why, between those two strings. */
void write_shortfall(struct text *text, const struct job *job, const char *before, const char *after);

#endif
