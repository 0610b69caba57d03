/* Failures and counts of predicate calls.  Predicates that were never called are left out. */
#include "cli/output/report.h"

#include <inttypes.h>

#include "cli/output/json.h"

void report_error_members(struct text *text, const arcguard_context *ctx, arcguard_status status)
{
    json_word(text, "error", arcguard_status_name(status));
    json_string(text, "reason", arcguard_message(ctx));
}

void report_error_line(struct text *text, const arcguard_context *ctx)
{
    text_escaped(text, arcguard_message(ctx), "");
    text_char(text, '\n');
}

static bool was_called(const arcguard_context *ctx, size_t predicate)
{
    for (size_t stage = 0; arcguard_stage_name(stage); stage++)
        if (arcguard_stats_calls(ctx, predicate, stage) > 0)
            return true;
    return false;
}

static void write_stats(struct text *text, const arcguard_context *ctx)
{
    json_begin_object(text, "stats");
    for (size_t predicate = 0; arcguard_predicate_name(predicate); predicate++) {
        if (!was_called(ctx, predicate))
            continue;
        json_begin_object(text, arcguard_predicate_name(predicate));
        for (size_t stage = 0; arcguard_stage_name(stage); stage++)
            json_number(text, arcguard_stage_name(stage), arcguard_stats_calls(ctx, predicate, stage));
        json_end_object(text);
    }
    json_end_object(text);
}

void report_end_json(struct text *text, arcguard_context *ctx, const struct options *options)
{
    if (has_flag(options, FLAG_STATS)) {
        write_stats(text, ctx);
        arcguard_stats_reset(ctx);
    }
    json_end_object(text);
    text_char(text, '\n');
}

void report_end_run(struct text *text, const arcguard_context *ctx, const struct options *options)
{
    if (!has_flag(options, FLAG_STATS) || has_flag(options, FLAG_JSON))
        return;
    text_format(text, "\n%-10s", "predicate");
    for (size_t stage = 0; arcguard_stage_name(stage); stage++)
        text_format(text, " %12s", arcguard_stage_name(stage));
    text_char(text, '\n');
    for (size_t predicate = 0; arcguard_predicate_name(predicate); predicate++) {
        if (!was_called(ctx, predicate))
            continue;
        text_format(text, "%-10s", arcguard_predicate_name(predicate));
        for (size_t stage = 0; arcguard_stage_name(stage); stage++)
            text_format(text, " %12" PRIu64, arcguard_stats_calls(ctx, predicate, stage));
        text_char(text, '\n');
    }
}
