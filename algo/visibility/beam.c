/* In a triangle a beam passes the opposite corner on one hand, or on both.  In a curved cell only the concave subarc
   casts a shadow.  Lines that run into a wall light nothing beyond it, since a wedge counts only within its cell. */
#include "algo/visibility/beam.h"

#include "algo/visibility/obstacle.h"

static void add_wedge(struct ag_step *step, const struct ag_beam *beam, const struct ag_line *cut)
{
    step->wedges[step->wedge_count++] = (struct ag_wedge){{beam->bounds[0], beam->bounds[1], cut}};
}

static void cross_triangle(struct ag_kernel *kernel, struct ag_step *step, const struct ag_scene *scene,
                           const struct ag_beam *beam)
{
    const struct ag_gate *gate = &scene->gates[beam->entry];
    const struct ag_lazy_point *apex = ag_vertex_point(scene, gate->apex);
    const bool within[2] = {ag_is_within_bound(kernel, beam, 0, apex), ag_is_within_bound(kernel, beam, 1, apex)};
    add_wedge(step, beam, NULL);
    for (uint32_t hand = 0; hand < 2; hand++) {
        if (!within[hand] || gate->exits[hand] >= AG_WALL)
            continue;
        struct ag_beam *next = &step->beams[step->beam_count++];
        *next = *beam;
        next->entry = gate->exits[hand];
        if (within[!hand])
            ag_pass_point(kernel, next, !hand, apex);
    }
}

/* The line through a point of the subarc and its far end has the part of the cell before that point on its left. */
static const struct ag_line *cut_at(struct ag_kernel *kernel, uint32_t hand, const struct ag_lazy_point *point,
                                    const struct ag_lazy_point *far_end)
{
    return hand == 0 ? ag_join(kernel, far_end, point) : ag_join(kernel, point, far_end);
}

static void cross_curved_cell(struct ag_kernel *kernel, struct ag_step *step, const struct ag_scene *scene,
                              const struct ag_beam *beam)
{
    const struct ag_subarc *concave = ag_curved_cell(scene, beam->entry / 4)->concave;
    const uint32_t exit = beam->entry ^ 2, hand = ag_concave_hand(exit);
    const struct ag_lazy_point *far_end = ag_side_point(scene, exit, hand);
    if (!concave || !ag_is_within_bound(kernel, beam, !hand, far_end)) {
        add_wedge(step, beam, NULL);
        return;
    }
    struct ag_beam next = *beam;
    const struct ag_lazy_point *contact = NULL;
    if (ag_is_within_bound(kernel, beam, hand, far_end) ||
        ag_line_cuts(kernel, concave, beam->bounds[hand], ag_inward(hand))) {
        if (ag_line_cuts(kernel, concave, beam->bounds[!hand], ag_inward(hand))) {
            add_wedge(step, beam, cut_at(kernel, hand, ag_hit(kernel, concave, beam->bounds[!hand], -1), far_end));
            return;
        }
        contact = ag_pass_subarc(kernel, &next, hand, concave, NULL);
        if (!contact && ag_is_within_bound(kernel, beam, hand, far_end))
            ag_pass_point(kernel, &next, hand, far_end);
    }
    add_wedge(step, beam, contact ? cut_at(kernel, hand, contact, far_end) : NULL);
    if (contact) {
        if (!ag_beam_is_open(kernel, &next))
            return;
        add_wedge(step, &next, NULL);
    }
    next.entry = ag_across(scene, exit);
    if (next.entry >= AG_WALL)
        return;
    /* A shell's portals have that end in common. */
    if (ag_curved_cell(scene, exit / 4)->convex) {
        const struct ag_lazy_point *opposite = ag_side_point(scene, exit, !hand);
        if (!ag_is_within_bound(kernel, &next, hand, opposite))
            return;
        if (ag_is_within_bound(kernel, &next, !hand, opposite))
            ag_pass_point(kernel, &next, !hand, opposite);
    }
    step->beams[step->beam_count++] = next;
}

void ag_beam_step(struct ag_kernel *kernel, struct ag_step *step, const struct ag_scene *scene,
                  const struct ag_beam *beam)
{
    step->wedge_count = step->beam_count = 0;
    if (beam->entry / 4 < scene->triangle_count)
        cross_triangle(kernel, step, scene, beam);
    else
        cross_curved_cell(kernel, step, scene, beam);
}

bool ag_wedge_simplify(struct ag_kernel *kernel, struct ag_wedge *wedge, const struct ag_scene *scene, uint32_t cell)
{
    const struct ag_lazy_point *corners[AG_MOST_CELL_CORNERS];
    const uint32_t count = ag_cell_polygon(corners, scene, cell);
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++) {
        uint32_t held = 0;
        while (wedge->lines[i] && held < count &&
               ag_line_side(kernel, wedge->lines[i], corners[held]) != -ag_inward(i % 2))
            held++;
        wedge->lines[i] = held == count ? NULL : wedge->lines[i];
    }
    return !wedge->lines[0] && !wedge->lines[1] && !wedge->lines[2];
}

bool ag_step_lights(struct ag_kernel *kernel, const struct ag_step *step, const struct ag_lazy_point *point)
{
    for (const struct ag_wedge *wedge = step->wedges; wedge < step->wedges + step->wedge_count; wedge++) {
        uint32_t i = 0;
        while (i < AG_WEDGE_LINES &&
               (!wedge->lines[i] || ag_line_side(kernel, wedge->lines[i], point) != -ag_inward(i % 2)))
            i++;
        if (i == AG_WEDGE_LINES)
            return true;
    }
    return false;
}
