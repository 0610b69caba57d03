#include "cli/output/document.h"

#include <inttypes.h>
#include <math.h>

double tolerance_of(const struct options *options)
{
    return fmax(flag_number(options, FLAG_TOLERANCE), 0);
}

arcguard_document *document_new(arcguard_context *ctx, const struct plan *plan, const struct options *options)
{
    arcguard_document *document;
    require_memory(arcguard_document_new(ctx, &document, plan->subject, plan->format, tolerance_of(options)));
    return document;
}

arcguard_status document_of_job(struct job *job, const struct plan *plan, const char *properties)
{
    char record[24], part[24];
    snprintf(record, sizeof record, "%" PRIu64, job->record);
    snprintf(part, sizeof part, "%" PRIu64, job->part);
    const char *const fields[][2] = {{"record", record},
                                     {"part", part},
                                     {"name", job->name},
                                     {"crs", job->crs},
                                     {"approximated", job->approximated},
                                     {"properties", properties}};
    job->document = document_new(job->ctx, plan, job->options);
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        require_memory(arcguard_document_set(job->ctx, job->document, fields[i][0], fields[i][1]));
    return arcguard_document_add(job->ctx, job->document, job->gallery, guards_of(job), job->region);
}

void document_take(struct text *text, arcguard_context *ctx, arcguard_document *document, bool is_last)
{
    const char *ready;
    require_memory(arcguard_document_take(ctx, document, is_last, &ready));
    text_string(text, ready);
}

void document_warn(struct text *text, const char *before, const arcguard_document *document)
{
    for (size_t i = 0; arcguard_document_warning(document, i); i++)
        text_format(text, "%s%s\n", before, arcguard_document_warning(document, i));
}

void write_bare(struct text *text, const struct job *job, const char *subject, const char *format)
{
    arcguard_document *document;
    require_memory(arcguard_document_new(job->ctx, &document, subject, format, 0));
    require_memory(arcguard_document_add(job->ctx, document, NULL, job->guards, job->region));
    document_take(text, job->ctx, document, true);
    arcguard_document_free(document);
}
