/* A gallery's rings with their arcs cut at the extremes: events joined by x-monotone arcs, numbered as in
 * algo/sweep/cells.h. */
#ifndef AG_SWEEP_OUTLINE_H
#define AG_SWEEP_OUTLINE_H

#include "algo/sweep/cells.h"

struct ag_link {
    uint32_t next, previous; /* events, in the input's direction */
    uint32_t ring;
    uint32_t slot; /* for a sweep's use: where the x-monotone arc that leaves this event is; 0 at first */
};

struct ag_outline {
    const struct ag_gallery *gallery;
    const struct ag_cells *cells;
    struct ag_event_list events; /* refers to the outline, which therefore must not move */
    uint32_t event_count;
    struct ag_link *links;
};

/* Finds the extremes of the gallery's arcs and stores them in `cells`.  False when out of memory. */
bool ag_find_extremes(struct ag_stats *stats, struct ag_cells *cells, const struct ag_gallery *gallery);

/* Links the points and the extremes that `cells` holds.  False when out of memory. */
bool ag_outline_init(struct ag_outline *outline, const struct ag_gallery *gallery, const struct ag_cells *cells);
void ag_outline_clear(struct ag_outline *outline);

static inline uint32_t ag_outline_curve_index(const struct ag_outline *outline, uint32_t x_arc)
{
    return ag_curve_of_x_arc(outline->gallery, outline->cells, x_arc);
}

static inline struct ag_curve ag_outline_curve(const struct ag_outline *outline, uint32_t x_arc)
{
    return ag_ring_curve(outline->gallery, outline->links[x_arc].ring, ag_outline_curve_index(outline, x_arc));
}

static inline struct ag_x_arc ag_outline_x_arc(const struct ag_outline *outline, uint32_t x_arc, bool rightward)
{
    const struct ag_curve curve = ag_outline_curve(outline, x_arc);
    if (!curve.arc)
        return ag_segment_x_arc(&curve, rightward);
    const struct ag_event from = ag_event_at(&outline->events, x_arc);
    const struct ag_event to = ag_event_at(&outline->events, outline->links[x_arc].next);
    return ag_arc_x_arc(&curve, rightward, rightward ? &from : &to, rightward ? &to : &from);
}

#endif
