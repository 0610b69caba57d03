#include "algo/visibility/map.h"

#include <stdlib.h>
#include <string.h>

#include "algo/sweep/outline.h"

/* The cells come in the order of their right events, so those on one x-monotone arc come from left to right. */
static void link_cells(struct ag_trapezoidal_map *map)
{
    for (uint32_t cell = 0; cell < map->cells->cell_count; cell++) {
        struct ag_neighbours *neighbours = &map->neighbours[cell];
        for (uint32_t side = 0; side < 2; side++) {
            struct ag_x_arc_route *route = &map->routes[ag_cell_x_arc(map, cell, side)];
            neighbours->along[0][side] = route->cells[1];
            neighbours->along[1][side] = AG_NONE;
            if (route->cells[1] == AG_NONE)
                route->cells[0] = cell;
            else
                map->neighbours[route->cells[1]].along[1][side] = cell;
            route->cells[1] = cell;
            route->side = side;
        }
        for (uint32_t end = 0; end < 2; end++) {
            uint32_t *first = &map->event_cells[ag_cell_event(map, cell, end)][end];
            neighbours->sibling[end] = *first;
            *first = cell;
        }
    }
}

static void describe_x_arcs(struct ag_trapezoidal_map *map, const struct ag_outline *outline)
{
    const uint32_t point_count = map->gallery->point_count;
    for (uint32_t event = 0; event < outline->event_count; event++) {
        struct ag_x_arc_route *route = &map->routes[event];
        const bool rightward = ag_inward(route->side) == map->cells->interior_sides[outline->links[event].ring];
        route->next = outline->links[event].next;
        map->walls[event] =
            (struct ag_wall){ag_outline_x_arc(outline, event, rightward),
                             {ag_cell_point(map, route->cells[0], 0), ag_cell_point(map, route->cells[1], 1)}};
        map->points[event] = event < point_count
                                 ? ag_lazy_of_point(&map->gallery->points[event])
                                 : ag_lazy_of_extreme(&map->cells->extremes[event - point_count], &map->walls[event]);
    }
}

bool ag_map_init(struct ag_trapezoidal_map *map, const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    struct ag_outline outline;
    const bool outlined = ag_outline_init(&outline, gallery, cells);
    const size_t count = outline.event_count;
    *map = (struct ag_trapezoidal_map){gallery,
                                       cells,
                                       ag_allocate(count, sizeof *map->points),
                                       ag_allocate(count, sizeof *map->walls),
                                       ag_allocate(count, sizeof *map->routes),
                                       ag_allocate(cells->cell_count, sizeof *map->neighbours),
                                       ag_allocate(count, sizeof *map->event_cells)};
    const bool ok = outlined && map->points && map->walls && map->routes && map->neighbours && map->event_cells;
    if (ok) {
        /* All bits set is AG_NONE. */
        memset(map->routes, 0xff, count * sizeof *map->routes);
        memset(map->event_cells, 0xff, count * sizeof *map->event_cells);
        link_cells(map);
        describe_x_arcs(map, &outline);
    }
    ag_outline_clear(&outline);
    return ok;
}

void ag_map_clear(struct ag_trapezoidal_map *map)
{
    free(map->points);
    free(map->walls);
    free(map->routes);
    free(map->neighbours);
    free(map->event_cells);
    *map = (struct ag_trapezoidal_map){0};
}

struct ag_event ag_map_event(const struct ag_trapezoidal_map *map, uint32_t event)
{
    if (event < map->gallery->point_count)
        return (struct ag_event){.point = &map->gallery->points[event]};
    return (struct ag_event){.extreme = &map->cells->extremes[event - map->gallery->point_count],
                             .curve = map->walls[event].x_arc.curve};
}

bool ag_cell_holds(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                   const struct ag_lazy_point *point)
{
    return ag_compare_x(kernel, ag_cell_point(map, cell, 0), point) < 0 &&
           ag_compare_x(kernel, point, ag_cell_point(map, cell, 1)) < 0 &&
           ag_wall_side(kernel, ag_cell_wall(map, cell, 0), point) > 0 &&
           ag_wall_side(kernel, ag_cell_wall(map, cell, 1), point) < 0;
}
