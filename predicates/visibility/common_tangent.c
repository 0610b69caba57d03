/* Common tangents of two arcs, of degree 4.

   The tangent of one arc at t has, along the other arc, the sign of  first + middle t' + beta last t'^2,  where all
   three are quadratics in t.  It touches where the discriminant, a quartic in t, is zero.  The arc that comes first in
   memory takes the first role, so a tangent has one construction from whichever side it is found. */
#include <stdlib.h>

#include "predicates/number/quartic.h"
#include "predicates/visibility/formulas.h"
#include "predicates/visibility/subarc.h"

struct ball_pair {
    struct ag_ball x, y;
};

/* The tangents that touch both arcs strictly inside. */
struct ag_common_roots {
    const struct ag_arc *arcs[2];
    uint32_t count;
    int32_t choices[4];
    struct ball_pair contacts[4][2];
};

/* The cache grows between these sizes while it misses. */
enum { FIRST_CACHE_BITS = 3, LAST_CACHE_BITS = 15 };

struct pencil {
    struct ag_conic conics[2];
    union ag_real first[3], middle[3], last[3];
};

AG_FORMULA void tangent_values(struct ag_reals *pool, union ag_real values[3], const struct ag_conic *conic,
                               struct ag_barycentric place)
{
    const union ag_real half = ag_mul(pool, conic->beta, place.c);
    values[0] = place.la;
    values[1] = ag_neg(pool, ag_add(pool, half, half));
    values[2] = ag_mul(pool, conic->beta, place.lb);
}

AG_FORMULA void make_pencil(struct ag_reals *pool, struct pencil *pencil, union ag_real quartic[5],
                            const struct ag_curve *one, const struct ag_curve *other)
{
    pencil->conics[0] = ag_conic_of(pool, one);
    pencil->conics[1] = ag_conic_of(pool, other);
    const struct ag_conic *own = &pencil->conics[0], *far = &pencil->conics[1];
    tangent_values(pool, pencil->first, own, ag_point_in(pool, own, far->a));
    tangent_values(pool, pencil->last, own, ag_point_in(pool, own, ag_vector_of_point(pool, other->to)));
    tangent_values(pool, pencil->middle, own, ag_direction_in(pool, own, far->u));
    for (int i = 0; i < 3; i++)
        pencil->middle[i] = ag_add(pool, pencil->middle[i], ag_mul(pool, far->z, pencil->first[i]));

    const union ag_real four = ag_mul(pool, ag_constant(pool, 4), far->beta);
    for (int i = 0; i < 5; i++)
        quartic[i] = ag_constant(pool, 0);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            const union ag_real outer = ag_mul(pool, four, ag_mul(pool, pencil->first[i], pencil->last[j]));
            const union ag_real term = ag_sub(pool, ag_mul(pool, pencil->middle[i], pencil->middle[j]), outer);
            quartic[i + j] = ag_add(pool, quartic[i + j], term);
        }
}

AG_FORMULA union ag_real quadratic_at(struct ag_reals *pool, const union ag_real quadratic[3], struct ag_parameter t)
{
    const union ag_real upper = ag_add(pool, ag_mul(pool, quadratic[2], t.over), ag_mul(pool, quadratic[1], t.under));
    return ag_add(pool, ag_mul(pool, upper, t.over), ag_mul(pool, quadratic[0], ag_mul(pool, t.under, t.under)));
}

/* The double root t' = -2 first / middle. */
AG_FORMULA struct ag_parameter far_ratio(struct ag_reals *pool, const struct pencil *pencil, struct ag_parameter t)
{
    const union ag_real first = quadratic_at(pool, pencil->first, t);
    return (struct ag_parameter){ag_neg(pool, ag_add(pool, first, first)), quadratic_at(pool, pencil->middle, t)};
}

AG_FORMULA struct ball_pair as_balls(struct ag_reals *pool, struct ag_vector value)
{
    if (pool)
        return (struct ball_pair){ag_reals_ball(pool, value.x), ag_reals_ball(pool, value.y)};
    return (struct ball_pair){value.x.ball, value.y.ball};
}

