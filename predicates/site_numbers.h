/* The numbers behind sites and pieces, as balls and exactly.  Private to predicates/.  Letters are those of arc.h. */
#ifndef AG_SITE_NUMBERS_H
#define AG_SITE_NUMBERS_H

#include "predicates/site.h"
#include "predicates/surd.h"

static inline struct ag_ball_pair ag_pair_of_point(const struct ag_point *point)
{
    return (struct ag_ball_pair){ag_point_x(point), ag_point_y(point)};
}

static inline struct ag_ball_pair ag_pair_of_site(const struct ag_site *site)
{
    return site->point ? ag_pair_of_point(site->point) : (struct ag_ball_pair){site->extreme->x, site->extreme->y};
}

static inline struct ag_ball_pair ag_pair_sub(struct ag_ball_pair a, struct ag_ball_pair b)
{
    return (struct ag_ball_pair){ag_ball_sub(a.x, b.x), ag_ball_sub(a.y, b.y)};
}

/* Bounds on a ball's value.  The wider reach pays for the rounding of the last sum. */
static inline double ag_upper_bound(struct ag_ball a)
{
    if (a.rad == 0)
        return a.mid;
    const double bound = a.mid + (2 * a.rad + 0x1p-52 * fabs(a.mid));
    return isnan(bound) ? INFINITY : bound;
}

static inline double ag_lower_bound(struct ag_ball a)
{
    return -ag_upper_bound(ag_ball_neg(a));
}

/* A segment is the arc with u = v = d, z = 2 and beta = 1. */
struct ag_curve_balls {
    struct ag_ball_pair a, b, d, u, v;
    struct ag_ball z, beta;
};

static inline struct ag_curve_balls ag_curve_balls_of(const struct ag_curve *curve)
{
    const struct ag_ball_pair a = ag_pair_of_point(curve->from), b = ag_pair_of_point(curve->to), d = ag_pair_sub(b, a);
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
void ag_surd_pair_init_site(struct ag_surd_pair *pair, const struct ag_site *site);
void ag_surd_pair_clear(struct ag_surd_pair *pair);

/* The signs of the x of u, d and v, and the stage that found them. */
enum ag_stage ag_arc_x_signs(int signs[3], const struct ag_curve *curve, const struct ag_curve_balls *balls);

static inline bool ag_is_same_curve(const struct ag_curve *a, const struct ag_curve *b)
{
    return a->arc == b->arc && a->from == b->from && a->to == b->to;
}

static inline bool ag_is_extreme_of(const struct ag_site *site, const struct ag_curve *curve)
{
    return !site->point && ag_is_same_curve(&site->curve, curve);
}

static inline bool ag_is_end_of(const struct ag_site *site, const struct ag_curve *curve)
{
    return site->point == curve->from || site->point == curve->to;
}

/* 1 for a cup, which bends upward; -1 for a cap; 0 for a segment. */
static inline int ag_piece_bend(const struct ag_piece *piece)
{
    return piece->rightward ? ag_curve_turn(&piece->curve) : -ag_curve_turn(&piece->curve);
}

#endif
