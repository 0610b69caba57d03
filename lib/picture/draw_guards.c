/* Guards: an edge along its true curve, a diagonal or segment as a line, a vertex or point as a disc. */
#include <stdlib.h>

#include "lib/picture/picture.h"

static const struct ag_style EDGES = {.name = "edge-guards",
                                      .legend = "edge guard",
                                      .depth = AG_DEPTH_HIGHLIGHTS,
                                      .form = AG_FORM_LINES,
                                      .stroke = AG_VERMILION,
                                      .width = 6};
static const struct ag_style DIAGONALS = {.name = "diagonal-guards",
                                          .legend = "diagonal guard",
                                          .depth = AG_DEPTH_HIGHLIGHTS,
                                          .form = AG_FORM_LINES,
                                          .stroke = AG_BLUE,
                                          .width = 4.5};
static const struct ag_style VERTICES = {.name = "vertex-guards",
                                         .legend = "vertex guard",
                                         .depth = AG_DEPTH_MARKS,
                                         .form = AG_FORM_DOTS,
                                         .fill = AG_VERMILION,
                                         .stroke = "#FFFFFF",
                                         .width = 1.2,
                                         .radius = 6.5};
static const struct ag_style SEGMENTS = {.name = "segment-guards",
                                         .legend = "segment guard",
                                         .depth = AG_DEPTH_HIGHLIGHTS,
                                         .form = AG_FORM_LINES,
                                         .stroke = AG_GREEN,
                                         .width = 4.5};
static const struct ag_style POINTS = {.name = "point-guards",
                                       .legend = "point guard",
                                       .depth = AG_DEPTH_MARKS,
                                       .form = AG_FORM_DOTS,
                                       .fill = AG_BLUE,
                                       .stroke = "#FFFFFF",
                                       .width = 1.2,
                                       .radius = 6.5};

/* False if the end is off the panel, and so outside the gallery. */
static bool locate_free_end(const struct ag_plan *plan, const arcguard_guards *guards, uint32_t end,
                            struct ag_xy *place)
{
    const struct ag_exact_point *input = &guards->set.points[end];
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set(value.x, input->x);
    fmpq_set(value.y, input->y);
    ag_gallery_from_input(plan->walls, &value);
    *place = ag_plan_locate(plan, &value);
    ag_exact_point_clear(&value);
    return place->x >= 0 && place->x <= plan->size.x && place->y >= 0 && place->y <= plan->size.y;
}

/* A guard that leaves the gallery is still drawn, to show why it is refused, unless it leaves the panel too. */
static void draw_free_guard(arcguard_picture *picture, const arcguard_guards *guards, const struct ag_guard *guard)
{
    struct ag_xy from, to;
    if (!locate_free_end(&picture->plan, guards, guard->from, &from))
        return;
    if (guard->type == AG_GUARD_POINT) {
        ag_picture_dot(picture, &POINTS, from);
    } else if (locate_free_end(&picture->plan, guards, guard->to, &to)) {
        struct ag_buffer *path = ag_picture_layer(picture, &SEGMENTS);
        ag_markup_point(path, "M", from);
        ag_markup_point(path, "L", to);
    }
}

static bool fits_plan(const struct ag_plan *plan, const struct ag_guard *guard)
{
    if (ag_guard_is_free(guard))
        return true;
    const uint32_t from = ag_plan_vertex(plan, guard->from), to = ag_plan_vertex(plan, guard->to);
    return from != AG_NONE && to != AG_NONE && (guard->type != AG_GUARD_EDGE || ag_edge_end(plan->walls, from) == to);
}

static void draw_guard(arcguard_picture *picture, const struct ag_guards *set, size_t index)
{
    const struct ag_guard *guard = &set->items[index];
    const struct ag_plan *plan = &picture->plan;
    const uint32_t from = ag_plan_vertex(plan, guard->from);
    switch (guard->type) {
    case AG_GUARD_VERTEX:
        ag_picture_dot(picture, &VERTICES, plan->points[from]);
        break;
    case AG_GUARD_EDGE:
        ag_plan_edge_path(plan, from, ag_picture_layer(picture, &EDGES));
        break;
    default:
        ag_plan_segment_path(plan, from, ag_plan_vertex(plan, guard->to), ag_picture_layer(picture, &DIAGONALS));
        break;
    }
}

/* A mere vertex guard goes by its vertex's number. */
static void draw_cameras(arcguard_picture *picture, const arcguard_guards *guards)
{
    const struct ag_guards *set = &guards->set;
    const struct ag_plan *plan = &picture->plan;
    struct ag_drawn_camera *cameras = ag_allocate(set->count, sizeof *cameras);
    picture->stand_in_markup.failed |= !cameras;
    size_t count = 0;
    for (size_t i = 0; cameras && i < set->count; i++) {
        const struct ag_guard *guard = &set->items[i];
        struct ag_xy at;
        if (guard->type == AG_GUARD_POINT && locate_free_end(plan, guards, guard->from, &at))
            cameras[count++] = (struct ag_drawn_camera){i, at};
        else if (guard->type == AG_GUARD_VERTEX && (set->limit_count > 0 || guards->bound_is_of_cameras))
            cameras[count++] = (struct ag_drawn_camera){i, plan->points[ag_plan_vertex(plan, guard->from)]};
    }
    ag_draw_cameras(picture, set, cameras, count);
    free(cameras);
}

arcguard_status arcguard_picture_add_guards(arcguard_context *ctx, arcguard_picture *picture,
                                            const arcguard_gallery *gallery, const arcguard_guards *guards)
{
    const arcguard_status status = ag_picture_resume(ctx, picture, gallery);
    if (status != ARCGUARD_OK)
        return status;
    const struct ag_guards *set = &guards->set;
    for (size_t i = 0; i < set->count; i++)
        if (!fits_plan(&picture->plan, &set->items[i]))
            return ag_fail(ctx, ARCGUARD_EUSAGE, "guard %zu belongs to another gallery", i);
    for (size_t i = 0; i < set->count; i++)
        if (ag_guard_is_free(&set->items[i]))
            draw_free_guard(picture, guards, &set->items[i]);
        else
            draw_guard(picture, set, i);
    draw_cameras(picture, guards);

    /* Only guards that a method has placed are all of one kind. */
    char singular[32] = "guard", plural[32] = "guards";
    if (guards->method != ARCGUARD_METHOD_AUTO) {
        (void)snprintf(singular, sizeof singular, "%s guard", arcguard_kind_name(guards->kind));
        (void)snprintf(plural, sizeof plural, "%s guards", arcguard_kind_name(guards->kind));
    }
    ag_picture_count(picture, set->count, singular, plural);
    return ag_picture_status(ctx, picture);
}
