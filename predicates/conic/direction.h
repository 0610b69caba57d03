/* The directions of a curve: its tangents at the ends, and its chord.  All point the way that the curve runs. */
#ifndef AG_CONIC_DIRECTION_H
#define AG_CONIC_DIRECTION_H

#include "predicates/conic/arc.h"

enum ag_heading { AG_HEADING_START, AG_HEADING_CHORD, AG_HEADING_END };

struct ag_direction {
    struct ag_curve curve;
    enum ag_heading heading;
};

/* The sign of the cross product: 1 when b points to the left of a. */
int ag_direction_cross(struct ag_stats *stats, const struct ag_direction *a, const struct ag_direction *b);

int ag_direction_cross_noting(enum ag_stage *deepest, const struct ag_direction *a, const struct ag_direction *b);

/* 1 when the direction is lexicographically positive (right, or straight up), else -1. */
int ag_direction_half(struct ag_stats *stats, const struct ag_direction *direction);

int ag_direction_half_noting(enum ag_stage *deepest, const struct ag_direction *direction);

#endif
