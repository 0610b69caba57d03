/* arcguard draw: a picture of the galleries. */
#include "cli/batch/batch.h"
#include "cli/commands/command.h"

static arcguard_status answer(struct job *job)
{
    if (arcguard_gallery_fault(job->gallery)) {
        job->verdict = STATUS_TROUBLE;
        text_format(&job->note, "the gallery is not valid: %s; the picture marks it\n",
                    arcguard_gallery_fault_reason(job->gallery));
    } else if (!job->json) {
        text_distance(&job->note, "approximated within ", job->approximated, "\n");
    }
    return ARCGUARD_OK;
}

/* The output is the picture, as --svg is for other commands. */
static enum exit_status run(const struct options *options)
{
    const bool is_json = has_flag(options, FLAG_JSON);
    if (is_json && !has_flag(options, FLAG_OUTPUT))
        return complain("draw --json needs -o OUT for the picture");
    struct options drawing = *options;
    drawing.values[FLAG_SVG] = has_flag(options, FLAG_OUTPUT) ? options->values[FLAG_OUTPUT] : "-";
    drawing.values[FLAG_OUTPUT] = NULL;
    return run_batch(&drawing, &(struct plan){.answer = answer, .is_bare = !is_json});
}

const struct command draw_command = {
    .name = "draw",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_GALLERY_FLAGS,
    .summary = "draw the galleries as a picture in SVG",
    .details =
        "Draws the galleries of a drawing, a robot's map or a floor in place, with their numbers, coordinates,\n"
        "dropped lines and gaps.  Any other gallery gets a panel of its own.  An invalid one is drawn too, with\n"
        "its fault marked and exit status 2.\n",
    .example = "arcguard draw examples/basilica.arcs -o basilica.svg",
    .run = run,
};
