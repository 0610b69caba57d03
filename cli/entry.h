/* One record of a batch, from its reading to the texts that answer it. */
#ifndef CLI_ENTRY_H
#define CLI_ENTRY_H

#include "cli/batch.h"

/* Where the entries come from. */
struct supply {
    struct input input;
    arcguard_reader *reader;             /* for galleries, or NULL */
    arcguard_graph_reader *graph_reader; /* for graphs, or NULL */
    uint64_t graph_count, ordinal;
    bool picks, has_kept, has_ended;
    mpq_t distance;
};

/* On failure it has complained.  Either way the supply needs closing. */
bool supply_open(struct supply *supply, arcguard_context *ctx, const struct options *options, bool of_graphs);
void supply_close(struct supply *supply);

/* A gallery or graph, a record without one, a failure, or the reader's last warnings with the status ARCGUARD_END.
   {0} is empty. */
struct entry {
    struct job job;
    const char *file;
    uint64_t line;
    struct text name, crs; /* terminated, or empty */
    arcguard_draft *draft;
    arcguard_gallery *gallery;
    bool has_subject; /* a gallery or a graph */
    arcguard_status status;
    struct text warning; /* for standard error */
};

/* False at the end. */
bool entry_read(struct entry *entry, struct supply *supply, arcguard_context *ctx);
void entry_answer(struct entry *entry, const struct plan *plan, const struct options *options, arcguard_context *ctx);
/* Frees the gallery, and what was found for it. */
void entry_release(struct entry *entry);
void entry_clear(struct entry *entry);

#endif
