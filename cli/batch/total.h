/* The line that ends the text about several galleries of one plan. */
#ifndef CLI_TOTAL_H
#define CLI_TOTAL_H

#include "cli/batch/batch.h"

/* {0} is that of no gallery. */
struct total {
    uint64_t galleries, guards, ignored_lines;
    uint64_t noes, troubles; /* galleries with those verdicts */
    double area;             /* of the valid ones */
};

/* Of one gallery, once it is answered. */
struct total total_of(const struct job *job);
void total_add(struct total *total, const struct total *part);
void total_write(struct text *text, const struct total *total);

#endif
