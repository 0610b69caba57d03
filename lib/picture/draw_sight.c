/* What each guard sees, as a see-through shade, and what none sees, as a solid colour on top.

   Guards take the shades in turn.  All regions of one shade are a single path, so the floor is never under more than
   one coat of each.  With very many guards single regions cannot be told apart, and would cost time and bytes in
   proportion to guards times walls; then the whole floor gets one shade, and only the gaps are computed.

   Cameras are many, and each sees little.  They all have one shade and each a coat of its own, so that a place is the
   darker the more of them see it.

   A gap too thin to show is also drawn as a line over the walls, and ringed.  Where only a share is asked for, gaps are
   expected, and rings would hide the cameras.

   Target polygons are outlined as far as they lie in the gallery.  Target points are dots, and those that are missed
   are large and have the colour of gaps. */
#include <math.h>

#include "algo/region/blind.h"
#include "algo/region/region.h"
#include "lib/api/guards/placed_guards.h"
#include "lib/picture/picture.h"

enum {
    MOST_SHADED_GUARDS = 200,
    MOST_SHADED_CAMERAS = 2000,
    MOST_TOLD_APART = 10,
    SHADE_COUNT = 5,
    RING_SPACING = 16,
    RING_GRID = 72
};

/* In pixels: a gap is thin when twice its area over its perimeter is less. */
static const double LEAST_PLAIN_WIDTH = 3;

#define UNSEEN_COLOUR "#A3124F"
#define SHADE(class, entry, colour)                                                                                    \
    {                                                                                                                  \
        .name = (class), .legend = (entry), .depth = AG_DEPTH_REGIONS, .form = AG_FORM_AREAS, .fill = (colour),        \
        .stroke = (colour), .attributes = "fill-opacity=\"0.17\" stroke-opacity=\"0.9\"", .width = 0.8                 \
    }

static const struct ag_style SHADES[SHADE_COUNT] = {SHADE("seen-0", "seen (guards take colours in turn)", AG_SKY),
                                                    SHADE("seen-1", NULL, AG_ORANGE), SHADE("seen-2", NULL, AG_GREEN),
                                                    SHADE("seen-3", NULL, "#8E7CC3"), SHADE("seen-4", NULL, "#C9BC1F")};
static const struct ag_style COATS = {.name = "coats",
                                      .legend = "seen; darker by each camera",
                                      .depth = AG_DEPTH_REGIONS,
                                      .form = AG_FORM_DOTS,
                                      .fill = AG_SKY,
                                      .stroke = AG_BLUE,
                                      .attributes = "fill-opacity=\"0.22\" stroke-opacity=\"0.3\"",
                                      .width = 0.5,
                                      .radius = 7};
static const struct ag_style SEEN_BY_ANY = {.name = "seen",
                                            .legend = "seen by some guard",
                                            .depth = AG_DEPTH_REGIONS,
                                            .form = AG_FORM_AREAS,
                                            .fill = "#D2E3E7",
                                            .attributes = "fill-rule=\"evenodd\""};
static const struct ag_style UNSEEN = {
    .name = "unseen", .legend = "unseen", .depth = AG_DEPTH_LINES, .form = AG_FORM_AREAS, .fill = UNSEEN_COLOUR};
static const struct ag_style THIN_GAPS = {.name = "thin-gaps",
                                          .depth = AG_DEPTH_VERTICES,
                                          .form = AG_FORM_LINES,
                                          .stroke = UNSEEN_COLOUR,
                                          .width = 2,
                                          .keeps_size = true};
static const struct ag_style GAP_RINGS = {.name = "gap-rings",
                                          .legend = "unseen, too thin to show",
                                          .depth = AG_DEPTH_MARKS,
                                          .form = AG_FORM_DOTS,
                                          .stroke = UNSEEN_COLOUR,
                                          .width = 2,
                                          .radius = 10,
                                          .keeps_size = true};

static const struct ag_style TARGET_AREAS = {.name = "target-areas",
                                             .legend = "target area",
                                             .depth = AG_DEPTH_HIGHLIGHTS,
                                             .form = AG_FORM_LINES,
                                             .stroke = AG_GREEN,
                                             .width = 2,
                                             .dash = 4,
                                             .keeps_size = true};
static const struct ag_style TARGETS = {.name = "targets",
                                        .legend = "target",
                                        .depth = AG_DEPTH_MARKS,
                                        .form = AG_FORM_DOTS,
                                        .fill = AG_GREEN,
                                        .stroke = "#FFFFFF",
                                        .width = 1,
                                        .radius = 3.5,
                                        .keeps_size = true};
