/* Each record goes through three steps: it is read, answered into its own texts, and delivered.  Reading changes only
   the supply, and delivering only the rest of the batch. */
#include "cli/batch/batch.h"

#include "cli/batch/cores.h"
#include "cli/batch/pipeline.h"
#include "cli/batch/progress.h"
#include "cli/batch/rows.h"
#include "cli/output/document.h"
#include "cli/output/panels.h"
#include "cli/output/report.h"

/* An entry keeps the memory of a text this long for its next record. */
enum { KEPT_BYTES = 2048, CACHE_LINE = 64 };

struct batch {
    const struct options *options;
    const struct plan *plan;
    struct input input;
    _Alignas(CACHE_LINE) struct supply supply;
    struct row_supply rows; /* takes its place in a plan with rows */
    _Alignas(CACHE_LINE) struct output output;
    struct output svg, certificate;
    arcguard_document *document; /* or NULL */
    struct panels panels;        /* without --svg they have no picture */
    struct progress progress;
    struct total total;
    uint64_t skipped; /* records without a polygon */
    bool answered;    /* some gallery or graph has been */
    bool has_begun;   /* the document has been written in part */
    bool broken;      /* the run stopped before the end of the input */
    enum exit_status status;
};

static bool read_step(void *data, void *entry, arcguard_context *ctx)
{
    struct batch *batch = data;
    return batch->plan->rows_path ? rows_next(&batch->rows, entry) : supply_next(&batch->supply, entry, ctx);
}

static void answer_step(void *data, void *entry, arcguard_context *ctx)
{
    const struct batch *batch = data;
    ((struct entry *)entry)->job.certificate = batch->certificate.stream;
    entry_answer(entry, batch->plan, batch->options, ctx);
    if (!has_flag(batch->options, FLAG_SVG))
        entry_release(entry);
}

static void break_off(struct batch *batch, const char *file, const arcguard_context *ctx)
{
    progress_erase(&batch->progress);
    batch->status = complain("%s: %s", file, arcguard_message(ctx));
    batch->broken = true;
}

static void draw_entry(struct batch *batch, struct entry *entry, arcguard_context *ctx)
{
    struct job *job = &entry->job;
    const struct panel panel = {
        entry->gallery,   job->graph,  job->guards, guards_of(job), job->finding,
        job->draws_sight, job->record, job->part,   job->number,    job->name ? allocated(strdup(job->name)) : NULL,
        job->is_of_plan};
    job->finding = NULL;
    entry->gallery = NULL;
    job->guards = NULL;
    job->graph = NULL;
    if (panels_add(ctx, &batch->panels, &panel) != ARCGUARD_OK)
        break_off(batch, batch->svg.name, ctx);
}

static void join_document(struct batch *batch, struct entry *entry, arcguard_context *ctx)
{
    if (arcguard_document_join(ctx, batch->document, entry->job.document) != ARCGUARD_OK) {
        break_off(batch, batch->input.name, ctx);
    } else {
        document_warn(&entry->warning, "arcguard: ", batch->document);
        document_take(&entry->job.text, ctx, batch->document, false);
    }
    batch->has_begun |= entry->job.text.length > 0;
    arcguard_document_free(entry->job.document);
    entry->job.document = NULL;
}

static bool deliver_step(void *data, void *item, arcguard_context *ctx)
{
    struct batch *batch = data;
    struct entry *entry = item;
    struct job *job = &entry->job;
    const bool is_answered = entry->status == ARCGUARD_OK && entry->has_subject;
    if (job->document)
        join_document(batch, entry, ctx);
    if (entry->warning.length > 0)
        progress_erase(&batch->progress);
    output_warn(&batch->output, &entry->warning);
    batch->broken |= !output_write(&batch->output, &job->text) || is_fatal(entry->status);
    batch->status = worse_status(batch->status, job->verdict);
    batch->answered |= is_answered;
    total_add(&batch->total, &entry->total);
    batch->skipped += entry->status == ARCGUARD_OK && !entry->has_subject;
    if (is_answered && batch->panels.picture && job->rows)
        rows_add_guard(&batch->rows.sole.job.guards, job, ctx);
    else if (is_answered && batch->panels.picture)
        draw_entry(batch, entry, ctx);
    entry_release(entry);
    if (job->text.capacity > KEPT_BYTES)
        text_clear(&job->text);
    progress_show(&batch->progress, job->record);
    return !batch->broken;
}

static void clear_step(void *entry)
{
    entry_clear(entry);
}

static bool open_picture(struct batch *batch, arcguard_context *ctx)
{
    if (!output_open(&batch->svg, batch->options->values[FLAG_SVG], &batch->input))
        return false;
    const bool has_answers = !batch->plan->is_bare || batch->plan->subject;
    if (has_answers && !outputs_are_apart(&batch->output, &batch->svg))
        return false;
    if (arcguard_picture_new(ctx, &batch->panels.picture) != ARCGUARD_OK)
        complain("%s", arcguard_message(ctx));
    batch->panels.request = batch->plan->request;
    return batch->panels.picture != NULL;
}

static bool open_certificate(struct batch *batch)
{
    if (!output_open(&batch->certificate, batch->options->values[FLAG_CERTIFICATE], &batch->input))
        return false;
    const bool collides = outputs_collide(&batch->output, &batch->certificate) ||
                          (batch->svg.stream && outputs_collide(&batch->svg, &batch->certificate));
    if (collides)
        complain("the certificate and other output would both go to %s", batch->certificate.name);
    return !collides;
}

