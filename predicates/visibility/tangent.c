/* Tangents from a point, of degree 2. */
#include "predicates/visibility/tangent.h"

#include "predicates/visibility/formulas.h"

/* The zeros are ties. */
enum { NO_CONTACT = -1, AT_ARC_END = 0, CONTACT = 1, ON_CONIC = 3 };

static bool is_beside(const struct ag_stretch *stretch, struct ag_ball x)
{
    return ag_ball_sign(ag_ball_sub(x, stretch->ends[0]->x)) * ag_ball_sign(ag_ball_sub(x, stretch->ends[1]->x)) > 0;
}

AG_FORMULA int find_contact(struct ag_kernel *exact, struct ag_vector *position, const struct ag_lazy_point *point,
                            const struct ag_stretch *stretch, int root_sign)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &stretch->wall->x_arc.curve);
    const struct ag_barycentric place = ag_point_in(pool, &conic, ag_position(exact, point));
    const int value = ag_sign(pool, ag_conic_value(pool, &conic, place));
    if (value != 1)
        return value == 0 ? ON_CONIC : value;
    const struct ag_parameter t = ag_contact_ratio(pool, &conic, place, root_sign);
    const int over = ag_sign(pool, t.over), under = ag_sign(pool, t.under);
    if (over == AG_UNSURE || under == AG_UNSURE)
        return is_beside(stretch, ag_conic_point(pool, &conic, t).x.ball) ? NO_CONTACT : AG_UNSURE;
    if (over * under > 0)
        *position = ag_conic_point(pool, &conic, t);
    return over * under;
}

/* Points on the wall's own arc are common enough to spare them the arithmetic. */
static bool ends_arc(const struct ag_lazy_point *point, const struct ag_wall *wall)
{
    return point == wall->ends[0] || point == wall->ends[1] ||
           (point->kind == AG_LAZY_RATIONAL &&
            (point->rational == wall->x_arc.curve.from || point->rational == wall->x_arc.curve.to)) ||
           (point->kind == AG_LAZY_EXTREME && point->touch.wall->x_arc.curve.arc == wall->x_arc.curve.arc);
}

const struct ag_lazy_point *ag_contact_from(struct ag_kernel *kernel, const struct ag_lazy_point *point,
                                            const struct ag_stretch *stretch, int way)
{
    /* The root with the sign of D is the one from which the point lies backwards along the arc. */
    const struct ag_wall *wall = stretch->wall;
    const int root_sign = way * ag_wall_bend(wall);
    /* Pillars in a row put many points straight above the end of an arc. */
    if (ag_surely_same_x(point, wall->ends[way > 0]) && !ends_arc(point, wall) &&
        ag_wall_side(kernel, wall, point) != 0)
        return NULL;
    struct ag_vector position = {0};
    int found = ends_arc(point, wall) ? ON_CONIC : find_contact(NULL, &position, point, stretch, root_sign);
    if (found != AG_UNSURE) {
        ag_decided(kernel->stats, AG_PREDICATE_TANGENT, AG_STAGE_FILTER, found);
    } else {
        found = find_contact(ag_begin_exactly(kernel), &position, point, stretch, root_sign);
        ag_decided_exactly(kernel, AG_PREDICATE_TANGENT, found);
        if (found == CONTACT)
            position = (struct ag_vector){ag_real_of_ball(ag_reals_ball(&kernel->pool, position.x)),
                                          ag_real_of_ball(ag_reals_ball(&kernel->pool, position.y))};
    }
    if (found == ON_CONIC)
        return ag_stretch_spans(kernel, stretch, point) && ag_wall_side(kernel, wall, point) == 0 ? point : NULL;
    if (found != CONTACT)
        return NULL;

    /* Where the tangent runs that way, the arc runs as this wall does; the stretch's x then pins the contact to it. */
    const struct ag_lazy_point contact = {
        position.x.ball, position.y.ball, AG_LAZY_CONTACT, root_sign, {.touch = {wall, point}}};
    if (!ag_stretch_spans(kernel, stretch, &contact) || ag_compare_x(kernel, &contact, point) != way)
        return NULL;
    struct ag_lazy_point *kept = ag_arena_take(&kernel->arena, sizeof *kept);
    *kept = contact;
    return kept;
}
