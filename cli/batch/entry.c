#include "cli/batch/entry.h"

#include "cli/output/document.h"
#include "cli/output/json.h"
#include "cli/output/report.h"
#include "cli/request.h"

static void write_line(struct text *text, const char *file, uint64_t line)
{
    text_escaped(text, file, "");
    text_char(text, ':');
    text_number(text, line);
    text_string(text, ": ");
}

/* "FILE:LINE: ", and whatever else tells this gallery from the others. */
static void write_place(struct text *text, const struct entry *entry)
{
    write_line(text, entry->file, entry->line);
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
    text_distance(text, "approximated within ", entry->job.approximated, ": ");
    if (entry->job.ignored_lines > 0) {
        text_string(text, "ignoring ");
        text_count(text, entry->job.ignored_lines, "line: ", "lines: ");
    }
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
    text_distance(text, ",\"approximated\":", job->approximated, "");
    if (job->ignored_lines > 0)
        json_number(text, "ignored_lines", job->ignored_lines);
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
    if (job->rows)
        write_line(&entry->warning, job->rows->file, arcguard_points_line(job->rows->points, job->row));
    else if (entry->has_subject)
        write_place(&entry->warning, entry);
    const char *message = job->refusal.length > 0 ? job->refusal.bytes : arcguard_message(job->ctx);
    text_escaped(&entry->warning, message, "");
    text_char(&entry->warning, '\n');
    job->verdict = STATUS_TROUBLE;
    job->text.length = job->note.length = job->refusal.length = 0;
    if (job->json) {
        begin_json(&job->text, entry);
        json_word(&job->text, "error", arcguard_status_name(entry->status));
        json_string(&job->text, "reason", message);
    }
}

static arcguard_status answer_and_certify(struct job *job, const struct plan *plan)
{
    if (job->certificate && !job->is_first)
        return job_refuse(job, ARCGUARD_EUSAGE, "a certificate is for one gallery; pick it with --gallery or --at");
    if (job->certificate && asks_for_other_duty(job->options))
        return job_refuse(job, ARCGUARD_EMETHOD,
                          "a certificate proves only that all of a gallery is seen once; leave out --coverage, "
                          "--count, --seen-by and --targets");
    const arcguard_status status = plan->answer ? plan->answer(job) : ARCGUARD_OK;
    if (status != ARCGUARD_OK || !job->certificate || job->verdict != STATUS_YES)
        return status;
    return arcguard_certify(job->ctx, job->gallery, guards_of(job), job->request, job->certificate);
}

static void write_answer(struct entry *entry, const struct plan *plan)
{
    struct job *job = &entry->job;
    if (!plan->is_bare)
        (job->json ? begin_json : begin_line)(&job->text, entry);
    if (entry->has_subject)
        entry->status = answer_and_certify(job, plan);
    else if (job->json)
        json_word(&job->text, "skipped", "empty");
    else if (!plan->is_bare)
        text_string(&job->text, "skipped, since it has no polygon\n");
    if (plan->is_bare && plan->subject && entry->has_subject && entry->status == ARCGUARD_OK)
        entry->status = document_of_job(job, plan, NULL);
    if (job->document)
        document_warn(&job->note, "", job->document);
}

void entry_answer(struct entry *entry, const struct plan *plan, const struct options *options, arcguard_context *ctx)
{
    struct job *job = &entry->job;
    job->options = options;
    job->ctx = ctx;
    job->json = !plan->is_bare && (has_flag(options, FLAG_JSON) || plan->subject);
    job->shared = plan->shared;
    job->request = plan->request;
    job->verdict = STATUS_YES;
    job->given_guards = NULL;
    job->draws_sight = false;
    entry->total = (struct total){0};
    if (entry->status == ARCGUARD_END)
        return;
    if (entry->draft)
        entry->status = arcguard_draft_check(ctx, entry->draft, &entry->gallery);
    entry->draft = NULL;
    job->gallery = job->rows ? job->gallery : entry->gallery;
    if (entry->status == ARCGUARD_OK)
        write_answer(entry, plan);
    if (entry->status != ARCGUARD_OK)
        write_failure(entry);
    if (job->gallery && job->is_of_plan && !job->json && !plan->is_bare)
        entry->total = total_of(job);
    if (job->note.length > 0) {
        write_place(&entry->warning, entry);
        text_bytes(&entry->warning, job->note.bytes, job->note.length);
        job->note.length = 0;
    }
    if (job->json)
        report_end_json(&job->text, ctx, options);
    if (job->json && plan->subject) {
        job->text.bytes[job->text.length - 1] = '\0';
        job->text.length = 0;
        require_memory(document_of_job(job, plan, job->text.bytes));
    }
}

void entry_release(struct entry *entry)
{
    arcguard_guards_free(entry->job.guards);
    arcguard_graph_free(entry->job.graph);
    arcguard_region_free(entry->job.region);
    arcguard_verdict_free(entry->job.finding);
    arcguard_gallery_free(entry->gallery);
    entry->job.guards = NULL;
    entry->job.graph = NULL;
    entry->job.region = NULL;
    entry->job.finding = NULL;
    entry->gallery = NULL;
}

void entry_clear(struct entry *entry)
{
    entry_release(entry);
    arcguard_draft_free(entry->draft);
    text_clear(&entry->job.text);
    arcguard_document_free(entry->job.document);
    text_clear(&entry->job.note);
    text_clear(&entry->job.refusal);
    text_clear(&entry->name);
    text_clear(&entry->crs);
    text_clear(&entry->approximated);
    text_clear(&entry->warning);
}
