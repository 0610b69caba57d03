/* Makes lazy points: their balls and their constructions. */
#include <stdlib.h>

#include "predicates/number/number.h"
#include "predicates/visibility/formulas.h"

void ag_kernel_clear(struct ag_kernel *kernel)
{
    ag_arena_clear(&kernel->arena);
    ag_reals_clear(&kernel->pool);
    free(kernel->common_roots);
    kernel->common_roots = NULL;
}

/* A coordinate that is too small for the filters is as good as zero beside the others. */
static struct ag_ball ball_of_coordinate(struct ag_ball rounded, const fmpq_t value)
{
    if (isnan(rounded.mid) && fmpz_bits(fmpq_numref(value)) < fmpz_bits(fmpq_denref(value)))
        return (struct ag_ball){0, ag_power_of_two(1 - AG_RANGE_BITS)};
    return rounded;
}

struct ag_lazy_point ag_lazy_of_point(const struct ag_point *point)
{
    struct ag_lazy_point lazy = {ag_point_x(point), ag_point_y(point), AG_LAZY_RATIONAL, 0, {.rational = point}};
    if (point->exact) {
        lazy.x = ball_of_coordinate(lazy.x, point->exact->x);
        lazy.y = ball_of_coordinate(lazy.y, point->exact->y);
    }
    return lazy;
}

static struct ag_ball scaled_ball(double value, int32_t decimals)
{
    if (value == 0)
        return ag_ball_exact(0);
    if (!ag_in_range(value) && fabs(value) > 1)
        return (struct ag_ball){NAN, NAN};
    struct ag_ball ball =
        ag_in_range(value) ? ag_ball_exact(value) : (struct ag_ball){0, ag_power_of_two(-AG_RANGE_BITS)};
    for (int32_t left = abs(decimals), step = 0; left > 0; left -= step) {
        step = left < 15 ? left : 15;
        const struct ag_ball power = ag_ball_exact((double)ag_powers_of_ten[step]);
        ball = decimals > 0 ? ag_ball_mul(ball, power) : ag_ball_div(ball, power);
    }
    return ball;
}

struct ag_lazy_point ag_lazy_of_scaled(struct ag_point *storage, double x, double y, int32_t decimals)
{
    *storage = (struct ag_point){x, y, NULL};
    if (decimals == 0 && (ag_in_range(x) || x == 0) && (ag_in_range(y) || y == 0))
        return (struct ag_lazy_point){{x, 0}, {y, 0}, AG_LAZY_RATIONAL, 0, {.rational = storage}};
    return (struct ag_lazy_point){
        scaled_ball(x, decimals), scaled_ball(y, decimals), AG_LAZY_SCALED, decimals, {.rational = storage}};
}

const struct ag_lazy_point *ag_lazy_of_value(struct ag_kernel *kernel, const struct ag_exact_point *value)
{
    struct ag_lazy_point *point = ag_arena_take(&kernel->arena, sizeof *point);
    *point = ag_lazy_of_point(ag_arena_point(&kernel->arena, value));
    return point;
}

const struct ag_lazy_point *ag_lazy_of_doubles(struct ag_kernel *kernel, double x, double y)
{
    if ((x == 0 || ag_in_range(x)) && (y == 0 || ag_in_range(y))) {
        struct ag_point *rational = ag_arena_take(&kernel->arena, sizeof *rational);
        struct ag_lazy_point *point = ag_arena_take(&kernel->arena, sizeof *point);
        *rational = (struct ag_point){x, y, NULL};
        *point = ag_lazy_of_point(rational);
        return point;
    }
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ag_point_get(&value, &(struct ag_point){x, y, NULL});
    const struct ag_lazy_point *point = ag_lazy_of_value(kernel, &value);
    ag_exact_point_clear(&value);
    return point;
}

/* One exact evaluation is cheaper than one for each decision about a point with useless balls. */
const struct ag_lazy_point *ag_keep_point(struct ag_kernel *kernel, struct ag_lazy_point point,
                                          struct ag_vector position)
{
    struct ag_lazy_point *kept = ag_arena_take(&kernel->arena, sizeof *kept);
    *kept = point;
    kept->x = position.x.ball;
    kept->y = position.y.ball;
    if (!(kept->x.rad + kept->y.rad < 0x1p-24 * (fabs(kept->x.mid) + fabs(kept->y.mid)))) {
        position = ag_rebuild_point(ag_begin_exactly(kernel), kept);
        kept->x = ag_reals_ball(&kernel->pool, position.x);
        kept->y = ag_reals_ball(&kernel->pool, position.y);
    }
    return kept;
}

const struct ag_lazy_point *ag_crossing(struct ag_kernel *kernel, const struct ag_line *a, const struct ag_line *b)
{
    const struct ag_lazy_point *const named[4] = {b->anchor, b->toward, a->anchor, a->toward};
    for (size_t i = 0; i < 4; i++)
        if (named[i] && ag_line_is_made_through(i < 2 ? a : b, named[i]))
            return named[i];
    return ag_keep_point(kernel, (struct ag_lazy_point){.kind = AG_LAZY_CROSSING, .lines = {a, b}},
                         ag_crossing_formula(NULL, a, b));
}
