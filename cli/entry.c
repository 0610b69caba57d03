#include "cli/entry.h"

#include "cli/document.h"
#include "cli/json.h"
#include "cli/report.h"

static arcguard_status pass_options(arcguard_context *ctx, arcguard_reader *reader, const struct options *options)
{
    arcguard_status status = ARCGUARD_OK;
    for (enum flag flag = FLAG_LAYER + 1; flag <= FLAG_SHARD && status == ARCGUARD_OK; flag++)
        if (has_flag(options, flag))
            status = arcguard_reader_set(ctx, reader, flag_name(flag) + strlen("--"),
                                         flag == FLAG_ROOMS ? NULL : options->values[flag]);
    const struct text *layers = &options->layers;
    for (size_t at = 0; at < layers->length && status == ARCGUARD_OK; at += strlen(layers->bytes + at) + 1)
        status = arcguard_reader_set(ctx, reader, "layer", layers->bytes + at);
    return status;
}

static arcguard_status open_galleries(struct supply *supply, arcguard_context *ctx, const struct options *options)
{
    const arcguard_status status =
        arcguard_reader_new(ctx, &supply->reader, supply->input.stream, supply->input.name, options->values[FLAG_FROM]);
    return status == ARCGUARD_OK ? pass_options(ctx, supply->reader, options) : status;
}

bool supply_open(struct supply *supply, arcguard_context *ctx, const struct options *options, bool of_graphs)
{
    *supply = (struct supply){.picks = picks_galleries(options)};
    mpq_init(supply->distance);
    if (!input_open(&supply->input, options->arguments[0]))
        return false;
    const arcguard_status status =
        of_graphs ? arcguard_graph_reader_new(ctx, &supply->graph_reader, supply->input.stream, supply->input.name)
                  : open_galleries(supply, ctx, options);
    if (status != ARCGUARD_OK)
        complain("%s", arcguard_message(ctx));
    return status == ARCGUARD_OK;
}

void supply_close(struct supply *supply)
{
    arcguard_graph_reader_free(supply->graph_reader);
    arcguard_reader_free(supply->reader);
    input_close(&supply->input);
    mpq_clear(supply->distance);
}

/* The reader's strings last only until its next record. */
static const char *keep(struct text *copy, const char *string)
{
    copy->length = 0;
    if (!string)
        return NULL;
    text_bytes(copy, string, strlen(string) + 1);
    return copy->bytes;
}

static void read_gallery(struct entry *entry, struct supply *supply, arcguard_context *ctx)
{
    arcguard_reader *reader = supply->reader;
    struct job *job = &entry->job;
    entry->status = arcguard_reader_next_draft(ctx, reader, &entry->draft);
    entry->line = arcguard_reader_line(reader);
    job->name = keep(&entry->name, arcguard_reader_record_name(reader));
    job->crs = keep(&entry->crs, arcguard_reader_crs(reader));
    job->record = arcguard_reader_record(reader);
    job->part = arcguard_reader_part(reader);
    job->number = arcguard_reader_ordinal(reader);
    const bool is_approximated = entry->draft && arcguard_reader_approximation(reader, supply->distance);
    job->approximated = is_approximated ? distance_as_double(supply->distance) : 0;
    for (size_t i = 0; arcguard_reader_warning(reader, i); i++) {
        text_escaped(&entry->warning, arcguard_reader_warning(reader, i), "");
        text_char(&entry->warning, '\n');
    }
}

static void read_graph(struct entry *entry, struct supply *supply, arcguard_context *ctx)
{
    arcguard_graph_reader *reader = supply->graph_reader;
    entry->status = arcguard_graph_reader_next(ctx, reader, &entry->job.graph);
    entry->line = arcguard_graph_reader_line(reader);
    entry->job.name = keep(&entry->name, arcguard_graph_reader_record_name(reader));
    entry->job.record = ++supply->graph_count;
}

bool entry_read(struct entry *entry, struct supply *supply, arcguard_context *ctx)
{
    if (supply->has_ended)
        return false;
    struct job *job = &entry->job;
    (supply->reader ? read_gallery : read_graph)(entry, supply, ctx);
    const bool has_failed = entry->status != ARCGUARD_OK && entry->status != ARCGUARD_END;
    if (has_failed)
        job_refuse(job, entry->status, arcguard_message(ctx));
    entry->file = supply->input.name;
    entry->has_subject = entry->draft || job->graph;
    job->ordinal = supply->picks ? job->number - 1 : supply->ordinal;
    job->is_first = !supply->has_kept;
    supply->ordinal += entry->has_subject || has_failed;
    supply->has_kept |= entry->has_subject;
    supply->has_ended = entry->status == ARCGUARD_END || is_fatal(entry->status);
    return entry->status != ARCGUARD_END || entry->warning.length > 0;
}

