/* Points with rational coordinates, and the two predicates on points alone: lexicographic order and orientation.

   A point whose coordinates are doubles needs no other storage.  Any other refers to its exact value, which its owner
   keeps alive.  Filters work on coordinates that are zero or between 2^-200 and 2^200 in size; outside that range the
   double is NaN, so every filter fails without a range check of its own. */
#ifndef AG_POINT_POINT_H
#define AG_POINT_POINT_H

#include "predicates/number/ball.h"
#include "predicates/number/exact.h"
#include "predicates/stats.h"

struct ag_exact_point {
    fmpq_t x, y;
};

struct ag_point {
    double x, y;                        /* exact if `exact` is NULL; else rounded towards zero, or NaN */
    const struct ag_exact_point *exact; /* NULL whenever doubles in range hold both coordinates */
};

enum { AG_RANGE_BITS = 200 };

/* Whether the filters accept a coordinate that is not zero. */
static inline bool ag_in_range(double value)
{
    return fabs(value) >= ag_power_of_two(-AG_RANGE_BITS) && fabs(value) <= ag_power_of_two(AG_RANGE_BITS);
}

/* For a bound of at most 2^63. */
static inline bool ag_is_integer_below(double value, double bound)
{
    return fabs(value) < bound && (double)(int64_t)value == value;
}

void ag_exact_point_init(struct ag_exact_point *value);
void ag_exact_point_clear(struct ag_exact_point *value);

/* The point with that value.  It refers to `value` only if it must. */
struct ag_point ag_point_of(const struct ag_exact_point *value);

/* Whether both doubles are zero or in range. */
bool ag_needs_no_storage(double x, double y);

/* The point of two finite doubles.  It refers to `storage` if one is out of range. */
struct ag_point ag_point_of_doubles(struct ag_exact_point *storage, double x, double y);

/* The point with integer coordinates of at most 2^53 in size. */
static inline struct ag_point ag_point_of_integers(int64_t x, int64_t y)
{
    return (struct ag_point){(double)x, (double)y, NULL};
}

/* Whether both coordinates are integers that are smaller in size than the bound. */
static inline bool ag_point_is_integer_below(const struct ag_point *point, double bound)
{
    return !point->exact && ag_is_integer_below(point->x, bound) && ag_is_integer_below(point->y, bound);
}

void ag_point_get(struct ag_exact_point *value, const struct ag_point *point);

static inline struct ag_ball ag_point_x(const struct ag_point *point)
{
    return point->exact ? ag_ball_rounded(point->x) : ag_ball_exact(point->x);
}

static inline struct ag_ball ag_point_y(const struct ag_point *point)
{
    return point->exact ? ag_ball_rounded(point->y) : ag_ball_exact(point->y);
}

/* A point has only one form, so equality needs no arithmetic. */
static inline bool ag_same_point(const struct ag_point *a, const struct ag_point *b)
{
    if (!a->exact || !b->exact)
        return a->exact == b->exact && a->x == b->x && a->y == b->y;
    return !islessgreater(a->x, b->x) && fmpq_equal(a->exact->x, b->exact->x) && fmpq_equal(a->exact->y, b->exact->y);
}

/* A predicate that is built of others counts once, at the deepest stage that any of them needed.  It calls their
   `_noting` forms, which count nothing and raise *deepest instead. */
static inline void ag_note_stage(enum ag_stage *deepest, enum ag_stage stage)
{
    if (stage > *deepest)
        *deepest = stage;
}

int ag_compare_points_noting(enum ag_stage *deepest, const struct ag_point *a, const struct ag_point *b);
int ag_orient_noting(enum ag_stage *deepest, const struct ag_point *a, const struct ag_point *b,
                     const struct ag_point *c);

/* The stages behind the two inline filters below. */
int ag_compare_points_slowly(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b);
int ag_orient_slowly(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b,
                     const struct ag_point *c);

/* The sign of a - b by x, then by y.  Rounding towards zero keeps the order, so unequal doubles decide. */
static inline int ag_compare_points(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b)
{
    const int by_x = (a->x > b->x) - (a->x < b->x);
    if (by_x != 0)
        return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER, by_x);
    if (!a->exact && !b->exact)
        return ag_decided(stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER, (a->y > b->y) - (a->y < b->y));
    return ag_compare_points_slowly(stats, a, b);
}

/* The sign of the turn a, b, c where doubles prove it, else 0.  With exact coordinates each product carries three
   roundings, so in any rounding mode the difference of the two is off by less than 2^-50 times the sum of their sizes.
 */
static inline int ag_orient_filter(const struct ag_point *a, const struct ag_point *b, const struct ag_point *c)
{
    const double left = (b->x - a->x) * (c->y - a->y), right = (b->y - a->y) * (c->x - a->x);
    const double det = left - right;
    if (fabs(det) > 0x1p-50 * (fabs(left) + fabs(right)) && !a->exact && !b->exact && !c->exact)
        return det > 0 ? 1 : -1;
    return 0;
}

/* The sign of the turn a, b, c: 1 is left. */
static inline int ag_orient(struct ag_stats *stats, const struct ag_point *a, const struct ag_point *b,
                            const struct ag_point *c)
{
    const int turn = ag_orient_filter(a, b, c);
    if (turn != 0)
        return ag_decided(stats, AG_PREDICATE_ORIENT, AG_STAGE_FILTER, turn);
    return ag_orient_slowly(stats, a, b, c);
}

#endif
