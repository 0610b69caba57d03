/* arcguard convert: the galleries in another format. */
#include "cli/commands/command.h"
#include "cli/output/document.h"
#include "cli/output/json.h"

static const struct document *document_of(const struct options *options)
{
    return document_for_galleries(options->choices[FLAG_GALLERIES_TO]);
}

static void shape_as_member(struct job *job, const struct shape *shape)
{
    json_string(&job->text, "text", shape->geometry);
    json_distance(&job->text, "deviation", job->deviation);
}

static arcguard_status answer(struct job *job)
{
    const struct document *document = document_of(job->options);
    const struct document member = {.geometry = document->geometry, .shape = shape_as_member};
    return write_gallery_shape(job, job->json ? &member : document);
}

static enum exit_status run(const struct options *options)
{
    if (!has_flag(options, FLAG_GALLERIES_TO))
        return complain("convert needs --to FORMAT; see 'arcguard convert --help'");
    if (has_flag(options, FLAG_JSON))
        return answer_each_gallery(options, answer, NULL);
    return run_batch(options, &(struct plan){.answer = answer, .is_bare = true, .document = document_of(options)});
}

const struct command convert_command = {
    .name = "convert",
    .arguments = "FILE --to FORMAT",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_GALLERY_FLAGS | TAKES(FLAG_GALLERIES_TO),
    .summary = "write the galleries in another format",
    .details =
        "Writes the valid galleries of FILE in the input's coordinates.  The format arcs loses nothing, and keeps\n"
        "the vertex numbers.  The others replace the curves that they lack within --tolerance, round long\n"
        "numbers to 17 digits, and say by how much.\n",
    .example = "arcguard convert examples/basilica.arcs --to dxf -o basilica.dxf",
    .run = run,
};
