/* arcguard guard: guards that cover the gallery. */
#include "cli/command.h"
#include "cli/coverage.h"
#include "cli/guards.h"

static arcguard_status answer(struct job *job)
{
    const arcguard_status status = arcguard_guard(job->ctx, &job->guards, job->gallery, kind_of(job), method_of(job));
    if (status != ARCGUARD_OK)
        return status;
    write_guards(job, arcguard_gallery_vertex_count(job->gallery));
    if (!has_flag(job->options, FLAG_VERIFY))
        return ARCGUARD_OK;
    if (!job->json)
        text_string(&job->text, "  verdict: ");
    return write_coverage(job);
}

static enum exit_status run(const struct options *options)
{
    return answer_each_gallery(options, answer, NULL);
}

const struct command guard_command = {
    .name = "guard",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_COMMON_FLAGS | TAKES(FLAG_GUARDS) | TAKES(FLAG_METHOD) | TAKES(FLAG_VERIFY) | TAKES(FLAG_SVG),
    .summary = "find guards that see all of each gallery",
    .details = "Finds guards that together see all of each gallery in FILE.  A mobile guard patrols an edge or a\n"
               "diagonal, an edge guard an edge, and a vertex guard stands still.  The gallery must be\n"
               "piecewise-convex: it has no holes, and no arc bulges inwards.\n\n"
               "  auto         the smaller answer of dominance and monotone\n"
               "  dominance    the fewest guards that the triangulation graph can vouch for\n"
               "  reduction    at most (n+1)/3 mobile or 3n/7 edge guards\n"
               "  contraction  at most (n+1)/3 mobile or (2n+1)/5 edge guards\n"
               "  monotone     at most (n+4)/4 edges, for a gallery that is monotone in some direction\n",
    .example = "arcguard guard examples/basilica.arcs --svg basilica.svg",
    .run = run,
};
