/* A beam crosses a cell, where only concave walls cast shadows, and then the cell's far wall, where it passes above the
   event, below it, or both.

   A line that has gone into the floor or ceiling stays in the beam.  It lights nothing, since wedges count only within
   their cell, and it is cut before it could come out: by the event at the end of a straight or convex wall, and by the
   tangent to a concave one. */
#include "algo/visibility/beam.h"

#include "algo/visibility/obstacle.h"

struct ag_beam ag_beam_from_point_source(const struct ag_lazy_point *point_source, uint32_t cell, int way)
{
    return (struct ag_beam){.entry = point_source, .point_source = point_source, .cell = cell, .way = (int8_t)way};
}

struct ag_beam ag_beam_from_segment_source(struct ag_kernel *kernel, const struct ag_segment_source *segment_source,
                                           int way)
{
    const uint32_t near = !ag_far_end(way);
    const struct ag_lazy_point *start = segment_source->ends[near];
    struct ag_beam beam = {.entry = start,
                           .segment_source = segment_source,
                           .cell = segment_source->cells[near],
                           .way = (int8_t)way,
                           .riding = true};
    if (!segment_source->wall || ag_wall_bend(segment_source->wall) != -ag_inward(segment_source->side))
        ag_beam_remember(kernel, &beam, !segment_source->side, (struct ag_stretch){NULL, {start, start}});
    return beam;
}

static bool is_open(struct ag_kernel *kernel, int way, const struct ag_line *const bounds[2])
{
    return !bounds[0] || !bounds[1] || way * ag_compare_slopes(kernel, bounds[0], bounds[1]) < 0;
}

/* Makes the beam pass above a point (side 0) or below it.  False if nothing is left. */
static bool pass_point(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t side, const struct ag_lazy_point *point)
{
    if (beam->bounds[side] && ag_inward(side) * ag_line_side(kernel, beam->bounds[side], point) <= 0)
        return true;
    if (beam->bounds[!side] && ag_inward(side) * ag_line_side(kernel, beam->bounds[!side], point) >= 0)
        return false;
    const struct ag_stretch obstacle = {NULL, {point, point}};
    ag_beam_narrow(kernel, beam, side, &obstacle);
    ag_beam_remember(kernel, beam, side, obstacle);
    return true;
}

static void add_wedge(struct ag_step *step, int way, const struct ag_lazy_point *from, const struct ag_lazy_point *to,
                      const struct ag_line *const bounds[2])
{
    step->wedges[step->wedge_count++] =
        (struct ag_wedge){{way > 0 ? from : to, way > 0 ? to : from}, {bounds[0], bounds[1]}};
}

/* Moves the beam within its cell to the x of `to`.  A bound changes where its new line grazes the wall, so the light is
   one wedge, and one more for each change.  False if nothing is left. */
static bool cross_cell(struct ag_kernel *kernel, struct ag_step *step, const struct ag_trapezoidal_map *map,
                       struct ag_beam *beam, const struct ag_lazy_point *to)
{
    const struct ag_line *bounds[2] = {beam->bounds[0], beam->bounds[1]};
    const struct ag_lazy_point *from = beam->entry, *kinks[2] = {NULL, NULL};
    struct ag_stretch stretches[2] = {{0}};
    for (uint32_t side = 0; side < 2 && !ag_surely_same_x(from, to); side++) {
        const struct ag_wall *wall = ag_cell_wall(map, beam->cell, side);
        if (ag_wall_bend(wall) != -ag_inward(side) || (beam->riding && beam->segment_source->side == side) ||
            (bounds[side] && ag_line_clears(kernel, bounds[side], wall, ag_inward(side))))
            continue;
        stretches[side] = (struct ag_stretch){wall, {from, to}};
        ag_beam_remember(kernel, beam, side, stretches[side]);
    }
    for (uint32_t side = 0; side < 2; side++)
        if (stretches[side].wall)
            kinks[side] = ag_beam_narrow(kernel, beam, side, &stretches[side]);

