/* A cell lies in a convex polygon: that of its corners, with the apex of a convex subarc put in.  Within that polygon
   it is what lies on the hollow side of the convex subarc, and off the hollow side of the concave one. */
#include "algo/scene/fringe_cell.h"

static struct ag_rect box_of_point(const struct ag_lazy_point *point)
{
    return (struct ag_rect){{ag_lower_bound(point->x), ag_lower_bound(point->y)},
                            {ag_upper_bound(point->x), ag_upper_bound(point->y)}};
}

struct ag_rect ag_subarc_box(const struct ag_subarc *subarc)
{
    const struct ag_rect chord = ag_rect_union(box_of_point(subarc->ends[0]), box_of_point(subarc->ends[1]));
    return subarc->apex ? ag_rect_union(chord, box_of_point(subarc->apex)) : chord;
}

struct ag_rect ag_fringe_box(const struct ag_fringe_cell *cell)
{
    return ag_rect_union(ag_subarc_box(cell->convex ? cell->convex : cell->concave),
                         ag_subarc_box(cell->concave ? cell->concave : cell->convex));
}

static bool has_side(struct ag_kernel *kernel, const struct ag_fringe_cell *cell, uint32_t side)
{
    return !ag_lazy_equal(kernel, ag_fringe_corner(cell, side), ag_fringe_corner(cell, (side + 1) % 4));
}

int ag_fringe_side(struct ag_kernel *kernel, const struct ag_fringe_cell *cell, const struct ag_lazy_point *point,
                   uint32_t *sides)
{
    *sides = 0;
    for (uint32_t side = 1; side < 4; side += 2) {
        const int turn = has_side(kernel, cell, side) ? ag_lazy_orient(kernel, ag_fringe_corner(cell, side),
                                                                       ag_fringe_corner(cell, (side + 1) % 4), point)
                                                      : 1;
        if (turn < 0)
            return -1;
        *sides |= (uint32_t)(turn == 0) << side;
    }
    const int convex = cell->convex ? -ag_hollow_side(kernel, cell->convex, point) : 1;
    if (convex < 0 || (cell->concave && ag_chord_side(kernel, cell->concave, point) < 0))
        return -1;
    const int concave = cell->concave ? ag_hollow_side(kernel, cell->concave, point) : 1;
    *sides |= (uint32_t)(convex == 0) | (uint32_t)(concave == 0) << 2;
    return concave < 0 ? -1 : *sides == 0;
}

bool ag_fringe_holds(struct ag_kernel *kernel, const struct ag_fringe_cell *cell, const struct ag_lazy_point *point,
                     uint32_t *sides)
{
    for (uint32_t corner = 0; corner < 4; corner++)
        if (ag_lazy_equal(kernel, point, ag_fringe_corner(cell, corner)))
            return false;
    return ag_fringe_side(kernel, cell, point, sides) >= 0;
}

static bool segments_cross(struct ag_kernel *kernel, const struct ag_lazy_point *a, const struct ag_lazy_point *b,
                           const struct ag_lazy_point *c, const struct ag_lazy_point *d)
{
    return a != c && a != d && b != c && b != d &&
           ag_lazy_orient(kernel, a, b, c) * ag_lazy_orient(kernel, a, b, d) < 0 &&
           ag_lazy_orient(kernel, c, d, a) * ag_lazy_orient(kernel, c, d, b) < 0;
}

bool ag_fringe_is_crossed(struct ag_kernel *kernel, const struct ag_fringe_cell *cell, const struct ag_lazy_point *a,
                          const struct ag_lazy_point *b)
{
    return segments_cross(kernel, a, b, ag_fringe_corner(cell, 1), ag_fringe_corner(cell, 2)) ||
           segments_cross(kernel, a, b, ag_fringe_corner(cell, 3), ag_fringe_corner(cell, 0));
}

/* Whether the segment crosses or touches the subarc, other than with an end of its own. */
static bool meets_subarc(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                         const struct ag_lazy_point *const ends[2])
{
    const struct ag_arena_mark mark = kernel->arena.top;
    const struct ag_lazy_point *span[2];
    bool meets = false;
    if (ag_hollow_span(kernel, span, subarc, ag_join(kernel, ends[0], ends[1]), 1, ends))
        for (size_t i = 0; i < 2; i++)
            meets |= span[i] != ends[0] && span[i] != ends[1] && ag_chord_side(kernel, subarc, span[i]) >= 0;
    ag_arena_release(&kernel->arena, mark);
    return meets;
}

