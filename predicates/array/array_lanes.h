/* The kernels of array.h, for vectors of any width.  The proofs are in doc/predicates.md.

   The file that includes this one defines LANES, the attributes LANE_TARGET, the vector type `lanes`, and

       struct lane_points { lanes x, y; } load_points(const double *first, size_t stride);
       unsigned sign_bits(lanes values);      bit i is the sign bit of lane i

   Lanes never mix, so what becomes of an item depends neither on its neighbours nor on the width. */
#ifndef AG_ARRAY_ARRAY_LANES_H
#define AG_ARRAY_ARRAY_LANES_H

#include "predicates/array/array.h"
#include "predicates/point/doubles.h"

#define LANE_INLINE static inline __attribute__((always_inline)) LANE_TARGET

typedef int64_t lane_words __attribute__((vector_size(sizeof(lanes))));

/* The lanes in which a comparison is true, as bits. */
#define WHERE(comparison) sign_bits((lanes)(comparison))

enum { ALL_LANES = (1 << LANES) - 1, TERMS = 12, MOST_PASSES = 6 };

/* Sets of lanes.  A known lane in neither of the other two has the sign 0. */
struct verdict {
    unsigned known, positive, negative;
};

LANE_INLINE lanes size_of(lanes values)
{
    return (lanes)((lane_words)values & INT64_MAX);
}

/* A byte of 1 for each lane of the set, in the order of memory. */
LANE_INLINE uint32_t bytes_of(unsigned set)
{
    static const uint8_t table[16][4] = {
        {0, 0, 0, 0}, {1, 0, 0, 0}, {0, 1, 0, 0}, {1, 1, 0, 0}, {0, 0, 1, 0}, {1, 0, 1, 0}, {0, 1, 1, 0}, {1, 1, 1, 0},
        {0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1}, {0, 0, 1, 1}, {1, 0, 1, 1}, {0, 1, 1, 1}, {1, 1, 1, 1}};
    uint32_t bytes;
    memcpy(&bytes, table[set], sizeof bytes);
    return bytes;
}

LANE_INLINE void store_verdict(int8_t *signs, struct verdict verdict)
{
    const uint32_t bytes = bytes_of(verdict.positive) + UINT8_MAX * bytes_of(verdict.negative) +
                           AG_UNDECIDED * bytes_of(ALL_LANES & ~verdict.known);
    memcpy(signs, &bytes, LANES);
}

/* For a block in which every sign is known, and none is 0. */
LANE_INLINE void store_nonzero(int8_t *signs, unsigned negative)
{
    const uint32_t bytes = bytes_of(ALL_LANES) + (UINT8_MAX - 1) * bytes_of(negative);
    memcpy(signs, &bytes, LANES);
}

LANE_INLINE void take_signs(struct verdict *verdict, unsigned set, lanes values)
{
    verdict->known |= set;
    verdict->positive |= set & WHERE(values > 0);
    verdict->negative |= set & WHERE(values < 0);
}

/* ---- Arithmetic without error */

/* The rounded result, and what rounding took from it. */
struct two {
    lanes high, low;
};

/* Knuth's. */
LANE_INLINE struct two two_sum(lanes a, lanes b)
{
    const lanes sum = a + b, from_b = sum - a;
    return (struct two){sum, (a - (sum - from_b)) + (b - from_b)};
}

/* Veltkamp's split into two numbers of 26 bits. */
LANE_INLINE struct two halves_of(lanes a)
{
    const lanes spread = a * (0x1p27 + 1), high = spread - (spread - a);
    return (struct two){high, a - high};
}

/* Dekker's. */
LANE_INLINE struct two two_product(lanes a, lanes b)
{
    const struct two p = halves_of(a), q = halves_of(b);
    const lanes product = a * b;
    return (struct two){product, p.high * q.high - product + p.high * q.low + p.low * q.high + p.low * q.low};
}

/* ---- Orientation */

LANE_INLINE lane_words is_zero(lanes values)
{
    return (lane_words)(values == 0);
}

