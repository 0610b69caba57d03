/* What the user has asked of a reader. */
#ifndef AG_READING_OPTIONS_H
#define AG_READING_OPTIONS_H

#include "lib/api/context.h"
#include "predicates/number/number.h"

/* Patterns with * and ?.  {0} is none. */
struct ag_globs {
    char **items;
    size_t count, capacity;
};

struct ag_read_options {
    bool has_snap, has_tolerance; /* if not, the format chooses */
    fmpq_t snap, tolerance;       /* the first is not negative, the second positive */
    bool rooms;                   /* all linework is cut where it meets; a floor implies it */
    bool floor;
    fmpq_t wall_width, close_gaps, min_width; /* 0 for one that is not given */
    struct ag_globs layers, excluded_layers;  /* without any of the first, all layers are kept but the second */
    char *id;                                 /* the field that names a record, or NULL */

    /* These are applied by the reader, and are no concern of a format. */
    bool has_ranges; /* of cameras, which are distances too */
    bool has_at;
    struct ag_exact_point at;
    uint64_t gallery;            /* from 1, or 0 for all */
    uint64_t shard, shard_count; /* the first counts from 0 */
};

void ag_read_options_init(struct ag_read_options *options);
void ag_read_options_clear(struct ag_read_options *options);

static inline bool ag_picks_layers(const struct ag_read_options *options)
{
    return options->layers.count + options->excluded_layers.count > 0;
}

bool ag_globs_match(const struct ag_globs *globs, const char *name);
bool ag_keeps_layer(const struct ag_read_options *options, const char *name);

/* As arcguard_reader_set(). */
arcguard_status ag_read_options_set(arcguard_context *ctx, struct ag_read_options *options, const char *name,
                                    const char *value);

#endif
