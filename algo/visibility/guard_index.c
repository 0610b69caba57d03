#include "algo/visibility/guard_index.h"

#include <stdlib.h>
#include <string.h>

#include "algo/visibility/location.h"

/* The functions here return false when out of memory. */

static bool file_beam(struct ag_guard_index *guard_index, uint32_t post, const struct ag_beam *beam, bool starts)
{
    struct ag_filed_beam *beams =
        guard_index->beam_count < AG_NONE
            ? ag_grow(guard_index->beams, &guard_index->beam_capacity, guard_index->beam_count + 1, sizeof *beams)
            : NULL;
    if (beams)
        guard_index->beams = beams;
    if (!beams || !ag_kernel_has_memory(guard_index->kernel))
        return false;
    beams[guard_index->beam_count] = (struct ag_filed_beam){*beam, post, guard_index->first_beams[beam->cell], starts};
    guard_index->first_beams[beam->cell] = (uint32_t)guard_index->beam_count++;
    return true;
}

static void unfile_beams(struct ag_guard_index *guard_index, size_t count)
{
    while (guard_index->beam_count > count) {
        const struct ag_filed_beam *filed = &guard_index->beams[--guard_index->beam_count];
        guard_index->first_beams[filed->beam.cell] = filed->next;
    }
}

static bool add_point_source(struct ag_guard_index *guard_index, uint32_t post, struct ag_location place)
{
    const struct ag_trapezoidal_map *map = guard_index->map;
    for (int way = -1; way <= 1; way += 2) {
        const uint32_t near = !ag_far_end(way);
        uint32_t cell = place.event == AG_NONE ? place.cell : map->event_cells[place.event][near];
        for (; cell != AG_NONE; cell = place.event == AG_NONE ? AG_NONE : map->neighbours[cell].sibling[near]) {
            const struct ag_beam beam = ag_beam_from_point_source(place.point, cell, way);
            if (!file_beam(guard_index, post, &beam, true))
                return false;
        }
    }
    return true;
}

/* False proves that the segment source has just a point in the cell.  Whoever sees that point also sees a point source,
   or more of the segment source in a cell beside it.  Walls in a row make long runs of such cells. */
static bool has_length_in(const struct ag_trapezoidal_map *map, const struct ag_segment_source *segment_source,
                          uint32_t cell)
{
    return !ag_surely_same_x(ag_cell_point(map, cell, 0), ag_cell_point(map, cell, 1)) ||
           !ag_surely_other_x(segment_source->ends[0], segment_source->ends[1]);
}

static bool add_segment_source(struct ag_guard_index *guard_index, uint32_t post, struct ag_segment_source value)
{
    struct ag_segment_source *segment_source = ag_arena_take(&guard_index->kernel->arena, sizeof *segment_source);
    *segment_source = value;
    for (int way = -1; way <= 1; way += 2) {
        struct ag_beam beam = ag_beam_from_segment_source(guard_index->kernel, segment_source, way);
        if (!file_beam(guard_index, post, &beam, true))
            return false;
        while (beam.cell != segment_source->cells[ag_far_end(way)]) {
            struct ag_step step;
            ag_beam_step(guard_index->kernel, &step, guard_index->map, &beam);
            beam = step.beams[!step.beams[0].riding];
            if (has_length_in(guard_index->map, segment_source, beam.cell) &&
                !file_beam(guard_index, post, &beam, false))
                return false;
        }
    }
    return true;
}

static struct ag_location place_of_point(const struct ag_trapezoidal_map *map, uint32_t point)
{
    return ag_location_of_event(map, ag_event_of_point(map, point));
}

/* An extreme needs no point source, since it sees nothing but limits of what the x-monotone arcs beside it see.  But
   where another ring touches the edge, the edge looks into that ring's other sides. */
