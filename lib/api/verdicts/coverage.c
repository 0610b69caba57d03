/* The verdict on a set of guards: covered, a witness, or the first bad guard. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "algo/region/blind.h"
#include "algo/region/share.h"
#include "lib/api/context.h"
#include "lib/api/guards/options.h"
#include "lib/api/guards/placed_guards.h"

struct arcguard_coverage {
    bool has_witness;
    struct ag_exact_point witness; /* in the input's coordinates */
    struct ag_value_list missed;   /* target points, likewise */
    char *reason;                  /* NULL unless a guard is bad */
    uint32_t bad_guard;
    double unseen_area, share;
    bool suffices;
};

static arcguard_status measure_share(arcguard_context *ctx, arcguard_coverage *coverage,
                                     const struct ag_guard_index *guard_index, const fmpq *wanted)
{
    static const fmpq nothing = {0, 1};
    struct ag_share share = {1, 0, AG_SHARE_IS_ENOUGH};
    if (coverage->has_witness && !ag_measure_share(&share, guard_index, wanted ? wanted : &nothing))
        return ag_out_of_memory(ctx);
    coverage->unseen_area = share.unseen_area;
    coverage->share = ag_share_with_points(share.seen, guard_index->duty, coverage->missed.count);
    if (!wanted || coverage->suffices || fmpq_is_one(wanted) || coverage->missed.count > 0)
        return ARCGUARD_OK;
    coverage->suffices = share.sufficiency == AG_SHARE_IS_ENOUGH;
    if (share.sufficiency == AG_SHARE_IS_TOO_CLOSE)
        return ag_fail(
            ctx, ARCGUARD_ELIMIT,
            "the guards see the share that is asked for, to 15 decimals; among curves that is too close to call");
    return ARCGUARD_OK;
}

static arcguard_status decide(arcguard_context *ctx, arcguard_coverage *coverage,
                              const struct ag_guard_index *guard_index, const struct ag_options *options)
{
    if (!ag_find_witness(&coverage->witness, &coverage->has_witness, guard_index))
        return ag_out_of_memory(ctx);
    if (coverage->has_witness && !ag_list_missed_targets(&coverage->missed, guard_index))
        return ag_out_of_memory(ctx);
    ag_gallery_to_input(guard_index->scene->gallery, &coverage->witness);
    for (size_t i = 0; i < coverage->missed.count; i++)
        ag_gallery_to_input(guard_index->scene->gallery, &coverage->missed.items[i]);
    coverage->suffices = !coverage->has_witness;
    return options->measure || options->share ? measure_share(ctx, coverage, guard_index, options->share) : ARCGUARD_OK;
}

static arcguard_status verify(arcguard_context *ctx, arcguard_coverage **out, const arcguard_gallery *gallery,
                              const arcguard_guards *guards, const struct ag_options *options)
{
    *out = NULL;
    arcguard_coverage *coverage = malloc(sizeof *coverage);
    if (!coverage)
        return ag_out_of_memory(ctx);
    *coverage = (arcguard_coverage){.unseen_area = NAN, .share = NAN};
    ag_exact_point_init(&coverage->witness);

    struct ag_placed_guards placed;
    arcguard_status status = ag_placed_init_with(ctx, &placed, gallery, NULL, guards, options);
    if (status == ARCGUARD_EINVALID && placed.bad_guard != AG_NONE) {
        coverage->bad_guard = placed.bad_guard;
        coverage->reason = strdup(arcguard_message(ctx));
        status = coverage->reason ? ARCGUARD_OK : ag_out_of_memory(ctx);
    } else if (status == ARCGUARD_OK) {
        status = decide(ctx, coverage, &placed.guard_index, options);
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

arcguard_status arcguard_verify(arcguard_context *ctx, arcguard_coverage **out, const arcguard_gallery *gallery,
                                const arcguard_guards *guards, const arcguard_options *options, bool measure)
{
    struct ag_options all = options->all;
    all.measure = measure;
    return verify(ctx, out, gallery, guards, &all);
}

void arcguard_coverage_free(arcguard_coverage *coverage)
{
    if (!coverage)
        return;
    ag_exact_point_clear(&coverage->witness);
    ag_value_list_clear(&coverage->missed);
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

bool arcguard_coverage_missed_target(const arcguard_coverage *coverage, size_t index, mpq_t x, mpq_t y)
{
    if (index >= coverage->missed.count)
        return false;
    fmpq_get_mpq(x, coverage->missed.items[index].x);
    fmpq_get_mpq(y, coverage->missed.items[index].y);
    return true;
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

double arcguard_coverage_share(const arcguard_coverage *coverage)
{
    return coverage->share;
}

bool arcguard_coverage_suffices(const arcguard_coverage *coverage)
{
    return coverage->suffices;
}
