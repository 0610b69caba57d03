/* A source: the part of a guard that lies in one closed cell.  It lights that cell, and sends beams out of it. */
#ifndef AG_VISIBILITY_SOURCE_H
#define AG_VISIBILITY_SOURCE_H

#include "algo/visibility/beam.h"

enum ag_source_kind {
    AG_SOURCE_POINT,
    AG_SOURCE_SEGMENT,
    AG_SOURCE_CONVEX, /* the cell's convex subarc */
    AG_SOURCE_CONCAVE
};

struct ag_source {
    /* Of a segment; a point is both.  A long guard crosses many portals, and few of those points are ever needed.  So
       such an end is NULL until ag_source_with_ends() constructs it. */
    const struct ag_lazy_point *ends[2];
    /* Two along a segment: from its first end to its second, and back.  For a point a piece of camera.h, or NULL. */
    const struct ag_line *lines;
    uint32_t cell;
    uint8_t kind;       /* an ag_source_kind */
    uint8_t portals[2]; /* the cell's sides, 0 to 3, on which the ends lie that are NULL */
};

struct ag_source ag_source_with_ends(struct ag_kernel *kernel, const struct ag_scene *scene,
                                     const struct ag_source *source);

/* A point that lies exactly on the source's guard.  On a straight source with rational ends it is that share of the
   way from one to the other. */
const struct ag_lazy_point *ag_point_of_source(struct ag_kernel *kernel, const struct ag_scene *scene,
                                               const struct ag_source *source, double share);

static inline struct ag_source ag_point_source(const struct ag_lazy_point *point, uint32_t cell)
{
    return (struct ag_source){.ends = {point, point}, .cell = cell, .kind = AG_SOURCE_POINT};
}

/* The piece of a sector that it looks into, or NULL for all directions. */
static inline const struct ag_line *ag_source_piece(const struct ag_source *source)
{
    return source->kind == AG_SOURCE_POINT ? source->lines : NULL;
}

/* But for its range. */
static inline bool ag_source_sees_cell(const struct ag_scene *scene, const struct ag_source *source)
{
    return source->kind > AG_SOURCE_SEGMENT ||
           (!ag_source_piece(source) && !ag_side_subarc(scene, 4 * source->cell + 2));
}

/* Gives only the beams through the side `exit` of the cell, and no wedges, unless that is AG_NONE. */
void ag_source_step(struct ag_kernel *kernel, struct ag_step *step, const struct ag_scene *scene,
                    const struct ag_source *filed, uint32_t exit);

#endif
