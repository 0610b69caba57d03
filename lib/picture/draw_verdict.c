/* Another tool's mesh, hull or region over the truth, and its fault.  What is at fault has a stroke of fixed width and
   a circle round it, so a sliver of any size shows. */
#include "lib/api/verdicts/verdict.h"
#include "lib/picture/picture.h"

#define FAULT_COLOUR "#B0306A"

/* What lies farther off the page than this, in pixels, is drawn at this distance; a larger circle is left out. */
static const double FAR = 1e6;

static const struct ag_style EXACT = {.name = "exact",
                                      .legend = "exact region",
                                      .depth = AG_DEPTH_REGIONS,
                                      .form = AG_FORM_AREAS,
                                      .fill = AG_SKY,
                                      .stroke = AG_SKY,
                                      .attributes = "fill-opacity=\"0.25\"",
                                      .width = 1};
static const struct ag_style TRIANGLES = {.name = "triangles",
                                          .legend = "triangle",
                                          .depth = AG_DEPTH_LINES,
                                          .form = AG_FORM_LINES,
                                          .stroke = "#8A909A",
                                          .width = 1};
static const struct ag_style CLAIMED = {.name = "claimed",
                                        .legend = "claimed outline",
                                        .depth = AG_DEPTH_HIGHLIGHTS,
                                        .form = AG_FORM_LINES,
                                        .stroke = AG_BLUE,
                                        .width = 1.5,
                                        .keeps_size = true};
static const struct ag_style WRONG_AREA = {.name = "wrong-area",
                                           .legend = "wrong area",
                                           .depth = AG_DEPTH_HIGHLIGHTS,
                                           .form = AG_FORM_AREAS,
                                           .fill = AG_VERMILION,
                                           .stroke = AG_VERMILION,
                                           .width = 3,
                                           .keeps_size = true};
static const struct ag_style CULPRITS = {.name = "faulty-triangles",
                                         .legend = "triangle at fault",
                                         .depth = AG_DEPTH_HIGHLIGHTS,
                                         .form = AG_FORM_AREAS,
                                         .fill = FAULT_COLOUR,
                                         .stroke = FAULT_COLOUR,
                                         .attributes = "fill-opacity=\"0.15\"",
                                         .width = 1.5,
                                         .keeps_size = true};
static const struct ag_style CIRCLE = {.name = "circumcircle",
                                       .legend = "circumcircle",
                                       .depth = AG_DEPTH_HIGHLIGHTS,
                                       .form = AG_FORM_LINES,
                                       .stroke = AG_GREEN,
                                       .width = 1.3,
                                       .dash = 4,
                                       .keeps_size = true};
static const struct ag_style EDGE = {.name = "faulty-edge",
                                     .legend = "edge at fault",
                                     .depth = AG_DEPTH_HIGHLIGHTS,
                                     .form = AG_FORM_LINES,
                                     .stroke = FAULT_COLOUR,
                                     .width = 4,
                                     .keeps_size = true};

static struct ag_xy locate(const arcguard_picture *picture, const struct ag_point *point)
{
    const struct ag_xy place = ag_plan_locate_point(&picture->plan, point);
    return (struct ag_xy){fmax(-FAR, fmin(place.x, FAR)), fmax(-FAR, fmin(place.y, FAR))};
}

static struct ag_xy locate_corner(const arcguard_picture *picture, const arcguard_verdict *verdict, uint32_t point)
{
    return point < verdict->frame->point_count ? picture->plan.points[point]
                                               : locate(picture, &verdict->mesh.points[point]);
}

static void draw_outline(arcguard_picture *picture, const struct ag_style *style, const struct ag_point_list *outline)
{
    for (size_t i = 0; i < outline->count; i += 2) {
        struct ag_buffer *path = ag_picture_layer(picture, style);
        if (i == 0 || !ag_same_point(&outline->items[i - 1], &outline->items[i]))
            ag_markup_point(path, "M", locate(picture, &outline->items[i]));
        ag_markup_point(path, "L", locate(picture, &outline->items[i + 1]));
    }
}

