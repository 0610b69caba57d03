/* But for its concave subarc a cell is convex.  What that subarc hides from a point is convex too, so a segment sees in
   its cell just what its ends see.  Either subarc sees the whole cell. */
#include "algo/visibility/source.h"

#include "algo/visibility/camera.h"
#include "algo/visibility/obstacle.h"

/* A source on its way out through one side. */
struct departure {
    struct ag_kernel *kernel;
    const struct ag_subarc *concave;     /* or NULL */
    uint32_t hand;                       /* of the concave subarc */
    const struct ag_lazy_point *ends[2]; /* of the portal, by hand */
    struct ag_beam beam;
};

static const struct ag_line *tangent_from(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                          const struct ag_lazy_point *point, const struct ag_lazy_point *contact,
                                          uint32_t end)
{
    return contact == point ? ag_tangent_at(kernel, subarc, point, end) : ag_join(kernel, point, contact);
}

/* What is beyond either tangent, and what is before the chord between their contacts. */
static void light_past_subarc(struct ag_kernel *kernel, struct ag_step *step, const struct ag_subarc *concave,
                              const struct ag_lazy_point *point)
{
    const struct ag_lazy_point *limits[2] = {concave->ends[0], concave->ends[1]};
    bool is_on_subarc = false;
    for (uint32_t end = 0; end < 2 && !is_on_subarc; end++) {
        const struct ag_lazy_point *contact = ag_contact_from(kernel, concave, point, end);
        if (!contact)
            continue;
        struct ag_wedge *wedge = &step->wedges[step->wedge_count++];
        *wedge = (struct ag_wedge){{NULL}};
        wedge->lines[!end] = tangent_from(kernel, concave, point, contact, end);
        limits[end] = contact;
        is_on_subarc = contact == point;
    }
    if (!is_on_subarc)
        step->wedges[step->wedge_count++] = (struct ag_wedge){{ag_join(kernel, limits[0], limits[1])}};
}

/* The next four set up the beam, and return false if there is none. */

static bool leave_point(struct departure *out, const struct ag_lazy_point *point)
{
    struct ag_kernel *kernel = out->kernel;
    if (ag_lazy_orient(kernel, out->ends[0], out->ends[1], point) <= 0)
        return false;
    out->beam.viewpoint = point;
    for (uint32_t hand = 0; hand < 2; hand++)
        out->beam.bounds[hand] = ag_join(kernel, point, out->ends[hand]);
    const struct ag_lazy_point *contact =
        out->concave ? ag_contact_from(kernel, out->concave, point, !out->hand) : NULL;
    if (!contact)
        return true;
    out->beam.bounds[out->hand] = tangent_from(kernel, out->concave, point, contact, !out->hand);
    return ag_is_within_bound(kernel, &out->beam, out->hand, out->ends[!out->hand]);
}

/* The lines that cross a segment whose ends are given by hand.  They fill a half-plane. */
static void start_between(struct departure *out, const struct ag_lazy_point *const ends[2],
                          const struct ag_line *rightward, const struct ag_line *leftward)
{
    out->beam.bounds[0] = rightward;
    out->beam.bounds[1] = leftward;
    for (uint32_t hand = 0; hand < 2; hand++)
        ag_remember_obstacle(out->kernel, &out->beam, hand, NULL, ends[hand]);
}

/* A line may have met the concave subarc before it crossed the segment.  So the obstacle is only that part of it round
   which a shortest path from the segment's end to the portal's would run. */
static bool leave_segment(struct departure *out, const struct ag_source *source, uint32_t way)
{
    struct ag_kernel *kernel = out->kernel;
    struct ag_beam *beam = &out->beam;
    const struct ag_line *rightward = &source->lines[way];
    const struct ag_lazy_point *const ends[2] = {source->ends[!way], source->ends[way]};
    const int ahead[2] = {ag_line_side(kernel, rightward, out->ends[0]), ag_line_side(kernel, rightward, out->ends[1])};
    const bool is_along = ahead[0] == 0 && ahead[1] == 0;
    if (is_along ? ag_line_order(kernel, rightward, out->ends[1], out->ends[0]) < 0 : ahead[0] <= 0 && ahead[1] <= 0)
        return false;
    start_between(out, ends, rightward, &source->lines[!way]);
    const uint32_t own = out->hand;
    const struct ag_lazy_point *from =
        out->concave && !is_along ? ag_contact_from(kernel, out->concave, ends[own], !own) : NULL;
    bool touches = false;
    if (from) {
        /* A segment on a tangent shines out with its part past the contact. */
        const int turn = ag_lines_turn(kernel, rightward, tangent_from(kernel, out->concave, ends[own], from, !own));
        if (turn > 0 ||
            (turn == 0 && ahead[own] > 0 && ag_line_order(kernel, rightward, ends[!own], from) == ag_inward(own)))
            touches = ag_pass_subarc(kernel, beam, own, out->concave, from) != NULL;
        else if (ahead[own] > 0)
            return false;
    }
    if (!touches && ahead[own] > 0)
        ag_pass_point(kernel, beam, own, out->ends[own]);
    if (ahead[!own] <= 0)
        return true;
    if (!ag_is_within_bound(kernel, beam, own, out->ends[!own]))
        return false;
    ag_pass_point(kernel, beam, !own, out->ends[!own]);
    return true;
}

