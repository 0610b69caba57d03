/* A diagonal leaves its vertex along a side of a cell, or along a ray of the vertex's view.  That holds whatever it
   then grazes, and through points where rings touch.  So following all those lines to their walls meets every other
   end. */
#include <stdlib.h>
#include <string.h>

#include "algo/gallery/shape.h"
#include "algo/placement/candidates.h"
#include "algo/visibility/view.h"

enum { SAMPLE_THINNING = 16 };

struct finder {
    struct ag_candidates *candidates;
    struct ag_view view;
    struct ag_location origin;
    uint32_t found; /* from the origin */
    /* By vertex of the scene. */
    uint32_t *points;  /* a vertex of the gallery that is there, or AG_NONE */
    uint32_t *origins; /* of the last search that met it */
};

static bool is_straight_edge(const struct finder *finder, uint32_t from, uint32_t to)
{
    const struct ag_candidates *candidates = finder->candidates;
    return candidates->set.items[candidates->of_point[from]].to == to &&
           ag_edge_is_straight(finder->view.kernel->stats, candidates->scene->gallery, from);
}

/* Of a diagonal's ends, the one that comes first in the gallery finds it. */
static bool is_new_end(const struct finder *finder, uint32_t vertex)
{
    const uint32_t from = finder->points[finder->origin.vertex], to = finder->points[vertex];
    return to != AG_NONE && to > from && finder->origins[vertex] != finder->origin.vertex &&
           !is_straight_edge(finder, from, to) && !is_straight_edge(finder, to, from);
}

/* Takes the diagonal to every vertex on the line, or for a sample only that to the last.  False when out of memory. */
static bool shoot(struct finder *finder, uint32_t through, bool takes_all)
{
    if (through == finder->origin.vertex || (through < AG_TANGENT && finder->origins[through] == finder->origin.vertex))
        return true;
    struct ag_candidates *candidates = finder->candidates;
    const struct ag_line line = ag_view_line(&finder->view, through);
    struct ag_trace trace = ag_trace_start(&line, &finder->origin, NULL);
    uint32_t end = AG_NONE, length = 0;
    for (uint32_t steps = 1;; steps++) {
        const enum ag_trace_event event = ag_trace_step(finder->view.kernel, candidates->scene, &trace);
        if (event == AG_TRACE_VERTEX) {
            if (is_new_end(finder, trace.at.vertex)) {
                end = trace.at.vertex;
                length = steps;
            }
            finder->origins[trace.at.vertex] = finder->origin.vertex;
        }
        const bool is_over = event == AG_TRACE_BLOCKED || (!takes_all && steps > finder->view.expanded);
        if (end != AG_NONE && (takes_all || is_over)) {
            if (!ag_candidates_add_diagonal(candidates, finder->points[finder->origin.vertex], finder->points[end]))
                return false;
            candidates->diagonal_length += length;
            finder->found++;
            end = AG_NONE;
        }
        if (is_over)
            return true;
    }
}

/* A sample tries the far rays first, and passes over more of them the further they are. */
static bool add_diagonals_from(struct finder *finder, uint32_t vertex, struct ag_diagonal_quota quota)
{
    struct ag_view *view = &finder->view;
    const bool takes_all = quota.each == AG_NONE;
    finder->origin = ag_location_of_vertex(view->scene, vertex);
    finder->found = 0;
    bool ok = ag_view_start(view, &finder->origin) && ag_view_expand(view, quota.view);
    for (uint32_t i = view->ray_count; ok && i > 0 && finder->found < quota.each;) {
        const uint32_t through = view->rays[--i].through[0];
        if (takes_all || (through < AG_TANGENT && is_new_end(finder, through))) {
            ok = shoot(finder, through, takes_all);
            i -= takes_all ? 0 : i / SAMPLE_THINNING;
        }
    }
    const struct ag_bucket cells = ag_location_cells(view->scene, &finder->origin);
    for (uint32_t i = 0; ok && takes_all && i < 4 * cells.count; i++)
        ok = shoot(finder, view->scene->cells[cells.items[i / 4]].corners[i % 4], true);
    return ok;
}

bool ag_candidates_find_diagonals(struct ag_candidates *candidates, struct ag_kernel *kernel,
                                  struct ag_diagonal_quota quota, struct ag_cover_stop stop)
{
    const struct ag_scene *scene = candidates->scene;
    const size_t count = scene->mesh.vertex_count;
    uint32_t *arrays = ag_allocate(count, 2 * sizeof *arrays);
    if (!arrays)
        return false;
    struct finder finder = {.candidates = candidates,
                            .view = {.kernel = kernel, .scene = scene},
                            .points = arrays,
                            .origins = arrays + count};
    /* All bits set is AG_NONE. */
    memset(arrays, 0xff, 2 * count * sizeof *arrays);
    for (uint32_t point = scene->gallery->point_count; point-- > 0;)
        if (!ag_is_joint(scene->gallery, point))
            finder.points[scene->vertex_of_point[point]] = point;
    bool ok = true;
    for (uint32_t point = 0; ok && point < scene->gallery->point_count && candidates->diagonal_length <= quota.length &&
                             !stop.wanted(stop.data);
         point++) {
        const struct ag_arena_mark mark = kernel->arena.top;
        const uint32_t vertex = scene->vertex_of_point[point];
        ok = finder.points[vertex] != point || add_diagonals_from(&finder, vertex, quota);
        ag_arena_release(&kernel->arena, mark);
    }
    ag_view_clear(&finder.view);
    free(arrays);
    return ok;
}
