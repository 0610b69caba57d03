#include "algo/certificate/lighting.h"

#include <stdlib.h>
#include <string.h>

#include "algo/certificate/rational_wedge.h"
#include "predicates/visibility/subarc.h"

enum {
    NEAR_REACH = 6,    /* how many cells light goes on unasked */
    MOST_SAMPLES = 255 /* of a source, for one probe */
};

static bool is_settled(const struct ag_lighting *lighting, uint32_t cell)
{
    const struct ag_light *newest = lighting->lights[cell];
    return cell < lighting->cell || (newest && !newest->base[0] && !newest->range && !newest->wedge.lines[0] &&
                                     !newest->wedge.lines[1] && !newest->wedge.lines[2]);
}

/* The range of the guard that is shining, or NULL if that holds the whole cell. */
static const struct ag_disc *range_in_cell(struct ag_lighting *lighting, uint32_t cell)
{
    const struct ag_disc *range = lighting->walker.range;
    const struct ag_lazy_point *corners[AG_MOST_CELL_CORNERS];
    for (uint32_t i = range ? ag_cell_polygon(corners, lighting->index->scene, cell) : 0; i > 0; i--)
        if (ag_disc_side(&lighting->kernel, range, corners[i - 1]) > 0)
            return range;
    return NULL;
}

static void start_shining(struct ag_lighting *lighting, const struct ag_filed_source *filed)
{
    lighting->shining = (struct ag_light){.eye = filed->source.ends[0], .guard = filed->guard};
    lighting->walker.range = ag_guard_range(lighting->index, filed->guard);
}

static void add_light(struct ag_lighting *lighting, uint32_t cell, struct ag_wedge wedge)
{
    struct ag_light *light = ag_arena_take(&lighting->kernel.arena, sizeof *light);
    ag_wedge_simplify(&lighting->kernel, &wedge, lighting->index->scene, cell);
    *light = lighting->shining;
    light->wedge = wedge;
    light->range = range_in_cell(lighting, cell);
    light->next = lighting->lights[cell];
    lighting->lights[cell] = light;
}

static enum ag_light_use shine(void *closure, uint32_t cell, const struct ag_step *step)
{
    struct ag_lighting *lighting = closure;
    enum ag_light_use use = AG_LIGHT_DROPPED;
    for (uint32_t i = 0; i < step->wedge_count && !is_settled(lighting, cell); i++) {
        add_light(lighting, cell, step->wedges[i]);
        use = AG_LIGHT_KEPT;
    }
    return use;
}

static bool shine_from_end(struct ag_lighting *lighting, const struct ag_source *source)
{
    lighting->shining.eye = ag_source_with_ends(&lighting->kernel, lighting->index->scene, source).ends[0];
    const struct ag_source end = ag_point_source(lighting->shining.eye, source->cell);
    return ag_walk_source(&lighting->walker, &end, 0);
}

bool ag_lighting_init(struct ag_lighting *lighting, const struct ag_guard_index *index, const struct ag_guards *guards)
{
    *lighting = (struct ag_lighting){
        .index = index,
        .guards = guards,
        .kernel.stats = index->kernel->stats,
        .walker = {.kernel = &lighting->kernel, .scene = index->scene, .visit = shine, .closure = lighting}};
    lighting->lights =
        (const struct ag_light **)ag_allocate_zeroed(index->scene->cell_count, sizeof(struct ag_light *));
    bool ok = lighting->lights != NULL;
    for (uint32_t reach = 0; reach <= NEAR_REACH; reach += NEAR_REACH)
        for (size_t i = 0; ok && i < index->source_count; i++) {
            const struct ag_source *source = &index->sources[i].source;
            start_shining(lighting, &index->sources[i]);
            if (lighting->walker.range)
                ok = reach == 0 || ag_walk_source(&lighting->walker, source, AG_ENDLESS);
            else if (source->kind == AG_SOURCE_POINT)
                ok = ag_walk_source(&lighting->walker, source, reach);
            else if (reach == 0 && !is_settled(lighting, source->cell))
                ok = shine_from_end(lighting, source);
        }
    return ok;
}

void ag_lighting_clear(struct ag_lighting *lighting)
{
    free((void *)lighting->lights);
    ag_walker_clear(&lighting->walker);
    ag_kernel_clear(&lighting->kernel);
}

/* ---- Light along one line ---- */

struct target {
    const struct ag_lazy_point *point;
    uint32_t cell;
};

/* The wedge that has the point strictly inside, or NULL. */
static const struct ag_wedge *wedge_round(struct ag_kernel *kernel, const struct ag_step *step,
                                          const struct ag_lazy_point *point)
{
    for (const struct ag_wedge *wedge = step->wedges; wedge < step->wedges + step->wedge_count; wedge++) {
        uint32_t i = 0;
        while (i < AG_WEDGE_LINES &&
               (!wedge->lines[i] || ag_line_side(kernel, wedge->lines[i], point) == ag_inward(i % 2)))
            i++;
        if (i == AG_WEDGE_LINES)
            return wedge;
    }
    return NULL;
}

