#include "cli/output/coverage.h"

#include <math.h>

#include "cli/output/json.h"
#include "cli/request.h"

struct findings {
    const arcguard_coverage *coverage;
    size_t missed_count;        /* of target points; the witness is then the first */
    const char *fault, *reason; /* the reason is that of a bad guard */
    size_t bad_guard;
    bool has_witness, is_measured;
    mpq_t x, y;
    double unseen_area, share;
    const char *seen_by, *wanted; /* the values of those flags, or NULL */
    bool suffices, is_of_cameras;
};

static size_t count_missed_targets(const arcguard_coverage *coverage)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    size_t count = 0;
    while (arcguard_coverage_missed_target(coverage, count, x, y))
        count++;
    mpq_clears(x, y, NULL);
    return count;
}

static void missed_targets_as_json(struct text *text, const arcguard_coverage *coverage)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    json_begin_array(text, "missed_targets");
    for (size_t i = 0; arcguard_coverage_missed_target(coverage, i, x, y); i++)
        json_point(text, NULL, x, y);
    json_end_array(text);
    mpq_clears(x, y, NULL);
}

static void as_json(struct text *text, const struct findings *findings)
{
    json_bool(text, "covered", !findings->fault);
    if (findings->fault)
        json_word(text, "fault", findings->fault);
    if (findings->reason) {
        json_number(text, "guard", findings->bad_guard);
        json_string(text, "reason", findings->reason);
    }
    if (findings->has_witness)
        json_point(text, "witness", findings->x, findings->y);
    if (findings->missed_count > 0)
        missed_targets_as_json(text, findings->coverage);
    if (findings->is_measured) {
        json_rounded(text, "coverage", findings->share);
        json_rounded(text, "unseen_area", findings->unseen_area);
    }
}

/* The share is a whole number of 10^-15, so the sum only undoes its rounding to a double. */
void text_percentage(struct text *text, double share)
{
    text_format(text, "%.10g%%", floor(share * 1e6 + 5e-10) / 1e4);
}

static void gaps_as_text(struct text *text, const struct findings *findings)
{
    if (findings->seen_by && strcmp(findings->seen_by, "1") != 0)
        text_format(text, "fewer than %s places see ", findings->seen_by);
    else
        text_string(text, "no guard sees ");
    text_string(text, findings->missed_count > 0 ? "the target " : "");
    text_rational(text, findings->x);
    text_char(text, ' ');
    text_rational(text, findings->y);
    if (findings->missed_count > 1)
        text_format(text, "; %zu target points are missed", findings->missed_count);
    /* Where only points are missed, figures of area would read as a yes. */
    if (findings->missed_count > 0 && findings->unseen_area == 0)
        return;
    if (!isnan(findings->unseen_area))
        text_format(text, "; unseen area %.15g", findings->unseen_area);
    if (findings->is_measured && findings->is_of_cameras) {
        text_string(text, "; ");
        text_percentage(text, findings->share);
        text_string(text, findings->missed_count > 0 ? " of the area is seen" : " is seen");
    }
}

static void as_text(struct text *text, const struct findings *findings)
{
    if (findings->wanted && findings->has_witness)
        text_string(text, findings->suffices ? "enough, though " : "not enough, and ");
    text_string(text, findings->fault ? "not covered: " : "covered");
    if (findings->reason)
        text_escaped(text, findings->reason, "");
    if (findings->has_witness)
        gaps_as_text(text, findings);
    text_char(text, '\n');
}

arcguard_status write_coverage(struct job *job)
{
    const char *const *values = job->options->values;
    const bool measure =
        values[FLAG_ALL] || values[FLAG_COVERAGE] || values[FLAG_CAMERA_COUNT] || values[FLAG_BLIND_SPOTS_TO];
    arcguard_coverage *coverage;
    const arcguard_status status =
        arcguard_verify(job->ctx, &coverage, job->gallery, guards_of(job), job->request, measure);
    if (status != ARCGUARD_OK)
        return status;
    struct findings findings = {.coverage = coverage,
                                .missed_count = count_missed_targets(coverage),
                                .fault = arcguard_coverage_fault(coverage),
                                .unseen_area = arcguard_coverage_unseen_area(coverage),
                                .share = arcguard_coverage_share(coverage),
                                .seen_by = values[FLAG_SEEN_BY],
                                .is_of_cameras = asks_for_cameras(job->options),
                                .wanted = values[FLAG_COVERAGE],
                                .suffices = arcguard_coverage_suffices(coverage)};
    mpq_inits(findings.x, findings.y, NULL);
    findings.reason = arcguard_coverage_bad_guard(coverage, &findings.bad_guard);
    findings.has_witness = arcguard_coverage_witness(coverage, findings.x, findings.y);
    findings.is_measured = measure && !findings.reason;
    (job->json ? as_json : as_text)(&job->text, &findings);

    job->verdict = findings.suffices || (values[FLAG_CAMERA_COUNT] && !findings.reason) ? STATUS_YES : STATUS_NO;
    job->draws_sight = !findings.reason;
    if (findings.reason)
        job->given_guards = NULL;
    mpq_clears(findings.x, findings.y, NULL);
    arcguard_coverage_free(coverage);
    return ARCGUARD_OK;
}