static void draw_pieces(arcguard_picture *picture, const struct ag_point_list *pieces)
{
    for (size_t i = 0; i < pieces->count; i++) {
        struct ag_buffer *path = ag_picture_layer(picture, &WRONG_AREA);
        ag_markup_point(path, i % 4 == 0 ? "M" : "L", locate(picture, &pieces->items[i]));
        ag_put(path, i % 4 == 3 ? "Z" : "");
    }
}

static void draw_triangle(arcguard_picture *picture, const struct ag_style *style, const arcguard_verdict *verdict,
                          uint32_t triangle)
{
    if (triangle >= verdict->mesh.triangle_count)
        return;
    struct ag_buffer *path = ag_picture_layer(picture, style);
    for (size_t i = 0; i < 3; i++)
        ag_markup_point(path, i == 0 ? "M" : "L",
                        locate_corner(picture, verdict, verdict->corners[3 * (size_t)triangle + i]));
    ag_put(path, "Z");
}

static void draw_circle(arcguard_picture *picture, const arcguard_verdict *verdict)
{
    const uint32_t *corners = &verdict->corners[3 * (size_t)verdict->triangle];
    const struct ag_xy a = locate_corner(picture, verdict, corners[0]);
    const struct ag_xy u = ag_xy_add(locate_corner(picture, verdict, corners[1]), -1, a);
    const struct ag_xy v = ag_xy_add(locate_corner(picture, verdict, corners[2]), -1, a);
    const double uu = u.x * u.x + u.y * u.y, vv = v.x * v.x + v.y * v.y, cross = u.x * v.y - u.y * v.x;
    const struct ag_xy diameter = {uu * v.y - vv * u.y, vv * u.x - uu * v.x}; /* times `cross` */
    if (!(hypot(diameter.x, diameter.y) < FAR * fabs(cross)))
        return;
    const double radius = hypot(diameter.x, diameter.y) / fabs(2 * cross);
    struct ag_buffer *path = ag_picture_layer(picture, &CIRCLE);
    ag_markup_point(path, "M", a);
    for (int half = 0; half < 2; half++) {
        ag_markup_point(path, "A", (struct ag_xy){radius, radius});
        ag_markup_point(path, " 0 0 0 ", half == 0 ? ag_xy_add(a, 1 / cross, diameter) : a);
    }
}

static void draw_fault(arcguard_picture *picture, const arcguard_verdict *verdict)
{
    draw_pieces(picture, &verdict->evidence.pieces);
    draw_triangle(picture, &CULPRITS, verdict, verdict->triangle);
    draw_triangle(picture, &CULPRITS, verdict, verdict->other_triangle);
    if (verdict->has_circle)
        draw_circle(picture, verdict);
    for (int end = 0; end < 2 && verdict->edge_points[0] != AG_NONE; end++)
        ag_markup_point(ag_picture_layer(picture, &EDGE), end == 0 ? "M" : "L",
                        locate_corner(picture, verdict, verdict->edge_points[end]));
    if (verdict->evidence.has_place) {
        const struct ag_point place = ag_point_of(&verdict->evidence.place);
        ag_draw_fault_place(picture, locate(picture, &place));
    }
    char *caption = picture->panels[picture->panel_count - 1].caption;
    (void)snprintf(caption, sizeof picture->panels->caption, "%s%s%.200s", verdict->fault,
                   verdict->size[0] != '\0' ? ": " : "", verdict->size);
}

arcguard_status arcguard_picture_add_verdict(arcguard_context *ctx, arcguard_picture *picture,
                                             const arcguard_verdict *verdict, const char *title)
{
    const arcguard_status status = verdict->gallery
                                       ? arcguard_picture_add_gallery(ctx, picture, verdict->gallery, title)
                                       : ag_picture_add_points(ctx, picture, &verdict->cloud, title);
    if (status != ARCGUARD_OK)
        return status;
    draw_outline(picture, &EXACT, &verdict->exact);
    draw_outline(picture, &CLAIMED, &verdict->claimed);
    for (uint32_t triangle = 0; triangle < verdict->mesh.triangle_count; triangle++)
        draw_triangle(picture, &TRIANGLES, verdict, triangle);
    if (verdict->mesh.triangle_count > 0)
        ag_picture_count(picture, verdict->mesh.triangle_count, "triangle", "triangles");
    if (verdict->fault)
        draw_fault(picture, verdict);
    return ag_picture_status(ctx, picture);
}
