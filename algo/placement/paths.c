/* What a generic point sees is the union of its closed wedges in the cells of some width.  A slanted diagonal runs from
   wall to wall of each cell on its path, so it meets a wedge there exactly when its line does.  It can touch any other
   such cell only at an event.  An upright diagonal runs through cells of no width instead, in each from the lower event
   to the upper. */
#include "algo/placement/paths.h"

#include <stdlib.h>

#include "algo/visibility/location.h"

/* ---- Tracing ---- */

static bool has_width(const struct ag_paths *paths, uint32_t cell)
{
    const struct ag_trapezoidal_map *map = paths->candidates->map;
    return ag_compare_x(paths->kernel, ag_cell_point(map, cell, 0), ag_cell_point(map, cell, 1)) != 0;
}

static bool add_cells(const struct ag_paths *paths, struct ag_indices *places,
                      const struct ag_segment_source *segment_source)
{
    const struct ag_trapezoidal_map *map = paths->candidates->map;
    if (ag_compare_x(paths->kernel, segment_source->ends[0], segment_source->ends[1]) == 0)
        return ag_indices_push(places, segment_source->cells[0]);
    for (uint32_t cell = segment_source->cells[0];;) {
        if (has_width(paths, cell) && !ag_indices_push(places, cell))
            return false;
        if (cell == segment_source->cells[1])
            return true;
        cell = map->neighbours[cell]
                   .along[1][ag_line_side(paths->kernel, segment_source->line, ag_cell_point(map, cell, 1)) < 0];
    }
}

/* Events are numbered on from the cells. */
static bool add_path(struct ag_paths *paths, struct ag_indices *places, uint32_t candidate)
{
    const struct ag_trapezoidal_map *map = paths->candidates->map;
    const struct ag_guard *post = &paths->candidates->set.items[candidate];
    if (post->type != AG_GUARD_DIAGONAL)
        return true;
    const struct ag_location a = ag_location_of_event(map, ag_event_of_point(map, post->from));
    const struct ag_location b = ag_location_of_event(map, ag_event_of_point(map, post->to));
    const struct ag_point *points = map->gallery->points;
    struct ag_trace trace = ag_trace_start(paths->kernel, &points[post->from], &points[post->to], &a, &b);
    paths->lines[candidate] = trace.line;
    bool ok = ag_indices_push(places, map->cells->cell_count + trace.at.event);
    for (struct ag_segment_source segment_source;
         ok && !ag_trace_is_done(&trace) && ag_trace_next(paths->kernel, &segment_source, map, &trace);)
        ok = add_cells(paths, places, &segment_source) &&
             ag_indices_push(places, map->cells->cell_count + trace.at.event);
    return ok;
}

bool ag_paths_init(struct ag_paths *paths, const struct ag_candidates *candidates, struct ag_kernel *kernel,
                   struct ag_cover_stop stop)
{
    *paths = (struct ag_paths){.candidates = candidates, .kernel = kernel};
    paths->lines = (const struct ag_line **)ag_allocate_zeroed(candidates->set.count, sizeof(struct ag_line *));
    struct ag_indices starts = {0}, places = {0};
    struct ag_cancellation brake = {.stop = stop};
    bool ok = paths->lines && ag_indices_push(&starts, 0) && ag_indices_reserve(&places, 1);
    for (uint32_t i = 0; ok && i < candidates->set.count && !brake.stopped; i++) {
        ok = add_path(paths, &places, i) && places.count < AG_NONE && ag_indices_push(&starts, (uint32_t)places.count);
        ag_is_cancelled_after(&brake, places.count - starts.items[i]);
    }
    if (ok && !brake.stopped)
        ok = ag_lines_transpose(&paths->passers, candidates->map->cells->cell_count + ag_event_count(candidates->map),
                                &(struct ag_lines){(uint32_t)candidates->set.count, starts.items, places.items});
    ag_indices_clear(&starts);
    ag_indices_clear(&places);
    return ok;
}

void ag_paths_clear(struct ag_paths *paths)
{
    free((void *)paths->lines);
    ag_lines_clear(&paths->passers);
    ag_walker_clear(&paths->walker);
    *paths = (struct ag_paths){0};
}