LANE_INLINE lane_words in_range(lanes values)
{
    const lanes size = size_of(values);
    return (lane_words)(size <= ag_power_of_two(AG_RANGE_BITS)) &
           ((lane_words)(size >= ag_power_of_two(-AG_RANGE_BITS)) | is_zero(size));
}

/* Where the four differences are exact, as on a grid, the determinant is that of two exact products. */
LANE_INLINE void compare_products(struct verdict *verdict, unsigned open, const struct lane_points p[3])
{
    const struct two ux = two_sum(p[1].x, -p[0].x), uy = two_sum(p[1].y, -p[0].y);
    const struct two vx = two_sum(p[2].x, -p[0].x), vy = two_sum(p[2].y, -p[0].y);
    open &= WHERE(size_of(ux.low) + size_of(uy.low) + size_of(vx.low) + size_of(vy.low) == 0);
    if (open == 0)
        return;
    const struct two left = two_product(ux.high, vy.high), right = two_product(uy.high, vx.high);
    const unsigned level = WHERE(left.high == right.high);
    take_signs(verdict, open & ~level, left.high - right.high);
    take_signs(verdict, open & level, left.low - right.low);
}

/* The determinant is the sum of twelve doubles.  Each pass keeps that sum and gathers more of it in the last one. */
LANE_INLINE void distil(struct verdict *verdict, unsigned open, const struct lane_points p[3])
{
    lanes terms[TERMS];
#pragma GCC unroll 6
    for (unsigned i = 0; i < TERMS / 2; i++) {
        const struct lane_points a = p[i / 2], b = p[(i / 2 + 1) % 3];
        const struct two product = i % 2 == 0 ? two_product(a.x, b.y) : two_product(-a.y, b.x);
        terms[i] = product.high;
        terms[i + TERMS / 2] = product.low;
    }
    for (unsigned pass = 0; pass < MOST_PASSES && (open & ~verdict->known) != 0; pass++) {
        lanes sum = terms[0], rest = {0};
#pragma GCC unroll 11
        for (unsigned i = 1; i < TERMS; i++) {
            const struct two next = two_sum(sum, terms[i]);
            sum = next.high;
            terms[i - 1] = next.low;
            rest += size_of(next.low);
        }
        terms[TERMS - 1] = sum;
        take_signs(verdict, open & ~verdict->known & WHERE(size_of(sum) >= 2 * rest), sum);
    }
}

/* Out of line, which leaves the registers to the filter's loop.  Returns the lanes that are known. */
static __attribute__((noinline)) LANE_TARGET unsigned
orient_exactly(int8_t *turns, const double *triples, unsigned known, unsigned positive, unsigned negative)
{
    const struct lane_points p[3] = {load_points(triples, 6), load_points(triples + 2, 6), load_points(triples + 4, 6)};
    struct verdict verdict = {known, positive, negative};
    const unsigned open = ~known & WHERE(in_range(p[0].x) & in_range(p[0].y) & in_range(p[1].x) & in_range(p[1].y) &
                                         in_range(p[2].x) & in_range(p[2].y));
    compare_products(&verdict, open, p);
    if ((open & ~verdict.known) != 0)
        distil(&verdict, open, p);
    store_verdict(turns, verdict);
    return verdict.known;
}

/* The bound of ag_orient_filter() for rounding to nearest, and a floor that pays for underflow.  Overflow and NaN fail
 * the comparison. */
