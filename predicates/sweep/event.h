/* Events and x-monotone arcs: what a sweep from left to right decides about.

   An event is a rational point or an extreme: a point strictly inside an arc where the tangent is vertical.  Extremes
   have degree 2.  Events are ordered by x, then by y, as if the plane were sheared a little, so a vertical segment runs
   "rightward" when it runs up.  An x-monotone arc is the part of a curve between two events with no extreme between
   them. */
#ifndef AG_SWEEP_EVENT_H
#define AG_SWEEP_EVENT_H

#include "predicates/conic/arc.h"

struct ag_extreme {
    struct ag_ball x, y;
    int8_t side; /* -1 where the arc is leftmost, 1 where it is rightmost */
};

struct ag_event {
    const struct ag_point *point; /* NULL for an extreme */
    const struct ag_extreme *extreme;
    struct ag_curve curve; /* the extreme's arc */
};

struct ag_x_arc {
    struct ag_curve curve;
    bool rightward;   /* the curve runs from the x-monotone arc's left end to its right end */
    double low, high; /* for an arc, bounds on the x-monotone arc's y, which may be infinite */
};

/* Finds an arc's extremes in the order that it passes them, and returns their number. */
uint32_t ag_curve_extremes(struct ag_stats *stats, struct ag_extreme extremes[2], const struct ag_curve *curve);

/* The x-monotone arc of an arc between two of its events, `left` before `right`. */
struct ag_x_arc ag_arc_x_arc(const struct ag_curve *curve, bool rightward, const struct ag_event *left,
                             const struct ag_event *right);

static inline struct ag_x_arc ag_segment_x_arc(const struct ag_curve *curve, bool rightward)
{
    return (struct ag_x_arc){*curve, rightward, -INFINITY, INFINITY};
}

/* 1 for a cup, which bends upward; -1 for a cap; 0 for a segment. */
static inline int ag_x_arc_bend(const struct ag_x_arc *x_arc)
{
    return x_arc->rightward ? ag_curve_turn(&x_arc->curve) : -ag_curve_turn(&x_arc->curve);
}

/* The sign of a - b, by x and then by y. */
int ag_compare_events(struct ag_stats *stats, const struct ag_event *a, const struct ag_event *b);

/* For messages: the event's coordinates, good to 20 digits. */
void ag_event_place(struct ag_exact_point *place, const struct ag_event *event);

/* The stages behind the next for an arc or an extreme. */
int ag_x_arc_side_curved(struct ag_stats *stats, const struct ag_x_arc *x_arc, const struct ag_event *event);

/* 1 if the event is above the x-monotone arc, 0 if on it, -1 if below.  It must lie between the x-monotone arc's ends
   in the order of events, or be one of them. */
static inline int ag_x_arc_side(struct ag_stats *stats, const struct ag_x_arc *x_arc, const struct ag_event *event)
{
    if (x_arc->curve.arc || !event->point)
        return ag_x_arc_side_curved(stats, x_arc, event);
    const int turn = ag_orient(stats, x_arc->curve.from, x_arc->curve.to, event->point);
    return x_arc->rightward ? turn : -turn;
}

/* Two x-monotone arcs hold the event and go on past it.  1 if a is above b just after it, -1 if below, 0 if they
 * overlap. */
int ag_x_arcs_order_after(struct ag_stats *stats, const struct ag_event *event, const struct ag_x_arc *a,
                          const struct ag_x_arc *b);

/* A quick test for two x-monotone arcs whose ranges of x overlap, one of them or both curved.  True proves that they
   have no common point that is inside both curves and no event of either x-monotone arc.  False proves nothing. */
bool ag_x_arcs_apart(struct ag_stats *stats, const struct ag_x_arc *lower, const struct ag_x_arc *upper);

#endif
