/* arcguard verify predicates: another tool's claims against the exact answers. */
#include <inttypes.h>

#include "cli/commands/command.h"
#include "cli/files.h"
#include "cli/output/json.h"
#include "cli/output/report.h"

struct audit {
    const struct options *options;
    arcguard_context *ctx;
    arcguard_query_reader *queries;
    struct output output;
    struct text text;
    struct text listed; /* with --json, the wrong claims wait here for the count that comes before them */
    uint64_t checked, wrong, failed;
};

static void note_wrong_claim(struct audit *audit, const char *claim, const char *answer)
{
    const uint64_t line = arcguard_query_reader_line(audit->queries);
    audit->wrong++;
    if (!has_flag(audit->options, FLAG_JSON)) {
        text_format(&audit->text, "line %" PRIu64 ": claimed %s, exact %s\n", line, claim, answer);
        return;
    }
    json_begin_object(&audit->listed, NULL);
    json_number(&audit->listed, "line", line);
    json_word(&audit->listed, "claimed", claim);
    json_word(&audit->listed, "exact", answer);
    json_end_object(&audit->listed);
}

static void note_failure(struct audit *audit, arcguard_status status)
{
    audit->failed++;
    report_error_line(&audit->text, audit->ctx);
    output_warn(&audit->output, &audit->text);
    if (!has_flag(audit->options, FLAG_JSON))
        return;
    json_begin_object(&audit->text, NULL);
    json_number(&audit->text, "line", arcguard_query_reader_line(audit->queries));
    report_error_members(&audit->text, audit->ctx, status);
    json_end_object(&audit->text);
    text_char(&audit->text, '\n');
}

static void sum_up_json(struct audit *audit)
{
    struct text *text = &audit->text;
    json_begin_object(text, NULL);
    json_number(text, "checked", audit->checked);
    json_begin_array(text, "wrong");
    if (audit->wrong > 0)
        text_bytes(text, audit->listed.bytes, audit->listed.length);
    json_end_array(text);
    report_end_json(text, audit->ctx, audit->options);
}

static void sum_up_text(struct audit *audit)
{
    struct text *text = &audit->text;
    text_count(text, audit->checked, "claim", "claims");
    text_format(text, " checked, %" PRIu64 " wrong", audit->wrong);
    if (audit->failed > 0) {
        text_string(text, "; ");
        text_count(text, audit->failed, "line", "lines");
        text_string(text, " could not be checked");
    }
    text_char(text, '\n');
    report_end_run(text, audit->ctx, audit->options);
}

/* Closes the output. */
static enum exit_status check_all(struct audit *audit)
{
    const bool is_json = has_flag(audit->options, FLAG_JSON);
    arcguard_status status = ARCGUARD_OK;
    while (output_write(&audit->output, &audit->text) && status != ARCGUARD_END && !is_fatal(status)) {
        const char *claim = NULL, *answer = NULL;
        status = arcguard_query_reader_next_claim(audit->ctx, audit->queries, &claim, &answer);
        audit->checked += status == ARCGUARD_OK;
        if (status == ARCGUARD_OK && strcmp(claim, answer) != 0)
            note_wrong_claim(audit, claim, answer);
        else if (status != ARCGUARD_OK && status != ARCGUARD_END)
            note_failure(audit, status);
    }
    if (status == ARCGUARD_END && audit->checked > 0) {
        (is_json ? sum_up_json : sum_up_text)(audit);
        output_write(&audit->output, &audit->text);
    }
    if (!output_close(&audit->output, status == ARCGUARD_END && (audit->checked > 0 || is_json)) || audit->failed > 0)
        return STATUS_TROUBLE;
    return audit->wrong > 0 ? STATUS_NO : STATUS_YES;
}

static enum exit_status run(const struct options *options)
{
    struct input input;
    if (!input_open(&input, options->arguments[0]))
        return STATUS_TROUBLE;
    struct audit audit = {.options = options, .ctx = options_context(options)};
    const char *within = options->values[FLAG_WITHIN];
    enum exit_status status = STATUS_TROUBLE;
    if (arcguard_query_reader_new(audit.ctx, &audit.queries, input.stream, input.name) != ARCGUARD_OK ||
        (within && arcguard_query_reader_set_tolerance(audit.ctx, audit.queries, within) != ARCGUARD_OK))
        complain("%s", arcguard_message(audit.ctx));
    else if (output_open(&audit.output, options->values[FLAG_OUTPUT], &input))
        status = check_all(&audit);
    text_clear(&audit.text);
    text_clear(&audit.listed);
    arcguard_query_reader_free(audit.queries);
    arcguard_context_free(audit.ctx);
    input_close(&input);
    return status;
}

const struct command verify_predicates_command = {
    .name = "verify predicates",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_COMMON_FLAGS | TAKES(FLAG_WITHIN),
    .summary = "find the wrong answers of another tool to geometric queries",
    .details = "Each line of FILE is a query of 'arcguard predicate', then '=' and the answer that is claimed for it.\n"
               "Lists the wrong claims by line, and exits with status 1 if there are any.\n\n"
               "A number stands for its sign: positive is left, inside or yes, and so is true.  The claim for\n"
               "intersect is a list of points, X Y X Y ..., which without --within must be correctly rounded.\n"
               "If the tool read the numbers as doubles, give --binary64.  'arcguard generate hard-predicates N'\n"
               "makes queries to try it on.\n",
    .example = "echo 'orient 7 0 0 7 0.3 6.7 = collinear' | arcguard verify predicates - --binary64",
    .run = run,
};
