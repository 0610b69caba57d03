/* Strokes against points and one another.  Doubles appear twice: in boxes, rounded outwards, and in the search for a
   foot on an arc, whose answer is only a proposal: the foot is an exact point of the arc, whatever its share. */
#include "predicates/stroke_place.h"

#include "predicates/area.h"
#include "predicates/room.h"
#include "predicates/rounding.h"
#include "predicates/vec.h"

/* ---- Boxes */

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
        fmpq_div(control.x, stroke->u.x, stroke->z);
        fmpq_div(control.y, stroke->u.y, stroke->z);
        ag_vec_add(&control, &control, &stroke->from);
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

struct ag_rect ag_rect_of_stroke(const struct ag_stroke *stroke)
{
    if (stroke->turn == 0)
        return ag_rect_union(ag_rect_of_point(&stroke->from), ag_rect_of_point(&stroke->to));
    struct ag_extent extent;
    ag_extent_init(&extent, stroke);
    const struct ag_rect box = ag_rect_union(ag_rect_of_point(&extent.low), ag_rect_of_point(&extent.high));
    ag_extent_clear(&extent);
    return box;
}

/* The slack pays for the roundings of the side, of the margin and of their sum. */
struct ag_rect ag_rect_widened(struct ag_rect box, const fmpq_t margin)
{
    const double reach = ag_nearest_double(margin) * (1 + 0x1p-50) + DBL_MIN;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = finite_part(box.low[axis] - (reach + 0x1p-50 * fabs(box.low[axis])));
        box.high[axis] = finite_part(box.high[axis] + (reach + 0x1p-50 * fabs(box.high[axis])));
    }
    return box;
}

/* ---- Two strokes */

void ag_stroke_curve_init(struct ag_stroke_curve *view, const struct ag_stroke *stroke)
{
    view->from = ag_point_of(&stroke->from);
    view->to = ag_point_of(&stroke->to);
    view->curve = (struct ag_curve){&view->from, &view->to, NULL};
    if (stroke->turn == 0)
        return;
    fmpq terms[AG_TERMS];
    ag_equation_init(terms, stroke);
    if (ag_arc_init_conic(&view->arc, &view->from, &view->to, terms, stroke->turn) == AG_ARC_CURVED)
        view->curve.arc = &view->arc;
    ag_equation_clear(terms);
}

void ag_stroke_curve_clear(struct ag_stroke_curve *view)
{
    if (view->curve.arc)
        ag_arc_clear(&view->arc);
}

struct ag_meeting ag_strokes_meet(struct ag_stats *stats, const struct ag_stroke *a, const struct ag_stroke *b)
{
    struct ag_stroke_curve first, second;
    ag_stroke_curve_init(&first, a);
    ag_stroke_curve_init(&second, b);
    const struct ag_meeting meeting = ag_curves_meet(stats, &first.curve, &second.curve);
    ag_stroke_curve_clear(&first);
    ag_stroke_curve_clear(&second);
    return meeting;
}

/* The point in the frame where the stroke goes from 0 to 1. */
static void init_in_frame(struct ag_exact_point *image, const struct ag_stroke *stroke,
                          const struct ag_exact_point *point)
{
    struct ag_exact_point chord;
    ag_exact_point_init(&chord);
    ag_exact_point_init(image);
    ag_vec_sub(&chord, &stroke->to, &stroke->from);
    ag_vec_sub(image, point, &stroke->from);
    ag_vec_div(image, image, &chord);
    ag_exact_point_clear(&chord);
}

static void cross_segments(struct ag_exact_point *place, const struct ag_stroke *a, const struct ag_stroke *b)
{
    struct ag_exact_point from, to;
    init_in_frame(&from, a, &b->from);
    init_in_frame(&to, a, &b->to);
    fmpq_sub(to.y, from.y, to.y);
    fmpq_div(from.y, from.y, to.y);
    ag_stroke_point(place, b, from.y);
    ag_exact_point_clear(&from);
    ag_exact_point_clear(&to);
}

void ag_strokes_crossing(struct ag_exact_point *place, const struct ag_stroke *a, const struct ag_stroke *b,
                         int64_t exponent)
{
    if (a->turn == 0 && b->turn == 0) {
        cross_segments(place, a, b);
        return;
    }
    struct ag_stroke_curve first, second;
    ag_stroke_curve_init(&first, a);
    ag_stroke_curve_init(&second, b);
    ag_curves_meeting_place(place, &first.curve, &second.curve);
    ag_stroke_curve_clear(&first);
    ag_stroke_curve_clear(&second);
    ag_vec_round(place, exponent);
    const struct ag_stroke *straight = a->turn == 0 ? a : b;
    if (straight->turn == 0) {
        struct ag_exact_point image;
        init_in_frame(&image, straight, place);
        ag_stroke_point(place, straight, image.x);
        ag_exact_point_clear(&image);
    }
}

