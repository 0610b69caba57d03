/* The certificate of a set of guards.  It is made in memory, so that none is ever half written. */
#include <inttypes.h>

#include "lib/api/context.h"
#include "lib/api/guards/placed_guards.h"
#include "lib/formats/certificate/write.h"
#include "lib/formats/syntax/decimal.h"

/* `point` is in the gallery's coordinates, and is changed. */
static arcguard_status explain(arcguard_context *ctx, enum ag_proof_status status, const struct ag_gallery *walls,
                               struct ag_exact_point *point, uint32_t bound)
{
    char x[AG_ROUNDED_BYTES], y[AG_ROUNDED_BYTES];
    ag_gallery_to_input(walls, point);
    ag_format_rational(x, point->x, 9);
    ag_format_rational(y, point->y, 9);
    switch (status) {
    case AG_PROOF_OK:
        return ARCGUARD_OK;
    case AG_PROOF_GAP:
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: it is for the whole gallery, and the guards miss a point near %s %s",
                       x, y);
    case AG_PROOF_TIE:
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: near %s %s the cover hangs on an irrational tie, or on more points of "
                       "a curved edge than can be listed",
                       x, y);
    case AG_PROOF_NO_SOLVER:
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: the lower bound of %" PRIu32 " needs the program arcguard-solver, "
                       "which is missing or has failed; 'verify guards' can certify the cover alone",
                       bound);
    case AG_PROOF_OPEN:
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: no proof of the lower bound of %" PRIu32 " is small enough to be "
                       "found; 'verify guards' can certify the cover alone",
                       bound);
    default:
        return ag_out_of_memory(ctx);
    }
}

/* The guards that an answer's lower bound is about, if the format has a name for them. */
enum subject { NO_SUBJECT, VERTICES, GIVEN, POINTS };

static enum subject subject_of(const arcguard_guards *guards, const struct ag_gallery *walls,
                               const struct ag_options *options)
{
    if (guards->lower_bound == 0 || guards->witness_count == 0 || options->kept || options->share ||
        options->count > 0 || ag_duty_has_targets(&options->duty) || ag_limits_need_heading(&options->limits))
        return NO_SUBJECT;
    if (guards->bound_is_of_cameras && !ag_options_ask_for_cameras(options))
        return NO_SUBJECT;
    for (size_t i = 0; options->candidates && i < options->candidates->set.count; i++) {
        const struct ag_limits *limits = ag_guards_limits(&options->candidates->set, i);
        if (!ag_guard_stands_still(&options->candidates->set.items[i]) ||
            (ag_limits_need_heading(limits) && !limits->has[AG_LIMIT_HEADING]))
            return NO_SUBJECT;
    }
    if (options->candidates)
        return GIVEN;
    if (guards->kind == ARCGUARD_KIND_VERTEX)
        return VERTICES;
    const bool is_plain = walls->arc_count == 0 && !options->limits.has[AG_LIMIT_RANGE];
    return guards->kind == ARCGUARD_KIND_POINT && is_plain ? POINTS : NO_SUBJECT;
}

struct job {
    arcguard_context *ctx;
    const arcguard_gallery *gallery;
    const arcguard_guards *guards;
    const struct ag_options *options;
    struct ag_placed_guards placed;
    struct ag_certificate_text text;
};

static enum ag_proof_status prove_from_witnesses(struct job *job, const struct ag_guard_index *candidates)
{
    const arcguard_guards *guards = job->guards;
    struct ag_value_list witnesses = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < guards->witness_count; i++)
        ok = ag_value_list_push(&witnesses, &guards->witnesses[i]);
    for (size_t i = 0; i < witnesses.count; i++)
        ag_gallery_from_input(&job->gallery->walls, &witnesses.items[i]);
    const struct ag_bound_claim claim = {candidates, witnesses.items, guards->witness_count, guards->lower_bound};
    const enum ag_proof_status status =
        ok ? ag_prove_bound(job->text.sink, &job->ctx->stats, job->placed.scene, &claim) : AG_PROOF_NO_MEMORY;
    ag_value_list_clear(&witnesses);
    return status;
}

