/* A view is bounded by walls and by windows, which are the parts of rays past their vertices and contacts.  An edge
   sees the viewpoint if it has a vertex or a wall of the view.  A diagonal does if it has a vertex, or crosses a
   window. */
#include "algo/placement/rows.h"

#include <stdlib.h>

bool ag_rows_init(struct ag_rows *rows, const struct ag_candidates *candidates)
{
    *rows = (struct ag_rows){.candidates = candidates};
    rows->listed = ag_allocate_zeroed(candidates->set.count, sizeof *rows->listed);
    rows->tested = ag_allocate_zeroed(candidates->set.count, sizeof *rows->tested);
    return rows->listed && rows->tested && ag_indices_reserve(&rows->row, candidates->set.count);
}

void ag_rows_clear(struct ag_rows *rows)
{
    ag_indices_clear(&rows->row);
    free(rows->listed);
    free(rows->tested);
    ag_view_corners_clear(&rows->corners);
    *rows = (struct ag_rows){0};
}

static void list(struct ag_rows *rows, uint32_t candidate)
{
    if (!rows->listed[candidate])
        rows->row.items[rows->row.count++] = candidate;
    rows->listed[candidate] = true;
}

static void list_at_vertex(struct ag_rows *rows, uint32_t vertex)
{
    const struct ag_bucket there = ag_bucket_of(&rows->candidates->at_vertex, vertex);
    for (uint32_t i = 0; i < there.count; i++)
        list(rows, there.items[i]);
}

static void finish(struct ag_rows *rows)
{
    for (size_t i = 0; i < rows->row.count; i++)
        rows->listed[rows->row.items[i]] = false;
}

struct window {
    struct ag_line line;
    const struct ag_lazy_point *ends[2];
};

static void list_crossing(struct ag_rows *rows, struct ag_kernel *kernel, const struct window *window, uint32_t cell)
{
    const struct ag_scene *scene = rows->candidates->scene;
    const struct ag_bucket diagonals = ag_bucket_of(&rows->candidates->in_cell, cell);
    for (uint32_t i = 0; i < diagonals.count; i++) {
        if (rows->listed[diagonals.items[i]] || rows->tested[diagonals.items[i]] == rows->window)
            continue;
        rows->tested[diagonals.items[i]] = rows->window;
        const struct ag_guard *diagonal = &rows->candidates->set.items[diagonals.items[i]];
        const struct ag_lazy_point *from = ag_vertex_point(scene, scene->vertex_of_point[diagonal->from]);
        const struct ag_lazy_point *to = ag_vertex_point(scene, scene->vertex_of_point[diagonal->to]);
        if (ag_line_side(kernel, &window->line, from) * ag_line_side(kernel, &window->line, to) < 0 &&
            ag_lazy_orient(kernel, from, to, window->ends[0]) * ag_lazy_orient(kernel, from, to, window->ends[1]) <= 0)
            list(rows, diagonals.items[i]);
    }
}

/* The window leaves that corner. */
static void follow_window(struct ag_rows *rows, const struct ag_view *view, uint32_t corner)
{
    const struct ag_scene *scene = view->scene;
    const struct ag_view_corner *items = rows->corners.items;
    const uint32_t through = items[corner].through;
    const struct window window = {ag_view_line(view, through),
                                  {ag_view_corner_point(view, &items[corner]),
                                   ag_view_corner_point(view, &items[(corner + 1) % rows->corners.count])}};
    const struct ag_view_tangent *tangent = through >= AG_TANGENT ? &view->tangents[through - AG_TANGENT] : NULL;
    const struct ag_location start =
        tangent ? ag_location_in_cell(tangent->contact, tangent->side / 4) : ag_location_of_vertex(scene, through);
    rows->window++;
    struct ag_trace trace = ag_trace_start(&window.line, &start, NULL);
    for (enum ag_trace_event event = AG_TRACE_PORTAL; event != AG_TRACE_BLOCKED;) {
        event = ag_trace_step(view->kernel, scene, &trace);
        list_crossing(rows, view->kernel, &window, trace.cell);
    }
    /* A trace that is blocked at once does not tell in which cell. */
    for (size_t end = 0; end < 2; end++)
        list_crossing(rows, view->kernel, &window, items[(corner + end) % rows->corners.count].side / 4);
}

bool ag_rows_find(struct ag_rows *rows, struct ag_view *view, size_t most)
{
    const struct ag_candidates *candidates = rows->candidates;
    rows->row.count = 0;
    for (const struct ag_ray *ray = view->rays; ray < view->rays + view->ray_count && rows->row.count < most; ray++) {
        if (ray->through[0] < AG_TANGENT)
            list_at_vertex(rows, ray->through[0]);
        if (ray->end >= AG_WALL && candidates->kind != AG_GUARDS_VERTEX)
            list(rows, candidates->of_point[ag_across(view->scene, ray->end - AG_WALL) - AG_WALL]);
    }
    bool ok = true;
    if (candidates->in_cell.starts && ag_view_is_whole(view) && rows->row.count < most) {
        ok = ag_view_list_corners(&rows->corners, view);
        for (uint32_t i = 0; ok && i < rows->corners.count && rows->row.count < most; i++) {
            const struct ag_arena_mark mark = view->kernel->arena.top;
            if (rows->corners.items[i].wall == AG_NONE)
                follow_window(rows, view, i);
            ag_arena_release(&view->kernel->arena, mark);
        }
    }
    finish(rows);
    return ok;
}

void ag_rows_guess(struct ag_rows *rows, uint32_t cell)
{
    rows->row.count = 0;
    for (uint32_t corner = 0; corner < 4; corner++)
        list_at_vertex(rows, rows->candidates->scene->cells[cell].corners[corner]);
    finish(rows);
}
