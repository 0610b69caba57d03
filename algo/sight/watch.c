#include "algo/sight/watch.h"

#include <stdlib.h>
#include <string.h>

#include "algo/sight/location.h"

/* The functions here return false when out of memory. */

static bool file_beam(struct ag_watch *watch, uint32_t post, const struct ag_beam *beam, bool starts)
{
    struct ag_filed_beam *beams =
        watch->beam_count < AG_NONE ? ag_grow(watch->beams, &watch->beam_capacity, watch->beam_count + 1, sizeof *beams)
                                    : NULL;
    if (!beams)
        return false;
    watch->beams = beams;
    beams[watch->beam_count] = (struct ag_filed_beam){*beam, post, watch->first_beams[beam->cell], starts};
    watch->first_beams[beam->cell] = (uint32_t)watch->beam_count++;
    return true;
}

static void unfile_beams(struct ag_watch *watch, size_t count)
{
    while (watch->beam_count > count) {
        const struct ag_filed_beam *filed = &watch->beams[--watch->beam_count];
        watch->first_beams[filed->beam.cell] = filed->next;
    }
}

static bool add_eye(struct ag_watch *watch, uint32_t post, struct ag_location place)
{
    const struct ag_map *map = watch->map;
    for (int way = -1; way <= 1; way += 2) {
        const uint32_t near = !ag_far_end(way);
        uint32_t cell = place.site == AG_NONE ? place.cell : map->site_cells[place.site][near];
        for (; cell != AG_NONE; cell = place.site == AG_NONE ? AG_NONE : map->doors[cell].sibling[near]) {
            const struct ag_beam beam = ag_beam_from_eye(place.spot, cell, way);
            if (!file_beam(watch, post, &beam, true))
                return false;
        }
    }
    return true;
}

/* False proves that the rail has just a point in the cell.  Whoever sees that point also sees an eye, or more of the
   rail in a cell beside it.  Walls in a row make long runs of such cells. */
static bool has_length_in(const struct ag_map *map, const struct ag_rail *rail, uint32_t cell)
{
    return !ag_surely_same_x(ag_cell_spot(map, cell, 0), ag_cell_spot(map, cell, 1)) ||
           !ag_surely_other_x(rail->ends[0], rail->ends[1]);
}

static bool add_rail(struct ag_watch *watch, uint32_t post, struct ag_rail value)
{
    struct ag_rail *rail = ag_arena_take(&watch->sight->arena, sizeof *rail);
    *rail = value;
    for (int way = -1; way <= 1; way += 2) {
        struct ag_beam beam = ag_beam_from_rail(watch->sight, rail, way);
        if (!file_beam(watch, post, &beam, true))
            return false;
        while (beam.cell != rail->cells[ag_far_end(way)]) {
            struct ag_step step;
            ag_beam_step(watch->sight, &step, watch->map, &beam);
            beam = step.beams[!step.beams[0].riding];
            if (has_length_in(watch->map, rail, beam.cell) && !file_beam(watch, post, &beam, false))
                return false;
        }
    }
    return true;
}

static struct ag_location place_of_point(const struct ag_map *map, uint32_t point)
{
    return ag_location_of_site(map, ag_site_of_point(map, point));
}

/* An extreme needs no eye, since it sees nothing but limits of what the pieces beside it see.  But where another ring
   touches the edge, the edge looks into that ring's other sides. */
static bool add_edge(struct ag_watch *watch, uint32_t post, uint32_t edge)
{
    const struct ag_map *map = watch->map;
    const uint32_t end = ag_edge_end(map->gallery, edge);
    for (uint32_t piece = edge; piece != end; piece = map->routes[piece].next) {
        const struct ag_wall *wall = &map->walls[piece];
        const struct ag_piece_route *route = &map->routes[piece];
        const struct ag_rail rail = {
            {wall->ends[0], wall->ends[1]}, NULL, wall, {route->cells[0], route->cells[1]}, route->side};
        if (((piece < map->gallery->point_count || map->cells->rings_touch) &&
             !add_eye(watch, post, place_of_point(map, piece))) ||
            !add_rail(watch, post, rail))
            return false;
        for (uint32_t cell = route->cells[0]; map->cells->rings_touch && cell != route->cells[1];
             cell = map->doors[cell].along[1][route->side])
            if (ag_wall_side(watch->sight, wall, ag_cell_spot(map, cell, 1)) == 0 &&
                !add_eye(watch, post, ag_location_of_site(map, ag_cell_site(map, cell, 1))))
                return false;
    }
    return add_eye(watch, post, place_of_point(map, end));
}

static void note_stray(struct ag_watch *watch, uint32_t post)
{
    if (watch->stray_post == AG_NONE)
        watch->stray_post = post;
}

static bool add_segment(struct ag_watch *watch, uint32_t post, const struct ag_point *from, const struct ag_point *to,
                        struct ag_location a, struct ag_location b)
{
    if (ag_location_is_outside(&a) || ag_location_is_outside(&b)) {
        note_stray(watch, post);
        return true;
    }
    if (a.spot == b.spot)
        return add_eye(watch, post, a);
    const size_t count = watch->beam_count;
    struct ag_trace trace = ag_trace_start(watch->sight, from, to, &a, &b);
    while (add_eye(watch, post, trace.at)) {
        if (ag_trace_is_done(&trace))
            return true;
        struct ag_rail rail;
        if (!ag_trace_next(watch->sight, &rail, watch->map, &trace)) {
            unfile_beams(watch, count);
            note_stray(watch, post);
            return true;
        }
        for (rail.side = 0; rail.side < 2; rail.side++)
            if (!add_rail(watch, post, rail))
                return false;
    }
    return false;
}

static bool add_post(struct ag_watch *watch, const struct ag_posts *posts, uint32_t index,
                     const struct ag_location *places)
{
    const struct ag_post *post = &posts->items[index];
    const uint32_t from = post->from;
    const uint32_t to = post->type == AG_POST_DIAGONAL || post->type == AG_POST_SEGMENT ? post->to : from;
    if (post->type == AG_POST_EDGE)
        return add_edge(watch, index, from);
    if (post->type == AG_POST_POINT || post->type == AG_POST_SEGMENT)
        return add_segment(watch, index, &posts->free_points[from], &posts->free_points[to], places[from], places[to]);
    const struct ag_point *points = watch->map->gallery->points;
    return add_segment(watch, index, &points[from], &points[to], place_of_point(watch->map, from),
                       place_of_point(watch->map, to));
}

bool ag_watch_init(struct ag_watch *watch, struct ag_sight *sight, const struct ag_map *map,
                   const struct ag_posts *posts)
{
    *watch = (struct ag_watch){.sight = sight, .map = map, .stray_post = AG_NONE};
    watch->first_beams = ag_allocate(map->cells->cell_count, sizeof *watch->first_beams);
    struct ag_location *places = ag_allocate_zeroed(posts->free_point_count, sizeof *places);
    bool ok =
        watch->first_beams && places && ag_locate(sight, places, map, posts->free_points, posts->free_point_count);
    if (ok)
        memset(watch->first_beams, 0xff, map->cells->cell_count * sizeof *watch->first_beams);
    for (uint32_t i = 0; ok && i < posts->count; i++)
        ok = add_post(watch, posts, i, places);
    free(places);
    return ok;
}

void ag_watch_clear(struct ag_watch *watch)
{
    free(watch->beams);
    free(watch->first_beams);
    *watch = (struct ag_watch){0};
}
