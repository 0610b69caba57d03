/* In a triangle a source sees the point if it reaches into the window.  In a curved cell that is not enough, and the
   source's light is led to the point to find out. */
#include "algo/visibility/lookout.h"

void ag_lookout_start(struct ag_lookout *lookout, const struct ag_lazy_point *point, uint32_t cell)
{
    const struct ag_location location = ag_location_in_cell(point, cell);
    lookout->node = AG_NONE;
    lookout->candidate = ag_view_start(&lookout->view, &location) ? lookout->index->first_in_cell[cell] : AG_NONE;
}

/* The beam that goes on into the cell that a node came from, and has the viewpoint between its bounds; or NULL. */
static const struct ag_beam *beam_back(const struct ag_view *view, struct ag_kernel *kernel, const struct ag_step *step,
                                       uint32_t node)
{
    const uint32_t entry = ag_across(view->scene, view->nodes[node].entry);
    for (const struct ag_beam *beam = step->beams; beam < step->beams + step->beam_count; beam++)
        if (beam->entry == entry && ag_line_side(kernel, beam->bounds[0], view->viewpoint) >= 0 &&
            ag_line_side(kernel, beam->bounds[1], view->viewpoint) <= 0)
            return beam;
    return NULL;
}

/* Brings a source's light from the node in hand to the viewpoint's cell, and returns the number of steps; 0 if it gets
   lost.  The walker, unless NULL, gets the cells between. */
static uint32_t lead(const struct ag_lookout *lookout, struct ag_kernel *kernel, const struct ag_source *source,
                     struct ag_beam *arrived, struct ag_walker *walker)
{
    const struct ag_view *view = &lookout->view;
    struct ag_step step;
    ag_source_step(kernel, &step, view->scene, source, view->nodes[lookout->node].entry);
    for (uint32_t node = lookout->node, count = 1; ag_kernel_has_memory(kernel); count++) {
        const struct ag_beam *beam = beam_back(view, kernel, &step, node);
        if (!beam)
            break;
        *arrived = *beam;
        node = view->nodes[node].parent;
        if (node == AG_NONE)
            return count;
        ag_beam_step(kernel, &step, view->scene, arrived);
        if (walker && walker->visit(walker->closure, arrived->entry / 4, &step) == AG_LIGHT_STOP)
            break;
    }
    return 0;
}

bool ag_lookout_lead(const struct ag_lookout *lookout, const struct ag_source *source, struct ag_walker *walker,
                     uint32_t reach)
{
    if (lookout->node == AG_NONE)
        return ag_walk_source(walker, source, reach);
    struct ag_beam arrived;
    const uint32_t distance = lead(lookout, walker->kernel, source, &arrived, walker);
    return distance == 0 ? ag_kernel_has_memory(walker->kernel) : ag_walk_beam(walker, &arrived, reach + distance / 2);
}

/* A segment that only touches the window does so with an end, or with a point that it has in another cell too. */
static bool reaches_window(const struct ag_lookout *lookout, const struct ag_source *source)
{
    const struct ag_view *view = &lookout->view;
    const uint32_t *rays = view->nodes[lookout->node].rays;
    for (uint32_t hand = 0; hand < 2 && source->kind <= AG_SOURCE_SEGMENT; hand++) {
        const int side = ag_inward(hand) * ag_ray_side(view, rays[hand], source->ends[0]);
        if (source->kind == AG_SOURCE_POINT
                ? side < 0
                : side <= 0 && ag_ray_side(view, rays[hand], source->ends[1]) != ag_inward(hand))
            return false;
    }
    return true;
}

static bool lights_viewpoint(const struct ag_lookout *lookout, const struct ag_source *source)
{
    const struct ag_view *view = &lookout->view;
    struct ag_kernel *kernel = view->kernel;
    struct ag_step step;
    struct ag_beam arrived;
    step.wedge_count = 0;
    if (lookout->node == AG_NONE)
        ag_source_step(kernel, &step, view->scene, source, AG_NONE);
    else if (lead(lookout, kernel, source, &arrived, NULL) > 0)
        ag_beam_step(kernel, &step, view->scene, &arrived);
    return ag_step_lights(kernel, &step, view->viewpoint);
}

static bool sees_point(const struct ag_lookout *lookout, const struct ag_source *filed)
{
    const struct ag_view *view = &lookout->view;
    const struct ag_arena_mark mark = view->kernel->arena.top;
    const struct ag_source source = ag_source_with_ends(view->kernel, view->scene, filed);
    const bool seen = (lookout->node == AG_NONE || reaches_window(lookout, &source)) &&
                      (source.cell < view->scene->triangle_count || lights_viewpoint(lookout, &source));
    ag_arena_release(&view->kernel->arena, mark);
    return seen;
}

/* The view runs ahead by a share of what it has, so that its loop is not left at every step. */
static bool find_next_candidate(struct ag_lookout *lookout, uint32_t node_count)
{
    struct ag_view *view = &lookout->view;
    const uint32_t *first_in_cell = lookout->index->first_in_cell;
    for (uint32_t node = lookout->node + 1; !view->out_of_memory; node++) {
        const uint32_t wanted = node + node / 4 + 8;
        if (node == view->expanded &&
            (!ag_view_expand(view, wanted < node_count ? wanted : node_count) || node == view->expanded)) {
            lookout->node = node - 1;
            return false;
        }
        const uint32_t first = first_in_cell[view->nodes[node].entry / 4];
        if (first != AG_NONE) {
            lookout->node = node;
            lookout->candidate = first;
            return true;
        }
    }
    return false;
}

const struct ag_filed_source *ag_lookout_next(struct ag_lookout *lookout, uint32_t node_count)
{
    while (lookout->candidate != AG_NONE || find_next_candidate(lookout, node_count)) {
        const struct ag_filed_source *filed = &lookout->index->sources[lookout->candidate];
        lookout->candidate = filed->next;
        if (!(lookout->absent && lookout->absent[filed->guard]) && sees_point(lookout, &filed->source) &&
            ag_source_reaches(lookout->index, lookout->view.kernel, filed, lookout->view.viewpoint))
            return filed;
    }
    lookout->view.out_of_memory |= !ag_kernel_has_memory(lookout->view.kernel);
    return NULL;
}

bool ag_lookout_is_witness(struct ag_lookout *lookout, const struct ag_lazy_point *point, uint32_t cell)
{
    struct ag_place_tally tally = {0};
    ag_lookout_start(lookout, point, cell);
    for (const struct ag_filed_source *filed = ag_lookout_next(lookout, AG_ENDLESS); filed;
         filed = ag_lookout_next(lookout, AG_ENDLESS))
        if (ag_tally_place(&tally, lookout->index, filed->guard))
            return false;
    return lookout->view.is_generic && !lookout->view.out_of_memory;
}
