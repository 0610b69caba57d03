/* A joint has no number and so cannot be a corner.  A gallery with joints is therefore swept again without them. */
#include "algo/triangulation/holes.h"

#include <stdlib.h>

#include "algo/triangulation/tiling.h"

static void drop_joints(struct ag_gallery *plain, uint32_t *point_of_vertex, const struct ag_gallery *gallery)
{
    uint32_t vertex = 0;
    for (uint32_t ring = 0; ring < gallery->ring_count; ring++) {
        plain->ring_starts[ring] = vertex;
        for (uint32_t point = gallery->ring_starts[ring]; point < gallery->ring_starts[ring + 1]; point++)
            if (!ag_is_joint(gallery, point)) {
                plain->points[vertex] = gallery->points[point];
                point_of_vertex[vertex++] = point;
            }
    }
    plain->ring_starts[gallery->ring_count] = vertex;
}

bool ag_triangulate_with_holes(struct ag_stats *stats, struct ag_triangulation *triangulation, struct ag_indices *tiles,
                               const struct ag_gallery *gallery, const struct ag_cells *cells)
{
    const uint32_t count = triangulation->graph.vertex_count = gallery->vertex_count;
    if (count == gallery->point_count)
        return ag_tile(stats, tiles, gallery, cells);

    struct ag_gallery plain = {.point_count = count, .vertex_count = count, .ring_count = gallery->ring_count};
    plain.points = ag_allocate(count, sizeof *plain.points);
    plain.ring_starts = ag_allocate((size_t)plain.ring_count + 1, sizeof *plain.ring_starts);
    triangulation->points = ag_allocate(count, sizeof *triangulation->points);
    bool ok = plain.points && plain.ring_starts && triangulation->points;
    if (ok) {
        drop_joints(&plain, triangulation->points, gallery);
        ok = ag_sweep_and_tile(stats, tiles, &plain);
    }
    free(plain.points);
    free(plain.ring_starts);
    return ok;
}
