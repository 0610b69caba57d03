/* arcguard convert: the galleries in another format. */
#include "cli/commands/command.h"
#include "cli/output/document.h"
#include "cli/output/json.h"

static arcguard_status answer_as_json(struct job *job)
{
    const char *format = job->options->values[FLAG_GALLERIES_TO], *geometry;
    arcguard_writer *writer;
    arcguard_status status = arcguard_writer_new(
        job->ctx, &writer, job->gallery, strcmp(format, "csv") == 0 ? "wkt" : format, tolerance_of(job->options));
    if (status == ARCGUARD_OK)
        status = arcguard_writer_gallery(job->ctx, writer, NULL, &geometry);
    if (status == ARCGUARD_OK)
        json_string(&job->text, "text", geometry);
    mpq_t deviation;
    mpq_init(deviation);
    struct text fraction = {0};
    if (status == ARCGUARD_OK && arcguard_writer_approximation(writer, deviation))
        text_distance(&job->text, ",\"deviation\":", text_keep_rational(&fraction, deviation), "");
    text_clear(&fraction);
    mpq_clear(deviation);
    arcguard_writer_free(writer);
    return status;
}

static enum exit_status run(const struct options *options)
{
    if (!has_flag(options, FLAG_GALLERIES_TO))
        return complain("convert needs --to FORMAT; see 'arcguard convert --help'");
    if (has_flag(options, FLAG_JSON))
        return answer_each_gallery(options, answer_as_json, NULL);
    return run_batch(
        options, &(struct plan){.is_bare = true, .subject = "galleries", .format = options->values[FLAG_GALLERIES_TO]});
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
