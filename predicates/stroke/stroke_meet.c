/* Whether and where two strokes meet, by the predicates on curves. */
#include "predicates/point/vec.h"
#include "predicates/stroke/stroke_place.h"
#include "predicates/stroke/stroke_views.h"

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

static void cross_segments(struct ag_exact_point *place, const struct ag_stroke *a, const struct ag_stroke *b)
{
    struct ag_exact_point along, across;
    fmpq_t share, whole;
    ag_exact_point_init(&along);
    ag_exact_point_init(&across);
    fmpq_init(share);
    fmpq_init(whole);
    ag_vec_sub(&along, &a->to, &a->from);
    ag_vec_sub(&across, &a->from, &b->from);
    ag_vec_cross(share, &along, &across);
    ag_vec_sub(&across, &b->to, &b->from);
    ag_vec_cross(whole, &along, &across);
    fmpq_div(share, share, whole);
    ag_vec_set(place, &b->from);
    ag_vec_addmul(place, &across, share);
    fmpq_clear(share);
    fmpq_clear(whole);
    ag_exact_point_clear(&along);
    ag_exact_point_clear(&across);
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
        ag_init_in_frame(&image, straight, place);
        ag_stroke_point(place, straight, image.x);
        ag_exact_point_clear(&image);
    }
}
