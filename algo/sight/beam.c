/* A beam crosses a cell, where only concave walls cast shadows, and then the cell's far wall, where it passes above the
   site, below it, or both.

   A line that has gone into the floor or ceiling stays in the beam.  It lights nothing, since wedges count only within
   their cell, and it is cut before it could come out: by the site at the end of a straight or convex wall, and by the
   tangent to a concave one. */
#include "algo/sight/beam.h"

#include "algo/sight/obstacle.h"

struct ag_beam ag_beam_from_eye(const struct ag_spot *eye, uint32_t cell, int way)
{
    return (struct ag_beam){.entry = eye, .eye = eye, .cell = cell, .way = (int8_t)way};
}

struct ag_beam ag_beam_from_rail(struct ag_sight *sight, const struct ag_rail *rail, int way)
{
    const uint32_t near = !ag_far_end(way);
    const struct ag_spot *start = rail->ends[near];
    struct ag_beam beam = {.entry = start, .rail = rail, .cell = rail->cells[near], .way = (int8_t)way, .riding = true};
    if (!rail->wall || ag_wall_bend(rail->wall) != -ag_inward(rail->side))
        ag_beam_remember(sight, &beam, !rail->side, (struct ag_stretch){NULL, {start, start}});
    return beam;
}

static bool is_open(struct ag_sight *sight, int way, const struct ag_line *const bounds[2])
{
    return !bounds[0] || !bounds[1] || way * ag_compare_slopes(sight, bounds[0], bounds[1]) < 0;
}

/* Makes the beam pass above a spot (side 0) or below it.  False if nothing is left. */
static bool pass_spot(struct ag_sight *sight, struct ag_beam *beam, uint32_t side, const struct ag_spot *spot)
{
    if (beam->bounds[side] && ag_inward(side) * ag_line_side(sight, beam->bounds[side], spot) <= 0)
        return true;
    if (beam->bounds[!side] && ag_inward(side) * ag_line_side(sight, beam->bounds[!side], spot) >= 0)
        return false;
    const struct ag_stretch obstacle = {NULL, {spot, spot}};
    ag_beam_narrow(sight, beam, side, &obstacle);
    ag_beam_remember(sight, beam, side, obstacle);
    return true;
}

static void add_wedge(struct ag_step *step, int way, const struct ag_spot *from, const struct ag_spot *to,
                      const struct ag_line *const bounds[2])
{
    step->wedges[step->wedge_count++] =
        (struct ag_wedge){{way > 0 ? from : to, way > 0 ? to : from}, {bounds[0], bounds[1]}};
}

/* Moves the beam within its cell to the x of `to`.  A bound changes where its new line grazes the wall, so the light is
   one wedge, and one more for each change.  False if nothing is left. */
static bool cross_cell(struct ag_sight *sight, struct ag_step *step, const struct ag_map *map, struct ag_beam *beam,
                       const struct ag_spot *to)
{
    const struct ag_line *bounds[2] = {beam->bounds[0], beam->bounds[1]};
    const struct ag_spot *from = beam->entry, *kinks[2] = {NULL, NULL};
    struct ag_stretch stretches[2] = {{0}};
    for (uint32_t side = 0; side < 2 && !ag_surely_same_x(from, to); side++) {
        const struct ag_wall *wall = ag_cell_wall(map, beam->cell, side);
        if (ag_wall_bend(wall) != -ag_inward(side) || (beam->riding && beam->rail->side == side) ||
            (bounds[side] && ag_line_clears(sight, bounds[side], wall, ag_inward(side))))
            continue;
        stretches[side] = (struct ag_stretch){wall, {from, to}};
        ag_beam_remember(sight, beam, side, stretches[side]);
    }
    for (uint32_t side = 0; side < 2; side++)
        if (stretches[side].wall)
            kinks[side] = ag_beam_narrow(sight, beam, side, &stretches[side]);

    const int order = kinks[0] && kinks[1] ? ag_compare_x(sight, kinks[0], kinks[1]) : -beam->way;
    /* With one spot for both, no patch has to prove this tie again. */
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
        if (!is_open(sight, beam->way, bounds))
            return false;
    }
    add_wedge(step, beam->way, from, to, bounds);
    beam->entry = to;
    return true;
}

