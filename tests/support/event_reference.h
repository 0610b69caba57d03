/* Slow answers about events and x-monotone arcs, in Calcium's algebraic numbers.  They solve an arc's parametrisation,
   where the library works with its equation. */
#ifndef AG_SUPPORT_EVENT_REFERENCE_H
#define AG_SUPPORT_EVENT_REFERENCE_H

#include "predicates/conic/arc.h"

#if __FLINT_VERSION >= 3
#include <flint/qqbar.h>
#else
#include <calcium/qqbar.h>
#endif

/* The curve is (x(t), y(t)) / w(t) for t from 0 to infinity.  Its events are in the order that it passes them, and
   x-monotone arc i runs from event i to event i + 1. */
struct reference {
    qqbar_struct x[3], y[3], w[3];
    int event_count;
    qqbar_struct t[4], event_x[4], event_y[4]; /* the last event has no t */
};

void reference_init(struct reference *reference, const struct ag_curve *curve);
void reference_clear(struct reference *reference);

int reference_compare(const struct reference *a, int event_a, const struct reference *b, int event_b);

/* The y of an x-monotone arc that is not vertical, at an x within its range. */
void reference_height(qqbar_t y, const struct reference *reference, int x_arc, const qqbar_t x);

#endif
