/* Tangents from a spot, of degree 2. */
#include "predicates/sight/tangent.h"

#include "predicates/sight/formulas.h"

/* The zeros are ties. */
enum { NO_CONTACT = -1, AT_ARC_END = 0, CONTACT = 1, ON_CONIC = 3 };

static bool is_beside(const struct ag_stretch *stretch, struct ag_ball x)
{
    return ag_ball_sign(ag_ball_sub(x, stretch->ends[0]->x)) * ag_ball_sign(ag_ball_sub(x, stretch->ends[1]->x)) > 0;
}

AG_FORMULA int find_contact(struct ag_sight *exact, struct ag_vector *position, const struct ag_spot *spot,
                            const struct ag_stretch *stretch, int root_sign)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_conic conic = ag_conic_of(pool, &stretch->wall->piece.curve);
    const struct ag_barycentric place = ag_point_in(pool, &conic, ag_position(exact, spot));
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

/* Spots on the wall's own arc are common enough to spare them the arithmetic. */
static bool ends_arc(const struct ag_spot *spot, const struct ag_wall *wall)
{
    return spot == wall->ends[0] || spot == wall->ends[1] ||
           (spot->kind == AG_SPOT_POINT &&
            (spot->point == wall->piece.curve.from || spot->point == wall->piece.curve.to)) ||
           (spot->kind == AG_SPOT_EXTREME && spot->touch.wall->piece.curve.arc == wall->piece.curve.arc);
}

const struct ag_spot *ag_contact_from(struct ag_sight *sight, const struct ag_spot *spot,
                                      const struct ag_stretch *stretch, int way)
{
    /* The root with the sign of D is the one from which the spot lies backwards along the arc. */
    const struct ag_wall *wall = stretch->wall;
    const int root_sign = way * ag_wall_bend(wall);
    /* Pillars in a row put many spots straight above the end of an arc. */
    if (ag_surely_same_x(spot, wall->ends[way > 0]) && !ends_arc(spot, wall) && ag_wall_side(sight, wall, spot) != 0)
        return NULL;
    struct ag_vector position = {0};
    int found = ends_arc(spot, wall) ? ON_CONIC : find_contact(NULL, &position, spot, stretch, root_sign);
    if (found != AG_UNSURE) {
        ag_decided(sight->stats, AG_PREDICATE_TANGENT, AG_STAGE_FILTER, found);
    } else {
        found = find_contact(ag_begin_exactly(sight), &position, spot, stretch, root_sign);
        ag_decided_exactly(sight, AG_PREDICATE_TANGENT, found);
        if (found == CONTACT)
            position = (struct ag_vector){ag_real_of_ball(ag_reals_ball(&sight->pool, position.x)),
                                          ag_real_of_ball(ag_reals_ball(&sight->pool, position.y))};
    }
    if (found == ON_CONIC)
        return ag_stretch_spans(sight, stretch, spot) && ag_wall_side(sight, wall, spot) == 0 ? spot : NULL;
    if (found != CONTACT)
        return NULL;

    /* Where the tangent runs that way, the arc runs as this wall does; the stretch's x then pins the contact to it. */
    const struct ag_spot contact = {
        position.x.ball, position.y.ball, AG_SPOT_CONTACT, root_sign, {.touch = {wall, spot}}};
    if (!ag_stretch_spans(sight, stretch, &contact) || ag_compare_x(sight, &contact, spot) != way)
        return NULL;
    struct ag_spot *kept = ag_arena_take(&sight->arena, sizeof *kept);
    *kept = contact;
    return kept;
}
