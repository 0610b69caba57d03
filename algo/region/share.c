/* Enclosures of two areas nearly always decide.  Where they hold the wanted share, or a round number, the faces are
   summed again in rationals, if they are all straight. */
#include "algo/region/share.h"

#include <stdlib.h>

#include "algo/gallery/area.h"
#include "algo/region/survey.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"

enum { PRECISION = 128, DECIMALS = 15, ROUND_DECIMALS = 8 };

typedef bool face_source(const struct ag_guard_index *index, const struct ag_face_sink *sink);

struct tally {
    struct ag_kernel scratch;
    struct ag_area_sum sum;
    fmpq *twice_exactly; /* if not NULL, it takes the place of the sum */
    bool is_curved;
};

static bool add_exactly(struct tally *tally, const struct ag_face *face)
{
    struct ag_exact_point corners[2];
    fmpq_t term;
    ag_exact_point_init(&corners[0]);
    ag_exact_point_init(&corners[1]);
    fmpq_init(term);
    for (uint32_t i = 0; !tally->is_curved && i <= face->count; i++) {
        const struct ag_face_side *side = &face->sides[i % face->count];
        tally->is_curved = side->subarc || !ag_lazy_value(&tally->scratch, &corners[i % 2], side->from, PRECISION);
        ag_vec_cross(term, &corners[1 - i % 2], &corners[i % 2]);
        fmpq_add(tally->twice_exactly, tally->twice_exactly, term);
    }
    ag_exact_point_clear(&corners[0]);
    ag_exact_point_clear(&corners[1]);
    fmpq_clear(term);
    return true;
}

static bool add_face(void *closure, const struct ag_face *face)
{
    struct tally *tally = closure;
    if (tally->twice_exactly)
        return add_exactly(tally, face);
    ag_area_sum_add_face(&tally->scratch, &tally->sum, face);
    return true;
}

static void tally_init(struct tally *tally, const struct ag_guard_index *index)
{
    *tally = (struct tally){.scratch = {.stats = index->kernel->stats}};
    ag_area_sum_init(&tally->sum, 0);
}

static void tally_clear(struct tally *tally)
{
    ag_area_sum_clear(&tally->sum);
    ag_kernel_clear(&tally->scratch);
}

static bool add_faces(struct tally *tally, const struct ag_guard_index *index, face_source *source)
{
    const struct ag_arena_mark mark = index->kernel->arena.top;
    const bool ok = source(index, &(struct ag_face_sink){add_face, tally, false});
    ag_arena_release(&index->kernel->arena, mark);
    return ok;
}

bool ag_duty_area(arb_t area, const struct ag_guard_index *index)
{
    const struct ag_gallery *gallery = index->scene->gallery;
    const double whole =
        ag_duty_has_targets(index->duty) ? NAN : ag_gallery_area(gallery, index->scene->interior_sides);
    if (isnan(whole)) {
        struct tally tally;
        tally_init(&tally, index);
        const bool ok = add_faces(&tally, index, ag_duty_faces);
        arb_mul_2exp_si(area, tally.sum.rest, -1);
        tally_clear(&tally);
        return ok;
    }
    arb_t scale;
    arb_init(scale);
    arb_set_d(area, whole);
    arb_mul_2exp_si(scale, area, -50);
    arb_add_error(area, scale);
    arb_ui_pow_ui(scale, 100, (ulong)labs(gallery->decimals), PRECISION);
    (gallery->decimals < 0 ? arb_div : arb_mul)(area, area, scale, PRECISION);
    arb_clear(scale);
    return true;
}

