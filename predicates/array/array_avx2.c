/* The kernels on vectors of four doubles.  Only these functions are compiled for AVX2, and without fused multiply-add,
   so one build runs on every x86-64 processor and rounds alike on all. */
#include "predicates/array/array.h"

#ifdef __x86_64__

#include <immintrin.h>

#define LANES 4
#define LANE_TARGET __attribute__((target("avx2")))

typedef double lanes __attribute__((vector_size(LANES * sizeof(double))));

struct lane_points {
    lanes x, y;
};

static inline LANE_TARGET struct lane_points load_points(const double *first, size_t stride)
{
    const lanes even = _mm256_loadu2_m128d(first + 2 * stride, first);
    const lanes odd = _mm256_loadu2_m128d(first + 3 * stride, first + stride);
    return (struct lane_points){_mm256_unpacklo_pd(even, odd), _mm256_unpackhi_pd(even, odd)};
}

static inline LANE_TARGET unsigned sign_bits(lanes values)
{
    return (unsigned)_mm256_movemask_pd(values);
}

#include "predicates/array/array_lanes.h"

#endif

const struct ag_array_kernel *ag_fastest_kernel(void)
{
#ifdef __x86_64__
    static const struct ag_array_kernel avx2 = {orient_blocks, incircle_blocks, room_blocks};
    if (__builtin_cpu_supports("avx2"))
        return &avx2;
#endif
    return &ag_portable_kernel;
}
