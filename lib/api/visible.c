/* What guards see, as an object that outlives the gallery. */
#include <stdlib.h>
#include <string.h>

#include "algo/region/measure.h"
#include "lib/api/context.h"
#include "lib/api/placed_guards.h"
#include "lib/api/scene.h"
#include "lib/formats/writing/outline.h"

/* Both regions are in the input's coordinates. */
struct arcguard_region {
    struct ag_region outline;
    struct ag_region ring; /* empty unless one point or vertex looks at straight walls */
    bool has_outline, is_exact;
    double area;
};

static void convert_to_input(struct ag_region *region, const struct ag_gallery *walls)
{
    for (uint32_t i = 0; i < region->corner_count; i++) {
        ag_gallery_to_input(walls, &region->corners[i].point);
        if (region->corners[i].curved)
            ag_gallery_to_input(walls, &region->corners[i].shoulder);
    }
}

/* False when out of memory. */
static bool survey(arcguard_region *region, const struct ag_placed_guards *placed)
{
    const struct ag_gallery *walls = placed->scene->gallery;
    const struct ag_guards *guards = &placed->set;
    const bool is_one_point =
        guards->count == 1 && (guards->items[0].type == AG_GUARD_VERTEX || guards->items[0].type == AG_GUARD_POINT);
    region->is_exact = walls->arc_count == 0;
    if (!ag_seen_area(&placed->guard_index, &region->area) ||
        (region->has_outline && !ag_seen_region(&region->outline, &placed->guard_index)) ||
        (region->is_exact && is_one_point && !ag_seen_ring(&region->ring, &placed->guard_index)))
        return false;
    convert_to_input(&region->outline, walls);
    convert_to_input(&region->ring, walls);
    return true;
}

/* `scene` is the gallery's, or NULL. */
static arcguard_status find_region(arcguard_context *ctx, arcguard_region **out, const arcguard_gallery *gallery,
                                   const struct ag_scene *scene, const arcguard_guards *guards, bool outline)
{
    *out = ag_allocate_zeroed(1, sizeof **out);
    if (!*out)
        return ag_out_of_memory(ctx);
    (*out)->has_outline = outline;
    struct ag_placed_guards placed;
    arcguard_status status = ag_placed_init(ctx, &placed, gallery, scene, guards);
    if (status == ARCGUARD_OK && !survey(*out, &placed))
        status = ag_out_of_memory(ctx);
    ag_placed_clear(&placed);
    if (status != ARCGUARD_OK) {
        arcguard_region_free(*out);
        *out = NULL;
    }
    return status;
}

arcguard_status arcguard_visible(arcguard_context *ctx, arcguard_region **out, const arcguard_gallery *gallery,
                                 const arcguard_guards *guards, bool outline)
{
    return find_region(ctx, out, gallery, NULL, guards, outline);
}

arcguard_status arcguard_scene_visible(arcguard_context *ctx, arcguard_region **out, const arcguard_scene *scene,
                                       const arcguard_guards *guards, bool outline)
{
    return find_region(ctx, out, scene->gallery, &scene->prepared, guards, outline);
}

void arcguard_region_free(arcguard_region *region)
{
    if (!region)
        return;
    ag_region_clear(&region->outline);
    ag_region_clear(&region->ring);
    free(region);
}

double arcguard_region_area(const arcguard_region *region)
{
    return region->area;
}

bool arcguard_region_corner(const arcguard_region *region, size_t index, mpq_t x, mpq_t y)
{
    if (index >= region->ring.corner_count)
        return false;
    fmpq_get_mpq(x, region->ring.corners[index].point.x);
    fmpq_get_mpq(y, region->ring.corners[index].point.y);
    return true;
}

arcguard_status ag_put_region(arcguard_context *ctx, struct ag_buffer *out, const arcguard_region *region,
                              const char *format)
{
    if (!region->has_outline)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "the region was made without its outline");
    if (strcmp(format, "arcs") == 0)
        ag_write_outline_arcs(out, &region->outline, region->is_exact);
    else if (strcmp(format, "geojson") == 0)
        ag_write_outline_geojson(out, &region->outline, region->is_exact);
    else
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a region is written as arcs or geojson, not as '%s'", format);
    return ag_buffer_string(out) ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

arcguard_status arcguard_region_write(arcguard_context *ctx, const arcguard_region *region, FILE *stream,
                                      const char *format)
{
    struct ag_buffer text = {0};
    const arcguard_status status = ag_put_region(ctx, &text, region, format);
    if (status == ARCGUARD_OK)
        ag_buffer_write(&text, stream);
    ag_buffer_clear(&text);
    return status == ARCGUARD_OK ? ag_flush(ctx, stream, "the region") : status;
}
