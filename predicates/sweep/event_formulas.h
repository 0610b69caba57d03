/* What the predicates on events and on x-monotone arcs share.  Private to this folder. */
#ifndef AG_SWEEP_EVENT_FORMULAS_H
#define AG_SWEEP_EVENT_FORMULAS_H

#include "predicates/conic/direction.h"
#include "predicates/number/stages.h"
#include "predicates/sweep/event.h"

AG_FORMULA struct ag_vector ag_event_position(struct ag_reals *pool, const struct ag_event *event)
{
    if (event->point)
        return ag_vector_of_point(pool, event->point);
    if (!pool)
        return (struct ag_vector){ag_real_of_ball(event->extreme->x), ag_real_of_ball(event->extreme->y)};
    const struct ag_conic conic = ag_conic_of(pool, &event->curve);
    return ag_conic_extreme(pool, &conic, event->extreme->side);
}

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