/* ---- A stroke and a point */

static bool is_inner_share(const fmpq_t share)
{
    return fmpq_sgn(share) > 0 && fmpz_cmp(fmpq_numref(share), fmpq_denref(share)) < 0;
}

/* A point of the arc has t = La / (beta C), with the forms of predicates/arc.h. */
static bool guess_arc_share(fmpq_t share, const struct ag_stroke *stroke, const struct ag_exact_point *point)
{
    struct ag_exact_point offset, chord;
    fmpq_t whole;
    ag_exact_point_init(&offset);
    ag_exact_point_init(&chord);
    fmpq_init(whole);
    ag_vec_sub(&offset, point, &stroke->from);
    ag_vec_sub(&chord, &stroke->to, &stroke->from);
    ag_vec_cross(share, &stroke->u, &offset);
    ag_vec_cross(whole, &offset, &chord);
    fmpq_mul(whole, whole, stroke->beta);
    fmpq_add(whole, whole, share);
    const bool found = !fmpq_is_zero(whole);
    if (found)
        fmpq_div(share, share, whole);
    fmpq_clear(whole);
    ag_exact_point_clear(&offset);
    ag_exact_point_clear(&chord);
    return found && is_inner_share(share);
}

bool ag_stroke_passes(fmpq_t share, const struct ag_stroke *stroke, const struct ag_exact_point *point)
{
    struct ag_exact_point image;
    bool passes;
    if (stroke->turn == 0) {
        init_in_frame(&image, stroke, point);
        fmpq_set(share, image.x);
        passes = fmpq_is_zero(image.y) && is_inner_share(share);
    } else {
        ag_exact_point_init(&image);
        passes = guess_arc_share(share, stroke, point);
        if (passes)
            ag_stroke_point(&image, stroke, share);
        passes = passes && ag_vec_equal(&image, point);
    }
    ag_exact_point_clear(&image);
    return passes;
}

/* An arc from 0 to 1, with t scaled to bring beta near 1, and a target. */
struct rough_arc {
    double ux, uy, z, beta, target_x, target_y;
};

/* The sign of the result is that of the distance's derivative. */
static double rough_slope(const struct rough_arc *arc, double s, double *distance_squared)
{
    const double r = 1 - s, weight = r * r + arc->z * r * s + arc->beta * s * s;
    const double x = (r * s * arc->ux + arc->beta * s * s) / weight, y = r * s * arc->uy / weight;
    const double weight_slope = arc->z * (r - s) + 2 * (arc->beta * s - r);
    const double dx = (r - s) * arc->ux + 2 * arc->beta * s - x * weight_slope,
                 dy = (r - s) * arc->uy - y * weight_slope;
    const double off_x = x - arc->target_x, off_y = y - arc->target_y;
    *distance_squared = off_x * off_x + off_y * off_y;
    return off_x * dx + off_y * dy;
}

enum { FOOT_BITS = 52, FOOT_SAMPLE_BITS = 6 };

/* The best local minimum of the distance, in units of 2^-FOOT_BITS; 0 for none.  Samples crowd towards the ends, where
   an arc with a short tangent turns sharply. */
static int64_t rough_foot(const struct rough_arc *arc)
{
    const int64_t whole = INT64_C(1) << FOOT_BITS;
    int64_t best = 0;
    double least = INFINITY, distance;
    for (int64_t start = 0, stride; start < whole; start += stride) {
        stride = FLINT_MIN(start, (whole - start) / 2);
        stride = FLINT_MAX(1, FLINT_MIN(stride, whole >> FOOT_SAMPLE_BITS));
        if (!(rough_slope(arc, (double)start / (double)whole, &distance) < 0 &&
              rough_slope(arc, (double)(start + stride) / (double)whole, &distance) >= 0))
            continue;
        int64_t falling = start;
        for (int64_t step = stride / 2; step > 0; step /= 2)
            if (rough_slope(arc, (double)(falling + step) / (double)whole, &distance) < 0)
                falling += step;
        if (distance < least) {
            least = distance;
            best = falling;
        }
    }
    return best;
}

