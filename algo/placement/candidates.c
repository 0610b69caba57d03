#include "algo/placement/candidates.h"

#include <stdlib.h>

#include "algo/scene/location.h"

static bool add_guard(struct ag_candidates *candidates, struct ag_guard guard)
{
    return candidates->set.count < INT32_MAX && ag_guards_push(&candidates->set, guard);
}

bool ag_candidates_init(struct ag_candidates *candidates, const struct ag_scene *scene, enum ag_guard_kind kind)
{
    const struct ag_gallery *gallery = scene->gallery;
    *candidates = (struct ag_candidates){.scene = scene, .kind = kind};
    candidates->of_point = ag_allocate(gallery->point_count, sizeof *candidates->of_point);
    if (!candidates->of_point)
        return false;
    for (uint32_t point = 0; point < gallery->point_count; point++) {
        const bool joint = ag_is_joint(gallery, point);
        if (!joint && !add_guard(candidates, kind == AG_GUARDS_VERTEX ? (struct ag_guard){AG_GUARD_VERTEX, point, point}
                                                                      : (struct ag_guard){AG_GUARD_EDGE, point,
                                                                                          ag_edge_end(gallery, point)}))
            return false;
        candidates->of_point[point] = joint && kind == AG_GUARDS_VERTEX ? AG_NONE : (uint32_t)candidates->set.count - 1;
    }
    candidates->first_diagonal = candidates->set.count;
    return true;
}

void ag_candidates_clear(struct ag_candidates *candidates)
{
    ag_guards_clear(&candidates->set);
    free(candidates->of_point);
    ag_buckets_clear(&candidates->at_vertex);
    ag_buckets_clear(&candidates->in_cell);
    *candidates = (struct ag_candidates){0};
}

bool ag_candidates_add_diagonal(struct ag_candidates *candidates, uint32_t from, uint32_t to)
{
    return add_guard(candidates, (struct ag_guard){AG_GUARD_DIAGONAL, from < to ? from : to, from < to ? to : from});
}

static bool file_walls(const struct ag_candidates *candidates, struct ag_indices *at_vertex)
{
    const struct ag_scene *scene = candidates->scene;
    bool ok = true;
    for (uint32_t point = 0; ok && point < scene->gallery->point_count; point++) {
        const uint32_t candidate = candidates->of_point[point];
        if (candidates->kind == AG_GUARDS_VERTEX) {
            ok = candidate == AG_NONE || ag_push_pair(at_vertex, scene->vertex_of_point[point], candidate);
            continue;
        }
        const struct ag_bucket sides = ag_bucket_of(&scene->sides_of_curve, point);
        for (uint32_t i = 0; ok && i < 2 * sides.count; i++)
            ok = ag_push_pair(at_vertex, ag_side_vertex(scene, sides.items[i / 2], i % 2), candidate);
    }
    return ok;
}

/* `in_cell` is NULL if it is not to be traced. */
static bool file_diagonal(const struct ag_candidates *candidates, struct ag_kernel *kernel, uint32_t diagonal,
                          struct ag_indices *at_vertex, struct ag_indices *in_cell)
{
    const struct ag_scene *scene = candidates->scene;
    const struct ag_guard *guard = &candidates->set.items[diagonal];
    const struct ag_location from = ag_location_of_vertex(scene, scene->vertex_of_point[guard->from]);
    const struct ag_location to = ag_location_of_vertex(scene, scene->vertex_of_point[guard->to]);
    const struct ag_line line = ag_line_through(from.point, to.point);
    struct ag_trace trace = ag_trace_start(&line, &from, &to);
    bool ok = ag_push_pair(at_vertex, from.vertex, diagonal) && ag_push_pair(at_vertex, to.vertex, diagonal);
    for (enum ag_trace_event event = AG_TRACE_PORTAL;
         ok && in_cell && (event == AG_TRACE_PORTAL || event == AG_TRACE_VERTEX);) {
        event = ag_trace_step(kernel, scene, &trace);
        ok = ag_push_pair(in_cell, trace.cell, diagonal) &&
             (event != AG_TRACE_VERTEX || ag_push_pair(at_vertex, trace.at.vertex, diagonal));
    }
    return ok;
}

bool ag_candidates_index(struct ag_candidates *candidates, struct ag_kernel *kernel, bool traces,
                         struct ag_cover_stop stop)
{
    struct ag_indices at_vertex = {0}, in_cell = {0};
    bool ok = file_walls(candidates, &at_vertex);
    for (size_t i = candidates->first_diagonal; ok && i < candidates->set.count; i++) {
        traces = traces && !stop.wanted(stop.data);
        ok = file_diagonal(candidates, kernel, (uint32_t)i, &at_vertex, traces ? &in_cell : NULL);
    }
    ok = ok && ag_buckets_fill(&candidates->at_vertex, candidates->scene->mesh.vertex_count, &at_vertex) &&
         (!traces || in_cell.count == 0 ||
          ag_buckets_fill(&candidates->in_cell, candidates->scene->cell_count, &in_cell));
    ag_indices_clear(&at_vertex);
    ag_indices_clear(&in_cell);
    return ok;
}
