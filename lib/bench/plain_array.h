/* The formulas of the array forms in plain doubles, with no error bound.  They have no branch, so that a compiler can
   turn the loops into vectors. */
#ifndef AG_BENCH_PLAIN_ARRAY_H
#define AG_BENCH_PLAIN_ARRAY_H

#include "predicates/array/room_filter.h"

static inline __attribute__((always_inline)) void ag_plain_orient_array(int8_t *restrict turns,
                                                                        const double *restrict triples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double *p = triples + 6 * i;
        const double det = (p[2] - p[0]) * (p[5] - p[1]) - (p[3] - p[1]) * (p[4] - p[0]);
        turns[i] = (int8_t)((det > 0) - (det < 0));
    }
}

static inline __attribute__((always_inline)) void
ag_plain_incircle_array(int8_t *restrict sides, const double *restrict quadruples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double *p = quadruples + 8 * i;
        const double ax = p[0] - p[6], ay = p[1] - p[7], bx = p[2] - p[6], by = p[3] - p[7], cx = p[4] - p[6],
                     cy = p[5] - p[7];
        const double det = (ax * ax + ay * ay) * (bx * cy - by * cx) + (bx * bx + by * by) * (cx * ay - cy * ax) +
                           (cx * cx + cy * cy) * (ax * by - ay * bx);
        sides[i] = (int8_t)((det > 0) - (det < 0));
    }
}

static inline __attribute__((always_inline)) void ag_plain_room_array(struct ag_room_filter arc, int8_t *restrict sides,
                                                                      const double *restrict points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double x = points[2 * i] - arc.ax, y = points[2 * i + 1] - arc.ay;
        const double chord = x * arc.dy - y * arc.dx, start = arc.ux * y - arc.uy * x;
        const double conic = start * (arc.big_d - arc.z * chord - start) - arc.beta * chord * chord;
        const double lesser = chord < start ? chord : start, least = conic < lesser ? conic : lesser;
        sides[i] = (int8_t)((least > 0) - (least < 0));
    }
}

#endif
