/* Sums over all curves, with more effort each time, until the sum is accurate enough. */
#include "algo/gallery/area.h"

#include "predicates/conic/area.h"

static void add_rings(struct ag_area_sum *sum, const struct ag_gallery *gallery, const int8_t *interior_sides)
{
    for (uint32_t ring = 0; ring < gallery->ring_count; ring++)
        for (uint32_t point = gallery->ring_starts[ring]; point < gallery->ring_starts[ring + 1]; point++) {
            const struct ag_curve curve = ag_ring_curve(gallery, ring, point);
            ag_area_sum_add(sum, &curve, interior_sides[ring]);
        }
}

double ag_gallery_area(const struct ag_gallery *gallery, const int8_t *interior_sides)
{
    double area;
    bool settled = false;
    for (unsigned effort = 0; !settled; effort++) {
        struct ag_area_sum sum;
        ag_area_sum_init(&sum, effort);
        add_rings(&sum, gallery, interior_sides);
        settled = ag_area_sum_round(&sum, 2 * (uint64_t)gallery->decimals, &area);
        ag_area_sum_clear(&sum);
    }
    return area;
}
