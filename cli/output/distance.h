/* How far geometry may be from the truth.  Coordinates, and so these, may lie beyond the range of doubles. */
#ifndef CLI_DISTANCE_H
#define CLI_DISTANCE_H

#include <stdbool.h>

#include "cli/output/text.h"

/* scaled * 10^tens.  {0} is no distance, and `tens` is 0 while doubles are wide enough. */
struct distance {
    double scaled;
    long tens;
};

static inline bool is_positive(struct distance distance)
{
    return distance.scaled > 0;
}

/* Of a positive value, which stays positive however small it is. */
struct distance distance_of(const mpq_t value);
struct distance distance_sum(struct distance a, struct distance b);
struct distance distance_max(struct distance a, struct distance b);

/* To 15 digits, as a number of JSON, between the two strings.  No distance writes nothing at all. */
void text_distance(struct text *text, const char *before, struct distance distance, const char *after);

#endif
