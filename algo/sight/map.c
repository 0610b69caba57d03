#include "algo/sight/map.h"

#include <stdlib.h>
#include <string.h>

#include "algo/outline.h"

/* The cells come in the order of their right sites, so those on one piece come from left to right. */
static void link_cells(struct ag_map *map)
{
    for (uint32_t cell = 0; cell < map->cells->cell_count; cell++) {
        struct ag_doors *doors = &map->doors[cell];
        for (uint32_t side = 0; side < 2; side++) {
            struct ag_piece_route *route = &map->routes[ag_cell_piece(map, cell, side)];
            doors->along[0][side] = route->cells[1];
            doors->along[1][side] = AG_NONE;
            if (route->cells[1] == AG_NONE)
                route->cells[0] = cell;
            else
                map->doors[route->cells[1]].along[1][side] = cell;
            route->cells[1] = cell;
            route->side = side;
        }
        for (uint32_t end = 0; end < 2; end++) {
            uint32_t *first = &map->site_cells[ag_cell_site(map, cell, end)][end];
            doors->sibling[end] = *first;
            *first = cell;
        }
    }
}

static void describe_pieces(struct ag_map *map, const struct ag_outline *outline)
{
    const uint32_t point_count = map->gallery->point_count;
    for (uint32_t site = 0; site < outline->site_count; site++) {
        struct ag_piece_route *route = &map->routes[site];
        const bool rightward = ag_inward(route->side) == map->cells->interior_sides[outline->links[site].ring];
        route->next = outline->links[site].next;
        map->walls[site] =
            (struct ag_wall){ag_outline_piece(outline, site, rightward),
                             {ag_cell_spot(map, route->cells[0], 0), ag_cell_spot(map, route->cells[1], 1)}};
        map->spots[site] = site < point_count
                               ? ag_spot_of_point(&map->gallery->points[site])
                               : ag_spot_of_extreme(&map->cells->extremes[site - point_count], &map->walls[site]);
    }
}

bool ag_map_init(struct ag_map *map, const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    struct ag_outline outline;
    const bool outlined = ag_outline_init(&outline, gallery, cells);
    const size_t count = outline.site_count;
    *map = (struct ag_map){gallery,
                           cells,
                           ag_allocate(count, sizeof *map->spots),
                           ag_allocate(count, sizeof *map->walls),
                           ag_allocate(count, sizeof *map->routes),
                           ag_allocate(cells->cell_count, sizeof *map->doors),
                           ag_allocate(count, sizeof *map->site_cells)};
    const bool ok = outlined && map->spots && map->walls && map->routes && map->doors && map->site_cells;
    if (ok) {
        /* All bits set is AG_NONE. */
        memset(map->routes, 0xff, count * sizeof *map->routes);
        memset(map->site_cells, 0xff, count * sizeof *map->site_cells);
        link_cells(map);
        describe_pieces(map, &outline);
    }
    ag_outline_clear(&outline);
    return ok;
}

void ag_map_clear(struct ag_map *map)
{
    free(map->spots);
    free(map->walls);
    free(map->routes);
    free(map->doors);
    free(map->site_cells);
    *map = (struct ag_map){0};
}

struct ag_site ag_map_site(const struct ag_map *map, uint32_t site)
{
    if (site < map->gallery->point_count)
        return (struct ag_site){.point = &map->gallery->points[site]};
    return (struct ag_site){.extreme = &map->cells->extremes[site - map->gallery->point_count],
                            .curve = map->walls[site].piece.curve};
}

bool ag_cell_holds(struct ag_sight *sight, const struct ag_map *map, uint32_t cell, const struct ag_spot *spot)
{
    return ag_compare_x(sight, ag_cell_spot(map, cell, 0), spot) < 0 &&
           ag_compare_x(sight, spot, ag_cell_spot(map, cell, 1)) < 0 &&
           ag_wall_side(sight, ag_cell_wall(map, cell, 0), spot) > 0 &&
           ag_wall_side(sight, ag_cell_wall(map, cell, 1), spot) < 0;
}
