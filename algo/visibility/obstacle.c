/* A line passes above one obstacle and below another only if its slope is on one side of their inner tangent's.  So a
   bound is the tightest inner tangent between an obstacle on its own side and an earlier one on the other.  A point
   source is an obstacle on both sides, and the only earlier one that matters.  A segment source's start is an obstacle
   on its far side: lines that pass behind it, and in front of the segment source's end, have come out of the segment
   source.

   A concave segment source is the exception, since a line can enter it and come out again.  Its lines only have to dip
   under some point of it, and an obstacle counts only if the line has done so before.  doc/visibility.md has the
   argument. */
#include "algo/visibility/obstacle.h"

static const struct ag_graze no_graze = {NULL, NULL};

/* Straight down is the least slope, and so no lower limit.  As a bound it would hide the events above its contact,
   which come later and yet lie on it. */
static bool is_tighter(struct ag_kernel *kernel, int way, uint32_t side, const struct ag_line *a,
                       const struct ag_line *b)
{
    if (!b)
        return way != ag_inward(side) || !ag_points_straight_down(kernel, a);
    return way * ag_inward(side) * ag_compare_slopes(kernel, a, b) > 0;
}

static const struct ag_line *join_on_way(struct ag_kernel *kernel, int way, const struct ag_lazy_point *a,
                                         const struct ag_lazy_point *b)
{
    return way > 0 ? ag_join(kernel, a, b) : ag_join(kernel, b, a);
}

/* The line that touches both obstacles, in that order.  `behind`, unless NULL, gets its contact with the earlier. */
static struct ag_graze tangent_between(struct ag_kernel *kernel, int way, const struct ag_stretch *earlier,
                                       const struct ag_stretch *later, const struct ag_lazy_point **behind)
{
    const struct ag_lazy_point *contacts[2] = {earlier->ends[0], later->ends[0]};
    if (earlier->wall && later->wall) {
        if (!ag_common_contacts(kernel, contacts, earlier, later, way))
            return no_graze;
    } else if (later->wall) {
        contacts[1] = ag_contact_from(kernel, contacts[0], later, way);
    } else if (earlier->wall) {
        contacts[0] = ag_contact_from(kernel, contacts[1], earlier, -way);
    } else if (contacts[0] == contacts[1]) {
        return no_graze;
    }
    if (!contacts[0] || !contacts[1])
        return no_graze;
    if (behind)
        *behind = contacts[0];
    if (!earlier->wall && !later->wall)
        return (struct ag_graze){join_on_way(kernel, way, contacts[0], contacts[1]), contacts[1]};
    /* Of two walls, always the same one gives the construction. */
    const size_t anchor = later->wall && (!earlier->wall || later->wall < earlier->wall);
    const struct ag_wall *wall = anchor ? later->wall : earlier->wall;
    return (struct ag_graze){ag_tangent_at(kernel, wall, contacts[anchor], contacts[!anchor]), contacts[1]};
}

static struct ag_stretch point_obstacle(const struct ag_lazy_point *point)
{
    return (struct ag_stretch){NULL, {point, point}};
}

static bool has_concave_segment_source(const struct ag_beam *beam)
{
    return beam->segment_source && beam->segment_source->wall &&
           ag_wall_bend(beam->segment_source->wall) == -ag_inward(beam->segment_source->side);
}

/* The flattest line that meets a concave segment source and then passes the obstacle: a tangent, or a line through its
 * start. */
static struct ag_graze graze_segment_source(struct ag_kernel *kernel, const struct ag_beam *beam,
                                            const struct ag_stretch *obstacle)
{
    const struct ag_segment_source *segment_source = beam->segment_source;
    const struct ag_stretch whole = {segment_source->wall, {segment_source->ends[0], segment_source->ends[1]}};
    const struct ag_graze tangent = tangent_between(kernel, beam->way, &whole, obstacle, NULL);
    if (tangent.line)
        return tangent;
    const struct ag_stretch start = point_obstacle(segment_source->ends[!ag_far_end(beam->way)]);
    const struct ag_graze through = tangent_between(kernel, beam->way, &start, obstacle, NULL);
    if (!through.line)
        return no_graze;
    const struct ag_line *at_start = ag_tangent_at(kernel, segment_source->wall, start.ends[0], NULL);
    return is_tighter(kernel, beam->way, segment_source->side, at_start, through.line) ? no_graze : through;
}

/* Has a line through that point, on the segment source's open side, met the concave segment source before it? */
static bool has_left_segment_source(struct ag_kernel *kernel, const struct ag_beam *beam, const struct ag_line *line,
                                    const struct ag_lazy_point *point)
{
    const struct ag_stretch obstacle = point_obstacle(point);
    const struct ag_arena_mark mark = kernel->arena.top;
    const struct ag_line *flattest = graze_segment_source(kernel, beam, &obstacle).line;
    const bool has_left = !flattest || !is_tighter(kernel, beam->way, beam->segment_source->side, flattest, line);
    ag_arena_release(&kernel->arena, mark);
    return has_left;
}

static bool adopt(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t side, struct ag_graze graze)
{
    if (!graze.line || !is_tighter(kernel, beam->way, side, graze.line, beam->bounds[side]))
        return false;
    beam->bounds[side] = graze.line;
    return true;
}

