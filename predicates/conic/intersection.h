/* The common points of two curves, as exact algebraic numbers. */
#ifndef AG_CONIC_INTERSECTION_H
#define AG_CONIC_INTERSECTION_H

#include "predicates/conic/meet.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>

/* Two conics that do not overlap have no more. */
enum { AG_MOST_COMMON_POINTS = 4 };

/* As struct ag_meeting counts them. */
enum ag_contact { AG_CONTACT_CROSS, AG_CONTACT_TOUCH, AG_CONTACT_END };

/* Here and below, index 0 is x and index 1 is y. */
struct ag_common_point {
    enum ag_contact contact;
    bool is_rational[2];
    fmpq rational[2];
    const fmpz_poly_struct *factor; /* unless at an end, the point is at a positive root of this, */
    int rank;                       /* which has so many others below it */
    double nearest[2];              /* after ag_intersection_round() */
};

struct ag_intersection {
    int count;
    struct ag_common_point points[AG_MOST_COMMON_POINTS];
    fmpz_poly_t path[2], weight; /* one of the curves is path / weight */
    fmpz_poly_factor_t factors;
};

/* Curves that overlap give only the ends that they have in common.  This has no filter, so ask ag_curves_meet() first
   where most pairs are apart. */
void ag_intersection_init(struct ag_intersection *intersection, const struct ag_curve *a, const struct ag_curve *b);
void ag_intersection_clear(struct ag_intersection *intersection);

/* Rounds the points as ag_nearest_double() does, and sorts them by the rounded x and then y. */
void ag_intersection_round(struct ag_intersection *intersection);

/* A coordinate of a point less `origin`, good to 20 digits, and so with the right sign.  `offset` may be `origin`. */
void ag_intersection_offset(fmpq_t offset, const struct ag_intersection *intersection, int index, int axis,
                            const fmpq_t origin);

#endif
