#include "algo/visibility/view.h"

#include <stdlib.h>

/* A point source's beam in one cell, without the fields that only segment sources use. */
struct ag_view_node {
    const struct ag_line *bounds[2];
    uint32_t cell, parent, distance;
    int8_t way;
};

void ag_view_init(struct ag_view *view, const struct ag_guard_index *guard_index)
{
    *view = (struct ag_view){.guard_index = guard_index};
}

void ag_view_clear(struct ag_view *view)
{
    free(view->nodes);
    *view = (struct ag_view){0};
}

static void add_node(struct ag_view *view, struct ag_view_node node)
{
    struct ag_view_node *nodes = view->node_count < AG_NONE
                                     ? ag_grow(view->nodes, &view->node_capacity, view->node_count + 1, sizeof *nodes)
                                     : NULL;
    if (!nodes) {
        view->out_of_memory = true;
        return;
    }
    view->nodes = nodes;
    nodes[view->node_count++] = node;
}

void ag_view_start(struct ag_view *view, const struct ag_lazy_point *point_source, uint32_t cell)
{
    view->point_source = point_source;
    view->generic = true;
    view->node_count = 0;
    view->current = view->candidate = AG_NONE;
    for (int8_t way = -1; way <= 1; way += 2)
        add_node(view, (struct ag_view_node){.cell = cell, .parent = AG_NONE, .way = way});
}

static bool open_next_node(struct ag_view *view)
{
    const uint32_t index = view->current + 1;
    view->out_of_memory = view->out_of_memory || !ag_kernel_has_memory(view->guard_index->kernel);
    if (index >= view->node_count || view->out_of_memory)
        return false;
    struct ag_kernel *kernel = view->guard_index->kernel;
    const struct ag_trapezoidal_map *map = view->guard_index->map;
    const struct ag_view_node node = view->nodes[index];
    struct ag_beam beam = ag_beam_from_point_source(view->point_source, node.cell, node.way);
    beam.bounds[0] = node.bounds[0];
    beam.bounds[1] = node.bounds[1];
    if (node.parent != AG_NONE)
        beam.entry = ag_cell_point(map, node.cell, !ag_far_end(node.way));

    const uint64_t ties = kernel->ties;
    ag_beam_step(kernel, &view->step, map, &beam);
    view->generic = view->generic && kernel->ties == ties;
    for (uint32_t i = 0; i < view->step.beam_count; i++) {
        const struct ag_beam *next = &view->step.beams[i];
        add_node(view, (struct ag_view_node){
                           {next->bounds[0], next->bounds[1]}, next->cell, index, node.distance + 1, node.way});
    }
    view->current = index;
    view->candidate = view->guard_index->first_beams[node.cell];
    return true;
}

uint32_t ag_view_distance(const struct ag_view *view)
{
    return view->nodes[view->current].distance;
}

bool ag_view_lead(const struct ag_view *view, const struct ag_filed_beam *filed, struct ag_beam *arrived,
                  ag_light_visitor *visit, void *closure)
{
    *arrived = filed->beam;
    for (uint32_t at = view->nodes[view->current].parent; at != AG_NONE; at = view->nodes[at].parent) {
        struct ag_step step;
        ag_beam_step(view->guard_index->kernel, &step, view->guard_index->map, arrived);
        const uint32_t onward = step.beam_count == 2 && step.beams[1].cell == view->nodes[at].cell;
        if ((visit && !visit(closure, arrived->cell, &step)) || step.beam_count == 0 ||
            step.beams[onward].cell != view->nodes[at].cell)
            return false;
        *arrived = step.beams[onward];
    }
    return true;
}

/* True proves that the part of a straight segment source over a cell is strictly on that side of a bound. */
static bool segment_source_passes(struct ag_kernel *kernel, const struct ag_trapezoidal_map *map, uint32_t cell,
                                  const struct ag_segment_source *segment_source, const struct ag_line *bound, int side)
{
    const bool upright = ag_surely_same_x(segment_source->ends[0], segment_source->ends[1]);
    const struct ag_line *line =
        segment_source->line ? segment_source->line : ag_join(kernel, segment_source->ends[0], segment_source->ends[1]);
    for (uint32_t end = 0; end < 2; end++)
        if (upright || cell == segment_source->cells[end]
                ? ag_line_side(kernel, bound, segment_source->ends[end]) != side
                : !ag_track_passes(kernel, line, ag_cell_point(map, cell, end), bound, side))
            return false;
    return true;
}

/* A quick test that spares most segment sources the way back.  True proves that the view misses the segment source in
 * this cell. */
static bool misses_segment_source(const struct ag_view *view, const struct ag_segment_source *segment_source)
{
    struct ag_kernel *kernel = view->guard_index->kernel;
    const struct ag_view_node *node = &view->nodes[view->current];
    const struct ag_line *const *bounds = node->bounds;
    if (segment_source->wall && ag_wall_bend(segment_source->wall) != 0)
        return bounds[segment_source->side] && ag_line_clears(kernel, bounds[segment_source->side],
                                                              segment_source->wall, ag_inward(segment_source->side));
    if (segment_source->line && node->distance > 0 &&
        ag_inward(segment_source->side) * ag_line_side(kernel, segment_source->line, view->point_source) < 0)
        return true;
    for (uint32_t side = 0; side < 2; side++)
        if (bounds[side] && segment_source_passes(kernel, view->guard_index->map, node->cell, segment_source,
                                                  bounds[side], -ag_inward(side)))
            return true;
    return false;
}

static bool sees_point_source(const struct ag_view *view, const struct ag_filed_beam *filed)
{
    struct ag_kernel *kernel = view->guard_index->kernel;
    if (filed->beam.point_source)
        return ag_step_lights(kernel, &view->step, filed->beam.point_source);
    const struct ag_arena_mark mark = kernel->arena.top;
    struct ag_beam arrived;
    bool seen =
        !misses_segment_source(view, filed->beam.segment_source) && ag_view_lead(view, filed, &arrived, NULL, NULL);
    if (seen) {
        struct ag_step step;
        ag_beam_step(kernel, &step, view->guard_index->map, &arrived);
        seen = ag_step_lights(kernel, &step, view->point_source);
    }
    ag_arena_release(&kernel->arena, mark);
    return seen;
}

const struct ag_filed_beam *ag_view_next(struct ag_view *view)
{
    while (view->candidate != AG_NONE || open_next_node(view)) {
        if (view->candidate == AG_NONE)
            continue;
        const struct ag_filed_beam *filed = &view->guard_index->beams[view->candidate];
        view->candidate = filed->next;
        if (filed->beam.way != view->nodes[view->current].way && !(view->absent && view->absent[filed->post]) &&
            sees_point_source(view, filed))
            return filed;
    }
    return NULL;
}
