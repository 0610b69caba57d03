/* Each record goes through three steps: it is read, answered into its own texts, and delivered.  Only the first and the
   last touch the batch. */
#include "cli/batch.h"

#include "cli/json.h"
#include "cli/panels.h"
#include "cli/report.h"

struct batch {
    struct input input;
    struct output output, svg;
    arcguard_reader *reader;             /* for galleries, or NULL */
    arcguard_graph_reader *graph_reader; /* for graphs, or NULL */
    struct panels panels;                /* without --svg they have no picture */
    bool delivered;                      /* some record has been */
    bool answered;                       /* some gallery or graph has been */
    bool broken;                         /* the run stopped before the end of the input */
    enum exit_status status;
};

/* What the reader gave: a gallery or graph, a record without one, or a failure. */
struct entry {
    const char *file, *name;
    uint64_t record, part, line;
    arcguard_gallery *gallery;
    bool has_subject; /* a gallery or a graph */
    arcguard_status status;
    struct job job;
    struct text warning; /* for standard error */
};

static void read_gallery(arcguard_reader *reader, struct entry *entry)
{
    entry->status = arcguard_reader_next(entry->job.ctx, reader, &entry->gallery);
    entry->name = arcguard_reader_record_name(reader);
    entry->record = arcguard_reader_record(reader);
    entry->part = arcguard_reader_part(reader);
    entry->line = arcguard_reader_line(reader);
}

static void read_graph(arcguard_graph_reader *reader, struct entry *entry)
{
    entry->status = arcguard_graph_reader_next(entry->job.ctx, reader, &entry->job.graph);
    entry->name = arcguard_graph_reader_record_name(reader);
    entry->record++;
    entry->line = arcguard_graph_reader_line(reader);
}

static bool read_entry(struct batch *batch, struct entry *entry)
{
    if (batch->reader)
        read_gallery(batch->reader, entry);
    else
        read_graph(batch->graph_reader, entry);
    entry->file = batch->input.name;
    entry->has_subject = entry->gallery || entry->job.graph;
    entry->job.gallery = entry->gallery;
    entry->job.record = entry->record;
    entry->job.part = entry->part;
    entry->job.verdict = STATUS_YES;
    entry->job.given_guards = NULL;
    entry->job.draws_sight = false;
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
    if (entry->has_subject)
        json_number(text, "part", entry->part);
    if (entry->name)
        json_string(text, "name", entry->name);
}

arcguard_status job_refuse(struct job *job, arcguard_status status, const char *message)
{
    text_bytes(&job->refusal, message, strlen(message) + 1);
    return status;
}

/* The reader's own messages name their place already. */
static void write_failure(struct entry *entry)
{
    struct job *job = &entry->job;
    if (entry->has_subject)
        write_place(&entry->warning, entry);
    const char *message = job->refusal.length > 0 ? job->refusal.bytes : arcguard_message(job->ctx);
    text_escaped(&entry->warning, message, "");
    text_char(&entry->warning, '\n');
    job->verdict = STATUS_TROUBLE;
    job->text.length = job->geometry.length = job->refusal.length = 0;
    if (job->json) {
        begin_json(&job->text, entry);
        json_word(&job->text, "error", arcguard_status_word(entry->status));
        json_string(&job->text, "reason", message);
    }
}

