/* arcguard verify visible: is this region what the guard sees? */
#include <stdlib.h>

#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/guard_words.h"
#include "cli/output/verdict.h"

struct claim {
    arcguard_guards *guards;
    arcguard_gallery **parts;
    size_t part_count;
};

static arcguard_status answer(struct job *job)
{
    static const struct verdict_words words = {"matches", "the region is what the guard sees", "wrong region"};
    const struct claim *claim = job->shared;
    const arcguard_status status = arcguard_verify_visible(job->ctx, &job->finding, job->gallery, claim->guards,
                                                           (const arcguard_gallery *const *)claim->parts,
                                                           claim->part_count, job->options->values[FLAG_WITHIN]);
    job->given_guards = claim->guards;
    if (status == ARCGUARD_OK)
        job->verdict = write_verdict(&job->text, job->json, job->finding, &words);
    return status;
}

/* All polygons of the file are parts of the one region. */
static bool read_parts(struct claim *claim, const struct input *input, const struct options *options)
{
    arcguard_context *ctx = options_context(options);
    arcguard_reader *reader;
    arcguard_status status = arcguard_reader_new(ctx, &reader, input->stream, input->name, NULL);
    while (status == ARCGUARD_OK) {
        claim->parts = (arcguard_gallery **)allocated(
            realloc((void *)claim->parts, (claim->part_count + 1) * sizeof(arcguard_gallery *)));
        status = arcguard_reader_next(ctx, reader, &claim->parts[claim->part_count++]);
        for (size_t i = 0; arcguard_reader_warning(reader, i); i++)
            complain("%s", arcguard_reader_warning(reader, i));
    }
    if (status != ARCGUARD_END)
        complain("%s", arcguard_message(ctx));
    arcguard_reader_free(reader);
    arcguard_context_free(ctx);
    return status == ARCGUARD_END;
}

static enum exit_status run(const struct options *options)
{
    if (!has_flag(options, FLAG_REGION))
        return complain("verify visible needs --region REGION, the polygon to judge");
    struct input input;
    if (!open_other_input(&input, options->values[FLAG_REGION], options))
        return STATUS_TROUBLE;
    struct claim claim = {.guards = read_guard_words(options)};
    const enum exit_status status = claim.guards && read_parts(&claim, &input, options)
                                        ? answer_each_gallery(options, answer, &claim)
                                        : STATUS_TROUBLE;
    for (size_t i = 0; i < claim.part_count; i++)
        arcguard_gallery_free(claim.parts[i]);
    free((void *)claim.parts);
    arcguard_guards_free(claim.guards);
    input_close(&input);
    return status;
}

const struct command verify_visible_command = {
    .name = "verify visible",
    .arguments = "FILE GUARD... --region REGION",
    .least_arguments = 2,
    .most_arguments = SIZE_MAX,
    .flags = TAKES_GALLERY_FLAGS | TAKES(FLAG_REGION) | TAKES(FLAG_WITHIN) | TAKES(FLAG_SVG),
    .summary = "say whether a polygon is what one guard sees",
    .details = "Decides exactly whether REGION is what the guard sees in the straight gallery.  If not, it gives a\n"
               "point that is extra or missing, and the area of all such, with exit status 1.  The guard is written\n"
               "as for 'arcguard visible'.  REGION is in any format of galleries, and may touch or cross itself.\n"
               "Corners that a tool has rounded need --within, which is 0 by default.\n",
    .example = "arcguard visible examples/dent.json point 1 1 | arcguard verify visible examples/dent.json point 1 1 "
               "--region -",
    .run = run,
};
