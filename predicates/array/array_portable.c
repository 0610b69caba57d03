/* The kernels on vectors of two doubles, which the compiler maps to whatever the target has. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define LANES 2
#define LANE_TARGET

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));

struct lane_points {
    lanes x, y;
};

static inline struct lane_points load_points(const double *first, size_t stride)
{
    return (struct lane_points){{first[0], first[stride]}, {first[1], first[stride + 1]}};
}

static inline unsigned sign_bits(lanes values)
{
#ifdef __SSE2__
    return (unsigned)__builtin_ia32_movmskpd(values);
#else
    uint64_t words[LANES];
    memcpy(words, &values, sizeof words);
    return (unsigned)(words[0] >> 63 | words[1] >> 63 << 1);
#endif
}

#include "predicates/array/array_lanes.h"

const struct ag_array_kernel ag_portable_kernel = {orient_blocks, incircle_blocks, room_blocks};
