/* arcguard verify triangles: do these triangles tile the gallery?  The lists go with the galleries in order. */
#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/output/json.h"
#include "cli/output/report.h"

struct lists {
    arcguard_triangle_reader *reader;
    uint64_t used;
};

static void verdict_as_json(struct text *text, const arcguard_tiling *tiling)
{
    const char *fault = arcguard_tiling_fault(tiling);
    json_bool(text, "tiles", !fault);
    if (!fault)
        return;
    size_t numbers[2];
    json_word(text, "fault", fault);
    if (arcguard_tiling_fault_triangle(tiling, numbers))
        json_number(text, "triangle", numbers[0]);
    if (arcguard_tiling_fault_edge(tiling, numbers))
        json_numbers(text, "edge", numbers, 2);
    if (arcguard_tiling_fault_vertex(tiling, numbers))
        json_number(text, "vertex", numbers[0]);
    json_string(text, "reason", arcguard_tiling_fault_reason(tiling));
}

static void verdict_as_text(struct text *text, const arcguard_tiling *tiling)
{
    const char *reason = arcguard_tiling_fault_reason(tiling);
    text_string(text, reason ? "no tiling: " : "the triangles tile the gallery");
    text_escaped(text, reason ? reason : "", "");
    text_char(text, '\n');
}

/* A record that failed has had no job, but uses up a list. */
static arcguard_status read_list(struct job *job, arcguard_triangles **triangles)
{
    struct lists *lists = job->shared;
    arcguard_status status = ARCGUARD_OK;
    for (; lists->used <= job->ordinal && !is_fatal(status); lists->used++) {
        arcguard_triangles *next;
        status = arcguard_triangle_reader_next(job->ctx, lists->reader, &next);
        /* When galleries are picked, a lone list is for the first of them. */
        if (status == ARCGUARD_END && lists->used == 1 && *triangles && job->is_first && picks_galleries(job->options))
            return ARCGUARD_OK;
        arcguard_triangles_free(*triangles);
        *triangles = next;
    }
    /* An invalid gallery is the cause of any trouble with its list, so that is the failure to report. */
    if (!*triangles && !is_fatal(status) && arcguard_gallery_fault(job->gallery))
        return arcguard_triangles_new(job->ctx, triangles, NULL, 0);
    if (status == ARCGUARD_END)
        return job_refuse(job, ARCGUARD_EUSAGE, "the file of triangles has no list for this gallery");
    return status;
}

static arcguard_status answer(struct job *job)
{
    arcguard_triangles *triangles = NULL;
    arcguard_tiling *tiling = NULL;
    arcguard_status status = read_list(job, &triangles);
    if (status == ARCGUARD_OK)
        status =
            arcguard_verify_triangles(job->ctx, &tiling, job->gallery, triangles, has_flag(job->options, FLAG_STRICT));
    if (status == ARCGUARD_OK) {
        (job->json ? verdict_as_json : verdict_as_text)(&job->text, tiling);
        job->verdict = arcguard_tiling_fault(tiling) ? STATUS_NO : STATUS_YES;
    }
    arcguard_tiling_free(tiling);
    arcguard_triangles_free(triangles);
    return status;
}

/* A list that nobody has checked must not pass for a good one. */
static enum exit_status refuse_leftovers(arcguard_context *ctx, const struct lists *lists, const char *file)
{
    arcguard_triangles *triangles;
    const arcguard_status status = arcguard_triangle_reader_next(ctx, lists->reader, &triangles);
    arcguard_triangles_free(triangles);
    if (status == ARCGUARD_OK)
        return complain("%s has more lists of triangles than there are galleries", file);
    return status == ARCGUARD_END ? STATUS_YES : complain("%s", arcguard_message(ctx));
}

static enum exit_status run(const struct options *options)
{
    struct input input;
    if (!open_second_input(&input, options))
        return STATUS_TROUBLE;
    arcguard_context *ctx = options_context(options);
    struct lists lists = {0};
    const struct plan plan = {.answer = answer, .shared = &lists, .is_serial = true};
    enum exit_status status = arcguard_triangle_reader_new(ctx, &lists.reader, input.stream, input.name) == ARCGUARD_OK
                                  ? run_batch(options, &plan)
                                  : complain("%s", arcguard_message(ctx));
    if (status != STATUS_TROUBLE && !picks_galleries(options))
        status = worse_status(status, refuse_leftovers(ctx, &lists, input.name));
    arcguard_triangle_reader_free(lists.reader);
    arcguard_context_free(ctx);
    input_close(&input);
    return status;
}

const struct command verify_triangles_command = {
    .name = "verify triangles",
    .arguments = "FILE TRIANGLES",
    .least_arguments = 2,
    .most_arguments = 2,
    .flags = TAKES_GALLERY_FLAGS | TAKES(FLAG_STRICT),
    .summary = "say whether triangles tile each straight gallery exactly",
    .details = "Decides exactly whether the triangles tile the straight gallery.  If not, it names the first bad\n"
               "triangle or edge, with exit status 1.  TRIANGLES holds three vertex numbers for each triangle, as\n"
               "text, as an array of JSON, flat or nested, or as the JSON of 'arcguard triangulate'; or it holds\n"
               "polygons in WKT or GeoJSON.  Either winding is right, if it is the same for all.  Triangles of zero\n"
               "area, T-junctions and unused vertices pass, except with --strict.\n",
    .example = "arcguard verify triangles examples/dent.json examples/dent.triangles.json --binary64",
    .run = run,
};
