/* arcguard dominate: 2-dominating sets of triangulation graphs. */
#include "cli/commands/command.h"
#include "cli/output/guards.h"

static arcguard_status answer(struct job *job)
{
    const arcguard_status status = arcguard_dominate(job->ctx, &job->guards, job->graph, kind_of(job), method_of(job));
    if (status == ARCGUARD_OK)
        write_guards(job, arcguard_graph_vertex_count(job->graph));
    return status;
}

static enum exit_status run(const struct options *options)
{
    return run_batch(options, &(struct plan){.answer = answer, .of_graphs = true});
}

const struct command dominate_command = {
    .name = "dominate",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_COMMON_FLAGS | TAKES(FLAG_GUARDS) | TAKES(FLAG_METHOD) | TAKES(FLAG_JOBS),
    .summary = "2-dominate triangulation graphs",
    .details =
        "Finds guards that end at two or more vertices of every triangle, for each graph in FILE.  A graph is a\n"
        "line with the number of vertices, N, and then the N - 3 diagonals as pairs, or a line of JSON from\n"
        "'arcguard triangulate'.  The methods are dominance, which auto stands for and which finds a minimum,\n"
        "and the paper's reduction and contraction.\n",
    .example = "echo '5 0 2 0 3' | arcguard dominate - --guards edge",
    .run = run,
};
