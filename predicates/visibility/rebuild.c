/* The exact numbers behind lazy points, from their constructions.  The recursion is as deep as a construction: a few
   steps. */
#include "predicates/number/number.h"
#include "predicates/visibility/formulas.h"

struct ag_kernel *ag_begin_exactly(struct ag_kernel *kernel)
{
    ag_reals_reset(&kernel->pool);
    kernel->memory_count = 0;
    return kernel;
}

int ag_decided_exactly(struct ag_kernel *kernel, enum ag_predicate predicate, int answer)
{
    return ag_decided(kernel->stats, predicate, kernel->pool.algebraic ? AG_STAGE_ALGEBRAIC : AG_STAGE_RATIONAL,
                      answer);
}

/* The path is its three control points with the weights 1, z t and beta t^2, and G is a quadratic form in those.  A
   segment is the arc with u = d, z = 2 and beta = 1. */
uint32_t ag_rebuild_meetings(struct ag_reals *pool, struct ag_vector points[4], const struct ag_curve *path,
                             const struct ag_curve *target)
{
    const union ag_real one = ag_constant(pool, 1);
    const struct ag_vector chord = ag_offset(pool, path->from, path->to);
    const struct ag_conic own =
        path->arc
            ? ag_conic_of(pool, path)
            : (struct ag_conic){ag_vector_of_point(pool, path->from), chord, chord, ag_constant(pool, 2), one, one};
    const struct ag_conic far = ag_conic_of(pool, target);
    const struct ag_barycentric first = ag_point_in(pool, &far, own.a), along = ag_direction_in(pool, &far, own.u);
    const struct ag_barycentric last = ag_point_in(pool, &far, ag_vector_add(pool, own.a, chord));
    const struct ag_barycentric terms[3] = {
        first,
        {ag_add(pool, along.c, ag_mul(pool, own.z, first.c)), ag_add(pool, along.la, ag_mul(pool, own.z, first.la)),
         ag_add(pool, along.lb, ag_mul(pool, own.z, first.lb))},
        {ag_mul(pool, own.beta, last.c), ag_mul(pool, own.beta, last.la), ag_mul(pool, own.beta, last.lb)}};
    union ag_real quartic[5], roots[4];
    for (int i = 0; i < 5; i++)
        quartic[i] = ag_constant(pool, 0);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            quartic[i + j] = ag_add(pool, quartic[i + j], ag_conic_slope(pool, &far, terms[i], terms[j]));
    const uint32_t count = ag_reals_positive_roots(pool, roots, quartic);
    for (uint32_t i = 0; i < count; i++)
        points[i] = ag_conic_point(pool, &own, (struct ag_parameter){roots[i], one});
    return count;
}

static struct ag_vector scaled(struct ag_reals *pool, const struct ag_lazy_point *point)
{
    fmpq_t power;
    fmpq_init(power);
    fmpq_one(power);
    ag_shift_decimals(power, point->choice);
    const union ag_real scale = ag_reals_rational(pool, power);
    fmpq_clear(power);
    return ag_vector_scale(pool, ag_reals_point(pool, point->rational), scale);
}

/* NOLINTBEGIN(misc-no-recursion) */

static struct ag_vector evaluate(struct ag_kernel *exact, const struct ag_lazy_point *point)
{
    struct ag_vector meetings[4];
    switch (point->kind) {
    case AG_LAZY_RATIONAL:
        return ag_reals_point(&exact->pool, point->rational);
    case AG_LAZY_SCALED:
        return scaled(&exact->pool, point);
    case AG_LAZY_CROSSING:
        return ag_crossing_formula(exact, point->lines[0], point->lines[1]);
    case AG_LAZY_APEX:
        return ag_apex_formula(exact, point->subarc);
    case AG_LAZY_HIT:
        return ag_hit_formula(exact, point->subarc, point->line, point->choice);
    case AG_LAZY_CONTACT:
        return ag_contact_formula(exact, point->subarc, point->viewer, point->choice);
    case AG_LAZY_COMMON:
        return ag_rebuild_common_contact(exact, point);
    default:
        ag_rebuild_meetings(&exact->pool, meetings, &point->subarc->curve, &point->other->curve);
        return meetings[point->choice];
    }
}

struct ag_vector ag_rebuild_point(struct ag_kernel *exact, const struct ag_lazy_point *point)
{
    for (uint32_t i = 0; i < exact->memory_count; i++)
        if (ag_same_lazy(exact->memories[i].point, point))
            return exact->memories[i].value;
    const struct ag_vector value = evaluate(exact, point);
    if (exact->memory_count < AG_KERNEL_MEMORIES) {
        exact->memories[exact->memory_count].point = point;
        exact->memories[exact->memory_count++].value = value;
    }
    return value;
}

/* NOLINTEND(misc-no-recursion) */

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

static bool vector_value(struct ag_reals *pool, struct ag_exact_point *value, struct ag_vector vector, slong precision)
{
    const bool has_rational_x = coordinate_value(pool, value->x, vector.x, precision);
    return coordinate_value(pool, value->y, vector.y, precision) && has_rational_x;
}

bool ag_lazy_value(struct ag_kernel *kernel, struct ag_exact_point *value, const struct ag_lazy_point *point,
                   slong precision)
{
    return vector_value(&kernel->pool, value, ag_rebuild_point(ag_begin_exactly(kernel), point), precision);
}

const struct ag_lazy_point *ag_lazy_simplified(struct ag_kernel *kernel, const struct ag_lazy_point *point)
{
    const struct ag_vector position = ag_rebuild_point(ag_begin_exactly(kernel), point);
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    if (ag_reals_get_rational(&kernel->pool, value.x, position.x) &&
        ag_reals_get_rational(&kernel->pool, value.y, position.y))
        point = ag_lazy_of_value(kernel, &value);
    ag_exact_point_clear(&value);
    return point;
}

const struct ag_lazy_point *ag_lazy_between(struct ag_kernel *kernel, const struct ag_lazy_point *a,
                                            const struct ag_lazy_point *b, double share)
{
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_vector start = ag_position(kernel, a), offset = ag_vector_sub(pool, ag_position(kernel, b), start);
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    vector_value(pool, &value, ag_vector_add(pool, start, ag_vector_scale(pool, offset, ag_constant(pool, share))),
                 128);
    const struct ag_lazy_point *point = ag_lazy_of_value(kernel, &value);
    ag_exact_point_clear(&value);
    return point;
}
