/* Whether and where two strokes meet, by the predicates on curves. */
#include "predicates/point/vec.h"
#include "predicates/point/whole.h"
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
    struct ag_whole along, between, across;
    fmpz_t above, below;
    ag_whole_init(&along, &a->from, &a->to);
    ag_whole_init(&between, &b->from, &a->from);
    ag_whole_init(&across, &b->from, &b->to);
    fmpz_init(above);
    fmpz_init(below);
    ag_whole_cross(above, &along, &between);
    ag_whole_cross(below, &along, &across);
    fmpz_mul(below, below, between.scale);
    ag_whole_step(place, &b->from, &across, above, below);
    fmpz_clear(above);
    fmpz_clear(below);
    ag_whole_clear(&along);
    ag_whole_clear(&between);
    ag_whole_clear(&across);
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
