/* Discs with a rational centre and radius: the ranges of cameras.

   The power of a point is its squared distance from the centre, less the squared radius.  Two powers differ by a linear
   function, so they are equal along a rational line, the radical axis. */
#ifndef AG_VISIBILITY_DISC_H
#define AG_VISIBILITY_DISC_H

#include "predicates/visibility/rough.h"
#include "predicates/visibility/subarc.h"

/* Quadrant q lies between spokes q and q + 1, which start from the x axis. */
struct ag_disc {
    const struct ag_lazy_point *centre;
    double reach; /* more than the radius and the error of the centre's doubles together; or NaN */
    struct ag_line spokes[4];
    struct ag_subarc quarters[4][2]; /* of the circle, counter-clockwise and back; they have no apex */
    struct ag_arc arcs[4];
    bool owns_arcs;
};

/* In the arena, round a point of the kind AG_LAZY_RATIONAL.  `like`, unless NULL, has the same radius and must outlive
   it, which saves time.  It needs clearing before the arena takes it back. */
struct ag_disc *ag_disc_new(struct ag_kernel *kernel, const struct ag_lazy_point *centre, const fmpq_t radius,
                            const struct ag_disc *like);
void ag_disc_clear(struct ag_disc *disc);

/* 1 if the point is outside, 0 if on the circle, -1 if inside. */
int ag_disc_side(struct ag_kernel *kernel, const struct ag_disc *disc, const struct ag_lazy_point *point);

/* The sign of the point's power for a, less that for b. */
int ag_compare_powers(struct ag_kernel *kernel, const struct ag_disc *a, const struct ag_disc *b,
                      const struct ag_lazy_point *point);

/* To its left the power for a is the less.  NULL if they have one centre. */
const struct ag_line *ag_radical_axis(struct ag_kernel *kernel, const struct ag_disc *a, const struct ag_disc *b);

/* The box round some points. */
struct ag_rough_box {
    struct ag_rough_point low, high;
    double error;
};

static inline struct ag_rough_box ag_rough_box_of(const struct ag_lazy_point *point)
{
    return (struct ag_rough_box){ag_rough_of(point), ag_rough_of(point), point->x.rad + point->y.rad};
}

static inline void ag_rough_box_add(struct ag_rough_box *box, const struct ag_lazy_point *point)
{
    const struct ag_rough_point at = ag_rough_of(point);
    box->low = (struct ag_rough_point){at.x < box->low.x ? at.x : box->low.x, at.y < box->low.y ? at.y : box->low.y};
    box->high =
        (struct ag_rough_point){at.x > box->high.x ? at.x : box->high.x, at.y > box->high.y ? at.y : box->high.y};
    box->error += point->x.rad + point->y.rad + 0 * (at.x + at.y);
}

/* True proves that no point is in both. */
static inline bool ag_rough_boxes_are_apart(const struct ag_rough_box *a, const struct ag_rough_box *b)
{
    const double error = 2 * (a->error + b->error);
    return a->low.x - b->high.x > error || b->low.x - a->high.x > error || a->low.y - b->high.y > error ||
           b->low.y - a->high.y > error;
}

/* In these two, true proves that the closed disc has no point of the figure, and false proves nothing. */
bool ag_disc_misses_box(const struct ag_disc *disc, const struct ag_rough_box *box);
bool ag_disc_misses_segment(const struct ag_disc *disc, const struct ag_lazy_point *a, const struct ag_lazy_point *b);

/* The points where the circle meets a part of a subarc strictly between its ends, in the subarc's direction.  Returns
   their number; 0 if the subarc lies on the circle. */
uint32_t ag_disc_meetings(struct ag_kernel *kernel, const struct ag_lazy_point *points[4], const struct ag_disc *disc,
                          const struct ag_subarc *subarc, const struct ag_lazy_point *const ends[2]);

#endif
