#include "cli/output/coverage.h"

#include <math.h>

#include "cli/output/json.h"

struct findings {
    const char *fault, *reason; /* the reason is that of a bad guard */
    size_t bad_guard;
    bool has_witness, is_measured;
    mpq_t x, y;
    double unseen_area;
};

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
    if (findings->is_measured)
        json_rounded(text, "unseen_area", findings->unseen_area);
}

static void as_text(struct text *text, const struct findings *findings)
{
    text_string(text, findings->fault ? "not covered: " : "covered");
    if (findings->reason)
        text_escaped(text, findings->reason, "");
    if (findings->has_witness) {
        text_string(text, "no guard sees ");
        text_rational(text, findings->x);
        text_char(text, ' ');
        text_rational(text, findings->y);
        if (!isnan(findings->unseen_area))
            text_format(text, "; unseen area %.15g", findings->unseen_area);
    }
    text_char(text, '\n');
}

arcguard_status write_coverage(struct job *job)
{
    const bool measure = has_flag(job->options, FLAG_ALL);
    arcguard_coverage *coverage;
    const arcguard_status status = arcguard_verify_guards(job->ctx, &coverage, job->gallery, guards_of(job), measure);
    if (status != ARCGUARD_OK)
        return status;
    struct findings findings = {.fault = arcguard_coverage_fault(coverage),
                                .unseen_area = arcguard_coverage_unseen_area(coverage)};
    mpq_inits(findings.x, findings.y, NULL);
    findings.reason = arcguard_coverage_bad_guard(coverage, &findings.bad_guard);
    findings.has_witness = arcguard_coverage_witness(coverage, findings.x, findings.y);
    findings.is_measured = measure && !findings.reason;
    (job->json ? as_json : as_text)(&job->text, &findings);

    job->verdict = findings.fault ? STATUS_NO : STATUS_YES;
    job->draws_sight = !findings.reason;
    if (findings.reason)
        job->given_guards = NULL;
    mpq_clears(findings.x, findings.y, NULL);
    arcguard_coverage_free(coverage);
    return ARCGUARD_OK;
}
