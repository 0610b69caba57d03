/* Panels and their layers.  A layer is SVG text from the start, so a picture needs no gallery to be written. */
#include "lib/picture/picture.h"

#include <stdlib.h>
#include <string.h>

arcguard_status arcguard_picture_new(arcguard_context *ctx, arcguard_picture **out)
{
    *out = ag_allocate_zeroed(1, sizeof **out);
    return *out ? ARCGUARD_OK : ag_out_of_memory(ctx);
}

static void clear_panel(struct ag_panel *panel)
{
    free(panel->title);
    while (panel->layers) {
        struct ag_picture_layer *layer = panel->layers;
        panel->layers = layer->above;
        ag_buffer_clear(&layer->markup);
        free(layer);
    }
}

void arcguard_picture_free(arcguard_picture *picture)
{
    if (!picture)
        return;
    for (size_t i = 0; i < picture->panel_count; i++)
        clear_panel(&picture->panels[i]);
    free(picture->panels);
    free(picture->labels);
    ag_plan_clear(&picture->plan);
    free(picture);
}

static struct ag_panel *last_panel(const arcguard_picture *picture)
{
    return &picture->panels[picture->panel_count - 1];
}

struct ag_buffer *ag_picture_layer(arcguard_picture *picture, const struct ag_style *style)
{
    struct ag_picture_layer **link = &last_panel(picture)->layers;
    for (; *link && (*link)->style->depth <= style->depth; link = &(*link)->above)
        if ((*link)->style == style)
            return &(*link)->markup;
    struct ag_picture_layer *layer = ag_allocate(1, sizeof *layer);
    if (!layer) {
        picture->stand_in_markup.failed = true;
        return &picture->stand_in_markup;
    }
    *layer = (struct ag_picture_layer){.style = style, .above = *link};
    *link = layer;
    return &layer->markup;
}

void ag_picture_dot(arcguard_picture *picture, const struct ag_style *style, struct ag_xy centre)
{
    const double pen = style->keeps_size ? 1 : picture->plan.pen;
    ag_markup_circle(ag_picture_layer(picture, style), centre, style->radius * pen);
}

void ag_picture_reserve(arcguard_picture *picture, struct ag_box box)
{
    struct ag_box *labels = ag_grow(picture->labels, &picture->label_capacity, picture->label_count + 1, sizeof box);
    picture->stand_in_markup.failed |= !labels;
    if (!labels)
        return;
    picture->labels = labels;
    labels[picture->label_count++] = box;
}

void ag_picture_count(arcguard_picture *picture, size_t count, const char *singular, const char *plural)
{
    struct ag_panel *panel = last_panel(picture);
    struct ag_tally *tally = picture->tallies, *const end = tally + AG_MOST_TALLIES;
    while (tally < end && tally->singular[0] != '\0' && strcmp(tally->singular, singular) != 0)
        tally++;
    if (tally == end)
        return;
    (void)snprintf(tally->singular, sizeof tally->singular, "%s", singular);
    (void)snprintf(tally->plural, sizeof tally->plural, "%s", plural);
    tally->count += count;
    size_t used = 0;
    for (tally = picture->tallies; tally < end && tally->singular[0] != '\0' && used < sizeof panel->caption; tally++)
        used += (size_t)snprintf(panel->caption + used, sizeof panel->caption - used, "%s%zu %s", used > 0 ? ", " : "",
                                 tally->count, tally->count == 1 ? tally->singular : tally->plural);
}

/* No panel is added to a spoilt picture, so only the last can have failed. */
arcguard_status ag_picture_status(arcguard_context *ctx, const arcguard_picture *picture)
{
    bool failed = picture->stand_in_markup.failed;
    if (picture->panel_count > 0)
        for (const struct ag_picture_layer *layer = last_panel(picture)->layers; layer; layer = layer->above)
            failed = failed || layer->markup.failed;
    return failed ? ag_out_of_memory(ctx) : ARCGUARD_OK;
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

/* An address alone would not tell galleries apart: a new one may lie where a freed one did. */
static uint64_t fingerprint_of(const struct ag_gallery *walls)
{
    uint64_t hash = mix(mix(mix((uintptr_t)walls, walls->point_count), walls->arc_count), walls->number_count);
    for (uint32_t i = 0; i < walls->point_count; i++) {
        uint64_t x = 0, y = 0;
        memcpy(&x, &walls->points[i].x, sizeof x);
        memcpy(&y, &walls->points[i].y, sizeof y);
        hash = mix(mix(mix(hash, x), y), walls->numbers[i]);
    }
    return hash;
}

arcguard_status ag_picture_resume(arcguard_context *ctx, arcguard_picture *picture, const arcguard_gallery *gallery)
{
    if (gallery->fault.kind != AG_FAULT_NONE)
        return ag_fail(ctx, ARCGUARD_EINVALID, "cannot draw on an invalid gallery: %s", gallery->reason);
    if (!picture->plan.points || picture->fingerprint != fingerprint_of(&gallery->walls))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "this is not the gallery that was last added to the picture");
    picture->plan.walls = &gallery->walls;
    return ag_picture_status(ctx, picture);
}

