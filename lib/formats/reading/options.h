/* What the user has asked of a reader. */
#ifndef AG_READING_OPTIONS_H
#define AG_READING_OPTIONS_H

#include "lib/api/context.h"
#include "predicates/number/number.h"

struct ag_read_options {
    bool has_snap, has_tolerance; /* if not, the format chooses */
    fmpq_t snap, tolerance;       /* the first is not negative, the second positive */
    bool rooms;
    char **layers; /* globs; with none, all layers are kept */
    size_t layer_count, layer_capacity;
    char *id; /* the field that names a record, or NULL */

    /* These are applied by the reader, and are no concern of a format. */
    bool has_at;
    struct ag_exact_point at;
    uint64_t gallery;            /* from 1, or 0 for all */
    uint64_t shard, shard_count; /* the first counts from 0 */
};

void ag_read_options_init(struct ag_read_options *options);
void ag_read_options_clear(struct ag_read_options *options);

/* As arcguard_reader_set(). */
arcguard_status ag_read_options_set(arcguard_context *ctx, struct ag_read_options *options, const char *name,
                                    const char *value);

#endif
