/* arcguard locate and sees: a word for each row of a file of points. */
#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/output/json.h"
#include "cli/output/report.h"

static void write_word(struct job *job, const char *word)
{
    if (!has_flag(job->options, FLAG_JSON)) {
        text_string(&job->text, word);
        text_char(&job->text, '\n');
        return;
    }
    json_begin_object(&job->text, NULL);
    json_number(&job->text, "line", arcguard_points_line(job->rows->points, job->row));
    json_word(&job->text, "answer", word);
    report_end_json(&job->text, job->ctx, job->options);
}

static arcguard_status locate(struct job *job)
{
    static const char *const words[] = {"outside", "boundary", "inside"};
    mpq_t x, y;
    int side = 0;
    mpq_inits(x, y, NULL);
    arcguard_points_get(job->rows->points, job->row, 0, x, y);
    const arcguard_status status = arcguard_locate(job->ctx, &side, x, y, job->rows->scene);
    mpq_clears(x, y, NULL);
    if (status == ARCGUARD_OK)
        write_word(job, words[side + 1]);
    return status;
}

static arcguard_status sees(struct job *job)
{
    mpq_t px, py, qx, qy;
    bool seen = false;
    mpq_inits(px, py, qx, qy, NULL);
    arcguard_points_get(job->rows->points, job->row, 0, px, py);
    arcguard_points_get(job->rows->points, job->row, 1, qx, qy);
    const arcguard_status status = arcguard_sees(job->ctx, &seen, px, py, qx, qy, job->rows->scene);
    mpq_clears(px, py, qx, qy, NULL);
    if (status == ARCGUARD_OK)
        write_word(job, seen ? "yes" : "no");
    return status;
}

static enum exit_status run_locate(const struct options *options)
{
    return run_batch(options,
                     &(struct plan){.answer = locate, .is_bare = true, .rows_path = options->arguments[1], .ends = 1});
}

static enum exit_status run_sees(const struct options *options)
{
    return run_batch(options,
                     &(struct plan){.answer = sees, .is_bare = true, .rows_path = options->arguments[1], .ends = 2});
}

const struct command locate_command = {
    .name = "locate",
    .arguments = "FILE POINTS",
    .least_arguments = 2,
    .most_arguments = 2,
    .flags = TAKES_GALLERY_FLAGS,
    .summary = "say of each point whether it is in a gallery",
    .details = "Prints inside, boundary or outside for each point, exactly.  FILE has one gallery.\n"
               "POINTS has 'X Y' on each line, or is a table with such columns.\n",
    .example = "echo 1 1 | arcguard locate examples/hall.arcs -",
    .run = run_locate,
};

const struct command sees_command = {
    .name = "sees",
    .arguments = "FILE PAIRS",
    .least_arguments = 2,
    .most_arguments = 2,
    .flags = TAKES_GALLERY_FLAGS,
    .summary = "say of each pair of points whether they see each other",
    .details = "Prints yes or no for each line 'PX PY QX QY' of PAIRS, exactly.  FILE has one gallery.\n"
               "Sight may graze a wall, but does not pass a point where rings touch.  A point outside sees nothing.\n",
    .example = "echo 1 1 9 1 | arcguard sees examples/hall.arcs -",
    .run = run_sees,
};
