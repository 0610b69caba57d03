/* Where points and segments lie among the cells. */
#ifndef AG_VISIBILITY_LOCATION_H
#define AG_VISIBILITY_LOCATION_H

#include "algo/visibility/beam.h"

/* An event, or a point of one closed cell that is no event; or, with neither, a point outside the gallery. */
struct ag_location {
    const struct ag_lazy_point *point;
    uint32_t event, cell;
};

static inline struct ag_location ag_location_of_event(const struct ag_trapezoidal_map *map, uint32_t event)
{
    return (struct ag_location){&map->points[event], event, AG_NONE};
}

static inline bool ag_location_is_outside(const struct ag_location *place)
{
    return place->event == AG_NONE && place->cell == AG_NONE;
}

/* Locates many points at once.  Their points refer to `points`.  False when out of memory. */
bool ag_locate(struct ag_kernel *kernel, struct ag_location *places, const struct ag_trapezoidal_map *map,
               const struct ag_point *points, uint32_t count);

/* Follows a segment from its left end, from one event on it to the next. */
struct ag_trace {
    struct ag_x_arc segment;
    const struct ag_line *line;
    struct ag_location at, goal;
};

/* The ends are different points of the gallery, in either order, and `a` and `b` are their places. */
struct ag_trace ag_trace_start(struct ag_kernel *kernel, const struct ag_point *from, const struct ag_point *to,
                               const struct ag_location *a, const struct ag_location *b);

static inline bool ag_trace_is_done(const struct ag_trace *trace)
{
    return trace->at.point == trace->goal.point;
}

/* Goes on to the next event on the segment, or to its end, and fills all but the side of a segment source for that
   part.  False if the segment leaves the gallery. */
bool ag_trace_next(struct ag_kernel *kernel, struct ag_segment_source *segment_source,
                   const struct ag_trapezoidal_map *map, struct ag_trace *trace);

#endif