static bool find_arc_foot(fmpq_t share, const struct ag_stroke *stroke, const struct ag_exact_point *image)
{
    struct ag_exact_point lead;
    fmpq_t scale, value;
    ag_exact_point_init(&lead);
    fmpq_init(scale);
    fmpq_init(value);
    ag_rounded_root(scale, stroke->beta, 2, AG_ROUND_DOWN);
    fmpq_inv(scale, scale);
    ag_vec_sub(&lead, &stroke->to, &stroke->from);
    ag_vec_div(&lead, &stroke->u, &lead);
    ag_vec_scale(&lead, &lead, scale);
    struct rough_arc arc = {.ux = ag_nearest_double(lead.x),
                            .uy = ag_nearest_double(lead.y),
                            .target_x = ag_nearest_double(image->x),
                            .target_y = ag_nearest_double(image->y)};
    fmpq_mul(value, stroke->z, scale);
    arc.z = ag_nearest_double(value);
    fmpq_mul(value, scale, scale);
    fmpq_mul(value, value, stroke->beta);
    arc.beta = ag_nearest_double(value);

    const int64_t foot = rough_foot(&arc);
    fmpq_mul_si(share, scale, foot);
    fmpq_add_si(value, share, (INT64_C(1) << FOOT_BITS) - foot);
    fmpq_div(share, share, value);
    fmpq_clear(scale);
    fmpq_clear(value);
    ag_exact_point_clear(&lead);
    return foot > 0;
}

bool ag_stroke_foot(fmpq_t share, struct ag_exact_point *foot, const struct ag_stroke *stroke,
                    const struct ag_exact_point *point)
{
    struct ag_exact_point image;
    init_in_frame(&image, stroke, point);
    fmpq_set(share, image.x);
    const bool found = stroke->turn == 0
                           ? is_inner_share(share)
                           : ag_stroke_passes(share, stroke, point) || find_arc_foot(share, stroke, &image);
    if (found)
        ag_stroke_point(foot, stroke, share);
    ag_exact_point_clear(&image);
    return found;
}

/* The point is shifted right by a little, and up by much less, which takes it off the chord and the ends' heights. */
static int wind_beside(struct ag_stats *stats, const struct ag_stroke *stroke, const struct ag_curve *curve,
                       const struct ag_point *point)
{
    struct ag_exact_point exact;
    ag_exact_point_init(&exact);
    ag_point_get(&exact, point);
    const int rise = (fmpq_cmp(stroke->to.y, exact.y) > 0) - (fmpq_cmp(stroke->from.y, exact.y) > 0);
    ag_exact_point_clear(&exact);
    int side = ag_orient(stats, curve->from, curve->to, point);
    if (side == 0)
        side = ag_sign_of(fmpq_cmp(stroke->from.y, stroke->to.y));
    if (side == 0)
        side = ag_sign_of(fmpq_cmp(stroke->to.x, stroke->from.x));
    const bool in_room = side == -stroke->turn && ag_room_side(stats, curve, point) >= 0;
    return (rise == side ? rise : 0) + (in_room ? stroke->turn : 0);
}

bool ag_stroke_wind(struct ag_stats *stats, int *winding, const struct ag_stroke *stroke, const struct ag_point *point)
{
    struct ag_stroke_curve view;
    ag_stroke_curve_init(&view, stroke);
    const bool is_off = !ag_on_curve(stats, &view.curve, point);
    if (is_off)
        *winding += wind_beside(stats, stroke, &view.curve, point);
    ag_stroke_curve_clear(&view);
    return is_off;
}

/* From effort 1 on, a sum is its chords and its rest, whose sign is known far beyond the range of doubles. */
int ag_loop_turn(const struct ag_stroke *strokes, size_t count)
{
    enum { LAST_EFFORT = 8 };
    int turn = 0;
    for (unsigned effort = 1; effort <= LAST_EFFORT && turn == 0; effort++) {
        struct ag_area_sum sum;
        ag_area_sum_init(&sum, effort);
        for (size_t i = 0; i < count; i++) {
            struct ag_stroke_curve view;
            ag_stroke_curve_init(&view, &strokes[i]);
            ag_area_sum_add(&sum, &view.curve, 1);
            ag_stroke_curve_clear(&view);
        }
        fmpz_t chords;
        fmpz_init(chords);
        fmpz_set_signed_uiui(chords, (ulong)(sum.small_chords >> 64), (ulong)sum.small_chords);
        arb_add_fmpz(sum.rest, sum.rest, chords, sum.precision);
        turn = arb_is_positive(sum.rest) - arb_is_negative(sum.rest);
        fmpz_clear(chords);
        ag_area_sum_clear(&sum);
    }
    return turn;
}
