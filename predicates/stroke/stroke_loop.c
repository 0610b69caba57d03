/* Loops of strokes: how often they wind round a point, and which way they run. */
#include "predicates/conic/area.h"
#include "predicates/conic/room.h"
#include "predicates/stroke/stroke_place.h"
#include "predicates/stroke/stroke_views.h"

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
        turn = ag_area_sum_sign(&sum);
        ag_area_sum_clear(&sum);
    }
    return turn;
}