bool ag_gallery_has_walls(const arcguard_gallery *gallery)
{
    const enum ag_fault_kind kind = gallery->fault.kind;
    return kind != AG_FAULT_SHORT_RING && kind != AG_FAULT_LEADING_JOINT && kind != AG_FAULT_BAD_ARC;
}

bool ag_picture_open_panel(arcguard_picture *picture, const char *title, struct ag_xy size, double pen)
{
    struct ag_panel *panels =
        ag_grow(picture->panels, &picture->panel_capacity, picture->panel_count + 1, sizeof *panels);
    if (!panels)
        return false;
    picture->panels = panels;
    char *copy = title ? strdup(title) : NULL;
    if (title && !copy)
        return false;
    panels[picture->panel_count++] = (struct ag_panel){.title = copy, .size = size, .pen = pen};
    memset(picture->tallies, 0, sizeof picture->tallies);
    picture->frame_count = picture->frame_left = picture->label_count = 0;
    return true;
}

/* Gives the gallery a panel, or its place in the plan that waits for it. */
static bool place_gallery(arcguard_picture *picture, const arcguard_gallery *gallery, const char *title)
{
    const struct ag_frame *frame = picture->frame_left > 0 ? &picture->frame : NULL;
    struct ag_plan *plan = &picture->plan;
    ag_plan_clear(plan);
    if (ag_gallery_has_walls(gallery) && !ag_plan_init(plan, &gallery->walls, gallery->y_runs_down, frame))
        return false;
    if (!frame)
        return ag_picture_open_panel(picture, title, plan->size, plan->pen);
    picture->frame_left--;
    if (!title || picture->frame_count > 1)
        return true;
    last_panel(picture)->title = strdup(title);
    return last_panel(picture)->title;
}

static void describe_gallery(arcguard_picture *picture, const arcguard_gallery *gallery)
{
    const struct ag_gallery *walls = &gallery->walls;
    if (gallery->fault.kind != AG_FAULT_NONE) {
        struct ag_panel *panel = last_panel(picture);
        if (picture->frame_count > 1)
            ag_picture_count(picture, 1, "not valid", "not valid");
        else
            (void)snprintf(panel->caption, sizeof panel->caption, "not valid: %s", gallery->reason);
        return;
    }
    ag_picture_count(picture, walls->vertex_count, "vertex", "vertices");
    if (walls->arc_count > 0)
        ag_picture_count(picture, walls->arc_count, "arc", "arcs");
    if (walls->ring_count > 1)
        ag_picture_count(picture, walls->ring_count - 1, "hole", "holes");
}

arcguard_status arcguard_picture_add_gallery(arcguard_context *ctx, arcguard_picture *picture,
                                             const arcguard_gallery *gallery, const char *title)
{
    const arcguard_status status = ag_picture_status(ctx, picture);
    if (status != ARCGUARD_OK)
        return status;
    if (!place_gallery(picture, gallery, title)) {
        ag_plan_clear(&picture->plan);
        return ag_out_of_memory(ctx);
    }
    describe_gallery(picture, gallery);
    if (ag_gallery_has_walls(gallery)) {
        picture->fingerprint = fingerprint_of(&gallery->walls);
        ag_draw_walls(picture);
        if (picture->frame_count <= 1)
            ag_draw_numbers(picture, true);
        else if (title)
            ag_draw_label(picture, title);
        ag_draw_fault(picture, &gallery->fault);
    }
    return ag_picture_status(ctx, picture);
}

arcguard_status ag_picture_add_points(arcguard_context *ctx, arcguard_picture *picture, const struct ag_gallery *points,
                                      const char *title)
{
    const arcguard_status status = ag_picture_status(ctx, picture);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_plan *plan = &picture->plan;
    ag_plan_clear(plan);
    if (!ag_plan_init(plan, points, false, NULL) || !ag_picture_open_panel(picture, title, plan->size, plan->pen))
        return ag_out_of_memory(ctx);
    picture->fingerprint = fingerprint_of(points);
    ag_picture_count(picture, points->point_count, "point", "points");
    ag_draw_points(picture);
    ag_draw_numbers(picture, false);
    return ag_picture_status(ctx, picture);
}
