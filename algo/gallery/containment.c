/* The inside is that of the polygon of the chords, with every room turned inside out.  Chords are counted above the
   point, in lexicographic order so that none is vertical.  A point on a chord is taken to lie just above it. */
#include "algo/gallery/containment.h"

#include "predicates/conic/room.h"

/* Whether the curve, which misses the point, changes the parity. */
static bool changes_parity(struct ag_stats *stats, const struct ag_curve *curve, const struct ag_point *point)
{
    const int way = ag_compare_points(stats, point, curve->from);
    const bool spans = way != ag_compare_points(stats, point, curve->to);
    const bool is_below_chord = spans && way * ag_orient(stats, curve->from, curve->to, point) < 0;
    if (!curve->arc)
        return is_below_chord;
    const int room = ag_room_side(stats, curve, point);
    const bool bulges_up = way * curve->arc->turn < 0;
    return is_below_chord != (room == 0 ? bulges_up : room > 0);
}

bool ag_gallery_contains(struct ag_stats *stats, const struct ag_gallery *gallery, const struct ag_point *point)
{
    bool is_inside = false;
    for (uint32_t ring = 0; ring < gallery->ring_count; ring++)
        for (uint32_t i = gallery->ring_starts[ring]; i < gallery->ring_starts[ring + 1]; i++) {
            const struct ag_curve curve = ag_ring_curve(gallery, ring, i);
            if (ag_on_curve(stats, &curve, point))
                return true;
            is_inside ^= changes_parity(stats, &curve, point);
        }
    return is_inside;
}