/* False if the balls cannot tell whether the far contact is inside its arc. */
AG_FORMULA bool keep_root(struct ag_reals *pool, struct ag_common_roots *roots, const struct pencil *pencil,
                          struct ag_parameter t, int32_t choice)
{
    const struct ag_parameter far = far_ratio(pool, pencil, t);
    const int over = ag_sign(pool, far.over), under = ag_sign(pool, far.under);
    if (over == AG_UNSURE || under == AG_UNSURE)
        return false;
    if (over * under > 0) {
        roots->contacts[roots->count][0] = as_balls(pool, ag_conic_point(pool, &pencil->conics[0], t));
        roots->contacts[roots->count][1] = as_balls(pool, ag_conic_point(pool, &pencil->conics[1], far));
        roots->choices[roots->count++] = choice;
    }
    return true;
}

static bool keep_enclosed_roots(struct ag_common_roots *roots, const struct pencil *pencil,
                                const struct ag_ball coefficients[5])
{
    struct ag_ball found[4];
    const int count = ag_quartic_roots(found, coefficients);
    roots->count = 0;
    for (int i = 0; i < count; i++) {
        const struct ag_parameter t = {ag_real_of_ball(found[i]),
                                       ag_real_of_ball(ag_ball_sub(ag_ball_exact(1), found[i]))};
        if (!keep_root(NULL, roots, pencil, t, i))
            return false;
    }
    return count >= 0;
}

/* A tangent at an arc's end is a root at zero or infinity, which balls cannot prove.  This divides such roots out
   exactly, and puts a root at -1 in the place of each.  False if there are none. */
static bool move_end_roots(struct ag_reals *pool, struct ag_ball coefficients[5], const struct ag_curve *one,
                           const struct ag_curve *other)
{
    struct pencil pencil;
    union ag_real quartic[5];
    make_pencil(pool, &pencil, quartic, one, other);
    int low = 0, high = 4;
    while (low < high && ag_sign(pool, quartic[low]) == 0)
        low++;
    while (low < high && ag_sign(pool, quartic[high]) == 0)
        high--;
    for (int i = 0; i < 5; i++)
        coefficients[i] = low + i <= high ? coefficients[low + i] : ag_ball_exact(0);
    for (int degree = high - low; degree < 4; degree++)
        for (int i = degree + 1; i > 0; i--)
            coefficients[i] = ag_ball_add(coefficients[i], coefficients[i - 1]);
    return high - low < 4;
}

/* Returns the stage that found the roots, or AG_STAGE_ALGEBRAIC if they need exact numbers. */
static enum ag_stage solve_on_balls(struct ag_kernel *kernel, struct ag_common_roots *roots, const struct ag_curve *one,
                                    const struct ag_curve *other)
{
    struct pencil pencil;
    union ag_real quartic[5];
    struct ag_ball coefficients[5];
    make_pencil(NULL, &pencil, quartic, one, other);
    for (int i = 0; i < 5; i++)
        coefficients[i] = quartic[i].ball;
    if (keep_enclosed_roots(roots, &pencil, coefficients))
        return AG_STAGE_FILTER;
    return move_end_roots(&ag_begin_exactly(kernel)->pool, coefficients, one, other) &&
                   keep_enclosed_roots(roots, &pencil, coefficients)
               ? AG_STAGE_RATIONAL
               : AG_STAGE_ALGEBRAIC;
}

static uint32_t exact_roots(struct ag_reals *pool, struct pencil *pencil, union ag_real found[4],
                            const struct ag_curve *one, const struct ag_curve *other)
{
    union ag_real quartic[5];
    make_pencil(pool, pencil, quartic, one, other);
    return ag_reals_positive_roots(pool, found, quartic);
}

static void solve_exactly(struct ag_reals *pool, struct ag_common_roots *roots, const struct ag_curve *one,
                          const struct ag_curve *other)
{
    struct pencil pencil;
    union ag_real found[4];
    const uint32_t count = exact_roots(pool, &pencil, found, one, other);
    roots->count = 0;
    for (uint32_t i = 0; i < count; i++)
        keep_root(pool, roots, &pencil, (struct ag_parameter){found[i], ag_constant(pool, 1)}, (int32_t)i);
}