static void answer_entry(struct entry *entry, answer_function *answer)
{
    struct job *job = &entry->job;
    if (entry->status == ARCGUARD_OK) {
        (job->json ? begin_json : write_place)(&job->text, entry);
        if (entry->has_subject)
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

static void break_off(struct batch *batch, const char *file, const arcguard_context *ctx)
{
    batch->status = complain("%s: %s", file, arcguard_message(ctx));
    batch->broken = true;
}

static const char COLLECTION_START[] = "{\"type\":\"FeatureCollection\",\"features\":[";

/* The line of JSON becomes the properties of a feature. */
static void wrap_as_feature(struct job *job, bool is_first)
{
    struct text feature = {0};
    text_string(&feature, is_first ? COLLECTION_START : ",");
    text_string(&feature, "\n{\"type\":\"Feature\",\"properties\":");
    text_bytes(&feature, job->text.bytes, job->text.length - 1);
    text_string(&feature, ",\"geometry\":");
    if (job->geometry.length > 0)
        text_bytes(&feature, job->geometry.bytes, job->geometry.length);
    else
        text_string(&feature, "null");
    text_char(&feature, '}');
    text_clear(&job->geometry);
    text_clear(&job->text);
    job->text = feature;
}

static void deliver_entry(struct batch *batch, struct entry *entry)
{
    struct job *job = &entry->job;
    if (has_flag(job->options, FLAG_TO))
        wrap_as_feature(job, !batch->delivered);
    batch->delivered = true;
    job->ordinal += entry->has_subject || entry->status != ARCGUARD_OK;
    output_warn(&batch->output, &entry->warning);
    batch->broken = !output_write(&batch->output, &job->text) || is_fatal(entry->status);
    batch->status = worse_status(batch->status, job->verdict);

    struct panel panel = {entry->gallery,   job->graph,    job->guards, guards_of(job),
                          job->draws_sight, entry->record, entry->part};
    job->guards = NULL;
    job->graph = NULL;
    if (entry->status == ARCGUARD_OK && entry->has_subject) {
        batch->answered = true;
        if (batch->panels.picture && panels_add(job->ctx, &batch->panels, &panel, entry->name) != ARCGUARD_OK)
            break_off(batch, batch->svg.name, job->ctx);
    }
    panel_clear(&panel);
}

static arcguard_status open_reader(struct batch *batch, arcguard_context *ctx, const struct options *options,
                                   bool of_graphs)
{
    if (of_graphs)
        return arcguard_graph_reader_new(ctx, &batch->graph_reader, batch->input.stream, batch->input.name);
    return arcguard_reader_new(ctx, &batch->reader, batch->input.stream, batch->input.name, options->values[FLAG_FROM]);
}

static bool open_batch(struct batch *batch, arcguard_context *ctx, const struct options *options, bool of_graphs)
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
    if ((batch->svg.stream && arcguard_picture_new(ctx, &batch->panels.picture) != ARCGUARD_OK) ||
        open_reader(batch, ctx, options, of_graphs) != ARCGUARD_OK) {
        complain("%s", arcguard_message(ctx));
        return false;
    }
    return true;
}

/* A run that has nothing to show leaves the old files as they are.  In JSON a failure is something to show. */
static enum exit_status close_batch(struct batch *batch, const struct job *job)
{
    if (batch->panels.picture && batch->answered && !batch->broken &&
        panels_write(job->ctx, &batch->panels, batch->svg.stream) != ARCGUARD_OK) {
        break_off(batch, batch->svg.name, job->ctx);
        batch->svg.failed = true;
    }
    const bool shows = batch->answered || has_flag(job->options, FLAG_JSON) || batch->status == STATUS_YES;
    const bool drawn = output_close(&batch->svg, !batch->broken && batch->answered);
    const bool written = output_close(&batch->output, !batch->broken && drawn && shows);
    panels_clear(&batch->panels);
    arcguard_graph_reader_free(batch->graph_reader);
    arcguard_reader_free(batch->reader);
    input_close(&batch->input);
    return drawn && written && !batch->broken ? batch->status : STATUS_TROUBLE;
}

static enum exit_status answer_each(const struct options *options, answer_function *answer, void *shared,
                                    bool of_graphs)
{
    arcguard_context *ctx = options_context(options);
    const bool json = has_flag(options, FLAG_JSON) || has_flag(options, FLAG_TO);
    struct entry entry = {.job = {.options = options, .ctx = ctx, .json = json, .shared = shared}};
    struct batch batch = {0};

    batch.broken = !open_batch(&batch, ctx, options, of_graphs);
    while (!batch.broken && read_entry(&batch, &entry)) {
        answer_entry(&entry, answer);
        deliver_entry(&batch, &entry);
    }
    if (!batch.broken) {
        if (has_flag(options, FLAG_TO))
            text_string(&entry.job.text, "\n]}\n");
        else
            report_end_run(&entry.job.text, ctx, options);
        output_write(&batch.output, &entry.job.text);
    }

    const enum exit_status status = close_batch(&batch, &entry.job);
    text_clear(&entry.job.text);
    text_clear(&entry.job.geometry);
    text_clear(&entry.job.refusal);
    text_clear(&entry.warning);
    arcguard_context_free(ctx);
    return status;
}

enum exit_status answer_each_gallery(const struct options *options, answer_function *answer, void *shared)
{
    return answer_each(options, answer, shared, false);
}

enum exit_status answer_each_graph(const struct options *options, answer_function *answer)
{
    return answer_each(options, answer, NULL, true);
}

bool open_second_input(struct input *input, const struct options *options)
{
    if (strcmp(options->arguments[0], "-") == 0 && strcmp(options->arguments[1], "-") == 0) {
        complain("only one of the two files can be standard input");
        return false;
    }
    if (!input_open(input, options->arguments[1]))
        return false;
    if (input_is_spared(input, options->values[FLAG_OUTPUT]) && input_is_spared(input, options->values[FLAG_SVG]))
        return true;
    input_close(input);
    return false;
}
