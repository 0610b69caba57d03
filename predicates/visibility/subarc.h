/* Subarcs: making them, and how points and lines lie to them.

   The hollow side of a conic is the convex set that the arc's own branch bounds. */
#ifndef AG_VISIBILITY_SUBARC_H
#define AG_VISIBILITY_SUBARC_H

#include "predicates/visibility/kernel.h"

/* 1 if it turns left on the way from its first end, -1 if right, 0 for a segment. */
static inline int ag_subarc_bend(const struct ag_subarc *subarc)
{
    return subarc->way * ag_curve_turn(&subarc->curve);
}

/* ---- Cutting arcs.  These need no apex, and so take a part of any length. ---- */

/* Whether it turns by less than about 106 degrees, in the image that makes its conic a circle. */
bool ag_subarc_is_short(struct ag_kernel *kernel, const struct ag_subarc *subarc);
const struct ag_lazy_point *ag_subarc_apex(struct ag_kernel *kernel, const struct ag_subarc *subarc);

/* A rational point of an arc, near the middle of the part between two others. */
const struct ag_lazy_point *ag_arc_middle(struct ag_kernel *kernel, const struct ag_curve *curve,
                                          const struct ag_lazy_point *a, const struct ag_lazy_point *b);

/* A point strictly inside both curves, of which the second is an arc; or NULL.  It refers to the subarcs. */
const struct ag_lazy_point *ag_curves_inner_meeting(struct ag_kernel *kernel, const struct ag_subarc *path,
                                                    const struct ag_subarc *target);

/* ---- Points and lines ---- */

/* 1 if the point is off the hollow side, 0 if on the conic, -1 if strictly on the hollow side. */
int ag_hollow_side(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_lazy_point *point);

/* Against the tangent at an end: 1 if the point is on the side away from the arc, 0 if on it, else -1. */
static inline int ag_tangent_side(struct ag_kernel *kernel, const struct ag_subarc *subarc, uint32_t end,
                                  const struct ag_lazy_point *point)
{
    return (end == 0 ? -1 : 1) * ag_subarc_bend(subarc) *
           ag_lazy_orient(kernel, subarc->ends[end], subarc->apex, point);
}

/* Against the chord: 1 if the point is on the arc's side, 0 if on the chord's line, else -1. */
static inline int ag_chord_side(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                const struct ag_lazy_point *point)
{
    return -ag_subarc_bend(subarc) * ag_lazy_orient(kernel, subarc->ends[0], subarc->ends[1], point);
}

/* The segment from a to b on `line` has no end strictly on the hollow side.  Does its middle reach there? */
bool ag_segment_dips(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_line *line,
                     const struct ag_lazy_point *a, const struct ag_lazy_point *b);

/* The part of the segment from a to b that is on the hollow side or the conic; false if there is none.  The line runs
   that way for `way` 1, and back for -1.  An end that belongs to it is given as it came, and a single point twice. */
bool ag_hollow_span(struct ag_kernel *kernel, const struct ag_lazy_point *span[2], const struct ag_subarc *subarc,
                    const struct ag_line *line, int way, const struct ag_lazy_point *const ends[2]);

/* Whether the subarc has a point strictly on that side of the line, though neither of its ends is. */
bool ag_line_cuts(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_line *line, int side);

/* Where the line leaves the hollow side (`rise` 1) or enters it (-1), as it does. */
const struct ag_lazy_point *ag_hit(struct ag_kernel *kernel, const struct ag_subarc *subarc, const struct ag_line *line,
                                   int rise);

/* ---- Tangents ---- */

/* Where a line from the viewer touches the subarc, on its way towards an end and before it; or NULL.  A viewer on the
   subarc is its own contact. */
const struct ag_lazy_point *ag_contact_from(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                            const struct ag_lazy_point *viewer, uint32_t end);

/* The tangent at a point of the subarc, pointing towards an end. */
const struct ag_line *ag_tangent_at(struct ag_kernel *kernel, const struct ag_subarc *subarc,
                                    const struct ag_lazy_point *contact, uint32_t end);

/* The line that touches first one subarc and then the other, strictly inside both, and at each contact runs towards the
   given end; or NULL.  Its `anchor` and `toward` are the contacts.  Subarcs that do not cross have at most one. */
const struct ag_line *ag_common_tangent(struct ag_kernel *kernel, const struct ag_subarc *const subarcs[2],
                                        const uint32_t ends[2]);

#endif
