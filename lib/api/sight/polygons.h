/* A region as galleries, one for each of its polygons, which the writers of galleries then take. */
#ifndef AG_API_POLYGONS_H
#define AG_API_POLYGONS_H

#include "algo/region/region.h"
#include "lib/arcguard.h"

/* {0} is empty. */
struct ag_polygons {
    arcguard_gallery **items;
    uint32_t count;
    bool are_valid;
};

/* Both take a region in the input's coordinates. */

/* Moves each corner beside which rounding has made a segment cut an arc, by about as much as rounding did. */
void ag_trim_cusps(struct ag_stats *stats, struct ag_region *region);

/* On failure too, the polygons are ready for ag_polygons_clear(). */
arcguard_status ag_polygons_init(arcguard_context *ctx, struct ag_polygons *polygons, const struct ag_region *region);
void ag_polygons_clear(struct ag_polygons *polygons);

#endif
