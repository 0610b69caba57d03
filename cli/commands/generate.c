/* arcguard generate: a gallery or graph of a family. */
#include <stdlib.h>

#include "cli/commands/command.h"
#include "cli/files.h"
#include "cli/output/json.h"
#include "cli/output/report.h"

struct request {
    const char *family;
    uint64_t size, seed;
};

static bool parse_request(struct request *request, const struct options *options)
{
    size_t index;
    *request = (struct request){.family = options->arguments[0], .seed = 1};
    return options_choose(&index, "FAMILY", request->family, arcguard_family_name) &&
           options_whole_number(&request->size, "N", options->arguments[1]) &&
           (!has_flag(options, FLAG_SEED) ||
            options_whole_number(&request->seed, "--seed", options->values[FLAG_SEED]));
}

static arcguard_status generate_json(arcguard_context *ctx, struct output *output, const struct request *request,
                                     const struct options *options)
{
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = allocated(open_memstream(&bytes, &length));
    const arcguard_status status = arcguard_generate(ctx, stream, request->family, request->size, request->seed);
    /* Only a lack of memory makes this stream fail. */
    allocated(fclose(stream) == 0 && status != ARCGUARD_EIO ? bytes : NULL);
    if (status == ARCGUARD_OK) {
        struct text text = {0};
        json_begin_object(&text, NULL);
        json_number(&text, "record", 1);
        json_number(&text, "part", 0);
        json_string(&text, "text", bytes);
        report_end_json(&text, ctx, options);
        output_write(output, &text);
        text_clear(&text);
    }
    free(bytes);
    return status;
}

static enum exit_status run(const struct options *options)
{
    struct request request;
    struct output output;
    if (!parse_request(&request, options) || !output_open(&output, options->values[FLAG_OUTPUT], NULL))
        return STATUS_TROUBLE;
    arcguard_context *ctx = options_context(options);
    const arcguard_status status = has_flag(options, FLAG_JSON) ? generate_json(ctx, &output, &request, options)
                                                                : arcguard_generate(ctx, output.stream, request.family,
                                                                                    request.size, request.seed);
    if (status == ARCGUARD_EIO)
        output_fail(&output);
    else if (status != ARCGUARD_OK)
        complain("%s", arcguard_message(ctx));
    arcguard_context_free(ctx);
    return output_close(&output, status == ARCGUARD_OK) && status == ARCGUARD_OK ? STATUS_YES : STATUS_TROUBLE;
}

const struct command generate_command = {
    .name = "generate",
    .arguments = "FAMILY N",
    .least_arguments = 2,
    .most_arguments = 2,
    .flags = TAKES_COMMON_FLAGS | TAKES(FLAG_SEED),
    .summary = "make a gallery, a graph or hard queries, of any size",
    .details =
        "Prints a piecewise-convex gallery in the .arcs format, or a graph for 'arcguard dominate', with exactly\n"
        "N vertices, up to 10000000.  A seed gives the same bytes on every machine.\n\n"
        "  spikes              needs floor(N/3) mobile guards\n"
        "  fan                 needs ceil(N/3) edge guards\n"
        "  monotone-worst      is monotone, and needs ceil((N+1)/4) edge guards\n"
        "  random              a straight polygon\n"
        "  random-curved       has every kind of conic, and vertices between arcs and their chords\n"
        "  random-monotone     is curved, and monotone in a random direction\n"
        "  degenerate          a maze of collinear vertices, tangent arcs and vertices on chords\n"
        "  graph-mobile-worst  needs floor((N+1)/3) mobile guards\n"
        "  graph-edge-worst    needs floor((2N+1)/5) edge guards\n"
        "  graph-random        any triangulation, each as likely\n"
        "  graph-fan           has all diagonals at vertex 0\n"
        "  graph-zigzag        has diagonals that form a path\n"
        "  hard-predicates     N queries with their answers, at and next to ties, all in doubles\n",
    .example = "arcguard generate random-curved 60 --seed 7 | arcguard guard - --svg gallery.svg",
    .run = run,
};
