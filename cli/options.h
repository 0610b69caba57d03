/* The flags of all commands, in one table; each command names those that it takes. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "arcguard.h"
#include "cli/output/text.h"

/* In the order of --help. */
enum flag {
    FLAG_GUARDS,
    FLAG_METHOD,
    FLAG_TIME_LIMIT,
    FLAG_RANGE, /* from here to FLAG_SEEN_BY, the library's options of those names */
    FLAG_FOV,
    FLAG_COVERAGE,
    FLAG_CAMERA_COUNT,
    FLAG_SEEN_BY,
    FLAG_TARGETS,
    FLAG_CANDIDATES,
    FLAG_KEEP,
    FLAG_SEED,
    FLAG_VERIFY,
    FLAG_ALL,
    FLAG_BY_PLACE,
    FLAG_STRICT,
    FLAG_DELAUNAY,
    FLAG_POINTS,
    FLAG_REGION,
    FLAG_WITHIN,
    FLAG_PREDICATE,
    FLAG_BITS,
    FLAG_ALL_ROWS, /* --all, for bench */
    FLAG_EACH,
    FLAG_SVG,
    FLAG_CERTIFICATE,
    FLAG_REGION_TO, /* --to, with each command's own choices */
    FLAG_BLIND_SPOTS_TO,
    FLAG_GUARDS_TO,
    FLAG_GALLERIES_TO,
    FLAG_FROM,
    FLAG_LAYER, /* from here to FLAG_SHARD, the reader's options */
    FLAG_EXCLUDE_LAYER,
    FLAG_FLOOR,
    FLAG_WALL_WIDTH,
    FLAG_CLOSE_GAPS,
    FLAG_MIN_WIDTH,
    FLAG_ROOMS,
    FLAG_SNAP,
    FLAG_TOLERANCE,
    FLAG_ID,
    FLAG_AT,
    FLAG_GALLERY,
    FLAG_SHARD,
    FLAG_JOBS,
    FLAG_BINARY64,
    FLAG_OUTPUT,
    FLAG_JSON,
    FLAG_STATS,
    FLAG_HELP,
    FLAG_COUNT
};

#define TAKES(flag) (UINT64_C(1) << (flag))
#define TAKES_COMMON_FLAGS                                                                                             \
    (TAKES(FLAG_FROM) | TAKES(FLAG_BINARY64) | TAKES(FLAG_OUTPUT) | TAKES(FLAG_JSON) | TAKES(FLAG_STATS) |             \
     TAKES(FLAG_HELP))
#define TAKES_GALLERY_FLAGS (TAKES_COMMON_FLAGS | (2 * TAKES(FLAG_SHARD) - TAKES(FLAG_LAYER)) | TAKES(FLAG_JOBS))

struct options {
    const char *values[FLAG_COUNT]; /* NULL for a flag that was not given */
    size_t choices[FLAG_COUNT];     /* for a flag that takes one of a list of words, its index; 0 by default */
    struct text layers[2];          /* every value of --layer, and of --exclude-layer, each with its terminator */
    char **arguments;
    size_t argument_count;
};

static inline bool has_flag(const struct options *options, enum flag flag)
{
    return options->values[flag] != NULL;
}

/* Whether some galleries of the file are left out. */
static inline bool picks_galleries(const struct options *options)
{
    return has_flag(options, FLAG_AT) || has_flag(options, FLAG_GALLERY) || has_flag(options, FLAG_SHARD);
}

static inline bool is_help(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

/* With its dashes. */
const char *flag_name(enum flag flag);

/* A new context that reads numbers as the flags say. */
arcguard_context *options_context(const struct options *options);

struct command;

/* Parses the words after the command's name, up to a NULL, and moves the arguments to their front.  On bad usage it
   complains and returns false.  Either way the options need clearing. */
bool options_parse(struct options *options, const struct command *command, char **words);
void options_clear(struct options *options);

/* These read the word that was given for `name`, a flag or an argument.  On bad usage they complain and return false.
   The choices run from index 0 until NULL. */
bool options_choose(size_t *index, const char *name, const char *word, const char *(*choice)(size_t index));
bool options_whole_number(uint64_t *number, const char *name, const char *word);

/* One line of help for each flag of the set. */
void options_describe(struct text *text, uint64_t taken);

/* About the value of a flag that the library has accepted as a number, be it a fraction; 0 if it is not given. */
double flag_number(const struct options *options, enum flag flag);

#endif
