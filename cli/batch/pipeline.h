/* Items that are read in turn, worked on at the same time, and delivered in the order of reading.  A fixed number of
   them exists, whatever the input's length. */
#ifndef CLI_PIPELINE_H
#define CLI_PIPELINE_H

#include "cli/options.h"

/* An item is zeroed at first, and then used again and again.  Each step gets the context of its thread.  One thread at
   a time reads, and one at a time delivers, but not the same one. */
struct pipeline_steps {
    size_t item_size;
    bool (*read)(void *data, void *item, arcguard_context *ctx); /* false at the end */
    void (*work)(void *data, void *item, arcguard_context *ctx);
    bool (*deliver)(void *data, void *item, arcguard_context *ctx); /* false stops the run */
    void (*clear)(void *item);                                      /* at the end, whether delivered or not */
};

/* The caller's thread, with `ctx`, is one of at most `jobs`.  The others start only while there is work for them. */
void pipeline_run(const struct pipeline_steps *steps, void *data, size_t jobs, const struct options *options,
                  arcguard_context *ctx);

#endif