    const int order = kinks[0] && kinks[1] ? ag_compare_x(kernel, kinks[0], kinks[1]) : -beam->way;
    /* With one point for both, no patch has to prove this tie again. */
    if (order == 0)
        kinks[1] = kinks[0];
    const uint32_t first = order == beam->way;
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t side = i ^ first;
        if (!kinks[side])
            continue;
        if (kinks[side] != from)
            add_wedge(step, beam->way, from, kinks[side], bounds);
        from = kinks[side];
        bounds[side] = beam->bounds[side];
        if (!is_open(kernel, beam->way, bounds))
            return false;
    }
    add_wedge(step, beam->way, from, to, bounds);
    beam->entry = to;
    return true;
}

/* The side on which an event is clear of all of a beam that has left its segment source, or AG_NONE.  Events with the
   same x come from the bottom up on the way right, so a long run of them lies on the side that is tried first. */
static uint32_t side_beyond(struct ag_kernel *kernel, const struct ag_beam *beam)
{
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t side = i ^ (beam->way < 0);
        if (beam->bounds[side] && ag_line_side(kernel, beam->bounds[side], beam->entry) == -ag_inward(side))
            return side;
    }
    return AG_NONE;
}

/* Going on along the floor means passing below the event, and along the ceiling above it. */
static void leave_cell(struct ag_kernel *kernel, struct ag_step *step, const struct ag_trapezoidal_map *map,
                       const struct ag_beam *beam)
{
    const uint32_t *neighbours = map->neighbours[beam->cell].along[ag_far_end(beam->way)];
    const uint32_t beyond =
        !beam->riding && neighbours[0] != AG_NONE && neighbours[1] != AG_NONE ? side_beyond(kernel, beam) : AG_NONE;
    if (beyond != AG_NONE) {
        step->beams[0] = *beam;
        step->beams[0].cell = neighbours[!beyond];
        step->beam_count = 1;
        return;
    }
    uint32_t segment_source_exit = AG_NONE;
    if (beam->riding)
        segment_source_exit = beam->segment_source->wall
                                  ? beam->segment_source->side
                                  : ag_line_side(kernel, beam->segment_source->line, beam->entry) < 0;
    /* An event behind the segment source stops no line that has yet to come out of it, and no line gets behind such an
     * event. */
    const bool behind_segment_source = beam->riding && segment_source_exit != beam->segment_source->side;

    for (uint32_t exit = 0; exit < 2; exit++) {
        const uint32_t cell = neighbours[exit];
        if (cell == AG_NONE || (behind_segment_source && exit != segment_source_exit))
            continue;
        struct ag_beam *next = &step->beams[step->beam_count];
        *next = *beam;
        next->cell = cell;
        next->riding = exit == segment_source_exit;
        if (behind_segment_source || pass_point(kernel, next, !exit, beam->entry))
            step->beam_count++;
    }
}

void ag_beam_step(struct ag_kernel *kernel, struct ag_step *step, const struct ag_trapezoidal_map *map,
                  const struct ag_beam *beam)
{
    const uint32_t far = ag_far_end(beam->way);
    const struct ag_lazy_point *event = ag_cell_point(map, beam->cell, far);
    struct ag_beam moving = *beam;
    step->wedge_count = step->beam_count = 0;
    if (moving.riding && moving.segment_source->cells[far] == moving.cell) {
        const struct ag_lazy_point *end = moving.segment_source->ends[far];
        cross_cell(kernel, step, map, &moving, end);
        moving.riding = false;
        pass_point(kernel, &moving, moving.segment_source->side, end);
    }
    if (moving.entry == event || cross_cell(kernel, step, map, &moving, event))
        leave_cell(kernel, step, map, &moving);
}

static bool wedge_holds(struct ag_kernel *kernel, const struct ag_wedge *wedge, const struct ag_lazy_point *point)
{
    for (uint32_t side = 0; side < 2; side++)
        if (wedge->bounds[side] && ag_inward(side) * ag_line_side(kernel, wedge->bounds[side], point) < 0)
            return false;
    return ag_compare_x(kernel, wedge->ends[0], point) <= 0 && ag_compare_x(kernel, point, wedge->ends[1]) <= 0;
}

bool ag_step_lights(struct ag_kernel *kernel, const struct ag_step *step, const struct ag_lazy_point *point)
{
    for (uint32_t i = 0; i < step->wedge_count; i++)
        if (wedge_holds(kernel, &step->wedges[i], point))
            return true;
    return false;
}
