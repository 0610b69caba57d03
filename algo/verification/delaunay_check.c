/* By Delaunay's lemma it is enough that no triangle's circle holds the far corner of a neighbour.  A wall has a
   triangle on one side only, so it is a constraint without further ado. */
#include "algo/verification/delaunay_check.h"

#include "predicates/point/construct.h"
#include "predicates/point/incircle.h"

static const struct ag_point *corner_of(const struct ag_seams *seams, uint32_t side, uint32_t steps)
{
    return &seams->places[seams->corners[ag_side_after(side, steps)]];
}

static void check_twins(struct ag_twin_visitor *self, const struct ag_seams *seams, uint32_t side, uint32_t twin)
{
    struct ag_illegal_edges *edges = (struct ag_illegal_edges *)self;
    const struct ag_point *a = corner_of(seams, side, 0), *b = corner_of(seams, side, 1);
    const struct ag_point *c = corner_of(seams, side, 2), *far = corner_of(seams, twin, 2);
    if (ag_incircle(seams->stats, a, b, c, far) != seams->turns[side / 3])
        return;
    const double angles = ag_rough_angle(c, a, b) + ag_rough_angle(far, a, b);
    if (edges->count++ == 0 || angles > edges->angles) {
        edges->worst[0] = side;
        edges->worst[1] = twin;
        edges->angles = angles;
    }
}

void ag_illegal_edges_init(struct ag_illegal_edges *edges)
{
    *edges = (struct ag_illegal_edges){.visitor = {check_twins}};
}

void ag_blame_illegal_edges(const struct ag_seams *seams, struct ag_tiling_verdict *verdict,
                            const struct ag_illegal_edges *edges)
{
    if (edges->count == 0)
        return;
    const uint32_t side = edges->worst[0], twin = edges->worst[1];
    const struct ag_seam seam = ag_seam_of(seams, side);
    const uint32_t low = seams->point_at[seam.low], high = seams->point_at[seam.high];
    verdict->fault = AG_TILING_NOT_DELAUNAY;
    verdict->illegal_edges = edges->count;
    verdict->triangle = side / 3;
    verdict->other = twin / 3;
    verdict->edge[0] = low < high ? low : high;
    verdict->edge[1] = low < high ? high : low;
    verdict->point = seams->point_at[seams->corners[ag_side_after(twin, 2)]];
    ag_depth_in_circle(verdict->evidence->distance, corner_of(seams, twin, 2), corner_of(seams, side, 0),
                       corner_of(seams, side, 1), corner_of(seams, side, 2));
}
