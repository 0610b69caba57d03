/* The numbers behind events and x-monotone arcs, as balls and exactly.  Private to predicates/.  Letters are those of
 * arc.h. */
#ifndef AG_SWEEP_EVENT_NUMBERS_H
#define AG_SWEEP_EVENT_NUMBERS_H

#include "predicates/number/surd.h"
#include "predicates/sweep/event.h"

static inline struct ag_ball_pair ag_pair_of_point(const struct ag_point *point)
{
    return (struct ag_ball_pair){ag_point_x(point), ag_point_y(point)};
}

static inline struct ag_ball_pair ag_pair_of_event(const struct ag_event *event)
{
    return event->point ? ag_pair_of_point(event->point) : (struct ag_ball_pair){event->extreme->x, event->extreme->y};
}

/* A segment is the arc with u = v = d, z = 2 and beta = 1. */
struct ag_curve_balls {
    struct ag_ball_pair a, b, d, u, v;
    struct ag_ball z, beta;
};

static inline struct ag_curve_balls ag_curve_balls_of(const struct ag_curve *curve)
{
    const struct ag_ball_pair a = ag_pair_of_point(curve->from), b = ag_pair_of_point(curve->to),
                              d = ag_ball_pair_sub(b, a);
    const struct ag_arc *arc = curve->arc;
    if (!arc)
        return (struct ag_curve_balls){a, b, d, d, d, ag_ball_exact(2), ag_ball_exact(1)};
    const struct ag_ball_pair u = ag_arc_start_tangent(arc), v = ag_arc_end_tangent(arc, d);
    return (struct ag_curve_balls){a, b, d, u, v, ag_ball_rounded(arc->z), ag_ball_rounded(arc->beta)};
}

struct ag_curve_rationals {
    struct ag_exact_point a, d, u, v;
    fmpq_t z, beta;
};

void ag_curve_rationals_init(struct ag_curve_rationals *numbers, const struct ag_curve *curve);
void ag_curve_rationals_clear(struct ag_curve_rationals *numbers);

struct ag_surd_pair {
    struct ag_surd x, y;
};

void ag_surd_pair_init(struct ag_surd_pair *pair);
void ag_surd_pair_init_event(struct ag_surd_pair *pair, const struct ag_event *event);
void ag_surd_pair_clear(struct ag_surd_pair *pair);

/* The signs of the x of u, d and v, and the stage that found them. */
enum ag_stage ag_arc_x_signs(int signs[3], const struct ag_curve *curve, const struct ag_curve_balls *balls);

static inline bool ag_is_same_curve(const struct ag_curve *a, const struct ag_curve *b)
{
    return a->arc == b->arc && a->from == b->from && a->to == b->to;
}

static inline bool ag_is_extreme_of(const struct ag_event *event, const struct ag_curve *curve)
{
    return !event->point && ag_is_same_curve(&event->curve, curve);
}

static inline bool ag_is_end_of(const struct ag_event *event, const struct ag_curve *curve)
{
    return event->point == curve->from || event->point == curve->to;
}

#endif