/* Follows the light of a point source as far as the target's cell, and leaves that cell's step.  Returns how many cells
   that took, or 0 if the target is not strictly inside a wedge.  If it `shines`, all these cells get their lights. */
static uint32_t follow(struct ag_lighting *lighting, struct ag_step *step, struct ag_source source,
                       struct target target, bool shines)
{
    struct ag_kernel *kernel = &lighting->kernel;
    ag_source_step(kernel, step, lighting->index->scene, &source, AG_NONE);
    for (uint32_t cell = source.cell, count = 1; ag_kernel_has_memory(kernel); count++) {
        if (shines)
            shine(lighting, cell, step);
        if (cell == target.cell)
            return wedge_round(kernel, step, target.point) ? count : 0;
        uint32_t i = 0;
        while (i < step->beam_count && !(ag_is_within_bound(kernel, &step->beams[i], 0, target.point) &&
                                         ag_is_within_bound(kernel, &step->beams[i], 1, target.point)))
            i++;
        if (i == step->beam_count)
            break;
        const struct ag_beam beam = step->beams[i];
        cell = beam.entry / 4;
        ag_beam_step(kernel, step, lighting->index->scene, &beam);
    }
    return 0;
}

/* The same from any of the eye's cells, without shining. */
static bool find_way(struct ag_lighting *lighting, struct ag_step *step, const struct ag_location *eye,
                     struct target target)
{
    const struct ag_bucket cells = ag_location_cells(lighting->index->scene, eye);
    const struct ag_arena_mark mark = lighting->kernel.arena.top;
    for (uint32_t i = 0; i < cells.count; i++) {
        if (follow(lighting, step, ag_point_source(eye->point, cells.items[i]), target, false) > 0)
            return true;
        ag_arena_release(&lighting->kernel.arena, mark);
    }
    return false;
}

/* If a point source sees the probe, it lights the way there, and on by half as far again. */
static bool try_source(struct ag_lighting *lighting, struct ag_source source, struct target probe, bool *has_memory)
{
    const struct ag_arena_mark mark = lighting->kernel.arena.top;
    struct ag_step step;
    const uint32_t distance = follow(lighting, &step, source, probe, false);
    ag_arena_release(&lighting->kernel.arena, mark);
    lighting->shining.eye = source.ends[0];
    if (distance == 0 || follow(lighting, &step, source, probe, true) == 0)
        return false;
    for (uint32_t i = 0; i < step.beam_count; i++)
        *has_memory = *has_memory && ag_walk_beam(&lighting->walker, &step.beams[i], NEAR_REACH + distance / 2);
    return true;
}

static bool try_point(struct ag_lighting *lighting, const struct ag_lazy_point *point, struct target probe,
                      bool *has_memory)
{
    const struct ag_location eye = ag_locate(&lighting->kernel, lighting->index->scene, point);
    const struct ag_bucket cells = ag_location_cells(lighting->index->scene, &eye);
    bool is_lit = false;
    for (uint32_t i = 0; i < cells.count && !is_lit; i++)
        is_lit = try_source(lighting, ag_point_source(eye.point, cells.items[i]), probe, has_memory);
    return is_lit;
}

/* ---- Guards that patrol ---- */

/* Shortens a part of a straight source to what a wedge holds.  False if no length is left. */
static bool clip_to_wedge(struct ag_kernel *kernel, const struct ag_lazy_point *ends[2], const struct ag_source *source,
                          const struct ag_wedge *wedge)
{
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++) {
        if (!wedge->lines[i])
            continue;
        const int sides[2] = {ag_inward(i % 2) * ag_line_side(kernel, wedge->lines[i], ends[0]),
                              ag_inward(i % 2) * ag_line_side(kernel, wedge->lines[i], ends[1])};
        if (sides[0] >= 0 && sides[1] >= 0)
            continue;
        if (sides[0] <= 0 && sides[1] <= 0)
            return false;
        ends[sides[1] < 0] = ag_crossing(kernel, source->lines, wedge->lines[i]);
    }
    return true;
}

/* The line from the probe through a vertex may go on to a straight source. */
static bool try_pivot(struct ag_lighting *lighting, uint32_t vertex, const struct ag_source *source,
                      struct target probe, slong bits)
{
    struct ag_kernel *kernel = &lighting->kernel;
    const struct ag_scene *scene = lighting->index->scene;
    const struct ag_location pivot = ag_location_of_vertex(scene, vertex);
    const struct ag_line sight = ag_line_through(probe.point, pivot.point);
    const int side = ag_line_side(kernel, source->lines, pivot.point);
    if (side == 0 || ag_lines_turn(kernel, source->lines, &sight) != -side)
        return false;
    const struct target foot = {ag_crossing(kernel, source->lines, &sight), source->cell};
    struct ag_step step;
    if (!find_way(lighting, &step, &pivot, foot))
        return false;
    struct ag_wedge back = *wedge_round(kernel, &step, foot.point);
    const struct ag_lazy_point *base[2] = {source->ends[side < 0], source->ends[side > 0]};
    if (ag_make_wedge_rational(kernel, &back, scene, source->cell, bits) == AG_WEDGE_LOST ||
        !clip_to_wedge(kernel, base, source, &back) || ag_line_side(kernel, &sight, base[0]) >= 0 ||
        ag_line_side(kernel, &sight, base[1]) <= 0 || !find_way(lighting, &step, &pivot, probe))
        return false;
    lighting->shining.eye = pivot.point;
    memcpy((void *)lighting->shining.base, (const void *)base, sizeof base);
    add_light(lighting, probe.cell, *wedge_round(kernel, &step, probe.point));
    return true;
}

