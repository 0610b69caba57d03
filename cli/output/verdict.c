#include "cli/output/verdict.h"

#include <math.h>

#include "cli/batch/batch.h"
#include "cli/output/json.h"
#include "cli/output/report.h"

static void write_fault(struct text *text, const arcguard_verdict *verdict)
{
    static const char *const figures[] = {"distance", "area", "share"};
    size_t numbers[2];
    json_word(text, "fault", arcguard_verdict_fault(verdict));
    if (arcguard_verdict_triangle(verdict, numbers))
        json_number(text, "triangle", numbers[0]);
    if (arcguard_verdict_edge(verdict, numbers))
        json_numbers(text, "edge", numbers, 2);
    if (arcguard_verdict_vertex(verdict, numbers))
        json_number(text, "vertex", numbers[0]);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    if (arcguard_verdict_witness(verdict, x, y))
        json_point(text, "witness", x, y);
    mpq_clears(x, y, NULL);
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        if (!isnan(arcguard_verdict_figure(verdict, figures[i])))
            json_rounded(text, figures[i], arcguard_verdict_figure(verdict, figures[i]));
    json_string(text, "reason", arcguard_verdict_reason(verdict));
}

enum exit_status write_verdict(struct text *text, bool json, const arcguard_verdict *verdict,
                               const struct verdict_words *words)
{
    const char *reason = arcguard_verdict_reason(verdict), *size = arcguard_verdict_size(verdict);
    if (json) {
        json_bool(text, words->key, !reason);
        if (reason)
            write_fault(text, verdict);
    } else if (reason) {
        text_format(text, "%s: ", words->no);
        text_escaped(text, reason, "");
        text_format(text, "%s%s\n", size ? "; " : "", size ? size : "");
    } else {
        text_format(text, "%s\n", words->yes);
    }
    return reason ? STATUS_NO : STATUS_YES;
}

/* ---- Claims about points */

struct files {
    struct input points, claim;
    struct output output, svg;
};

static bool open_files(struct files *files, const struct options *options)
{
    if (!open_second_input(&files->claim, options) || !input_open(&files->points, options->arguments[0]) ||
        !output_open(&files->output, options->values[FLAG_OUTPUT], &files->points))
        return false;
    return !has_flag(options, FLAG_SVG) || (output_open(&files->svg, options->values[FLAG_SVG], &files->points) &&
                                            outputs_are_apart(&files->output, &files->svg));
}

static bool draw(arcguard_context *ctx, struct output *svg, const arcguard_verdict *verdict)
{
    arcguard_picture *picture;
    require_memory(arcguard_picture_new(ctx, &picture));
    arcguard_status status = arcguard_picture_add_verdict(ctx, picture, verdict, NULL);
    if (status == ARCGUARD_OK)
        status = arcguard_picture_write(ctx, picture, svg->stream);
    if (status == ARCGUARD_EIO)
        output_fail(svg);
    else if (status != ARCGUARD_OK)
        complain("%s: %s", svg->name, arcguard_message(ctx));
    arcguard_picture_free(picture);
    return status == ARCGUARD_OK;
}

static enum exit_status answer(arcguard_context *ctx, struct files *files, const arcguard_verdict *verdict,
                               const struct options *options, const struct verdict_words *words)
{
    const bool json = has_flag(options, FLAG_JSON);
    struct text text = {0};
    if (json)
        json_begin_object(&text, NULL);
    else
        text_format(&text, "%s: ", files->claim.name);
    const enum exit_status status = write_verdict(&text, json, verdict, words);
    if (json)
        report_end_json(&text, ctx, options);
    report_end_run(&text, ctx, options);
    const bool ok = output_write(&files->output, &text) && (!files->svg.stream || draw(ctx, &files->svg, verdict));
    text_clear(&text);
    return ok ? status : STATUS_TROUBLE;
}

enum exit_status run_on_points(const struct options *options, point_judge *judge, const struct verdict_words *words)
{
    struct files files = {0};
    arcguard_context *ctx = options_context(options);
    arcguard_points *points = open_files(&files, options) ? input_load_points(&files.points, ctx, 1) : NULL;
    arcguard_verdict *verdict = points ? judge(ctx, points, &files.claim, options) : NULL;
    const enum exit_status status = verdict ? answer(ctx, &files, verdict, options, words) : STATUS_TROUBLE;
    const bool drawn = output_close(&files.svg, status != STATUS_TROUBLE);
    const bool written = output_close(&files.output, status != STATUS_TROUBLE && drawn);
    arcguard_verdict_free(verdict);
    arcguard_points_free(points);
    arcguard_context_free(ctx);
    input_close(&files.points);
    input_close(&files.claim);
    return drawn && written ? status : STATUS_TROUBLE;
}
