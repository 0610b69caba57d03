/* The exact numbers behind spots and lines, from their recipes.  The recursion is as deep as a recipe: a few steps. */
#include "predicates/sight/formulas.h"

struct ag_sight *ag_begin_exactly(struct ag_sight *sight)
{
    ag_reals_reset(&sight->pool);
    sight->memory_count = 0;
    return sight;
}

int ag_decided_exactly(struct ag_sight *sight, enum ag_predicate predicate, int answer)
{
    sight->ties += answer == 0;
    return ag_decided(sight->stats, predicate, sight->pool.algebraic ? AG_STAGE_ALGEBRAIC : AG_STAGE_RATIONAL, answer);
}

bool ag_same_recipe(const struct ag_spot *a, const struct ag_spot *b)
{
    if (a->choice != b->choice)
        return false;
    if (a->kind == AG_SPOT_CONTACT)
        return a->touch.wall == b->touch.wall && a->touch.source == b->touch.source;
    return a->common.walls[0] == b->common.walls[0] && a->common.walls[1] == b->common.walls[1];
}

/* An extreme is the contact of a tangent from the point straight above at infinity. */
static struct ag_vector rebuild_contact(struct ag_sight *exact, const struct ag_spot *spot) // NOLINT(misc-no-recursion)
{
    struct ag_reals *pool = &exact->pool;
    const struct ag_conic conic = ag_conic_of(pool, &spot->touch.wall->piece.curve);
    const bool extreme = spot->kind == AG_SPOT_EXTREME;
    const struct ag_barycentric source =
        extreme ? ag_upward_in(pool, &conic) : ag_point_in(pool, &conic, ag_rebuild_spot(exact, spot->touch.source));
    return ag_conic_point(pool, &conic, ag_contact_ratio(pool, &conic, source, extreme ? -spot->choice : spot->choice));
}

struct ag_vector ag_rebuild_spot(struct ag_sight *exact, const struct ag_spot *spot) // NOLINT(misc-no-recursion)
{
    for (uint32_t i = 0; i < exact->memory_count; i++)
        if (ag_same_spot(exact->memories[i].spot, spot))
            return exact->memories[i].value;
    struct ag_vector value;
    if (spot->kind == AG_SPOT_POINT)
        value = ag_reals_point(&exact->pool, spot->point);
    else if (spot->kind == AG_SPOT_CROSSING)
        value = ag_crossing_formula(exact, spot->lines[0], spot->lines[1]);
    else if (spot->kind == AG_SPOT_COMMON)
        value = ag_rebuild_common_contact(exact, spot);
    else
        value = rebuild_contact(exact, spot);
    if (exact->memory_count < AG_SIGHT_MEMORIES) {
        exact->memories[exact->memory_count].spot = spot;
        exact->memories[exact->memory_count++].value = value;
    }
    return value;
}

struct ag_vector ag_rebuild_direction(struct ag_sight *exact, const struct ag_line *line) // NOLINT(misc-no-recursion)
{
    struct ag_reals *pool = &exact->pool;
    if (line->kind == AG_LINE_TANGENT)
        return ag_tangent_formula(exact, line->wall, line->anchor);
    if (line->kind == AG_LINE_JOIN)
        return ag_vector_sub(pool, ag_rebuild_spot(exact, line->other), ag_rebuild_spot(exact, line->anchor));
    return (struct ag_vector){ag_constant(pool, line->dx.mid), ag_constant(pool, line->dy.mid)};
}

static bool coordinate_value(struct ag_reals *pool, fmpq_t value, union ag_real coordinate, slong precision)
{
    if (ag_reals_get_rational(pool, value, coordinate))
        return true;
    arb_t enclosure;
    arb_init(enclosure);
    ag_reals_enclose(pool, enclosure, coordinate, precision);
    arf_get_fmpq(value, arb_midref(enclosure));
    arb_clear(enclosure);
    return false;
}

bool ag_spot_value(struct ag_sight *sight, struct ag_exact_point *value, const struct ag_spot *spot, slong precision)
{
    const struct ag_vector position = ag_rebuild_spot(ag_begin_exactly(sight), spot);
    const bool rational_x = coordinate_value(&sight->pool, value->x, position.x, precision);
    return coordinate_value(&sight->pool, value->y, position.y, precision) && rational_x;
}

bool ag_spot_guess(struct ag_exact_point *value, const struct ag_spot *spot)
{
    if (!isfinite(spot->x.mid) || !isfinite(spot->y.mid))
        return false;
    ag_point_get(value, &(struct ag_point){spot->x.mid, spot->y.mid, NULL});
    return true;
}
