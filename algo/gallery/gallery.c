/* Finding rings and edges in a gallery, and changing between its coordinates and the input's. */
#include "algo/gallery/gallery.h"

#include <stdlib.h>
#include <string.h>

#include "algo/gallery/exact_blocks.h"

void ag_gallery_clear(struct ag_gallery *gallery)
{
    for (uint32_t i = 0; i < gallery->arc_count; i++)
        ag_arc_clear(&gallery->arcs[i]);
    ag_exact_blocks_clear(&gallery->exact_values);
    free(gallery->points);
    free(gallery->numbers);
    free(gallery->point_of);
    free(gallery->ring_starts);
    free(gallery->arc_of);
    free(gallery->arcs);
    *gallery = (struct ag_gallery){0};
}

/* NULL stays NULL.  Clears `ok` when out of memory. */
static void *copy_array(bool *ok, const void *items, size_t count, size_t size)
{
    void *copy = items ? ag_allocate(count, size) : NULL;
    *ok &= copy || !items;
    return copy ? memcpy(copy, items, count * size) : NULL;
}

bool ag_gallery_copy(struct ag_gallery *copy, const struct ag_gallery *gallery)
{
    bool ok = true;
    *copy = *gallery;
    copy->arc_count = 0;
    copy->exact_values = NULL;
    copy->points = copy_array(&ok, gallery->points, gallery->point_count, sizeof *copy->points);
    copy->numbers = copy_array(&ok, gallery->numbers, gallery->point_count, sizeof *copy->numbers);
    copy->point_of = copy_array(&ok, gallery->point_of, gallery->number_count, sizeof *copy->point_of);
    copy->ring_starts = copy_array(&ok, gallery->ring_starts, gallery->ring_count + 1, sizeof *copy->ring_starts);
    copy->arc_of = copy_array(&ok, gallery->arc_of, gallery->point_count, sizeof *copy->arc_of);
    copy->arcs = copy_array(&ok, gallery->arcs, gallery->arc_count, sizeof *copy->arcs);
    for (; copy->arcs && copy->arc_count < gallery->arc_count; copy->arc_count++) {
        const struct ag_arc *arc = &gallery->arcs[copy->arc_count];
        struct ag_arc *twin = &copy->arcs[copy->arc_count];
        fmpz_init_set(twin->exact_ux, arc->exact_ux);
        fmpz_init_set(twin->exact_uy, arc->exact_uy);
        fmpz_init_set(twin->exact_z, arc->exact_z);
        fmpz_init_set(twin->exact_beta, arc->exact_beta);
    }
    for (uint32_t i = 0; ok && copy->points && i < gallery->point_count; i++)
        ok = !gallery->points[i].exact ||
             ag_exact_blocks_keep(&copy->exact_values, &copy->points[i], gallery->points[i].exact);
    return ok;
}

uint32_t ag_gallery_ring_of(const struct ag_gallery *gallery, uint32_t point)
{
    uint32_t low = 0;
    uint32_t high = gallery->ring_count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (gallery->ring_starts[middle] <= point)
            low = middle;
        else
            high = middle;
    }
    return low;
}

uint32_t ag_gallery_point_of_number(const struct ag_gallery *gallery, uint64_t number)
{
    if (number >= gallery->number_count)
        return AG_NONE;
    return gallery->point_of ? gallery->point_of[number] : (uint32_t)number;
}

uint32_t ag_edge_start(const struct ag_gallery *gallery, uint32_t curve)
{
    while (ag_is_joint(gallery, curve))
        curve--;
    return curve;
}

uint32_t ag_edge_end(const struct ag_gallery *gallery, uint32_t curve)
{
    const uint32_t ring = ag_gallery_ring_of(gallery, curve);
    uint32_t point = ag_ring_next(gallery, ring, curve);
    while (ag_is_joint(gallery, point))
        point = ag_ring_next(gallery, ring, point);
    return point;
}

void ag_edge_numbers(const struct ag_gallery *gallery, uint32_t numbers[2], uint32_t curve)
{
    numbers[0] = gallery->numbers[ag_edge_start(gallery, curve)];
    numbers[1] = gallery->numbers[ag_edge_end(gallery, curve)];
}

void ag_gallery_to_input(const struct ag_gallery *gallery, struct ag_exact_point *value)
{
    ag_shift_decimals(value->x, -(int64_t)gallery->decimals);
    ag_shift_decimals(value->y, -(int64_t)gallery->decimals);
}

void ag_gallery_from_input(const struct ag_gallery *gallery, struct ag_exact_point *value)
{
    ag_shift_decimals(value->x, gallery->decimals);
    ag_shift_decimals(value->y, gallery->decimals);
}
