#include "algo/visibility/flood.h"

#include <stdlib.h>

#include "algo/visibility/camera.h"

struct ag_flood_ray {
    const struct ag_line *line; /* once a wedge has needed it */
    uint32_t cells[2];          /* the last triangles in which it was a window's ray on either hand */
    uint32_t left;              /* the other ray of that window, of which it is the right one */
};

void ag_flood_clear(struct ag_flood *flood)
{
    ag_view_clear(&flood->view);
    free(flood->first_node);
    ag_indices_clear(&flood->next_node);
    free(flood->rays);
    *flood = (struct ag_flood){0};
}

static bool make_room(struct ag_flood *flood)
{
    const struct ag_view *view = &flood->view;
    if (!flood->first_node) {
        flood->first_node = ag_allocate(view->scene->cell_count, sizeof *flood->first_node);
        if (!flood->first_node)
            return false;
        memset(flood->first_node, 0xff, view->scene->cell_count * sizeof *flood->first_node);
    }
    struct ag_flood_ray *rays = ag_grow(flood->rays, &flood->ray_capacity, view->ray_count + 1, sizeof *rays);
    if (!rays)
        return false;
    flood->rays = rays;
    for (uint32_t ray = 0; ray < view->ray_count; ray++)
        rays[ray] = (struct ag_flood_ray){NULL, {AG_NONE, AG_NONE}, AG_NONE};
    return ag_indices_reserve(&flood->next_node, view->node_count + 1);
}

/* A copy that outlives the view. */
static const struct ag_line *line_of_ray(struct ag_flood *flood, uint32_t ray)
{
    if (flood->rays[ray].line)
        return flood->rays[ray].line;
    struct ag_arena *arena = &flood->walker->kernel->arena;
    const uint32_t through = flood->view.rays[ray].through[0];
    struct ag_line *line = ag_arena_take(arena, sizeof *line);
    *line = ag_view_line(&flood->view, through);
    if (through >= AG_TANGENT && line->toward)
        line->toward = memcpy(ag_arena_take(arena, sizeof *line->toward), line->toward, sizeof *line->toward);
    return flood->rays[ray].line = line;
}

static bool light_window(struct ag_flood *flood, const struct ag_line *piece, uint32_t entry, uint32_t right,
                         uint32_t left)
{
    struct ag_walker *walker = flood->walker;
    struct ag_beam beam = {.bounds = {line_of_ray(flood, right), line_of_ray(flood, left)},
                           .viewpoint = flood->view.viewpoint,
                           .entry = entry};
    if (piece && !ag_beam_narrow(walker->kernel, &beam, piece))
        return true;
    struct ag_step step;
    if (ag_curved_cell(walker->scene, entry / 4)) {
        ag_beam_step(walker->kernel, &step, walker->scene, &beam);
    } else {
        step.wedges[0] = (struct ag_wedge){{beam.bounds[0], beam.bounds[1], NULL}};
        step.wedge_count = 1;
        step.beam_count = 0;
    }
    return walker->visit(walker->closure, entry / 4, &step) != AG_LIGHT_STOP && ag_kernel_has_memory(walker->kernel);
}

static bool light_cell(struct ag_flood *flood, const struct ag_line *piece, uint32_t cell)
{
    const struct ag_view_node *nodes = flood->view.nodes;
    const uint32_t first = flood->first_node[cell], *next = flood->next_node.items;
    struct ag_flood_ray *rays = flood->rays;
    for (uint32_t node = first; node != AG_NONE && cell < flood->view.scene->triangle_count; node = next[node]) {
        rays[nodes[node].rays[0]].cells[0] = rays[nodes[node].rays[1]].cells[1] = cell;
        rays[nodes[node].rays[0]].left = nodes[node].rays[1];
    }
    for (uint32_t node = first; node != AG_NONE; node = next[node]) {
        if (rays[nodes[node].rays[0]].cells[1] == cell)
            continue;
        uint32_t left = nodes[node].rays[1];
        while (rays[left].cells[0] == cell)
            left = rays[left].left;
        if (!light_window(flood, piece, nodes[node].entry, nodes[node].rays[0], left))
            return false;
    }
    return true;
}

static bool light_view(struct ag_flood *flood, const struct ag_line *piece)
{
    const struct ag_view *view = &flood->view;
    for (uint32_t node = 0; node < view->node_count; node++) {
        uint32_t *first = &flood->first_node[view->nodes[node].entry / 4];
        flood->next_node.items[node] = *first;
        *first = node;
    }
    bool ok = true;
    for (uint32_t node = 0; node < view->node_count; node++) {
        if (flood->next_node.items[node] != AG_NONE)
            continue;
        const uint32_t cell = view->nodes[node].entry / 4;
        ok = ok && (!flood->wants_light(flood->walker->closure, cell) || light_cell(flood, piece, cell));
        flood->first_node[cell] = AG_NONE;
    }
    return ok;
}

bool ag_flood_from(struct ag_flood *flood, const struct ag_lazy_point *point, const struct ag_line *piece,
                   uint32_t node_count)
{
    struct ag_view *view = &flood->view;
    const struct ag_arena_mark mark = view->kernel->arena.top;
    const struct ag_location location = ag_locate(view->kernel, view->scene, point);
    const bool ok = ag_view_start(view, &location) && ag_view_expand(view, node_count) && make_room(flood) &&
                    light_view(flood, piece);
    flood->walker->steps += view->expanded;
    ag_arena_release(&view->kernel->arena, mark);
    return ok;
}
