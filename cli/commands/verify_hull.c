/* arcguard verify hull: is this ring the convex hull of the points? */
#include "cli/commands/command.h"
#include "cli/output/verdict.h"

static arcguard_verdict *judge(arcguard_context *ctx, const arcguard_points *points, const struct input *claim,
                               const struct options *options)
{
    (void)options;
    arcguard_points *corners;
    arcguard_verdict *verdict = NULL;
    if (arcguard_hull_read(ctx, &corners, claim->stream, claim->name, points) != ARCGUARD_OK ||
        arcguard_verify_hull(ctx, &verdict, points, corners) != ARCGUARD_OK)
        complain("%s", arcguard_message(ctx));
    for (size_t i = 0; corners && arcguard_points_warning(corners, i); i++)
        complain("%s", arcguard_points_warning(corners, i));
    arcguard_points_free(corners);
    return verdict;
}

static enum exit_status run(const struct options *options)
{
    static const struct verdict_words words = {"hull", "this is the convex hull", "not the convex hull"};
    return run_on_points(options, judge, &words);
}

const struct command verify_hull_command = {
    .name = "verify hull",
    .arguments = "POINTS HULL",
    .least_arguments = 2,
    .most_arguments = 2,
    .flags = TAKES_COMMON_FLAGS | TAKES(FLAG_SVG),
    .summary = "say whether a ring is the convex hull of some points",
    .details =
        "Decides exactly whether HULL is the convex hull of POINTS.  If not, it names the worst corner or point\n"
        "and how far off it is, with exit status 1.  POINTS has X Y in each line, or is a table, JSON or WKT.\n"
        "HULL has coordinates in the same ways, or the points' numbers from 0, in one row, one column or one\n"
        "array.  It may run either way round, and collinear corners may stay.\n",
    .example = "echo 0 1 2 3 | arcguard verify hull examples/kite.txt -",
    .run = run,
};
