/* The library's documents, in a batch.  Each job writes a document of its own, and these are joined in order. */
#ifndef CLI_DOCUMENT_H
#define CLI_DOCUMENT_H

#include "cli/batch/batch.h"

double tolerance_of(const struct options *options);

/* An empty document of the plan's subject and format. */
arcguard_document *document_new(arcguard_context *ctx, const struct plan *plan, const struct options *options);
/* Makes the job's document.  `properties` may be NULL. */
arcguard_status document_of_job(struct job *job, const struct plan *plan, const char *properties);
/* Adds the text that is ready. */
void document_take(struct text *text, arcguard_context *ctx, arcguard_document *document, bool is_last);
/* Adds a line for each warning. */
void document_warn(struct text *text, const char *before, const arcguard_document *document);

/* Adds the job's guards or region in that format, without any field. */
void write_bare(struct text *text, const struct job *job, const char *subject, const char *format);

#endif
