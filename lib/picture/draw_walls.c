/* The floor, the walls and the vertices.  Floor and walls are two layers, so that others can lie between them. */
#include "lib/picture/picture.h"

/* Under a thinner pen the dots would only thicken the walls. */
static const double LEAST_PEN_FOR_DOTS = 0.3;

static const struct ag_style FLOOR = {.name = "floor",
                                      .depth = AG_DEPTH_FLOOR,
                                      .form = AG_FORM_AREAS,
                                      .fill = "#F5F0E6",
                                      .attributes = "fill-rule=\"evenodd\""};
static const struct ag_style WALLS = {
    .name = "walls", .legend = "wall", .depth = AG_DEPTH_WALLS, .form = AG_FORM_LINES, .stroke = AG_INK, .width = 2};
static const struct ag_style VERTICES = {.name = "vertices",
                                         .legend = "vertex",
                                         .depth = AG_DEPTH_VERTICES,
                                         .form = AG_FORM_DOTS,
                                         .fill = "#FFFFFF",
                                         .stroke = AG_INK,
                                         .width = 1.3,
                                         .radius = 2.7};
static const struct ag_style POINTS = {.name = "points",
                                       .legend = "point",
                                       .depth = AG_DEPTH_VERTICES,
                                       .form = AG_FORM_DOTS,
                                       .fill = AG_INK,
                                       .radius = 2.7};

void ag_draw_points(arcguard_picture *picture)
{
    for (uint32_t point = 0; point < picture->plan.walls->point_count; point++)
        ag_picture_dot(picture, &POINTS, picture->plan.points[point]);
}

void ag_draw_walls(arcguard_picture *picture)
{
    const struct ag_plan *plan = &picture->plan;
    struct ag_buffer *path = ag_picture_layer(picture, &WALLS);
    const size_t start = path->length;
    for (uint32_t ring = 0; ring < plan->walls->ring_count; ring++)
        ag_plan_ring_path(plan, ring, path);
    if (!path->failed)
        ag_put_bytes(ag_picture_layer(picture, &FLOOR), path->bytes + start, path->length - start);
    if (plan->pen < LEAST_PEN_FOR_DOTS || picture->frame_count > 1)
        return;
    for (uint32_t point = 0; point < plan->walls->point_count; point++)
        if (!ag_is_joint(plan->walls, point))
            ag_picture_dot(picture, &VERTICES, plan->points[point]);
}