static const struct ag_style MISSED_TARGETS = {.name = "missed-targets",
                                               .legend = "missed target",
                                               .depth = AG_DEPTH_MARKS,
                                               .form = AG_FORM_DOTS,
                                               .fill = "#FFFFFF",
                                               .stroke = UNSEEN_COLOUR,
                                               .width = 4,
                                               .radius = 5,
                                               .keeps_size = true};

/* Rough measures of a polygon on the page. */
struct extent {
    double twice_area, perimeter, longest_side;
    struct ag_xy middle; /* of the longest side */
};

/* A side is measured as two chords, which meet at its shoulder. */
static void measure_side(struct extent *extent, const struct ag_rounded_conic *side)
{
    const struct ag_xy from = side->from, chord = ag_xy_add(side->to, -1, from);
    const struct ag_xy step = ag_xy_add(side->sagitta, 0.5, chord);
    const double length = hypot(step.x, step.y) + hypot(chord.x - step.x, chord.y - step.y);
    extent->twice_area += (from.x + step.x) * chord.y - (from.y + step.y) * chord.x;
    extent->perimeter += length;
    if (length >= extent->longest_side) {
        extent->longest_side = length;
        extent->middle = ag_xy_add(from, 1, step);
    }
}

static void put_ring(const struct ag_plan *plan, const struct ag_region *region, uint32_t ring, struct ag_buffer *path,
                     struct extent *extent)
{
    const struct ag_region_corner *corners = region->corners + region->rings[ring].first;
    const uint32_t count = region->rings[ring].count;
    struct ag_xy at = ag_plan_locate(plan, &corners[0].point);
    ag_markup_point(path, "M", at);
    for (uint32_t i = 0; i < count; i++) {
        struct ag_rounded_conic side = {
            at, ag_plan_locate(plan, &corners[(i + 1) % count].point), {0, 0}, corners[i].weight};
        if (corners[i].curved) {
            const struct ag_xy shoulder = ag_plan_locate(plan, &corners[i].shoulder);
            side.sagitta = ag_xy_add(ag_xy_add(shoulder, -0.5, side.from), -0.5, side.to);
            ag_conic_path(&side, path);
        } else {
            ag_markup_point(path, "L", side.to);
        }
        measure_side(extent, &side);
        at = side.to;
    }
    ag_put(path, "Z");
}

/* Draws the shell *ring and its holes, and moves *ring past them. */
static struct extent put_polygon(const struct ag_plan *plan, const struct ag_region *region, uint32_t *ring,
                                 struct ag_buffer *path)
{
    struct extent extent = {0};
    do
        put_ring(plan, region, (*ring)++, path, &extent);
    while (*ring < region->ring_count && region->rings[*ring].hole);
    return extent;
}

static bool shade_each(arcguard_picture *picture, const struct ag_guard_index *guard_index, bool in_coats)
{
    bool ok = true;
    for (uint32_t guard = 0; ok && guard < guard_index->guard_count; guard++) {
        struct ag_region region;
        ok = ag_guard_region(&region, guard_index, guard);
        if (ok && region.ring_count > 0) {
            struct ag_buffer *markup = ag_picture_layer(picture, in_coats ? &COATS : &SHADES[guard % SHADE_COUNT]);
            ag_put(markup, in_coats ? "<path d=\"" : "");
            for (uint32_t ring = 0; ring < region.ring_count;)
                put_polygon(&picture->plan, &region, &ring, markup);
            ag_put(markup, in_coats ? "\"/>\n" : "");
        }
        ag_region_clear(&region);
    }
    return ok;
}

static void shade_floor(arcguard_picture *picture)
{
    for (uint32_t ring = 0; ring < picture->plan.walls->ring_count; ring++)
        ag_plan_ring_path(&picture->plan, ring, ag_picture_layer(picture, &SEEN_BY_ANY));
}

static size_t grid_place(double coordinate)
{
    return (size_t)fmin(fmax(coordinate / RING_SPACING, 0), RING_GRID - 1);
}

