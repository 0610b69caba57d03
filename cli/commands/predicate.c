/* arcguard predicate: exact answers to geometric queries, one a line. */
#include <math.h>
#include <stdlib.h>

#include "cli/commands/command.h"
#include "cli/files.h"
#include "cli/output/json.h"
#include "cli/output/report.h"

/* In the fewest digits from 15 on that give the double back. */
static void write_coordinate(struct text *text, double value)
{
    char digits[32] = "null";
    for (int count = 15; isfinite(value) && count <= 17 && (count == 15 || strtod(digits, NULL) != value); count++)
        snprintf(digits, sizeof digits, "%.*g", count, value);
    json_key(text, NULL);
    text_string(text, digits);
}

static void write_points(struct text *text, const arcguard_query_reader *queries)
{
    double points[8];
    const char *kinds[4];
    const int count = arcguard_query_reader_points(queries, points, kinds);
    if (count < 0)
        return;
    json_begin_array(text, "points");
    for (size_t i = 0; i < (size_t)count; i++) {
        json_begin_object(text, NULL);
        json_begin_array(text, "near");
        write_coordinate(text, points[2 * i]);
        write_coordinate(text, points[2 * i + 1]);
        json_end_array(text);
        json_word(text, "kind", kinds[i]);
        json_end_object(text);
    }
    json_end_array(text);
}

/* A query that fails still gets its line, so that the answers stay in step with the queries. */
static void write_answer(struct text *text, arcguard_context *ctx, const struct options *options,
                         const arcguard_query_reader *queries, arcguard_status status, const char *answer)
{
    if (!has_flag(options, FLAG_JSON)) {
        text_string(text, status == ARCGUARD_OK ? answer : "error");
        text_char(text, '\n');
        return;
    }
    json_begin_object(text, NULL);
    json_number(text, "line", arcguard_query_reader_line(queries));
    if (status == ARCGUARD_OK) {
        json_word(text, "answer", answer);
        write_points(text, queries);
    } else {
        report_error_members(text, ctx, status);
    }
    report_end_json(text, ctx, options);
}

/* Closes the output. */
static enum exit_status answer_all(arcguard_context *ctx, arcguard_query_reader *queries, struct output *output,
                                   const struct options *options)
{
    struct text text = {0};
    bool failed = false, answered = false;
    arcguard_status status = ARCGUARD_OK;
    while (!is_fatal(status) && output_write(output, &text)) {
        const char *answer = NULL;
        status = arcguard_query_reader_next(ctx, queries, &answer);
        if (status == ARCGUARD_END)
            break;
        answered |= status == ARCGUARD_OK;
        if (status != ARCGUARD_OK) {
            failed = true;
            report_error_line(&text, ctx);
            output_warn(output, &text);
        }
        write_answer(&text, ctx, options, queries, status, answer);
    }
    report_end_run(&text, ctx, options);
    output_write(output, &text);
    text_clear(&text);
    const bool keep = !is_fatal(status) && (answered || has_flag(options, FLAG_JSON));
    return output_close(output, keep) && !failed ? STATUS_YES : STATUS_TROUBLE;
}

static enum exit_status run(const struct options *options)
{
    struct input input;
    if (!input_open(&input, options->arguments[0]))
        return STATUS_TROUBLE;
    arcguard_context *ctx = options_context(options);
    arcguard_query_reader *queries = NULL;
    struct output output;
    enum exit_status status = STATUS_TROUBLE;
    if (arcguard_query_reader_new(ctx, &queries, input.stream, input.name) != ARCGUARD_OK)
        complain("%s", arcguard_message(ctx));
    else if (output_open(&output, options->values[FLAG_OUTPUT], &input))
        status = answer_all(ctx, queries, &output, options);
    arcguard_query_reader_free(queries);
    arcguard_context_free(ctx);
    input_close(&input);
    return status;
}

const struct command predicate_command = {
    .name = "predicate",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_COMMON_FLAGS,
    .summary = "answer geometric queries exactly",
    .details = "Answers the queries in FILE exactly, one a line.\n\n"
               "  orient AX AY BX BY CX CY    left, collinear or right\n"
               "  incircle AX AY ... DX DY    D inside, boundary or outside the circle of A, B, C, if those turn left\n"
               "  room PX PY ARC              inside, boundary or outside the region between the arc and its chord\n"
               "  hull PX PY X1 Y1 X2 Y2 ...  inside, boundary or outside the convex hull of the points\n"
               "  on-arc PX PY ARC            yes or no\n"
               "  meet ARC ARC                the number of common points, or overlap\n"
               "  intersect ARC ARC           the same, and with --json the points, correctly rounded\n\n"
               "An ARC is X Y EDGE X Y, where EDGE is 'line' or an edge of the .arcs format, such as 'bulge 1'.\n",
    .example = "echo 'orient 0.1 0.3 0.2 0.6 0.3 0.9' | arcguard predicate -",
    .run = run,
};
