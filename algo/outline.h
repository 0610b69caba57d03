/* A gallery's rings with their arcs cut at the extremes: sites joined by pieces, numbered as in algo/cells.h. */
#ifndef AG_OUTLINE_H
#define AG_OUTLINE_H

#include "algo/cells.h"

struct ag_link {
    uint32_t next, previous; /* sites, in the input's direction */
    uint32_t ring;
    uint32_t slot; /* for a sweep's use: where the piece that leaves this site is; 0 at first */
};

struct ag_outline {
    const struct ag_gallery *gallery;
    const struct ag_cells *cells;
    struct ag_site_list sites; /* refers to the outline, which therefore must not move */
    uint32_t site_count;
    struct ag_link *links;
};

/* Finds the extremes of the gallery's arcs and stores them in `cells`.  False when out of memory. */
bool ag_find_extremes(struct ag_stats *stats, struct ag_cells *cells, const struct ag_gallery *gallery);

/* Links the points and the extremes that `cells` holds.  False when out of memory. */
bool ag_outline_init(struct ag_outline *outline, const struct ag_gallery *gallery, const struct ag_cells *cells);
void ag_outline_clear(struct ag_outline *outline);

static inline uint32_t ag_outline_curve_index(const struct ag_outline *outline, uint32_t piece)
{
    return ag_curve_of_piece(outline->gallery, outline->cells, piece);
}

static inline struct ag_curve ag_outline_curve(const struct ag_outline *outline, uint32_t piece)
{
    return ag_ring_curve(outline->gallery, outline->links[piece].ring, ag_outline_curve_index(outline, piece));
}

static inline struct ag_piece ag_outline_piece(const struct ag_outline *outline, uint32_t piece, bool rightward)
{
    const struct ag_curve curve = ag_outline_curve(outline, piece);
    if (!curve.arc)
        return ag_segment_piece(&curve, rightward);
    const struct ag_site from = ag_site_at(&outline->sites, piece);
    const struct ag_site to = ag_site_at(&outline->sites, outline->links[piece].next);
    return ag_arc_piece(&curve, rightward, rightward ? &from : &to, rightward ? &to : &from);
}

#endif
