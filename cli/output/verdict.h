/* The verdict on another tool's mesh, hull or region. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/exit.h"
#include "cli/files.h"
#include "cli/options.h"

struct verdict_words {
    const char *key; /* in JSON, true for a verdict of yes */
    const char *yes, *no;
};

/* Adds members to an open object, or the rest of a line. */
enum exit_status write_verdict(struct text *text, bool json, const arcguard_verdict *verdict,
                               const struct verdict_words *words);

/* Reads the second file, and judges it.  NULL after a complaint. */
typedef arcguard_verdict *point_judge(arcguard_context *ctx, const arcguard_points *points, const struct input *claim,
                                      const struct options *options);

/* The whole run of a command whose arguments are a file of points and a claim about them. */
enum exit_status run_on_points(const struct options *options, point_judge *judge, const struct verdict_words *words);

#endif
