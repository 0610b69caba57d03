/* A witness is generic and unseen, and so are all points near it, so rounding it finely enough always gives another.

   Both coordinates first get one more decimal at a time.  In a sliver that would take as many trials as there are
   decimals, so the steps then double.  Afterwards each coordinate gives back what it can, by halving: a sliver along an
   axis needs only one of them long. */
#include "algo/coverage/gaps.h"
#include "predicates/number/rounding.h"
#include "predicates/point/vec.h"
#include "predicates/visibility/blend.h"

/* A witness of this many digits is short enough as it is. */
enum { SINGLE_STEPS = 12 };

struct search {
    const struct ag_gap *gap;
    struct ag_lookout *lookout;
    struct ag_exact_point probe, trial;
    struct ag_exact_point *best;
};

/* Whether it is a witness in the same gap.  Its view stays in the lookout. */
static bool is_witness(const struct search *search, const struct ag_exact_point *value)
{
    struct ag_view *view = &search->lookout->view;
    const struct ag_lazy_point *point = ag_lazy_of_value(view->kernel, value);
    return ag_patch_holds(view->kernel, view->scene, search->gap->patch, point) &&
           ag_lookout_is_witness(search->lookout, point, search->gap->patch->cell);
}

/* Rounds the probe's x and y to those powers of ten, and keeps the point if it is a witness in the same gap. */
static bool try_rounding(struct search *search, const slong exponents[2])
{
    struct ag_kernel *kernel = search->lookout->view.kernel;
    const struct ag_arena_mark mark = kernel->arena.top;
    ag_vec_set(&search->trial, &search->probe);
    ag_round_to_decimal(search->trial.x, exponents[0]);
    ag_round_to_decimal(search->trial.y, exponents[1]);
    const bool found = is_witness(search, &search->trial);
    if (!found) {
        ag_arena_release(&kernel->arena, mark);
    } else {
        fmpq_swap(search->best->x, search->trial.x);
        fmpq_swap(search->best->y, search->trial.y);
    }
    return found;
}

/* Raises the exponents of the axes from `first` to `last`, which are equal and give a witness, to below `limit`. */
static void coarsen(struct search *search, slong exponents[2], size_t first, size_t last, slong limit)
{
    while (exponents[first] + 1 < limit) {
        slong trial[2] = {exponents[0], exponents[1]};
        trial[first] = trial[last] = exponents[first] + (limit - exponents[first]) / 2;
        if (try_rounding(search, trial))
            exponents[first] = exponents[last] = trial[first];
        else
            limit = trial[first];
    }
}

bool ag_short_witness(struct ag_exact_point *value, struct ag_lookout *lookout, const struct ag_gap *gap)
{
    struct search search = {.gap = gap, .lookout = lookout, .best = value};
    ag_exact_point_init(&search.probe);
    ag_exact_point_init(&search.trial);
    ag_point_get(&search.probe, gap->witness->rational);

    const slong coarsest = ag_decimal_magnitude(&search.probe);
    slong exponents[2] = {coarsest, coarsest}, step = 1;
    while (!try_rounding(&search, exponents) && !lookout->view.out_of_memory) {
        step *= coarsest - exponents[0] < SINGLE_STEPS ? 1 : 2;
        exponents[0] = exponents[1] = exponents[0] - step;
    }
    if (step > 1 && !lookout->view.out_of_memory) {
        coarsen(&search, exponents, 0, 1, exponents[0] + step);
        coarsen(&search, exponents, 0, 0, coarsest);
        coarsen(&search, exponents, 1, 1, coarsest);
        is_witness(&search, value);
    }

    const bool ok = !lookout->view.out_of_memory;
    ag_exact_point_clear(&search.probe);
    ag_exact_point_clear(&search.trial);
    return ok;
}
