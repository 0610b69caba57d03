/* arcguard visible: what one guard sees. */
#include <math.h>

#include "cli/batch/rows.h"
#include "cli/commands/command.h"
#include "cli/guard_sets.h"
#include "cli/guard_words.h"
#include "cli/output/document.h"
#include "cli/output/json.h"
#include "cli/request.h"

static void write_corners(struct text *text, const arcguard_region *region)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    if (arcguard_region_corner(region, 0, x, y)) {
        json_begin_array(text, "region");
        for (size_t i = 0; arcguard_region_corner(region, i, x, y); i++)
            json_point(text, NULL, x, y);
        json_end_array(text);
    }
    mpq_clears(x, y, NULL);
}

static void as_json(struct job *job)
{
    json_rounded(&job->text, "area", arcguard_region_area(job->region));
    if (!has_flag(job->options, FLAG_REGION_TO))
        write_corners(&job->text, job->region);
}

/* The line that has begun becomes a comment, so that the answer is a file of .arcs. */
static void as_text(struct job *job)
{
    struct text *text = &job->text;
    const size_t begun = text->length;
    text_extend(text, 2);
    memmove(text->bytes + 2, text->bytes, begun);
    text->bytes[0] = '#';
    text->bytes[1] = ' ';
    const double area = arcguard_region_area(job->region);
    if (isnan(area))
        text_string(text, "the guard sees an area beyond the range of doubles\n");
    else
        text_format(text, "the guard sees an area of %.15g\n", area);
    write_bare(text, job, "regions", "arcs");
}

static arcguard_status look_from_row(struct job *job, bool outline)
{
    rows_add_guard(&job->guards, job, job->ctx);
    require_memory(arcguard_guards_take_limits(job->ctx, job->guards, job->request));
    const arcguard_status status =
        arcguard_scene_visible(job->ctx, &job->region, job->rows->scene, job->guards, outline);
    return status == ARCGUARD_EINVALID ? job_refuse(job, status, "the point is outside the gallery") : status;
}

static arcguard_status answer(struct job *job)
{
    job->given_guards = job->shared;
    job->draws_sight = true;
    const bool has_document = has_flag(job->options, FLAG_REGION_TO), outline = !job->json || has_document;
    const arcguard_status status =
        job->rows ? look_from_row(job, outline)
                  : arcguard_visible(job->ctx, &job->region, job->gallery, job->given_guards, outline);
    if (status == ARCGUARD_OK && job->json)
        as_json(job);
    else if (status == ARCGUARD_OK && !has_document)
        as_text(job);
    return status;
}

/* False after a complaint. */
static bool take_limits(arcguard_guards *guards, const struct request *request, const struct options *options)
{
    arcguard_context *ctx = options_context(options);
    const bool is_taken = arcguard_guards_take_limits(ctx, guards, request->options) == ARCGUARD_OK;
    if (!is_taken)
        complain("%s", arcguard_message(ctx));
    arcguard_context_free(ctx);
    return is_taken;
}

static enum exit_status run(const struct options *options)
{
    const char *format = options->values[FLAG_REGION_TO], *each = options->values[FLAG_EACH];
    if (each && options->argument_count > 1)
        return complain("visible takes GUARD or --each POINTS, not both");
    if (!each && options->argument_count == 1)
        return complain("visible needs FILE GUARD..., or --each POINTS; see 'arcguard visible --help'");
    if (each && has_flag(options, FLAG_FOV))
        return complain("--fov needs a heading, which the points of --each do not have");
    arcguard_guards *guards = each ? NULL : read_guard_words(options);
    struct request request;
    const bool is_ready = request_init(&request, options) && (guards || each);
    const struct plan plan = {.answer = answer,
                              .request = request.options,
                              .shared = guards,
                              .has_ranges = has_a_range(guards),
                              .is_bare = format && strcmp(format, "geojson") != 0, /* no other format has properties */
                              .subject = format ? "regions" : NULL,
                              .format = format,
                              .rows_path = each,
                              .ends = 1};
    const enum exit_status status =
        is_ready && (each || take_limits(guards, &request, options)) ? run_batch(options, &plan) : STATUS_TROUBLE;
    request_clear(&request);
    arcguard_guards_free(guards);
    return status;
}

const struct command visible_command = {
    .name = "visible",
    .arguments = "FILE GUARD...",
    .least_arguments = 1,
    .most_arguments = SIZE_MAX,
    .flags = TAKES_GALLERY_FLAGS | TAKES_LIMIT_FLAGS | TAKES(FLAG_EACH) | TAKES(FLAG_SVG) | TAKES(FLAG_REGION_TO),
    .summary = "give the region that one guard sees, and its area",
    .details =
        "Prints the region that one guard sees, as a gallery in the .arcs format, and its area.  The guard is\n\n"
        "  vertex 5    edge 0 1    diagonal 3 7    point X Y    segment X Y X Y\n\n"
        "A vertex or point may go on with 'range R', 'fov A' and 'heading H', in degrees from the x axis.\n"
        "The region is exact in a straight gallery, if there is no range; otherwise the output says what is rounded.\n"
        "With --each, FILE has one gallery, which is prepared only once.\n",
    .example = "arcguard visible examples/hall.arcs point 1 1 --svg view.svg",
    .run = run,
};