struct ag_vector ag_rebuild_common_contact(struct ag_kernel *exact, const struct ag_lazy_point *point)
{
    const struct ag_curve *own = &point->subarc->curve, *far = &point->other->curve;
    const bool leads = own->arc < far->arc;
    struct ag_reals *pool = &exact->pool;
    struct pencil pencil;
    union ag_real found[4];
    exact_roots(pool, &pencil, found, leads ? own : far, leads ? far : own);
    const struct ag_parameter t = {found[point->choice], ag_constant(pool, 1)};
    return ag_conic_point(pool, &pencil.conics[!leads], leads ? t : far_ratio(pool, &pencil, t));
}

/* Where the pair's roots are kept.  Without memory for a cache, that is `spare`. */
static struct ag_common_roots *slot_of(struct ag_kernel *kernel, struct ag_common_roots *spare,
                                       const struct ag_curve *one, const struct ag_curve *other)
{
    if (!kernel->common_roots ||
        (kernel->cache_misses >> kernel->cache_bits > 0 && kernel->cache_bits < LAST_CACHE_BITS)) {
        kernel->cache_bits = kernel->common_roots ? kernel->cache_bits + 3 : FIRST_CACHE_BITS;
        free(kernel->common_roots);
        kernel->common_roots = ag_allocate_zeroed((size_t)1 << kernel->cache_bits, sizeof *kernel->common_roots);
    }
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    const uint64_t hash = ((uintptr_t)one->arc * odd + (uintptr_t)other->arc) * odd;
    return kernel->common_roots ? &kernel->common_roots[hash >> (64 - kernel->cache_bits)] : spare;
}

static void find_roots(struct ag_kernel *kernel, struct ag_common_roots *roots, const struct ag_curve *one,
                       const struct ag_curve *other)
{
    kernel->cache_misses++;
    *roots = (struct ag_common_roots){.arcs = {one->arc, other->arc}};
    const enum ag_stage stage = solve_on_balls(kernel, roots, one, other);
    if (stage != AG_STAGE_ALGEBRAIC) {
        ag_decided(kernel->stats, AG_PREDICATE_TANGENT, stage, 1);
    } else {
        solve_exactly(&ag_begin_exactly(kernel)->pool, roots, one, other);
        ag_decided_exactly(kernel, AG_PREDICATE_TANGENT, 1);
    }
}

/* A tangent runs towards an end exactly when it has the subarc on a certain side. */
static bool runs_as_asked(struct ag_kernel *kernel, const struct ag_lazy_point contacts[2], const uint32_t ends[2])
{
    for (size_t i = 0; i < 2; i++)
        if (ag_chord_side(kernel, contacts[i].subarc, &contacts[i]) <= 0)
            return false;
    for (size_t i = 0; i < 2; i++) {
        const struct ag_subarc *subarc = contacts[i].subarc;
        if (ag_lazy_orient(kernel, &contacts[0], &contacts[1], subarc->ends[0]) !=
            (ends[i] == 1 ? 1 : -1) * ag_subarc_bend(subarc))
            return false;
    }
    return true;
}

const struct ag_line *ag_common_tangent(struct ag_kernel *kernel, const struct ag_subarc *const subarcs[2],
                                        const uint32_t ends[2])
{
    if (subarcs[0]->curve.arc == subarcs[1]->curve.arc)
        return NULL;
    const bool leads = subarcs[0]->curve.arc < subarcs[1]->curve.arc;
    const struct ag_curve *one = &subarcs[!leads]->curve, *other = &subarcs[leads]->curve;
    struct ag_common_roots spare = {.count = 0}, *roots = slot_of(kernel, &spare, one, other);
    if (roots->arcs[0] != one->arc || roots->arcs[1] != other->arc)
        find_roots(kernel, roots, one, other);
    for (uint32_t i = 0; i < roots->count; i++) {
        struct ag_lazy_point found[2];
        for (size_t j = 0; j < 2; j++) {
            const struct ball_pair at = roots->contacts[i][j == leads];
            found[j] = (struct ag_lazy_point){
                at.x, at.y, AG_LAZY_COMMON, roots->choices[i], {.subarc = subarcs[j], .other = subarcs[!j]}};
        }
        if (runs_as_asked(kernel, found, ends)) {
            struct ag_lazy_point *kept = memcpy(ag_arena_take(&kernel->arena, sizeof found), found, sizeof found);
            return ag_join(kernel, &kept[0], &kept[1]);
        }
    }
    return NULL;
}
