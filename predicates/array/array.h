/* Orientation, incircle and the room test for arrays of doubles, several at a time.

   A kernel answers what doubles can prove, and the single predicates answer the rest.  The kernels differ only in the
   width of their vectors, so they give the same answers at the same stages. */
#ifndef AG_ARRAY_ARRAY_H
#define AG_ARRAY_ARRAY_H

#include "predicates/array/room_filter.h"

/* In the place of a sign that a kernel leaves open. */
enum { AG_UNDECIDED = 2 };
/* A kernel takes a multiple of so many items. */
enum { AG_BLOCK = 4 };

/* The functions return false if they left a sign open. */
struct ag_array_kernel {
    /* Adds to *exact the number of signs that it found past the filter. */
    bool (*orient)(uint64_t *exact, int8_t *turns, const double *triples, size_t count);
    bool (*incircle)(int8_t *sides, const double *quadruples, size_t count);
    bool (*room)(const struct ag_room_filter *filter, int8_t *sides, const double *points, size_t count);
};

extern const struct ag_array_kernel ag_portable_kernel;
/* The best that this processor runs. */
const struct ag_array_kernel *ag_fastest_kernel(void);

/* They stop at the first item with an infinity or NaN and return its index, or else `count`. */
size_t ag_orient_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *turns,
                       const double *triples, size_t count);
size_t ag_incircle_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *sides,
                         const double *quadruples, size_t count);
size_t ag_room_array(struct ag_stats *stats, const struct ag_array_kernel *kernel, int8_t *sides, const double *points,
                     size_t count, const struct ag_curve *curve);

#endif
