/* arcguard predicate: exact answers to geometric queries, one a line. */
#include "cli/commands/command.h"
#include "cli/files.h"
#include "cli/output/json.h"
#include "cli/output/report.h"

/* A query that fails still gets its line, so that the answers stay in step with the queries. */
static void write_answer(struct text *text, arcguard_context *ctx, const struct options *options, uint64_t line,
                         arcguard_status status, const char *answer)
{
    if (!has_flag(options, FLAG_JSON)) {
        text_string(text, status == ARCGUARD_OK ? answer : "error");
        text_char(text, '\n');
        return;
    }
    json_begin_object(text, NULL);
    json_number(text, "line", line);
    if (status == ARCGUARD_OK)
        json_word(text, "answer", answer);
    else
        report_error_members(text, ctx, status);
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
        write_answer(&text, ctx, options, arcguard_query_reader_line(queries), status, answer);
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
               "  room PX PY ARC              inside, boundary or outside the region between the arc and its chord\n"
               "  hull PX PY X1 Y1 X2 Y2 ...  inside, boundary or outside the convex hull of the points\n"
               "  on-arc PX PY ARC            yes or no\n"
               "  meet ARC ARC                the number of common points, or overlap\n\n"
               "An ARC is X Y EDGE X Y, where EDGE is 'line' or an edge of the .arcs format, such as 'bulge 1'.\n",
    .example = "echo 'orient 0.1 0.3 0.2 0.6 0.3 0.9' | arcguard predicate -",
    .run = run,
};
