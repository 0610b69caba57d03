/* Drawings for tests, and what galleries they turn into. */
#ifndef TEST_PLANS_H
#define TEST_PLANS_H

#include "lib/formats/drawing/regions.h"

/* Words between blanks: M x y, L x y, B x y bulge, T x y through-x through-y, C x y control-x control-y weight-squared,
   J for a joint, and Z.  Numbers are fractions.  Each M is on a new line of the file. */
void plan_draw(struct ag_drawing *drawing, const char *format, ...) __attribute__((format(printf, 2, 3)));

enum { PLAN_MAX_REGIONS = 4096 };

struct survey {
    bool has_failed;
    size_t regions, invalid, holes, vertices; /* the last two of the valid ones */
    double area, areas[PLAN_MAX_REGIONS];     /* in all, and rising */
    double approximation;
    char message[1024]; /* the failure, or the warning */
};

/* With a tolerance of a millionth. */
void plan_survey(struct survey *survey, const struct ag_drawing *drawing, enum ag_region_rule rule, const char *snap);

#endif
