/* From a builder's waiting points to a gallery: scales the points in place, and then builds the arcs
   between them. */
#include <stdlib.h>
#include <string.h>

#include "algo/gallery/builder_points.h"
#include "algo/gallery/exact_blocks.h"

static void place_fault(const struct ag_builder *builder, struct ag_fault *fault, const struct ag_waiting_point *point)
{
    struct ag_number xy[2];
    ag_unpack_point(builder, xy, point);
    ag_number_get(fault->place.x, &xy[0], 0);
    ag_number_get(fault->place.y, &xy[1], 0);
    fault->has_place = true;
}

/* Counts the vertices, up to the first ring that has a fault. */
static uint32_t check_rings(const struct ag_builder *builder, struct ag_fault *fault)
{
    uint32_t total = 0;
    uint32_t start = 0;
    for (uint32_t ring = 0; ring < builder->ring_ends.count; ring++) {
        const uint32_t end = builder->ring_ends.items[ring];
        uint32_t vertices = 0;
        for (uint32_t point = start; point < end; point++)
            vertices += builder->numbers.items[point] != AG_NONE;
        const bool starts_with_joint = start < end && builder->numbers.items[start] == AG_NONE;
        if (starts_with_joint || vertices < 2) {
            fault->kind = starts_with_joint ? AG_FAULT_LEADING_JOINT : AG_FAULT_SHORT_RING;
            fault->ring = ring;
            if (start < end)
                place_fault(builder, fault, &builder->points[start].waiting);
            break;
        }
        total += vertices;
        start = end;
    }
    return total;
}

/* Hands the arrays of points and numbers to the gallery, and allocates its others. */
static bool lay_out(struct ag_builder *builder, struct ag_gallery *gallery)
{
    gallery->point_count = (uint32_t)builder->numbers.count;
    gallery->ring_count = (uint32_t)builder->ring_ends.count;
    gallery->number_count = builder->number_count;
    gallery->decimals = ag_builder_elect_decimals(builder);
    gallery->points = &builder->points->scaled;
    gallery->numbers = builder->numbers.items;
    builder->points = NULL;
    builder->point_capacity = 0;
    builder->numbers = (struct ag_indices){0};

    gallery->ring_starts = ag_allocate((size_t)gallery->ring_count + 1, sizeof *gallery->ring_starts);
    if (!gallery->ring_starts)
        return false;
    gallery->ring_starts[0] = 0;
    memcpy(gallery->ring_starts + 1, builder->ring_ends.items, gallery->ring_count * sizeof *gallery->ring_starts);
    if (builder->description_count == 0)
        return true;
    gallery->arc_of = ag_allocate(gallery->point_count, sizeof *gallery->arc_of);
    gallery->arcs = ag_allocate(builder->description_count, sizeof *gallery->arcs);
    return gallery->arc_of && gallery->arcs;
}

/* A vertex has the numbers from its own up to the next vertex's, but those from a closing point on are its ring's. */
static bool map_numbers(const struct ag_builder *builder, struct ag_gallery *gallery)
{
    if (gallery->number_count == gallery->vertex_count && gallery->point_count == gallery->vertex_count)
        return true;
    gallery->point_of = ag_allocate(gallery->number_count, sizeof *gallery->point_of);
    if (!gallery->point_of)
        return false;
    uint32_t number = gallery->number_count;
    for (uint32_t ring = gallery->ring_count; ring-- > 0;) {
        const uint32_t first = gallery->ring_starts[ring];
        while (number > builder->closings.items[ring])
            gallery->point_of[--number] = first;
        for (uint32_t point = gallery->ring_starts[ring + 1]; point-- > first;)
            while (number > gallery->numbers[point])
                gallery->point_of[--number] = point;
    }
    return true;
}

/* False if the scaled coordinate needs a closer look. */
static inline bool scale_to_double(double *scaled, int64_t digits, uint8_t decimals, int32_t shift)
{
    if (decimals >= AG_HALVED) {
        *scaled = (double)digits * ag_power_of_two(AG_HALVED - decimals);
        return decimals != AG_LONG_NUMBER && shift == 0;
    }
    int64_t integer = 0;
    const bool is_integer = ag_short_to_integer(&integer, digits, decimals, shift);
    *scaled = (double)integer;
    return is_integer;
}

