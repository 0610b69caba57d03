/* The flags of all commands, in one table; each command names those that it takes. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include "arcguard.h"
#include "cli/text.h"

/* In the order of --help. */
enum flag {
    FLAG_GUARDS,
    FLAG_METHOD,
    FLAG_TIME_LIMIT,
    FLAG_SEED,
    FLAG_VERIFY,
    FLAG_ALL,
    FLAG_STRICT,
    FLAG_SVG,
    FLAG_TO,
    FLAG_FROM,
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

struct options {
    const char *values[FLAG_COUNT]; /* NULL for a flag that was not given */
    size_t choices[FLAG_COUNT];     /* for a flag that takes one of a list of words, its index; 0 by default */
    char **arguments;
    size_t argument_count;
};

static inline bool has_flag(const struct options *options, enum flag flag)
{
    return options->values[flag] != NULL;
}

/* A new context that reads numbers as the flags say. */
arcguard_context *options_context(const struct options *options);

struct command;

/* Parses the words after the command's name, up to a NULL, and moves the arguments to their front.  On bad usage it
   complains and returns false. */
bool options_parse(struct options *options, const struct command *command, char **words);

/* These read the word that was given for `name`, a flag or an argument.  On bad usage they complain and return false.
   The choices run from index 0 until NULL. */
bool options_choose(size_t *index, const char *name, const char *word, const char *(*choice)(size_t index));
bool options_whole_number(uint64_t *number, const char *name, const char *word);

/* One line of help for each flag of the set. */
void options_describe(struct text *text, uint64_t taken);

#endif
