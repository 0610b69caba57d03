/* The sides of a mesh and the walls of its gallery as one list of segments, and what is left when equal ones cancel.

   An event is a place where there are points; events are numbered in lexicographic order.  Segment 3t + k is side k of
   triangle t, and the walls follow, one for each point of the gallery or corner of the hull. */
#ifndef AG_VERIFICATION_SEAMS_H
#define AG_VERIFICATION_SEAMS_H

#include "algo/verification/tiling_check.h"

/* "Above" is to the left of the way from `low` to `high`.  The weight is by how much the count of triangles, less one
   inside the gallery, is greater above the segment than below it. */
struct ag_seam {
    uint32_t low, high; /* events */
    int32_t weight;
    uint32_t segment;
};

struct ag_seams {
    struct ag_stats *stats;
    const struct ag_mesh *mesh;
    struct ag_domain domain;

    /* By events, so that what is near in the plane is near in memory. */
    uint32_t event_count;
    uint32_t *event_of;      /* for each point */
    uint32_t *point_at;      /* for each event its first point */
    struct ag_point *places; /* for each event */
    uint32_t *corners;       /* those of the mesh, as events */
    int8_t *turns;           /* for each triangle: 1 is counter-clockwise, 0 flat */
    struct ag_indices hull;  /* of a domain without cells, as events */

    struct ag_seam *open; /* those that do not cancel: by rising slope, then line by line, then by `low` */
    size_t open_count, open_capacity;
};

/* Hears of two sides with the same ends.  In a tiling without T-junctions, that happens once for each inner edge. */
struct ag_twin_visitor {
    void (*visit)(struct ag_twin_visitor *self, const struct ag_seams *seams, uint32_t side, uint32_t twin);
};

/* The first three members are set and the rest zero.  These fill in the second group and the third, and give false when
   out of memory.  The visitor may be NULL. */
bool ag_seams_locate(struct ag_seams *seams);
bool ag_seams_cancel(struct ag_seams *seams, struct ag_twin_visitor *visitor);
void ag_seams_clear(struct ag_seams *seams);

static inline uint32_t ag_side_count(const struct ag_seams *seams)
{
    return 3 * seams->mesh->triangle_count;
}

static inline uint32_t ag_segment_count(const struct ag_seams *seams)
{
    return ag_side_count(seams) +
           (seams->domain.cells ? seams->domain.gallery->point_count : (uint32_t)seams->hull.count);
}

/* One or two steps on, round the same triangle.  A side has the index of the corner where it starts. */
static inline uint32_t ag_side_after(uint32_t side, uint32_t steps)
{
    return side % 3 + steps >= 3 ? side + steps - 3 : side + steps;
}

/* One segment alone, with its triangle taken counter-clockwise.  That of a flat triangle has no weight. */
struct ag_seam ag_seam_of(const struct ag_seams *seams, uint32_t segment);

/* 1 if the event is above the seam's line, 0 if on it, -1 if below. */
int ag_seam_side(const struct ag_seams *seams, const struct ag_seam *seam, uint32_t event);
/* The sign of a's slope less b's. */
int ag_compare_slopes_of_seams(const struct ag_seams *seams, const struct ag_seam *a, const struct ag_seam *b);
/* One past the last open seam on the line of that one. */
size_t ag_seams_line_end(const struct ag_seams *seams, size_t first);

#endif
