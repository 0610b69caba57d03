/* A walk through the headings of the outer ring.  Private to the monotone*.c of this folder.

   A segment has one heading.  An arc has three: its start, its chord and its end, so that each step along it is less
   than a half turn. */
#ifndef AG_DOMINATION_MONOTONE_WALK_H
#define AG_DOMINATION_MONOTONE_WALK_H

#include "algo/gallery/gallery.h"
#include "predicates/conic/direction.h"

struct ag_walk {
    uint32_t point; /* where the curve starts */
    struct ag_direction direction;
};

/* At the first heading of the curve that leaves the point. */
static inline struct ag_walk ag_walk_from(const struct ag_gallery *gallery, uint32_t point)
{
    return (struct ag_walk){point, {ag_ring_curve(gallery, 0, point), AG_HEADING_START}};
}

static inline void ag_walk_on(struct ag_walk *walk, const struct ag_gallery *gallery)
{
    struct ag_direction *direction = &walk->direction;
    if (direction->curve.arc && direction->heading != AG_HEADING_END)
        direction->heading = direction->heading == AG_HEADING_START ? AG_HEADING_CHORD : AG_HEADING_END;
    else
        *walk = ag_walk_from(gallery, ag_ring_next(gallery, 0, walk->point));
}

static inline bool ag_same_place(const struct ag_walk *a, const struct ag_walk *b)
{
    return a->point == b->point && a->direction.heading == b->direction.heading;
}

/* The direction of a vector, which must outlive it. */
static inline struct ag_direction ag_direction_of_vector(const struct ag_point *vector)
{
    static const struct ag_point origin = {0, 0, NULL};
    return (struct ag_direction){{&origin, vector, NULL}, AG_HEADING_CHORD};
}

/* Where a monotone ring turns round: the first heading of its run to the left of some direction, and of its run to the
   right.  Headings parallel to that direction go with the run before them. */
struct ag_reversals {
    struct ag_walk to_left, to_right;
};

/* False, as soon as that shows, if some line parallel to `across` crosses the ring more than twice. */
bool ag_find_reversals(struct ag_stats *stats, struct ag_reversals *reversals, const struct ag_gallery *gallery,
                       const struct ag_direction *across);

#endif