static LANE_TARGET bool orient_blocks(uint64_t *exact, int8_t *turns, const double *triples, size_t count)
{
    bool is_complete = true;
    for (size_t i = 0; i < count; i += LANES) {
        const double *first = triples + 6 * i;
        const struct lane_points a = load_points(first, 6), b = load_points(first + 2, 6),
                                 c = load_points(first + 4, 6);
        const lanes ux = b.x - a.x, uy = b.y - a.y, vx = c.x - a.x, vy = c.y - a.y;
        const lanes left = ux * vy, right = uy * vx, det = left - right;
        const unsigned certain = WHERE(size_of(det) > 0x1p-51 * (size_of(left + right) + 0x1p-900));
        const unsigned negative = sign_bits(det);
        if (__builtin_expect(certain == ALL_LANES, 1)) {
            store_nonzero(turns + i, negative);
            continue;
        }
        /* Along an axis each product has a factor 0, which only equal coordinates give.  If a coordinate is not
           finite, neither is det. */
        const unsigned on_axis = WHERE((is_zero(ux) | is_zero(vy)) & (is_zero(uy) | is_zero(vx)) & is_zero(det));
        struct verdict verdict = {certain | on_axis, certain & ~negative, certain & negative};
        if (verdict.known == ALL_LANES)
            store_verdict(turns + i, verdict);
        else
            verdict.known = orient_exactly(turns + i, first, verdict.known, verdict.positive, verdict.negative);
        *exact += bytes_of(verdict.known & ~certain) * UINT32_C(0x01010101) >> 24;
        is_complete &= verdict.known == ALL_LANES;
    }
    return is_complete;
}

/* ---- Incircle */

LANE_INLINE struct lane_points offset_of(struct lane_points from, struct lane_points to)
{
    return (struct lane_points){to.x - from.x, to.y - from.y};
}

LANE_INLINE lanes lifted_term(struct lane_points p, struct lane_points q, struct lane_points r)
{
    return (p.x * p.x + p.y * p.y) * (q.x * r.y - q.y * r.x);
}

/* ag_incircle_estimate() in each lane. */
static LANE_TARGET bool incircle_blocks(int8_t *sides, const double *quadruples, size_t count)
{
    bool is_complete = true;
    for (size_t i = 0; i < count; i += LANES) {
        const double *first = quadruples + 8 * i;
        const struct lane_points d = load_points(first + 6, 8), p = offset_of(d, load_points(first, 8));
        const struct lane_points q = offset_of(d, load_points(first + 2, 8)),
                                 r = offset_of(d, load_points(first + 4, 8));
        const lanes det = lifted_term(p, q, r) + lifted_term(q, r, p) + lifted_term(r, p, q);
        const lanes x = size_of(p.x) + size_of(q.x) + (size_of(r.x) + AG_INCIRCLE_LEAST_SIZE);
        const lanes y = size_of(p.y) + size_of(q.y) + (size_of(r.y) + AG_INCIRCLE_LEAST_SIZE);
        const unsigned certain =
            WHERE(size_of(det) > AG_INCIRCLE_ROUNDOFF * x * y * (x * x + y * y)) & WHERE(x + y < AG_INCIRCLE_MOST_SIZE);
        const unsigned negative = sign_bits(det);
        store_verdict(sides + i, (struct verdict){certain, certain & ~negative, certain & negative});
        is_complete &= certain == ALL_LANES;
    }
    return is_complete;
}

/* ---- Rooms */

static LANE_TARGET bool room_blocks(const struct ag_room_filter *filter, int8_t *sides, const double *points,
                                    size_t count)
{
    const struct ag_room_filter f = *filter; /* a copy, which the stores of bytes cannot alias */
    bool is_complete = true;
    for (size_t i = 0; i < count; i += LANES) {
        const struct lane_points p = load_points(points + 2 * i, 2);
        const lanes qx = p.x - f.ax, qy = p.y - f.ay, distance = size_of(qx) + size_of(qy);
        const lanes c = qx * f.dy - qy * f.dx, la = f.ux * qy - f.uy * qx;
        const lanes conic = la * (f.big_d - f.z * c - la) - f.beta * c * c;
        const unsigned near = WHERE(distance <= f.reach), far = WHERE(distance > f.reach) & WHERE(distance <= DBL_MAX);
        const unsigned inside =
            near & WHERE(c > f.chord_error) & WHERE(la > f.tangent_error) & WHERE(conic > f.conic_error);
        const unsigned outside =
            far | (near & (WHERE(c < -f.chord_error) | WHERE(la < -f.tangent_error) | WHERE(conic < -f.conic_error)));
        if (__builtin_expect((inside | outside) == ALL_LANES, 1)) {
            store_nonzero(sides + i, outside);
        } else {
            store_verdict(sides + i, (struct verdict){inside | outside, inside, outside});
            is_complete = false;
        }
    }
    return is_complete;
}

#endif
