/* arcguard guard: guards that cover the gallery. */
#include "cli/commands/command.h"
#include "cli/guard_sets.h"
#include "cli/minimum.h"
#include "cli/output/cameras.h"
#include "cli/output/coverage.h"
#include "cli/output/guards.h"
#include "cli/request.h"

static arcguard_status find_guards(struct job *job)
{
    const double *time_limit = job->shared;
    if (method_of(job) == ARCGUARD_METHOD_MINIMUM)
        return find_minimum(job, *time_limit);
    return arcguard_place(job->ctx, &job->guards, job->gallery, kind_of(job), method_of(job), job->request, NULL, NULL);
}

static arcguard_status answer(struct job *job)
{
    const arcguard_status status = find_guards(job);
    if (status != ARCGUARD_OK)
        return status;
    if (arcguard_guards_count(job->guards) == 0) {
        write_no_cover(job);
        return ARCGUARD_OK;
    }
    write_guards(job, arcguard_gallery_vertex_count(job->gallery));
    if (job->json)
        write_shortfall(&job->note, job, "the guards are ", "\n");
    job->draws_sight = asks_for_cameras(job->options);
    if (!has_flag(job->options, FLAG_VERIFY) && !has_flag(job->options, FLAG_COVERAGE) &&
        !has_flag(job->options, FLAG_CAMERA_COUNT))
        return ARCGUARD_OK;
    if (!job->json)
        text_string(&job->text, "  verdict: ");
    return write_coverage(job);
}

/* A document has no place for a verdict, so a no goes to standard error. */
static arcguard_status answer_as_document(struct job *job)
{
    arcguard_status status = find_guards(job);
    if (status == ARCGUARD_OK && arcguard_guards_count(job->guards) == 0)
        write_no_cover(job);
    else if (status == ARCGUARD_OK && has_flag(job->options, FLAG_VERIFY))
        status = write_coverage(job);
    job->draws_sight = job->draws_sight || (asks_for_cameras(job->options) && job->verdict == STATUS_YES);
    if (job->verdict == STATUS_NO)
        text_bytes(&job->note, job->text.bytes, job->text.length);
    if (status == ARCGUARD_OK)
        write_shortfall(&job->note, job, "the guards are ", "\n");
    job->text.length = 0;
    return status;
}

static enum exit_status run(const struct options *options)
{
    double time_limit;
    if (!read_time_limit(&time_limit, options))
        return STATUS_TROUBLE;
    struct request request;
    const bool is_ready = request_init(&request, options);
    const char *format = options->values[FLAG_GUARDS_TO];
    const size_t kind = options->choices[FLAG_GUARDS];
    const bool stand_anywhere = kind == ARCGUARD_KIND_POINT || kind == ARCGUARD_KIND_WALL;
    const char *subject = stand_anywhere || asks_for_cameras(options) ? "cameras" : "guards";
    const struct plan plan = {.answer = format ? answer_as_document : answer,
                              .shared = &time_limit,
                              .has_ranges = has_a_range(request.kept) || has_a_range(request.candidates),
                              .request = request.options,
                              .is_bare = format != NULL,
                              .subject = format ? subject : NULL,
                              .format = format};
    const enum exit_status status = is_ready ? run_batch(options, &plan) : STATUS_TROUBLE;
    request_clear(&request);
    return status;
}

const struct command guard_command = {
    .name = "guard",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_GALLERY_FLAGS | TAKES(FLAG_GUARDS) | TAKES(FLAG_METHOD) | TAKES(FLAG_TIME_LIMIT) |
             TAKES_LIMIT_FLAGS | TAKES_DUTY_FLAGS | TAKES_SITE_FLAGS | TAKES(FLAG_VERIFY) | TAKES(FLAG_SVG) |
             TAKES(FLAG_CERTIFICATE) | TAKES(FLAG_GUARDS_TO),
    .summary = "find guards that see all of each gallery",
    .details = "Finds guards that together see all of each gallery in FILE.  A mobile guard patrols an edge or a\n"
               "diagonal, an edge guard an edge, and a vertex guard stands still.  A point guard stands\n"
               "anywhere, and a wall guard anywhere on a wall.  If no guards of the kind can cover a gallery,\n"
               "it names the place and a kind that would do, and the status is 1.\n\n"
               "  auto         the smaller answer of dominance and monotone; greedy where neither applies\n"
               "  greedy       by exact visibility, with no guard to spare\n"
               "  minimum      the fewest, with a proof; Ctrl-C takes the best so far\n\n"
               "The flags from --range to --keep ask for cameras, which are by default point guards.  Their\n"
               "headings are chosen, and they are listed by what each adds to those before it.\n\n"
               "The paper's methods need a gallery with no holes, and no arc that bulges inwards.\n\n"
               "  dominance    the fewest guards that the triangulation graph can vouch for\n"
               "  reduction    at most (n+1)/3 mobile or 3n/7 edge guards\n"
               "  contraction  at most (n+1)/3 mobile or (2n+1)/5 edge guards\n"
               "  monotone     at most (n+4)/4 edges, for a gallery that is monotone in some direction\n",
    .example = "arcguard guard examples/basilica.arcs --svg basilica.svg",
    .run = run,
};