/* "FILE:LINE: ", and whatever else tells this gallery from the others. */
static void write_place(struct text *text, const struct entry *entry)
{
    text_escaped(text, entry->file, "");
    text_char(text, ':');
    text_number(text, entry->line);
    text_string(text, ": ");
    if (entry->job.name) {
        text_escaped(text, entry->job.name, "");
        text_string(text, ": ");
    } else if (entry->job.record > 1 && entry->job.record != entry->line) {
        text_string(text, "record ");
        text_number(text, entry->job.record);
        text_string(text, ": ");
    }
    if (entry->job.part > 0) {
        text_string(text, "part ");
        text_number(text, entry->job.part);
        text_string(text, ": ");
    }
}

static void begin_line(struct text *text, const struct entry *entry)
{
    write_place(text, entry);
    if (entry->job.approximated > 0)
        text_format(text, "approximated within %.15g: ", entry->job.approximated);
}

static void begin_json(struct text *text, const struct entry *entry)
{
    const struct job *job = &entry->job;
    json_begin_object(text, NULL);
    json_number(text, "record", job->record > 0 ? job->record : 1);
    if (entry->has_subject)
        json_number(text, "part", job->part);
    if (job->name)
        json_string(text, "name", job->name);
    if (job->approximated > 0)
        json_rounded(text, "approximated", job->approximated);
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
    job->text.length = job->geometry.length = job->note.length = job->refusal.length = 0;
    if (job->json) {
        begin_json(&job->text, entry);
        json_word(&job->text, "error", arcguard_status_word(entry->status));
        json_string(&job->text, "reason", message);
    }
}

static void write_answer(struct entry *entry, const struct plan *plan)
{
    struct job *job = &entry->job;
    if (!plan->is_bare)
        (job->json ? begin_json : begin_line)(&job->text, entry);
    if (entry->has_subject)
        entry->status = plan->answer(job);
    else if (job->json)
        json_word(&job->text, "skipped", "empty");
    else if (!plan->is_bare)
        text_string(&job->text, "skipped, since it has no polygon\n");
}

/* The line of JSON becomes the properties of a feature. */
static void wrap_as_feature(struct job *job)
{
    struct text feature = {0};
    text_string(&feature, FEATURE_START);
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

void entry_answer(struct entry *entry, const struct plan *plan, const struct options *options, arcguard_context *ctx)
{
    struct job *job = &entry->job;
    job->options = options;
    job->ctx = ctx;
    job->json = !plan->is_bare && (has_flag(options, FLAG_JSON) || plan->document);
    job->shared = plan->shared;
    job->verdict = STATUS_YES;
    job->deviation = 0;
    job->given_guards = NULL;
    job->draws_sight = false;
    if (entry->status == ARCGUARD_END)
        return;
    if (entry->draft)
        entry->status = arcguard_draft_check(ctx, entry->draft, &entry->gallery);
    entry->draft = NULL;
    job->gallery = entry->gallery;
    if (entry->status == ARCGUARD_OK)
        write_answer(entry, plan);
    if (entry->status != ARCGUARD_OK)
        write_failure(entry);
    if (job->note.length > 0) {
        write_place(&entry->warning, entry);
        text_bytes(&entry->warning, job->note.bytes, job->note.length);
        job->note.length = 0;
    }
    if (job->json)
        report_end_json(&job->text, ctx, options);
    if (job->json && plan->document)
        wrap_as_feature(job);
}

void entry_release(struct entry *entry)
{
    arcguard_guards_free(entry->job.guards);
    arcguard_graph_free(entry->job.graph);
    arcguard_gallery_free(entry->gallery);
    entry->job.guards = NULL;
    entry->job.graph = NULL;
    entry->gallery = NULL;
}

void entry_clear(struct entry *entry)
{
    entry_release(entry);
    arcguard_draft_free(entry->draft);
    text_clear(&entry->job.text);
    text_clear(&entry->job.geometry);
    text_clear(&entry->job.note);
    text_clear(&entry->job.refusal);
    text_clear(&entry->name);
    text_clear(&entry->crs);
    text_clear(&entry->warning);
}
