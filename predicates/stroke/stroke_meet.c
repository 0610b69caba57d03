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
    struct ag_exact_point from, to;
    ag_init_in_frame(&from, a, &b->from);
    ag_init_in_frame(&to, a, &b->to);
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
        ag_init_in_frame(&image, straight, place);
        ag_stroke_point(place, straight, image.x);
        ag_exact_point_clear(&image);
    }
}
