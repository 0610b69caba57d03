/* Slow answers about sites and pieces, in Calcium's algebraic numbers.  They solve an arc's parametrisation, where the
   library works with its equation. */
#ifndef TEST_SITE_REFERENCE_H
#define TEST_SITE_REFERENCE_H

#include "predicates/arc.h"

#if __FLINT_VERSION >= 3
#include <flint/qqbar.h>
#else
#include <calcium/qqbar.h>
#endif

/* The curve is (x(t), y(t)) / w(t) for t from 0 to infinity.  Its sites are in the order that it passes them, and piece
   i runs from site i to site i + 1. */
struct reference {
    qqbar_struct x[3], y[3], w[3];
    int site_count;
    qqbar_struct t[4], site_x[4], site_y[4]; /* the last site has no t */
};

void reference_init(struct reference *reference, const struct ag_curve *curve);
void reference_clear(struct reference *reference);

int reference_compare(const struct reference *a, int site_a, const struct reference *b, int site_b);

/* The y of a piece that is not vertical, at an x within its range. */
void reference_height(qqbar_t y, const struct reference *reference, int piece, const qqbar_t x);

#endif