/* Leaves the bounds as they are if a face is curved. */
static bool close_bounds(fmpq bounds[2], const struct ag_guard_index *index)
{
    fmpq_t dark, whole;
    fmpq_init(dark);
    fmpq_init(whole);
    struct tally tally;
    tally_init(&tally, index);
    tally.twice_exactly = dark;
    bool ok = add_faces(&tally, index, ag_dark_faces);
    tally.twice_exactly = whole;
    ok = ok && (tally.is_curved || add_faces(&tally, index, ag_duty_faces));
    if (ok && !tally.is_curved) {
        fmpq_sub(dark, whole, dark);
        fmpq_div(&bounds[0], dark, whole);
        fmpq_set(&bounds[1], &bounds[0]);
    }
    tally_clear(&tally);
    fmpq_clear(dark);
    fmpq_clear(whole);
    return ok;
}

/* Of the seen share, from twice the dark area, which is not zero. */
static bool find_bounds(fmpq bounds[2], const struct ag_guard_index *index, const arb_t twice_dark)
{
    arb_t share;
    arf_t end;
    arb_init(share);
    arf_init(end);
    const bool ok = ag_duty_area(share, index);
    if (ok) {
        arb_div(share, twice_dark, share, PRECISION);
        arb_mul_2exp_si(share, share, -1);
        for (int i = 0; i < 2; i++) {
            (i == 0 ? arb_get_ubound_arf : arb_get_lbound_arf)(end, share, PRECISION);
            arf_get_fmpq(&bounds[i], end);
            fmpq_neg(&bounds[i], &bounds[i]);
            fmpq_add_si(&bounds[i], &bounds[i], 1);
        }
        if (fmpq_sgn(&bounds[0]) < 0)
            fmpq_zero(&bounds[0]);
    }
    arb_clear(share);
    arf_clear(end);
    return ok;
}

/* Of a share that is not negative, and for at most 15 decimals. */
static double round_down(const fmpq_t share, ulong decimals)
{
    fmpz_t power, units;
    fmpz_init_set_ui(power, 10);
    fmpz_init(units);
    fmpz_pow_ui(power, power, decimals);
    fmpz_mul(units, fmpq_numref(share), power);
    fmpz_fdiv_q(units, units, fmpq_denref(share));
    const double rounded = fmpz_get_d(units) / fmpz_get_d(power);
    fmpz_clear(power);
    fmpz_clear(units);
    return rounded;
}

static enum ag_sufficiency compare(const fmpq bounds[2], const fmpq_t wanted)
{
    return fmpq_cmp(&bounds[0], wanted) >= 0  ? AG_SHARE_IS_ENOUGH
           : fmpq_cmp(&bounds[1], wanted) < 0 ? AG_SHARE_IS_SHORT
                                              : AG_SHARE_IS_TOO_CLOSE;
}

bool ag_measure_share(struct ag_share *share, const struct ag_guard_index *index, const fmpq_t wanted)
{
    fmpq bounds[2] = {{1, 1}, {1, 1}};
    struct tally tally;
    tally_init(&tally, index);
    bool ok = add_faces(&tally, index, ag_dark_faces) &&
              (arb_is_zero(tally.sum.rest) || find_bounds(bounds, index, tally.sum.rest));
    if (ok && (compare(bounds, wanted) == AG_SHARE_IS_TOO_CLOSE ||
               round_down(&bounds[0], ROUND_DECIMALS) < round_down(&bounds[1], ROUND_DECIMALS)))
        ok = close_bounds(bounds, index);
    *share = (struct ag_share){round_down(&bounds[0], DECIMALS), 0, compare(bounds, wanted)};
    ag_area_sum_round(&tally.sum, 2 * (uint64_t)index->scene->gallery->decimals, &share->unseen_area);
    tally_clear(&tally);
    fmpq_clear(&bounds[0]);
    fmpq_clear(&bounds[1]);
    return ok;
}

double ag_share_with_points(double share, const struct ag_duty *duty, size_t missed)
{
    if (missed == 0 || share < 1)
        return share;
    fmpq_t value;
    fmpq_init(value);
    const ulong whole = duty->triangles.count > 0 ? UWORD_MAX : duty->points.count;
    fmpq_set_ui(value, whole - (duty->triangles.count > 0 ? 1 : missed), whole);
    share = round_down(value, DECIMALS);
    fmpq_clear(value);
    return share;
}
