/* A beam: the sight lines that come from one source, run one way, and have met nothing yet.

   The source is a point, its point source, or a segment source: a segment or an x-monotone arc of wall, which the beam
   first rides along.  A beam is a small value.  What it refers to lives in the sight's arena and never changes, so a
   copy can go on by itself. */
#ifndef AG_VISIBILITY_BEAM_H
#define AG_VISIBILITY_BEAM_H

#include "algo/visibility/map.h"

/* Sight lines leave a segment source on one side, as if it were a floor or a ceiling. */
struct ag_segment_source {
    const struct ag_lazy_point *ends[2];
    const struct ag_line *line; /* of a segment; NULL for an x-monotone arc of wall */
    const struct ag_wall *wall; /* NULL for a segment */
    uint32_t cells[2];          /* by end */
    uint32_t side;
};

struct ag_beam_obstacle;

/* Arrays go by side: the lines pass above obstacles[0] and below obstacles[1]. */
struct ag_beam {
    const struct ag_lazy_point *entry; /* the beam stands at this x, in `cell` */
    const struct ag_lazy_point *point_source;
    const struct ag_segment_source *segment_source;
    const struct ag_line *bounds[2];       /* the lowest and highest line ahead; NULL for no limit */
    const struct ag_lazy_point *pivots[2]; /* where a segment source's bound grazes an arc on its own side, or NULL */
    const struct ag_beam_obstacle *obstacles[2];
    uint32_t spent[2]; /* obstacles nearer the source than this depth can bound no line again */
    uint32_t cell;
    int8_t way;
    bool riding;
};

/* The points of a cell between two x, and between two lines if there are any.  It is closed. */
struct ag_wedge {
    const struct ag_lazy_point *ends[2];
    const struct ag_line *bounds[2];
};

/* What a beam lights in its cell, and what becomes of it. */
struct ag_step {
    uint32_t wedge_count, beam_count;
    struct ag_wedge wedges[4];
    struct ag_beam beams[2];
};

/* From a point in the closed cell. */
struct ag_beam ag_beam_from_point_source(const struct ag_lazy_point *point_source, uint32_t cell, int way);
struct ag_beam ag_beam_from_segment_source(struct ag_kernel *kernel, const struct ag_segment_source *segment_source,
                                           int way);

void ag_beam_step(struct ag_kernel *kernel, struct ag_step *step, const struct ag_trapezoidal_map *map,
                  const struct ag_beam *beam);

/* Drops the bounds that surely cut nothing off the cell.  True if the wedge is then the whole cell. */
static inline bool ag_wedge_simplify(struct ag_kernel *kernel, struct ag_wedge *wedge,
                                     const struct ag_trapezoidal_map *map, uint32_t cell)
{
    for (uint32_t side = 0; side < 2; side++)
        if (wedge->bounds[side] &&
            ag_line_clears(kernel, wedge->bounds[side], ag_cell_wall(map, cell, side), -ag_inward(side)))
            wedge->bounds[side] = NULL;
    return !wedge->bounds[0] && !wedge->bounds[1] && wedge->ends[0] == ag_cell_point(map, cell, 0) &&
           wedge->ends[1] == ag_cell_point(map, cell, 1);
}

bool ag_step_lights(struct ag_kernel *kernel, const struct ag_step *step, const struct ag_lazy_point *point);

#endif