/* True proves that the line passes an obstacle on that side. */
static bool is_cleared(struct ag_kernel *kernel, const struct ag_line *line, uint32_t side,
                       const struct ag_stretch *obstacle)
{
    if (obstacle->wall)
        return ag_line_clears(kernel, line, obstacle->wall, ag_inward(side));
    return ag_line_side(kernel, line, obstacle->ends[0]) == -ag_inward(side);
}

/* Tries the inner tangent of an old obstacle and the new one.  Returns its contact if it is taken, else `contact`. */
static const struct ag_lazy_point *pivot_on(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t side,
                                            const struct ag_beam_obstacle *old, const struct ag_stretch *obstacle,
                                            const struct ag_lazy_point *contact)
{
    const struct ag_lazy_point *behind = NULL;
    const struct ag_arena_mark mark = kernel->arena.top;
    const struct ag_graze graze = tangent_between(kernel, beam->way, &old->stretch, obstacle, &behind);
    if (!graze.line || !is_tighter(kernel, beam->way, side, graze.line, beam->bounds[side]) ||
        (has_concave_segment_source(beam) && beam->segment_source->side == side &&
         !has_left_segment_source(kernel, beam, graze.line, behind))) {
        ag_arena_release(&kernel->arena, mark);
        return contact;
    }
    beam->bounds[side] = graze.line;
    beam->spent[!side] = old->depth;
    return graze.contact;
}

/* An arc that cuts the opposite bound ends the beam.  If that bound grazes an arc too, the inner tangent of the two may
   touch where no line came near, and nothing was remembered.  The tangent from the pivot then stands in for it. */
static struct ag_graze closing_graze(struct ag_kernel *kernel, const struct ag_beam *beam, uint32_t side,
                                     const struct ag_stretch *obstacle)
{
    if (!obstacle->wall || !beam->pivots[!side] ||
        ag_line_clears(kernel, beam->bounds[!side], obstacle->wall, ag_inward(side)))
        return no_graze;
    const struct ag_stretch pivot = point_obstacle(beam->pivots[!side]);
    const struct ag_graze graze = tangent_between(kernel, beam->way, &pivot, obstacle, NULL);
    return graze.line && is_tighter(kernel, beam->way, side, graze.line, beam->bounds[!side]) ? graze : no_graze;
}

const struct ag_lazy_point *ag_beam_narrow(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t side,
                                           const struct ag_stretch *obstacle)
{
    if (beam->point_source && !obstacle->wall) {
        beam->bounds[side] = join_on_way(kernel, beam->way, beam->point_source, obstacle->ends[0]);
        return obstacle->ends[0];
    }
    const bool off_segment_source = has_concave_segment_source(beam) && beam->segment_source->side == side;
    const struct ag_lazy_point *contact = NULL;
    if (beam->point_source || off_segment_source) {
        const struct ag_stretch point_source = point_obstacle(beam->point_source);
        const struct ag_graze graze = beam->point_source
                                          ? tangent_between(kernel, beam->way, &point_source, obstacle, NULL)
                                          : graze_segment_source(kernel, beam, obstacle);
        contact = adopt(kernel, beam, side, graze) ? graze.contact : NULL;
    }
    /* The oldest that still counts made the last bound, and mostly makes the next, which then clears the others. */
    const struct ag_beam_obstacle *oldest = beam->obstacles[!side];
    while (oldest && oldest->depth > beam->spent[!side])
        oldest = oldest->earlier;
    if (oldest)
        contact = pivot_on(kernel, beam, side, oldest, obstacle, contact);
    for (const struct ag_beam_obstacle *old = beam->obstacles[!side]; old != oldest; old = old->earlier)
        if (!contact || !is_cleared(kernel, beam->bounds[side], !side, &old->stretch))
            contact = pivot_on(kernel, beam, side, old, obstacle, contact);
    const struct ag_graze closing = closing_graze(kernel, beam, side, obstacle);
    if (adopt(kernel, beam, side, closing))
        contact = closing.contact;
    if (contact && beam->segment_source)
        beam->pivots[side] = obstacle->wall ? contact : NULL;
    return contact;
}

/* An obstacle that does not stand out from its neighbours' join stops no line that they let pass. */
static bool is_sheltered(struct ag_kernel *kernel, const struct ag_beam *beam, uint32_t side,
                         const struct ag_beam_obstacle *last, const struct ag_lazy_point *next)
{
    if (!last || last->depth <= beam->spent[side] || last->earlier->stretch.wall)
        return false;
    const struct ag_line *join = join_on_way(kernel, beam->way, last->earlier->stretch.ends[0], next);
    if (last->stretch.wall)
        return is_cleared(kernel, join, side, &last->stretch);
    return ag_inward(side) * ag_line_side(kernel, join, last->stretch.ends[0]) <= 0;
}

void ag_beam_remember(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t side, struct ag_stretch obstacle)
{
    if (beam->point_source)
        return;
    const struct ag_beam_obstacle *last = beam->obstacles[side];
    if (obstacle.wall && last && last->stretch.wall == obstacle.wall && last->stretch.ends[1] == obstacle.ends[0]) {
        obstacle.ends[0] = last->stretch.ends[0];
        last = last->earlier;
    } else if (!obstacle.wall && !has_concave_segment_source(beam)) {
        while (is_sheltered(kernel, beam, side, last, obstacle.ends[0]))
            last = last->earlier;
    }
    struct ag_beam_obstacle *kept = ag_arena_take(&kernel->arena, sizeof *kept);
    *kept = (struct ag_beam_obstacle){obstacle, last, last ? last->depth + 1 : 0};
    beam->obstacles[side] = kept;
}
