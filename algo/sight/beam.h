/* A beam: the sight lines that come from one source, run one way, and have met nothing yet.

   The source is a point, its eye, or a rail: a segment or a piece of wall, which the beam first rides along.  A beam is
   a small value.  What it refers to lives in the sight's arena and never changes, so a copy can go on by itself. */
#ifndef AG_BEAM_H
#define AG_BEAM_H

#include "algo/sight/map.h"

/* Sight lines leave a rail on one side, as if it were a floor or a ceiling. */
struct ag_rail {
    const struct ag_spot *ends[2];
    const struct ag_line *line; /* of a segment; NULL for a piece of wall */
    const struct ag_wall *wall; /* NULL for a segment */
    uint32_t cells[2];          /* by end */
    uint32_t side;
};

struct ag_beam_obstacle;

/* Arrays go by side: the lines pass above obstacles[0] and below obstacles[1]. */
struct ag_beam {
    const struct ag_spot *entry; /* the beam stands at this x, in `cell` */
    const struct ag_spot *eye;
    const struct ag_rail *rail;
    const struct ag_line *bounds[2]; /* the lowest and highest line ahead; NULL for no limit */
    const struct ag_spot *pivots[2]; /* where a rail's bound grazes an arc on its own side, or NULL */
    const struct ag_beam_obstacle *obstacles[2];
    uint32_t spent[2]; /* obstacles nearer the source than this depth can bound no line again */
    uint32_t cell;
    int8_t way;
    bool riding;
};

/* The points of a cell between two x, and between two lines if there are any.  It is closed. */
struct ag_wedge {
    const struct ag_spot *ends[2];
    const struct ag_line *bounds[2];
};

/* What a beam lights in its cell, and what becomes of it. */
struct ag_step {
    uint32_t wedge_count, beam_count;
    struct ag_wedge wedges[4];
    struct ag_beam beams[2];
};

/* From a spot in the closed cell. */
struct ag_beam ag_beam_from_eye(const struct ag_spot *eye, uint32_t cell, int way);
struct ag_beam ag_beam_from_rail(struct ag_sight *sight, const struct ag_rail *rail, int way);

void ag_beam_step(struct ag_sight *sight, struct ag_step *step, const struct ag_map *map, const struct ag_beam *beam);

/* Drops the bounds that surely cut nothing off the cell.  True if the wedge is then the whole cell. */
static inline bool ag_wedge_simplify(struct ag_sight *sight, struct ag_wedge *wedge, const struct ag_map *map,
                                     uint32_t cell)
{
    for (uint32_t side = 0; side < 2; side++)
        if (wedge->bounds[side] &&
            ag_line_clears(sight, wedge->bounds[side], ag_cell_wall(map, cell, side), -ag_inward(side)))
            wedge->bounds[side] = NULL;
    return !wedge->bounds[0] && !wedge->bounds[1] && wedge->ends[0] == ag_cell_spot(map, cell, 0) &&
           wedge->ends[1] == ag_cell_spot(map, cell, 1);
}

bool ag_step_lights(struct ag_sight *sight, const struct ag_step *step, const struct ag_spot *spot);

#endif
