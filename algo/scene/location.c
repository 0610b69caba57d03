/* A point is located by a walk through the triangulation.  One that is not strictly inside the core is then tried
   against the curved cells round it. */
#include "algo/scene/location.h"

static void add_cell(struct ag_location *location, uint32_t cell)
{
    if (cell != AG_NONE)
        location->cells[location->cells[0] != AG_NONE] = cell;
}

struct fringe_search {
    struct ag_kernel *kernel;
    const struct ag_scene *scene;
    struct ag_location *location;
};

static bool try_curved_cell(void *closure, uint32_t index)
{
    const struct fringe_search *search = closure;
    const struct ag_scene *scene = search->scene;
    struct ag_location *location = search->location;
    uint32_t sides = 0;
    const int side = ag_fringe_side(search->kernel, &scene->fringe[index], location->point, &sides);
    if (side >= 0)
        add_cell(location, scene->triangle_count + index);
    for (uint32_t k = 0; side == 0 && k < 4; k++)
        location->on_wall |= (sides >> k & 1) != 0 && scene->cells[scene->triangle_count + index].across[k] >= AG_WALL;
    location->is_interior = side > 0;
    return side <= 0;
}

struct ag_location ag_locate(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_lazy_point *point)
{
    struct ag_location location = {point, AG_NONE, {AG_NONE, AG_NONE}, false, false};
    uint32_t edge = ag_point_grid_start(&scene->grid, ag_rough_of(point));
    const enum ag_mesh_place place = ag_delaunay_walk(kernel, &scene->mesh, &edge, point);
    if (place == AG_MESH_OUTSIDE)
        return location;
    const struct ag_half_edge *half = &scene->mesh.half_edges[edge];
    const uint32_t cell = scene->cell_of_triangle[edge / 3];
    if (place == AG_MESH_INSIDE && cell != AG_NONE)
        return ag_location_in_cell(point, cell);
    if (place == AG_MESH_AT_ORIGIN)
        return half->origin < 3 ? location : ag_location_of_vertex(scene, half->origin);
    if (place == AG_MESH_ON_EDGE && half->twin != AG_NONE) {
        for (size_t i = 0; i < 2; i++) {
            const uint32_t own = i == 0 ? edge : half->twin, beside = scene->cell_of_triangle[own / 3];
            add_cell(&location, beside);
            location.on_wall |= beside != AG_NONE && scene->cells[beside].across[own % 3] >= AG_WALL;
        }
    }
    const struct ag_rect box = {{ag_lower_bound(point->x), ag_lower_bound(point->y)},
                                {ag_upper_bound(point->x), ag_upper_bound(point->y)}};
    ag_box_tree_visit(&scene->fringe_tree, box, try_curved_cell, &(struct fringe_search){kernel, scene, &location});
    return location;
}

/* ---- Segments ---- */

static bool holds_goal(const struct ag_scene *scene, uint32_t cell, const struct ag_location *goal)
{
    const uint32_t *corners = scene->cells[cell].corners;
    return goal && (goal->cells[0] == cell || goal->cells[1] == cell || goal->vertex == corners[0] ||
                    goal->vertex == corners[1] || goal->vertex == corners[2] || goal->vertex == corners[3]);
}

static enum ag_trace_event reach_vertex(const struct ag_scene *scene, struct ag_trace *trace, uint32_t vertex)
{
    trace->at = ag_location_of_vertex(scene, vertex);
    trace->entry = AG_NONE;
    return AG_TRACE_VERTEX;
}

static enum ag_trace_event reach_side(const struct ag_scene *scene, struct ag_trace *trace, uint32_t side)
{
    if (ag_across(scene, side) >= AG_WALL)
        return AG_TRACE_BLOCKED;
    trace->entry = ag_across(scene, side);
    return AG_TRACE_PORTAL;
}

