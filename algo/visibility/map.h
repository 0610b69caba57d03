/* The cells of a valid gallery, joined up for walking.

   Arrays of two go by end, 0 left and 1 right, or by side, 0 floor and 1 ceiling.  A walk has a `way`: 1 rightward or
   -1 leftward.  A map never changes, and must not outlive its gallery. */
#ifndef AG_VISIBILITY_MAP_H
#define AG_VISIBILITY_MAP_H

#include "algo/sweep/cells.h"
#include "predicates/visibility/kernel.h"

/* AG_NONE where there is no such cell. */
struct ag_neighbours {
    uint32_t along[2][2]; /* by end and side: the next cell on the same floor, or under the same ceiling */
    uint32_t sibling[2];  /* by end: another cell with the same event there */
};

struct ag_x_arc_route {
    uint32_t cells[2]; /* by end: the first and last cell on the x-monotone arc */
    uint32_t next;     /* the x-monotone arc that follows in the input's direction */
    uint32_t side;     /* which side of its cells the x-monotone arc is */
};

struct ag_trapezoidal_map {
    const struct ag_gallery *gallery;
    const struct ag_cells *cells;
    struct ag_lazy_point *points;     /* by event */
    struct ag_wall *walls;            /* by x-monotone arc; their ends are the events that cells name */
    struct ag_x_arc_route *routes;    /* by x-monotone arc */
    struct ag_neighbours *neighbours; /* by cell */
    uint32_t (*event_cells)[2];       /* by event and end: a cell that has the event at that end */
};

/* False when out of memory.  Either way the map is ready for ag_map_clear(). */
bool ag_map_init(struct ag_trapezoidal_map *map, const struct ag_gallery *gallery, const struct ag_cells *cells);
void ag_map_clear(struct ag_trapezoidal_map *map);

static inline uint32_t ag_event_count(const struct ag_trapezoidal_map *map)
{
    return map->gallery->point_count + map->cells->extreme_count;
}

/* The end of a cell that a walk heads for. */
static inline uint32_t ag_far_end(int way)
{
    return way > 0;
}

/* The side of a wall on which its cell lies: above a floor, below a ceiling. */
static inline int ag_inward(uint32_t side)
{
    return side == 0 ? 1 : -1;
}

static inline uint32_t ag_cell_x_arc(const struct ag_trapezoidal_map *map, uint32_t cell, uint32_t side)
{
    return side == 0 ? map->cells->cells[cell].floor : map->cells->cells[cell].ceiling;
}

static inline const struct ag_wall *ag_cell_wall(const struct ag_trapezoidal_map *map, uint32_t cell, uint32_t side)
{
    return &map->walls[ag_cell_x_arc(map, cell, side)];
}

static inline uint32_t ag_cell_event(const struct ag_trapezoidal_map *map, uint32_t cell, uint32_t end)
{
    return end == 0 ? map->cells->cells[cell].left : map->cells->cells[cell].right;
}

static inline const struct ag_lazy_point *ag_cell_point(const struct ag_trapezoidal_map *map, uint32_t cell,
                                                        uint32_t end)
{
    return &map->points[ag_cell_event(map, cell, end)];
}

/* The event by which cells know a point of the gallery.  Where rings touch, it may be another ring's. */
static inline uint32_t ag_event_of_point(const struct ag_trapezoidal_map *map, uint32_t point)
{
    return (uint32_t)(map->walls[point].ends[!map->walls[point].x_arc.rightward] - map->points);
}

/* An event in the form that the sweep's predicates take. */
struct ag_event ag_map_event(const struct ag_trapezoidal_map *map, uint32_t event);

/* Strictly inside, by x too. */
bool ag_cell_holds(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                   const struct ag_lazy_point *point);

#endif