/* Whether a concave subarc has the segment for its chord, or leaves an end of it along it.  No halving would then get
   its shell clear of the segment. */
static bool hugs(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_lazy_point *const ends[2])
{
    for (size_t i = 0; i < 4 && ag_subarc_bend(subarc) < 0; i++) {
        const size_t own = i / 2, end = i % 2;
        const struct ag_line line = ag_line_through(ends[end], ends[!end]);
        if (ag_lazy_equal(kernel, subarc->ends[own], ends[end]) &&
            (ag_lazy_equal(kernel, subarc->ends[!own], ends[!end]) ||
             (ag_line_side(kernel, &line, subarc->apex) == 0 &&
              ag_line_order(kernel, &line, ends[end], subarc->apex) > 0)))
            return true;
    }
    return false;
}

bool ag_channel_is_entered(struct ag_kernel *kernel, const struct ag_fringe_cell *channel, const struct ag_subarc *wall)
{
    uint32_t sides = 0;
    if (ag_fringe_holds(kernel, channel, wall->ends[0], &sides) ||
        ag_fringe_holds(kernel, channel, wall->ends[1], &sides))
        return true;
    if (!wall->curve.arc)
        return ag_fringe_is_crossed(kernel, channel, wall->ends[0], wall->ends[1]);
    for (uint32_t side = 1; side < 4; side += 2) {
        const struct ag_lazy_point *const ends[2] = {ag_fringe_corner(channel, side),
                                                     ag_fringe_corner(channel, (side + 1) % 4)};
        if (has_side(kernel, channel, side) && (meets_subarc(kernel, wall, ends) || hugs(kernel, wall, ends)))
            return true;
    }
    return false;
}

bool ag_faces_end(struct ag_kernel *kernel, const struct ag_subarc *subarc, uint32_t end,
                  const struct ag_lazy_point *point)
{
    const int gallery_side = -ag_subarc_bend(subarc);
    return ag_chord_side(kernel, subarc, point) == gallery_side &&
           ag_tangent_side(kernel, subarc, end, point) == gallery_side;
}

bool ag_is_channel(struct ag_kernel *kernel, const struct ag_fringe_cell *cell)
{
    uint32_t open_ends = 0;
    for (uint32_t end = 0; end < 2; end++) {
        const struct ag_lazy_point *outer = cell->convex->ends[end], *inner = cell->concave->ends[!end];
        if (ag_lazy_equal(kernel, outer, inner))
            continue;
        if (!ag_faces_end(kernel, cell->convex, end, inner) || !ag_faces_end(kernel, cell->concave, !end, outer) ||
            ag_hollow_side(kernel, cell->convex, inner) >= 0)
            return false;
        open_ends++;
    }
    return open_ends > 0;
}

/* Through the point, and parallel to the line from the middle of the chord to the apex.  That crosses all chords. */
static const struct ag_line *transversal(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                         const struct ag_lazy_point *point)
{
    const struct ag_lazy_point *middle = ag_lazy_between(kernel, subarc->ends[0], subarc->ends[1], 0.5);
    return ag_join(kernel, point,
                   ag_lazy_between(kernel, middle, ag_lazy_between(kernel, point, subarc->apex, 0.5), 2));
}

/* The point faces both parts at the transversal's hit, and so at all points near that. */
const struct ag_lazy_point *ag_foot_of(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                       const struct ag_lazy_point *point)
{
    enum { SPARE_HALVINGS = 8 };
    const int bend = ag_subarc_bend(subarc);
    if (ag_hollow_side(kernel, subarc, point) != -bend || (bend < 0 && ag_chord_side(kernel, subarc, point) <= 0))
        return NULL;
    const struct ag_line *line = transversal(kernel, subarc, point);
    const int first_side = ag_line_side(kernel, line, subarc->ends[0]);
    if (first_side * ag_line_side(kernel, line, subarc->ends[1]) >= 0)
        return NULL;
    const struct ag_lazy_point *ends[2] = {subarc->ends[0], subarc->ends[1]}, *foot = NULL;
    for (uint32_t good = 0; good < SPARE_HALVINGS && ag_kernel_has_memory(kernel);) {
        foot = ag_arc_middle(kernel, &subarc->curve, ends[0], ends[1]);
        ends[ag_line_side(kernel, line, foot) != first_side] = foot;
        const bool faces = ag_lazy_orient(kernel, subarc->ends[0], foot, point) > 0 &&
                           ag_lazy_orient(kernel, foot, subarc->ends[1], point) > 0;
        good = faces ? good + 1 : 0;
    }
    return foot;
}
