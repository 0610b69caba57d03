/* Why a gallery is not valid: the edges or the ring at fault, and a circle around the place. */
#include "lib/picture/picture.h"

static const struct ag_style FAULTY_WALLS = {.name = "faulty-walls",
                                             .legend = "wall at fault",
                                             .depth = AG_DEPTH_HIGHLIGHTS,
                                             .form = AG_FORM_LINES,
                                             .stroke = "#B0306A",
                                             .width = 4,
                                             .keeps_size = true};
static const struct ag_style PLACE = {.name = "fault",
                                      .legend = "fault",
                                      .depth = AG_DEPTH_MARKS,
                                      .form = AG_FORM_DOTS,
                                      .stroke = AG_ORANGE,
                                      .width = 2.5,
                                      .radius = 9,
                                      .keeps_size = true};

/* The place is good to 20 digits, which is too few for a small gallery far from the origin.  It is drawn only if a
   change in the last of them keeps it well inside the circle. */
static void draw_place(arcguard_picture *picture, const struct ag_exact_point *input_place)
{
    enum { BITS = 66 };
    struct ag_exact_point place, nudged;
    ag_exact_point_init(&place);
    ag_exact_point_init(&nudged);
    fmpq_set(place.x, input_place->x);
    fmpq_set(place.y, input_place->y);
    ag_gallery_from_input(picture->plan.walls, &place);
    fmpq_div_2exp(nudged.x, place.x, BITS);
    fmpq_div_2exp(nudged.y, place.y, BITS);
    fmpq_add(nudged.x, nudged.x, place.x);
    fmpq_add(nudged.y, nudged.y, place.y);
    const struct ag_xy centre = ag_plan_locate(&picture->plan, &place);
    const struct ag_xy doubt = ag_xy_add(ag_plan_locate(&picture->plan, &nudged), -1, centre);
    const struct ag_xy size = picture->plan.size;
    if (centre.x >= 0 && centre.x <= size.x && centre.y >= 0 && centre.y <= size.y && hypot(doubt.x, doubt.y) < 1)
        ag_picture_dot(picture, &PLACE, centre);
    ag_exact_point_clear(&place);
    ag_exact_point_clear(&nudged);
}

void ag_draw_fault_place(arcguard_picture *picture, struct ag_xy centre)
{
    ag_picture_dot(picture, &PLACE, centre);
}

void ag_draw_fault(arcguard_picture *picture, const struct ag_fault *fault)
{
    const struct ag_plan *plan = &picture->plan;
    if (fault->kind == AG_FAULT_HOLE_OUTSIDE || fault->kind == AG_FAULT_HOLE_IN_HOLE)
        ag_plan_ring_path(plan, fault->ring, ag_picture_layer(picture, &FAULTY_WALLS));
    for (uint32_t i = 0; i < fault->edge_count; i++)
        ag_plan_edge_path(plan, ag_plan_vertex(plan, fault->edges[i][0]), ag_picture_layer(picture, &FAULTY_WALLS));
    if (fault->has_place)
        draw_place(picture, &fault->place);
}
