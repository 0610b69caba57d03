/* By Delaunay's lemma it is enough that no triangle's circle holds the far corner of a neighbour.  A wall has a
   triangle on one side only, so it is a constraint without further ado. */
#include "algo/verification/delaunay_check.h"

#include <stdlib.h>

#include "predicates/point/construct.h"
#include "predicates/point/incircle.h"

/* Two sides with the same ends. */
struct twins {
    uint32_t sides[2];
    double angles; /* the sum of those that face them, which is above 180 degrees at a fault */
};

static const struct ag_point *corner_of(const struct ag_seams *seams, uint32_t side, uint32_t steps)
{
    return &seams->places[seams->corners[ag_side_after(side, steps)]];
}

static void check_twins(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, struct twins *worst,
                        uint32_t side, uint32_t twin)
{
    const struct ag_point *a = corner_of(seams, side, 0), *b = corner_of(seams, side, 1);
    const struct ag_point *c = corner_of(seams, side, 2), *far = corner_of(seams, twin, 2);
    if (ag_incircle(seams->stats, a, b, c, far) != seams->turns[side / 3])
        return;
    const double angles = ag_rough_angle(c, a, b) + ag_rough_angle(far, a, b);
    if (verdict->illegal_edges++ == 0 || angles > worst->angles)
        *worst = (struct twins){{side, twin}, angles};
}

static void blame(const struct ag_seams *seams, struct ag_tiling_verdict *verdict, uint32_t side, uint32_t twin)
{
    const struct ag_seam seam = ag_seam_of(seams, side);
    const uint32_t low = seams->point_at[seam.low], high = seams->point_at[seam.high];
    verdict->fault = AG_TILING_NOT_DELAUNAY;
    verdict->triangle = side / 3;
    verdict->other = twin / 3;
    verdict->edge[0] = low < high ? low : high;
    verdict->edge[1] = low < high ? high : low;
    verdict->point = seams->point_at[seams->corners[ag_side_after(twin, 2)]];
    ag_depth_in_circle(verdict->evidence->distance, corner_of(seams, twin, 2), corner_of(seams, side, 0),
                       corner_of(seams, side, 1), corner_of(seams, side, 2));
}

bool ag_check_delaunay(const struct ag_seams *seams, struct ag_tiling_verdict *verdict)
{
    /* For each event, one past the place in `by_low` of the last side that ended there. */
    uint32_t *latest = ag_allocate_zeroed(seams->event_count, sizeof *latest);
    if (!latest)
        return false;
    struct twins worst = {0};
    for (uint32_t low = 0, start = 0; low < seams->event_count; start = seams->low_ends[low++])
        for (uint32_t i = start; i < seams->low_ends[low] && seams->by_low[i] < ag_side_count(seams); i++) {
            const uint32_t side = seams->by_low[i];
            const uint32_t high = seams->corners[side] ^ seams->corners[ag_side_after(side, 1)] ^ low;
            if (latest[high] > start)
                check_twins(seams, verdict, &worst, seams->by_low[latest[high] - 1], side);
            latest[high] = i + 1;
        }
    if (verdict->illegal_edges > 0)
        blame(seams, verdict, worst.sides[0], worst.sides[1]);
    free(latest);
    return true;
}
