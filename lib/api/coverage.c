/* The verdict on a set of guards: covered, a witness, or the first bad guard. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algo/coverage/gaps.h"
#include "algo/region/measure.h"
#include "lib/api/context.h"
#include "lib/api/options.h"
#include "lib/api/placed_guards.h"

struct arcguard_coverage {
    bool has_witness;
    struct ag_exact_point witness; /* in the input's coordinates */
    char *reason;                  /* NULL unless a guard is bad */
    uint32_t bad_guard;
    double unseen_area;
};

struct search {
    const struct ag_guard_index *guard_index;
    arcguard_coverage *coverage;
};

static enum ag_visit take_witness(void *closure, const struct ag_gap *gap)
{
    const struct search *search = closure;
    struct ag_lookout lookout = ag_lookout_of(search->guard_index, gap->view->kernel, NULL);
    const bool ok = ag_short_witness(&search->coverage->witness, &lookout, gap);
    ag_view_clear(&lookout.view);
    if (!ok)
        return AG_VISIT_OUT_OF_MEMORY;
    ag_gallery_to_input(search->guard_index->scene->gallery, &search->coverage->witness);
    search->coverage->has_witness = true;
    return AG_VISIT_STOP;
}

/* False when out of memory. */
static bool decide(arcguard_coverage *coverage, const struct ag_guard_index *guard_index, bool measure)
{
    struct search search = {guard_index, coverage};
    if (!ag_find_gaps(guard_index, NULL, take_witness, &search))
        return false;
    if (measure)
        coverage->unseen_area = 0;
    return !measure || !coverage->has_witness || ag_unseen_area(guard_index, &coverage->unseen_area);
}

static arcguard_status verify(arcguard_context *ctx, arcguard_coverage **out, const arcguard_gallery *gallery,
                              const arcguard_guards *guards, const struct ag_options *options)
{
    *out = NULL;
    arcguard_coverage *coverage = malloc(sizeof *coverage);
    if (!coverage)
        return ag_out_of_memory(ctx);
    *coverage = (arcguard_coverage){.unseen_area = NAN};
    ag_exact_point_init(&coverage->witness);

    struct ag_placed_guards placed;
    arcguard_status status = ag_placed_init(ctx, &placed, gallery, NULL, guards);
    if (status == ARCGUARD_EINVALID && placed.bad_guard != AG_NONE) {
        coverage->bad_guard = placed.bad_guard;
        coverage->reason = strdup(arcguard_message(ctx));
        status = coverage->reason ? ARCGUARD_OK : ag_out_of_memory(ctx);
    } else if (status == ARCGUARD_OK && !decide(coverage, &placed.guard_index, options->measure)) {
        status = ag_out_of_memory(ctx);
    }
    ag_placed_clear(&placed);

    if (status == ARCGUARD_OK)
        *out = coverage;
    else
        arcguard_coverage_free(coverage);
    return status;
}

arcguard_status arcguard_verify_guards(arcguard_context *ctx, arcguard_coverage **out, const arcguard_gallery *gallery,
                                       const arcguard_guards *guards, bool measure)
{
    return verify(ctx, out, gallery, guards, &(struct ag_options){.measure = measure});
}

void arcguard_coverage_free(arcguard_coverage *coverage)
{
    if (!coverage)
        return;
    ag_exact_point_clear(&coverage->witness);
    free(coverage->reason);
    free(coverage);
}

const char *arcguard_coverage_fault(const arcguard_coverage *coverage)
{
    if (coverage->reason)
        return "bad-guard";
    return coverage->has_witness ? "unseen" : NULL;
}

bool arcguard_coverage_witness(const arcguard_coverage *coverage, mpq_t x, mpq_t y)
{
    if (coverage->has_witness) {
        fmpq_get_mpq(x, coverage->witness.x);
        fmpq_get_mpq(y, coverage->witness.y);
    }
    return coverage->has_witness;
}

const char *arcguard_coverage_bad_guard(const arcguard_coverage *coverage, size_t *index)
{
    if (coverage->reason)
        *index = coverage->bad_guard;
    return coverage->reason;
}

double arcguard_coverage_unseen_area(const arcguard_coverage *coverage)
{
    return coverage->unseen_area;
}
