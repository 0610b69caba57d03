/* arcguard list: the galleries and layers of a file, to choose from. */
#include <inttypes.h>
#include <math.h>

#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/output/json.h"

static void facts_as_json(struct job *job)
{
    json_number(&job->text, "vertices", arcguard_gallery_vertex_count(job->gallery));
    json_number(&job->text, "holes", arcguard_gallery_hole_count(job->gallery));
    json_rounded(&job->text, "area", arcguard_gallery_area(job->gallery));
}

static void facts_as_text(struct job *job)
{
    struct text *text = &job->text;
    text_count(text, arcguard_gallery_vertex_count(job->gallery), "vertex, ", "vertices, ");
    text_count(text, arcguard_gallery_hole_count(job->gallery), "hole", "holes");
    double low[2], high[2];
    arcguard_gallery_box(job->gallery, low, high);
    const double area = arcguard_gallery_area(job->gallery);
    if (!isnan(area))
        text_format(text, ", area %.9g, from %.9g,%.9g to %.9g,%.9g", area, low[0], low[1], high[0], high[1]);
    text_char(text, '\n');
}

static arcguard_status answer(struct job *job)
{
    const char *fault = arcguard_gallery_fault(job->gallery);
    if (job->json) {
        json_number(&job->text, "gallery", job->number);
        json_bool(&job->text, "valid", !fault);
    } else {
        text_format(&job->text, "gallery %" PRIu64 ": ", job->number);
    }
    if (fault) {
        job->verdict = STATUS_TROUBLE;
        if (job->json)
            json_word(&job->text, "fault", fault);
        else
            text_format(&job->text, "not valid: %s\n", arcguard_gallery_fault_reason(job->gallery));
        return ARCGUARD_OK;
    }
    (job->json ? facts_as_json : facts_as_text)(job);
    return ARCGUARD_OK;
}

static void list_layers(struct text *text, const arcguard_reader *reader, const struct options *options)
{
    uint64_t count;
    for (size_t i = 0; arcguard_reader_layer(reader, i, &count); i++) {
        const char *name = arcguard_reader_layer(reader, i, &count);
        if (has_flag(options, FLAG_JSON)) {
            json_begin_object(text, NULL);
            json_string(text, "layer", name);
            json_number(text, "shapes", count);
            text_string(text, "}\n");
        } else {
            text_string(text, "layer ");
            text_escaped(text, name, "");
            text_string(text, ": ");
            text_count(text, count, "shape\n", "shapes\n");
        }
    }
}

static enum exit_status run(const struct options *options)
{
    return run_batch(options, &(struct plan){.answer = answer, .conclude = list_layers});
}

const struct command list_command = {
    .name = "list",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_GALLERY_FLAGS,
    .summary = "list the galleries and layers of a file",
    .details = "Lists the galleries in FILE, each with its number for --gallery, its size and its place, and then the\n"
               "layers of a drawing, for --layer.\n",
    .example = "arcguard list examples/plan.dxf --layer '*WALL' --rooms",
    .run = run,
};