/* Lines from a convex subarc to a portal cross its chord, if only behind the concave subarc. */
static bool leave_convex(struct departure *out, const struct ag_subarc *convex)
{
    struct ag_kernel *kernel = out->kernel;
    const uint32_t own = out->hand;
    const struct ag_lazy_point *ends[2] = {out->ends[0], out->ends[1]};
    if (out->concave)
        ends[own] = convex->ends[!own];
    start_between(out, ends, ag_join(kernel, ends[1], ends[0]), ag_join(kernel, ends[0], ends[1]));
    if (!out->concave)
        return true;
    const struct ag_lazy_point *from = ag_contact_from(kernel, out->concave, ends[own], !own);
    if (from)
        ag_remember_obstacle(kernel, &out->beam, own, out->concave, from);
    ag_remember_obstacle(kernel, &out->beam, own, NULL, out->ends[own]);
    out->beam.bounds[own] = ag_join(kernel, ends[!own], out->ends[own]);
    if (from)
        ag_narrow(kernel, &out->beam, !own, NULL, ends[!own]);
    return true;
}

static bool leave_concave(struct departure *out)
{
    const uint32_t own = out->hand;
    const struct ag_line *lines[2];
    lines[own] = ag_join(out->kernel, out->concave->apex, out->ends[own]);
    lines[!own] = ag_join(out->kernel, out->ends[own], out->ends[!own]);
    start_between(out, out->ends, lines[0], lines[1]);
    out->beam.concave_source = out->concave;
    out->beam.source_hand = own;
    return true;
}

static bool leave(struct departure *out, const struct ag_scene *scene, const struct ag_source *source, uint32_t way)
{
    switch (source->kind) {
    case AG_SOURCE_POINT:
        return leave_point(out, source->ends[0]);
    case AG_SOURCE_SEGMENT:
        return leave_segment(out, source, way);
    case AG_SOURCE_CONVEX:
        return leave_convex(out, ag_curved_cell(scene, source->cell)->convex);
    default:
        return out->concave && leave_concave(out);
    }
}

struct ag_source ag_source_with_ends(struct ag_kernel *kernel, const struct ag_scene *scene,
                                     const struct ag_source *source)
{
    struct ag_source whole = *source;
    for (size_t end = 0; end < 2; end++)
        if (!whole.ends[end])
            whole.ends[end] = ag_side_crossing(kernel, scene, 4 * whole.cell + whole.portals[end], whole.lines);
    return whole;
}

/* Where arcs touch at an irrational point, portals have irrational ends.  A point between crossings of those would be
   rounded off the guard, and would see what the guard does not. */
const struct ag_lazy_point *ag_point_of_source(struct ag_kernel *kernel, const struct ag_scene *scene,
                                               const struct ag_source *source, double share)
{
    if (source->kind != AG_SOURCE_SEGMENT)
        return source->ends[0];
    const struct ag_source whole = ag_source_with_ends(kernel, scene, source);
    const struct ag_lazy_point *from = ag_lazy_simplified(kernel, whole.ends[0]);
    const struct ag_lazy_point *to = ag_lazy_simplified(kernel, whole.ends[1]);
    return from->kind == AG_LAZY_RATIONAL && to->kind == AG_LAZY_RATIONAL ? ag_lazy_between(kernel, from, to, share)
                                                                          : source->lines->anchor;
}

void ag_source_step(struct ag_kernel *kernel, struct ag_step *step, const struct ag_scene *scene,
                    const struct ag_source *filed, uint32_t exit)
{
    const struct ag_source whole = ag_source_with_ends(kernel, scene, filed), *source = &whole;
    const uint32_t first = 4 * source->cell, way_count = source->kind == AG_SOURCE_SEGMENT ? 2 : 1;
    const struct ag_subarc *concave = ag_side_subarc(scene, first + 2);
    step->wedge_count = step->beam_count = 0;
    if (exit == AG_NONE && concave && source->kind <= AG_SOURCE_SEGMENT)
        for (uint32_t end = 0; end < way_count; end++)
            light_past_subarc(kernel, step, concave, source->ends[end]);
    else if (exit == AG_NONE)
        step->wedges[step->wedge_count++] = (struct ag_wedge){{NULL}};

    for (uint32_t side = first; side < first + 4; side++)
        for (uint32_t way = 0; way < way_count && ag_across(scene, side) < AG_WALL && (exit == AG_NONE || exit == side);
             way++) {
            struct departure out = {kernel,
                                    concave,
                                    ag_concave_hand(side),
                                    {ag_side_point(scene, side, 0), ag_side_point(scene, side, 1)},
                                    {.entry = ag_across(scene, side)}};
            if (leave(&out, scene, source, way))
                step->beams[step->beam_count++] = out.beam;
        }
    if (ag_source_piece(source))
        ag_step_narrow(kernel, step, source->lines);
}
