/* Each record goes through three steps: it is read, answered into its own texts, and delivered.  Only the first and the
   last touch the batch. */
#include "cli/batch.h"

#include "cli/files.h"
#include "cli/json.h"
#include "cli/report.h"

struct batch {
    struct input input;
    struct output output, svg;
    arcguard_reader *reader;
    arcguard_picture *picture; /* NULL without --svg */
    bool answered;             /* some gallery has been */
    bool broken;               /* the run stopped before the end of the input */
    enum exit_status status;
};

/* What the reader gave: a gallery, a record without one, or a failure. */
struct entry {
    const char *file, *name;
    uint64_t record, part, line;
    arcguard_gallery *gallery;
    arcguard_status status;
    struct job job;
    struct text warning; /* for standard error */
};

static bool read_entry(struct batch *batch, struct entry *entry)
{
    entry->status = arcguard_reader_next(entry->job.ctx, batch->reader, &entry->gallery);
    entry->file = batch->input.name;
    entry->name = arcguard_reader_record_name(batch->reader);
    entry->record = arcguard_reader_record(batch->reader);
    entry->part = arcguard_reader_part(batch->reader);
    entry->line = arcguard_reader_line(batch->reader);
    entry->job.gallery = entry->gallery;
    entry->job.verdict = STATUS_YES;
    return entry->status != ARCGUARD_END;
}

/* "FILE:LINE: ", and whatever else tells this gallery from the others. */
static void write_place(struct text *text, const struct entry *entry)
{
    text_escaped(text, entry->file, "");
    text_char(text, ':');
    text_number(text, entry->line);
    text_string(text, ": ");
    if (entry->name) {
        text_escaped(text, entry->name, "");
        text_string(text, ": ");
    } else if (entry->record > 1 && entry->record != entry->line) {
        text_string(text, "record ");
        text_number(text, entry->record);
        text_string(text, ": ");
    }
    if (entry->part > 0) {
        text_string(text, "part ");
        text_number(text, entry->part);
        text_string(text, ": ");
    }
}

static void begin_json(struct text *text, const struct entry *entry)
{
    json_begin_object(text, NULL);
    json_number(text, "record", entry->record > 0 ? entry->record : 1);
    if (entry->gallery)
        json_number(text, "part", entry->part);
    if (entry->name)
        json_string(text, "name", entry->name);
}

/* The reader's own messages name their place already. */
static void write_failure(struct entry *entry)
{
    struct job *job = &entry->job;
    if (entry->gallery)
        write_place(&entry->warning, entry);
    report_error_line(&entry->warning, job->ctx);
    job->verdict = STATUS_TROUBLE;
    job->text.length = 0;
    if (job->json) {
        begin_json(&job->text, entry);
        report_error_members(&job->text, job->ctx, entry->status);
    }
}

static void answer_entry(struct entry *entry, answer_function *answer)
{
    struct job *job = &entry->job;
    if (entry->status == ARCGUARD_OK) {
        (job->json ? begin_json : write_place)(&job->text, entry);
        if (entry->gallery)
            entry->status = answer(job);
        else if (job->json)
            json_word(&job->text, "skipped", "empty");
        else
            text_string(&job->text, "skipped, since it has no polygon\n");
    }
    if (entry->status != ARCGUARD_OK)
        write_failure(entry);
    if (job->json)
        report_end_json(&job->text, job->ctx, job->options);
}

static arcguard_status draw(arcguard_picture *picture, const struct entry *entry)
{
    const struct job *job = &entry->job;
    arcguard_status status = arcguard_picture_add_gallery(job->ctx, picture, job->gallery, entry->name);
    if (status == ARCGUARD_OK && job->graph)
        status = arcguard_picture_add_graph(job->ctx, picture, job->gallery, job->graph);
    if (status == ARCGUARD_OK && job->guards)
        status = arcguard_picture_add_guards(job->ctx, picture, job->gallery, job->guards);
    return status;
}

static void break_off(struct batch *batch, const char *file, const arcguard_context *ctx)
{
    batch->status = complain("%s: %s", file, arcguard_message(ctx));
    batch->broken = true;
}

static void deliver_entry(struct batch *batch, struct entry *entry)
{
    struct job *job = &entry->job;
    output_warn(&batch->output, &entry->warning);
    batch->broken = !output_write(&batch->output, &job->text) || is_fatal(entry->status);
    batch->status = worse_status(batch->status, job->verdict);
    if (entry->status == ARCGUARD_OK && entry->gallery) {
        batch->answered = true;
        if (batch->picture && draw(batch->picture, entry) != ARCGUARD_OK)
            break_off(batch, batch->svg.name, job->ctx);
    }
    arcguard_guards_free(job->guards);
    arcguard_graph_free(job->graph);
    arcguard_gallery_free(entry->gallery);
    job->guards = NULL;
    job->graph = NULL;
}

static bool open_batch(struct batch *batch, arcguard_context *ctx, const struct options *options)
{
    if (!input_open(&batch->input, options->arguments[0]) ||
        !output_open(&batch->output, options->values[FLAG_OUTPUT], &batch->input))
        return false;
    if (has_flag(options, FLAG_SVG)) {
        if (!output_open(&batch->svg, options->values[FLAG_SVG], &batch->input))
            return false;
        if (outputs_collide(&batch->output, &batch->svg)) {
            complain("the answers and the picture would both go to %s; send the answers elsewhere with -o",
                     batch->svg.name);
            return false;
        }
    }
    if ((batch->svg.stream && arcguard_picture_new(ctx, &batch->picture) != ARCGUARD_OK) ||
        arcguard_reader_new(ctx, &batch->reader, batch->input.stream, batch->input.name, options->values[FLAG_FROM]) !=
            ARCGUARD_OK) {
        complain("%s", arcguard_message(ctx));
        return false;
    }
    return true;
}

/* A run that has nothing to show leaves the old files as they are.  In JSON a failure is something to show. */
static enum exit_status close_batch(struct batch *batch, const struct job *job)
{
    if (batch->picture && batch->answered && !batch->broken &&
        arcguard_picture_write(job->ctx, batch->picture, batch->svg.stream) != ARCGUARD_OK) {
        break_off(batch, batch->svg.name, job->ctx);
        batch->svg.failed = true;
    }
    const bool shows = batch->answered || job->json || batch->status == STATUS_YES;
    const bool drawn = output_close(&batch->svg, !batch->broken && batch->answered);
    const bool written = output_close(&batch->output, !batch->broken && drawn && shows);
    arcguard_picture_free(batch->picture);
    arcguard_reader_free(batch->reader);
    input_close(&batch->input);
    return drawn && written && !batch->broken ? batch->status : STATUS_TROUBLE;
}

enum exit_status answer_each_gallery(const struct options *options, answer_function *answer)
{
    arcguard_context *ctx = allocated(arcguard_context_new());
    struct entry entry = {.job = {.options = options, .ctx = ctx, .json = has_flag(options, FLAG_JSON)}};
    struct batch batch = {0};

    batch.broken = !open_batch(&batch, ctx, options);
    while (!batch.broken && read_entry(&batch, &entry)) {
        answer_entry(&entry, answer);
        deliver_entry(&batch, &entry);
    }
    if (!batch.broken) {
        report_end_run(&entry.job.text, ctx, options);
        output_write(&batch.output, &entry.job.text);
    }

    const enum exit_status status = close_batch(&batch, &entry.job);
    text_clear(&entry.job.text);
    text_clear(&entry.warning);
    arcguard_context_free(ctx);
    return status;
}
