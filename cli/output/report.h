/* What all commands report in the same way: failures, and counts of predicate calls. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "arcguard.h"
#include "cli/options.h"

/* The members "error" and "reason" of the context's last failure. */
void report_error_members(struct text *text, const arcguard_context *ctx, arcguard_status status);
/* The context's last message, as the rest of a line for standard error. */
void report_error_line(struct text *text, const arcguard_context *ctx);

/* Can the run go on with the next record after this failure, and is its output worth keeping? */
static inline bool is_fatal(arcguard_status status)
{
    return status == ARCGUARD_EIO || status == ARCGUARD_ENOMEM;
}

/* Ends a line of JSON.  With --stats that line first gets the context's counts, which then start again. */
void report_end_json(struct text *text, arcguard_context *ctx, const struct options *options);
/* Ends the run.  With --stats and without --json, that is a table of the context's counts. */
void report_end_run(struct text *text, const arcguard_context *ctx, const struct options *options);

#endif
