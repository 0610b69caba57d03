/* Boxes round strokes: in rationals, and in doubles that rule out only what cannot meet. */
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"

static void stretch(fmpq_t low, fmpq_t high, const fmpq_t value)
{
    if (fmpq_cmp(value, low) < 0)
        fmpq_set(low, value);
    else if (fmpq_cmp(value, high) > 0)
        fmpq_set(high, value);
}

static void extent_add_point(struct ag_extent *extent, const struct ag_exact_point *point)
{
    stretch(extent->low.x, extent->high.x, point->x);
    stretch(extent->low.y, extent->high.y, point->y);
}

/* Each halving about halves the span, so the recursion is four deep at most. */
void ag_extent_add(struct ag_extent *extent, const struct ag_stroke *stroke) /* NOLINT(misc-no-recursion) */
{
    if (!ag_stroke_is_shallow(stroke)) {
        struct ag_stroke halves[2];
        ag_stroke_init(&halves[0]);
        ag_stroke_init(&halves[1]);
        ag_stroke_halve(&halves[0], &halves[1], stroke);
        for (int i = 0; i < 2; i++) {
            ag_extent_add(extent, &halves[i]);
            ag_stroke_clear(&halves[i]);
        }
        return;
    }
    extent_add_point(extent, &stroke->from);
    extent_add_point(extent, &stroke->to);
    if (stroke->turn != 0) {
        struct ag_exact_point control;
        ag_exact_point_init(&control);
        ag_stroke_apex(&control, stroke);
        extent_add_point(extent, &control);
        ag_exact_point_clear(&control);
    }
}

void ag_extent_init(struct ag_extent *extent, const struct ag_stroke *stroke)
{
    ag_exact_point_init(&extent->low);
    ag_exact_point_init(&extent->high);
    ag_vec_set(&extent->low, &stroke->from);
    ag_vec_set(&extent->high, &stroke->from);
    ag_extent_add(extent, stroke);
}

void ag_extent_clear(struct ag_extent *extent)
{
    ag_exact_point_clear(&extent->low);
    ag_exact_point_clear(&extent->high);
}

static double finite_part(double value)
{
    return fmax(-DBL_MAX, fmin(DBL_MAX, value));
}

/* Rounding to nearest and clamping both keep the order, which is all that overlapping needs. */
struct ag_rect ag_rect_of_point(const struct ag_exact_point *point)
{
    const double x = finite_part(ag_nearest_double(point->x)), y = finite_part(ag_nearest_double(point->y));
    return (struct ag_rect){{x, y}, {x, y}};
}

struct ag_rect ag_rect_union(struct ag_rect a, struct ag_rect b)
{
    return (struct ag_rect){{fmin(a.low[0], b.low[0]), fmin(a.low[1], b.low[1])},
                            {fmax(a.high[0], b.high[0]), fmax(a.high[1], b.high[1])}};
}

struct ag_rect ag_rect_of_extent(const struct ag_stroke *stroke)
{
    struct ag_extent extent;
    ag_extent_init(&extent, stroke);
    const struct ag_rect box = ag_rect_union(ag_rect_of_point(&extent.low), ag_rect_of_point(&extent.high));
    ag_extent_clear(&extent);
    return box;
}

/* The slack pays for the roundings of the side, of the margin and of their sum. */
struct ag_rect ag_rect_widened(struct ag_rect box, double margin)
{
    const double reach = margin * (1 + 0x1p-50) + DBL_MIN;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = finite_part(box.low[axis] - (reach + 0x1p-50 * fabs(box.low[axis])));
        box.high[axis] = finite_part(box.high[axis] + (reach + 0x1p-50 * fabs(box.high[axis])));
    }
    return box;
}