/* ---- Rows ---- */

struct listing {
    const struct ag_paths *paths;
    struct ag_indices *row;
    bool *listed;
    int way;
};

/* By side and end; NULL on a side without a bound. */
struct corners {
    const struct ag_lazy_point *at[2][2];
};

static struct corners corners_of(struct ag_kernel *kernel, const struct ag_wedge *wedge)
{
    struct corners corners = {0};
    for (uint32_t end = 0; end < 2; end++) {
        const struct ag_line *wall = ag_vertical(kernel, wedge->ends[end]);
        for (uint32_t side = 0; side < 2; side++)
            if (wedge->bounds[side])
                corners.at[side][end] = ag_crossing(kernel, wedge->bounds[side], wall);
    }
    return corners;
}

/* A line misses a wedge by passing below both lower corners, or above both upper ones. */
static bool meets(struct ag_kernel *kernel, const struct ag_line *line, const struct corners *corners)
{
    for (uint32_t side = 0; side < 2; side++)
        if (corners->at[side][0] && ag_line_side(kernel, line, corners->at[side][0]) == ag_inward(side) &&
            ag_line_side(kernel, line, corners->at[side][1]) == ag_inward(side))
            return false;
    return true;
}

/* Does the wedge, in a cell of no width, reach between the cell's events? */
static bool meets_upright(const struct ag_paths *paths, uint32_t cell, const struct ag_wedge *wedge)
{
    for (uint32_t side = 0; side < 2; side++) {
        const struct ag_lazy_point *event = ag_cell_point(paths->candidates->map, cell, !side);
        if (wedge->bounds[side] && ag_line_side(paths->kernel, wedge->bounds[side], event) == -ag_inward(side))
            return false;
    }
    return true;
}

/* With no corners, all of them. */
static void list_passers(const struct listing *listing, uint32_t place, const struct corners *corners)
{
    const struct ag_paths *paths = listing->paths;
    const uint32_t *end = ag_lines_end(&paths->passers, place);
    for (const uint32_t *passer = ag_lines_begin(&paths->passers, place); passer < end; passer++)
        if (!listing->listed[*passer] && meets(paths->kernel, paths->lines[*passer], corners)) {
            listing->listed[*passer] = true;
            listing->row->items[listing->row->count++] = *passer;
        }
}

/* The event goes first, which spares the test of a line against a corner that is on it. */
static bool list_in_step(void *closure, uint32_t cell, const struct ag_step *step)
{
    const struct listing *listing = closure;
    const struct ag_paths *paths = listing->paths;
    const struct ag_trapezoidal_map *map = paths->candidates->map;
    const uint32_t event = ag_cell_event(map, cell, ag_far_end(listing->way));
    if (ag_step_lights(paths->kernel, step, &map->points[event]))
        list_passers(listing, map->cells->cell_count + event, &(struct corners){0});
    for (uint32_t i = 0; i < step->wedge_count && ag_lines_length(&paths->passers, cell) > 0; i++) {
        if (has_width(paths, cell)) {
            const struct corners corners = corners_of(paths->kernel, &step->wedges[i]);
            list_passers(listing, cell, &corners);
        } else if (meets_upright(paths, cell, &step->wedges[i])) {
            list_passers(listing, cell, &(struct corners){0});
        }
    }
    return true;
}

bool ag_paths_extend_row(struct ag_paths *paths, struct ag_indices *row, bool *listed,
                         const struct ag_lazy_point *point, uint32_t cell)
{
    if (ag_lines_entries(&paths->passers) == 0)
        return true;
    const struct ag_arena_mark mark = paths->kernel->arena.top;
    struct listing listing = {.paths = paths, .row = row};
    listing.listed = listed;
    bool ok = true;
    for (listing.way = -1; ok && listing.way <= 1; listing.way += 2) {
        const struct ag_beam beam = ag_beam_from_point_source(point, cell, listing.way);
        ok = ag_walk(paths->kernel, &paths->walker, paths->candidates->map, &beam, AG_ENDLESS, list_in_step, &listing);
    }
    ag_arena_release(&paths->kernel->arena, mark);
    return ok;
}
