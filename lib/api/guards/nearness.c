#include "lib/api/guards/nearness.h"

#include "lib/formats/writing/pen.h"
#include "predicates/number/number.h"
#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"

enum { KEPT_DIGITS = 14, CURVE_DIGITS = 9, DISTANCE_DIGITS = 12 };

/* Lowers the square to that of the distance, if that is less or if it is negative. */
static void approach(fmpq_t square, const struct ag_stroke *stroke, const struct ag_exact_point *point)
{
    struct ag_exact_point foot;
    fmpq_t other;
    ag_exact_point_init(&foot);
    fmpq_init(other);
    const struct ag_exact_point *nearest[] = {&stroke->from, &stroke->to, &foot};
    const size_t count = ag_stroke_foot(other, &foot, stroke, point) ? 3 : 2;
    for (size_t i = 0; i < count; i++) {
        ag_vec_distance_squared(other, nearest[i], point);
        if (fmpq_sgn(square) < 0 || fmpq_cmp(other, square) < 0)
            fmpq_swap(other, square);
    }
    fmpq_clear(other);
    ag_exact_point_clear(&foot);
}

/* Whether the square of a distance is within so many digits of a vector's length. */
static bool is_small_beside(const fmpq_t square, const struct ag_exact_point *size, int64_t digits)
{
    fmpq_t slack;
    fmpq_init(slack);
    ag_vec_dot(slack, size, size);
    ag_shift_decimals(slack, -2 * digits);
    const bool is_small = fmpq_cmp(square, slack) <= 0;
    fmpq_clear(slack);
    return is_small;
}

bool ag_is_rounded_copy(const struct ag_exact_point *copy, const struct ag_exact_point *point)
{
    fmpq_t square;
    fmpq_init(square);
    ag_vec_distance_squared(square, copy, point);
    const bool is_copy = is_small_beside(square, point, KEPT_DIGITS);
    fmpq_clear(square);
    return is_copy;
}

bool ag_lies_along(const struct ag_exact_point *copy, const struct ag_stroke *stroke)
{
    struct ag_extent box;
    fmpq_t square;
    ag_extent_init(&box, stroke);
    ag_vec_sub(&box.high, &box.high, &box.low);
    fmpq_init(square);
    fmpq_set_si(square, -1, 1);
    approach(square, stroke, copy);
    const bool is_along =
        is_small_beside(square, copy, KEPT_DIGITS) || is_small_beside(square, &box.high, CURVE_DIGITS);
    fmpq_clear(square);
    ag_extent_clear(&box);
    return is_along;
}

void ag_distance_to_walls(fmpq_t distance, const struct ag_gallery *walls, const struct ag_exact_point *point)
{
    fmpq_t square;
    fmpq_init(square);
    fmpq_set_si(square, -1, 1);
    for (uint32_t ring = 0; ring < walls->ring_count; ring++)
        for (uint32_t i = walls->ring_starts[ring]; i < walls->ring_starts[ring + 1]; i++) {
            struct ag_leg leg;
            ag_leg_init(&leg, walls, ring, i);
            approach(square, &leg.stroke, point);
            ag_leg_clear(&leg);
        }
    ag_rounded_root(distance, square, DISTANCE_DIGITS, AG_ROUND_UP);
    fmpq_clear(square);
}