static bool mark_gaps(arcguard_picture *picture, const struct ag_guard_index *guard_index, bool rings_thin_ones)
{
    bool ringed[RING_GRID][RING_GRID] = {{false}}; /* one ring to a square is enough */
    struct ag_region region;
    const bool ok = ag_unseen_region(&region, guard_index);
    for (uint32_t ring = 0; ok && ring < region.ring_count;) {
        struct ag_buffer *path = ag_picture_layer(picture, &UNSEEN);
        const size_t start = path->length;
        const struct extent extent = put_polygon(&picture->plan, &region, &ring, path);
        /* A gap of no size on the page has only rounding errors for an area. */
        if (path->failed || fabs(extent.twice_area) > LEAST_PLAIN_WIDTH * fmax(extent.perimeter, 1))
            continue;
        ag_put_bytes(ag_picture_layer(picture, &THIN_GAPS), path->bytes + start, path->length - start);
        bool *taken = &ringed[grid_place(extent.middle.x)][grid_place(extent.middle.y)];
        if (rings_thin_ones && !*taken)
            ag_picture_dot(picture, &GAP_RINGS, extent.middle);
        *taken = true;
    }
    ag_region_clear(&region);
    return ok;
}

/* They are what no guards at all leave unseen. */
static bool outline_target_areas(arcguard_picture *picture, const struct ag_guard_index *guard_index)
{
    struct ag_guard_index nobody;
    struct ag_region region = {0};
    const bool ok = ag_guard_index_init(&nobody, guard_index->kernel, guard_index->scene, &(struct ag_guards){0}) &&
                    ag_guard_index_set_duty(&nobody, guard_index->duty) && ag_unseen_region(&region, &nobody);
    for (uint32_t ring = 0; ok && ring < region.ring_count;)
        put_polygon(&picture->plan, &region, &ring, ag_picture_layer(picture, &TARGET_AREAS));
    ag_region_clear(&region);
    ag_guard_index_clear(&nobody);
    return ok;
}

static void dot_each(arcguard_picture *picture, const struct ag_style *style, const struct ag_value_list *points)
{
    for (size_t i = 0; i < points->count; i++)
        ag_picture_dot(picture, style, ag_plan_locate(&picture->plan, &points->items[i]));
}

static bool mark_targets(arcguard_picture *picture, const struct ag_guard_index *guard_index)
{
    struct ag_value_list missed = {0};
    const bool ok = ag_list_missed_targets(&missed, guard_index) &&
                    (guard_index->duty->triangles.count == 0 || outline_target_areas(picture, guard_index));
    dot_each(picture, &TARGETS, &guard_index->duty->points);
    dot_each(picture, &MISSED_TARGETS, &missed);
    if (missed.count > 0)
        ag_picture_count(picture, missed.count, "missed target", "missed targets");
    ag_value_list_clear(&missed);
    return ok;
}

static bool are_cameras(const struct ag_placed_guards *placed)
{
    const struct ag_guards *set = &placed->set;
    size_t point_count = 0;
    for (size_t i = 0; i < set->count; i++)
        point_count += set->items[i].type == AG_GUARD_POINT;
    return set->limit_count > 0 || !ag_duty_is_plain(&placed->duty) ||
           (point_count == set->count && point_count > MOST_TOLD_APART);
}

static bool draw_sight(arcguard_picture *picture, const struct ag_placed_guards *placed,
                       const struct ag_options *options)
{
    const struct ag_guard_index *guard_index = &placed->guard_index;
    if (placed->set.count > (guard_index->ranges ? MOST_SHADED_CAMERAS : MOST_SHADED_GUARDS))
        shade_floor(picture);
    else if (!shade_each(picture, guard_index, are_cameras(placed)))
        return false;
    return mark_gaps(picture, guard_index, options->count == 0 && (!options->share || fmpq_is_one(options->share))) &&
           mark_targets(picture, guard_index);
}

arcguard_status arcguard_picture_add_sight(arcguard_context *ctx, arcguard_picture *picture,
                                           const arcguard_gallery *gallery, const arcguard_guards *guards)
{
    return arcguard_picture_add_coverage(ctx, picture, gallery, guards, &(arcguard_options){0});
}

arcguard_status arcguard_picture_add_coverage(arcguard_context *ctx, arcguard_picture *picture,
                                              const arcguard_gallery *gallery, const arcguard_guards *guards,
                                              const arcguard_options *options)
{
    arcguard_status status = ag_picture_resume(ctx, picture, gallery);
    if (status != ARCGUARD_OK)
        return status;
    struct ag_placed_guards placed;
    status = ag_placed_init_with(ctx, &placed, gallery, NULL, guards, &options->all);
    if (status == ARCGUARD_OK) {
        if (!draw_sight(picture, &placed, &options->all))
            picture->stand_in_markup.failed = true;
        status = ag_picture_status(ctx, picture);
    }
    ag_placed_clear(&placed);
    return status;
}