/* The side on which a site is clear of all of a beam that has left its rail, or AG_NONE.  Sites with the same x come
   from the bottom up on the way right, so a long run of them lies on the side that is tried first. */
static uint32_t side_beyond(struct ag_sight *sight, const struct ag_beam *beam)
{
    for (uint32_t i = 0; i < 2; i++) {
        const uint32_t side = i ^ (beam->way < 0);
        if (beam->bounds[side] && ag_line_side(sight, beam->bounds[side], beam->entry) == -ag_inward(side))
            return side;
    }
    return AG_NONE;
}

/* Going on along the floor means passing below the site, and along the ceiling above it. */
static void leave_cell(struct ag_sight *sight, struct ag_step *step, const struct ag_map *map,
                       const struct ag_beam *beam)
{
    const uint32_t *doors = map->doors[beam->cell].along[ag_far_end(beam->way)];
    const uint32_t beyond =
        !beam->riding && doors[0] != AG_NONE && doors[1] != AG_NONE ? side_beyond(sight, beam) : AG_NONE;
    if (beyond != AG_NONE) {
        step->beams[0] = *beam;
        step->beams[0].cell = doors[!beyond];
        step->beam_count = 1;
        return;
    }
    uint32_t rail_exit = AG_NONE;
    if (beam->riding)
        rail_exit = beam->rail->wall ? beam->rail->side : ag_line_side(sight, beam->rail->line, beam->entry) < 0;
    /* A site behind the rail stops no line that has yet to come out of it, and no line gets behind such a site. */
    const bool behind_rail = beam->riding && rail_exit != beam->rail->side;

    for (uint32_t exit = 0; exit < 2; exit++) {
        const uint32_t cell = doors[exit];
        if (cell == AG_NONE || (behind_rail && exit != rail_exit))
            continue;
        struct ag_beam *next = &step->beams[step->beam_count];
        *next = *beam;
        next->cell = cell;
        next->riding = exit == rail_exit;
        if (behind_rail || pass_spot(sight, next, !exit, beam->entry))
            step->beam_count++;
    }
}

void ag_beam_step(struct ag_sight *sight, struct ag_step *step, const struct ag_map *map, const struct ag_beam *beam)
{
    const uint32_t far = ag_far_end(beam->way);
    const struct ag_spot *site = ag_cell_spot(map, beam->cell, far);
    struct ag_beam moving = *beam;
    step->wedge_count = step->beam_count = 0;
    if (moving.riding && moving.rail->cells[far] == moving.cell) {
        const struct ag_spot *end = moving.rail->ends[far];
        cross_cell(sight, step, map, &moving, end);
        moving.riding = false;
        pass_spot(sight, &moving, moving.rail->side, end);
    }
    if (moving.entry == site || cross_cell(sight, step, map, &moving, site))
        leave_cell(sight, step, map, &moving);
}

static bool wedge_holds(struct ag_sight *sight, const struct ag_wedge *wedge, const struct ag_spot *spot)
{
    for (uint32_t side = 0; side < 2; side++)
        if (wedge->bounds[side] && ag_inward(side) * ag_line_side(sight, wedge->bounds[side], spot) < 0)
            return false;
    return ag_compare_x(sight, wedge->ends[0], spot) <= 0 && ag_compare_x(sight, spot, wedge->ends[1]) <= 0;
}

bool ag_step_lights(struct ag_sight *sight, const struct ag_step *step, const struct ag_spot *spot)
{
    for (uint32_t i = 0; i < step->wedge_count; i++)
        if (wedge_holds(sight, &step->wedges[i], spot))
            return true;
    return false;
}