static enum ag_proof_status prove_for_candidates(struct job *job, const arcguard_guards *candidates)
{
    struct ag_placed_guards placed;
    const arcguard_status status =
        ag_placed_init_restored(job->ctx, &placed, job->gallery, job->placed.scene, candidates, job->options);
    enum ag_proof_status proof =
        status == ARCGUARD_OK || status == ARCGUARD_ENOMEM ? AG_PROOF_NO_MEMORY : AG_PROOF_OPEN;
    if (status == ARCGUARD_OK && ag_guard_index_set_duty(&placed.guard_index, &placed.duty))
        proof = prove_from_witnesses(job, &placed.guard_index);
    ag_placed_clear(&placed);
    return proof;
}

static enum ag_proof_status prove_bound(struct job *job)
{
    const struct ag_gallery *walls = &job->gallery->walls;
    const struct ag_limits *limits = &job->options->limits;
    const enum subject subject = subject_of(job->guards, walls, job->options);
    if (subject == NO_SUBJECT)
        return AG_PROOF_OK;
    ag_put(&job->text.out, subject == VERTICES ? "bound vertex" : subject == GIVEN ? "bound given" : "bound point");
    if (limits->has[AG_LIMIT_RANGE])
        ag_write_fraction(&job->text.out, " range ", &limits->values[AG_LIMIT_RANGE]);
    ag_put(&job->text.out, "\n");
    if (subject != VERTICES)
        return subject == GIVEN ? prove_for_candidates(job, job->options->candidates) : prove_from_witnesses(job, NULL);
    arcguard_guards vertices = {0};
    bool ok = true;
    for (const uint32_t *number = walls->numbers; ok && number < walls->numbers + walls->point_count; number++)
        ok = *number == AG_NONE || ag_guards_push(&vertices.set, (struct ag_guard){AG_GUARD_VERTEX, *number, *number});
    const enum ag_proof_status status = ok ? prove_for_candidates(job, &vertices) : AG_PROOF_NO_MEMORY;
    ag_guards_clear(&vertices.set);
    return status;
}

static arcguard_status certify(struct job *job, FILE *stream)
{
    struct ag_buffer *out = &job->text.out;
    struct ag_exact_point trouble;
    ag_certificate_text_init(&job->text, &job->gallery->walls);
    ag_exact_point_init(&trouble);
    enum ag_proof_status proof = ag_prove_cover(job->text.sink, &job->placed.guard_index, &job->placed.set, &trouble);
    if (proof == AG_PROOF_OK)
        proof = prove_bound(job);
    ag_put(out, "end\n");
    const arcguard_status status = explain(job->ctx, out->failed ? AG_PROOF_NO_MEMORY : proof, &job->gallery->walls,
                                           &trouble, job->guards->lower_bound);
    if (status == ARCGUARD_OK)
        ag_buffer_write(out, stream);
    ag_exact_point_clear(&trouble);
    ag_certificate_text_clear(&job->text);
    return status;
}

arcguard_status arcguard_certify(arcguard_context *ctx, const arcguard_gallery *gallery, const arcguard_guards *guards,
                                 const arcguard_options *options, FILE *stream)
{
    static const struct ag_options plain;
    struct job job = {.ctx = ctx, .gallery = gallery, .guards = guards, .options = options ? &options->all : &plain};
    if (job.options->duty.extra_places > 0)
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: the format cannot say that a point is seen twice");
    arcguard_status status = ag_placed_init_with(ctx, &job.placed, gallery, NULL, guards,
                                                 &(struct ag_options){.limits = job.options->limits});
    if (status == ARCGUARD_OK)
        status = certify(&job, stream);
    ag_placed_clear(&job.placed);
    return status == ARCGUARD_OK ? ag_flush(ctx, stream, "the certificate") : status;
}
