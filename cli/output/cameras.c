#include "cli/output/cameras.h"

#include <math.h>

#include "cli/guard_sets.h"
#include "cli/output/coverage.h"
#include "cli/output/guards.h"

enum { MOST_SHARES = 25, SHARES_OF_MANY = 10, MOST_SURVEYED = 1000 };

/* NaN if it is too close to the share that is asked for to be told. */
static double share_of_first(const struct job *job, size_t count)
{
    arcguard_guards *first;
    arcguard_coverage *coverage;
    require_memory(arcguard_guards_new(job->ctx, &first));
    for (size_t i = 0; i < count; i++)
        copy_guard(job->ctx, first, job->guards, i);
    const bool is_known = arcguard_verify(job->ctx, &coverage, job->gallery, first, job->request, true) == ARCGUARD_OK;
    const double share = is_known ? arcguard_coverage_share(coverage) : NAN;
    arcguard_coverage_free(coverage);
    arcguard_guards_free(first);
    return share;
}

void write_camera_remark(struct job *job, size_t index)
{
    struct text *text = &job->text;
    text_format(text, "  # %zu", index);
    size_t ends[2];
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    if (arcguard_guards_get(job->guards, index, ends) == ARCGUARD_GUARD_VERTEX &&
        arcguard_gallery_vertex(job->gallery, ends[0], x, y))
        text_format(text, ", at %.15g %.15g", mpq_get_d(x), mpq_get_d(y));
    mpq_clears(x, y, NULL);
    const size_t count = arcguard_guards_count(job->guards);
    const size_t stride = count <= MOST_SHARES ? 1 : (count + SHARES_OF_MANY - 1) / SHARES_OF_MANY;
    const double share = count <= MOST_SURVEYED && (index + 1) % stride == 0 ? share_of_first(job, index + 1) : NAN;
    if (!isnan(share)) {
        text_string(text, ": ");
        text_percentage(text, share);
    }
}

void write_shortfall(struct text *text, const struct job *job, const char *before, const char *after)
{
    const double wanted = round(flag_number(job->options, FLAG_CAMERA_COUNT));
    const size_t count = arcguard_guards_count(job->guards);
    if (count == 0 || (double)count >= wanted)
        return;
    text_format(text, "%sfewer than the %.0f asked for, since %s%s", before, wanted,
                has_flag(job->options, FLAG_CANDIDATES) ? "all the candidates are in use"
                : kind_of(job) == ARCGUARD_KIND_VERTEX  ? "every vertex has one"
                                                        : "all the places that are tried have one",
                after);
}
