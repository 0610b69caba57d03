/* Why a gallery is not valid: the edges or the ring at fault, and a circle around the place.  The same circle
   marks a place that cannot be covered. */
#include "lib/api/context.h"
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
static const struct ag_style MARK = {.name = "mark",
                                     .legend = "cannot be covered",
                                     .depth = AG_DEPTH_MARKS,
                                     .form = AG_FORM_DOTS,
                                     .stroke = AG_ORANGE,
                                     .width = 2.5,
                                     .radius = 9,
                                     .keeps_size = true};

static bool is_on_panel(const arcguard_picture *picture, struct ag_xy place)
{
    return place.x >= 0 && place.x <= picture->plan.size.x && place.y >= 0 && place.y <= picture->plan.size.y;
}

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
    if (is_on_panel(picture, centre) && hypot(doubt.x, doubt.y) < 1)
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

arcguard_status arcguard_picture_add_mark(arcguard_context *ctx, arcguard_picture *picture,
                                          const arcguard_gallery *gallery, const mpq_t x, const mpq_t y)
{
    const arcguard_status status = ag_picture_resume(ctx, picture, gallery);
    if (status != ARCGUARD_OK)
        return status;
    if (mpz_sgn(mpq_denref(x)) == 0 || mpz_sgn(mpq_denref(y)) == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a coordinate divides by zero");
    struct ag_exact_point place;
    ag_exact_point_init(&place);
    fmpq_set_mpq(place.x, x);
    fmpq_set_mpq(place.y, y);
    fmpq_canonicalise(place.x);
    fmpq_canonicalise(place.y);
    ag_gallery_from_input(picture->plan.walls, &place);
    const struct ag_xy centre = ag_plan_locate(&picture->plan, &place);
    ag_exact_point_clear(&place);
    if (is_on_panel(picture, centre))
        ag_picture_dot(picture, &MARK, centre);
    return ag_picture_status(ctx, picture);
}
