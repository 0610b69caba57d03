/* One record of a batch, and the texts that answer it. */
#ifndef CLI_ENTRY_H
#define CLI_ENTRY_H

#include "cli/batch/batch.h"
#include "cli/batch/total.h"

/* A gallery or graph, a record without one, a failure, or the reader's last warnings with the status ARCGUARD_END.
   {0} is empty. */
struct entry {
    struct job job;
    const char *file;
    uint64_t line;
    struct text name, crs, approximated; /* terminated, or empty */
    arcguard_draft *draft;
    arcguard_gallery *gallery;
    bool has_subject; /* a gallery or a graph */
    arcguard_status status;
    struct total total;  /* its part in that of a plan */
    struct text warning; /* for standard error */
};

void entry_answer(struct entry *entry, const struct plan *plan, const struct options *options, arcguard_context *ctx);
/* Frees the gallery, and what was found for it. */
void entry_release(struct entry *entry);
void entry_clear(struct entry *entry);

#endif
