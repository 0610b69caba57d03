/* Where points and segments lie among the cells. */
#ifndef AG_LOCATION_H
#define AG_LOCATION_H

#include "algo/sight/beam.h"

/* A site, or a point of one closed cell that is no site; or, with neither, a point outside the gallery. */
struct ag_location {
    const struct ag_spot *spot;
    uint32_t site, cell;
};

static inline struct ag_location ag_location_of_site(const struct ag_map *map, uint32_t site)
{
    return (struct ag_location){&map->spots[site], site, AG_NONE};
}

static inline bool ag_location_is_outside(const struct ag_location *place)
{
    return place->site == AG_NONE && place->cell == AG_NONE;
}

/* Locates many points at once.  Their spots refer to `points`.  False when out of memory. */
bool ag_locate(struct ag_sight *sight, struct ag_location *places, const struct ag_map *map,
               const struct ag_point *points, uint32_t count);

/* Follows a segment from its left end, from one site on it to the next. */
struct ag_trace {
    struct ag_piece segment;
    const struct ag_line *line;
    struct ag_location at, goal;
};

/* The ends are different points of the gallery, in either order, and `a` and `b` are their places. */
struct ag_trace ag_trace_start(struct ag_sight *sight, const struct ag_point *from, const struct ag_point *to,
                               const struct ag_location *a, const struct ag_location *b);

static inline bool ag_trace_is_done(const struct ag_trace *trace)
{
    return trace->at.spot == trace->goal.spot;
}

/* Goes on to the next site on the segment, or to its end, and fills all but the side of a rail for that part.  False if
   the segment leaves the gallery. */
bool ag_trace_next(struct ag_sight *sight, struct ag_rail *rail, const struct ag_map *map, struct ag_trace *trace);

#endif