/* But for its concave subarc a cell is convex, so the line leaves it at one place, if it goes anywhere in it. */
static enum ag_trace_event cross_cell(struct ag_kernel *kernel, const struct ag_scene *scene, struct ag_trace *trace,
                                      const struct ag_lazy_point *start)
{
    const uint32_t first = 4 * trace->cell;
    const struct ag_lazy_point *end = holds_goal(scene, trace->cell, trace->goal) ? trace->goal->point : NULL;
    uint32_t vertex = AG_NONE, exit = AG_NONE;
    int sides[4];
    for (uint32_t k = 0; k < 4 && !end; k++) {
        const struct ag_lazy_point *corner = ag_side_point(scene, first + k, 0);
        sides[k] = ag_line_side(kernel, trace->line, corner);
        if (sides[k] == 0 && ag_line_order(kernel, trace->line, start, corner) > 0) {
            vertex = ag_side_vertex(scene, first + k, 0);
            end = corner;
        }
    }
    for (uint32_t k = 0; k < 4 && !end; k++)
        if (sides[k] < 0 && sides[(k + 1) % 4] > 0 && ag_side_is_straight(scene, first + k) &&
            ag_lazy_orient(kernel, ag_side_point(scene, first + k, 0), ag_side_point(scene, first + k, 1), start) > 0)
            exit = first + k;
    if (!end && exit == AG_NONE)
        return AG_TRACE_BLOCKED;
    const struct ag_subarc *concave = ag_side_subarc(scene, first + 2);
    if (concave && ag_segment_dips(kernel, concave, trace->line, start,
                                   end ? end : ag_side_crossing(kernel, scene, exit, trace->line)))
        return AG_TRACE_BLOCKED;
    return exit != AG_NONE     ? reach_side(scene, trace, exit)
           : vertex != AG_NONE ? reach_vertex(scene, trace, vertex)
                               : AG_TRACE_GOAL;
}

static enum ag_trace_event cross_from_portal(struct ag_kernel *kernel, const struct ag_scene *scene,
                                             struct ag_trace *trace)
{
    const uint32_t entry = trace->entry;
    trace->cell = entry / 4;
    if (trace->cell >= scene->triangle_count)
        return cross_cell(kernel, scene, trace, ag_side_crossing(kernel, scene, entry, trace->line));
    if (holds_goal(scene, trace->cell, trace->goal))
        return AG_TRACE_GOAL;
    const uint32_t apex = scene->gates[entry].apex;
    const int side = ag_line_side(kernel, trace->line, ag_vertex_point(scene, apex));
    return side == 0 ? reach_vertex(scene, trace, apex)
                     : reach_side(scene, trace, 4 * trace->cell + (entry % 4 + (side > 0 ? 1 : 2)) % 3);
}

enum ag_trace_event ag_trace_step(struct ag_kernel *kernel, const struct ag_scene *scene, struct ag_trace *trace)
{
    const struct ag_arena_mark mark = kernel->arena.top;
    enum ag_trace_event event = AG_TRACE_BLOCKED;
    if (trace->entry != AG_NONE) {
        event = cross_from_portal(kernel, scene, trace);
    } else {
        const struct ag_location start = trace->at;
        const struct ag_bucket cells = ag_location_cells(scene, &start);
        for (uint32_t i = 0; i < cells.count && event == AG_TRACE_BLOCKED; i++) {
            trace->cell = cells.items[i];
            event = cross_cell(kernel, scene, trace, start.point);
            ag_arena_release(&kernel->arena, mark);
        }
    }
    ag_arena_release(&kernel->arena, mark);
    return event;
}

bool ag_sees(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_location *from,
             const struct ag_location *to)
{
    if (ag_location_side(from) < 0 || ag_location_side(to) < 0)
        return false;
    if (ag_lazy_equal(kernel, from->point, to->point))
        return true;
    const struct ag_line line = ag_line_through(from->point, to->point);
    struct ag_trace trace = ag_trace_start(&line, from, to);
    for (;;) {
        const enum ag_trace_event event = ag_trace_step(kernel, scene, &trace);
        if (event == AG_TRACE_GOAL || event == AG_TRACE_BLOCKED ||
            (event == AG_TRACE_VERTEX && (scene->marks[trace.at.vertex] & AG_VERTEX_TOUCH) != 0))
            return event == AG_TRACE_GOAL;
    }
}
