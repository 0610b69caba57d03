/* Strokes in doubles, as filters.  Each test either proves its answer, or leaves the question to exact arithmetic. */
#ifndef AG_STROKE_STROKE_ROUGH_H
#define AG_STROKE_STROKE_ROUGH_H

#include "predicates/stroke/stroke_place.h"

/* No coordinate is off by more than `error`, which is infinite where doubles do not serve. */
struct ag_rough_node {
    double x, y, error;
};

struct ag_rough_stroke {
    struct ag_rough_node ends[2];
    double lead[2], weight; /* of an arc: u and z / 2, for the scale at which beta is 1 */
    struct ag_rect box;
    int8_t turn;
};

struct ag_rough_node ag_rough_node_of(const struct ag_exact_point *point);
struct ag_rough_stroke ag_rough_stroke_of(const struct ag_stroke *stroke);

/* These three give 0 when in doubt.  The sign of a - b in x, and of the turn a, b, c. */
static inline int ag_rough_compare_x(const struct ag_rough_node *a, const struct ag_rough_node *b)
{
    return fabs(a->x - b->x) > 2 * (a->error + b->error) ? (a->x > b->x) - (a->x < b->x) : 0;
}

int ag_rough_turn(const struct ag_rough_node *a, const struct ag_rough_node *b, const struct ag_rough_node *c);
/* As ag_compare_departures(), for strokes that leave `node` towards those points. */
int ag_rough_compare_departures(const struct ag_rough_node *node, const struct ag_rough_node *a,
                                const struct ag_rough_node *b);
/* A point on the tangent by which the stroke leaves that end, towards the other. */
struct ag_rough_node ag_rough_departure(const struct ag_rough_stroke *stroke, int end);

/* True only if all of the stroke is farther than `reach` from the point. */
bool ag_rough_is_far(const struct ag_rough_stroke *stroke, const struct ag_rough_node *point, double reach);
/* True only if the point at ag_stroke_middle() of `a` is farther than `reach` from all of `b`. */
bool ag_rough_middle_is_far(const struct ag_rough_stroke *a, const struct ag_rough_stroke *b, double reach);
/* True only if the line through the ends of `a` parts the strokes, but for those ends of `b` that are ends of `a`. */
bool ag_rough_chord_parts(const struct ag_rough_stroke *a, const struct ag_rough_stroke *b, const bool is_shared[2]);

/* Twice the signed area of a loop, and a bound on its error.  Start with any point as the origin. */
struct ag_rough_area {
    struct ag_rough_node origin;
    double sum, doubt;
};

/* `sign` is -1 for a stroke that the loop follows backwards. */
void ag_rough_area_add(struct ag_rough_area *area, const struct ag_rough_stroke *stroke, int sign);

#endif
