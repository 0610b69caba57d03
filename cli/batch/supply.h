/* Where the entries of a batch come from: a reader of galleries, with the options of the flags, or of graphs. */
#ifndef CLI_SUPPLY_H
#define CLI_SUPPLY_H

#include "cli/batch/entry.h"

/* {0} is closed. */
struct supply {
    const struct input *input;
    arcguard_reader *reader;             /* for galleries, or NULL */
    arcguard_graph_reader *graph_reader; /* for graphs, or NULL */
    uint64_t graph_count, ordinal;
    bool picks, has_kept, has_ended;
};

/* The input stays the caller's.  On failure it has complained.  Either way the supply needs closing. */
bool supply_open(struct supply *supply, arcguard_context *ctx, const struct input *input, const struct options *options,
                 const struct plan *plan);
void supply_close(struct supply *supply);

/* False at the end. */
bool supply_next(struct supply *supply, struct entry *entry, arcguard_context *ctx);

#endif