static bool add_edge(struct ag_guard_index *guard_index, uint32_t post, uint32_t edge)
{
    const struct ag_trapezoidal_map *map = guard_index->map;
    const uint32_t end = ag_edge_end(map->gallery, edge);
    for (uint32_t x_arc = edge; x_arc != end; x_arc = map->routes[x_arc].next) {
        const struct ag_wall *wall = &map->walls[x_arc];
        const struct ag_x_arc_route *route = &map->routes[x_arc];
        const struct ag_segment_source segment_source = {
            {wall->ends[0], wall->ends[1]}, NULL, wall, {route->cells[0], route->cells[1]}, route->side};
        if (((x_arc < map->gallery->point_count || map->cells->rings_touch) &&
             !add_point_source(guard_index, post, place_of_point(map, x_arc))) ||
            !add_segment_source(guard_index, post, segment_source))
            return false;
        for (uint32_t cell = route->cells[0]; map->cells->rings_touch && cell != route->cells[1];
             cell = map->neighbours[cell].along[1][route->side])
            if (ag_wall_side(guard_index->kernel, wall, ag_cell_point(map, cell, 1)) == 0 &&
                !add_point_source(guard_index, post, ag_location_of_event(map, ag_cell_event(map, cell, 1))))
                return false;
    }
    return add_point_source(guard_index, post, place_of_point(map, end));
}

static void note_stray(struct ag_guard_index *guard_index, uint32_t post)
{
    if (guard_index->stray_guard == AG_NONE)
        guard_index->stray_guard = post;
}

static bool add_segment(struct ag_guard_index *guard_index, uint32_t post, const struct ag_point *from,
                        const struct ag_point *to, struct ag_location a, struct ag_location b)
{
    if (ag_location_is_outside(&a) || ag_location_is_outside(&b)) {
        note_stray(guard_index, post);
        return true;
    }
    if (a.point == b.point)
        return add_point_source(guard_index, post, a);
    const size_t count = guard_index->beam_count;
    struct ag_trace trace = ag_trace_start(guard_index->kernel, from, to, &a, &b);
    while (add_point_source(guard_index, post, trace.at)) {
        if (ag_trace_is_done(&trace))
            return true;
        struct ag_segment_source segment_source;
        if (!ag_trace_next(guard_index->kernel, &segment_source, guard_index->map, &trace)) {
            unfile_beams(guard_index, count);
            note_stray(guard_index, post);
            return true;
        }
        for (segment_source.side = 0; segment_source.side < 2; segment_source.side++)
            if (!add_segment_source(guard_index, post, segment_source))
                return false;
    }
    return false;
}

static bool add_guard(struct ag_guard_index *guard_index, const struct ag_guards *guards, uint32_t index,
                      const struct ag_location *places)
{
    const struct ag_guard *post = &guards->items[index];
    const uint32_t from = post->from;
    const uint32_t to = post->type == AG_GUARD_DIAGONAL || post->type == AG_GUARD_SEGMENT ? post->to : from;
    if (post->type == AG_GUARD_EDGE)
        return add_edge(guard_index, index, from);
    if (post->type == AG_GUARD_POINT || post->type == AG_GUARD_SEGMENT)
        return add_segment(guard_index, index, &guard_index->free_points[from], &guard_index->free_points[to],
                           places[from], places[to]);
    const struct ag_point *points = guard_index->map->gallery->points;
    return add_segment(guard_index, index, &points[from], &points[to], place_of_point(guard_index->map, from),
                       place_of_point(guard_index->map, to));
}

bool ag_guard_index_init(struct ag_guard_index *guard_index, struct ag_kernel *kernel,
                         const struct ag_trapezoidal_map *map, const struct ag_guards *guards)
{
    *guard_index = (struct ag_guard_index){.kernel = kernel, .map = map, .stray_guard = AG_NONE};
    guard_index->first_beams = ag_allocate(map->cells->cell_count, sizeof *guard_index->first_beams);
    const uint32_t point_count = (uint32_t)guards->point_count;
    struct ag_location *places = ag_allocate_zeroed(point_count, sizeof *places);
    struct ag_point *points = guard_index->free_points = ag_allocate(point_count, sizeof *points);
    for (uint32_t i = 0; points && i < point_count; i++)
        points[i] = ag_point_of(&guards->points[i]);
    bool ok = guard_index->first_beams && places && points && ag_locate(kernel, places, map, points, point_count);
    if (ok)
        memset(guard_index->first_beams, 0xff, map->cells->cell_count * sizeof *guard_index->first_beams);
    for (uint32_t i = 0; ok && i < guards->count; i++)
        ok = add_guard(guard_index, guards, i, places);
    free(places);
    return ok;
}

void ag_guard_index_clear(struct ag_guard_index *guard_index)
{
    free(guard_index->free_points);
    free(guard_index->beams);
    free(guard_index->first_beams);
    *guard_index = (struct ag_guard_index){0};
}