/* Leaves the kind of each point's description in arc_of, for build_arcs(). */
static bool scale_points(const struct ag_builder *builder, struct ag_gallery *gallery, union ag_builder_point *points)
{
    for (uint32_t i = 0; i < gallery->point_count; i++) {
        const struct ag_waiting_point point = points[i].waiting;
        if (gallery->arc_of)
            gallery->arc_of[i] = point.leaves;
        struct ag_point plain = {0};
        if (scale_to_double(&plain.x, point.digits[0], point.decimals[0], gallery->decimals) &&
            scale_to_double(&plain.y, point.digits[1], point.decimals[1], gallery->decimals)) {
            points[i].scaled = plain;
            continue;
        }
        struct ag_number xy[2];
        ag_unpack_point(builder, xy, &point);
        if (!ag_exact_blocks_point(&gallery->exact_values, &points[i].scaled, xy, gallery->decimals))
            return false;
    }
    return true;
}

static void blame_arc(const struct ag_gallery *gallery, struct ag_fault *fault, uint32_t point,
                      enum ag_arc_verdict verdict)
{
    fault->kind = AG_FAULT_BAD_ARC;
    fault->arc = verdict;
    fault->ring = ag_gallery_ring_of(gallery, point);
    fault->edge_count = 1;
    ag_edge_numbers(gallery, fault->edges[0], point);
    fault->has_place = true;
    ag_point_get(&fault->place, &gallery->points[point]);
    ag_gallery_to_input(gallery, &fault->place);
}

/* Stops at the first description that is no arc. */
static void build_arcs(const struct ag_builder *builder, struct ag_gallery *gallery, struct ag_fault *fault)
{
    const struct ag_packed_number *packed = builder->values;
    for (uint32_t point = 0, ring = 0; point < gallery->point_count; point++) {
        ring += point == gallery->ring_starts[ring + 1];
        struct ag_description description;
        description.kind = (enum ag_description_kind)gallery->arc_of[point];
        gallery->arc_of[point] = AG_NONE;
        if (description.kind == AG_DESCRIBE_LINE)
            continue;
        for (unsigned i = 0, size = ag_description_size(description.kind); i < size; i++, packed++)
            description.values[i] = ag_unpack(builder, packed->digits, packed->decimals);
        const struct ag_curve chord = ag_ring_curve(gallery, ring, point);
        const enum ag_arc_verdict verdict = ag_arc_init_described(&gallery->arcs[gallery->arc_count], chord.from,
                                                                  chord.to, &description, gallery->decimals);
        if (verdict == AG_ARC_CURVED) {
            gallery->arc_of[point] = gallery->arc_count++;
        } else if (verdict != AG_ARC_FLAT) {
            blame_arc(gallery, fault, point, verdict);
            return;
        }
    }
}

static bool build(struct ag_builder *builder, struct ag_gallery *gallery, struct ag_fault *fault)
{
    gallery->vertex_count = check_rings(builder, fault);
    if (fault->kind != AG_FAULT_NONE)
        return true;
    union ag_builder_point *points = builder->points;
    if (!lay_out(builder, gallery) || !map_numbers(builder, gallery) || !scale_points(builder, gallery, points))
        return false;
    if (gallery->arc_of)
        build_arcs(builder, gallery, fault);
    if (gallery->arc_count == 0) {
        free(gallery->arc_of);
        free(gallery->arcs);
        gallery->arc_of = NULL;
        gallery->arcs = NULL;
    }
    return true;
}

bool ag_builder_finish(struct ag_builder *builder, struct ag_gallery *gallery, struct ag_fault *fault)
{
    *gallery = (struct ag_gallery){0};
    const bool had_memory = build(builder, gallery, fault);
    if (!had_memory || fault->kind != AG_FAULT_NONE)
        ag_gallery_clear(gallery);
    ag_builder_reset(builder);
    return had_memory;
}
