/* A line has one obstacle on its left and another on its right only if its direction is on one side of their inner
   tangent's.  So a bound is the tightest inner tangent from an obstacle on the other hand to one on its own.  A point
   source is an obstacle on both hands, and the only earlier one that matters.  The ends of a straight source are the
   first obstacle on either hand.

   A concave source is the exception: its lines only have to meet it somewhere.  So it limits them by the outer tangent.
   doc/visibility.md has the argument. */
#include "algo/visibility/obstacle.h"

/* A point; or a concave subarc, of which only the part past `point` counts unless that is NULL.  Lists run back towards
   the source. */
struct ag_beam_obstacle {
    const struct ag_subarc *subarc;
    const struct ag_lazy_point *point;
    const struct ag_beam_obstacle *earlier;
    uint32_t hand, depth;
};

/* A line past two obstacles, and where it touches the later. */
struct graze {
    const struct ag_line *line;
    const struct ag_lazy_point *contact;
};

static const struct graze no_graze = {NULL, NULL};

static bool counts(struct ag_kernel *kernel, const struct ag_beam_obstacle *obstacle,
                   const struct ag_lazy_point *contact)
{
    return !obstacle->subarc || !obstacle->point ||
           ag_lazy_orient(kernel, obstacle->point, contact, obstacle->subarc->ends[!obstacle->hand]) ==
               -ag_inward(obstacle->hand);
}

/* The line that touches both obstacles, in that order, each on its own hand, and a subarc only between its ends. */
static struct graze tangent_between(struct ag_kernel *kernel, const struct ag_beam_obstacle *earlier,
                                    const struct ag_beam_obstacle *later)
{
    const struct ag_lazy_point *contacts[2] = {earlier->point, later->point};
    const struct ag_line *line = NULL;
    if (earlier->subarc && later->subarc) {
        line = ag_common_tangent(kernel, (const struct ag_subarc *const[]){earlier->subarc, later->subarc},
                                 (const uint32_t[]){!earlier->hand, !later->hand});
        contacts[0] = line ? line->anchor : NULL;
        contacts[1] = line ? line->toward : NULL;
    } else if (later->subarc) {
        contacts[1] = ag_contact_from(kernel, later->subarc, earlier->point, !later->hand);
    } else if (earlier->subarc) {
        contacts[0] = ag_contact_from(kernel, earlier->subarc, later->point, earlier->hand);
    }
    if (!contacts[0] || !contacts[1] || !counts(kernel, earlier, contacts[0]) || !counts(kernel, later, contacts[1]))
        return no_graze;
    if (contacts[0] == contacts[1]) {
        const struct ag_beam_obstacle *curved = later->subarc ? later : earlier;
        line = ag_tangent_at(kernel, curved->subarc, contacts[0], !curved->hand);
    }
    return (struct graze){line ? line : ag_join(kernel, contacts[0], contacts[1]), contacts[1]};
}

/* The extreme line that meets a concave source and then passes the obstacle: a tangent, or one through its first end.
 */
static struct graze graze_source(struct ag_kernel *kernel, const struct ag_beam *beam,
                                 const struct ag_beam_obstacle *obstacle)
{
    const struct ag_subarc *source = beam->concave_source;
    const uint32_t hand = beam->source_hand;
    const struct graze tangent =
        tangent_between(kernel, &(struct ag_beam_obstacle){.subarc = source, .hand = hand}, obstacle);
    if (tangent.line)
        return tangent;
    const struct graze through =
        tangent_between(kernel, &(struct ag_beam_obstacle){.point = source->ends[hand]}, obstacle);
    return through.line && ag_line_side(kernel, through.line, source->apex) != ag_inward(hand) ? through : no_graze;
}

static bool adopt(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand, struct graze graze)
{
    if (!graze.line || ag_lines_turn(kernel, beam->bounds[hand], graze.line) != ag_inward(hand))
        return false;
    beam->bounds[hand] = graze.line;
    return true;
}

/* True proves that the line has the obstacle on its proper hand. */
static bool is_cleared(struct ag_kernel *kernel, const struct ag_line *line, const struct ag_beam_obstacle *obstacle)
{
    const int inward = ag_inward(obstacle->hand);
    if (!obstacle->subarc)
        return ag_line_side(kernel, line, obstacle->point) != inward;
    const struct ag_subarc *subarc = obstacle->subarc;
    return ag_line_side(kernel, line, subarc->apex) != inward &&
           ag_line_side(kernel, line, subarc->ends[0]) != inward &&
           ag_line_side(kernel, line, subarc->ends[1]) != inward;
}

/* As a bound tightens, the obstacle that it turns round moves away from the source. */
const struct ag_lazy_point *ag_narrow(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand,
                                      const struct ag_subarc *subarc, const struct ag_lazy_point *point)
{
    const struct ag_beam_obstacle obstacle = {.subarc = subarc, .point = point, .hand = hand};
    if (beam->viewpoint) {
        const struct graze graze =
            tangent_between(kernel, &(struct ag_beam_obstacle){.point = beam->viewpoint}, &obstacle);
        return adopt(kernel, beam, hand, graze) ? graze.contact : NULL;
    }
    const struct ag_lazy_point *contact = NULL;
    if (beam->concave_source && beam->source_hand == hand) {
        const struct graze graze = graze_source(kernel, beam, &obstacle);
        contact = adopt(kernel, beam, hand, graze) ? graze.contact : NULL;
    }
    const uint32_t spent = beam->spent[!hand];
    for (const struct ag_beam_obstacle *old = beam->obstacles[!hand]; old && old->depth >= spent; old = old->earlier) {
        if (contact && is_cleared(kernel, beam->bounds[hand], old))
            continue;
        const struct ag_arena_mark mark = kernel->arena.top;
        const struct graze graze = tangent_between(kernel, old, &obstacle);
        if (adopt(kernel, beam, hand, graze)) {
            contact = graze.contact;
            beam->spent[!hand] = old->depth;
        } else {
            ag_arena_release(&kernel->arena, mark);
        }
    }
    return contact;
}

void ag_remember_obstacle(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand, const struct ag_subarc *subarc,
                          const struct ag_lazy_point *point)
{
    if (beam->viewpoint)
        return;
    const struct ag_beam_obstacle *last = beam->obstacles[hand];
    struct ag_beam_obstacle *kept = ag_arena_take(&kernel->arena, sizeof *kept);
    *kept = (struct ag_beam_obstacle){subarc, point, last, hand, last ? last->depth + 1 : 0};
    beam->obstacles[hand] = kept;
}

void ag_pass_point(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand, const struct ag_lazy_point *point)
{
    if (beam->viewpoint) {
        beam->bounds[hand] = ag_join(kernel, beam->viewpoint, point);
        return;
    }
    ag_narrow(kernel, beam, hand, NULL, point);
    ag_remember_obstacle(kernel, beam, hand, NULL, point);
}

const struct ag_lazy_point *ag_pass_subarc(struct ag_kernel *kernel, struct ag_beam *beam, uint32_t hand,
                                           const struct ag_subarc *subarc, const struct ag_lazy_point *from)
{
    const struct ag_lazy_point *contact = ag_narrow(kernel, beam, hand, subarc, from);
    ag_remember_obstacle(kernel, beam, hand, subarc, from);
    return contact;
}