static bool open_batch(struct batch *batch, arcguard_context *ctx)
{
    const struct options *options = batch->options;
    if (!input_open(&batch->input, options->arguments[0]) ||
        !supply_open(&batch->supply, ctx, &batch->input, options, batch->plan) ||
        !output_open(&batch->output, options->values[FLAG_OUTPUT], &batch->input))
        return false;
    if (batch->plan->rows_path && !rows_open(&batch->rows, &batch->supply, &batch->output, batch->plan, options, ctx))
        return false;
    batch->progress = progress_start(&batch->input, &batch->output);
    return (!has_flag(options, FLAG_SVG) || open_picture(batch, ctx)) &&
           (!has_flag(options, FLAG_CERTIFICATE) || open_certificate(batch));
}

/* Counts of predicate calls are no part of a document or a picture. */
static void conclude(struct batch *batch, arcguard_context *ctx)
{
    const struct plan *plan = batch->plan;
    struct text text = {0}, aside = {0};
    if (plan->conclude)
        plan->conclude(&text, batch->supply.reader, batch->options);
    total_write(&text, &batch->total);
    if (plan->subject && (batch->answered || batch->has_begun || batch->status == STATUS_YES)) {
        /* An input may name its reference system after its records. */
        require_memory(arcguard_document_set(ctx, batch->document, "crs", arcguard_reader_crs(batch->supply.reader)));
        document_take(&text, ctx, batch->document, true);
        document_warn(&aside, "arcguard: ", batch->document);
    }
    if (plan->is_bare && batch->skipped > 0) {
        text_string(&aside, "arcguard: skipped ");
        text_count(&aside, batch->skipped, "record without a polygon\n", "records without a polygon\n");
    }
    if (plan->is_bare || !plan->subject)
        report_end_run(plan->is_bare ? &aside : &text, ctx, batch->options);
    output_write(&batch->output, &text);
    output_warn(&batch->output, &aside);
    text_clear(&text);
    text_clear(&aside);
}

/* Whether there is a picture.  A plan that encloses nothing is still drawn where that is all the command does: its gaps
   are what the user has to see. */
static bool write_picture(struct batch *batch, arcguard_context *ctx)
{
    const bool only_draws = batch->plan->is_bare && !batch->plan->subject;
    if (!batch->panels.picture || batch->broken || !(batch->answered || only_draws))
        return false;
    if (batch->plan->rows_path && batch->answered) {
        batch->rows.sole.job.draws_sight = true;
        draw_entry(batch, &batch->rows.sole, ctx);
    }
    arcguard_status status = panels_finish(ctx, &batch->panels, batch->supply.reader);
    if (status == ARCGUARD_EUSAGE && !batch->answered)
        return false;
    if (status == ARCGUARD_OK)
        status = arcguard_picture_write(ctx, batch->panels.picture, batch->svg.stream);
    if (status == ARCGUARD_EIO)
        output_fail(&batch->svg);
    else if (status != ARCGUARD_OK)
        break_off(batch, batch->svg.name, ctx);
    return !batch->broken;
}

/* A run that has nothing to show leaves the old files as they are.  In JSON a failure is something to show. */
static enum exit_status close_batch(struct batch *batch, arcguard_context *ctx)
{
    const bool has_picture = write_picture(batch, ctx);
    const bool is_json = has_flag(batch->options, FLAG_JSON) && !batch->plan->is_bare;
    const bool shows = batch->answered || is_json || batch->status == STATUS_YES;
    const bool drawn = output_close(&batch->svg, has_picture);
    const bool certified =
        output_close(&batch->certificate, !batch->broken && drawn && batch->answered && batch->status == STATUS_YES);
    const bool written = output_close(&batch->output, !batch->broken && drawn && certified && shows);
    panels_clear(&batch->panels);
    arcguard_document_free(batch->document);
    rows_close(&batch->rows);
    supply_close(&batch->supply);
    input_close(&batch->input);
    return drawn && certified && written && !batch->broken ? batch->status : STATUS_TROUBLE;
}

enum exit_status run_batch(const struct options *options, const struct plan *plan)
{
    static const struct pipeline_steps steps = {sizeof(struct entry), read_step, answer_step, deliver_step, clear_step};
    size_t jobs;
    if (!read_jobs(&jobs, options))
        return STATUS_TROUBLE;
    /* Counts belong to a context, and a context to a thread. */
    if (plan->is_serial || has_flag(options, FLAG_STATS))
        jobs = 1;
    arcguard_context *ctx = options_context(options);
    struct batch batch = {.options = options, .plan = plan};
    batch.document = plan->subject ? document_new(ctx, plan, options) : NULL;
    batch.broken = !open_batch(&batch, ctx);
    if (!batch.broken)
        pipeline_run(&steps, &batch, jobs, options, ctx);
    progress_erase(&batch.progress);
    if (!batch.broken)
        conclude(&batch, ctx);
    const enum exit_status status = close_batch(&batch, ctx);
    arcguard_context_free(ctx);
    return status;
}

bool open_other_input(struct input *input, const char *path, const struct options *options)
{
    if (strcmp(options->arguments[0], "-") == 0 && strcmp(path, "-") == 0) {
        complain("only one of the two files can be standard input");
        return false;
    }
    return input_open_spared(input, path, options);
}
