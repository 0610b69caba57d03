/* A line on standard error that counts the records of a long run.  It shows only on a terminal, and only while the
   answers go elsewhere. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "cli/files.h"

/* {0} never shows. */
struct progress {
    bool is_watched, is_shown;
    double next_showing;
    int input;
    double input_size; /* 0 unless it is a regular file */
};

struct progress progress_start(const struct input *input, const struct output *output);
void progress_show(struct progress *progress, uint64_t record);
/* Before anything else goes to standard error. */
void progress_erase(struct progress *progress);

#endif
