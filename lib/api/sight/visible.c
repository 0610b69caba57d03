/* What guards see, as an object that outlives the gallery. */
#include <stdlib.h>
#include <string.h>

#include "algo/region/blind.h"
#include "algo/region/measure.h"
#include "lib/api/context.h"
#include "lib/api/guards/placed_guards.h"
#include "lib/api/sight/polygons.h"
#include "lib/api/sight/scene.h"
#include "lib/formats/syntax/decimal.h"
#include "lib/formats/writing/outline.h"
#include "lib/formats/writing/pen.h"

/* Of a rounded corner, at the most. */
enum { MOST_BITS = 64 * AG_REGION_BITS };

/* All is in the input's coordinates. */
struct arcguard_region {
    struct ag_region outline;
    struct ag_region ring;       /* empty unless one point or vertex looks at straight walls */
    struct ag_value_list missed; /* target points */
    bool has_outline, is_exact, is_unseen;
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

/* These two are false when out of memory. */
static bool survey_blind_spots(arcguard_region *region, const struct ag_guard_index *index)
{
    const bool ok = ag_unseen_area(index, &region->area) && ag_list_missed_targets(&region->missed, index);
    for (size_t i = 0; i < region->missed.count; i++)
        ag_gallery_to_input(index->scene->gallery, &region->missed.items[i]);
    return ok;
}

static bool survey(arcguard_region *region, const struct ag_placed_guards *placed)
{
    const struct ag_gallery *walls = placed->scene->gallery;
    const struct ag_guards *guards = &placed->set;
    const bool is_one_point =
        guards->count == 1 && (guards->items[0].type == AG_GUARD_VERTEX || guards->items[0].type == AG_GUARD_POINT);
    region->is_exact = walls->arc_count == 0 && !placed->guard_index.ranges;
    if (region->is_unseen)
        return survey_blind_spots(region, &placed->guard_index);
    if (!ag_seen_area(&placed->guard_index, &region->area) ||
        (region->is_exact && is_one_point && !ag_seen_ring(&region->ring, &placed->guard_index)))
        return false;
    convert_to_input(&region->ring, walls);
    return true;
}

/* Sides that come closer to each other than their corners are rounded may cross, and then need more bits. */
static arcguard_status trace_outline(arcguard_context *ctx, arcguard_region *region,
                                     const struct ag_placed_guards *placed)
{
    const struct ag_gallery *walls = placed->scene->gallery;
    for (slong bits = AG_REGION_BITS;; bits *= 4) {
        if (!(region->is_unseen ? ag_unseen_region_finely : ag_seen_region_finely)(&region->outline,
                                                                                   &placed->guard_index, bits))
            return ag_out_of_memory(ctx);
        convert_to_input(&region->outline, walls);
        if (!region->outline.is_rounded)
            return ARCGUARD_OK;
        struct ag_polygons polygons;
        ag_trim_cusps(&ctx->stats, &region->outline);
        const arcguard_status status = ag_polygons_init(ctx, &polygons, &region->outline);
        const bool are_valid = polygons.are_valid;
        ag_polygons_clear(&polygons);
        if (status != ARCGUARD_OK || are_valid || bits == MOST_BITS)
            return status;
        ag_region_clear(&region->outline);
    }
}

/* `scene` is the gallery's, or NULL.  With options it finds the blind spots under those. */
static arcguard_status find_region(arcguard_context *ctx, arcguard_region **out, const arcguard_gallery *gallery,
                                   const struct ag_scene *scene, const arcguard_guards *guards, bool outline,
                                   const struct ag_options *options)
{
    *out = ag_allocate_zeroed(1, sizeof **out);
    if (!*out)
        return ag_out_of_memory(ctx);
    (*out)->has_outline = outline;
    (*out)->is_unseen = options != NULL;
    struct ag_placed_guards placed;
    arcguard_status status =
        ag_placed_init_with(ctx, &placed, gallery, scene, guards, options ? options : &(struct ag_options){0});
    if (status == ARCGUARD_OK && !survey(*out, &placed))
        status = ag_out_of_memory(ctx);
    if (status == ARCGUARD_OK && outline)
        status = trace_outline(ctx, *out, &placed);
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
    return find_region(ctx, out, gallery, NULL, guards, outline, NULL);
}

arcguard_status arcguard_scene_visible(arcguard_context *ctx, arcguard_region **out, const arcguard_scene *scene,
                                       const arcguard_guards *guards, bool outline)
{
    return find_region(ctx, out, scene->gallery, &scene->prepared, guards, outline, NULL);
}

arcguard_status arcguard_blind_spots(arcguard_context *ctx, arcguard_region **out, const arcguard_gallery *gallery,
                                     const arcguard_guards *guards, const arcguard_options *options)
{
    return find_region(ctx, out, gallery, NULL, guards, true, &options->all);
}

void arcguard_region_free(arcguard_region *region)
{
    if (!region)
        return;
    ag_region_clear(&region->outline);
    ag_region_clear(&region->ring);
    ag_value_list_clear(&region->missed);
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

static arcguard_status put_polygons(arcguard_context *ctx, struct ag_buffer *out, fmpq_t deviation,
                                    const struct ag_polygons *polygons, const struct ag_region_form *form,
                                    const struct ag_script *dxf)
{
    const bool is_arcs = strcmp(form->format, "arcs") == 0;
    if (is_arcs && !polygons->are_valid)
        ag_put(out, "# some sides cross after that\n");
    arcguard_status status = ARCGUARD_OK;
    for (uint32_t i = 0; status == ARCGUARD_OK && i < polygons->count; i++) {
        const arcguard_gallery *polygon = polygons->items[i];
        arcguard_writer *writer;
        const char *text = NULL;
        if (polygon->walls.ring_count == 0)
            return ag_fail(ctx, ARCGUARD_ELIMIT, "a side of the region is too fine to be written");
        status = ag_writer_new(ctx, &writer, polygon, is_arcs ? &ag_script_arcs : dxf, form->tolerance);
        if (status == ARCGUARD_OK)
            status = arcguard_writer_gallery(ctx, writer, form->tags, &text);
        ag_put_field(out, is_arcs ? "gallery\n" : "", text, "");
        if (text && fmpq_cmp(ag_writer_deviation(writer), deviation) > 0)
            fmpq_set(deviation, ag_writer_deviation(writer));
        arcguard_writer_free(writer);
    }
    return status;
}

/* A gallery has no way to hold a point, so there they are comments. */
static void put_missed_targets(struct ag_buffer *out, fmpq_t deviation, const struct ag_value_list *missed,
                               const struct ag_region_form *form)
{
    struct ag_pen pen = {.out = out, .tags = form->tags ? form->tags : ""};
    fmpq_init(pen.rounding);
    for (size_t i = 0; i < missed->count; i++)
        if (strcmp(form->format, "dxf") == 0) {
            ag_script_dxf_blind_spots.point(&pen, &missed->items[i]);
        } else {
            ag_write_fraction(out, "# missed target ", missed->items[i].x);
            ag_write_fraction(out, " ", missed->items[i].y);
            ag_put(out, "\n");
        }
    if (fmpq_cmp(pen.rounding, deviation) > 0)
        fmpq_set(deviation, pen.rounding);
    fmpq_clear(pen.rounding);
}

arcguard_status ag_put_region(arcguard_context *ctx, struct ag_buffer *out, fmpq_t deviation,
                              const arcguard_region *region, const struct ag_region_form *form)
{
    const bool is_arcs = strcmp(form->format, "arcs") == 0;
    if (!region->has_outline)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "the region was made without its outline");
    if (is_arcs && region->outline.is_rounded)
        ag_put(out, "# approximated: irrational corners are moved to fractions nearby\n");
    arcguard_status status = ARCGUARD_OK;
    if (strcmp(form->format, "geojson") == 0) {
        ag_write_outline_geojson(out, &region->outline, region->is_exact, &region->missed);
    } else if (is_arcs && region->is_exact) {
        ag_write_outline_arcs(out, &region->outline);
    } else if (is_arcs || strcmp(form->format, "dxf") == 0) {
        struct ag_polygons polygons;
        status = ag_polygons_init(ctx, &polygons, &region->outline);
        if (status == ARCGUARD_OK)
            status = put_polygons(ctx, out, deviation, &polygons, form,
                                  region->is_unseen ? &ag_script_dxf_blind_spots : &ag_script_dxf_region);
        ag_polygons_clear(&polygons);
    } else {
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a region is written as arcs, geojson or dxf, not as '%s'", form->format);
    }
    if (strcmp(form->format, "geojson") != 0)
        put_missed_targets(out, deviation, &region->missed, form);
    return status != ARCGUARD_OK || ag_buffer_string(out) ? status : ag_out_of_memory(ctx);
}

arcguard_status arcguard_region_write(arcguard_context *ctx, const arcguard_region *region, FILE *stream,
                                      const char *format)
{
    struct ag_buffer text = {0};
    fmpq_t deviation;
    fmpq_init(deviation);
    const arcguard_status status =
        ag_put_region(ctx, &text, deviation, region, &(struct ag_region_form){.format = format});
    fmpq_clear(deviation);
    if (status == ARCGUARD_OK)
        ag_buffer_write(&text, stream);
    ag_buffer_clear(&text);
    return status == ARCGUARD_OK ? ag_flush(ctx, stream, "the region") : status;
}
