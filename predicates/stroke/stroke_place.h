/* Where strokes are: their boxes, and how they lie to points and to one another. */
#ifndef AG_STROKE_STROKE_PLACE_H
#define AG_STROKE_STROKE_PLACE_H

#include "predicates/conic/meet.h"
#include "predicates/stroke/stroke.h"

/* A box round strokes.  It holds an arc's control points, after cutting it into shallow pieces. */
struct ag_extent {
    struct ag_exact_point low, high;
};

void ag_extent_init(struct ag_extent *extent, const struct ag_stroke *stroke);
void ag_extent_add(struct ag_extent *extent, const struct ag_stroke *stroke);
void ag_extent_clear(struct ag_extent *extent);

/* Finite doubles, rounded so that the boxes of things that meet overlap.  They only ever rule things out. */
struct ag_rect {
    double low[2], high[2];
};

struct ag_rect ag_rect_of_stroke(const struct ag_stroke *stroke);
/* The same by way of rationals, which is slow but serves at any scale. */
struct ag_rect ag_rect_of_extent(const struct ag_stroke *stroke);
struct ag_rect ag_rect_of_point(const struct ag_exact_point *point);
struct ag_rect ag_rect_widened(struct ag_rect box, double margin);
struct ag_rect ag_rect_union(struct ag_rect a, struct ag_rect b);

static inline bool ag_rects_overlap(const struct ag_rect *a, const struct ag_rect *b)
{
    return a->low[0] <= b->high[0] && b->low[0] <= a->high[0] && a->low[1] <= b->high[1] && b->low[1] <= a->high[1];
}

struct ag_meeting ag_strokes_meet(struct ag_stats *stats, const struct ag_stroke *a, const struct ag_stroke *b);
/* A point where strokes cross, or else touch, away from their ends.  It is exact for two segments; otherwise it is
   rounded to multiples of 10^exponent, and then put back on the stroke that is straight, if one is. */
void ag_strokes_crossing(struct ag_exact_point *place, const struct ag_stroke *a, const struct ag_stroke *b,
                         int64_t exponent);

/* Whether the point is on the stroke and no end of it, and then at which share. */
bool ag_stroke_passes(fmpq_t share, const struct ag_stroke *stroke, const struct ag_exact_point *point);
/* The foot of the shortest perpendicular from the point, if there is one between the ends.  It is exact on a segment
   and for a point of the stroke, and else good to about 15 digits unless the arc is nearly full. */
bool ag_stroke_foot(fmpq_t share, struct ag_exact_point *foot, const struct ag_stroke *stroke,
                    const struct ag_exact_point *point);

/* Adds the stroke's part to the winding number of a loop round the point: its signed crossings of the ray that goes
   right.  False if the point is on the stroke. */
bool ag_stroke_wind(struct ag_stats *stats, int *winding, const struct ag_stroke *stroke, const struct ag_point *point);

/* The sign of a loop's area: 1 if it runs counter-clockwise.  0 if 32,768 bits cannot tell the area from zero. */
int ag_loop_turn(const struct ag_stroke *strokes, size_t count);

/* Orders strokes with one start counter-clockwise, as they leave it.  0 only if they set out along the same curve. */
int ag_compare_departures(const struct ag_stroke *a, const struct ag_stroke *b);

#endif
