/* The points within the margin of a region are the region and, for each side, the hexagon that a square sweeps along
   it.  That is a closed set.  So if the first region has any point outside it, it has a whole face of the overlay. */
#include "algo/verification/region_check.h"

#include "algo/verification/overlay.h"
#include "predicates/point/construct.h"

enum layer { REGION, OTHER, MARGIN };

static bool is_excess(const int32_t windings[AG_OVERLAY_LAYERS])
{
    return windings[REGION] != 0 && windings[OTHER] == 0 && windings[MARGIN] == 0;
}

static bool add_outline(struct ag_overlay *overlay, const struct ag_point_list *outline, enum layer layer)
{
    for (size_t i = 0; i < outline->count; i += 2)
        if (!ag_overlay_add(overlay, &outline->items[i], &outline->items[i + 1], layer, 1))
            return false;
    return true;
}

/* The corners of the square about a point are counted counter-clockwise from the lower left, and on round. */
static bool push_corner(struct ag_point_list *corners, const struct ag_exact_point *centre, int corner,
                        const fmpq_t margin)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    ((corner + 1) % 4 < 2 ? fmpq_sub : fmpq_add)(value.x, centre->x, margin);
    (corner % 4 < 2 ? fmpq_sub : fmpq_add)(value.y, centre->y, margin);
    const bool ok = ag_point_list_push_value(corners, &value);
    ag_exact_point_clear(&value);
    return ok;
}

static bool add_hexagon(struct ag_overlay *overlay, struct ag_point_list *corners, const struct ag_point side[2],
                        const fmpq_t margin)
{
    static const struct {
        int end, corner;
    } hexagon[6] = {{0, 0}, {0, 1}, {1, 1}, {1, 2}, {1, 3}, {0, 3}};
    struct ag_exact_point ends[2];
    for (int i = 0; i < 2; i++) {
        ag_exact_point_init(&ends[i]);
        ag_point_get(&ends[i], &side[i]);
    }
    const bool runs_right = fmpq_cmp(ends[0].x, ends[1].x) < 0, rises = fmpq_cmp(ends[0].y, ends[1].y) < 0;
    const int quadrant = rises ? !runs_right : 2 + runs_right;
    bool ok = true;
    corners->count = 0;
    for (int i = 0; ok && i < 6; i++)
        ok = push_corner(corners, &ends[hexagon[i].end], quadrant + hexagon[i].corner, margin);
    for (int i = 0; ok && i < 6; i++)
        ok = ag_overlay_add(overlay, &corners->items[i], &corners->items[(i + 1) % 6], MARGIN, 1);
    ag_exact_point_clear(&ends[0]);
    ag_exact_point_clear(&ends[1]);
    return ok;
}

static void measure_distance(struct ag_evidence *evidence, const struct ag_point_list *outline)
{
    const struct ag_point place = ag_point_of(&evidence->place);
    fmpq_t distance;
    fmpq_init(distance);
    for (size_t i = 0; i < outline->count; i += 2) {
        ag_segment_max_distance(distance, &place, &outline->items[i], &outline->items[i + 1]);
        if (i == 0 || fmpq_cmp(distance, evidence->distance) < 0)
            fmpq_swap(distance, evidence->distance);
    }
    fmpq_clear(distance);
}

bool ag_find_excess(struct ag_stats *stats, struct ag_evidence *evidence, const struct ag_point_list *region,
                    const struct ag_point_list *other, const fmpq_t margin)
{
    struct ag_overlay overlay = {.stats = stats};
    struct ag_point_list corners = {0};
    bool ok = add_outline(&overlay, region, REGION) && add_outline(&overlay, other, OTHER);
    for (size_t i = 0; ok && !fmpq_is_zero(margin) && i < other->count; i += 2)
        ok = add_hexagon(&overlay, &corners, &other->items[i], margin);
    ok = ok && ag_overlay_measure(evidence, &overlay, is_excess, UINT64_MAX);
    if (ok && evidence->has_place)
        measure_distance(evidence, other);
    ag_overlay_clear(&overlay);
    ag_point_list_clear(&corners);
    return ok;
}
