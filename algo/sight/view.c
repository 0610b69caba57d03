#include "algo/sight/view.h"

#include <stdlib.h>

/* An eye's beam in one cell, without the fields that only rails use. */
struct ag_view_node {
    const struct ag_line *bounds[2];
    uint32_t cell, parent, distance;
    int8_t way;
};

void ag_view_init(struct ag_view *view, const struct ag_watch *watch)
{
    *view = (struct ag_view){.watch = watch};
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

void ag_view_start(struct ag_view *view, const struct ag_spot *eye, uint32_t cell)
{
    view->eye = eye;
    view->plain = true;
    view->node_count = 0;
    view->current = view->candidate = AG_NONE;
    for (int8_t way = -1; way <= 1; way += 2)
        add_node(view, (struct ag_view_node){.cell = cell, .parent = AG_NONE, .way = way});
}

static bool open_next_node(struct ag_view *view)
{
    const uint32_t index = view->current + 1;
    if (index >= view->node_count || view->out_of_memory)
        return false;
    struct ag_sight *sight = view->watch->sight;
    const struct ag_map *map = view->watch->map;
    const struct ag_view_node node = view->nodes[index];
    struct ag_beam beam = ag_beam_from_eye(view->eye, node.cell, node.way);
    beam.bounds[0] = node.bounds[0];
    beam.bounds[1] = node.bounds[1];
    if (node.parent != AG_NONE)
        beam.entry = ag_cell_spot(map, node.cell, !ag_far_end(node.way));

    const uint64_t ties = sight->ties;
    ag_beam_step(sight, &view->step, map, &beam);
    view->plain = view->plain && sight->ties == ties;
    for (uint32_t i = 0; i < view->step.beam_count; i++) {
        const struct ag_beam *next = &view->step.beams[i];
        add_node(view, (struct ag_view_node){
                           {next->bounds[0], next->bounds[1]}, next->cell, index, node.distance + 1, node.way});
    }
    view->current = index;
    view->candidate = view->watch->first_beams[node.cell];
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
        ag_beam_step(view->watch->sight, &step, view->watch->map, arrived);
        const uint32_t onward = step.beam_count == 2 && step.beams[1].cell == view->nodes[at].cell;
        if ((visit && !visit(closure, arrived->cell, &step)) || step.beam_count == 0 ||
            step.beams[onward].cell != view->nodes[at].cell)
            return false;
        *arrived = step.beams[onward];
    }
    return true;
}

/* True proves that the part of a straight rail over a cell is strictly on that side of a bound. */
static bool rail_passes(struct ag_sight *sight, const struct ag_map *map, uint32_t cell, const struct ag_rail *rail,
                        const struct ag_line *bound, int side)
{
    const bool upright = ag_surely_same_x(rail->ends[0], rail->ends[1]);
    const struct ag_line *line = rail->line ? rail->line : ag_join(sight, rail->ends[0], rail->ends[1]);
    for (uint32_t end = 0; end < 2; end++)
        if (upright || cell == rail->cells[end]
                ? ag_line_side(sight, bound, rail->ends[end]) != side
                : !ag_track_passes(sight, line, ag_cell_spot(map, cell, end), bound, side))
            return false;
    return true;
}

/* A quick test that spares most rails the way back.  True proves that the view misses the rail in this cell. */
static bool misses_rail(const struct ag_view *view, const struct ag_rail *rail)
{
    struct ag_sight *sight = view->watch->sight;
    const struct ag_view_node *node = &view->nodes[view->current];
    const struct ag_line *const *bounds = node->bounds;
    if (rail->wall && ag_wall_bend(rail->wall) != 0)
        return bounds[rail->side] && ag_line_clears(sight, bounds[rail->side], rail->wall, ag_inward(rail->side));
    if (rail->line && node->distance > 0 && ag_inward(rail->side) * ag_line_side(sight, rail->line, view->eye) < 0)
        return true;
    for (uint32_t side = 0; side < 2; side++)
        if (bounds[side] && rail_passes(sight, view->watch->map, node->cell, rail, bounds[side], -ag_inward(side)))
            return true;
    return false;
}

static bool sees_eye(const struct ag_view *view, const struct ag_filed_beam *filed)
{
    struct ag_sight *sight = view->watch->sight;
    if (filed->beam.eye)
        return ag_step_lights(sight, &view->step, filed->beam.eye);
    const struct ag_arena_mark mark = sight->arena.top;
    struct ag_beam arrived;
    bool seen = !misses_rail(view, filed->beam.rail) && ag_view_lead(view, filed, &arrived, NULL, NULL);
    if (seen) {
        struct ag_step step;
        ag_beam_step(sight, &step, view->watch->map, &arrived);
        seen = ag_step_lights(sight, &step, view->eye);
    }
    ag_arena_release(&sight->arena, mark);
    return seen;
}

const struct ag_filed_beam *ag_view_next(struct ag_view *view)
{
    while (view->candidate != AG_NONE || open_next_node(view)) {
        if (view->candidate == AG_NONE)
            continue;
        const struct ag_filed_beam *filed = &view->watch->beams[view->candidate];
        view->candidate = filed->next;
        if (filed->beam.way != view->nodes[view->current].way && !(view->absent && view->absent[filed->post]) &&
            sees_eye(view, filed))
            return filed;
    }
    return NULL;
}