/* Whether a part of the source between two of its points may reach into the window in which the lookout found it. */
static bool may_be_in_window(struct ag_kernel *kernel, const struct ag_lookout *lookout, const struct ag_subarc *whole,
                             const struct ag_lazy_point *const ends[2])
{
    if (lookout->node == AG_NONE)
        return true;
    const struct ag_lazy_point *apex = ends[0];
    if (whole) {
        struct ag_subarc *part = ag_arena_take(&kernel->arena, sizeof *part);
        *part = (struct ag_subarc){whole->curve, {ends[0], ends[1]}, NULL, whole->way};
        apex = ag_subarc_apex(kernel, part);
    }
    for (uint32_t hand = 0; hand < 2; hand++) {
        const uint32_t ray = lookout->view.nodes[lookout->node].rays[hand];
        if (ag_ray_side(&lookout->view, ray, ends[0]) != ag_inward(hand) &&
            ag_ray_side(&lookout->view, ray, ends[1]) != ag_inward(hand) &&
            ag_ray_side(&lookout->view, ray, apex) != ag_inward(hand))
            return false;
    }
    return true;
}

/* Halves the source, the longest parts first, until a point between two parts sees the probe. */
static bool try_samples(struct ag_lighting *lighting, const struct ag_lookout *lookout, const struct ag_source *source,
                        struct target probe, bool *has_memory)
{
    struct ag_kernel *kernel = &lighting->kernel;
    const struct ag_subarc *arc =
        source->kind == AG_SOURCE_SEGMENT
            ? NULL
            : ag_side_subarc(lighting->index->scene, 4 * source->cell + (source->kind == AG_SOURCE_CONVEX ? 0 : 2));
    const struct ag_lazy_point *parts[2 * MOST_SAMPLES + 1][2] = {{source->ends[0], source->ends[1]}};
    for (size_t next = 0, count = 1; next < count && count < 2 * MOST_SAMPLES && ag_kernel_has_memory(kernel); next++) {
        const struct ag_lazy_point *const *ends = parts[next];
        if (!may_be_in_window(kernel, lookout, arc, ends))
            continue;
        const struct ag_lazy_point *middle =
            arc ? ag_arc_middle(kernel, &arc->curve, ends[0], ends[1]) : ag_lazy_between(kernel, ends[0], ends[1], 0.5);
        if (try_point(lighting, middle, probe, has_memory))
            return true;
        for (size_t end = 0; end < 2; end++, count++) {
            parts[count][end] = ends[end];
            parts[count][!end] = middle;
        }
    }
    return false;
}

enum ag_lighting_result ag_light_probe(struct ag_lighting *lighting, const struct ag_lookout *lookout,
                                       const struct ag_filed_source *filed, slong bits)
{
    const struct ag_view *view = &lookout->view;
    const struct ag_source whole = ag_source_with_ends(&lighting->kernel, view->scene, &filed->source),
                           *source = &whole;
    const struct target probe = {view->viewpoint, lighting->cell};
    start_shining(lighting, filed);
    bool has_memory = true;
    bool is_exact = source->kind == AG_SOURCE_POINT ? try_source(lighting, *source, probe, &has_memory)
                                                    : try_point(lighting, source->ends[0], probe, &has_memory) ||
                                                          try_point(lighting, source->ends[1], probe, &has_memory);
    const bool may_pivot = source->kind == AG_SOURCE_SEGMENT && lookout->node != AG_NONE && view->is_generic;
    for (uint32_t hand = 0; may_pivot && !is_exact && hand < 2; hand++) {
        const uint32_t vertex = view->rays[view->nodes[lookout->node].rays[hand]].through[hand];
        is_exact = vertex < AG_TANGENT && try_pivot(lighting, vertex, source, probe, bits);
    }
    const bool is_sampled = !is_exact && source->kind != AG_SOURCE_POINT && view->is_generic &&
                            try_samples(lighting, lookout, source, probe, &has_memory);
    if (!has_memory || !ag_kernel_has_memory(&lighting->kernel))
        return AG_LIGHTING_NO_MEMORY;
    return is_exact ? AG_LIGHTING_EXACT : is_sampled ? AG_LIGHTING_SAMPLED : AG_LIGHTING_NONE;
}
