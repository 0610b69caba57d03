/* Exact constructions on points and segments, and the sizes that a verdict reports.  None of them is filtered. */
#ifndef AG_POINT_CONSTRUCT_H
#define AG_POINT_CONSTRUCT_H

#include "predicates/point/point.h"

/* Where the line through a and b meets the line through c and d.  They are not parallel. */
void ag_line_crossing(struct ag_exact_point *crossing, const struct ag_point *a, const struct ag_point *b,
                      const struct ag_point *c, const struct ag_point *d);
/* The y of the line through a and b, which is not vertical. */
void ag_line_y_at_x(fmpq_t y, const struct ag_point *a, const struct ag_point *b, const fmpq_t x);

/* Positive if a, b, c run counter-clockwise. */
void ag_triangle_area(fmpq_t area, const struct ag_point *a, const struct ag_point *b, const struct ag_point *c);

/* From p to the line through two different points, and to a segment, whose ends may be equal. */
void ag_line_distance_squared(fmpq_t square, const struct ag_point *p, const struct ag_point *a,
                              const struct ag_point *b);
void ag_segment_distance_squared(fmpq_t square, const struct ag_point *p, const struct ag_point *a,
                                 const struct ag_point *b);
/* The same in the maximum norm: the larger of the distances in x and in y. */
void ag_segment_max_distance(fmpq_t distance, const struct ag_point *p, const struct ag_point *a,
                             const struct ag_point *b);

enum { AG_SIZE_DIGITS = 20 };

/* How far p lies inside the circle through three points that are not collinear, to about AG_SIZE_DIGITS digits. */
void ag_depth_in_circle(fmpq_t depth, const struct ag_point *p, const struct ag_point *a, const struct ag_point *b,
                        const struct ag_point *c);

/* The angle at `apex`, from the rounded coordinates; it may be NaN.  It serves to rank faults, never to find them. */
double ag_rough_angle(const struct ag_point *apex, const struct ag_point *a, const struct ag_point *b);

#endif
