/* The cells of a valid gallery, joined up for walking.

   Arrays of two go by end, 0 left and 1 right, or by side, 0 floor and 1 ceiling.  A walk has a `way`: 1 rightward or
   -1 leftward.  A map never changes, and must not outlive its gallery. */
#ifndef AG_MAP_H
#define AG_MAP_H

#include "algo/cells.h"
#include "predicates/sight/sight.h"

/* AG_NONE where there is no such cell. */
struct ag_doors {
    uint32_t along[2][2]; /* by end and side: the next cell on the same floor, or under the same ceiling */
    uint32_t sibling[2];  /* by end: another cell with the same site there */
};

struct ag_piece_route {
    uint32_t cells[2]; /* by end: the first and last cell on the piece */
    uint32_t next;     /* the piece that follows in the input's direction */
    uint32_t side;     /* which side of its cells the piece is */
};

struct ag_map {
    const struct ag_gallery *gallery;
    const struct ag_cells *cells;
    struct ag_spot *spots;         /* by site */
    struct ag_wall *walls;         /* by piece; their ends are the sites that cells name */
    struct ag_piece_route *routes; /* by piece */
    struct ag_doors *doors;        /* by cell */
    uint32_t (*site_cells)[2];     /* by site and end: a cell that has the site at that end */
};

/* False when out of memory.  Either way the map is ready for ag_map_clear(). */
bool ag_map_init(struct ag_map *map, const struct ag_gallery *gallery, const struct ag_cells *cells);
void ag_map_clear(struct ag_map *map);

static inline uint32_t ag_site_count(const struct ag_map *map)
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

static inline uint32_t ag_cell_piece(const struct ag_map *map, uint32_t cell, uint32_t side)
{
    return side == 0 ? map->cells->cells[cell].floor : map->cells->cells[cell].ceiling;
}

static inline const struct ag_wall *ag_cell_wall(const struct ag_map *map, uint32_t cell, uint32_t side)
{
    return &map->walls[ag_cell_piece(map, cell, side)];
}

static inline uint32_t ag_cell_site(const struct ag_map *map, uint32_t cell, uint32_t end)
{
    return end == 0 ? map->cells->cells[cell].left : map->cells->cells[cell].right;
}

static inline const struct ag_spot *ag_cell_spot(const struct ag_map *map, uint32_t cell, uint32_t end)
{
    return &map->spots[ag_cell_site(map, cell, end)];
}

/* The site by which cells know a point of the gallery.  Where rings touch, it may be another ring's. */
static inline uint32_t ag_site_of_point(const struct ag_map *map, uint32_t point)
{
    return (uint32_t)(map->walls[point].ends[!map->walls[point].piece.rightward] - map->spots);
}

/* A site in the form that the sweep's predicates take. */
struct ag_site ag_map_site(const struct ag_map *map, uint32_t site);

/* Strictly inside, by x too. */
bool ag_cell_holds(struct ag_sight *sight, const struct ag_map *map, uint32_t cell, const struct ag_spot *spot);

#endif
