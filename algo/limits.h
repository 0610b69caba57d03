/* The limits of a camera, which is a point or vertex guard that has any.

   Its range is a closed disc.  Its field of view is a closed sector of `fov` degrees about its heading. */
#ifndef AG_LIMITS_H
#define AG_LIMITS_H

#include <stdbool.h>

#include "predicates/point/point.h"

/* It has the values of arcguard_limit. */
enum ag_limit { AG_LIMIT_RANGE, AG_LIMIT_FOV, AG_LIMIT_HEADING, AG_LIMIT_COUNT };

/* {0} is none.  A range is positive, and a field of view is from 10^-12 to 360. */
struct ag_limits {
    fmpq values[AG_LIMIT_COUNT];
    bool has[AG_LIMIT_COUNT];
};

void ag_limits_set(struct ag_limits *limits, enum ag_limit limit, const fmpq_t value);
/* Takes those of the others that it lacks. */
void ag_limits_complete(struct ag_limits *limits, const struct ag_limits *others);
void ag_limits_clear(struct ag_limits *limits);

static inline bool ag_limits_are_empty(const struct ag_limits *limits)
{
    return !limits->has[AG_LIMIT_RANGE] && !limits->has[AG_LIMIT_FOV] && !limits->has[AG_LIMIT_HEADING];
}

/* Whether it has a field of view of less than 360 degrees, which means nothing without a heading. */
bool ag_limits_need_heading(const struct ag_limits *limits);

/* What a camera sees of the directions, by those of its sector's right side and left side. */
enum ag_sector_shape {
    AG_SECTOR_WHOLE,
    AG_SECTOR_CONVEX, /* those to the left of the right side and to the right of the left one; at most a half turn */
    AG_SECTOR_REFLEX  /* those to the left of the right side or to the right of the left one */
};

/* Unless the sector is whole, it sets the sides, as ag_direction_of_degrees() gives them.  A missing heading is 0. */
enum ag_sector_shape ag_limits_sector(struct ag_exact_point sides[2], const struct ag_limits *limits);

#endif
