/* Where to start a walk through a triangulation: a grid of triangles, with finer grids where vertices crowd.  Any start
   gives the right answer, so doubles will do. */
#ifndef AG_SCENE_GRID_H
#define AG_SCENE_GRID_H

#include "algo/arrangement/box_tree.h"
#include "algo/scene/delaunay.h"

/* Added to the index of a finer grid, where that stands in the place of a half-edge. */
#define AG_FINER_GRID UINT32_C(0x80000000)

struct ag_grid_level {
    double low[2], density[2]; /* the second in squares for each unit */
    uint32_t sizes[2], first;  /* square */
};

/* {0} is empty. */
struct ag_point_grid {
    struct ag_grid_level *levels;
    uint32_t *squares;
};

/* False when out of memory. */
bool ag_point_grid_init(struct ag_point_grid *grid, const struct ag_delaunay *mesh, struct ag_rect box);
void ag_point_grid_clear(struct ag_point_grid *grid);

static inline uint32_t ag_grid_column(const struct ag_grid_level *level, size_t axis, double coordinate)
{
    const double place = (coordinate - level->low[axis]) * level->density[axis];
    return place >= level->sizes[axis] ? level->sizes[axis] - 1 : place > 0 ? (uint32_t)place : 0;
}

static inline uint32_t ag_grid_square(const struct ag_grid_level *level, struct ag_rough_point point)
{
    return level->first + ag_grid_column(level, 1, point.y) * level->sizes[0] + ag_grid_column(level, 0, point.x);
}

/* A half-edge near the point. */
static inline uint32_t ag_point_grid_start(const struct ag_point_grid *grid, struct ag_rough_point point)
{
    const uint32_t entry = grid->squares[ag_grid_square(grid->levels, point)];
    return entry < AG_FINER_GRID ? entry : grid->squares[ag_grid_square(&grid->levels[entry - AG_FINER_GRID], point)];
}

#endif
