/* Seen from the point, the others form two fans, each narrower than a half turn: those after it in lexicographic order
   and those before it.  The point is inside their hull when both gaps between the fans are narrower than a half turn,
   and outside when one is wider. */
#include "predicates/point/hull.h"

/* The outermost points, counter-clockwise; NULL while the fan is empty. */
struct fan {
    const struct ag_point *first, *last;
};

static void widen_fan(enum ag_stage *deepest, struct fan *fan, const struct ag_point *apex,
                      const struct ag_point *point)
{
    if (!fan->first)
        *fan = (struct fan){point, point};
    else if (ag_orient_noting(deepest, apex, fan->first, point) < 0)
        fan->first = point;
    else if (ag_orient_noting(deepest, apex, fan->last, point) > 0)
        fan->last = point;
}

int ag_hull_side(struct ag_stats *stats, const struct ag_point *point, const struct ag_point *points, size_t count)
{
    enum ag_stage stage = AG_STAGE_FILTER;
    struct fan before = {NULL, NULL}, after = {NULL, NULL};
    bool among_points = false;
    for (size_t i = 0; i < count; i++) {
        const int order = ag_compare_points_noting(&stage, &points[i], point);
        if (order == 0)
            among_points = true;
        else
            widen_fan(&stage, order > 0 ? &after : &before, point, &points[i]);
    }
    int side = -1;
    if (before.first && after.first) {
        const int above = ag_orient_noting(&stage, point, after.last, before.first);
        const int below = ag_orient_noting(&stage, point, before.last, after.first);
        side = above < below ? above : below;
    }
    return ag_decided(stats, AG_PREDICATE_HULL, stage, side < 0 && among_points ? 0 : side);
}
