/* The exact numbers behind points and lines, from their constructions.  The recursion is as deep as a construction: a
 * few steps. */
#include "predicates/visibility/formulas.h"

struct ag_kernel *ag_begin_exactly(struct ag_kernel *kernel)
{
    ag_reals_reset(&kernel->pool);
    kernel->memory_count = 0;
    return kernel;
}

int ag_decided_exactly(struct ag_kernel *kernel, enum ag_predicate predicate, int answer)
{
    kernel->ties += answer == 0;
    return ag_decided(kernel->stats, predicate, kernel->pool.algebraic ? AG_STAGE_ALGEBRAIC : AG_STAGE_RATIONAL,
                      answer);
}

bool ag_same_construction(const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    if (a->choice != b->choice)
        return false;
    if (a->kind == AG_LAZY_CONTACT)
        return a->touch.wall == b->touch.wall && a->touch.source == b->touch.source;
    return a->common.walls[0] == b->common.walls[0] && a->common.walls[1] == b->common.walls[1];
}

static struct ag_vector rebuild_contact(struct ag_kernel *exact,
                                        const struct ag_lazy_point *point) // NOLINT(misc-no-recursion)
{
    struct ag_reals *pool = &exact->pool;
    const struct ag_conic conic = ag_conic_of(pool, &point->touch.wall->x_arc.curve);
    if (point->kind == AG_LAZY_EXTREME)
        return ag_conic_extreme(pool, &conic, point->choice);
    const struct ag_barycentric source = ag_point_in(pool, &conic, ag_rebuild_point(exact, point->touch.source));
    return ag_conic_point(pool, &conic, ag_contact_ratio(pool, &conic, source, point->choice));
}

struct ag_vector ag_rebuild_point(struct ag_kernel *exact,
                                  const struct ag_lazy_point *point) // NOLINT(misc-no-recursion)
{
    for (uint32_t i = 0; i < exact->memory_count; i++)
        if (ag_same_lazy(exact->memories[i].point, point))
            return exact->memories[i].value;
    struct ag_vector value;
    if (point->kind == AG_LAZY_RATIONAL)
        value = ag_reals_point(&exact->pool, point->rational);
    else if (point->kind == AG_LAZY_CROSSING)
        value = ag_crossing_formula(exact, point->lines[0], point->lines[1]);
    else if (point->kind == AG_LAZY_COMMON)
        value = ag_rebuild_common_contact(exact, point);
    else
        value = rebuild_contact(exact, point);
    if (exact->memory_count < AG_KERNEL_MEMORIES) {
        exact->memories[exact->memory_count].point = point;
        exact->memories[exact->memory_count++].value = value;
    }
    return value;
}

struct ag_vector ag_rebuild_direction(struct ag_kernel *exact, const struct ag_line *line) // NOLINT(misc-no-recursion)
{
    struct ag_reals *pool = &exact->pool;
    if (line->kind == AG_LINE_TANGENT)
        return ag_tangent_formula(exact, line->wall, line->anchor);
    if (line->kind == AG_LINE_JOIN)
        return ag_vector_sub(pool, ag_rebuild_point(exact, line->other), ag_rebuild_point(exact, line->anchor));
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

bool ag_lazy_value(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_lazy_point *point,
                   slong precision)
{
    const struct ag_vector position = ag_rebuild_point(ag_begin_exactly(kernel), point);
    const bool rational_x = coordinate_value(&kernel->pool, value->x, position.x, precision);
    return coordinate_value(&kernel->pool, value->y, position.y, precision) && rational_x;
}

bool ag_lazy_guess(struct ag_exact_point *value, const struct ag_lazy_point *point)
{
    if (!isfinite(point->x.mid) || !isfinite(point->y.mid))
        return false;
    ag_point_get(value, &(struct ag_point){point->x.mid, point->y.mid, NULL});
    return true;
}
