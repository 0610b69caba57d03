/* A guard on the command line. */
#ifndef CLI_GUARD_WORDS_H
#define CLI_GUARD_WORDS_H

#include "cli/options.h"

/* Reads the words after FILE as a line of a guard file.  NULL after a complaint. */
arcguard_guards *read_guard_words(const struct options *options);

#endif
